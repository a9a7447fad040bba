//! A `.lalrpop` file as it was written. Rust code stays text.

use std::fmt;
use std::ops::Range;

pub type Place = Range<usize>;

#[derive(Default)]
pub struct Document {
    /// The `#![…]` and `use` items.
    pub preamble: Vec<Noted<String>>,
    /// What stands between `grammar` and its `;`.
    pub header: Noted<Header>,
    pub location: Option<Noted<String>>,
    pub error: Option<Noted<String>>,
    /// The `enum` of `extern`.
    pub token_type: Option<Noted<String>>,
    pub conversions: Vec<Noted<Conversion>>,
    pub entries: Vec<Noted<Entry>>,
    /// The tier of `match` that has `_`.
    pub catch_all: Option<usize>,
    pub rules: Vec<Noted<Rule>>,
    /// The comments after the last item.
    pub last_comments: Vec<String>,
}

/// An item with its place, comments and `cfg` predicates.
#[derive(Clone, Default)]
pub struct Noted<T> {
    pub item: T,
    pub notes: Notes,
}

#[derive(Clone, Default)]
pub struct Notes {
    pub place: Place,
    pub above: Vec<String>,
    /// The comment after it on its last line.
    pub beside: Option<String>,
    pub cfgs: Vec<String>,
}

impl<T> Noted<T> {
    /// An item that the file only implies.
    pub fn at(place: &Place, item: T) -> Self {
        Self { item, notes: Notes { place: place.clone(), ..Notes::default() } }
    }
}

impl<T> std::ops::Deref for Noted<T> {
    type Target = T;

    fn deref(&self) -> &T {
        &self.item
    }
}

#[derive(Default)]
pub struct Header {
    pub generics: Vec<String>,
    /// The parameters and the `where` clause.
    pub rest: String,
}

/// `Num => Tok::Num(<i64>)`, in `extern`.
pub struct Conversion {
    pub terminal: Symbol,
    /// The pattern, cut at each `<Type>`.
    pub pattern: Vec<String>,
    pub types: Vec<String>,
}

/// `r"[0-9]+" => NUM`, in `match`.
pub struct Entry {
    pub pattern: Literal,
    /// What the rules call it. Text that is skipped has no name.
    pub terminal: Option<Symbol>,
    /// How many `else` come before it.
    pub tier: usize,
}

#[derive(Clone, Default)]
pub struct Rule {
    pub visibility: Option<String>,
    pub inline: bool,
    pub name: String,
    pub parameters: Vec<String>,
    pub ty: Option<String>,
    pub alternatives: Vec<Noted<Alternative>>,
    /// The comments after the last alternative.
    pub last_comments: Vec<String>,
}

#[derive(Clone, Default)]
pub struct Alternative {
    pub level: Option<u32>,
    pub associativity: Option<Associativity>,
    pub elements: Vec<Element>,
    pub condition: Option<Condition>,
    pub action: Option<Action>,
}

#[derive(Clone, Copy)]
pub enum Associativity {
    Left,
    Right,
    None,
    All,
}

/// `if Goal != "all"`.
#[derive(Clone)]
pub struct Condition {
    pub parameter: String,
    pub negated: bool,
    /// A regex for `~~` and `!~`.
    pub operand: Literal,
    pub place: Place,
}

#[derive(Clone, Default)]
pub struct Action {
    /// The code, cut at each `<>`.
    pub code: Vec<String>,
    pub is_block: bool,
    pub is_fallible: bool,
    /// Whether it has a `return` or a `?`.
    pub can_return: bool,
}

#[derive(Clone)]
pub struct Element {
    pub mark: Mark,
    pub symbol: Symbol,
}

#[derive(Clone, PartialEq, Eq)]
pub enum Mark {
    Plain,
    /// `<X>`
    Chosen,
    /// `<pattern:X>`
    Bound(String),
}

#[derive(Clone)]
pub struct Symbol {
    pub kind: Kind,
    pub place: Place,
}

#[derive(Clone)]
pub enum Kind {
    Literal(Literal),
    Name(String, Vec<Symbol>),
    Group(Vec<Element>),
    Repeat(Box<Symbol>, char),
    /// `@L`
    Start,
    /// `@R`
    End,
    /// `!`
    Error,
}

#[derive(Clone, PartialEq, Eq)]
pub struct Literal {
    pub text: String,
    pub is_regex: bool,
}

/// The positions of the elements that make up a value: the marked ones, or else all.
pub fn chosen(elements: &[Element]) -> Vec<usize> {
    let all = elements.iter().all(|element| element.mark == Mark::Plain);
    (0..elements.len()).filter(|&at| all || elements[at].mark != Mark::Plain).collect()
}

/// The identifiers of some code, with those in its strings and comments.
pub fn words(code: &str) -> impl Iterator<Item = &str> {
    code.split(|c: char| !c.is_alphanumeric() && c != '_').filter(|word| !word.is_empty())
}

impl Action {
    pub fn words(&self) -> impl Iterator<Item = &str> {
        self.code.iter().flat_map(|code| words(code))
    }
}

impl Symbol {
    pub fn plain(self) -> Element {
        Element { mark: Mark::Plain, symbol: self }
    }

    pub fn named(name: &str, parameters: &[String], place: &Place) -> Self {
        let arguments = parameters.iter().map(|it| Self::named(it, &[], place)).collect();
        Self { kind: Kind::Name(name.into(), arguments), place: place.clone() }
    }

    pub fn is_location(&self) -> bool {
        matches!(self.kind, Kind::Start | Kind::End)
    }

    /// Calls `visit` on this symbol and then on those inside it, from left to right.
    pub fn each(&self, visit: &mut impl FnMut(&Self)) {
        visit(self);
        match &self.kind {
            Kind::Name(_, arguments) => arguments.iter().for_each(|it| it.each(visit)),
            Kind::Group(elements) => elements.iter().for_each(|it| it.symbol.each(visit)),
            Kind::Repeat(inner, _) => inner.each(visit),
            _ => {}
        }
    }

    /// As [`Self::each`], to change them.
    pub fn each_mut(&mut self, visit: &mut impl FnMut(&mut Self)) {
        visit(self);
        match &mut self.kind {
            Kind::Name(_, arguments) => arguments.iter_mut().for_each(|it| it.each_mut(visit)),
            Kind::Group(elements) => elements.iter_mut().for_each(|it| it.symbol.each_mut(visit)),
            Kind::Repeat(inner, _) => inner.each_mut(visit),
            _ => {}
        }
    }
}

impl Rule {
    pub fn each_symbol(&self, mut visit: impl FnMut(&Symbol)) {
        let elements = self.alternatives.iter().flat_map(|alternative| &alternative.elements);
        elements.for_each(|element| element.symbol.each(&mut visit));
    }
}

/// Equal symbols have equal spellings.
impl fmt::Display for Symbol {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match &self.kind {
            Kind::Literal(literal) => literal.fmt(f),
            Kind::Name(name, arguments) if arguments.is_empty() => name.fmt(f),
            Kind::Name(name, arguments) => {
                let arguments: Vec<_> = arguments.iter().map(Self::to_string).collect();
                write!(f, "{name}<{}>", arguments.join(", "))
            }
            Kind::Group(elements) => {
                let spell = |Element { mark, symbol }: &Element| match mark {
                    Mark::Plain => symbol.to_string(),
                    _ => format!("<{symbol}>"),
                };
                write!(f, "({})", elements.iter().map(spell).collect::<Vec<_>>().join(" "))
            }
            Kind::Repeat(inner, operator) => write!(f, "{inner}{operator}"),
            Kind::Start => "@L".fmt(f),
            Kind::End => "@R".fmt(f),
            Kind::Error => "!".fmt(f),
        }
    }
}

impl fmt::Display for Literal {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let text = &self.text;
        if !self.is_regex {
            return write!(f, "{text:?}");
        }
        let needed = |rest: &str| 1 + rest.len() - rest.trim_start_matches('#').len();
        let hashes = "#".repeat(text.split('"').skip(1).map(needed).max().unwrap_or(0));
        write!(f, "r{hashes}\"{text}\"{hashes}")
    }
}

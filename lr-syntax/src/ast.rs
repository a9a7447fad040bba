//! A grammar as it was written.

use lr_core::grammar::{Associativity, Choice, PreferenceKind};
use lr_core::lexer::Place;
use lr_core::{ConflictCounts, Options, Origin};
use proc_macro2::{Ident, TokenStream};

#[derive(Default)]
pub struct Document {
    pub parser: Option<ParserItem>,
    /// Whether a syntax error may have cost the parser some of its generics or parameters.
    pub lost_signature: bool,
    pub kinds: Option<KindsItem>,
    pub error_type: Option<TypeItem>,
    pub token_type: Option<TypeItem>,
    pub token_error_type: Option<TypeItem>,
    pub tokens: Vec<TokenItem>,
    pub fragments: Vec<(Name, Literal)>,
    pub soft: Vec<Mention>,
    pub modes: Vec<Name>,
    pub indentation: Option<Indentation>,
    /// Loosest first.
    pub levels: Vec<LevelLine>,
    /// The `{` of the first `precedence`.
    pub precedence: Option<Origin>,
    /// The last token of the item before the first rule, or else of that rule.
    pub before_rules: Option<Origin>,
    pub rules: Vec<RuleItem>,
    /// The different options that the predicates of `#[cfg]` name.
    pub cfg_options: Vec<TokenStream>,
    /// What they have taken out. No other field has any of it.
    pub disabled: crate::cfg::Disabled,
}

impl Document {
    /// The tokens that `indentation` declares.
    pub(crate) fn layout_tokens(&self) -> impl Iterator<Item = &Name> {
        let items = self.indentation.iter();
        items.flat_map(|it| std::iter::once(&it.newline).chain(it.blocks.iter().flatten()))
    }
}

#[derive(Clone)]
pub struct Name {
    pub ident: Ident,
    /// Without any `r#`.
    pub text: String,
    pub origin: Origin,
}

#[derive(Clone)]
pub struct Literal {
    pub text: String,
    /// Whether it is a raw string, and so a regex where one is allowed.
    pub raw: bool,
    pub origin: Origin,
}

/// A token or a level of precedence, by name or by its text.
#[derive(Clone)]
pub enum Mention {
    Name(Name),
    Literal(Literal),
}

impl Mention {
    /// The mention as it is written.
    pub fn spelling(&self) -> String {
        match self {
            Self::Name(name) => name.text.clone(),
            Self::Literal(literal) => quoted(&literal.text),
        }
    }

    pub fn origin(&self) -> Origin {
        match self {
            Self::Name(name) => name.origin,
            Self::Literal(literal) => literal.origin,
        }
    }
}

/// A literal token's name.
pub fn quoted(text: &str) -> String {
    format!("{text:?}")
}

/// The attributes that are passed on to Rust.
#[derive(Clone, Default)]
pub struct Passed {
    pub docs: TokenStream,
    pub allows: TokenStream,
}

pub struct ParserItem {
    /// It starts after the attributes.
    pub start: Origin,
    pub passed: Passed,
    pub visibility: TokenStream,
    pub name: Name,
    pub generics: crate::generics::Generics,
    pub parameters: Vec<Parameter>,
    pub options: Options,
    /// The word in its `#[algorithm(…)]`.
    pub algorithm: Option<Origin>,
    pub conflicts: Option<(ConflictCounts, Origin)>,
    pub ignore_case: Option<Origin>,
}

pub struct KindsItem {
    pub passed: Passed,
    pub visibility: TokenStream,
    pub name: Name,
}

pub struct Parameter {
    pub name: Ident,
    pub ty: TokenStream,
    /// Whether it is spelled `&mut`, and so is reborrowed and not copied.
    pub reborrowed: bool,
}

pub struct TypeItem {
    pub ty: TokenStream,
    pub origin: Origin,
}

/// A `token`, or one pattern of a `skip`.
pub struct TokenItem {
    /// None for skipped text.
    pub name: Option<Mention>,
    /// That of a `skip` that has one.
    pub skip_name: Option<Name>,
    pub body: TokenBody,
    pub mode: Option<Name>,
    pub attributes: TokenAttributes,
}

impl TokenItem {
    /// Its text, if it matches just one.
    pub(crate) fn literal(&self) -> Option<&Literal> {
        match &self.body {
            TokenBody::Text { pattern, with: None } if !pattern.raw => Some(pattern),
            _ => None,
        }
    }
}

pub enum TokenBody {
    Text {
        pattern: Literal,
        with: Option<TokenStream>,
    },
    /// A pattern over the user's own token type.
    Rust(RustPattern),
    /// It has a syntax error.
    Broken,
}

#[derive(Clone)]
pub struct RustPattern {
    pub ty: Option<TokenStream>,
    pub pattern: TokenStream,
    pub guard: Option<TokenStream>,
    pub value: Option<TokenStream>,
    pub origin: Origin,
}

#[derive(Clone, Default)]
pub struct TokenAttributes {
    pub passed: Passed,
    pub alias: Option<Literal>,
    /// A string for the built-in lexer, and else an expression.
    pub sample: Option<(TokenStream, Origin)>,
    pub priority: i32,
    pub ignore_case: bool,
    pub push: Option<Name>,
    pub pop: bool,
    /// `#[touching]` or `#[line_start]`.
    pub place: Option<(Place, Origin)>,
    /// One of the attributes that only the built-in lexer has.
    pub lexical: Option<Origin>,
}

pub struct Indentation {
    pub newline: Name,
    /// Indent and dedent.
    pub blocks: Option<[Name; 2]>,
    pub brackets: Vec<[Mention; 2]>,
    pub origin: Origin,
}

pub struct LevelLine {
    pub keyword: Origin,
    pub associativity: Associativity,
    pub members: Vec<Mention>,
    pub semicolon: Origin,
}

pub struct RuleItem {
    /// It starts after the attributes.
    pub start: Origin,
    pub passed: Passed,
    /// Empty unless it is an entry point.
    pub visibility: TokenStream,
    pub inline: bool,
    pub transparent: bool,
    pub fallback: Option<(TokenStream, Origin)>,
    pub alias: Option<Literal>,
    /// The name in its `#[alias(…)]`.
    pub type_alias: Option<Name>,
    pub name: Name,
    pub parameters: Vec<Name>,
    pub ty: Option<TokenStream>,
    pub arms: Vec<Arm>,
}

pub struct Arm {
    /// It starts after the attributes.
    pub start: Origin,
    pub allows: TokenStream,
    pub prec: Option<Mention>,
    pub prefers: Vec<Prefer>,
    /// The name in its `#[cause(…)]`.
    pub cause: Option<Name>,
    /// The name in its `#[node(…)]`.
    pub label: Option<Name>,
    pub alternatives: Vec<Alternative>,
    pub action: Option<TokenStream>,
}

impl Arm {
    /// Its names and literals, in written order.
    pub(crate) fn leaves(&self) -> Vec<&TermKind> {
        let mut leaves = Vec::new();
        for alternative in &self.alternatives {
            alternative.add_leaves(&mut leaves);
        }
        leaves
    }
}

pub struct Prefer {
    pub kind: PreferenceKind,
    pub choice: Choice,
    pub tokens: Vec<Mention>,
    pub origin: Origin,
}

pub struct Alternative {
    pub elements: Vec<Element>,
    pub origin: Origin,
}

impl Alternative {
    fn add_leaves<'a>(&'a self, leaves: &mut Vec<&'a TermKind>) {
        for element in &self.elements {
            element.term.add_leaves(leaves);
        }
    }
}

pub struct Element {
    /// A Rust pattern.
    pub binding: Option<TokenStream>,
    /// The message of its `#[missing]`.
    pub missing: Option<String>,
    pub term: Term,
}

pub struct Term {
    pub kind: TermKind,
    pub origin: Origin,
}

impl Term {
    /// The parser limits how deeply terms nest.
    fn add_leaves<'a>(&'a self, leaves: &mut Vec<&'a TermKind>) {
        match &self.kind {
            TermKind::Literal(_) => leaves.push(&self.kind),
            TermKind::Name(_, arguments) => {
                leaves.push(&self.kind);
                for argument in arguments {
                    argument.add_leaves(leaves);
                }
            }
            TermKind::Group(choices) => {
                for choice in choices {
                    choice.add_leaves(leaves);
                }
            }
            TermKind::Optional(inner) | TermKind::Star(inner) | TermKind::Plus(inner) => {
                inner.add_leaves(leaves);
            }
        }
    }
}

pub enum TermKind {
    /// A token, rule or parameter, with any arguments.
    Name(Name, Vec<Term>),
    Literal(Literal),
    Group(Vec<Alternative>),
    Optional(Box<Term>),
    Star(Box<Term>),
    Plus(Box<Term>),
}

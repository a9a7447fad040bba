//! What LALRPOP's values are: which ones are used, and their types.
//!
//! ```text
//! Pair = Num ":" <Name?>;    Option<String>, if `Name` is a `String`
//! Sign = { "+", "-" };       the `enum` of tokens, so "+" and "-" have to keep their values
//! ```

use std::collections::{HashMap, HashSet};

use super::ast::{Alternative, Document, Element, Kind, Mark, Place, Rule, Symbol, chosen, words};
use super::facts::{Facts, Subject};
use super::{Fault, Outcome};

pub const UNIT: &str = "()";
const MAX_LENGTH: usize = 4000;
/// Each round infers the types that follow from those of the rounds before.
const MAX_ROUNDS: usize = 100;

pub struct Types<'a> {
    document: &'a Document,
    /// The symbols and parameters whose values something uses.
    used: HashSet<Subject>,
    /// By their spelling, for a lexer of the user's own.
    tokens: HashMap<String, String>,
    /// The parameters of each rule, and its type once that is known.
    rules: HashMap<&'a str, (&'a [String], Option<String>)>,
}

impl<'a> Types<'a> {
    pub fn new(document: &'a Document) -> Outcome<Self> {
        let rules = document.rules.iter().map(|it| (&*it.name, (&*it.parameters, it.ty.clone())));
        let mut types =
            Self { document, used: used(document), tokens: HashMap::new(), rules: rules.collect() };
        for conversion in &document.conversions {
            let spelling = conversion.terminal.to_string();
            let is_whole = conversion.types.is_empty() && types.is_used(&conversion.terminal);
            let ty = if is_whole { types.token().into() } else { tuple(&conversion.types) };
            types.tokens.insert(spelling, ty);
        }
        types.infer()?;
        Ok(types)
    }

    fn infer(&mut self) -> Outcome<()> {
        let mut waiting: Vec<_> = self.document.rules.iter().filter(|it| it.ty.is_none()).collect();
        for _ in 0..MAX_ROUNDS {
            let count = waiting.len();
            // Rules mostly use those below them.
            for rule in std::mem::take(&mut waiting).into_iter().rev() {
                let mut plain =
                    rule.alternatives.iter().filter(|it| it.action.is_none()).peekable();
                let ty = match plain.peek() {
                    None => Some(UNIT.into()),
                    Some(_) => plain.find_map(|it| self.of_elements(&it.elements, rule)),
                };
                match ty {
                    Some(ty) => {
                        let ty = bounded(ty, &rule.notes.place)?;
                        self.rules.insert(&rule.name, (&rule.parameters, Some(ty)));
                    }
                    None => waiting.push(rule),
                }
            }
            if waiting.len() == count {
                break;
            }
        }
        waiting.first().map_or(Ok(()), |rule| Err(not_inferred(&rule.notes.place)))
    }

    pub fn is_used(&self, symbol: &Symbol) -> bool {
        self.used.contains(&Subject::Symbol(symbol.to_string()))
    }

    pub fn is_parameter_used(&self, rule: &str, position: usize) -> bool {
        self.used.contains(&Subject::Parameter(rule.into(), position))
    }

    pub fn location(&self) -> &'a str {
        let unnamed = if self.document.token_type.is_some() { UNIT } else { "usize" };
        self.document.location.as_ref().map_or(unnamed, |ty| ty)
    }

    pub fn error(&self) -> &'a str {
        self.document.error.as_ref().map_or("&'static str", |ty| ty)
    }

    pub fn token(&self) -> &'a str {
        self.document.token_type.as_ref().map_or("lalrpop_util::lexer::Token<'input>", |ty| ty)
    }

    /// The type `name` of `lalrpop_util`, with its arguments.
    pub fn of_lalrpop(&self, name: &str) -> String {
        format!("lalrpop_util::{name}<{}, {}, {}>", self.location(), self.token(), self.error())
    }

    pub fn of_rule<'r>(&'r self, rule: &'r Rule) -> &'r str {
        let inferred = || self.rules.get(&*rule.name)?.1.as_deref();
        rule.ty.as_deref().or_else(inferred).unwrap_or(UNIT)
    }

    /// The type of a symbol in `rule`, unless it is too long or hangs on one that is not known.
    pub fn of(&self, symbol: &Symbol, rule: &Rule) -> Option<String> {
        let ty = match &symbol.kind {
            Kind::Name(name, _) if rule.parameters.contains(name) => name.clone(),
            Kind::Name(name, arguments) if self.rules.contains_key(&**name) => {
                let (parameters, ty) = &self.rules[&**name];
                substitute(ty.as_ref()?, parameters, |at| self.of(arguments.get(at)?, rule))?
            }
            Kind::Name(..) | Kind::Literal(_) => {
                self.tokens.get(&symbol.to_string()).map_or("&'input str", |ty| ty).into()
            }
            Kind::Group(elements) => self.of_elements(elements, rule)?,
            Kind::Repeat(inner, '?') => format!("Option<{}>", self.of(inner, rule)?),
            Kind::Repeat(inner, _) => format!("Vec<{}>", self.of(inner, rule)?),
            Kind::Start | Kind::End => self.location().into(),
            Kind::Error => self.of_lalrpop("ErrorRecovery"),
        };
        (ty.len() <= MAX_LENGTH).then_some(ty)
    }

    fn of_elements(&self, elements: &[Element], rule: &Rule) -> Option<String> {
        let types = chosen(elements).into_iter().map(|at| self.of(&elements[at].symbol, rule));
        Some(tuple(&types.take(MAX_LENGTH).collect::<Option<Vec<_>>>()?))
    }
}

pub fn bounded(ty: String, place: &Place) -> Outcome<String> {
    if ty.len() > MAX_LENGTH {
        Err(Fault::past_limit(place, MAX_LENGTH, "bytes in a type"))
    } else {
        Ok(ty)
    }
}

pub fn not_inferred(place: &Place) -> Fault {
    Fault::new(place, "the type of this cannot be inferred\nhelp: write it as a rule with a type")
}

/// One part stands for itself.
pub fn tuple(parts: &[String]) -> String {
    if let [only] = parts { only.clone() } else { format!("({})", parts.join(", ")) }
}

/// `ty`, with the type of its argument for each of the `parameters`.
fn substitute(
    ty: &str,
    parameters: &[String],
    argument: impl Fn(usize) -> Option<String>,
) -> Option<String> {
    let mut arguments = HashMap::new();
    let mut result = String::new();
    for piece in ty.split_inclusive(|c: char| !c.is_alphanumeric() && c != '_') {
        let word = words(piece).next().unwrap_or_default();
        let is_own = !result.ends_with("::") && !result.ends_with('\'');
        match parameters.iter().position(|it| it == word).filter(|_| is_own) {
            Some(at) => result += arguments.entry(at).or_insert_with(|| argument(at)).as_ref()?,
            None => result += word,
        }
        result += &piece[word.len()..];
        if result.len() > MAX_LENGTH {
            return None;
        }
    }
    Some(result)
}

/// The positions of the elements whose values the alternative uses.
pub fn used_elements(alternative: &Alternative, rule: &Rule) -> Vec<usize> {
    let mut positions = chosen(&alternative.elements);
    match &alternative.action {
        None if rule.ty.as_deref() == Some(UNIT) => positions.clear(),
        Some(action) if action.code.len() == 1 => {
            let named: HashSet<_> = action.words().collect();
            positions.retain(|&at| match &alternative.elements[at].mark {
                Mark::Bound(pattern) => words(pattern).any(|it| it != "mut" && named.contains(it)),
                _ => false,
            });
        }
        _ => {}
    }
    positions
}

fn used(document: &Document) -> HashSet<Subject> {
    let mut facts = Facts::default();
    for rule in &document.rules {
        for alternative in &rule.alternatives {
            for at in used_elements(alternative, rule) {
                facts.add(None, Subject::of(&alternative.elements[at].symbol, rule));
            }
        }
        rule.each_symbol(|symbol| {
            let mut add = |premise, part| facts.add(Some(premise), Subject::of(part, rule));
            match &symbol.kind {
                Kind::Name(name, arguments) => {
                    for (at, argument) in arguments.iter().enumerate() {
                        add(Subject::Parameter(name.clone(), at), argument);
                    }
                }
                Kind::Group(elements) => {
                    let group = Subject::of(symbol, rule);
                    for at in chosen(elements) {
                        add(group.clone(), &elements[at].symbol);
                    }
                }
                Kind::Repeat(inner, _) => add(Subject::of(symbol, rule), inner),
                _ => {}
            }
        });
    }
    facts.all_that_hold()
}

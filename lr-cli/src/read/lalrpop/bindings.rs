//! Names the values of an arm, and finds the span that gives each `@L` and `@R`.

use super::Fault;
use super::ast::{Action, Element, Kind, Mark, words};
use super::empty::is_named_optional;
use super::support::Function;
use super::write::{Writer, is_keyword};
use crate::names::{Names, identifier, snake_case};

/// The patterns that the elements of an arm are bound to.
pub struct Bindings<'a> {
    elements: &'a [Element],
    pub patterns: Vec<Option<String>>,
    pub names: Names,
}

impl<'a> Bindings<'a> {
    /// New names differ from those in the action and among the parser's `parameters`.
    pub fn new(elements: &'a [Element], action: Option<&Action>, parameters: &str) -> Self {
        let bound = elements.iter().filter_map(|element| match &element.mark {
            Mark::Bound(pattern) => Some(words(pattern)),
            _ => None,
        });
        let written = action.into_iter().flat_map(Action::words).chain(bound.flatten());
        let names = Names::new(written.chain(words(parameters)).chain(Function::NAMES));
        Self { elements, patterns: vec![None; elements.len()], names }
    }

    /// Binds an element, and gives the expression for its value.
    pub fn value(&mut self, at: usize) -> String {
        let Element { mark, symbol } = &self.elements[at];
        let pattern = self.patterns[at].get_or_insert_with(|| {
            let wish = match (mark, &symbol.kind) {
                (Mark::Bound(pattern), _) => return pattern.clone(),
                (_, Kind::Name(name, _)) => snake_case(&identifier(name, "value")),
                (_, Kind::Start) => "start".into(),
                (_, Kind::End) => "end".into(),
                (_, Kind::Literal(_)) => "token".into(),
                _ => "value".into(),
            };
            self.names.claim(if is_keyword(&wish) { "value" } else { &wish })
        });
        let parts = pattern.split_inclusive(|c: char| !c.is_alphanumeric() && c != '_');
        parts.filter(|part| part.trim() != "mut").collect()
    }

    /// The `span!` from one element through another.
    fn span(&mut self, first: usize, last: usize) -> String {
        if first == last {
            return format!("span!({})", self.anchor(first));
        }
        format!("span!({}..={})", self.anchor(first), self.anchor(last))
    }

    /// Binds an element, and gives a name by which `span!` finds it.
    fn anchor(&mut self, at: usize) -> String {
        let value = self.value(at);
        let name = words(&value).find(|&word| word != "_").map(String::from);
        name.unwrap_or_else(|| self.patterns[at].insert(self.names.claim("value")).clone())
    }
}

impl Writer<'_> {
    /// The value of the `@L` or `@R` at a position.
    pub fn location(&mut self, bindings: &mut Bindings<'_>, at: usize) -> String {
        let elements = bindings.elements;
        let symbol = &elements[at].symbol;
        let is_real = |&at: &usize| !elements[at].symbol.is_location();
        let before = (0..at).rev().find(is_real);
        let after = (at..elements.len()).find(is_real);
        let offset = match (before, &symbol.kind, after) {
            (None, Kind::Start, None) => {
                let message = "with no symbol beside it, `@L` becomes the end of the token before \
                               it, and not the start of the next";
                self.warnings.push(Fault::new(&symbol.place, message));
                "span!().start".into()
            }
            (_, _, None) => "span!().end".into(),
            (None, Kind::End, _) => "span!().start".into(),
            (Some(before), Kind::End, Some(after)) => self.end_between(bindings, before, after),
            (Some(before), _, Some(after)) if matches!(elements[at + 1].symbol.kind, Kind::End) => {
                self.end_between(bindings, before, after)
            }
            // Where it is absent, its span lies at the end of the token before.
            (Some(_), _, Some(after)) if is_named_optional(&elements[after].symbol) => {
                format!("{}.start", bindings.span(after, after))
            }
            (_, _, Some(first)) => {
                // The span stops at the next `@R`, so that the two are in order if it is empty.
                let is_end = |&at: &usize| matches!(elements[at].symbol.kind, Kind::End);
                let end = (first..elements.len()).find(is_end).unwrap_or(elements.len());
                let is_token = |&at: &usize| self.is_token(&elements[at].symbol);
                let token = (first..end).find(is_token);
                let last = token.or((first..end).rev().find(is_real)).unwrap_or(first);
                if before.is_none()
                    && (token.is_some()
                        || self.nullable.stretches(&elements[first].symbol)
                        || !(end..elements.len()).any(|at| is_real(&at)))
                {
                    "span!().start".into()
                } else {
                    format!("{}.start", bindings.span(first, last))
                }
            }
        };
        self.at_offset(&offset, &symbol.place)
    }

    /// The offset of an `@R` between the symbols at two positions.
    fn end_between(&self, bindings: &mut Bindings<'_>, before: usize, after: usize) -> String {
        let end = format!("{}.end", bindings.span(before, before));
        let Some(first) = self.nullable.last_stretching(&bindings.elements[..=before]) else {
            return end;
        };
        let stretched = bindings.span(first, before);
        let next = bindings.anchor(after);
        format!("if {stretched}.is_empty() {{ span!({next}..).start }} else {{ {end} }}")
    }
}

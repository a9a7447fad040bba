//! Writes an alternative as an arm.
//!
//! ```text
//! <l:@L> "-" <Term> =>? negate(l, <>)
//! "-" term:term => { let l = span!().start; fallible(|| negate(l, term))? }
//! ```
//!
//! Each value that the action uses gets a name. Those of `@L`, `@R` and `!` are made by a `let`
//! before it.

use super::ast::{Action, Alternative, Element, Kind, Mark, Noted, Rule, words};
use super::support::Function;
use super::text::{ARM, ITEM, Text};
use super::types::{UNIT, tuple, used_elements};
use super::write::{Writer, is_keyword};
use super::{Fault, Outcome};
use crate::convert::names::{Names, identifier, snake_case};

/// The errors of `lalrpop_util` that are not the user's own.
const SYNTAX_ERRORS: [&str; 5] =
    ["InvalidToken", "UnrecognizedEof", "UnrecognizedEOF", "UnrecognizedToken", "ExtraToken"];

/// The patterns that the elements of an arm are bound to.
struct Bindings<'a> {
    elements: &'a [Element],
    patterns: Vec<Option<String>>,
    names: Names,
}

impl Writer<'_> {
    pub fn arm(&mut self, text: &mut Text, arm: &Noted<Alternative>, rule: &Rule) -> Outcome<()> {
        let Alternative { elements, .. } = &arm.item;
        let mut used = used_elements(arm, rule);
        let mut action = arm.action.clone();
        if action.is_none() {
            if self.types.of_rule(rule) == UNIT || self.defaults_agree(elements, rule) {
                used.clear();
            } else {
                let code = if used.len() == 1 { ["", ""] } else { ["(", ")"] };
                action = Some(Action { code: code.map(String::from).into(), ..Action::default() });
            }
        }
        let mut bindings = Bindings::new(elements, action.as_ref(), &self.document.header.rest);
        let values: Vec<_> = used.iter().map(|&at| bindings.value(at)).collect();
        text.begin(ARM, &arm.notes);
        let (mut patterns, mut made) = (Vec::new(), Vec::new());
        let mut cause = None;
        let is_made = |&at: &usize| {
            elements[at].symbol.is_location() || matches!(elements[at].symbol.kind, Kind::Error)
        };
        let made_at: Vec<_> = used.iter().copied().filter(is_made).collect();
        made_at.iter().for_each(|&at| patterns.extend(bindings.patterns[at].take()));
        for at in made_at {
            let symbol = &elements[at].symbol;
            made.push(if symbol.is_location() {
                self.location(&mut bindings, at)
            } else {
                let cause = cause.get_or_insert_with(|| bindings.names.claim("why"));
                format!("{}({cause})", self.function(Function::Recovery, &symbol.place))
            });
        }
        text.rust.extend(cause.map(|cause| format!("#[cause({cause})] ")));
        let real =
            elements.iter().zip(&bindings.patterns).filter(|(it, _)| !it.symbol.is_location());
        let mut separator = "";
        for (Element { symbol, .. }, pattern) in real {
            text.rust += std::mem::replace(&mut separator, " ");
            if let Some(pattern) = pattern {
                text.put(&format!("{pattern}:"), &symbol.place);
            }
            self.symbol(text, symbol, rule)?;
        }
        text.put(if separator.is_empty() { "()" } else { "" }, &arm.notes.place);
        if let Some(action) = action {
            let first =
                (!made.is_empty()).then(|| format!("let {} = {};", tuple(&patterns), tuple(&made)));
            let is_anonymous = elements.iter().all(|it| !matches!(it.mark, Mark::Bound(_)));
            let is_one_each = is_anonymous && action.code.len() == values.len() + 1;
            let holes = if is_one_each { values } else { vec![values.join(", ")] };
            let code = self.code(&action, &holes, first, &arm.notes.place)?;
            text.rust.extend([" => ", &code]);
        }
        text.rust.push(',');
        text.end(&arm.notes);
        Ok(())
    }

    /// The action with `holes` for its `<>`, after the statement `first`.
    fn code(
        &mut self,
        action: &Action,
        holes: &[String],
        first: Option<String>,
        place: &super::ast::Place,
    ) -> Outcome<String> {
        let mut code = action.code[0].clone();
        for (piece, hole) in action.code[1..].iter().zip(holes.iter().cycle()) {
            code.extend([&**hole, piece]);
            self.spend(hole.len(), place)?;
        }
        if action.is_fallible {
            if let Some(error) = action.words().find(|word| SYNTAX_ERRORS.contains(word)) {
                let message = format!(
                    "an action can fail only with the grammar's own error, so `{error}` would \
                     panic\nhelp: return `ParseError::User`"
                );
                self.warnings.push(Fault::new(place, message));
            }
        }
        let code = match first {
            None => code,
            Some(first) if action.is_block && code.contains('\n') => {
                format!("{{\n{ARM}{ITEM}{first}{}", &code[1..])
            }
            Some(first) => {
                let body = if action.is_block { code[1..code.len() - 1].trim() } else { &code };
                format!("{{\n{ARM}{ITEM}{first}\n{ARM}{ITEM}{body}\n{ARM}}}")
            }
        };
        if action.is_fallible {
            return Ok(format!("{}(|| {code})?", self.function(Function::Fallible, place)));
        }
        Ok(code)
    }

    /// The value of the `@L` or `@R` at a position.
    fn location(&mut self, bindings: &mut Bindings<'_>, at: usize) -> String {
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
            (Some(before), Kind::End, _) => format!("span!({}).end", bindings.anchor(before)),
            (_, _, Some(first)) => {
                // The span stops at the next `@R`, so that the two are in order if it is empty.
                let is_end = |&at: &usize| matches!(elements[at].symbol.kind, Kind::End);
                let end = (first..elements.len()).find(is_end).unwrap_or(elements.len());
                let is_token = |&at: &usize| self.is_token(&elements[at].symbol);
                let token = (first..end).find(is_token);
                let last = token.or((first..end).rev().find(is_real)).unwrap_or(first);
                if before.is_none()
                    && (token.is_some() || !(end..elements.len()).any(|at| is_real(&at)))
                {
                    "span!().start".into()
                } else if last == first {
                    format!("span!({}).start", bindings.anchor(first))
                } else {
                    format!("span!({}..={}).start", bindings.anchor(first), bindings.anchor(last))
                }
            }
        };
        self.at_offset(&offset, &symbol.place)
    }
}

impl<'a> Bindings<'a> {
    /// New names differ from those in the action and among the parser's `parameters`.
    fn new(elements: &'a [Element], action: Option<&Action>, parameters: &str) -> Self {
        let bound = elements.iter().filter_map(|element| match &element.mark {
            Mark::Bound(pattern) => Some(words(pattern)),
            _ => None,
        });
        let written = action.into_iter().flat_map(Action::words).chain(bound.flatten());
        let names = Names::new(written.chain(words(parameters)).chain(Function::NAMES));
        Self { elements, patterns: vec![None; elements.len()], names }
    }

    /// Binds an element, and gives the expression for its value.
    fn value(&mut self, at: usize) -> String {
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

    /// Binds an element, and gives a name by which `span!` finds it.
    fn anchor(&mut self, at: usize) -> String {
        let value = self.value(at);
        let name = words(&value).find(|&word| word != "_").map(String::from);
        name.unwrap_or_else(|| self.patterns[at].insert(self.names.claim("value")).clone())
    }
}

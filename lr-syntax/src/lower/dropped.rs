//! Warns of quoted tokens of the user's own lexer whose values a default value leaves out.

use super::typing::{ArmValue, DefaultValue, Sequence, Shape, TermId, Typed};
use crate::Report;
use crate::resolved::{Resolved, TokenValue};
use crate::semantics::TypeId;

pub(super) fn report_values(resolved: &Resolved, typed: &Typed, report: &mut Report) {
    if resolved.lexicon.is_some() || report.has_errors() {
        return;
    }
    let mut search = Search { resolved, typed, report, seen: vec![false; typed.terms.len()] };
    for alternative in typed.instances.iter().flat_map(|instance| &instance.alternatives) {
        match &alternative.value {
            ArmValue::Unit => {}
            ArmValue::Default(value) => search.sequence(&alternative.sequence, value),
            ArmValue::Action(..) => {
                let elements = &resolved.alternatives[alternative.id].sequence.elements;
                for (element, &term) in elements.iter().zip(&alternative.sequence.terms) {
                    if element.binding.as_ref().is_some_and(|it| !it.to_string().starts_with('_')) {
                        search.term(term);
                    }
                }
            }
        }
    }
}

/// Goes through the terms whose values are wanted.
struct Search<'a> {
    resolved: &'a Resolved,
    typed: &'a Typed,
    report: &'a mut Report,
    seen: Vec<bool>,
}

impl Search<'_> {
    fn sequence(&mut self, sequence: &Sequence, value: &DefaultValue) {
        for (at, &term) in sequence.terms.iter().enumerate() {
            if value.kept.binary_search(&at).is_ok() {
                self.term(term);
            } else {
                self.dropped(term);
            }
        }
    }

    fn term(&mut self, term: TermId) {
        if std::mem::replace(&mut self.seen[term], true) {
            return;
        }
        match &self.typed.terms[term].shape {
            Shape::Choice(choices) => {
                choices.iter().for_each(|(it, value)| self.sequence(it, value))
            }
            Shape::Optional(item) | Shape::List(item, _) | Shape::ListOrNothing(item, _) => {
                self.term(*item);
            }
            Shape::Token(_) | Shape::Rule(_) | Shape::Broken => {}
        }
    }

    fn dropped(&mut self, term: TermId) {
        let term = &self.typed.terms[term];
        let Shape::Token(id) = term.shape else {
            return term.shape.parts().into_iter().for_each(|part| self.dropped(part));
        };
        let token = &self.resolved.tokens[id];
        if matches!(self.resolved.token_values[id], TokenValue::Rust(_))
            && term.ty != TypeId::UNIT
            && !self.report.place(token.origin).quiet
        {
            let name = &token.name;
            let message = format!(
                "the value of {name} is dropped here, since a default value leaves out quoted \
                 tokens\nhelp: to keep it, declare it as `#[name = {name}] token NAME -> …` and \
                 write `NAME` here; to drop it, put `#[allow(unused)]` on the token or the arm"
            );
            self.report.warning(term.origin, message);
        }
    }
}

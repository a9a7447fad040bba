//! The errors that the machine finds, which hold nothing of the user's.

use alloc::boxed::Box;
use alloc::string::String;
use alloc::vec::Vec;
use core::convert::Infallible;

use super::message::{Cause, start_of};
use super::render::{Place, Related};
use super::{Expected, ParseError, Remark, Repair, Wording};
use crate::Span;
use crate::lexeme::{Flaw, Lexeme, LexemeKind, Text};
use crate::tables::Names;

/// An error that no action caused.
pub type SyntaxError = ParseError<Infallible>;

impl SyntaxError {
    pub(crate) fn too_deep(limit: usize, span: Span) -> Self {
        Self::new(Cause::TooDeep(limit), span)
    }

    pub(crate) fn too_high(limit: usize, span: Span) -> Self {
        Self::new(Cause::TooHigh(limit), span)
    }

    pub(crate) fn too_ambiguous(span: Span) -> Self {
        Self::new(Cause::TooAmbiguous, span)
    }

    pub(crate) fn unexpected(
        names: &'static Names,
        lexeme: Lexeme,
        text: Option<Text<'_>>,
    ) -> Self {
        let span = text.map_or(lexeme.span, |text| blamed(lexeme, text.whole));
        let written = text.map(|text| &text.whole[span]);
        let cause = match (lexeme.kind, written) {
            (LexemeKind::End, _) => Cause::End,
            (LexemeKind::Invalid(flaw), _) => Cause::Invalid(flaw, written.map(start_of)),
            (LexemeKind::Written, Some(written)) => Cause::Text(written.into()),
            _ => Cause::Token(Expected::new(names, lexeme.token)),
        };
        let unfinished = text.and_then(|text| text.unfinished);
        let mut error = Self::new(cause, span);
        error.facts.incomplete = unfinished.is_some_and(|start| start <= lexeme.span.start)
            || matches!(
                lexeme.kind,
                LexemeKind::End | LexemeKind::Invalid(Flaw::CutShort | Flaw::Unended(_))
            );
        error
    }

    pub(crate) fn at_token(mut self, index: Option<usize>) -> Self {
        self.facts.token_index = index;
        self
    }

    /// With the tokens that could have come, and how to say that they did not.
    pub(crate) fn expecting(mut self, expected: Vec<Expected>, wording: Wording) -> Self {
        self.facts.expected = expected;
        self.facts.wording = wording;
        self
    }

    /// With what is known of its cause, if anything more is.
    pub(crate) fn remarking(mut self, remark: Option<Remark>) -> Self {
        let Some(remark) = remark else { return self };
        let (span, label) = remark.label();
        self.facts.remark = Some(Box::new(remark));
        self.facts.related = None;
        if span.start == self.span().start { self } else { self.related_to(span, label) }
    }

    /// With a second place, which `render` underlines and labels.
    pub(super) fn related_to(mut self, span: Span, label: impl Into<String>) -> Self {
        let related = Related { place: Place::new(span), label: label.into() };
        self.facts.related = Some(Box::new(related));
        self
    }

    pub(crate) fn repaired_by(mut self, repairs: Vec<Repair>) -> Self {
        self.facts.repairs = repairs;
        self
    }

    /// The same error, among those of a grammar whose actions fail with an `E`.
    pub(crate) fn widen<E>(self) -> ParseError<E> {
        ParseError { facts: self.facts, source: None }
    }
}

/// The part of `lexeme` that an error points at. A broken string is one lexeme, however long.
fn blamed(lexeme: Lexeme, text: &str) -> Span {
    let (at, length) = match lexeme.kind {
        LexemeKind::Invalid(Flaw::BadPart(at, length)) => (at.into(), length.into()),
        LexemeKind::Invalid(Flaw::Unended(length)) => (0, length.into()),
        LexemeKind::Invalid(Flaw::CutByLine) => {
            (0, text[lexeme.span].chars().next().map_or(0, char::len_utf8))
        }
        _ => return lexeme.span,
    };
    let start = lexeme.span.start + at;
    Span { start, end: start + length }
}

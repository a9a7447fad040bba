//! Runs the generated code for the events of a parse, and keeps its errors.

use alloc::vec::Vec;

use crate::lexeme::{Lexeme, LexemeKind};
use crate::spans::Spans;
use crate::values::Actions;
use crate::{ParseError, ProductionId, Span, Symbol, TokenId};

/// What a parse does at an error.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum AtError {
    Halt,
    GoOn,
}

/// The values and spans beside the stack. After an action has failed, it runs no more.
pub(crate) struct Evaluator<V, E> {
    /// The values, which are out of step with the stack once `failed`.
    pub(crate) values: V,
    pub(crate) spans: Spans,
    pub(crate) failed: bool,
    /// What recovery has popped and skipped since the last shift.
    dropped: Span,
    pub(crate) errors: Vec<ParseError<E>>,
    at_error: AtError,
}

impl<V, E> Evaluator<V, E> {
    pub(crate) fn new(values: V, at_error: AtError) -> Self {
        Self {
            values,
            spans: Spans::default(),
            failed: false,
            dropped: Span::default(),
            errors: Vec::new(),
            at_error,
        }
    }

    #[inline]
    pub(crate) fn halted(&self) -> bool {
        !self.errors.is_empty() && self.at_error == AtError::Halt
    }

    /// Notes a token, and gives the values for it to be pushed on, if it can have one.
    #[inline]
    pub(crate) fn shift(&mut self, lexeme: Lexeme) -> Option<&mut V> {
        let dropped = core::mem::take(&mut self.dropped);
        if lexeme.token == TokenId::ERROR {
            self.spans.push(Some(dropped).filter(|span| !span.is_empty()));
            return None;
        }
        self.spans.shift(lexeme);
        (!self.failed).then_some(&mut self.values)
    }

    #[inline]
    pub(crate) fn reduce<I>(&mut self, production: ProductionId)
    where
        V: Actions<I, E>,
    {
        let reduction = V::TABLES.parser.reduction(production);
        if !self.failed
            && !reduction.silent
            && let Err(failure) = self.values.reduce(production.0, &self.spans)
        {
            let span = failure.span(&self.spans, reduction.length);
            self.errors.push(ParseError::action(Some(failure.error), span));
            self.failed = true;
        }
        self.spans.reduce(reduction.length);
    }

    pub(crate) fn skip(&mut self, lexeme: Lexeme) {
        if matches!(lexeme.kind, LexemeKind::Written | LexemeKind::Invalid(_)) {
            self.dropped = self.dropped.to(lexeme.span);
        }
    }

    pub(crate) fn pop<I>(&mut self, symbol: Symbol)
    where
        V: Actions<I, E>,
    {
        self.dropped = self.spans.discard().to(self.dropped);
        if !self.failed {
            self.values.discard(symbol.encode());
        }
    }
}

/// What a sink that builds values does with [`Event::Assume`](crate::event::Event::Assume).
pub(crate) fn no_panic_mode() -> ! {
    unreachable!("an assumed rule has no value, so only `lr` uses panic mode")
}

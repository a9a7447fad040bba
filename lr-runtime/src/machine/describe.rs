//! Turns a stopped machine into an error.

use alloc::vec::Vec;

use super::{Futures, Machine, Stop};
use crate::budget::Budget;
use crate::event::{Client, Event};
use crate::lexeme::Text;
use crate::{Expected, SyntaxError};

impl Machine {
    /// Tells the sink of the error for which the machine has stopped, if it has for one.
    pub(crate) fn report(&self, stop: Stop, client: &mut (impl Client + ?Sized)) {
        if let Some(event) = self.error_event(stop, client.text()) {
            client.event(event);
        }
    }

    /// The [`Event::Error`] for which the machine has stopped, if it has for one.
    pub fn error_event(&self, stop: Stop, text: Option<Text<'_>>) -> Option<Event> {
        let error = self.describe(stop, text, &mut Budget::default())?;
        Some(Event::Error { error, ahead: self.pending().count() })
    }

    pub(crate) fn describe(
        &self,
        stop: Stop,
        text: Option<Text<'_>>,
        budget: &mut Budget,
    ) -> Option<SyntaxError> {
        match stop {
            Stop::Accepted | Stop::Starved | Stop::Halted => None,
            Stop::TooDeep(lexeme) => Some(SyntaxError::too_deep(self.stack.max_depth, lexeme.span)),
            Stop::Rejected(lexeme) => {
                let futures = &mut self.futures(budget);
                let error = SyntaxError::unexpected(&self.tables.names, lexeme, text);
                Some(error.expecting(self.expected_in(futures), self.missing(futures)))
            }
        }
    }

    /// Exactly the tokens that can be read next.
    pub fn expected(&self) -> Vec<Expected> {
        self.expected_in(&mut self.futures(&mut Budget::default()))
    }

    fn expected_in(&self, futures: &mut Futures<'_>) -> Vec<Expected> {
        let names = &self.tables.names;
        let (_, now) = futures.follow(&self.pending_tokens());
        let fitting = names.tokens().filter(|&token| !futures.shift_all(&now, token).is_empty());
        fitting.map(|token| Expected::new(names, token)).collect()
    }

    /// The grammar's own message for an error here: that of the innermost symbol with
    /// `#[missing]` that could begin.
    fn missing(&self, futures: &mut Futures<'_>) -> Option<&'static str> {
        let names = &self.tables.names;
        if !names.has_messages() {
            return None;
        }
        let (_, now) = futures.follow(&self.pending_tokens());
        let mut innermost = None;
        let mut greatest_height = 0;
        let mut pass = |state, height| {
            if height > greatest_height
                && let Some(message) = names.message(state)
            {
                innermost = Some(message);
                greatest_height = height;
            }
        };
        if self.pending.is_empty() {
            // A symbol may have begun already, with an empty reduction that needed no token.
            for at in self.stack.behind..self.stack.states.len() {
                pass(self.stack.states[at], at + 1);
            }
        }
        for token in names.tokens() {
            futures.trail = Some(Vec::new());
            let fits = !futures.shift_all(&now, token).is_empty();
            for future in futures.trail.take().filter(|_| fits).unwrap_or_default() {
                pass(futures.top(future), future.height);
            }
        }
        innermost
    }
}

//! Turns a stopped machine into an error.

use alloc::vec::Vec;

use super::{Futures, Machine, Stop};
use crate::budget::{Budget, Work};
use crate::event::{Client, Event};
use crate::forks::Ways;
use crate::lexeme::{Fits, Text};
use crate::tables::Tables;
use crate::{Expected, StateId, SyntaxError};

impl Machine {
    /// Tells the sink of the error for which the machine has stopped, if it has for one.
    pub(crate) fn report(&mut self, stop: Stop, client: &mut (impl Client + ?Sized)) {
        if let Some(event) = self.error_event(stop, client.text()) {
            client.event(event);
        }
    }

    /// The [`Event::Error`] for which the machine has stopped, if it has for one.
    pub fn error_event(&mut self, stop: Stop, text: Option<Text<'_>>) -> Option<Event> {
        let error = self.describe(stop, text, &mut Budget::default())?;
        Some(Event::Error { error, ahead: self.ahead() })
    }

    pub(crate) fn describe(
        &mut self,
        stop: Stop,
        text: Option<Text<'_>>,
        budget: &mut Budget,
    ) -> Option<SyntaxError> {
        match stop {
            Stop::Accepted | Stop::Starved | Stop::Halted => None,
            Stop::TooDeep(lexeme) => Some(SyntaxError::too_deep(self.stack.max_depth, lexeme.span)),
            Stop::TooAmbiguous(lexeme) => Some(SyntaxError::too_ambiguous(lexeme.span)),
            Stop::Rejected(lexeme) => {
                let expected = match &mut self.ways {
                    Some(ways) => {
                        let expected = expected_by(&mut **ways, self.tables, &self.stack.states);
                        budget.charge(Work::Actions(ways.take_trial_steps()));
                        expected
                    }
                    None => self.expected_in(&mut self.futures(budget)),
                };
                let error = SyntaxError::unexpected(&self.tables.names, lexeme, text);
                Some(error.expecting(expected, self.missing(budget)))
            }
        }
    }

    /// Exactly the tokens that can be read next.
    pub fn expected(&self) -> Vec<Expected> {
        match &self.ways {
            Some(ways) => expected_by(&mut *ways.copy(), self.tables, &self.stack.states),
            None => self.expected_in(&mut self.futures(&mut Budget::default())),
        }
    }

    fn expected_in(&self, futures: &mut Futures<'_>) -> Vec<Expected> {
        let (_, now) = futures.follow(&self.pending_tokens());
        expected(self.tables, &mut |token| !futures.shift_all(&now, token).is_empty())
    }

    /// The grammar's own message for an error here: that of the innermost symbol with
    /// `#[missing]` that could begin.
    fn missing(&self, budget: &mut Budget) -> Option<&'static str> {
        let names = &self.tables.names;
        if !names.has_messages() {
            return None;
        }
        let mut futures = self.futures(budget);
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
        if self.pending.is_empty() && !self.is_parted() {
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

/// The futures hold only some stacks of the ways, so these are asked themselves.
fn expected_by(ways: &mut dyn Ways, tables: &'static Tables, real: &[StateId]) -> Vec<Expected> {
    expected(tables, &mut |token| ways.fits(real, token))
}

fn expected(tables: &'static Tables, fits: &mut Fits<'_>) -> Vec<Expected> {
    let fitting = tables.names.tokens().filter(|&token| fits(token));
    fitting.map(|token| Expected::new(&tables.names, token)).collect()
}

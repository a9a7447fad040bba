//! Keeps the events of a run, within its limits.

use std::collections::VecDeque;

use lr_core::TokenId;
use lr_runtime::event::{Event, Sink};
use lr_runtime::lexeme::{Lexeme, LexemeKind};

use super::{MAX_ERRORS, SyntaxError, budget};

#[derive(Default)]
pub struct Recorder {
    pub events: Vec<Event>,
    /// Those that were shifted or skipped.
    pub lexemes: Vec<Lexeme>,
    pub errors: Vec<SyntaxError>,
    /// How many of the events [take a token](takes_token).
    pub tokens: usize,
}

impl Recorder {
    /// Fails if the run has outgrown its budget.
    pub fn check_budget(&self) -> Result<(), String> {
        let limit = budget::steps(self.tokens);
        if self.events.len() <= limit {
            return Ok(());
        }
        let cause = if self.lexemes.iter().any(|lexeme| lexeme.token == TokenId::END) {
            "the parser keeps shifting the end of input"
        } else if limit == budget::MAX_STEPS {
            "the parse is too long to show"
        } else {
            "the parser keeps reducing"
        };
        Err(format!("{cause}, past the limit of {limit} steps for this input"))
    }

    /// An error is told before the steps of ways that are still parted. This moves it after them,
    /// to the token at fault.
    pub fn put_errors_in_place(&mut self) {
        let mut places = self.errors.iter().map(|error| error.token).peekable();
        let mut early = VecDeque::new();
        let mut tokens = 0;
        for event in std::mem::take(&mut self.events) {
            tokens += usize::from(takes_token(&event));
            match event {
                Event::Error { .. } => early.push_back(event),
                _ => self.events.push(event),
            }
            while !early.is_empty() && places.next_if(|&place| place <= tokens).is_some() {
                self.events.extend(early.pop_front());
            }
        }
        self.events.extend(early);
    }
}

/// Inserted tokens do not count, nor does the end, which a yacc grammar can shift again and again.
fn takes_token(event: &Event) -> bool {
    matches!(event, Event::Shift(lexeme) | Event::Skip(lexeme)
        if lexeme.token != TokenId::END && lexeme.kind != LexemeKind::Inserted)
}

impl Sink for Recorder {
    fn event(&mut self, event: Event) {
        if let Event::Shift(lexeme) | Event::Skip(lexeme) = event {
            self.lexemes.push(lexeme);
        }
        self.tokens += usize::from(takes_token(&event));
        if let Event::Error { error, ahead } = &event {
            self.errors.push(SyntaxError::new(self.tokens + ahead, error));
        }
        self.events.push(event);
    }

    fn halted(&self) -> bool {
        self.errors.len() == MAX_ERRORS || self.events.len() > budget::steps(self.tokens)
    }
}

//! What comes out of a parse: one stream of events, from which values, trees and traces are built.
//!
//! With `sum: sum "+" NUM | NUM`, recovery reads `1 + * 2` as follows:
//!
//! ```text
//! event                    stack afterwards
//! Shift(NUM)               NUM
//! Reduce(sum: NUM)         sum
//! Shift("+")               sum "+"
//! Error(found "*")         sum "+"
//! Skip("*")                sum "+"
//! Shift(NUM)               sum "+" NUM
//! Reduce(sum: sum "+" NUM) sum
//! Accept
//! ```
//!
//! Up to where the events stop, each lexeme of the input is shifted or skipped once, in order.

use alloc::vec::Vec;

use crate::lexeme::{Cursor, Delimited, Fits, Lexeme, Source, Text};
use crate::tables::Action;
use crate::{ProductionId, RuleId, Span, Symbol, SyntaxError, TokenId};

/// A step to which a parse has committed.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Event {
    /// A token is pushed.
    Shift(Lexeme),
    /// The right side of the production is replaced by its rule.
    Reduce(ProductionId),
    /// The machine could go several ways. They are in the order of their rank.
    Fork(Vec<Way>),
    /// The input, as recovery has left it, is a sentence.
    Accept,
    /// The input cannot go on.
    Error {
        /// Where and why, with the repairs that were found.
        error: SyntaxError,
        /// How many lexemes lie between the stack and the one at fault. Forks and k > 1 leave some, and so does a repair before the error.
        ahead: usize,
    },
    /// Recovery passes over a lexeme of the input.
    Skip(Lexeme),
    /// Recovery makes up the token that is shifted next.
    Insert(Lexeme),
    /// Recovery drops the symbol on top of the stack.
    Pop(Symbol),
    /// Panic mode pushes a rule, in place of what it has popped and skipped.
    Assume(RuleId),
}

/// One of the actions that a fork keeps.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Way {
    /// A shift, a reduction or accepting.
    pub action: Action,
    /// What came of it.
    pub fate: Fate,
}

/// What came of a [`Way`].
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Fate {
    /// The next event is its action.
    Taken,
    /// It came to the same stack as the way that is taken, which is the earlier.
    Loses,
    /// It could not go on with the lexeme here.
    Dies(Span),
}

/// Why a parse is not running.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Stop {
    /// The input is a sentence.
    Accepted,
    /// The source has no more tokens yet.
    Starved,
    /// The sink asked for it.
    Halted,
    /// The input cannot go on with this lexeme.
    Rejected(Lexeme),
    /// This lexeme would take the stack past its limit.
    TooDeep(Lexeme),
    /// At this lexeme, following the ways of forks has taken too many steps.
    TooAmbiguous(Lexeme),
}

/// Receives the events of a parse.
pub trait Sink {
    /// Takes the next event.
    fn event(&mut self, event: Event);

    /// Whether the parse should stop, as after a failed action.
    fn halted(&self) -> bool;

    /// Takes an [`Event::Shift`]. A sink that must be fast can spare making the event.
    #[inline]
    fn shift(&mut self, lexeme: Lexeme) {
        self.event(Event::Shift(lexeme));
    }

    /// Likewise for an [`Event::Reduce`].
    #[inline]
    fn reduce(&mut self, production: ProductionId) {
        self.event(Event::Reduce(production));
    }
}

/// Keeps all events.
impl Sink for Vec<Event> {
    fn event(&mut self, event: Event) {
        self.push(event);
    }

    fn halted(&self) -> bool {
        false
    }
}

/// Wants no events.
impl Sink for () {
    #[inline]
    fn event(&mut self, _: Event) {}

    #[inline]
    fn halted(&self) -> bool {
        false
    }
}

/// Both ends of a parse. They are one value because the user's guards and actions share the
/// parser's parameters.
pub trait Client: Source + Sink {}

impl<C: Source + Sink> Client for C {}

/// A source and a sink that share nothing, as a client.
pub struct Pair<'a, R: ?Sized, S: ?Sized> {
    /// Where the lexemes come from.
    pub source: &'a mut R,
    /// Where the events go.
    pub sink: &'a mut S,
}

impl<R: Source + ?Sized, S: ?Sized> Source for Pair<'_, R, S> {
    #[inline(always)]
    fn read(&mut self, cursor: &mut Cursor, fits: &mut Fits<'_>) -> Option<Lexeme> {
        self.source.read(cursor, fits)
    }

    fn text(&self) -> Option<Text<'_>> {
        self.source.text()
    }

    fn read_on_trial(&mut self, cursor: &mut Cursor, fits: &mut Fits<'_>) -> Option<Lexeme> {
        self.source.read_on_trial(cursor, fits)
    }

    fn after_inserting(&mut self, cursor: Cursor, token: TokenId, text: &str) -> Cursor {
        self.source.after_inserting(cursor, token, text)
    }

    fn delimited(&self, cursor: Cursor, start: usize) -> Option<Delimited> {
        self.source.delimited(cursor, start)
    }
}

impl<R: ?Sized, S: Sink + ?Sized> Sink for Pair<'_, R, S> {
    #[inline]
    fn event(&mut self, event: Event) {
        self.sink.event(event);
    }

    #[inline(always)]
    fn halted(&self) -> bool {
        self.sink.halted()
    }

    #[inline(always)]
    fn shift(&mut self, lexeme: Lexeme) {
        self.sink.shift(lexeme);
    }

    #[inline(always)]
    fn reduce(&mut self, production: ProductionId) {
        self.sink.reduce(production);
    }
}

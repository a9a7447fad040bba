//! The user's own tokens, as the source of a parse, and the sink that builds values from them.

use alloc::collections::VecDeque;
use alloc::vec::Vec;
use core::ops::Range;

use crate::error::Wording;
use crate::evaluator::{AtError, Evaluator, no_panic_mode};
use crate::event::{Event, Sink};
use crate::lexeme::{Cursor, Fits, Flaw, Lexeme, LexemeKind, Source, Text};
use crate::settings::Settings;
use crate::values::{Actions, Classify, LexerError};
use crate::{ErrorKind, ProductionId, Span, SyntaxError, TokenId};

/// An item of the user's lexer: `(Token, Range<usize>)`, or `(Result<Token, _>, Range<usize>)`.
///
/// The parameters are those of [`TokenParser`](crate::TokenParser). No other type can implement it.
///
/// ```
/// # lr_grammar::grammar! { parser Bits; type Token = char; token ONE = '1'; pub rule count -> usize { all:ONE+ => all.len() } }
/// assert_eq!(Bits::count().parse_tokens([('1', 0..1)]), Ok(1));
/// assert_eq!(Bits::count().parse_tokens([(Ok::<_, ()>('1'), 0..1)]), Ok(1));
/// ```
pub trait SpannedToken<G, I, E, A>: Sealed {
    #[doc(hidden)]
    const __CAN_FAIL: bool;

    #[doc(hidden)]
    fn __split(self) -> (Result<I, Option<E>>, Span);
}

/// Out of reach of other crates, since this module is private.
pub trait Sealed {}

impl<T> Sealed for (T, Range<usize>) {}

impl<G, I, E, A> SpannedToken<G, I, E, A> for (I, Range<usize>) {
    const __CAN_FAIL: bool = false;

    fn __split(self) -> (Result<I, Option<E>>, Span) {
        (Ok(self.0), self.1.into())
    }
}

impl<G: LexerError<X, I, E, A>, X, I, E, A> SpannedToken<G, I, E, A>
    for (Result<I, X>, Range<usize>)
{
    const __CAN_FAIL: bool = true;

    fn __split(self) -> (Result<I, Option<E>>, Span) {
        (self.0.map_err(G::keep), self.1.into())
    }
}

/// A token or the lexer's error, and its place. `Err(None)` is also what is left of either.
pub(crate) type Slot<I, E> = (Result<I, Option<E>>, Span);

/// Holds tokens from the time they are first looked at until they are shifted or skipped.
pub(crate) struct TokenClient<V, I, E, S> {
    pub(crate) evaluator: Evaluator<V, E>,
    pub(crate) supply: S,
    slots: VecDeque<Slot<I, E>>,
    /// How many tokens came before those in `slots`.
    passed: usize,
    /// Among this many tokens, each error of the lexer has been reported.
    reported: usize,
    /// Where the last token given ends.
    end: usize,
    pub(crate) ending: Ending,
}

/// What it means that a supply of tokens has run out.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Ending {
    EndOfInput,
    MoreToCome,
}

impl<V: Actions<I, E>, I, E, S> TokenClient<V, I, E, S> {
    pub(crate) fn new(
        values: V,
        supply: S,
        ending: Ending,
        settings: Settings,
        at_error: AtError,
    ) -> Self {
        let evaluator = Evaluator::new(values, settings, at_error);
        Self { evaluator, supply, slots: VecDeque::new(), passed: 0, reported: 0, end: 0, ending }
    }

    /// Reports the errors of the lexer in all the input that the parse has not come to.
    pub(crate) fn report_rest(&mut self)
    where
        S: Iterator<Item = Slot<I, E>>,
    {
        while !self.evaluator.is_full() {
            if self.slots.is_empty() {
                let Some(slot) = self.supply.next() else { return };
                self.slots.push_back(slot);
            }
            self.report_lexer_errors(1);
            self.pass();
        }
    }

    /// Reports the errors of the lexer in the first `count` slots, unless they have been.
    fn report_lexer_errors(&mut self, count: usize) {
        for at in self.reported.saturating_sub(self.passed)..count.min(self.slots.len()) {
            if let (Err(kept), span) = &mut self.slots[at] {
                let kind = LexemeKind::Invalid(Flaw::Malformed);
                let lexeme = Lexeme { token: TokenId::INVALID, span: *span, kind };
                let error = SyntaxError::unexpected(&V::TABLES.names, lexeme, None)
                    .expecting(Vec::new(), Wording::Own("invalid text"));
                self.evaluator.report(error.widen().caused_by(kept.take()));
                self.reported = self.passed + at + 1;
            }
        }
    }

    /// Reports the parser's error at the slot `at`. At an error of the lexer, the two are one.
    fn reject(&mut self, error: SyntaxError, at: usize) {
        self.report_lexer_errors(at);
        let mut source = None;
        if error.kind() == ErrorKind::InvalidText
            && let Some((Err(kept), _)) = self.slots.get_mut(at)
        {
            if self.passed + at < self.reported {
                return;
            }
            source = kept.take();
            self.reported = self.passed + at + 1;
        }
        self.evaluator.reject(error.widen().caused_by(source));
    }

    /// Forgets the last token given.
    pub(crate) fn withdraw(&mut self) {
        self.slots.pop_back();
        self.end = self.slots.back().map_or(self.evaluator.spans.end(), |(_, span)| span.end);
    }

    /// Takes the first token that has not been passed.
    #[inline]
    fn pass(&mut self) -> Option<I> {
        self.passed += 1;
        self.slots.pop_front()?.0.ok()
    }
}

impl<V: Classify<I>, I, E, S: Iterator<Item = Slot<I, E>>> Source for TokenClient<V, I, E, S> {
    #[inline]
    fn read(&mut self, cursor: &mut Cursor, _: &mut Fits<'_>) -> Option<Lexeme> {
        let index = cursor.offset - self.passed;
        if index == self.slots.len() {
            let Some(slot) = self.supply.next() else {
                let span = Span::empty(self.end);
                let end = Lexeme { token: TokenId::END, span, kind: LexemeKind::End };
                return (self.ending == Ending::EndOfInput).then_some(end);
            };
            self.end = slot.1.end;
            self.slots.push_back(slot);
        }
        cursor.offset += 1;
        let (content, span) = &mut self.slots[index];
        let (token, kind);
        (*content, token, kind) = match core::mem::replace(content, Err(None)) {
            Ok(input) => {
                let (number, input) = self.evaluator.values.classify(input);
                (Ok(input), TokenId(number), LexemeKind::Written)
            }
            error => (error, TokenId::INVALID, LexemeKind::Invalid(Flaw::Malformed)),
        };
        Some(Lexeme { token, span: *span, kind })
    }

    fn text(&self) -> Option<Text<'_>> {
        None
    }
}

impl<V: Actions<I, E> + Classify<I>, I, E, S> Sink for TokenClient<V, I, E, S> {
    fn event(&mut self, event: Event) {
        match event {
            Event::Shift(lexeme) => self.shift(lexeme),
            Event::Reduce(production) => self.reduce(production),
            Event::Error { error, ahead } => self.reject(error, ahead),
            Event::Skip(lexeme) => {
                self.report_lexer_errors(1);
                self.pass();
                self.evaluator.skip(lexeme);
            }
            Event::Pop(symbol) => self.evaluator.pop(symbol),
            Event::Assume(_) => no_panic_mode(),
            Event::Fork(_) | Event::Accept | Event::Insert(_) => {}
        }
    }

    #[inline]
    fn halted(&self) -> bool {
        self.evaluator.halted()
    }

    #[inline]
    fn shift(&mut self, lexeme: Lexeme) {
        let input = if lexeme.kind == LexemeKind::Inserted { None } else { self.pass() };
        match (self.evaluator.shift(lexeme), input) {
            (Some(values), Some(input)) => values.shift(lexeme.token.0, input, lexeme.span),
            (Some(values), None) => values.insert(lexeme.token.0),
            (None, _) => {}
        }
    }

    #[inline]
    fn reduce(&mut self, production: ProductionId) {
        self.evaluator.reduce(production);
    }
}

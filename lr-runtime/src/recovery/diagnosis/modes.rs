//! Strings that are read in a mode, and lack their closing quote.
//!
//! In `f("one); g("two")`, the text `one); g(` is one token. The quote is tried before it, and at each
//! place in its first line.

use alloc::vec::Vec;

use super::quotes::{MAX_PLACES, MAX_TOKENS};
use super::trail::Opener;
use super::{Examiner, Guess};
use crate::Span;
use crate::lexeme::{Cursor, Lexeme, LexemeKind, Lookahead};
use crate::recovery::moves::Move;

/// The parts of a string lie within this many symbols above its quote.
const MAX_SYMBOLS: usize = 4;

impl Examiner<'_> {
    /// The nearest and longest first.
    pub(super) fn quotes_of_modes(&mut self) -> Vec<Guess> {
        let names = &self.ahead.tables.names;
        let error = self.trail.error();
        let mut guesses = Vec::new();
        for at in (error.saturating_sub(MAX_TOKENS)..error)
            .rev()
            .filter(|_| self.ahead.tables.lexer.has_modes())
        {
            let lexeme = self.trail.footprints[at].lexeme;
            if lexeme.kind != LexemeKind::Written || names.literal(lexeme.token).is_some() {
                continue;
            }
            let is_quote = |it: &Opener| {
                names.literal(it.closer).is_some_and(|it| it.starts_with(['"', '\'', '`']))
            };
            let Some(opener) = self
                .trail
                .open(&mut self.ahead, self.machine, at, MAX_SYMBOLS)
                .first()
                .copied()
                .filter(is_quote)
            else {
                continue;
            };
            let ends = self.ahead.source.text().map(|text| ends_in(text.whole, lexeme.span));
            for end in ends.into_iter().flatten() {
                guesses.extend(self.cutting(at, end, opener));
            }
            guesses.extend(self.closing(opener, at));
        }
        guesses
    }

    /// The guess that the token of the footprint `at` ends at `end`, and its string with it.
    fn cutting(&mut self, at: usize, end: usize, opener: Opener) -> Option<Guess> {
        let mut guess = self.closing(opener, at + 1)?;
        let Lookahead { lexeme, from } = self.trail.lookahead(&self.ahead, at);
        let lexeme =
            Lexeme { span: Span { end, ..lexeme.span }, kind: LexemeKind::Broken, ..lexeme };
        guess.moves.insert(0, Move::Shift(Lookahead { lexeme, from }));
        let place = self.ahead.place(Cursor { offset: end, ..self.ahead.cursor(guess.place) });
        Some(Guess { at, place, ..guess })
    }
}

/// The last few offsets in the first line of `span` that are not inside a word, from the last.
fn ends_in(text: &str, span: Span) -> Vec<usize> {
    let text = &text[span];
    let line = text.lines().next().unwrap_or("");
    let is_in_word = |at: usize| {
        line[..at].ends_with(char::is_alphanumeric) && line[at..].starts_with(char::is_alphanumeric)
    };
    let ends = line.char_indices().rev().map(|(at, it)| at + it.len_utf8());
    ends.filter(|&end| end < text.len() && !is_in_word(end))
        .take(MAX_PLACES)
        .map(|end| span.start + end)
        .collect()
}

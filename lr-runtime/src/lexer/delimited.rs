//! Tokens such as strings, where they break midway.
//!
//! The DFA tells which those are: some character closes them, and letters do not. `"one \q two"` is
//! read as follows, so that its inside is never taken for code:
//!
//! ```text
//! "one␣    a quote would close it here
//! \q       the DFA dies: this is the fault, and it goes on from before the backslash
//! ␣two"    closed
//! ```

use alloc::vec::Vec;

use super::Lexer;
use crate::lexeme::Delimited;
use crate::{ModeId, Span, TokenId};

/// An opener such as `br#"` has at most this many characters.
const MAX_OPENER: usize = 4;

impl Lexer<'_> {
    pub(super) fn delimited_at(&self, mode: ModeId, start: usize) -> Option<Delimited> {
        let tables = self.tables;
        let mut characters = self.text[start..].char_indices().map(|(at, it)| (start + at, it));
        let mut state = tables.start(mode);
        let (inside, (closer, token)) = characters
            .by_ref()
            .take(MAX_OPENER)
            .map_while(|(at, character)| {
                state = tables.step(state, character)?;
                Some((at + character.len_utf8(), self.closer(state)))
            })
            .find_map(|(end, closer)| Some((end, closer?)))?;
        let closes = |state| self.token_after(state, char::from(closer)) == Some(token);
        let mut found = Delimited {
            token,
            closer,
            fault: None,
            end: self.text.len(),
            is_closed: false,
            places: Vec::new(),
        };
        // The last place at which it could have been closed.
        let mut whole = (inside, state);
        let mut is_first_line = true;
        let mut in_word = false;
        for (at, character) in characters {
            let is_line_end = matches!(character, '\n' | '\r');
            if is_first_line && whole.0 == at && !(in_word && character.is_alphanumeric()) {
                found.places.push(at);
            }
            is_first_line &= !is_line_end;
            in_word = character.is_alphanumeric();
            let end = at + character.len_utf8();
            state = match tables.step(state, character) {
                Some(_) if whole.0 == at && character == char::from(closer) => {
                    return Some(Delimited { end, is_closed: true, ..found });
                }
                Some(next) => next,
                None if is_line_end => return Some(Delimited { end: at, ..found }),
                // In `"\u12"`, the quote is no part of the fault.
                None if character == char::from(closer) => {
                    found.fault.get_or_insert(Span { start: whole.0, end: at });
                    return Some(Delimited { end, is_closed: true, ..found });
                }
                None => {
                    found.fault.get_or_insert(Span { start: whole.0, end });
                    whole.1
                }
            };
            if closes(state) {
                whole = (end, state);
            }
        }
        found.places.extend(Some(whole.0).filter(|&end| is_first_line && end == self.text.len()));
        Some(found)
    }

    /// The character that finishes a token from `state`, where a letter goes on inside it.
    fn closer(&self, state: u32) -> Option<(u8, TokenId)> {
        let inside = self.tables.step(state, 'a')?;
        if self.tables.winner(state).is_some() || self.tables.winner(inside).is_some() {
            return None;
        }
        let mut signs = (0..128).filter(u8::is_ascii_punctuation);
        signs.find_map(|sign| Some((sign, self.token_after(state, char::from(sign))?)))
    }

    fn token_after(&self, state: u32, character: char) -> Option<TokenId> {
        let pattern = self.tables.pattern(self.tables.winner(self.tables.step(state, character)?)?);
        pattern.token.filter(|_| pattern.with.is_none())
    }
}

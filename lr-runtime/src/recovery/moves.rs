//! The moves of a repair, as edits for the user and as lexemes for the machine.

use alloc::string::{String, ToString};
use alloc::vec::Vec;

use crate::error::Quoted;
use crate::lexeme::{Cursor, Lexeme, Lookahead};
use crate::machine::{Machine, Pending};
use crate::{Edit, Expected, Repair, Span, TokenId};

/// A help shows this many bytes of the text before an insertion.
const MAX_BEFORE: usize = 20;

#[derive(Clone, Copy)]
pub(super) enum Move {
    Insert(TokenId),
    Delete(Lookahead),
    Shift(Lookahead),
    /// Shift a broken token, less its `fault`, and with the `closer` that it lacks.
    Mend {
        next: Lookahead,
        fault: Option<Span>,
        closer: Option<u8>,
    },
}

impl Move {
    /// The lexeme of the input that it passes.
    fn passed(self) -> Option<Lookahead> {
        match self {
            Self::Insert(_) => None,
            Self::Delete(next) | Self::Shift(next) | Self::Mend { next, .. } => Some(next),
        }
    }
}

/// Each of `moves`, after the end of the last token before it that has text and is kept, and before
/// the next move that passes input.
fn placed(machine: &Machine, moves: &[Move]) -> Vec<(usize, Move, Option<Move>)> {
    let mut end = machine.window().fold(machine.end, |end, lexeme| lexeme.end_or(end));
    let mut placed = Vec::new();
    for &step in moves {
        placed.push((end, step, None));
        if let Move::Shift(next) | Move::Mend { next, .. } = step {
            end = next.lexeme.end_or(end);
        }
    }
    let mut next = None;
    for (_, step, after) in placed.iter_mut().rev() {
        *after = next;
        next = step.passed().map(|_| *step).or(next);
    }
    placed
}

/// The edits among `moves`, which begin where `machine` stands.
pub(super) fn repair(machine: &Machine, moves: &[Move], text: Option<&str>) -> Repair {
    let named = |token| Expected::new(&machine.tables.names, token);
    let mut edits = Vec::new();
    // The invalid text that the last edit deletes. A run of it is one edit.
    let mut invalid: Option<Span> = None;
    // Edits ascend, so none lies before the end of a deletion.
    let mut deleted = 0;
    for (end, step, next) in placed(machine, moves) {
        let before = invalid.take();
        match (step, next) {
            (Move::Insert(token), Some(Move::Delete(old))) => {
                edits.push(Edit::insertion(named(token), old.lexeme.span.start))
            }
            (Move::Insert(token), _) => edits.push(Edit::insertion(named(token), end.max(deleted))),
            (Move::Delete(Lookahead { lexeme: Lexeme { token, mut span, .. }, .. }), _) => {
                if token == TokenId::INVALID {
                    if let Some(before) = before.filter(|before| before.end == span.start) {
                        span.start = before.start;
                        edits.pop();
                    }
                    invalid = Some(span);
                }
                deleted = span.end;
                edits.push(Edit::deletion(named(token), span, text));
            }
            (Move::Mend { next: Lookahead { lexeme, .. }, fault, closer }, _) => {
                edits.extend(fault.map(|fault| Edit::deletion(named(lexeme.token), fault, text)));
                edits.extend(
                    closer.map(|it| Edit::closing(named(lexeme.token), it, lexeme.span.end)),
                );
            }
            (Move::Shift(_), _) => {}
        }
    }
    let after =
        text.zip(edits.first()).and_then(|(text, first)| last_word(&text[..first.span().start]));
    Repair { edits, after }
}

/// The word or sign that `text` ends in, in quotes.
fn last_word(text: &str) -> Option<String> {
    let is_letter = |character: char| character.is_alphanumeric() || character == '_';
    let mut from_end = text.char_indices().rev().take(MAX_BEFORE);
    let (mut start, last) = from_end.next().filter(|(_, last)| !last.is_whitespace())?;
    let is_alike = |it: char| !it.is_whitespace() && is_letter(it) == is_letter(last);
    start = from_end.take_while(|&(_, it)| is_alike(it)).last().map_or(start, |(at, _)| at);
    Some(Quoted(&text[start..]).to_string())
}

/// What `machine` has to pass for `moves`, which end at `after`.
pub(super) fn pending(machine: &Machine, moves: &[Move], after: Cursor) -> Vec<Pending> {
    let pending = |(end, step, next): (usize, Move, Option<Move>)| match step {
        Move::Insert(token) => {
            // Should it be rejected after all, the input is read on from where it was put.
            let from = next.and_then(Move::passed).map_or(after, |next| next.from);
            Pending::Shift(Lookahead { lexeme: Lexeme::inserted(token, end), from })
        }
        Move::Delete(next) => Pending::Skip(next.lexeme),
        Move::Shift(next) | Move::Mend { next, .. } => Pending::Shift(next),
    };
    placed(machine, moves).into_iter().map(pending).collect()
}

//! The two kinds of recovery that drop what was read: yacc's `error`, and the last resort.

use alloc::vec::Vec;

use super::Recovery;
use crate::TokenId;
use crate::budget::Work;
use crate::event::Sink;
use crate::lexeme::{Cursor, Lexeme, Source};
use crate::machine::{Future, Futures, Machine};
use crate::tables::Action;

/// Before the end of the input, the last resort pops at most this many symbols for one token.
const MAX_POPPED: usize = 32;

/// Pop to `height` states, pass over `skipped`, and read on from `cursor`.
pub(super) struct Dropping {
    height: usize,
    skipped: Vec<Lexeme>,
    cursor: Cursor,
}

impl Dropping {
    pub(super) fn apply(self, machine: &mut Machine, sink: &mut dyn Sink) {
        machine.drop_input(self.height, self.skipped, self.cursor, sink);
    }
}

impl Recovery {
    /// Down to a state that can shift `error`, and on to a token that can follow it, if the input
    /// has one.
    pub(super) fn up_to_error_token(
        &mut self,
        machine: &Machine,
        source: &mut dyn Source,
    ) -> Option<Dropping> {
        let futures = &mut machine.futures(&mut self.budget);
        let (height, after) = error_stack(machine, futures)?;
        if self.dead_ends.contains(&futures.top(after))
            || after.height - 1 > machine.stack.max_depth
        {
            return None;
        }
        let mut skipped = Vec::new();
        let mut cursor = machine.cursor;
        loop {
            let from = cursor;
            let Some((lexeme, None)) = read(source, &mut cursor, futures, after) else {
                return Some(Dropping { height, skipped, cursor: from });
            };
            if lexeme.token == TokenId::END {
                self.dead_ends.push(futures.top(after));
                return None;
            }
            skipped.push(lexeme);
        }
    }

    /// The fewest tokens, and then the fewest symbols, without which two tokens can be read.
    pub(super) fn last_resort(
        &mut self,
        machine: &Machine,
        source: &mut dyn Source,
    ) -> Option<Dropping> {
        let futures = &mut machine.futures(&mut self.budget);
        let mut skipped = Vec::new();
        let mut cursor = machine.cursor;
        loop {
            let from = cursor;
            let Some(lexeme) = source.read(&mut cursor, &mut |_| false) else {
                return Some(Dropping { height: futures.present.height, skipped, cursor: from });
            };
            futures.budget.earn(1);
            let reach = match lexeme.token {
                TokenId::END => usize::MAX,
                _ if futures.budget.overdraft() > 0 => 0,
                _ => MAX_POPPED,
            };
            let mut stack = futures.present;
            for _ in 0..reach {
                if reads_two(source, from, futures, stack) {
                    // Only a conflict that was settled beyond the first token can bring it back to
                    // where it was.
                    let is_stuck = stack == futures.present
                        && skipped.is_empty()
                        && machine.pending.is_empty();
                    return (!is_stuck).then_some(Dropping {
                        height: stack.height,
                        skipped,
                        cursor: from,
                    });
                }
                if stack.height == 1 || futures.budget.overdraft() > 0 {
                    break;
                }
                stack = futures.pop(stack);
            }
            if lexeme.token == TokenId::END {
                return None;
            }
            skipped.push(lexeme);
        }
    }
}

/// The height from which `error` can be shifted, and the stack after it. Only the whole stack may
/// reduce first: lower down, that would pass off the start of something as all of it.
fn error_stack(machine: &Machine, futures: &mut Futures<'_>) -> Option<(usize, Future)> {
    let mut stack = futures.present;
    if let [after, ..] = futures.shift_all(&[stack], TokenId::ERROR)[..] {
        return Some((stack.height, after));
    }
    let shifts = |&state: &_| {
        let tables = &machine.tables.parser;
        match tables.action(state, TokenId::ERROR) {
            Action::Fork(fork) => tables.branches(fork).any(|way| matches!(way, Action::Shift(_))),
            action => matches!(action, Action::Shift(_)),
        }
    };
    let found = machine.states().iter().rposition(shifts);
    futures.budget.charge(Work::Scanning(stack.height - found.unwrap_or(0)));
    let height = found? + 1;
    while stack.height > height {
        stack = futures.pop(stack);
    }
    Some((height, *futures.shift_all(&[stack], TokenId::ERROR).first()?))
}

/// The lexeme at `cursor` as `stack` would read it, and the stack after it if it fits.
fn read(
    source: &mut dyn Source,
    cursor: &mut Cursor,
    futures: &mut Futures<'_>,
    stack: Future,
) -> Option<(Lexeme, Option<Future>)> {
    let start = cursor.offset;
    let lexeme =
        source.read(cursor, &mut |token| !futures.shift_all(&[stack], token).is_empty())?;
    futures.budget.charge(Work::Reading(cursor.offset - start));
    let after = futures.shift_all(&[stack], lexeme.token);
    Some((lexeme, after.first().copied()))
}

fn reads_two(
    source: &mut dyn Source,
    mut cursor: Cursor,
    futures: &mut Futures<'_>,
    stack: Future,
) -> bool {
    let Some((first, Some(after))) = read(source, &mut cursor, futures, stack) else {
        return false;
    };
    first.token == TokenId::END
        || !matches!(read(source, &mut cursor, futures, after), Some((_, None)))
}

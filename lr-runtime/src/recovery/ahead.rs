//! The input after an error, and the stacks to which it could lead.

use alloc::collections::BTreeMap;
use alloc::vec::Vec;

use crate::TokenId;
use crate::budget::{Budget, Work};
use crate::lexeme::{Cursor, Lexeme, Source};
use crate::machine::{Future, Futures, Machine};

crate::ids! {
    /// A place between tokens. The first is that of the error.
    pub(super) struct PlaceId;
}

/// Reads ahead without moving the machine. Edits never change modes or indentation, so each token
/// is read once; only a soft one is read again, since it depends on the stack.
pub(super) struct Ahead<'a> {
    pub(super) futures: Futures<'a>,
    source: &'a mut dyn Source,
    places: Vec<(Cursor, Option<(Lexeme, PlaceId)>)>,
    ids: BTreeMap<Cursor, PlaceId>,
    scratch: Vec<Future>,
}

impl<'a> Ahead<'a> {
    pub(super) fn new(
        machine: &'a Machine,
        source: &'a mut dyn Source,
        budget: &'a mut Budget,
    ) -> Self {
        let places = alloc::vec![(machine.cursor, None)];
        Self {
            futures: machine.futures(budget),
            source,
            places,
            ids: BTreeMap::new(),
            scratch: Vec::new(),
        }
    }

    pub(super) fn cursor(&self, place: PlaceId) -> Cursor {
        self.places[place].0
    }

    /// The lexeme at `place` as a parser with one of `stacks` would read it, and the place after it.
    pub(super) fn read(&mut self, place: PlaceId, stacks: &[Future]) -> Option<(Lexeme, PlaceId)> {
        let (mut cursor, known) = self.places[place];
        if known.is_some() {
            return known;
        }
        let mut is_soft = false;
        let lexeme = self.source.read(&mut cursor, &mut |token| {
            is_soft = true;
            !self.futures.shift_all(stacks, token).is_empty()
        })?;
        self.futures.budget.charge(Work::Reading(cursor.offset - self.cursor(place).offset));
        let next = *self.ids.entry(cursor).or_insert_with(|| {
            self.places.push((cursor, None));
            PlaceId::new(self.places.len() - 1)
        });
        self.places[place].1 = (!is_soft).then_some((lexeme, next));
        Some((lexeme, next))
    }

    /// How many tokens can be shifted from `place` on. If that is `limit` or more, or all of the
    /// input, it is `limit`.
    pub(super) fn run(&mut self, future: Future, mut place: PlaceId, limit: usize) -> usize {
        let mut stacks = alloc::vec![future];
        for count in 0..limit {
            let Some((lexeme, next)) = self.read(place, &stacks) else { return count };
            self.scratch.clear();
            for &stack in &stacks {
                self.futures.shift(stack, lexeme.token, &mut self.scratch);
            }
            self.scratch.sort_unstable();
            self.scratch.dedup();
            core::mem::swap(&mut stacks, &mut self.scratch);
            if stacks.is_empty() {
                return count;
            }
            if lexeme.token == TokenId::END {
                break;
            }
            place = next;
        }
        limit
    }
}

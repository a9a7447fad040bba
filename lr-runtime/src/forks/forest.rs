//! What the ways have done since they parted, shared and packed, and the choice among them.
//!
//! A [`Part`] is a sequence of steps. Where two ways come to the same stack, their parts become
//! *alternatives*: either can stand for the other in all that follows. They begin in the same
//! configuration, so they take the same steps up to some fork, and the earlier way there wins.
//!
//! With `#[fork(reduce)] e "-" e`, the two readings of `1 - 2 - 3` are alternatives of one part:
//!
//! ```text
//! 1  -  2  reduce (way 0)  -  3  reduce          chosen
//! 1  -  2  shift - (way 1)  3  reduce  reduce
//! ```
//!
//! Nothing is compared until one stack is left, since most alternatives die before that.

use alloc::vec::Vec;
use core::cmp::Ordering;

use crate::tables::Action;

crate::ids! {
    pub(super) struct PartId;
    /// A lexeme that some way has read.
    pub(super) struct LexemeId;
}

/// An action of the table, as some way took it.
#[derive(Clone, Copy)]
pub(super) struct Step {
    pub(super) action: Action,
    /// The look-ahead.
    pub(super) lexeme: LexemeId,
    /// Its position among the ways of its cell, and their number. Their parts are consecutive.
    pub(super) way: u32,
    pub(super) ways: u32,
}

#[derive(Clone, Copy)]
pub(super) enum Sequence {
    One(Step),
    /// The first is absent if it lies before the parting.
    Both(Option<PartId>, PartId),
}

#[derive(Clone, Copy)]
struct Part {
    sequence: Sequence,
    alternative: Option<PartId>,
    /// Itself, or the alternative that has been chosen over it.
    chosen: PartId,
}

#[derive(Clone, Default)]
pub(super) struct Forest {
    parts: Vec<Part>,
    has_alternatives: bool,
    /// Scratch for walking it.
    open: Vec<PartId>,
}

impl Forest {
    #[inline]
    pub(super) fn add(&mut self, sequence: Sequence) -> PartId {
        let id = PartId::new(self.parts.len());
        self.parts.push(Part { sequence, alternative: None, chosen: id });
        id
    }

    /// Lets `sequence` stand for `part`, wherever that is used.
    pub(super) fn add_alternative(&mut self, part: PartId, sequence: Sequence) {
        let id = self.add(sequence);
        self.parts[id].alternative = self.parts[part].alternative.replace(id);
        self.has_alternatives = true;
    }

    pub(super) fn len(&self) -> usize {
        self.parts.len()
    }

    pub(super) fn truncate(&mut self, len: usize) {
        self.parts.truncate(len);
        self.has_alternatives &= len > 0;
    }

    pub(super) fn sequence(&self, part: PartId) -> Sequence {
        self.parts[part].sequence
    }

    /// `part`, and then its alternatives.
    fn alternatives(&self, part: PartId) -> impl Iterator<Item = PartId> {
        core::iter::successors(Some(part), |&part| self.parts[part].alternative)
    }

    /// All that `part` and its alternatives are made of.
    pub(super) fn children(&self, part: PartId) -> impl Iterator<Item = PartId> {
        let children = |part| match self.sequence(part) {
            Sequence::One(_) => [None, None],
            Sequence::Both(first, second) => [first, Some(second)],
        };
        self.alternatives(part).flat_map(children).flatten()
    }

    /// Chooses among all alternatives under `root`, from the bottom up. It gives nothing if that
    /// takes more than `steps_left`.
    pub(super) fn choose(&mut self, root: PartId, steps_left: &mut usize) -> Option<()> {
        enum Task {
            Enter(PartId),
            Choose(PartId),
        }
        if !self.has_alternatives {
            return Some(());
        }
        let mut entered = alloc::vec![false; self.parts.len()];
        let mut tasks = alloc::vec![Task::Enter(root)];
        while let Some(task) = tasks.pop() {
            match task {
                Task::Enter(part) if !core::mem::replace(&mut entered[part], true) => {
                    tasks.extend(self.parts[part].alternative.map(|_| Task::Choose(part)));
                    tasks.extend(self.children(part).map(Task::Enter));
                }
                Task::Enter(_) => {}
                Task::Choose(part) => {
                    let mut best = part;
                    for other in self.alternatives(part).skip(1) {
                        if self.compare(other, best, steps_left)? == Ordering::Less {
                            best = other;
                        }
                    }
                    self.parts[part].chosen = best;
                }
            }
        }
        Some(())
    }

    fn chosen(&self, part: PartId) -> Sequence {
        self.sequence(self.parts[part].chosen)
    }

    /// The order of two parts that begin alike, by the first fork at which they differ.
    fn compare(&self, a: PartId, b: PartId, steps_left: &mut usize) -> Option<Ordering> {
        let mut sides = [alloc::vec![a], alloc::vec![b]];
        while let (Some(&a), Some(&b)) = (sides[0].last(), sides[1].last()) {
            *steps_left = steps_left.checked_sub(1)?;
            // The later part is opened first, since the earlier may be what it begins with.
            let (side, first, second) = match (self.chosen(a), self.chosen(b)) {
                (Sequence::One(a), Sequence::One(b)) if a.way != b.way => {
                    return Some(a.way.cmp(&b.way));
                }
                (Sequence::Both(first, second), Sequence::One(_)) => (0, first, second),
                (Sequence::Both(first, second), _) if a > b => (0, first, second),
                (_, Sequence::Both(first, second)) if a != b => (1, first, second),
                _ => {
                    sides[0].pop();
                    sides[1].pop();
                    continue;
                }
            };
            sides[side].pop();
            sides[side].push(second);
            sides[side].extend(first);
        }
        Some(sides[0].len().cmp(&sides[1].len()))
    }

    /// Adds the chosen steps of `root` to `steps`, in order, each with its part.
    pub(super) fn flatten(&mut self, root: PartId, steps: &mut Vec<(PartId, Step)>) {
        let mut next = Some(root);
        while let Some(part) = next.or_else(|| self.open.pop()) {
            next = match self.chosen(part) {
                Sequence::One(step) => {
                    steps.push((part, step));
                    None
                }
                Sequence::Both(None, second) => Some(second),
                Sequence::Both(first, second) => {
                    self.open.push(second);
                    first
                }
            };
        }
    }
}

//! The one table loop: the textbook's LR driver, for any source and any sink.
//!
//! It does not probe, so at an error it may have made reductions that the token at fault did not
//! call for. It then hands over to the [machine](crate::machine), which says what is wrong. A text
//! is simply read again. The user's tokens cannot be, so for them the loop keeps what it takes to
//! put the stack back as it stood after the last shift:
//!
//! ```text
//!                          stack    overwritten
//! after shifting NUM       0 3 7
//! reduce term: NUM         0 3 5    (2, 7)
//! reduce sum: "-" term     0 1      (2, 7) (1, 3)
//! error, and undo          0 3 7
//! ```

use alloc::boxed::Box;
use alloc::vec::Vec;

use crate::event::{Client, Event, Sink, Stop};
use crate::forks::{Next, Progress, Ways};
use crate::lexeme::{Cursor, Lexeme, Lookahead};
use crate::machine::{Checkpoint, Probe};
use crate::tables::{Action, ParserTables};
use crate::{ProductionId, StateId, TokenId};

/// What the loop reads. It is a constant wherever the loop is used.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Input {
    /// A text whose tokens depend on nothing but itself. The sink gets each reduction at once.
    Text,
    /// A text with soft tokens, which depend on the stack. As from the machine, the sink gets the
    /// reductions before a token only once that fits.
    SoftText,
    /// Likewise, the user's tokens, which come only once, and whose guards depend on the actions so far.
    Tokens,
}

/// A stack of states whose depth is kept by its user, in a register.
pub(crate) struct States {
    /// By depth. They never outgrow the limit.
    pub(crate) slots: Vec<StateId>,
    max_depth: usize,
}

impl States {
    pub(crate) fn new(entry: usize, max_depth: usize) -> Self {
        Self { slots: alloc::vec![StateId::new(entry); max_depth.min(31) + 1], max_depth }
    }

    /// Whether there is, or can be, a slot at `depth`, which is at most one above the last.
    #[inline(always)]
    pub(crate) fn has_room(&mut self, depth: usize) -> bool {
        depth < self.slots.len() || self.grow()
    }

    #[cold]
    fn grow(&mut self) -> bool {
        let before = self.slots.len();
        let after = (2 * before).min(self.max_depth.saturating_add(1));
        self.slots.resize(after, StateId::default());
        after > before
    }

    /// Puts `state` at `depth` if there is room, and gives what was there.
    #[inline(always)]
    fn replace(&mut self, depth: usize, state: StateId) -> Option<StateId> {
        match self.slots.get_mut(depth) {
            Some(slot) => Some(core::mem::replace(slot, state)),
            None => self.grow().then(|| core::mem::replace(&mut self.slots[depth], state)),
        }
    }
}

/// A parse on the table loop.
pub(crate) struct TableLoop {
    states: States,
    cursor: Cursor,
    probe: Probe,
    /// If the grammar has forks, which only a text may have here.
    ways: Option<Box<dyn Ways>>,
    /// The reductions that the sink has yet to get.
    held: Vec<ProductionId>,
    /// For [`Input::Tokens`]: the depth at the last shift, each slot that has been written since
    /// with what it held, and the lexeme that has been read since.
    shifted_depth: usize,
    overwritten: Vec<(usize, StateId)>,
    next: Option<Lookahead>,
}

impl TableLoop {
    pub(crate) fn new(entry: usize, max_depth: usize, ways: Option<Box<dyn Ways>>) -> Self {
        Self {
            states: States::new(entry, max_depth),
            cursor: Cursor::default(),
            probe: Probe::default(),
            ways,
            held: Vec::new(),
            shifted_depth: 0,
            overwritten: Vec::new(),
            next: None,
        }
    }

    /// Parses all of the input. It gives nothing if that is no sentence, or if the sink halts.
    /// Being inlined makes `tables` and `input` constants.
    #[inline(always)]
    pub(crate) fn run(
        &mut self,
        tables: &'static ParserTables,
        input: Input,
        client: &mut impl Client,
    ) -> Option<()> {
        let mut depth = 0;
        let mut state = self.states.slots[0];
        'tokens: loop {
            let mut next = match input {
                Input::Text => Some(self.read(tables, input, depth, client)?),
                Input::SoftText | Input::Tokens => None,
            };
            state = loop {
                // Forced reductions come before the next token, since a guard may depend on them.
                if next.is_none() && tables.forced(state).is_none() {
                    self.release(input, client)?;
                    next = Some(self.read(tables, input, depth, client)?);
                }
                let token = next.map_or(TokenId::END, |lexeme| lexeme.token);
                let production = match tables.action(state, token) {
                    Action::Shift(target) => break target,
                    Action::Reduce(production) => production,
                    Action::Accept => break 'tokens,
                    Action::Fork(_) if tables.has_forks() => {
                        match self.follow_ways(depth, next?, client)? {
                            Some(decided) => {
                                depth = decided;
                                state = self.states.slots[depth];
                                continue 'tokens;
                            }
                            None => break 'tokens,
                        }
                    }
                    Action::Error | Action::Peek(_) | Action::Fork(_) => return None,
                };
                let reduction = tables.reduction(production);
                if input == Input::Text {
                    client.reduce(production);
                    if client.halted() {
                        return None;
                    }
                } else {
                    self.held.push(production);
                }
                depth -= reduction.length;
                state = tables.goto(self.states.slots[depth], reduction.rule);
                depth += 1;
                let before = self.states.replace(depth, state)?;
                if input == Input::Tokens {
                    self.overwritten.push((depth, before));
                }
            };
            depth += 1;
            self.states.replace(depth, state)?;
            self.release(input, client)?;
            client.shift(next?);
            if input == Input::Tokens {
                self.shifted_depth = depth;
                self.overwritten.clear();
                self.next = None;
            }
        }
        self.release(input, client)?;
        client.event(Event::Accept);
        Some(())
    }

    /// Gives the sink the reductions that were held back, and fails if it halts.
    #[inline(always)]
    fn release(&mut self, input: Input, sink: &mut impl Sink) -> Option<()> {
        if input == Input::Text || self.held.is_empty() {
            Some(())
        } else {
            self.release_held(sink)
        }
    }

    #[inline]
    fn release_held(&mut self, sink: &mut impl Sink) -> Option<()> {
        for &production in &self.held {
            sink.reduce(production);
            if sink.halted() {
                return None;
            }
        }
        self.held.clear();
        Some(())
    }

    /// From a fork before `lexeme`, parses on until one way is left. Gives the depth of its stack,
    /// or within that nothing if it has accepted.
    #[inline(never)]
    fn follow_ways(
        &mut self,
        depth: usize,
        lexeme: Lexeme,
        client: &mut impl Client,
    ) -> Option<Option<usize>> {
        let ways = self.ways.as_mut()?;
        let real = &self.states.slots[..=depth];
        // No error is described from here, so it does not matter where the lexeme was read.
        let first = Next::Given(Lookahead { lexeme, from: self.cursor });
        let mut progress = ways.step(real, first, &mut self.cursor);
        while let Progress::Parted(_) = progress {
            let next = Next::Read(&mut |cursor, fits| client.read(cursor, fits));
            progress = ways.step(real, next, &mut self.cursor);
        }
        let goes_on = matches!(progress, Progress::Decided);
        if !goes_on && !matches!(progress, Progress::Stopped(Stop::Accepted)) {
            return None;
        }
        self.release_held(client)?;
        let decision = self.ways.as_mut()?.decision();
        for event in decision.events.drain(..) {
            match event {
                Event::Shift(lexeme) => client.shift(lexeme),
                Event::Reduce(production) => client.reduce(production),
                other => client.event(other),
            }
            if client.halted() {
                return None;
            }
        }
        let mut depth = decision.stack.kept - 1;
        for &state in &decision.stack.above {
            depth += 1;
            self.states.replace(depth, state)?;
        }
        Some(goes_on.then_some(depth))
    }

    #[inline(always)]
    fn read(
        &mut self,
        tables: &'static ParserTables,
        input: Input,
        depth: usize,
        client: &mut impl Client,
    ) -> Option<Lexeme> {
        match input {
            Input::Text => client.read(&mut self.cursor, &mut |_| true),
            Input::SoftText => {
                let Self { states, cursor, probe, ways, .. } = self;
                client.read(cursor, &mut |token| {
                    let stack = &states.slots[..=depth];
                    probe.fits(tables, stack, states.max_depth, ways, token)
                })
            }
            Input::Tokens => {
                let from = self.cursor;
                let lexeme = client.read(&mut self.cursor, &mut |_| true)?;
                self.next = Some(Lookahead { lexeme, from });
                Some(lexeme)
            }
        }
    }

    /// After [`Input::Tokens`] has failed: the parse as it stood after the last shift.
    pub(crate) fn undo(self) -> Checkpoint {
        let mut states = self.states.slots;
        for &(depth, state) in self.overwritten.iter().rev() {
            states[depth] = state;
        }
        states.truncate(self.shifted_depth + 1);
        Checkpoint { states, next: self.next, cursor: self.cursor }
    }
}

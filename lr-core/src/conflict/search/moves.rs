//! What the two parsers can do next, and what each move costs.

use std::rc::Rc;

use super::{Candidate, Configuration, Goal, Move, Search, Turn};
use crate::{Analysis, ProductionId, StateId, Symbol, TokenId};

// The costs of moves. They make the search finish what is open before it opens anything new.
const UNIT_REDUCTION: u32 = 1;
const REDUCTION: u32 = 2;
const EMPTY_REDUCTION: u32 = 6;
const SHIFT: u32 = 4;
const OPENING: u32 = 10;
pub(super) const LEFT_SYMBOL: u32 = 3;
const REPEATED_STATE: u32 = 12;

/// Which shifts are tried.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Shifts {
    /// Those that begin a new production on some side.
    Opening,
    Continuing,
}

impl Search<'_> {
    pub(super) fn expand(&mut self, at: usize) {
        let now = Rc::clone(&self.nodes[at].configuration);
        let cost = self.nodes[at].cost;
        let (side, Analysis { automaton, table, .. }) = match now.turn {
            Turn::Reducing(side, production) => return self.reduce(at, side, production),
            Turn::Opening => return self.shift(at, Shifts::Opening),
            Turn::From(side) => (side, self.shared.analysis),
        };
        for side in side..2 {
            // The first parser makes no more moves, so the second's are in vain if that is stuck.
            if side == 1
                && self.goal == Goal::TakeToken
                && !table.states[now.top(0)].takes(self.token)
            {
                return;
            }
            let may_reduce =
                now.candidates.is_none_or(|candidates| candidates[side] != Candidate::Shift);
            if side == 1 && now.second_waits {
                let production = now.candidates.and_then(|candidates| candidates[1].production());
                let turn = Turn::Reducing(1, production.expect("a reduction to wait for"));
                return self.add(
                    Configuration { turn, second_waits: false, ..(*now).clone() },
                    at,
                    Move::Wait,
                    cost,
                );
            }
            let reductions = &automaton.states[table.sources[now.top(side)]].reductions;
            for reduction in reductions {
                if may_reduce
                    && (now.candidates.is_none() || reduction.lookahead.contains(self.token))
                {
                    self.reduce(at, side, reduction.production);
                }
            }
        }
        self.shift(at, Shifts::Continuing);
        if now.candidates.is_none() {
            self.add(
                Configuration { turn: Turn::Opening, ..(*now).clone() },
                at,
                Move::Wait,
                cost + OPENING,
            );
        }
    }

    fn reduce(&mut self, at: usize, side: usize, id: ProductionId) {
        let now = Rc::clone(&self.nodes[at].configuration);
        let cost = self.nodes[at].cost;
        let Analysis { grammar, table, .. } = self.shared.analysis;
        let production = &grammar.productions[id];
        let Some(kept) = now.stacks[side].len().checked_sub(production.symbols.len()) else {
            for &state in now.floor.iter().rev() {
                let stacks = [0, 1].map(|side| [&[state], &now.stacks[side][..]].concat());
                let floor = Rc::clone(&self.shared.predecessors[state]);
                let turn = Turn::Reducing(side, id);
                let repeated = if now.stacks[side].contains(&state) { REPEATED_STATE } else { 0 };
                self.add(
                    Configuration { floor, stacks, turn, ..*now },
                    at,
                    Move::Prepend(state),
                    cost + LEFT_SYMBOL + repeated,
                );
            }
            return;
        };
        let uncovered = if kept == 0 { &now.floor[..] } else { &now.stacks[side][kept - 1..kept] };
        let mut gotos = Vec::new();
        for &state in uncovered {
            if let Some(target) = table.states[state].goto(production.rule) {
                gotos.push((target, state));
            }
        }
        gotos.sort();
        self.made += gotos.len() / 16;
        let price =
            [EMPTY_REDUCTION, UNIT_REDUCTION].get(production.symbols.len()).unwrap_or(&REDUCTION);
        for same in gotos.chunk_by(|a, b| a.0 == b.0).rev() {
            let mut next = Configuration { turn: Turn::From(side), ..(*now).clone() };
            next.stacks[side].truncate(kept);
            next.stacks[side].push(same[0].0);
            if same.len() < gotos.len() {
                next.floor = same.iter().map(|&(_, state)| state).collect();
            }
            self.add(next, at, Move::Reduce(side, id), cost + price);
        }
    }

    fn shift(&mut self, at: usize, shifts: Shifts) {
        let now = Rc::clone(&self.nodes[at].configuration);
        let cost = self.nodes[at].cost;
        let tops = [0, 1].map(|side| &self.shared.analysis.table.states[now.top(side)]);
        let taken = Configuration { turn: Turn::From(0), candidates: None, ..(*now).clone() };
        let symbols: Vec<Symbol> = match now.candidates {
            // Nothing follows the end, so two parsers that can both accept are equal already.
            Some(_)
                if self.token == TokenId::END
                    && self.goal == Goal::TakeToken
                    && tops[0].accepts
                    && tops[1].accepts =>
            {
                return self.add(taken, at, Move::Wait, cost);
            }
            Some(_) => vec![Symbol::Token(self.token)],
            None => tops[usize::from(tops[1].shifts.len() < tops[0].shifts.len())]
                .transitions()
                .map(|(symbol, _)| symbol)
                .collect(),
        };
        self.made += symbols.len() / 16;
        for &symbol in symbols.iter().rev() {
            let (Some(first), Some(second)) =
                (tops[0].successor(symbol), tops[1].successor(symbol))
            else {
                continue;
            };
            let opens = [self.shared.opens[first], self.shared.opens[second]];
            let kind = if opens == [None, None] { Shifts::Continuing } else { Shifts::Opening };
            if now.candidates.is_none() && kind != shifts {
                continue;
            }
            let price = |side: usize| opens[side].map_or(0, |rest| SHIFT * (1 + rest));
            // If both open the same thing, shifting its rule would nearly always do as well.
            let price = (price(0) + price(1)) * if first == second { 3 } else { 1 };
            // The conflict's token must be taken, so a price on it would only put that off.
            let price = if now.candidates.is_some() { 0 } else { price };
            let mut next = taken.clone();
            next.stacks[0].push(first);
            next.stacks[1].push(second);
            self.add(next, at, Move::Shift(symbol), cost + SHIFT + price);
        }
    }
}

impl Configuration {
    fn top(&self, side: usize) -> StateId {
        self.stacks[side][self.stacks[side].len() - 1]
    }
}

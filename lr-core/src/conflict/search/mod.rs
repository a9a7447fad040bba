//! Two parsers that took different candidates of a conflict, run side by side.
//!
//! As in Isradisaikul and Myers (2015), the search starts at the conflict and grows outwards,
//! and shifts rules as well as tokens. Here each parser is a stack of states and not of items, so
//! closure costs no steps. What lies under the stacks is left open until a reduction reaches it.
//! Once the stacks are equal, one string of symbols has been read in two ways.

mod moves;

use std::cmp::Reverse;
use std::collections::BinaryHeap;
use std::rc::Rc;

use rustc_hash::FxHashSet;

use super::derivation::{Step, Trail};
use super::groups::Site;
use crate::automaton::{Prefixes, predecessors};
use crate::settle::Candidate;
use crate::{Analysis, ProductionId, StateId, Symbol, TokenId};
use moves::LEFT_SYMBOL;

/// For each state in which the stacks still differ. It is an estimate, and so is not summed.
const DIFFERENCE: u32 = 4;

/// When the search has found what it is for.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Goal {
    /// The stacks are equal.
    Unify,
    /// Both have taken the conflict's token.
    TakeToken,
}

/// What may be done next. Moves are made in this order, so that each result is reached once.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
enum Turn {
    /// This parser must reduce by this production.
    Reducing(usize, ProductionId),
    /// This parser may reduce, and so may the later one.
    From(usize),
    /// A symbol is shifted that begins a new production on some side.
    Opening,
}

#[derive(Clone, PartialEq, Eq, Hash)]
struct Configuration {
    /// The states that can lie under both stacks.
    floor: Rc<[StateId]>,
    stacks: [Vec<StateId>; 2],
    turn: Turn,
    /// The candidates, until the conflict's token is shifted.
    candidates: Option<[Candidate; 2]>,
    /// Whether the second parser has yet to make its candidate's reduction.
    second_waits: bool,
}

#[derive(Clone, Copy)]
enum Move {
    Start(Site),
    Prepend(StateId),
    Reduce(usize, ProductionId),
    Shift(Symbol),
    Wait,
}

struct Node {
    configuration: Rc<Configuration>,
    cost: u32,
    parent: usize,
    arrival: Move,
}

/// What all searches in one table share.
pub(super) struct Searcher<'a> {
    analysis: &'a Analysis<'a>,
    pub(super) prefixes: Prefixes,
    predecessors: Vec<Rc<[StateId]>>,
    /// For each state that only begins productions, the fewest symbols that one still needs.
    opens: Vec<Option<u32>>,
}

impl<'a> Searcher<'a> {
    pub(super) fn new(analysis: &'a Analysis<'a>) -> Self {
        let items = &analysis.automaton.items;
        let states = &analysis.table.states;
        let mut opens = Vec::new();
        for state in states {
            let mut fewest = u32::MAX;
            let mut only_begins = true;
            for &item in &state.kernel {
                fewest = fewest.min(items.rest(analysis.grammar, item).len() as u32);
                only_begins &= items.dot(item) == 1;
            }
            opens.push(only_begins.then_some(fewest));
        }
        let predecessors =
            predecessors(states).iter().map(|states| Rc::from(&states[..])).collect();
        Self { analysis, prefixes: Prefixes::new(analysis.grammar, states), predecessors, opens }
    }

    /// Searches from all `sites` at once. Each configuration that is made takes one of `steps`.
    pub(super) fn run(
        &self,
        sites: &[Site],
        token: TokenId,
        goal: Goal,
        steps: &mut usize,
    ) -> Option<(Site, [Trail; 2])> {
        let mut search = Search {
            shared: self,
            token,
            goal,
            nodes: Vec::new(),
            queue: BinaryHeap::new(),
            seen: FxHashSet::default(),
            made: 0,
        };
        for &site in sites {
            let (turn, second_waits) = match site.candidates {
                [Candidate::Reduce(first), second] => {
                    (Turn::Reducing(0, first), second != Candidate::Shift)
                }
                [Candidate::Shift, Candidate::Reduce(second)] => (Turn::Reducing(1, second), false),
                [Candidate::Shift, Candidate::Shift] => (Turn::From(2), false),
            };
            let floor = Rc::clone(&self.predecessors[site.state]);
            let stack = vec![site.state];
            let start = Configuration {
                floor,
                stacks: [stack.clone(), stack],
                turn,
                candidates: Some(site.candidates),
                second_waits,
            };
            search.add(start, 0, Move::Start(site), 0);
        }
        let mut found = None;
        while let Some(Reverse((_, Reverse(at)))) =
            search.queue.pop().filter(|_| search.made < *steps)
        {
            let Configuration { stacks, turn, candidates, second_waits, .. } =
                &*search.nodes[at].configuration;
            let arrived = match goal {
                Goal::Unify => {
                    matches!(turn, Turn::From(_)) && !second_waits && stacks[0] == stacks[1]
                }
                Goal::TakeToken => candidates.is_none(),
            };
            if arrived {
                found = Some(search.trails(at));
                break;
            }
            search.expand(at);
        }
        *steps = steps.saturating_sub(search.made);
        found
    }
}

struct Search<'a> {
    shared: &'a Searcher<'a>,
    token: TokenId,
    goal: Goal,
    nodes: Vec<Node>,
    /// Among equal estimates the newest is first, which follows one promising line to its end.
    queue: BinaryHeap<Reverse<(u32, Reverse<usize>)>>,
    seen: FxHashSet<Rc<Configuration>>,
    made: usize,
}

impl Search<'_> {
    fn add(&mut self, configuration: Configuration, parent: usize, arrival: Move, cost: u32) {
        let first = &configuration.stacks[0][..];
        let second = &configuration.stacks[1][..];
        let mut common = 0;
        while common < first.len() && common < second.len() && first[common] == second[common] {
            common += 1;
        }
        let estimate = match self.goal {
            Goal::Unify => DIFFERENCE * (first.len() + second.len() - 2 * common) as u32,
            // Such an example is shown from the start of the input, so that should be near.
            Goal::TakeToken => configuration
                .floor
                .first()
                .map_or(0, |&state| LEFT_SYMBOL * self.shared.prefixes.length(state)),
        };
        // Long stacks cost more to copy, so that steps bound time and memory too.
        self.made += 1 + (first.len() + second.len()) / 32;
        let configuration = Rc::new(configuration);
        if self.seen.insert(Rc::clone(&configuration)) {
            self.queue.push(Reverse((cost + estimate, Reverse(self.nodes.len()))));
            self.nodes.push(Node { configuration, cost, parent, arrival });
        }
    }

    /// The moves that led to a node, as each parser made them.
    fn trails(&self, end: usize) -> (Site, [Trail; 2]) {
        let mut at = end;
        let mut context = Vec::new();
        let mut steps = [Vec::new(), Vec::new()];
        let site = loop {
            match self.nodes[at].arrival {
                Move::Start(site) => break site,
                Move::Prepend(state) => context.push(state),
                Move::Reduce(side, production) => steps[side].push(Step::Reduce(production)),
                Move::Shift(symbol) => {
                    steps[0].push(Step::Shift(symbol));
                    steps[1].push(Step::Shift(symbol));
                }
                Move::Wait => {}
            }
            at = self.nodes[at].parent;
        };
        context.push(site.state);
        let end = &self.nodes[end].configuration;
        let trail = |side: usize| {
            let mut steps = steps[side].clone();
            steps.reverse();
            Trail {
                floor: end.floor.first().copied(),
                context: context.clone(),
                steps,
                stack: end.stacks[side].clone(),
            }
        };
        (site, [0, 1].map(trail))
    }
}

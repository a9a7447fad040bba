//! Derivations that show a conflict.

use std::cmp::Reverse;
use std::collections::BinaryHeap;

use rustc_hash::FxHashMap;

use crate::automaton::{Prefixes, State};
use crate::grammar::{Grammar, ItemId, START};
use crate::{Analysis, ProductionId, StateId, Symbol};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Step {
    /// A leaf, which may be a rule.
    Shift(Symbol),
    Reduce(ProductionId),
}

impl Step {
    fn children(self, grammar: &Grammar) -> usize {
        match self {
            Self::Shift(_) => 0,
            Self::Reduce(production) => grammar.productions[production].symbols.len(),
        }
    }
}

/// A tree, as the steps by which a parser builds it. Being flat, it can be of any depth.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Derivation {
    pub steps: Vec<Step>,
    /// How many steps come before the point of conflict.
    pub dot: usize,
}

/// What one parser of a search did.
pub(super) struct Trail {
    /// The state under `context` and `stack`, unless they begin with a start state.
    pub(super) floor: Option<StateId>,
    /// The stack at the conflict.
    pub(super) context: Vec<StateId>,
    pub(super) steps: Vec<Step>,
    /// The stack after `steps`.
    pub(super) stack: Vec<StateId>,
}

impl Derivation {
    /// Builds a value for each subtree from those of its children, and gives that of the root.
    /// `build` is also told the position of the step.
    pub fn fold<T>(&self, grammar: &Grammar, mut build: impl FnMut(usize, Step, Vec<T>) -> T) -> T {
        let mut stack = Vec::new();
        for (at, &step) in self.steps.iter().enumerate() {
            let children = stack.split_off(stack.len() - step.children(grammar));
            stack.push(build(at, step, children));
        }
        stack.pop().expect("a root")
    }

    /// The leaves before the point of conflict, and those after it.
    pub fn leaves(&self) -> [Vec<Symbol>; 2] {
        let mut leaves = [Vec::new(), Vec::new()];
        for (at, &step) in self.steps.iter().enumerate() {
            if let Step::Shift(symbol) = step {
                leaves[usize::from(at >= self.dot)].push(symbol);
            }
        }
        leaves
    }

    /// For each step, the position at which its subtree begins.
    pub(super) fn beginnings(&self, grammar: &Grammar) -> Vec<usize> {
        let mut beginnings: Vec<usize> = Vec::new();
        for (at, &step) in self.steps.iter().enumerate() {
            let mut beginning = at;
            for _ in 0..step.children(grammar) {
                beginning = beginnings[beginning - 1];
            }
            beginnings.push(beginning);
        }
        beginnings
    }

    /// A whole sentential form: a shortest way to `trail`, the trail, and a shortest way to the end.
    pub(super) fn whole(analysis: &Analysis<'_>, prefixes: &Prefixes, trail: &Trail) -> Self {
        let mut stack = trail.floor.map_or(Vec::new(), |floor| prefixes.states(floor));
        let below = stack.len();
        let mut steps = Vec::new();
        stack.extend_from_slice(&trail.context);
        for &state in &stack {
            if let Some(symbol) = analysis.accessing_symbol(state) {
                steps.push(Step::Shift(symbol));
            }
        }
        let dot = steps.len();
        steps.extend_from_slice(&trail.steps);
        stack.truncate(below);
        stack.extend_from_slice(&trail.stack);
        for &item in &shortest_finish(analysis, &analysis.table.states, &stack) {
            let items = &analysis.automaton.items;
            for &symbol in items.rest(analysis.grammar, item) {
                steps.push(Step::Shift(symbol));
            }
            steps.push(Step::Reduce(items.production(item)));
        }
        Self { steps, dot }
    }

    /// The smallest subtrees in which two trails that end on one stack differ.
    pub(super) fn unified(
        analysis: &Analysis<'_>,
        prefixes: &Prefixes,
        trails: &[Trail; 2],
    ) -> [Self; 2] {
        let wholes = [0, 1].map(|side| Self::whole(analysis, prefixes, &trails[side]));
        let beginnings = [0, 1].map(|side| wholes[side].beginnings(analysis.grammar));
        let dot = wholes[0].dot;
        // From the last step of each trail on, the two are the same.
        let root = |side: usize, later: usize| dot + trails[side].steps.len() - 1 + later;
        let beginning = |side: usize, later: usize| beginnings[side][root(side, later)];
        // At the latest, the start rule holds everything.
        let mut later = 0;
        while beginning(0, later) != beginning(1, later) || beginning(0, later) > dot {
            later += 1;
        }
        let from = beginning(0, later);
        [0, 1].map(|side| Self {
            steps: wholes[side].steps[from..root(side, later) + 1].to_vec(),
            dot: dot - from,
        })
    }
}

/// The items to finish, innermost first, so that `stack` is accepted after the fewest symbols.
pub(super) fn shortest_finish(
    analysis: &Analysis<'_>,
    states: &[State],
    stack: &[StateId],
) -> Vec<ItemId> {
    let grammar = analysis.grammar;
    let items = &analysis.automaton.items;
    // A place is a state on top of so many states of `stack`; none is the accepted input.
    type Place = Option<(usize, StateId)>;
    let start: Place = Some((stack.len() - 1, stack[stack.len() - 1]));
    let mut arrivals: FxHashMap<Place, (Place, ItemId)> = FxHashMap::default();
    let mut queue = BinaryHeap::new();
    queue.push(Reverse((0, start, start, ItemId::default())));
    while let Some(Reverse((cost, place, from, item))) = queue.pop() {
        if arrivals.contains_key(&place) {
            continue;
        }
        arrivals.insert(place, (from, item));
        let Some((height, top)) = place else { break };
        for &item in &states[top].kernel {
            let rule = grammar.productions[items.production(item)].rule;
            let next = (rule != START).then(|| {
                let below = height - items.dot(item);
                (below + 1, states[stack[below]].goto(rule).expect("a goto for each item"))
            });
            queue.push(Reverse((cost + items.rest(grammar, item).len(), next, place, item)));
        }
    }
    let mut finished = Vec::new();
    let mut place = None;
    while place != start {
        finished.push(arrivals[&place].1);
        place = arrivals[&place].0;
    }
    finished.reverse();
    finished
}

//! How look-aheads flow from the kernel of an LR(0) state to the kernels of its successors.
//! Canonical LR(1) follows all of this flow, and IELR(1) only the part that matters.
//!
//! Take the kernel `S → a • A`, with `A → B c | B`. The goto on `B` is always followed by `c`. By way
//! of `A → B`, it is also followed by whatever look-ahead the kernel item has.

use super::lalr::{GotoId, Gotos, read_sets};
use super::{Automaton, State};
use crate::digraph::Relation;
use crate::grammar::{Grammar, ItemId, START, Sets};
use crate::{BitSet, StateId, TokenSet, digraph, with_ids};

/// Positions in the kernel of one state.
pub(super) type KernelSet = BitSet<usize>;

/// Where an item gets its look-ahead.
pub(super) enum Inflow {
    /// It is the kernel item at this position.
    Kernel(usize),
    /// Closure added it for this goto.
    Closure(GotoId),
}

pub(super) struct Flow<'a> {
    grammar: &'a Grammar,
    lr0: &'a Automaton,
    gotos: Gotos,
    /// The tokens that follow each goto however its state was reached.
    pub(super) always_follows: Vec<TokenSet>,
    /// The kernel items whose look-aheads follow each goto too.
    pub(super) follow_kernel_items: Vec<KernelSet>,
}

impl<'a> Flow<'a> {
    pub(super) fn new(grammar: &'a Grammar, sets: &Sets, lr0: &'a Automaton) -> Self {
        let items = &lr0.items;
        let states: &[State] = &lr0.states;
        let endings = sets.endings(grammar);
        let gotos = Gotos::new(states);
        let read = read_sets(grammar, sets, states);
        let mut always_follows = Vec::new();
        let mut follow_kernel_items = Vec::new();
        let mut internal = Relation::new(gotos.count);
        for (id, state) in with_ids(states) {
            for &(rule, target) in &state.gotos {
                for &inner in &endings[rule] {
                    internal.add(gotos.id(states, id, inner).index(), always_follows.len());
                }
                always_follows.push(read[target].clone());
                follow_kernel_items.push(KernelSet::new(state.kernel.len()));
            }
            for (position, &item) in state.kernel.iter().enumerate() {
                if let Some(rule) = sets.ending(items.rest(grammar, item)) {
                    follow_kernel_items[gotos.id(states, id, rule)].insert(position);
                }
            }
        }
        digraph::close(&mut always_follows, &internal);
        digraph::close(&mut follow_kernel_items, &internal);
        Self { grammar, lr0, gotos, always_follows, follow_kernel_items }
    }

    /// Where `item` of `state` gets its look-ahead.
    pub(super) fn inflow(&self, state: StateId, item: ItemId) -> Inflow {
        let rule = self.grammar.productions[self.lr0.items.production(item)].rule;
        if self.lr0.items.dot(item) == 0 && rule != START {
            return Inflow::Closure(self.gotos.id(&self.lr0.states, state, rule));
        }
        Inflow::Kernel(
            self.lr0.states[state].kernel.binary_search(&item).expect("an item of the state"),
        )
    }

    /// The look-ahead of `item` in `state`, if its kernel has those of `kernel`. A kernel that is
    /// left out has none.
    pub(super) fn lookahead(&self, state: StateId, kernel: &[TokenSet], item: ItemId) -> TokenSet {
        match self.inflow(state, item) {
            Inflow::Kernel(_) if kernel.is_empty() => self.grammar.no_tokens(),
            Inflow::Kernel(position) => kernel[position].clone(),
            Inflow::Closure(goto) => {
                let mut tokens = self.always_follows[goto].clone();
                if !kernel.is_empty() {
                    for position in self.follow_kernel_items[goto].iter() {
                        tokens.union(&kernel[position]);
                    }
                }
                tokens
            }
        }
    }
}

//! How far a configuration seems to be from the goal.
//!
//! Stacks become equal once the productions in which they differ are finished. After `e "[" •`, that
//! takes two symbols and a reduction, and after `e "[" e •` only one. So the estimate falls along a
//! production faster than the cost rises, and the search goes to its end before it looks elsewhere.

use super::moves::{LEFT_SYMBOL, REDUCTION, SHIFT};
use super::{Configuration, Goal, Search, Searcher, Turn};
use crate::automaton::State;
use crate::conflict::groups::Site;
use crate::{Analysis, StateId, Symbol, TokenId};

/// For each symbol that one parser still needs. A shift serves both, and costs less than twice this.
const MISSING_SYMBOL: u32 = 3;

/// What a state has under way.
pub(super) struct Outlook {
    /// The symbols behind the dot in the item that has come furthest.
    done: usize,
    /// The fewest symbols after the dot of such an item.
    missing: u32,
    /// Whether each item has just its first symbol behind it.
    pub(super) only_begins: bool,
    /// Whether each item has just begun to extend its own rule, as in `e: e "+" • e`.
    only_extends: bool,
}

impl Outlook {
    pub(super) fn new(analysis: &Analysis<'_>, state: &State) -> Self {
        let items = &analysis.automaton.items;
        let mut outlook =
            Self { done: 0, missing: u32::MAX, only_begins: true, only_extends: true };
        for &item in &state.kernel {
            let production = &analysis.grammar.productions[items.production(item)];
            let done = items.dot(item);
            let missing = (production.symbols.len() - done) as u32;
            if done > outlook.done || (done == outlook.done && missing < outlook.missing) {
                outlook.done = done;
                outlook.missing = missing;
            }
            outlook.only_begins &= done == 1;
            outlook.only_extends &=
                done == 2 && production.symbols[0] == Symbol::Rule(production.rule);
        }
        outlook
    }

    /// Whether a shift that leads the parsers to these two states begins something new.
    pub(super) fn opens_with(&self, other: &Self) -> bool {
        self.only_begins || other.only_begins || (self.only_extends && other.only_extends)
    }
}

impl Searcher<'_> {
    /// The estimate for as long as `token` is not shifted. It is about what the shift will make it,
    /// so that the first context in which both parsers take the token is followed further.
    pub(super) fn estimate_before(&self, sites: &[Site], token: TokenId) -> u32 {
        let shifted =
            sites.first().and_then(|it| self.analysis.table.states[it.state].shift(token));
        let missing = shifted.map_or(1, |state| self.outlooks[state].missing);
        SHIFT + 2 * (MISSING_SYMBOL * missing + 2 * REDUCTION)
    }

    /// What it takes to finish the productions of `stack` that reach above `common` states.
    fn finishing(&self, stack: &[StateId], common: usize) -> u32 {
        let mut estimate = 0;
        let mut height = stack.len();
        while height > common {
            let Outlook { done, missing, .. } = self.outlooks[stack[height - 1]];
            // Below the top, the next symbol is the one that is being finished above.
            let missing = if height < stack.len() && missing > 0 { missing - 1 } else { missing };
            estimate += MISSING_SYMBOL * missing + REDUCTION;
            height = height.saturating_sub(done.max(1));
        }
        estimate
    }
}

impl Search<'_> {
    pub(super) fn estimate(&self, configuration: &Configuration) -> u32 {
        let Configuration { floor, stacks: [first, second], turn, candidates, .. } = configuration;
        if self.goal != Goal::Unify {
            // Such an example is shown from the start of the input, so that should be near.
            return floor.first().map_or(0, |&it| LEFT_SYMBOL * self.shared.prefixes.length(it));
        }
        if self.has_arrived(configuration) {
            return 0;
        }
        let mut estimate = 0;
        if let Turn::Reducing(side, id) = *turn {
            let length = self.shared.analysis.grammar.productions[id].symbols.len();
            estimate +=
                LEFT_SYMBOL * length.saturating_sub(configuration.stacks[side].len()) as u32;
        }
        if candidates.is_some() {
            return estimate + self.estimate_before;
        }
        let mut common = 0;
        while common < first.len() && common < second.len() && first[common] == second[common] {
            common += 1;
        }
        estimate + self.shared.finishing(first, common) + self.shared.finishing(second, common)
    }
}

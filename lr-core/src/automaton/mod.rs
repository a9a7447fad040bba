//! The one kind of automaton that every algorithm builds.

mod annotations;
mod canonical;
mod flow;
mod ielr;
mod inadequacy;
mod lalr;
mod lr0;
mod moves;
mod walks;

pub(crate) use lalr::Gotos;
pub(crate) use walks::prune;
pub use walks::{Prefixes, predecessors};

use crate::grammar::{Grammar, ItemId, Items, Sets};
use crate::{
    Algorithm, Options, ProductionId, RuleId, StateId, Symbol, TokenId, TokenSet, TooLarge,
};

/// The item sets of a grammar. The `n`th entry point starts in state `n`.
#[derive(Clone, Debug)]
pub struct Automaton {
    pub items: Items,
    pub states: Vec<State>,
}

/// An item set, with what can be done in it. All lists are sorted.
#[derive(Clone, Debug, Default)]
pub struct State {
    pub kernel: Vec<ItemId>,
    pub shifts: Vec<(TokenId, StateId)>,
    pub gotos: Vec<(RuleId, StateId)>,
    pub reductions: Vec<Reduction>,
    /// Whether it holds `S' -> S •`.
    pub accepts: bool,
}

/// A finished item, and the tokens on which it is reduced.
#[derive(Clone, Debug)]
pub struct Reduction {
    pub production: ProductionId,
    pub lookahead: TokenSet,
}

impl Automaton {
    /// Reductions get the first token of their look-ahead; the table looks further where it must.
    pub fn build(grammar: &Grammar, sets: &Sets, options: Options) -> Result<Self, TooLarge> {
        let mut automaton = lr0::build(grammar, options.max_states)?;
        match options.algorithm {
            Algorithm::Lr0 => {
                let all = input_tokens(grammar);
                automaton.set_lookaheads(&|_| all.clone());
            }
            Algorithm::Slr => {
                let follow = sets.follow(grammar);
                automaton.set_lookaheads(&|id| follow[grammar.productions[id].rule].clone());
            }
            Algorithm::Lalr => _ = automaton.find_lookaheads(grammar, sets),
            Algorithm::Ielr => {
                let follows = automaton.find_lookaheads(grammar, sets);
                if let Some(states) =
                    ielr::split(grammar, sets, &automaton, &follows, options.max_states)?
                {
                    automaton.states = states;
                    automaton.set_lookaheads(&|_| grammar.no_tokens());
                    automaton.find_lookaheads(grammar, sets);
                }
            }
            Algorithm::Lr | Algorithm::Lr1 => {
                automaton.states = canonical::split(grammar, sets, &automaton, options)?;
                automaton.find_lookaheads(grammar, sets);
            }
        }
        Ok(automaton)
    }

    fn find_lookaheads(&mut self, grammar: &Grammar, sets: &Sets) -> lalr::Follows {
        let follows = lalr::Follows::new(grammar, sets, self);
        follows.assign(self);
        follows
    }

    fn set_lookaheads(&mut self, lookahead: &dyn Fn(ProductionId) -> TokenSet) {
        for state in &mut self.states {
            for reduction in &mut state.reductions {
                reduction.lookahead = lookahead(reduction.production);
            }
        }
    }
}

/// All tokens, but `error` only if the grammar has it.
fn input_tokens(grammar: &Grammar) -> TokenSet {
    let mut tokens = grammar.no_tokens();
    for token in 0..grammar.tokens.len() {
        tokens.insert(TokenId::new(token));
    }
    if !grammar.has_error_token() {
        tokens.remove(TokenId::ERROR);
    }
    tokens
}

/// The steps that uniting two sets of tokens takes, for a [`Budget`](crate::Budget).
fn union_steps(grammar: &Grammar) -> usize {
    1 + grammar.tokens.len() / 1024
}

/// The words of memory that a set of tokens takes, for a [`Budget`](crate::Budget).
fn set_size(grammar: &Grammar) -> usize {
    4 + grammar.tokens.len() / 64
}

impl State {
    /// The words of memory that it takes, with the look-aheads that are found for it.
    fn size(&self, grammar: &Grammar) -> usize {
        self.kernel.len()
            + self.shifts.len()
            + (self.gotos.len() + self.reductions.len()) * set_size(grammar)
    }

    #[inline(always)]
    pub fn shift(&self, token: TokenId) -> Option<StateId> {
        position(&self.shifts, token).map(|at| self.shifts[at].1)
    }

    #[inline(always)]
    pub fn goto(&self, rule: RuleId) -> Option<StateId> {
        position(&self.gotos, rule).map(|at| self.gotos[at].1)
    }

    #[inline(always)]
    pub fn successor(&self, symbol: Symbol) -> Option<StateId> {
        match symbol {
            Symbol::Token(token) => self.shift(token),
            Symbol::Rule(rule) => self.goto(rule),
        }
    }

    /// The gotos, then the shifts.
    pub fn transitions(&self) -> impl Iterator<Item = (Symbol, StateId)> {
        let gotos = self.gotos.iter().map(|&(rule, target)| (Symbol::Rule(rule), target));
        gotos.chain(self.shifts.iter().map(|&(token, target)| (Symbol::Token(token), target)))
    }

    pub(crate) fn targets_mut(&mut self) -> impl Iterator<Item = &mut StateId> {
        let gotos = self.gotos.iter_mut().map(|(_, target)| target);
        gotos.chain(self.shifts.iter_mut().map(|(_, target)| target))
    }

    /// The kernel, then the items that closure adds.
    pub fn closure(&self, grammar: &Grammar, items: &Items) -> Vec<ItemId> {
        let mut closure = self.kernel.clone();
        for &(rule, _) in &self.gotos {
            for &production in &grammar.rules[rule].productions {
                closure.push(items.at(production, 0));
            }
        }
        closure[self.kernel.len()..].sort();
        closure
    }
}

#[inline(always)]
pub(crate) fn position<I: Copy>(transitions: &[(I, StateId)], key: I) -> Option<usize>
where
    usize: From<I>,
{
    let at = lower_bound(transitions, key);
    if at < transitions.len() && usize::from(transitions[at].0) == usize::from(key) {
        Some(at)
    } else {
        None
    }
}

/// Where `key` belongs among sorted transitions. The library's search is slow at opt-level 0.
#[inline]
fn lower_bound<I: Copy>(transitions: &[(I, StateId)], key: I) -> usize
where
    usize: From<I>,
{
    let key = usize::from(key);
    let mut low = 0;
    let mut high = transitions.len();
    while low < high {
        let middle = (low + high) / 2;
        if usize::from(transitions[middle].0) < key {
            low = middle + 1;
        } else {
            high = middle;
        }
    }
    low
}

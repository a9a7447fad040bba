//! The one kind of automaton that every algorithm builds.

mod annotations;
mod canonical;
mod flow;
mod ielr;
mod inadequacy;
mod lalr;
mod lr0;
mod moves;
mod state;
mod walks;

pub(crate) use lalr::Gotos;
pub use state::{Reduction, State};
pub(crate) use state::{position, reduced_on};
pub(crate) use walks::prune;
pub use walks::{Prefixes, predecessors};

use crate::grammar::{Grammar, Items, Sets};
use crate::{Algorithm, Options, ProductionId, TokenId, TokenSet, TooLarge};

/// The item sets of a grammar. The `n`th entry point starts in state `n`.
#[derive(Clone, Debug)]
pub struct Automaton {
    pub items: Items,
    pub states: Vec<State>,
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

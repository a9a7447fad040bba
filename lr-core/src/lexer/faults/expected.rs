//! Where a grammar expects its tokens. A lexicon without faults seldom asks, so all is found on demand.

use std::cell::OnceCell;

use super::Rules;
use crate::grammar::{Grammar, Sets, Usefulness};
use crate::{Options, Symbol, TokenId, TokenSet, analyse};

pub(super) struct Expected<'g> {
    written: &'g Grammar,
    pub(super) rules: Rules,
    useful: OnceCell<Option<Grammar>>,
    /// For each state of the LALR automaton, the tokens that have an action.
    states: OnceCell<Option<Vec<TokenSet>>>,
    followers: OnceCell<Option<Vec<TokenSet>>>,
}

impl<'g> Expected<'g> {
    pub(super) fn new(written: &'g Grammar, rules: Rules) -> Self {
        let (useful, states, followers) = Default::default();
        Self { written, rules, useful, states, followers }
    }

    /// The useful part of the grammar, if that has all its entry points.
    pub(super) fn grammar(&self) -> Option<&Grammar> {
        let useful = || {
            let entries = self.written.starts().len();
            let written = (self.rules != Rules::Partial && entries > 0).then_some(self.written)?;
            let useful = Usefulness::new(written).useful_part(written);
            (useful.starts().len() == entries).then_some(useful)
        };
        self.useful.get_or_init(useful).as_ref()
    }

    /// Whether the parser may expect both tokens at one place, if that can be known.
    pub(super) fn together(&self, first: TokenId, second: TokenId) -> Option<bool> {
        let states = self.states.get_or_init(|| expected_in_states(self.grammar()?)).as_ref()?;
        Some(states.iter().any(|tokens| tokens.contains(first) && tokens.contains(second)))
    }

    /// The tokens that come right after `token` in some sentence.
    pub(super) fn after(&self, token: TokenId) -> Option<&TokenSet> {
        Some(&self.followers.get_or_init(|| self.grammar().map(followers)).as_ref()?[token])
    }

    /// Whether `soft` can be used.
    pub(super) fn allows_soft(&self) -> bool {
        matches!(self.rules, Rules::Whole { lookahead } if lookahead <= 1)
    }
}

fn expected_in_states(grammar: &Grammar) -> Option<Vec<TokenSet>> {
    let analysis = analyse(grammar, Options::default()).ok()?;
    let mut states = Vec::new();
    for state in &analysis.automaton.states {
        let mut tokens = grammar.no_tokens();
        state.shifts.iter().for_each(|&(token, _)| _ = tokens.insert(token));
        state.reductions.iter().for_each(|reduction| _ = tokens.union(&reduction.lookahead));
        states.push(tokens);
    }
    Some(states)
}

/// FOLLOW, for tokens.
fn followers(grammar: &Grammar) -> Vec<TokenSet> {
    let sets = Sets::new(grammar);
    let follow = sets.follow(grammar);
    let mut followers = vec![grammar.no_tokens(); grammar.tokens.len()];
    for (_, production) in grammar.live_productions() {
        for (at, &symbol) in production.symbols.iter().enumerate() {
            let Symbol::Token(token) = symbol else { continue };
            let rest = &production.symbols[at + 1..];
            sets.add_first(rest, &mut followers[token]);
            if sets.all_nullable(rest) {
                followers[token].union(&follow[production.rule]);
            }
        }
    }
    followers
}

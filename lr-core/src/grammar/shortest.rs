//! The shortest string of tokens that each rule derives.
//!
//! Rules are finished shortest first, and a production is ready once all its rules are finished. For
//! `S → A A | b b b` and `A → a`, `A` is finished at length 1. That makes `S → A A` ready at 2, ahead
//! of `S → b b b`.

use std::cmp::Reverse;
use std::collections::BinaryHeap;

use super::Grammar;
use crate::{ProductionId, Symbol, TokenId};

/// What `error` weighs, so that it is used only where nothing else will do.
const ERROR_LENGTH: usize = 1 << 20;

pub struct Shortest<'g> {
    grammar: &'g Grammar,
    /// For each rule that derives anything, the length, and the production to begin with.
    best: Vec<Option<(usize, ProductionId)>>,
}

impl<'g> Shortest<'g> {
    /// Knuth's generalisation of Dijkstra's algorithm.
    pub fn new(grammar: &'g Grammar) -> Self {
        let mut shortest = Self { grammar, best: vec![None; grammar.rules.len()] };
        let mut users = vec![Vec::new(); grammar.rules.len()];
        let mut missing = vec![0; grammar.productions.len()];
        let mut ready = BinaryHeap::new();
        for (id, production) in grammar.live_productions() {
            for rule in production.rules() {
                users[rule].push(id);
                missing[id] += 1;
            }
            if let Some(length) = shortest.length(&production.symbols) {
                ready.push(Reverse((length, id.index())));
            }
        }
        while let Some(Reverse((length, id))) = ready.pop() {
            let id = ProductionId::new(id);
            let rule = grammar.productions[id].rule;
            if shortest.best[rule].is_some() {
                continue;
            }
            shortest.best[rule] = Some((length, id));
            for &user in &users[rule] {
                missing[user] -= 1;
                if missing[user] == 0
                    && let Some(length) = shortest.length(&grammar.productions[user].symbols)
                {
                    ready.push(Reverse((length, user.index())));
                }
            }
        }
        shortest
    }

    /// The length of the shortest string that `symbols` derive, if they derive any.
    pub fn length(&self, symbols: &[Symbol]) -> Option<usize> {
        let mut sum = 0_usize;
        for &symbol in symbols {
            sum = sum.saturating_add(match symbol {
                Symbol::Token(TokenId::ERROR) => ERROR_LENGTH,
                Symbol::Token(_) => 1,
                Symbol::Rule(rule) => self.best[rule]?.0,
            });
        }
        Some(sum)
    }

    /// That string for one symbol, unless it is a rule and the string is longer than `limit`.
    pub fn tokens(&self, symbol: Symbol, limit: usize) -> Option<Vec<TokenId>> {
        if matches!(symbol, Symbol::Rule(_)) && self.length(&[symbol])? > limit {
            return None;
        }
        let mut tokens = Vec::new();
        let mut open = vec![symbol];
        while let Some(symbol) = open.pop() {
            match symbol {
                Symbol::Token(token) => tokens.push(token),
                Symbol::Rule(rule) => match self.best[rule]? {
                    // An empty string can have a derivation of exponential size.
                    (0, _) => {}
                    (_, id) => {
                        for &inner in self.grammar.productions[id].symbols.iter().rev() {
                            open.push(inner);
                        }
                    }
                },
            }
        }
        Some(tokens)
    }
}

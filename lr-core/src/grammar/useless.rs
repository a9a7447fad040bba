//! Rules that can take no part in a sentence.
//!
//! In `S → a | B C`, `B → B b` and `C → c`, `B` is not *productive*: it derives no string of tokens.
//! So `S → B C` is useless, and without it `C` is not *reachable*. Only `S → a` is left.

use super::sets::{Derived, deriving};
use super::{Grammar, Production, Role, START};
use crate::digraph::Relation;
use crate::{Diagnostic, RuleId, Symbol, digraph, with_ids};

pub struct Usefulness {
    /// Whether a rule derives some string of tokens.
    pub productive: Vec<bool>,
    /// Whether an entry point reaches a rule through productive productions.
    pub reachable: Vec<bool>,
}

impl Usefulness {
    pub fn new(grammar: &Grammar) -> Self {
        let productive = deriving(grammar, Derived::AnyString);
        let mut reachable = vec![false; grammar.rules.len()];
        let mut found = vec![START];
        while let Some(rule) = found.pop() {
            if std::mem::replace(&mut reachable[rule], true) {
                continue;
            }
            for &id in &grammar.rules[rule].productions {
                if is_productive(&productive, &grammar.productions[id]) {
                    for inner in grammar.productions[id].rules() {
                        found.push(inner);
                    }
                }
            }
        }
        Self { productive, reachable }
    }

    fn is_useful(&self, production: &Production) -> bool {
        self.reachable[production.rule] && is_productive(&self.productive, production)
    }

    /// `grammar` with the useless productions taken out of their rules.
    pub fn useful_part(&self, grammar: &Grammar) -> Grammar {
        let mut useful = grammar.clone();
        for rule in &mut useful.rules {
            rule.productions.retain(|&id| self.is_useful(&grammar.productions[id]));
        }
        useful
    }

    /// An error on each rule that derives nothing through no fault of another.
    pub fn unproductive(&self, grammar: &Grammar) -> Vec<Diagnostic> {
        let mut needs = Relation::new(grammar.rules.len());
        for (_, production) in grammar.live_productions() {
            for needed in production.rules() {
                if !self.productive[needed] {
                    needs.add(production.rule, needed);
                }
            }
        }
        let component = digraph::component_numbers(&needs);
        let mut has_own_fault = vec![true; grammar.rules.len()];
        for (_, production) in grammar.live_productions() {
            let own = component[production.rule];
            let mut leads_back = false;
            for needed in production.rules() {
                leads_back |= !self.productive[needed] && component[needed] == own;
            }
            has_own_fault[own as usize] &= leads_back;
        }
        let mut errors = Vec::new();
        for (id, rule) in with_ids::<RuleId, _>(&grammar.rules) {
            if rule.role != Role::Written
                || self.productive[id]
                || !has_own_fault[component[id] as usize]
            {
                continue;
            }
            let why = if rule.productions.is_empty() {
                "it has no production"
            } else {
                "each of its productions leads back to it, so one that ends the recursion is missing"
            };
            let message = format!("`{}` matches no input: {why}", rule.name);
            errors.push(Diagnostic::error(rule.origin, message));
        }
        errors
    }
}

fn is_productive(productive: &[bool], production: &Production) -> bool {
    production
        .symbols
        .iter()
        .all(|&symbol| !matches!(symbol, Symbol::Rule(rule) if !productive[rule]))
}

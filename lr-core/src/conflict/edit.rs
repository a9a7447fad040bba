//! The changes that a fix is made of, and who makes them.
//!
//! Only the reader of a grammar knows what `#[inline]`, or an attribute on an arm, does to its
//! productions. So the explainer names the changes, and asks the reader for the result.

use crate::grammar::{Associativity, Choice, Grammar, Precedence, Preference, PreferenceKind};
use crate::{ProductionId, RuleId, TokenId};

/// One thing that the author of a grammar could type.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Edit {
    /// `#[inline]` on the rule.
    Inline(RuleId),
    /// A line of precedence that binds tighter than all so far.
    AddLevel { associativity: Associativity, tokens: Vec<TokenId> },
    /// A `#[prefer]` on the arm of the production.
    Prefer { production: ProductionId, choice: Choice, tokens: Vec<TokenId> },
}

/// What made a grammar of its source, and can do so again.
pub trait Reader {
    /// Whether [`Edit::Inline`] is worth trying.
    fn has_inline(&self) -> bool;

    /// What `grammar` would be after `edits`, unless they cannot be made or would be an error.
    /// Tokens keep their ids, and arms their origins; rules and productions may be numbered anew.
    fn edited(&self, grammar: &Grammar, edits: &[Edit]) -> Option<Grammar>;
}

/// The reader of a notation such as yacc's, in which each arm is one production.
pub struct PlainProductions;

impl Reader for PlainProductions {
    fn has_inline(&self) -> bool {
        false
    }

    fn edited(&self, grammar: &Grammar, edits: &[Edit]) -> Option<Grammar> {
        let mut grammar = grammar.clone();
        for edit in edits {
            match edit {
                Edit::Inline(_) => return None,
                Edit::AddLevel { associativity, tokens } => {
                    add_level(&mut grammar, *associativity, tokens);
                }
                Edit::Prefer { production, choice, tokens } => {
                    let production = &mut grammar.productions[*production];
                    production.preferences.push(Preference {
                        kind: PreferenceKind::Prefer,
                        choice: *choice,
                        tokens: tokens.clone(),
                        origin: production.origin,
                    });
                }
            }
        }
        Some(grammar)
    }
}

fn add_level(grammar: &mut Grammar, associativity: Associativity, tokens: &[TokenId]) {
    let level = grammar.next_level();
    for &token in tokens {
        grammar.tokens[token].precedence = Some(Precedence { level, associativity });
    }
    for production in &mut grammar.productions {
        if production.precedence_token.is_some_and(|token| tokens.contains(&token)) {
            production.level = Some(level);
        }
    }
}

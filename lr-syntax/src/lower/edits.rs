//! Tries the fix of a conflict as its user would type it: the resolved grammar is edited, and
//! expanded again. No edit changes a type, so typing is not repeated.

use lr_core::conflict::{Edit, Reader};
use lr_core::grammar::{Grammar, Level, Precedence, Preference, PreferenceKind, START};
use lr_core::{Origin, RuleId, Symbol, with_ids};

use super::{Lowered, expand::expand, typing::assign_types};
use crate::Report;
use crate::provenance::{Provenance, Source};
use crate::resolved::{Arm, Element, Resolved, Rule, Sequence, Term, TermKind, TokenValue};
use crate::semantics::ItemId;

impl Reader for Lowered {
    fn has_inline(&self) -> bool {
        true
    }

    fn edited(&self, grammar: &Grammar, edits: &[Edit]) -> Option<Grammar> {
        let mut resolved = self.resolved.clone();
        for edit in edits {
            match edit {
                Edit::Inline(rule) => resolved.rules[self.provenance.items[*rule]?].inline = true,
                Edit::AddLevel { associativity, tokens } => {
                    let level = Level(resolved.levels);
                    resolved.levels += 1;
                    for &token in tokens {
                        resolved.tokens[token].precedence =
                            Some(Precedence { level, associativity: *associativity });
                    }
                }
                Edit::Prefer { production, choice, tokens } => {
                    let arm = self.provenance.productions[*production].arm?;
                    resolved.arms[arm].preferences.push(Preference {
                        kind: PreferenceKind::Prefer,
                        choice: *choice,
                        tokens: tokens.clone(),
                        origin: grammar.productions[*production].origin,
                    });
                }
            }
        }
        let mut report = Report::default();
        let expanded = expand(&resolved, &self.typed, &mut report);
        (!report.has_errors()).then_some(expanded.grammar)
    }
}

/// Edits plain productions as if they were a `grammar!`, with one arm for each. It serves a notation
/// that has no precedence of its own, and so is given advice in ours.
pub struct AsMacro;

impl Reader for AsMacro {
    fn has_inline(&self) -> bool {
        true
    }

    fn edited(&self, grammar: &Grammar, edits: &[Edit]) -> Option<Grammar> {
        let resolved = as_resolved(grammar);
        let typed = assign_types(&resolved, &mut Report::default());
        // The edits name the rules and productions of `grammar`, not those of its expansion.
        let provenance = identity(grammar, &resolved);
        Lowered { resolved, typed, provenance }.edited(grammar, edits)
    }
}

/// Each rule of `grammar` is the item of the same number. The start rule is left without arms.
fn as_resolved(grammar: &Grammar) -> Resolved {
    let mut resolved = Resolved {
        tokens: grammar.tokens.clone(),
        token_values: vec![TokenValue::Unit; grammar.tokens.len()],
        levels: grammar.next_level().0,
        ..Resolved::default()
    };
    for rule in &grammar.rules {
        resolved.rules.push(Rule {
            name: rule.name.clone(),
            origin: rule.origin,
            ..Rule::default()
        });
    }
    for (_, production) in grammar.live_productions() {
        if production.rule == START {
            production.rules().for_each(|entry| resolved.rules[entry].is_entry = true);
            continue;
        }
        let origin = production.origin;
        let elements = production.symbols.iter().map(|&symbol| element(symbol, origin)).collect();
        let arm = Arm {
            prec: production.level.filter(|_| production.precedence_token.is_none()),
            preferences: production.preferences.clone(),
            ..Arm::default()
        };
        resolved.add_arm(item(production.rule), arm, vec![Sequence { elements, origin }]);
    }
    resolved
}

/// Where the rules and productions of `grammar` are in what [`as_resolved`] made of it.
fn identity(grammar: &Grammar, resolved: &Resolved) -> Provenance {
    let mut items = Vec::new();
    let mut productions = vec![Source::default(); grammar.productions.len()];
    for (id, rule) in with_ids::<RuleId, _>(&grammar.rules) {
        items.push(Some(item(id)));
        for (&production, &arm) in rule.productions.iter().zip(&resolved.rules[id].arms) {
            productions[production].arm = Some(arm);
        }
    }
    Provenance { items, productions }
}

fn item(rule: RuleId) -> ItemId {
    ItemId(rule.0)
}

fn element(symbol: Symbol, origin: Origin) -> Element {
    let kind = match symbol {
        Symbol::Token(token) => TermKind::Token(token),
        Symbol::Rule(rule) => TermKind::Rule(item(rule), Vec::new()),
    };
    Element { binding: None, missing: None, term: Term { kind, origin } }
}

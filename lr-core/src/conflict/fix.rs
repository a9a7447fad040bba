//! Finds a change to a grammar that removes a group of conflicts, and sees it work before it is offered.
//!
//! In `e: e op e | NUM` with `op: "+" | "*"`, the production that is reduced has no token, and so no
//! precedence. The candidate is `#[inline]` on `op`, with a level for `"+"` and `"*"`. The grammar's
//! [`Reader`] makes those edits, and the table is built again. It no longer has the conflicts, so
//! this is the fix. Otherwise a `#[prefer]` would be tried next.

use std::collections::BTreeSet;

use super::groups::ArmConflict;
use super::{Cause, Edit, Reader, Report};
use crate::grammar::{Associativity, Choice, Grammar, Role, START, Usefulness};
use crate::{
    Analysis, Options, Origin, ProductionId, RuleId, TokenId, analyse, endless_reductions,
};

/// A `#[prefer]` for more tokens than this names none.
const MAX_NAMED: usize = 3;
/// Inlining is tried where it makes at most this many productions of one.
const MAX_INLINED: usize = 64;

#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Fix {
    /// Substitute the rule where it is used, and make the tokens a new, left-associative level.
    Precedence { inline: Option<RuleId>, tokens: Vec<TokenId> },
    /// Put a `#[prefer]` on the arm of each production.
    Prefer { choice: Choice, tokens: Vec<TokenId>, productions: Vec<ProductionId> },
}

impl Fix {
    /// What its user is to type.
    pub fn edits(&self) -> Vec<Edit> {
        match self {
            Self::Precedence { inline, tokens } => {
                let level = (!tokens.is_empty()).then(|| Edit::AddLevel {
                    associativity: Associativity::Left,
                    tokens: tokens.clone(),
                });
                inline.map(Edit::Inline).into_iter().chain(level).collect()
            }
            Self::Prefer { choice, tokens, productions } => productions
                .iter()
                .map(|&production| Edit::Prefer {
                    production,
                    choice: *choice,
                    tokens: tokens.clone(),
                })
                .collect(),
        }
    }
}

/// The first fix that works. Only an ambiguous grammar is offered precedence, which elsewhere
/// would hide the conflict and lose input. Each try takes one of `tries`.
pub(super) fn find(
    analysis: &Analysis<'_>,
    report: &Report,
    reader: &dyn Reader,
    tries: &mut usize,
) -> Option<Fix> {
    let grammar = analysis.grammar;
    let arm_conflicts = &report.arm_conflicts[..];
    let ambiguous = match report.cause {
        Cause::Algorithm(_) => return None,
        cause => cause == Cause::Ambiguous,
    };
    let reducing: BTreeSet<ProductionId> =
        arm_conflicts.iter().flat_map(|it| it.reducing.iter().copied()).collect();
    let mut fixes = if ambiguous && arm_conflicts[0].of_operators {
        precedence(grammar, &reducing, report.tokens(), reader).map_or(Vec::new(), |fix| vec![fix])
    } else if !ambiguous && reader.has_inline() {
        inlinings(grammar, &reducing)
    } else {
        Vec::new()
    };
    // A preference would lose input that more look-ahead keeps.
    if !matches!(report.cause, Cause::Lookahead(_)) {
        add_preferences(grammar, report, &mut fixes);
    }
    for fix in &fixes {
        *tries = tries.checked_sub(1)?;
        if works(analysis, arm_conflicts, fix, reader) {
            return Some(fix.clone());
        }
    }
    None
}

/// A level for those of `tokens`, and of the tokens of the operators, that have none.
fn precedence(
    grammar: &Grammar,
    reducing: &BTreeSet<ProductionId>,
    mut tokens: Vec<TokenId>,
    reader: &dyn Reader,
) -> Option<Fix> {
    // A production without a token may have its operator in a rule.
    let mut inline = None;
    let mut has_tokenless = false;
    for &id in reducing {
        let production = &grammar.productions[id];
        if let Some(precedence_token) = production.precedence_token {
            tokens.push(precedence_token);
        } else if production.level.is_none() {
            has_tokenless = true;
            if reader.has_inline() && inline.is_none() {
                inline = production.rules().find(|&rule| is_cheap_to_inline(grammar, rule));
            }
        }
    }
    if let Some(rule) = inline {
        for &id in &grammar.rules[rule].productions {
            if let Some(precedence_token) = grammar.productions[id].precedence_token {
                tokens.push(precedence_token);
            }
        }
    }
    tokens.sort();
    tokens.dedup();
    tokens.retain(|&token| grammar.tokens[token].precedence.is_none());
    (inline.is_some() || (!has_tokenless && !tokens.is_empty()))
        .then_some(Fix::Precedence { inline, tokens })
}

/// Inlining a rule that is reduced too early, for the first two that allow it.
fn inlinings(grammar: &Grammar, reducing: &BTreeSet<ProductionId>) -> Vec<Fix> {
    let rules: BTreeSet<RuleId> = reducing.iter().map(|&id| grammar.productions[id].rule).collect();
    let cheap = rules.into_iter().filter(|&rule| is_cheap_to_inline(grammar, rule));
    cheap.take(2).map(|rule| Fix::Precedence { inline: Some(rule), tokens: Vec::new() }).collect()
}

fn add_preferences(grammar: &Grammar, report: &Report, fixes: &mut Vec<Fix>) {
    let reducing: BTreeSet<ProductionId> =
        report.arm_conflicts.iter().map(|it| it.reducing[0]).collect();
    let mut productions = Vec::new();
    let mut last_arm = None;
    for id in reducing {
        let arm = grammar.productions[id].origin;
        if last_arm.replace(arm) == Some(arm) {
            continue;
        }
        // A list is shared by all who repeat its item, so there is no arm to put this on.
        if grammar.role(id) == Role::List {
            return;
        }
        productions.push(id);
    }
    let mut tokens = report.tokens();
    if tokens.len() > MAX_NAMED || tokens.contains(&TokenId::END) {
        tokens.clear();
    }
    let prefer =
        |choice| Fix::Prefer { choice, tokens: tokens.clone(), productions: productions.clone() };
    if report.arm_conflicts[0].has_shift() {
        fixes.push(prefer(Choice::Shift));
    }
    fixes.push(prefer(Choice::Reduce));
}

fn works(
    before: &Analysis<'_>,
    arm_conflicts: &[ArmConflict],
    fix: &Fix,
    reader: &dyn Reader,
) -> bool {
    let Some(edited) = reader.edited(before.grammar, &fix.edits()) else { return false };
    let changed = Usefulness::new(&edited).useful_part(&edited);
    let max_states = before.options.max_states.min(4 * before.automaton.states.len() + 100);
    let Ok(after) = analyse(&changed, Options { max_states, ..before.options }) else {
        return false;
    };
    let cured: Vec<_> = arm_conflicts.iter().map(|it| arms(before.grammar, &it.reducing)).collect();
    for conflict in &after.table.conflicts {
        let reducing = arms(&changed, &conflict.cell.reductions);
        for (arm_conflict, arms) in arm_conflicts.iter().zip(&cured) {
            if arm_conflict.token == conflict.lookahead[0]
                && (conflict.cell.shift || arms.len() > 1 || !arm_conflicts[0].has_shift())
                && arms.is_subset(&reducing)
            {
                return false;
            }
        }
    }
    // Inlining moves a conflict to other arms if it does not cure it.
    let moved = matches!(fix, Fix::Precedence { inline: Some(_), .. })
        && after.table.conflicts.len() + arm_conflicts.len() > before.table.conflicts.len();
    !moved && endless_reductions(&after).is_empty()
}

fn arms(grammar: &Grammar, productions: &[ProductionId]) -> BTreeSet<Origin> {
    productions.iter().map(|&id| grammar.productions[id].origin).collect()
}

/// Whether `rule` could be `#[inline]` at a small cost, so that it is worth a try.
fn is_cheap_to_inline(grammar: &Grammar, rule: RuleId) -> bool {
    let choices = grammar.rules[rule].productions.len();
    if grammar.rules[rule].role != Role::Written {
        return false;
    }
    for (_, user) in grammar.live_productions() {
        let mut uses = 0;
        for used in user.rules() {
            uses += u32::from(used == rule);
        }
        if uses > 0
            && (user.rule == rule
                || user.rule == START
                || choices.saturating_pow(uses) > MAX_INLINED)
        {
            return false;
        }
    }
    true
}

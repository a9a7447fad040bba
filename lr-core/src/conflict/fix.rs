//! Changes to a grammar that remove a group of conflicts. Each is applied, and seen to work,
//! before it is offered.

use super::groups::ArmConflict;
use super::{Cause, Report};
use crate::grammar::{
    Associativity, Choice, Grammar, Level, Precedence, Preference, Production, Role, START,
};
use crate::lists::{Gather, distinct};
use crate::{
    Analysis, Options, Origin, ProductionId, RuleId, Symbol, TokenId, analyse, endless_reductions,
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
    pub fn apply(&self, grammar: &Grammar) -> Grammar {
        let mut changed = grammar.clone();
        match self {
            Self::Precedence { inline, tokens } => {
                if let Some(rule) = *inline {
                    substitute(&mut changed, rule);
                }
                let level = new_level(grammar);
                for &token in tokens {
                    changed.tokens[token].precedence =
                        Some(Precedence { level, associativity: Associativity::Left });
                }
                for production in &mut changed.productions {
                    if production
                        .precedence_token
                        .is_some_and(|precedence_token| tokens.contains(&precedence_token))
                    {
                        production.level = Some(level);
                    }
                }
            }
            Self::Prefer { choice, tokens, productions } => {
                let arms = arms(grammar, productions);
                for Production { preferences, origin, .. } in &mut changed.productions {
                    if arms.contains(origin) {
                        preferences.push(Preference {
                            choice: *choice,
                            tokens: tokens.clone(),
                            origin: *origin,
                        });
                    }
                }
            }
        }
        changed
    }
}

/// A level that binds tighter than all of the grammar's.
fn new_level(grammar: &Grammar) -> Level {
    let mut new = 0;
    for production in &grammar.productions {
        if let Some(Level(level)) = production.level {
            new = new.max(level + 1);
        }
    }
    for token in &grammar.tokens {
        if let Some(Precedence { level: Level(level), .. }) = token.precedence {
            new = new.max(level + 1);
        }
    }
    Level(new)
}

/// The first fix that works. Only an ambiguous grammar is offered precedence, which elsewhere
/// would hide the conflict and lose input. Each try takes one of `tries`.
pub(super) fn find(
    analysis: &Analysis<'_>,
    report: &Report,
    can_inline: bool,
    tries: &mut usize,
) -> Option<Fix> {
    let (grammar, arm_conflicts) = (analysis.grammar, &report.arm_conflicts[..]);
    let ambiguous = match report.cause {
        Cause::Algorithm(_) => return None,
        cause => cause == Cause::Ambiguous,
    };
    let mut reducing = Vec::new();
    for arm_conflict in arm_conflicts {
        reducing.extend_from_slice(&arm_conflict.reducing);
    }
    let reducing = distinct(reducing);
    let mut fixes = if ambiguous && arm_conflicts[0].of_operators {
        precedence(grammar, &reducing, report.tokens(), can_inline)
            .map_or(Vec::new(), |fix| vec![fix])
    } else if !ambiguous && can_inline {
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
        if works(analysis, arm_conflicts, fix) {
            return Some(fix.clone());
        }
    }
    None
}

/// A level for those of `tokens`, and of the tokens of the operators, that have none.
fn precedence(
    grammar: &Grammar,
    reducing: &[ProductionId],
    mut tokens: Vec<TokenId>,
    can_inline: bool,
) -> Option<Fix> {
    // A production without a token may have its operator in a rule.
    let (mut inline, mut has_tokenless) = (None, false);
    for &id in reducing {
        let production = &grammar.productions[id];
        if let Some(precedence_token) = production.precedence_token {
            tokens.push(precedence_token);
        } else if production.level.is_none() {
            has_tokenless = true;
            if can_inline && inline.is_none() {
                inline = production.rules().find(|&rule| can_substitute(grammar, rule));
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
    let mut tokens = distinct(tokens);
    tokens.retain(|&token| grammar.tokens[token].precedence.is_none());
    (inline.is_some() || (!has_tokenless && !tokens.is_empty()))
        .then_some(Fix::Precedence { inline, tokens })
}

/// Inlining a rule that is reduced too early, for the first two that allow it.
fn inlinings(grammar: &Grammar, reducing: &[ProductionId]) -> Vec<Fix> {
    let mut fixes = Vec::new();
    for &rule in &distinct(reducing.iter().map(|&id| grammar.productions[id].rule).gather()) {
        if fixes.len() < 2 && can_substitute(grammar, rule) {
            fixes.push(Fix::Precedence { inline: Some(rule), tokens: Vec::new() });
        }
    }
    fixes
}

fn add_preferences(grammar: &Grammar, report: &Report, fixes: &mut Vec<Fix>) {
    let (mut productions, mut last_arm) = (Vec::new(), None);
    for &id in
        &distinct(report.arm_conflicts.iter().map(|arm_conflict| arm_conflict.reducing[0]).gather())
    {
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

fn works(before: &Analysis<'_>, arm_conflicts: &[ArmConflict], fix: &Fix) -> bool {
    let changed = fix.apply(before.grammar);
    let max_states = before.options.max_states.min(4 * before.automaton.states.len() + 100);
    let Ok(after) = analyse(&changed, Options { max_states, ..before.options }) else {
        return false;
    };
    let cured = arm_conflicts
        .iter()
        .map(|arm_conflict| arms(before.grammar, &arm_conflict.reducing))
        .gather();
    for conflict in &after.table.conflicts {
        let reducing = arms(&changed, &conflict.cell.reductions);
        for (arm_conflict, arms) in arm_conflicts.iter().zip(&cured) {
            if arm_conflict.token == conflict.lookahead[0]
                && (conflict.cell.shift || arms.len() > 1 || !arm_conflicts[0].has_shift())
                && arms.iter().all(|arm| reducing.contains(arm))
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

fn arms(grammar: &Grammar, productions: &[ProductionId]) -> Vec<Origin> {
    distinct(productions.iter().map(|&id| grammar.productions[id].origin).gather())
}

/// Whether `rule` can be `#[inline]` at a small cost.
fn can_substitute(grammar: &Grammar, rule: RuleId) -> bool {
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

/// Does what `#[inline]` does.
fn substitute(grammar: &mut Grammar, rule: RuleId) {
    let bodies = std::mem::take(&mut grammar.rules[rule].productions);
    let mut users: Vec<ProductionId> = grammar.live_productions().map(|(id, _)| id).gather();
    while let Some(id) = users.pop() {
        let user = grammar.productions[id].clone();
        let Some(at) = user.symbols.iter().position(|&symbol| symbol == Symbol::Rule(rule)) else {
            continue;
        };
        grammar.rules[user.rule].productions.retain(|&other| other != id);
        let has_prec = user.level.is_some() && user.precedence_token.is_none();
        let lends =
            !has_prec && user.symbols[at..].iter().all(|symbol| matches!(symbol, Symbol::Rule(_)));
        for &body in &bodies {
            let body = &grammar.productions[body];
            let source = if lends && (body.precedence_token.is_some() || body.level.is_some()) {
                body
            } else {
                &user
            };
            let mut production = Production {
                level: source.level,
                precedence_token: source.precedence_token,
                ..user.clone()
            };
            production.symbols.truncate(at);
            production.symbols.extend_from_slice(&body.symbols);
            production.symbols.extend_from_slice(&user.symbols[at + 1..]);
            production.preferences.extend_from_slice(&body.preferences);
            users.push(grammar.add_production(production));
        }
    }
}

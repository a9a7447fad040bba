//! Chooses the reading that programmers expect, and the attributes that say so.
//!
//! - A shift goes before a reduction: `else` belongs to the nearest `if`, and `f<T>(x)` is a call.
//!   But a name before `{` ends, since `if a { b }` has a block.
//! - Of two reductions the longer wins: `a - b` is no call of `a` with `-b`.
//! - Of two as long, an expression wins, as in `(a) - b`; but not before one of its own operators,
//!   where the other reading is the more special: `a * b;` declares `b`.

use std::cmp::Reverse;
use std::collections::{BTreeMap, BTreeSet};

use super::operators::Units;
use super::removals::Removal;
use crate::conflict::hosts::hosts;
use crate::conflict::{Edit, Reader};
use crate::grammar::{Choice, PreferenceKind, Role};
use crate::settle::{Candidate, Cell, settle};
use crate::table::Conflict;
use crate::{Analysis, Origin, ProductionId, StateId, Symbol, TokenId};

/// An attribute for more tokens than this names none, if that means the same.
const MAX_NAMED: usize = 3;

/// What each arm is to say about each token.
#[derive(Clone, Default, PartialEq, Eq)]
pub(super) struct Marks(BTreeMap<(Origin, TokenId), (PreferenceKind, Choice)>);

impl Marks {
    pub(super) fn has_forks(&self) -> bool {
        self.0.values().any(|&(kind, _)| kind == PreferenceKind::Fork)
    }

    pub(super) fn fork_all(&mut self) {
        self.0.values_mut().for_each(|(kind, _)| *kind = PreferenceKind::Fork);
    }

    /// Marks arms so that `conflicts` go. Where a preference has not done that, it becomes a fork.
    pub(super) fn settle(
        &mut self,
        analysis: &Analysis<'_>,
        reader: &dyn Reader,
        conflicts: &[&Conflict],
        kind: PreferenceKind,
    ) {
        let units = Units::new(analysis.grammar);
        let known = self.clone();
        for conflict in conflicts {
            let token = conflict.lookahead[0];
            let winner = expected(analysis, &units, token, &conflict.cell);
            let marked =
                winner.production().map_or(conflict.cell.reductions.clone(), |it| vec![it]);
            // A list has no arm to take a preference, but it takes the forks of those that use it.
            let has_list = marked.iter().any(|&id| analysis.grammar.role(id) == Role::List);
            for id in marked {
                let Some(arm) = arm(analysis, reader, conflict.state, id) else { continue };
                let has_failed = known.0.contains_key(&(arm, token));
                let kind = if has_list || has_failed { PreferenceKind::Fork } else { kind };
                self.mark(arm, token, kind, winner);
            }
        }
    }

    /// Adds forks that keep what `removals` took out, with the way that has won there first.
    pub(super) fn keep(
        &mut self,
        analysis: &Analysis<'_>,
        reader: &dyn Reader,
        removals: &[Removal],
    ) {
        for &Removal { state, token, loser, winner } in removals {
            let reduction = winner.production().or(loser.production());
            if let Some(arm) = reduction.and_then(|id| arm(analysis, reader, state, id)) {
                self.mark(arm, token, PreferenceKind::Fork, winner);
            }
        }
    }

    fn mark(&mut self, arm: Origin, token: TokenId, kind: PreferenceKind, winner: Candidate) {
        let choice = if winner == Candidate::Shift { Choice::Shift } else { Choice::Reduce };
        let mark = self.0.entry((arm, token)).or_insert((kind, choice));
        if kind == PreferenceKind::Fork {
            mark.0 = kind;
        }
    }

    /// One attribute for each arm, kind and choice.
    pub(super) fn edits(&self, analysis: &Analysis<'_>, reader: &dyn Reader) -> Vec<Edit> {
        let mut attributes: BTreeMap<_, Vec<TokenId>> = BTreeMap::new();
        for (&(arm, token), &(kind, choice)) in &self.0 {
            attributes.entry((arm, kind, choice)).or_default().push(token);
        }
        let mut edits = Vec::new();
        for ((arm, kind, choice), mut tokens) in attributes {
            // The end of input has no name, so it takes an attribute for all tokens.
            let has_end = tokens.contains(&TokenId::END);
            if has_end || tokens.len() > MAX_NAMED {
                let contested = contested(analysis, reader, arm);
                let others =
                    contested.iter().filter(|(token, _)| !self.0.contains_key(&(arm, *token)));
                if has_end {
                    let lost: BTreeSet<_> = others.filter(|it| !it.1).map(|it| it.0).collect();
                    edits.extend((!lost.is_empty()).then(|| Edit::Preference {
                        arm,
                        kind: PreferenceKind::Prefer,
                        choice: Choice::Shift,
                        tokens: lost.into_iter().collect(),
                    }));
                    tokens.clear();
                } else if others.count() == 0 && self.marks_of(arm) == tokens.len() {
                    tokens.clear();
                }
            }
            edits.push(Edit::Preference { arm, kind, choice, tokens });
        }
        edits
    }

    fn marks_of(&self, arm: Origin) -> usize {
        self.0.keys().filter(|(marked, _)| *marked == arm).count()
    }
}

/// The arm to mark for a reduction by `production` in `state`.
fn arm(
    analysis: &Analysis<'_>,
    reader: &dyn Reader,
    state: StateId,
    production: ProductionId,
) -> Option<Origin> {
    let host = *hosts(analysis, state, production).first()?;
    Some(reader.arm(analysis.grammar.productions[host].origin))
}

/// The tokens before which `arm` has a rival, and whether it is kept or names that token already.
fn contested(
    analysis: &Analysis<'_>,
    reader: &dyn Reader,
    arm: Origin,
) -> BTreeSet<(TokenId, bool)> {
    let grammar = analysis.grammar;
    let mut contested = BTreeSet::new();
    for state in &analysis.automaton.states {
        for reduction in &state.reductions {
            let production = &grammar.productions[reduction.production];
            if reader.arm(production.origin) != arm {
                continue;
            }
            for token in
                state.contested(grammar).into_iter().filter(|&it| reduction.lookahead.contains(it))
            {
                let cell = settle(grammar, token, state.cell(token), &mut Vec::new());
                let is_named = production.preferences.iter().any(|it| it.tokens.contains(&token));
                let is_kept = !cell.shift || cell.reductions.contains(&reduction.production);
                contested.insert((token, is_named || is_kept));
            }
        }
    }
    contested
}

/// The candidate of `cell` whose reading programmers expect.
fn expected(analysis: &Analysis<'_>, units: &Units, token: TokenId, cell: &Cell) -> Candidate {
    let grammar = analysis.grammar;
    let is_name = |&id: &ProductionId| match grammar.productions[id].symbols[..] {
        [Symbol::Token(only)] => grammar.tokens[only].literal.is_none(),
        [Symbol::Rule(_)] => true,
        _ => false,
    };
    let opens_block = grammar.tokens[token].literal.as_deref() == Some("{")
        && cell.reductions.iter().any(is_name);
    if cell.shift && !opens_block {
        return Candidate::Shift;
    }
    // The operators that take what `id` is reduced to as their left operand.
    let operators = |id: ProductionId| {
        let rule = grammar.productions[id].rule;
        grammar.live_productions().filter(move |&(operator, it)| {
            units.has_left(grammar, operator) && units.is_operand(it.symbols[0], rule)
        })
    };
    let most = cell.reductions.iter().map(|&id| operators(id).count()).max().unwrap_or(0);
    let rank = |&id: &ProductionId| {
        let is_expression = most > 0 && operators(id).count() == most;
        let goes_on =
            is_expression && operators(id).any(|(_, it)| it.symbols[1] == Symbol::Token(token));
        let production = &grammar.productions[id];
        let standing = if goes_on { 2 } else { u8::from(!is_expression) };
        (
            grammar.role(id) == Role::List,
            Reverse(production.symbols.len()),
            standing,
            production.origin,
        )
    };
    cell.reductions.iter().copied().min_by_key(rank).map_or(Candidate::Shift, Candidate::Reduce)
}

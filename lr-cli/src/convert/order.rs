//! The order in which to write the rules.
//!
//! The earlier production wins a conflict. yacc lets a rule's productions lie anywhere in the file,
//! while `grammar!` keeps them together, so gathering them could change a winner.
//!
//! Take `a: 'x'; b: 'y'; a: 'y';`, where the last two are in conflict and `b` wins. Written with `a`
//! first, `a: 'y'` would win. So each conflict asks that one rule stay before another, and the rules
//! are sorted to fit. Where no order fits, a warning names the winner that changes.

use std::collections::BTreeSet;

use lr_core::grammar::{Grammar, START};
use lr_core::settle::{Cell, settle};
use lr_core::{Analysis, Diagnostic, ProductionId, RuleId, TokenId, with_ids};

/// The rules that have productions, and a warning for each conflict whose winner changes even so.
pub fn rules(analysis: &Analysis<'_>) -> (Vec<RuleId>, Vec<Diagnostic>) {
    let grammar = analysis.grammar;
    let states = analysis.table.sources.iter().map(|&source| &analysis.automaton.states[source]);
    let contests: Vec<(TokenId, Cell)> = states
        .flat_map(|state| state.contested(grammar).into_iter().map(|it| (it, state.cell(it))))
        .filter(|(_, cell)| cell.reductions.len() > 1)
        .collect();
    let order = sort(grammar, &constraints(grammar, &contests));

    let mut positions = vec![0; grammar.rules.len()];
    order.iter().enumerate().for_each(|(position, &rule)| positions[rule] = position);
    let mut changes = BTreeSet::new();
    for (token, cell) in contests {
        let mut gathered = cell.clone();
        gathered.reductions.sort_by_key(|&id| positions[grammar.productions[id].rule]);
        if let (Some(old), Some(new)) =
            (winner(grammar, token, cell), winner(grammar, token, gathered))
            && old != new
        {
            changes.insert((old, new));
        }
    }
    let warning = |(old, new): (ProductionId, ProductionId)| {
        let message = format!(
            "{} wins a conflict here, but loses it to {} in `grammar!`, which keeps the productions of a rule together\nhelp: give it `#[prefer(reduce)]`",
            grammar.quote(old),
            grammar.quote(new)
        );
        Diagnostic::warning(grammar.productions[old].origin, message)
    };
    (order, changes.into_iter().map(warning).collect())
}

/// The production that is reduced, if one is.
fn winner(grammar: &Grammar, token: TokenId, cell: Cell) -> Option<ProductionId> {
    settle(grammar, token, cell, &mut Vec::new()).winner()?.production()
}

/// Pairs of rules of which the first has to stay before the second.
fn constraints(grammar: &Grammar, contests: &[(TokenId, Cell)]) -> BTreeSet<(RuleId, RuleId)> {
    let mut pairs = BTreeSet::new();
    for (token, cell) in contests {
        let rules: Vec<_> =
            cell.reductions.iter().map(|&id| grammar.productions[id].rule).collect();
        if !cell.shift {
            pairs.extend(rules.iter().map(|&later| (rules[0], later)));
        } else if grammar.tokens[*token].precedence.is_some() {
            // Precedence compares the shift with one reduction after another.
            pairs.extend(rules.windows(2).map(|pair| (pair[0], pair[1])));
        }
    }
    pairs.retain(|(earlier, later)| earlier != later);
    pairs
}

/// A topological sort that stays close to the written order, and falls back on it in a cycle.
fn sort(grammar: &Grammar, pairs: &BTreeSet<(RuleId, RuleId)>) -> Vec<RuleId> {
    let key = |rule: RuleId| Some((*grammar.rules[rule].productions.first()?, rule));
    let mut waits = vec![0; grammar.rules.len()];
    pairs.iter().for_each(|&(_, later)| waits[later] += 1);
    let rules =
        with_ids(&grammar.rules).filter(|&(id, _)| id != START).filter_map(|(id, _)| key(id));
    let (mut ready, mut waiting): (BTreeSet<_>, BTreeSet<_>) =
        rules.partition(|&(_, rule)| waits[rule] == 0);
    let mut order = Vec::new();
    while let Some((_, rule)) = ready.pop_first().or_else(|| waiting.pop_first()) {
        order.push(rule);
        for &(_, later) in pairs.range((rule, START)..).take_while(|pair| pair.0 == rule) {
            waits[later] -= 1;
            if waits[later] == 0 {
                ready.extend(key(later).and_then(|key| waiting.take(&key)));
            }
        }
    }
    order
}

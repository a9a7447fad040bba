//! The order in which to write the rules.
//!
//! The earlier production wins a conflict. yacc lets a rule's productions lie anywhere in the file,
//! while `grammar!` keeps them together, so gathering them could change a winner.
//!
//! Take `a: 'x'; b: 'y'; a: 'y';`, where the last two are in conflict and `b` wins. Written with `a`
//! first, `a: 'y'` would win. So each conflict asks that one rule stay before another, and the rules
//! are sorted to fit. Where no order fits, a warning names the winner that changes. The
//! ways of a fork keep their order likewise.

use std::collections::BTreeSet;

use lr_core::grammar::{Choice, Grammar, START};
use lr_core::settle::{Cell, preference, settle};
use lr_core::{Analysis, Diagnostic, ProductionId, RuleId, TokenId, with_ids};

/// The rules that have productions, and a warning for each conflict whose winner changes even so.
pub fn rules(analysis: &Analysis<'_>) -> (Vec<RuleId>, Vec<Diagnostic>) {
    let grammar = analysis.grammar;
    let states = analysis.table.sources.iter().map(|&source| &analysis.automaton.states[source]);
    let contests: Vec<(TokenId, Cell)> = states
        .flat_map(|state| state.contested(grammar).into_iter().map(|it| (it, state.cell(it))))
        .filter(|(_, cell)| cell.reductions.len() > 1)
        .filter(|(token, cell)| !settle(grammar, *token, cell.clone(), &mut Vec::new()).is_fork())
        .collect();
    let rule = |id: ProductionId| grammar.productions[id].rule;
    let ways = ways_in_written_order(analysis);
    let mut pairs = constraints(grammar, &contests);
    pairs.extend(ways.iter().map(|&(earlier, later)| (rule(earlier), rule(later))));
    pairs.retain(|(earlier, later)| earlier != later);
    let order = sort(grammar, &pairs);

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
    let mut warnings: Vec<_> = changes.into_iter().map(warning).collect();
    for (earlier, later) in ways {
        if (positions[rule(earlier)], earlier) > (positions[rule(later)], later) {
            let message = format!(
                "{} is an earlier way than {} here, but a later one in the result",
                grammar.quote(earlier),
                grammar.quote(later)
            );
            warnings.push(Diagnostic::warning(grammar.productions[earlier].origin, message));
        }
    }
    (order, warnings)
}

/// Neighbours among the ways of a fork that only their written order ranks.
fn ways_in_written_order(analysis: &Analysis<'_>) -> BTreeSet<(ProductionId, ProductionId)> {
    let mut pairs = BTreeSet::new();
    for (token, cell) in analysis.table.forks.iter().flatten() {
        let is_marked = |id| {
            preference(analysis.grammar, id, *token).is_some_and(|it| it.choice == Choice::Reduce)
        };
        let neighbours =
            cell.ways.windows(2).filter_map(|it| it[0].production().zip(it[1].production()));
        pairs.extend(neighbours.filter(|&(earlier, later)| is_marked(earlier) == is_marked(later)));
    }
    pairs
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

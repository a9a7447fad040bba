//! Finds the arms that use a list in some state. All arms with `sep<e, ",">` share one rule, but
//! after `"("` only those that begin so can be at fault.

use std::collections::BTreeSet;

use crate::automaton::predecessors;
use crate::grammar::Role;
use crate::{Analysis, ProductionId, StateId, Symbol};

/// The productions whose arms are at fault when `production` is reduced in `state`: itself, or for
/// a list those that use the list there.
pub(super) fn hosts(
    analysis: &Analysis<'_>,
    state: StateId,
    production: ProductionId,
) -> Vec<ProductionId> {
    let Analysis { grammar, automaton, table, .. } = analysis;
    if grammar.role(production) != Role::List {
        return vec![production];
    }
    let items = &automaton.items;
    let predecessors = predecessors(&table.states);
    let mut hosts = BTreeSet::new();
    // A list's rule, and a state that lies this many symbols after its beginning.
    let list = &grammar.productions[production];
    let mut open = vec![(list.rule, state, list.symbols.len())];
    let mut seen = BTreeSet::new();
    while let Some(place @ (rule, state, distance)) = open.pop() {
        if !seen.insert(place) {
            continue;
        }
        if distance > 0 {
            open.extend(predecessors[state].iter().map(|&before| (rule, before, distance - 1)));
            continue;
        }
        for item in table.states[state].closure(grammar, items) {
            let user = items.production(item);
            match grammar.role(user) {
                _ if items.next(item) != Some(Symbol::Rule(rule)) => {}
                Role::List => open.push((grammar.productions[user].rule, state, items.dot(item))),
                _ => _ = hosts.insert(user),
            }
        }
    }
    hosts.into_iter().collect()
}

//! The stages from a grammar to its table, in order.

mod loops;

pub use loops::endless_reductions;

use crate::automaton::Automaton;
use crate::grammar::{Grammar, Sets};
use crate::table::{Conflict, Grower, Table};
use crate::{Options, StateId, Symbol, TooLarge};

/// The result of each phase, for one grammar and one choice of options.
pub struct Analysis<'g> {
    pub grammar: &'g Grammar,
    pub options: Options,
    pub sets: Sets,
    pub automaton: Automaton,
    pub table: Table,
}

/// Builds the automaton and the table of a grammar that has no useless production.
pub fn analyse(grammar: &Grammar, options: Options) -> Result<Analysis<'_>, TooLarge> {
    let first = analyse_first_token(grammar, options)?;
    if options.lookahead == 1 || first.table.conflicts.is_empty() {
        return Ok(first);
    }
    let table =
        Grower::new(grammar, &first.sets, &first.automaton, options)?.look_further(&first.table)?;
    Ok(Analysis { table, ..first })
}

/// As [`analyse`], but the table's cells and conflicts are those of the first token alone.
pub fn analyse_first_token(grammar: &Grammar, options: Options) -> Result<Analysis<'_>, TooLarge> {
    let sets = Sets::new(grammar);
    let automaton = Automaton::build(grammar, &sets, options)?;
    let table = Table::build(grammar, &automaton, options.max_states)?;
    Ok(Analysis { grammar, options, sets, automaton, table })
}

impl Analysis<'_> {
    /// The symbol on every transition into a state of the table; none for a start state.
    pub fn accessing_symbol(&self, state: StateId) -> Option<Symbol> {
        let items = &self.automaton.items;
        let item = self.table.states[state].kernel[0];
        if items.dot(item) == 0 { None } else { items.next(item.retreated()) }
    }

    /// For an analysis of the first token: a conflict, among those that `counts`, which k tokens
    /// leave open. It stops at the first.
    pub fn first_conflict(
        &self,
        counts: &dyn Fn(&Conflict) -> bool,
    ) -> Result<Option<Conflict>, TooLarge> {
        let mut grower = None;
        for conflict in &self.table.conflicts {
            if !counts(conflict) {
                continue;
            }
            if self.options.lookahead == 1 {
                return Ok(Some(conflict.clone()));
            }
            let grower = match &mut grower {
                Some(grower) => grower,
                None => grower.insert(Grower::new(
                    self.grammar,
                    &self.sets,
                    &self.automaton,
                    self.options,
                )?),
            };
            if let Some(open) = grower.first_open(&self.table, conflict)? {
                return Ok(Some(open));
            }
        }
        Ok(None)
    }
}

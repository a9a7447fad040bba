//! The theory behind `lr-grammar`, on plain data: grammars, LR automata, tables, conflicts and
//! lexers. It knows no token stream, span or file.
//!
//! [`Definition::check`] is the list of phases. This crate serves the macro and the `lr` command,
//! and its interface may change in any release.

pub mod automaton;
mod bitset;
pub mod conflict;
mod definition;
mod diagnostic;
mod digraph;
pub mod grammar;
pub mod lexer;
pub mod lookahead;
mod options;
pub mod pack;
pub mod table;

pub use bitset::{BitSet, TokenSet};
pub use definition::{Checked, Definition};
pub use diagnostic::{Diagnostic, Origin, Severity, list};
pub use lr_runtime::tables::Action;
pub use lr_runtime::{ModeId, ProductionId, RuleId, StateId, Symbol, TokenId, ids, lists};
pub use options::{Algorithm, Budget, ConflictCounts, MAX_LOOKAHEAD, Options, TooLarge};

use automaton::Automaton;
use grammar::{Grammar, Sets};
use table::{Conflict, Grower, Table};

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
    let mut analysis = analyse_first_token(grammar, options)?;
    if options.lookahead > 1 && !analysis.table.conflicts.is_empty() {
        let mut grower = Grower::new(grammar, &analysis.sets, &analysis.automaton, options)?;
        analysis.table.look_further(&mut grower)?;
    }
    Ok(analysis)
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

/// The elements of `slice`, each with its id.
pub fn with_ids<I: From<usize>, T>(slice: &[T]) -> impl Iterator<Item = (I, &T)> + Clone {
    slice.iter().enumerate().map(|(index, element)| (I::from(index), element))
}

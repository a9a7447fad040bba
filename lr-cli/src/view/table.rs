//! ACTION, with a column for each string of k tokens.

use std::collections::BTreeSet;

use lr_core::automaton::Prefixes;
use lr_core::settle::Cell;
use lr_core::table::Grower;
use lr_core::{Action, Analysis, StateId, Symbol, TokenId, TokenSet};

use super::{MAX_PATH, Shown, Tokens, book_order, sorted};
use crate::status::Failure;

pub struct TableView<'a> {
    pub analysis: &'a Analysis<'a>,
    /// The look-aheads for which some state has an entry.
    pub columns: Vec<Tokens>,
    pub rows: Vec<Row>,
}

pub struct Row {
    pub state: StateId,
    /// The end of a shortest viable prefix that reaches the state.
    pub path: Vec<Symbol>,
    /// Several actions are a conflict or a fork, and none is an error that `nonassoc` asks for.
    pub entries: Vec<(Tokens, Vec<Action>)>,
}

impl<'a> TableView<'a> {
    pub fn new(analysis: &'a Analysis<'a>) -> Result<Self, Failure> {
        let Analysis { grammar, options, sets, automaton, table } = analysis;
        let grower =
            (options.lookahead > 1).then(|| Grower::new(grammar, sets, automaton, *options));
        let mut grower = grower.transpose()?;
        let prefixes = Prefixes::new(grammar, &table.states);
        let mut rows = Vec::new();
        let mut shown = Shown::default();
        for state in (0..table.states.len()).map(StateId::new) {
            let mut entries = Vec::new();
            for token in tokens_of(analysis, state).iter() {
                let actions = table.actions(state, token);
                match &mut grower {
                    _ if actions.is_empty() && !table.errors[state].contains(&token) => {}
                    Some(grower) if !actions.is_empty() => {
                        let cell = table.states[state].cell(token);
                        let trie =
                            grower.grow(table.sources[state], token, cell, &mut |_, _| true)?;
                        let entry =
                            |(word, cell): (_, &Cell)| (word, table.actions_of(state, token, cell));
                        entries.extend(trie.leaves(&[token]).into_iter().map(entry));
                    }
                    _ => entries.push((vec![token], actions)),
                }
            }
            entries.sort_by_cached_key(|(word, _)| book_order(word));
            let path = prefixes.end_of(state, MAX_PATH + 1);
            let size: usize =
                entries.iter().map(|(word, actions)| word.len().max(actions.len())).sum();
            shown.add(size + table.states[state].gotos.len())?;
            rows.push(Row { state, path, entries });
        }
        let used: BTreeSet<&Tokens> =
            rows.iter().flat_map(|row| &row.entries).map(|(word, _)| word).collect();
        Ok(Self { analysis, columns: sorted(used.into_iter().cloned()), rows })
    }

    pub fn is_fork(&self, state: StateId, word: &[TokenId]) -> bool {
        self.analysis.table.fork(state, word[0]).is_some()
    }
}

/// The tokens for which `id` may have an entry.
fn tokens_of(Analysis { grammar, table, .. }: &Analysis<'_>, id: StateId) -> TokenSet {
    let state = &table.states[id];
    let mut tokens = grammar.no_tokens();
    state.reductions.iter().for_each(|reduction| _ = tokens.union(&reduction.lookahead));
    let shifted = state.shifts.iter().map(|&(token, _)| token);
    for token in shifted.chain(table.errors[id].iter().copied()).chain([TokenId::END]) {
        tokens.insert(token);
    }
    tokens
}

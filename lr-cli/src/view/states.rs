//! The item sets, numbered as the rows of the table.

use std::collections::HashMap;

use lr_core::automaton::Prefixes;
use lr_core::grammar::ItemId;
use lr_core::lookahead::Lookaheads;
use lr_core::table::Conflict;
use lr_core::{
    Algorithm, Analysis, Options, ProductionId, StateId, Symbol, TooLarge, analyse_first_token,
    with_ids,
};

use super::{MAX_PATH, Shown, Tokens, singletons, unpack};
use crate::status::Failure;

/// In a larger automaton, closures and their look-aheads would bury everything else.
pub const LARGE: usize = 300;

pub struct StatesView<'a> {
    pub analysis: &'a Analysis<'a>,
    pub states: Vec<ItemSet<'a>>,
    /// Whether only kernels and finished items are given, and only the latter's look-aheads.
    pub brief: bool,
    /// For LALR, the number of canonical states, if they were looked for.
    pub canonical: Option<Result<usize, TooLarge>>,
}

pub struct ItemSet<'a> {
    pub state: StateId,
    /// The end of a viable prefix that reaches it.
    pub path: Vec<Symbol>,
    pub items: Vec<Item>,
    /// For LALR, the canonical states with this core.
    pub merged: Vec<StateId>,
    pub conflicts: &'a [Conflict],
}

pub struct Item {
    pub production: ProductionId,
    pub dot: usize,
    pub kernel: bool,
    /// None where the algorithm gives this item no look-ahead.
    pub lookahead: Option<Vec<Tokens>>,
}

pub enum Selection {
    All,
    States(Vec<StateId>),
    /// A viable prefix, and the state that it reaches.
    Prefix(Vec<Symbol>, StateId),
}

/// How much is listed of a large automaton.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Detail {
    Usual,
    Full,
}

impl<'a> StatesView<'a> {
    pub fn new(
        analysis: &'a Analysis<'a>,
        selection: Selection,
        detail: Detail,
    ) -> Result<Self, Failure> {
        let Analysis { grammar, options, sets, automaton, table } = analysis;
        let large = table.states.len() > LARGE && detail == Detail::Usual;
        let brief = large && matches!(selection, Selection::All);
        let prefixes = Prefixes::new(grammar, &table.states);
        let with_path = |state| (prefixes.end_of(state, MAX_PATH + 1), state);
        let chosen: Vec<(Vec<Symbol>, StateId)> = match selection {
            Selection::All => (0..table.states.len()).map(StateId::new).map(with_path).collect(),
            Selection::States(states) => states.into_iter().map(with_path).collect(),
            Selection::Prefix(path, state) => vec![(path, state)],
        };
        let copies =
            (options.algorithm == Algorithm::Lalr && !large).then(|| canonical_copies(analysis));
        let mut lookaheads = Lookaheads::new(grammar, sets, automaton, *options)?;
        let mut states = Vec::new();
        let mut shown = Shown::default();
        for (path, state) in chosen {
            shown.add(table.states[state].transitions().count())?;
            let known =
                copies.iter().flatten().find_map(|copies| copies.get(&table.states[state].kernel));
            let before = |state: StateId| table.conflicts.partition_point(|c| c.state < state);
            states.push(ItemSet {
                state,
                path,
                items: items(analysis, table.sources[state], brief, &mut lookaheads, &mut shown)?,
                merged: known.cloned().unwrap_or_default(),
                conflicts: &table.conflicts[before(state)..before(StateId(state.0 + 1))],
            });
        }
        let canonical = copies.map(|copies| Ok(copies?.values().map(Vec::len).sum()));
        Ok(Self { analysis, states, brief, canonical })
    }
}

/// The items of the automaton's state `source`, with their look-aheads before precedence.
fn items(
    analysis: &Analysis<'_>,
    source: StateId,
    brief: bool,
    lookaheads: &mut Lookaheads<'_>,
    shown: &mut Shown,
) -> Result<Vec<Item>, Failure> {
    let Analysis { grammar, options, automaton, .. } = analysis;
    let state = &automaton.states[source];
    let all = &automaton.items;
    let mut items = Vec::new();
    for (at, item) in state.closure(grammar, all).into_iter().enumerate() {
        let production = all.production(item);
        let kernel = at < state.kernel.len();
        let finished = all.next(item).is_none();
        if brief && !kernel && !finished {
            continue;
        }
        let reduction = state.reductions.iter().find(|r| finished && r.production == production);
        let lookahead = match (options.algorithm, reduction) {
            (Algorithm::Lr0, _) => None,
            (algorithm, _) if !finished && (brief || algorithm == Algorithm::Slr) => None,
            (_, Some(reduction)) if options.lookahead == 1 => {
                Some(singletons(&reduction.lookahead))
            }
            _ => Some(unpack(&lookaheads.after(source, item)?)),
        };
        shown.add(
            1 + grammar.productions[production].symbols.len()
                + lookahead.as_ref().map_or(0, Vec::len),
        )?;
        items.push(Item { production, dot: all.dot(item), kernel, lookahead });
    }
    Ok(items)
}

/// For each kernel, the canonical states that have it.
fn canonical_copies(
    analysis: &Analysis<'_>,
) -> Result<HashMap<Vec<ItemId>, Vec<StateId>>, TooLarge> {
    let options = Options { algorithm: Algorithm::Lr, ..analysis.options };
    let mut copies: HashMap<_, Vec<_>> = HashMap::new();
    for (id, state) in with_ids(&analyse_first_token(analysis.grammar, options)?.table.states) {
        copies.entry(state.kernel.clone()).or_default().push(id);
    }
    Ok(copies)
}

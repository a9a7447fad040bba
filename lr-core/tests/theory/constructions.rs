//! The automata and tables of every construction.

use std::collections::{BTreeMap, BTreeSet};

use lr_core::grammar::Grammar;
use lr_core::settle::settle;
use lr_core::table::Grower;
use lr_core::{Action, Algorithm, Analysis, Options, StateId, TokenId, TooLarge};

use crate::knuth::{self, Cells, Move};
use crate::{analyse, grammars, is_in_class};

/// Every column of k tokens of one state.
fn cells(analysis: &Analysis<'_>, grower: &mut Grower<'_>, state: StateId) -> Cells {
    let mut cells = Cells::new();
    for token in (0..analysis.grammar.tokens.len()).map(TokenId::new) {
        let cell = analysis.automaton.states[state].cell(token);
        let trie = grower.grow(state, token, cell, &mut |_, _| true).unwrap();
        for (word, cell) in trie.leaves(&[token]) {
            let reductions = cell.reductions.iter().copied().map(Move::Reduce);
            cells.insert(word, reductions.chain(cell.shift.then_some(Move::Shift)).collect());
        }
    }
    cells.retain(|_, moves| !moves.is_empty());
    cells
}

fn assert_equals_twin(grammar: &Grammar, algorithm: Algorithm, k: usize) {
    let (analysis, twin) = (analyse(grammar, algorithm, k), knuth::table(grammar, algorithm, k));
    let context = format!("{}\n{}", analysis.options, grammars::show(grammar));
    let mut grower =
        Grower::new(grammar, &analysis.sets, &analysis.automaton, analysis.options).unwrap();
    assert_eq!(analysis.automaton.states.len(), twin.len(), "{context}");
    let mut twins = BTreeMap::new();
    let mut found: Vec<_> =
        (0..grammar.starts().len()).map(|entry| (StateId::new(entry), entry)).collect();
    while let Some((state, row)) = found.pop() {
        if let Some(known) = twins.insert(state, row) {
            assert_eq!(known, row, "{context}");
            continue;
        }
        assert_eq!(cells(&analysis, &mut grower, state), twin[row].cells, "{context}");
        let transitions: BTreeMap<_, _> = analysis.automaton.states[state].transitions().collect();
        assert!(transitions.keys().eq(twin[row].transitions.keys()), "{context}");
        found.extend(transitions.into_values().zip(twin[row].transitions.values().copied()));
    }
    let open =
        twin.iter().flat_map(|row| row.cells.values()).filter(|moves| moves.len() > 1).count();
    assert_eq!(analysis.table.conflicts.len(), open, "{context}");
    let first_token = lr_core::analyse_first_token(grammar, analysis.options).unwrap();
    assert_eq!(first_token.first_conflict(&|_| true).unwrap().is_some(), open > 0, "{context}");
}

/// How many of `grammars` are in the class `inner` and not in `outer`.
fn separating(grammars: &[Grammar], inner: (Algorithm, usize), outer: (Algorithm, usize)) -> usize {
    grammars
        .iter()
        .filter(|g| is_in_class(g, inner.0, inner.1) && !is_in_class(g, outer.0, outer.1))
        .count()
}

#[test]
fn each_construction_for_one_token_equals_its_definition() {
    let grammars = grammars::sample(1, 1500);
    for grammar in &grammars {
        for algorithm in [Algorithm::Lr0, Algorithm::Slr, Algorithm::Lalr, Algorithm::Lr] {
            assert_equals_twin(grammar, algorithm, 1);
        }
    }
    assert!(separating(&grammars, (Algorithm::Slr, 1), (Algorithm::Lr0, 1)) >= 100);
    assert!(separating(&grammars, (Algorithm::Lalr, 1), (Algorithm::Slr, 1)) >= 30);
    assert!(separating(&grammars, (Algorithm::Lr, 1), (Algorithm::Lalr, 1)) >= 15);
}

#[test]
fn each_construction_for_several_tokens_equals_its_definition() {
    let grammars = grammars::sample(2, 500);
    for (number, grammar) in grammars.iter().enumerate() {
        for algorithm in [Algorithm::Slr, Algorithm::Lalr, Algorithm::Lr] {
            assert_equals_twin(grammar, algorithm, if number % 10 == 0 { 3 } else { 2 });
        }
    }
    assert!(separating(&grammars, (Algorithm::Lalr, 2), (Algorithm::Lr, 1)) >= 20);
    assert!(separating(&grammars, (Algorithm::Lalr, 2), (Algorithm::Slr, 2)) >= 5);
    assert!(separating(&grammars, (Algorithm::Lr, 2), (Algorithm::Lalr, 2)) >= 5);
}

/// Whether `merged` does what canonical LR(1) does, wherever that does anything.
fn acts_canonically(merged: &Analysis<'_>, canonical: &Analysis<'_>) -> bool {
    let chosen = |analysis: &Analysis<'_>, state, token| match analysis
        .table
        .actions(state, token)
        .first()
    {
        Some(Action::Shift(_)) => Some(Action::Shift(StateId(0))),
        other => other.copied(),
    };
    let mut found: Vec<_> =
        (0..merged.grammar.starts().len()).map(|n| (StateId::new(n), StateId::new(n))).collect();
    let mut seen = BTreeSet::new();
    while let Some((ours, exact)) = found.pop() {
        if !seen.insert((ours, exact)) {
            continue;
        }
        for token in (0..merged.grammar.tokens.len()).map(TokenId::new) {
            let wanted = chosen(canonical, exact, token);
            if (wanted.is_some() || canonical.table.errors[exact].contains(&token))
                && wanted != chosen(merged, ours, token)
            {
                return false;
            }
        }
        let transitions = canonical.table.states[exact].transitions();
        found.extend(transitions.filter_map(|(symbol, target)| {
            Some((merged.table.states[ours].successor(symbol)?, target))
        }));
    }
    true
}

#[test]
fn ielr_acts_as_canonical_lr_with_fewer_states() {
    let rng = &mut fastrand::Rng::with_seed(3);
    let (mut lalr_differs, mut in_between) = (0, 0);
    for (number, mut grammar) in grammars::sample(3, 6000).into_iter().enumerate() {
        if number % 3 > 0 {
            grammars::add_precedence(&mut grammar, rng);
        }
        let [lalr, ielr, canonical] =
            [Algorithm::Lalr, Algorithm::Ielr, Algorithm::Lr].map(|a| analyse(&grammar, a, 1));
        assert!(acts_canonically(&ielr, &canonical), "{}", grammars::show(&grammar));
        // This counts the states that precedence cuts off too: their look-aheads are still merged.
        let open = |analysis: &Analysis<'_>, settled: bool| {
            let tokens = (0..grammar.tokens.len()).map(TokenId::new);
            analysis.automaton.states.iter().any(|state| {
                tokens.clone().any(|token| {
                    let cell = state.cell(token);
                    if settled { settle(&grammar, token, cell, &mut Vec::new()) } else { cell }
                        .is_conflict()
                })
            })
        };
        assert!(open(&ielr, true) == open(&canonical, true), "{}", grammars::show(&grammar));
        let sizes = [&lalr, &ielr, &canonical].map(|analysis| analysis.automaton.states.len());
        if !open(&lalr, false) {
            assert_eq!(sizes[0], sizes[1], "{}", grammars::show(&grammar));
        }
        lalr_differs += usize::from(!acts_canonically(&lalr, &canonical));
        in_between += usize::from(sizes[0] < sizes[1] && sizes[1] < sizes[2]);
    }
    assert!(lalr_differs >= 300 && in_between >= 200, "{lalr_differs} {in_between}");
}

#[test]
fn the_limit_on_states_is_exact() {
    let grammar = grammars::parse("S -> a A d | b B d | a B e | b A e\nA -> c\nB -> c");
    for (algorithm, lookahead, states) in [
        (Algorithm::Lalr, 1, 13),
        (Algorithm::Ielr, 1, 14),
        (Algorithm::Lr, 1, 14),
        (Algorithm::Lr, 2, 14),
    ] {
        let build = |max_states| {
            lr_core::analyse(&grammar, Options { algorithm, lookahead, max_states })
                .map(|a| a.table.states.len())
        };
        assert_eq!(build(states), Ok(states));
        assert_eq!(build(states - 1), Err(TooLarge::States(states - 1)));
    }
}

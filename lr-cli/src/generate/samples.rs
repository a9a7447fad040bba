//! Random texts for the patterns of a lexer, by walks on its DFA.

use std::collections::VecDeque;

use fastrand::Rng;
use lr_core::lexer::{Dfa, DfaStateId, Lexicon, Pattern, PatternId, PatternText, Place};
use lr_core::with_ids;

use super::random::{below, pick};

const TEXTS_PER_PATTERN: usize = 64;
/// After at most this many characters, a walk heads for the nearest match.
const MAX_FREE_STEPS: usize = 6;

/// For each pattern, texts that it matches. A regex that never wins has none.
pub fn all(lexicon: &Lexicon, dfa: &Dfa, rng: &mut Rng) -> Vec<Vec<String>> {
    let mut predecessors = vec![Vec::new(); dfa.states.len()];
    for (id, state) in with_ids::<DfaStateId, _>(&dfa.states) {
        for &next in state.next.iter().filter(|&&next| next != DfaStateId::DEAD) {
            if predecessors[next].last() != Some(&id) {
                predecessors[next].push(id);
            }
        }
    }
    let texts = |(id, pattern): (PatternId, &Pattern)| match &pattern.text {
        PatternText::Literal(text) => vec![text.clone()],
        PatternText::Regex(_) => {
            let distances = distances(lexicon, dfa, &predecessors, id);
            let walks = (0..TEXTS_PER_PATTERN)
                .map(|_| walk(dfa, dfa.starts[pattern.mode], &distances, rng));
            walks.flatten().collect()
        }
    };
    with_ids(&lexicon.patterns).map(texts).collect()
}

/// For each state, the fewest characters to one in which only soft or placed patterns come before `pattern`.
fn distances(
    lexicon: &Lexicon,
    dfa: &Dfa,
    predecessors: &[Vec<DfaStateId>],
    pattern: PatternId,
) -> Vec<Option<usize>> {
    let wins = |matches: &[PatternId]| {
        let always_wins = |id: PatternId| {
            let effect = lexicon.patterns[id].effect;
            !effect.soft && effect.place == Place::Anywhere
        };
        matches.iter().find(|&&id| id == pattern || always_wins(id)) == Some(&pattern)
    };
    let goals = with_ids::<DfaStateId, _>(&dfa.states).filter(|(_, state)| wins(&state.matches));
    let mut open: VecDeque<_> = goals.map(|(id, _)| (id, 0)).collect();
    let mut distances = vec![None; dfa.states.len()];
    while let Some((state, distance)) = open.pop_front() {
        if distances[state].is_none() {
            distances[state] = Some(distance);
            open.extend(predecessors[state].iter().map(|&before| (before, distance + 1)));
        }
    }
    distances
}

fn walk(
    dfa: &Dfa,
    mut state: DfaStateId,
    distances: &[Option<usize>],
    rng: &mut Rng,
) -> Option<String> {
    let mut text = String::new();
    let mut free_steps = below(rng, MAX_FREE_STEPS + 1);
    loop {
        let distance = distances[state]?;
        let next = |character| dfa.states[state].next[dfa.alphabet.class(character)];
        let leads = |character, limit| distances[next(character)].is_some_and(|it| it < limit);
        let printable = |limit| (' '..='~').filter(|&it| leads(it, limit)).collect::<Vec<char>>();
        let mut characters = if free_steps > 0 { printable(usize::MAX) } else { Vec::new() };
        free_steps = free_steps.saturating_sub(1);
        if characters.is_empty() {
            characters = printable(distance);
        }
        if characters.is_empty() {
            characters.extend(dfa.alphabet.examples.iter().find(|&&it| leads(it, distance)));
        }
        let Some(&character) = pick(rng, &characters) else { return Some(text) };
        state = next(character);
        text.push(character);
    }
}

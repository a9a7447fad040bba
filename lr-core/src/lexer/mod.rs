//! One DFA for all of a grammar's tokens, over classes of characters.

mod alphabet;
mod dfa;
mod nfa;
mod regex;
mod samples;

pub use alphabet::{Alphabet, ClassId};
pub use dfa::{Dfa, DfaState, DfaStateId};
pub use lr_runtime::tables::{BlockTokens, Bracket, LayoutTokens, Pattern as Effect, Place};
pub(crate) use samples::{with_samples, wrong_samples};

use std::cmp::Reverse;

use crate::{Diagnostic, ModeId, Origin, with_ids};
use nfa::Nfa;

lr_runtime::ids! {
    /// One of the patterns of a [`Lexicon`].
    pub struct PatternId;
}

/// The patterns by which a text is cut into tokens.
#[derive(Clone, Debug, Default)]
pub struct Lexicon {
    pub patterns: Vec<Pattern>,
    /// The number of modes besides the main one.
    pub other_modes: usize,
    pub layout: Option<LayoutTokens>,
}

impl Lexicon {
    /// Whether reading a text depends on what the parser expects.
    pub fn has_soft(&self) -> bool {
        self.layout.is_some_and(|layout| layout.soft)
            || self.patterns.iter().any(|pattern| pattern.effect.soft)
    }
}

#[derive(Clone, Debug)]
pub struct Pattern {
    /// What messages call it.
    pub name: String,
    pub text: PatternText,
    pub ignore_case: bool,
    pub priority: i32,
    pub mode: ModeId,
    pub effect: Effect,
    pub origin: Origin,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub enum PatternText {
    Literal(String),
    Regex(String),
}

impl Pattern {
    /// Among matches of one length, the least rank wins. A pattern with a place goes before its
    /// like, as does an opener for a `with` function before the same literal, since they can yield.
    fn rank(&self) -> Reverse<(bool, i32, Place, bool)> {
        let literal = matches!(self.text, PatternText::Literal(_));
        Reverse((literal, self.priority, self.effect.place, literal && self.effect.with.is_some()))
    }

    /// Whether a match of it can give way to the next best.
    fn may_yield(&self) -> bool {
        self.effect.soft || self.effect.with.is_some() || self.effect.place != Place::Anywhere
    }
}

/// Builds the DFA of the patterns that are valid, and says what is wrong with the lexicon.
pub fn build(lexicon: &Lexicon) -> (Option<Dfa>, Vec<Diagnostic>) {
    let mut diagnostics = Vec::new();
    let mut nfa = Nfa::new(lexicon.other_modes + 1);
    for (id, pattern) in with_ids(&lexicon.patterns) {
        if let Err(message) = regex::parse(pattern).and_then(|hir| nfa.add(id, pattern.mode, &hir))
        {
            diagnostics.push(Diagnostic::error(pattern.origin, message));
        }
        if nfa.is_full() {
            return (None, diagnostics);
        }
    }
    match Dfa::new(lexicon, &nfa) {
        Ok(dfa) => {
            diagnostics.extend(overlaps(lexicon, &dfa));
            if diagnostics.is_empty() {
                diagnostics.extend(shadowed(lexicon, &dfa));
            }
            (Some(dfa), diagnostics)
        }
        Err(error) => {
            diagnostics.push(error);
            (None, diagnostics)
        }
    }
}

/// An error on each pattern that matches some text which another of its rank matches too.
fn overlaps(lexicon: &Lexicon, dfa: &Dfa) -> Vec<Diagnostic> {
    let patterns = &lexicon.patterns;
    let mut reported = vec![false; patterns.len()];
    let mut errors = Vec::new();
    let mut report = |this: PatternId, other: PatternId, id: DfaStateId| {
        if !std::mem::replace(&mut reported[this], true) {
            let message = format!(
                "{} and {} both match {:?}\nhelp: narrow one of them, or give the one that should \
                 win `#[priority({})]`",
                patterns[this].name,
                patterns[other].name,
                dfa.shortest_text(id),
                patterns[this].priority.saturating_add(1),
            );
            errors.push(Diagnostic::error(patterns[this].origin, message));
        }
    };
    for (id, state) in with_ids(&dfa.states) {
        for at in 1..state.matches.len() {
            let first = state.matches[at - 1];
            let second = state.matches[at];
            if patterns[first].rank() == patterns[second].rank() {
                report(first, second, id);
                report(second, first, id);
            }
        }
    }
    errors
}

/// A warning on each pattern that loses every text it matches to another.
fn shadowed(lexicon: &Lexicon, dfa: &Dfa) -> Vec<Diagnostic> {
    let patterns = &lexicon.patterns;
    let mut wins = vec![false; patterns.len()];
    let mut rivals: Vec<Option<PatternId>> = vec![None; patterns.len()];
    for state in &dfa.states {
        let mut winner = None;
        for &id in &state.matches {
            wins[id] |= winner.is_none();
            rivals[id] = rivals[id].or(winner);
            winner = winner.or((!patterns[id].may_yield()).then_some(id));
        }
    }
    let mut warnings = Vec::new();
    for (id, pattern) in with_ids::<PatternId, _>(patterns) {
        let (Some(rival), false) = (rivals[id], wins[id]) else { continue };
        let name = &pattern.name;
        let rival = &patterns[rival].name;
        let message = format!("{name} never wins: what it matches is read as {rival} or the like");
        warnings.push(Diagnostic::warning(pattern.origin, message));
    }
    warnings
}

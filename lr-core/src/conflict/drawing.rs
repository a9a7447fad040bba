//! How a report draws its inputs and trees.

use super::{Cause, Derivation, Report, Step};
use crate::Symbol;
use crate::grammar::{Grammar, Role, START, Shortest};

/// An example shows at most this many symbols on each side of the conflict.
const MAX_SHOWN: usize = 24;
/// A rule whose shortest text has more tokens than this is shown by its name.
const MAX_EXPANDED: usize = 12;

impl Report {
    pub(super) fn labels(&self) -> [&'static str; 2] {
        if self.arm_conflicts[0].has_shift() {
            ["shift", "reduce"]
        } else {
            ["reduce 1", "reduce 2"]
        }
    }

    pub(super) fn examples(&self, grammar: &Grammar) -> Vec<String> {
        let shortest = Shortest::new(grammar);
        let labels = self.labels();
        let line = |label: &str, text: &str| format!("{label:<8} {text}");
        if let (Cause::Ambiguous, [Some(first), Some(second)]) = (self.cause, &self.derivations) {
            let draw = |kind| [brackets(grammar, first, kind), brackets(grammar, second, kind)];
            // Bare brackets do not tell a list from its item, nor one reduction from another.
            let has_list = has_list(grammar, first) || has_list(grammar, second);
            let needs_names = has_list || !self.arm_conflicts[0].has_shift();
            let mut trees = draw(if needs_names { Brackets::Named } else { Brackets::Bare });
            if trees[0] == trees[1] || !trees[0].contains("[ ") || !trees[1].contains("[ ") {
                trees = draw(Brackets::Named);
            }
            return vec![
                line("input", &input(grammar, &shortest, first)),
                line(labels[0], &trees[0]),
                line(labels[1], &trees[1]),
            ];
        }
        let example = |side: usize| match &self.derivations[side] {
            Some(derivation) => line(
                labels[side],
                &(input(grammar, &shortest, derivation) + &entry(grammar, derivation)),
            ),
            None => line(labels[side], "(no input was found for which this is right)"),
        };
        vec![example(0), example(1)]
    }
}

fn has_list(grammar: &Grammar, derivation: &Derivation) -> bool {
    derivation
        .steps
        .iter()
        .any(|step| matches!(*step, Step::Reduce(id) if grammar.role(id) == Role::List))
}

/// Which entry point a whole input is for, if there are several.
fn entry(grammar: &Grammar, derivation: &Derivation) -> String {
    let root = match derivation.steps.last() {
        Some(&Step::Reduce(id)) => Symbol::Rule(grammar.productions[id].rule),
        Some(&Step::Shift(symbol)) => symbol,
        None => return String::new(),
    };
    match grammar.starts() {
        [_] => String::new(),
        _ => format!("   (parsed as `{}`)", grammar.name(root)),
    }
}

/// A text with the leaves of `derivation`, and a dot at the conflict.
fn input(grammar: &Grammar, shortest: &Shortest<'_>, derivation: &Derivation) -> String {
    let leaves = derivation.leaves();
    let [before, after] = [0, 1].map(|side| {
        let mut words = Vec::new();
        for &symbol in &leaves[side] {
            match shortest.tokens(symbol, MAX_EXPANDED) {
                Some(tokens) => {
                    for &token in &tokens {
                        words.push(grammar.example(token));
                    }
                }
                None => words.push(grammar.name(symbol)),
            }
        }
        words
    });
    let mut shown = if before.len() > MAX_SHOWN { vec!["…"] } else { Vec::new() };
    shown.extend_from_slice(&before[before.len().saturating_sub(MAX_SHOWN)..]);
    shown.push("•");
    shown.extend_from_slice(&after[..after.len().min(MAX_SHOWN)]);
    if after.len() > MAX_SHOWN {
        shown.push("…");
    }
    shown.join(" ")
}

#[derive(Clone, Copy, PartialEq, Eq)]
enum Brackets {
    Bare,
    /// Each pair has the name of its rule.
    Named,
}

/// The tree with brackets around its parts.
fn brackets(grammar: &Grammar, derivation: &Derivation, kind: Brackets) -> String {
    let named = kind == Brackets::Named;
    derivation.fold(grammar, |at, step, mut parts: Vec<String>| {
        let at_dot = at == derivation.dot;
        let production = match step {
            Step::Shift(symbol) => {
                return format!("{}{}", if at_dot { "• " } else { "" }, grammar.name(symbol));
            }
            Step::Reduce(id) => &grammar.productions[id],
        };
        parts.retain(|part| !part.is_empty());
        if at_dot {
            parts.push("•".into());
        }
        let inside = parts.join(" ");
        let rule = &grammar.rules[production.rule];
        let is_root = at + 1 == derivation.steps.len();
        let shows_nothing = !named && (is_root || (production.symbols.len() <= 1 && !at_dot));
        if shows_nothing || rule.role == Role::Tail || production.rule == START {
            return inside;
        }
        let name = if named || production.symbols.is_empty() { &rule.name } else { "" };
        if inside.is_empty() { format!("{name}[ ]") } else { format!("{name}[ {inside} ]") }
    })
}

//! One of `lr check`'s reports of conflicts, as text with its places and as JSON.

use std::ops::Range;

use lr_core::conflict::{Cause, Derivation, Dialect, Report, Step};
use lr_core::grammar::Grammar;
use lr_core::{Analysis, Symbol};
use serde_json::{Value, json};

/// Writing JSON recurses, so a tree that is deeper than this is left out.
const MAX_DEPTH: usize = 20_000;

/// The text of a report, and the places of its arms.
pub struct Excerpted {
    pub text: String,
    pub places: Vec<Range<usize>>,
}

pub fn excerpted(
    analysis: &Analysis<'_>,
    report: &Report,
    dialect: Dialect,
    places: &[Range<usize>],
) -> Excerpted {
    let mut places: Vec<Range<usize>> = report.arms().map(|arm| places[arm].clone()).collect();
    places.sort_by_key(|place| (place.start, place.end));
    places.dedup();
    Excerpted { text: report.text(analysis, dialect).join(), places }
}

pub fn json(analysis: &Analysis<'_>, report: &Report, dialect: Dialect) -> Value {
    let grammar = analysis.grammar;
    let (cause, cure) = match report.cause {
        Cause::Ambiguous => ("ambiguous", None),
        Cause::Algorithm(cure) => ("algorithm", Some(cure)),
        Cause::Lookahead(cure) => ("lookahead", Some(cure)),
        Cause::Unknown => ("unknown", None),
    };
    json!({
        "cause": cause,
        "tokens": report.tokens().into_iter().map(|token| grammar.name(Symbol::Token(token))).collect::<Value>(),
        "productions": report.productions(analysis).iter().map(|production| production.0).collect::<Value>(),
        "derivations": report.derivations.iter().map(|each| tree(grammar, each.as_ref()?)).collect::<Value>(),
        "cure": cure.map(|cure| json!({"algorithm": cure.algorithm.name(), "lookahead": cure.lookahead})),
        "message": report.text(analysis, dialect).join(),
    })
}

fn tree(grammar: &Grammar, derivation: &Derivation) -> Option<Value> {
    let depth = derivation
        .fold(grammar, |_, _, below: Vec<usize>| 1 + below.into_iter().max().unwrap_or(0));
    let node = |_, step, children: Vec<Value>| match step {
        Step::Shift(symbol) => grammar.name(symbol).into(),
        // `json!` would copy the children at each level.
        Step::Reduce(id) => {
            Value::from_iter([("production", id.0.into()), ("children", Value::from(children))])
        }
    };
    (depth <= MAX_DEPTH).then(|| derivation.fold(grammar, node))
}

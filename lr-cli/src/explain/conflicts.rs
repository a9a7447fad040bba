//! The reports of conflicts, with their trees.

use lr_core::conflict::{self, Derivation, Dialect, Effort, Reader, Report, Step};
use lr_core::grammar::Grammar;
use lr_core::{Analysis, Symbol};
use serde_json::{Value, json};

use crate::print::notation;

pub fn json(analysis: &Analysis<'_>, dialect: Dialect, reader: &dyn Reader) -> Value {
    let explanation = conflict::explain(analysis, Effort::THOROUGH, reader);
    let report = |report: &Report| {
        let text = report.text(analysis, dialect);
        let productions = report.productions(analysis);
        let tokens = report.tokens();
        let cells = analysis.table.conflicts.iter().filter(|conflict| {
            tokens.contains(&conflict.lookahead[0])
                && conflict.cell.reductions.iter().any(|id| productions.contains(id))
        });
        let mut states: Vec<u32> = cells.map(|conflict| conflict.state.0).collect();
        states.dedup();
        json!({
            "headline": text.headline,
            "explanation": text.explanation,
            "help": text.help,
            "productions": productions.iter().map(|id| id.0).collect::<Value>(),
            "states": states,
            "trees": report.derivations.iter().map(|each| each.as_ref().map(|each| tree(analysis.grammar, each))).collect::<Value>(),
        })
    };
    json!({"reports": explanation.reports.iter().map(report).collect::<Value>(), "omission": explanation.omission()})
}

fn tree(grammar: &Grammar, derivation: &Derivation) -> Value {
    let node = |step: &Step| match *step {
        Step::Shift(symbol) => {
            json!({"name": grammar.name(symbol), "token": matches!(symbol, Symbol::Token(_)), "arity": 0})
        }
        Step::Reduce(id) => json!({
            "name": notation::left_side(grammar, id),
            "production": id.0,
            "arity": grammar.productions[id].symbols.len(),
        }),
    };
    json!({"nodes": derivation.steps.iter().map(node).collect::<Value>(), "dot": derivation.dot})
}

//! The steps of a parse.

use lr_core::TokenId;
use lr_runtime::event::Event;
use serde_json::{Value, json};

use super::rows;
use crate::arguments::Recovery;
use crate::print::{notation, steps};
use crate::run::Run;
use crate::run::trace::Moment;
use crate::view::table::TableView;

/// Each step says what it pops and pushes, so the page never consults the table.
pub fn json(run: &Run<'_>, table: &TableView<'_>) -> Value {
    let grammar = run.analysis.grammar;
    let mut all = Vec::new();
    let token = |at: usize| run.lexemes.get(at).map_or(TokenId::END, |lexeme| lexeme.token);
    let text = |at| {
        if run.is_inserted(at) {
            return Some("inserted");
        }
        Some(run.lexeme_text(at))
            .filter(|&text| run.lexed && text != run.lexeme_name(at).trim_matches('"'))
    };
    let leaf =
        |at| json!({"name": run.lexeme_name(at), "text": text(at), "token": true, "arity": 0});
    let mut dropped = 0;
    run.replay(|moment| {
        let Moment { states, position, event, pushed, .. } = moment;
        let (kind, pops, mut node) = match *event {
            Event::Shift(_) => ("shift", 0, leaf(position)),
            Event::Reduce(id) => {
                let arity = grammar.productions[id].symbols.len();
                (
                    "reduce",
                    arity,
                    json!({"name": notation::left_side(grammar, id), "production": id.0}),
                )
            }
            Event::Fork(_) => ("fork", 0, Value::Null),
            Event::Accept => ("accept", 0, Value::Null),
            Event::Error { .. } => ("error", 0, Value::Null),
            Event::Pop(_) => ("recover", 1, Value::Null),
            Event::Skip(_) if run.recovery == Some(Recovery::Panic) => {
                ("recover", 0, leaf(position))
            }
            Event::Skip(_) | Event::Insert(_) => ("recover", 0, Value::Null),
            Event::Assume(rule) => ("recover", 0, json!({"name": grammar.rules[rule].name})),
        };
        // What recovery drops from the tree hangs under the next node that is pushed.
        if pushed.is_some() {
            node["arity"] = (pops + std::mem::take(&mut dropped)).into();
        } else if pops > 0 || !node.is_null() {
            dropped += 1;
        }
        let state = states[states.len() - 1];
        let mut words = table.rows[state.index()].entries.iter().map(|(word, _)| word);
        let column =
            words.find(|word| word.iter().zip(position..).all(|(&wanted, at)| wanted == token(at)));
        let column = match column {
            Some(word) => notation::word(grammar, word),
            None if position < run.lexemes.len() => run.lexeme_name(position).into(),
            None => notation::word(grammar, &[TokenId::END]),
        };
        all.push(json!({
            "kind": kind,
            "action": steps::action(run, &moment).plain(),
            "state": state.0,
            "position": position,
            "column": column,
            "pops": pops,
            "pushed": pushed.map(|state| state.0),
            "node": node,
        }));
    });
    json!({
        "tokens": (0..run.end()).map(leaf).collect::<Value>(),
        "steps": all,
        "derivation": steps::derivation(run).as_ref().map(rows),
        "errors": run.errors.iter().map(|error| error.message.as_str()).collect::<Value>(),
    })
}

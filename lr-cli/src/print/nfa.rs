//! `lr show nfa`.

use serde_json::{Value, json};

use super::{Print, count, notation};
use crate::page::{Edge, Graph, Node, Page, Table};
use crate::view::nfa::{NfaItem, NfaView};

impl NfaView<'_> {
    fn text(&self, item: &NfaItem) -> String {
        notation::item(self.grammar, item.production, item.dot)
    }

    fn next(&self, item: &NfaItem) -> Option<&str> {
        item.next.map(|symbol| self.grammar.name(symbol))
    }
}

impl Print for NfaView<'_> {
    fn page(&self) -> Page {
        let row = |(at, item): (usize, &NfaItem)| {
            let finished = if item.accepts {
                "accept".into()
            } else {
                format!("reduce {}", item.production.0)
            };
            let step = self.next(item).map_or(finished, |name| format!("on {name} to {}", at + 1));
            let empty: Vec<String> = self.empty_moves(item).iter().map(usize::to_string).collect();
            vec![at.to_string().into(), self.text(item).into(), step.into(), empty.join(" ").into()]
        };
        let mut page = Page::default();
        page.heading(format!("The NFA of {}", count(self.items.len(), "LR(0) item")));
        let rows = self.items.iter().enumerate().map(row);
        page.table(Table::new(&["state", "item", "move", "on ε to"], rows).right(&[0]));
        page
    }

    fn json(&self) -> Value {
        let state = |(at, item): (usize, &NfaItem)| {
            json!({
                "item": self.text(item),
                "production": item.production.0,
                "dot": item.dot,
                "transitions": self.next(item).map(|name| (name, at + 1)).into_iter().collect::<Value>(),
                "epsilon": self.empty_moves(item),
            })
        };
        json!({"nfa": self.items.iter().enumerate().map(state).collect::<Value>()})
    }

    fn graph(&self) -> Option<Graph> {
        let mut nodes = Vec::new();
        let mut edges = Vec::new();
        for (id, item) in self.items.iter().enumerate() {
            nodes.push(Node {
                id,
                lines: vec![self.text(item)],
                accepting: item.accepts,
                faulty: false,
            });
            let edge = |to, label: &str| Edge { from: id, to, label: label.into(), dashed: false };
            edges.extend(self.next(item).map(|name| edge(id + 1, name)));
            edges.extend(
                self.empty_moves(item).iter().map(|&to| Edge { dashed: true, ..edge(to, "ε") }),
            );
        }
        Some(Graph { tree: false, nodes, edges })
    }
}

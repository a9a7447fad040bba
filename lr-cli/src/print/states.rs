//! `lr show states`.

use lr_core::settle::Cell;
use lr_core::{StateId, Symbol, TokenId, list};
use serde_json::{Value, json};

use super::{Print, count, notation, table, with_forks};
use crate::page::{Edge, Graph, Line, Node, Page, Table, Tone};
use crate::view::states::{Item, ItemSet, LARGE, StatesView};

impl StatesView<'_> {
    fn item(&self, item: &Item) -> String {
        notation::item(self.analysis.grammar, item.production, item.dot)
    }

    fn lookahead(&self, item: &Item) -> String {
        let set = |words: &Vec<_>| notation::set(self.analysis.grammar, words);
        item.lookahead.as_ref().map(set).unwrap_or_default()
    }

    fn transitions(&self, set: &ItemSet<'_>) -> impl Iterator<Item = (&str, StateId)> {
        let transitions = self.analysis.table.states[set.state].transitions();
        transitions.map(|(symbol, target)| (self.analysis.grammar.name(symbol), target))
    }

    /// The cells that have several actions, each with its kind.
    fn open_cells(&self, set: &ItemSet<'_>) -> Vec<(Line, String)> {
        let forks = self.analysis.table.forks[set.state].iter();
        let forks =
            forks.map(|(token, cell)| (Tone::Strong.of("fork"), self.choices(&[*token], cell)));
        let conflicts = set.conflicts.iter();
        forks
            .chain(
                conflicts
                    .map(|it| (Tone::Bad.of("conflict"), self.choices(&it.lookahead, &it.cell))),
            )
            .collect()
    }

    fn choices(&self, lookahead: &[TokenId], cell: &Cell) -> String {
        let grammar = self.analysis.grammar;
        format!(
            "on {}: {}",
            notation::word(grammar, lookahead),
            notation::choices(grammar, lookahead, cell)
        )
    }

    fn canonical_name(&self) -> String {
        format!("LR({})", self.analysis.options.lookahead)
    }

    fn heading(&self, set: &ItemSet<'_>) -> String {
        let heading =
            format!("State {}, {}", set.state.0, notation::after(self.analysis.grammar, &set.path));
        if set.merged.len() < 2 {
            return heading;
        }
        let merged = list(set.merged.iter().map(|state| state.0), "and");
        format!("{heading}  (merges {} states {merged})", self.canonical_name())
    }

    /// The items, then what can be done with them.
    fn body(&self, set: &ItemSet<'_>) -> Table {
        let mut rows: Vec<Vec<Line>> = Vec::new();
        for part in set.items.chunk_by(|a, b| a.kernel == b.kernel) {
            let mut title = if part[0].kernel { "kernel" } else { "closure" };
            rows.extend(part.iter().map(|item| {
                let title = Tone::Faint.of(std::mem::take(&mut title));
                vec![title, self.item(item).into(), self.lookahead(item).into()]
            }));
        }
        let moves: Vec<String> =
            self.transitions(set).map(|(name, to)| format!("{name} ⇒ {}", to.0)).collect();
        if !moves.is_empty() {
            rows.push(vec![Tone::Faint.of("goto"), moves.join("   ").into()]);
        }
        rows.extend(self.open_cells(set).into_iter().map(|(kind, text)| vec![kind, text.into()]));
        Table::new(&["part", "content", "look-ahead"], rows).bare()
    }
}

impl Print for StatesView<'_> {
    fn page(&self) -> Page {
        let mut page = Page::default();
        page.heading(notation::summary(self.analysis));
        let canonical = self.canonical_name();
        match self.canonical {
            Some(Ok(states)) => {
                page.paragraph(format!("Canonical {canonical} has {}.", count(states, "state")))
            }
            Some(Err(limit)) => page.paragraph(format!(
                "The merged {canonical} states are not shown: {limit}. Raise it with --max-states."
            )),
            None => {}
        }
        if self.brief {
            page.paragraph(format!(
                "Above {LARGE} states, only kernels and finished items are shown. For all items, \
                 choose states with --state or --prefix, or give --full."
            ));
        }
        for set in &self.states {
            page.heading(self.heading(set));
            page.table(self.body(set));
        }
        page
    }

    fn json(&self) -> Value {
        let grammar = self.analysis.grammar;
        let item = |item: &Item| {
            json!({
                "item": self.item(item),
                "production": item.production.0,
                "dot": item.dot,
                "kernel": item.kernel,
                "lookahead": item.lookahead.as_ref().map(|words| notation::words(grammar, words)),
            })
        };
        let state = |set: &ItemSet<'_>| {
            let object = json!({
                "state": set.state.0,
                "path": notation::path(grammar, &set.path),
                "items": set.items.iter().map(item).collect::<Value>(),
                "transitions": self.transitions(set).map(|(name, to)| (name, to.0)).collect::<Value>(),
                "merged": set.merged.iter().map(|state| state.0).collect::<Value>(),
                "conflicts": set.conflicts.iter().map(|c| notation::word(grammar, &c.lookahead)).collect::<Value>(),
            });
            with_forks(self.analysis, object, table::forks(self.analysis, set.state))
        };
        json!({"states": self.states.iter().map(state).collect::<Value>(), "brief": self.brief})
    }

    fn graph(&self) -> Option<Graph> {
        let mut nodes = Vec::new();
        let mut edges = Vec::new();
        for set in &self.states {
            let id = set.state.index();
            let state = &self.analysis.table.states[set.state];
            let mut lines = vec![format!("State {id}")];
            lines.extend(set.items.iter().map(|item| {
                let mark = if item.kernel { "" } else { "+ " };
                format!("{mark}{}  {}", self.item(item), self.lookahead(item)).trim_end().into()
            }));
            lines.extend(
                self.open_cells(set).iter().map(|(kind, text)| format!("{} {text}", kind.plain())),
            );
            nodes.push(Node {
                id,
                lines,
                accepting: state.accepts,
                faulty: !set.conflicts.is_empty(),
            });
            edges.extend(state.transitions().map(|(symbol, target)| Edge {
                from: id,
                to: target.index(),
                label: self.analysis.grammar.name(symbol).into(),
                dashed: matches!(symbol, Symbol::Rule(_)),
            }));
        }
        Some(Graph { tree: false, nodes, edges })
    }
}

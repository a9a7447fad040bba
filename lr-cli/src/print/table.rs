//! `lr show table`.

use lr_core::{Action, RuleId};
use serde_json::{Value, json};

use super::{Print, grammar, notation};
use crate::page::{Line, Page, Table, Tone};
use crate::view::rules;
use crate::view::table::{Row, TableView};

/// A table with more columns is listed state by state.
const MAX_COLUMNS: usize = 40;

impl TableView<'_> {
    fn gotos(&self, row: &Row) -> impl Iterator<Item = (&str, u32)> {
        let gotos = self.analysis.table.states[row.state].gotos.iter();
        gotos.map(|&(rule, target)| (self.analysis.grammar.rules[rule].name.as_str(), target.0))
    }

    fn grid(&self, rules: &[RuleId]) -> Table {
        let grammar = self.analysis.grammar;
        let mut header = vec!["state".to_string()];
        header.extend(notation::words(grammar, &self.columns));
        header.extend(rules.iter().map(|&rule| grammar.rules[rule].name.clone()));
        let cells = |row: &Row| {
            let mut cells = vec![row.state.0.to_string().into()];
            cells.extend(self.columns.iter().map(|column| {
                let entry = row.entries.iter().find(|(word, _)| word == column);
                entry.map(|(_, actions)| cell(actions, abbreviated, "/")).unwrap_or_default()
            }));
            cells.extend(rules.iter().map(|&rule| {
                let target = self.analysis.table.states[row.state].goto(rule);
                target.map(|target| target.0.to_string().into()).unwrap_or_default()
            }));
            cells
        };
        let groups = vec![(1, "ACTION"), (1 + self.columns.len(), "GOTO")];
        Table {
            header,
            rows: self.rows.iter().map(cells).collect(),
            bare: false,
            right: vec![0],
            groups,
        }
    }

    /// One state's entries, with the look-aheads that have the same actions on one line.
    fn list(&self, row: &Row) -> Table {
        let mut entries: Vec<_> = row.entries.iter().collect();
        entries.sort_by_key(|(_, actions)| actions);
        let actions = entries.chunk_by(|a, b| a.1 == b.1).map(|same| {
            let words: Vec<_> = same.iter().map(|(word, _)| word.clone()).collect();
            let on = match words.as_slice() {
                [only] => notation::word(self.analysis.grammar, only),
                _ => notation::set(self.analysis.grammar, &words),
            };
            vec![cell(&same[0].1, spelled, " / "), on.into()]
        });
        let gotos =
            self.gotos(row).map(|(rule, to)| vec![format!("goto {to}").into(), rule.into()]);
        Table::new(&["action", "on"], actions.chain(gotos)).bare()
    }
}

impl Print for TableView<'_> {
    fn page(&self) -> Page {
        let mut page = Page::default();
        let grammar = self.analysis.grammar;
        let rules: Vec<RuleId> = rules(grammar).collect();
        page.heading(notation::summary(self.analysis));
        if self.columns.len() + rules.len() <= MAX_COLUMNS {
            page.table(self.grid(&rules));
            page.paragraph("sN: shift and go to state N. rN: reduce by production N. acc: accept.");
        } else {
            for row in &self.rows {
                page.heading(format!(
                    "State {}, {}",
                    row.state.0,
                    notation::after(grammar, &row.path)
                ));
                page.table(self.list(row));
            }
        }
        if !self.analysis.table.conflicts.is_empty() {
            page.paragraph("An entry with / is a conflict, in which yacc takes the first action.");
        }
        page.heading("Productions");
        page.table(grammar::numbered(grammar));
        page
    }

    fn json(&self) -> Value {
        let grammar = self.analysis.grammar;
        let row = |row: &Row| {
            let entries = row.entries.iter().filter(|(_, actions)| !actions.is_empty());
            let action = entries.map(|(word, actions)| {
                let mut actions: Vec<String> = actions.iter().copied().map(spelled).collect();
                actions.sort_unstable();
                (notation::word(grammar, word), actions)
            });
            let action: Value = action.collect();
            let goto: Value = self.gotos(row).collect();
            json!({"path": notation::path(grammar, &row.path), "action": action, "goto": goto})
        };
        Value::from_iter([("table", self.rows.iter().map(row).collect::<Value>())])
    }
}

fn cell(actions: &[Action], write: fn(Action) -> String, separator: &str) -> Line {
    match *actions {
        [] => Tone::Faint.of(write(Action::Error)),
        [Action::Accept] => Tone::Good.of(write(Action::Accept)),
        [only] => write(only).into(),
        _ => Tone::Bad.of(actions.iter().copied().map(write).collect::<Vec<_>>().join(separator)),
    }
}

pub fn abbreviated(action: Action) -> String {
    match action {
        Action::Shift(state) => format!("s{}", state.0),
        Action::Reduce(production) => format!("r{}", production.0),
        _ => spelled(action)[..3].into(),
    }
}

fn spelled(action: Action) -> String {
    match action {
        Action::Shift(state) => format!("shift {}", state.0),
        Action::Reduce(production) => format!("reduce {}", production.0),
        Action::Accept => "accept".into(),
        Action::Error | Action::Peek(_) | Action::Fork(_) => "error".into(),
    }
}

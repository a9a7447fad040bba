//! `lr show table`.

use lr_core::{Action, Analysis, RuleId, StateId, TokenId};
use serde_json::{Value, json};

use super::{Print, grammar, notation, with_forks};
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

    fn separator(&self, row: &Row, word: &[TokenId]) -> (Tone, &'static str) {
        if self.is_fork(row.state, word) { (Tone::Strong, "|") } else { (Tone::Bad, "/") }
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
                let separator = self.separator(row, column);
                entry.map(|(_, actions)| cell(actions, abbreviated, separator)).unwrap_or_default()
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
        let is_fork = |word: &[TokenId]| self.is_fork(row.state, word);
        entries.sort_by_key(|(word, actions)| (actions, is_fork(word)));
        let alike = entries.chunk_by(|a, b| a.1 == b.1 && is_fork(&a.0) == is_fork(&b.0));
        let actions = alike.map(|same| {
            let words: Vec<_> = same.iter().map(|(word, _)| word.clone()).collect();
            let on = match words.as_slice() {
                [only] => notation::word(self.analysis.grammar, only),
                _ => notation::set(self.analysis.grammar, &words),
            };
            let (tone, separator) = self.separator(row, &words[0]);
            vec![cell(&same[0].1, spelled, (tone, &format!(" {separator} "))), on.into()]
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
        if self.analysis.table.has_forks() {
            page.paragraph(
                "An entry with | is a fork: the first way that leads to a parse is taken.",
            );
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
            let path = notation::path(grammar, &row.path);
            let object = json!({"path": path, "action": action, "goto": goto});
            with_forks(self.analysis, object, forks(self.analysis, row.state))
        };
        Value::from_iter([("table", self.rows.iter().map(row).collect::<Value>())])
    }
}

/// For each token on which `state` forks, the ways in order.
pub fn forks(Analysis { grammar, table, .. }: &Analysis<'_>, state: StateId) -> Value {
    let fork = |token| {
        let ways: Value = table.actions(state, token).into_iter().map(spelled).collect();
        (notation::word(grammar, &[token]), ways)
    };
    table.forks[state].iter().map(|&(token, _)| fork(token)).collect()
}

fn cell(actions: &[Action], write: fn(Action) -> String, (tone, separator): (Tone, &str)) -> Line {
    match *actions {
        [] => Tone::Faint.of(write(Action::Error)),
        [Action::Accept] => Tone::Good.of(write(Action::Accept)),
        [only] => write(only).into(),
        _ => tone.of(actions.iter().copied().map(write).collect::<Vec<_>>().join(separator)),
    }
}

pub fn abbreviated(action: Action) -> String {
    match action {
        Action::Shift(state) => format!("s{}", state.0),
        Action::Reduce(production) => format!("r{}", production.0),
        _ => spelled(action)[..3].into(),
    }
}

pub fn spelled(action: Action) -> String {
    match action {
        Action::Shift(state) => format!("shift {}", state.0),
        Action::Reduce(production) => format!("reduce {}", production.0),
        Action::Accept => "accept".into(),
        Action::Error | Action::Peek(_) | Action::Fork(_) => "error".into(),
    }
}

//! `lr classify`.

use lr_core::{ProductionId, list};
use serde_json::{Value, json};

use super::{Print, notation};
use crate::page::{Page, Table, Tone};
use crate::view::classes::{ClassesView, Family, Reason, Verdict};

impl ClassesView<'_> {
    /// Each class that was tried, by name.
    fn verdicts(&self) -> Vec<(String, &Verdict)> {
        let mut verdicts = vec![("LR(0)".into(), &self.lr0)];
        for family in &self.families {
            verdicts.extend(family.verdicts.iter().zip(1..).map(|(verdict, k): (_, usize)| {
                let k = if verdict.is_never() { "k".into() } else { k.to_string() };
                (format!("{}({k})", family.name), verdict)
            }));
        }
        verdicts
    }

    fn reason(&self, verdict: &Verdict) -> Option<String> {
        let grammar = self.grammar;
        let both = |ids: &[ProductionId]| {
            let mut ids = ids.to_vec();
            ids.dedup();
            list(ids.into_iter().map(|id| notation::production(grammar, id)), "and")
        };
        Some(match verdict {
            Verdict::Yes => return None,
            Verdict::Unknown(limit) => format!("{limit}; raise it with --max-states"),
            Verdict::No(Reason::Conflict(conflict, path)) => format!(
                "{}, on {}: {}",
                notation::after(grammar, path),
                notation::word(grammar, &conflict.lookahead),
                notation::choices(grammar, &conflict.lookahead, &conflict.cell),
            ),
            Verdict::No(Reason::LlConflict(conflict)) => format!(
                "{} are both predicted on {}",
                both(&conflict.productions),
                notation::word(grammar, &conflict.lookahead),
            ),
            Verdict::No(Reason::LeftRecursion(cycle)) => {
                format!("left recursion, in {}", both(cycle))
            }
            Verdict::No(Reason::Ambiguous(productions)) => format!(
                "ambiguous: {} is both left and right recursive, in {}",
                notation::left_side(grammar, productions[0]),
                both(productions),
            ),
        })
    }
}

impl Print for ClassesView<'_> {
    fn page(&self) -> Page {
        let mut page = Page::default();
        let verdicts = self.verdicts();
        let held: Vec<&String> = verdicts
            .iter()
            .filter(|(_, verdict)| matches!(verdict, Verdict::Yes))
            .map(|(class, _)| class)
            .collect();
        page.heading(match held.is_empty() {
            true => "The grammar was not found to be in any of these classes.".into(),
            false => format!("The grammar is {}.", list(held, "and")),
        });
        let rows = verdicts.iter().map(|(class, verdict)| {
            let answer = match verdict {
                Verdict::Yes => Tone::Good.of("yes"),
                Verdict::No(_) => Tone::Bad.of("no"),
                Verdict::Unknown(_) => "unknown".into(),
            };
            vec![class.into(), answer, self.reason(verdict).unwrap_or_default().into()]
        });
        page.table(Table::new(&["class", "holds", "why not"], rows));
        if self.needs_end_marker {
            page.paragraph(
                "It is LR(0) only with the end marker: the state that accepts on $ can also shift. \
                 Books that count accepting as a reduction call that a conflict.",
            );
        }
        if self.ignored_precedence {
            page.paragraph(
                "Classes are about the productions alone, so precedence and preferences were \
                 ignored. Run lr check for the conflicts that they leave.",
            );
        }
        page
    }

    fn json(&self) -> Value {
        let key = |family: &Family| family.name.to_lowercase();
        let reasons = self
            .verdicts()
            .into_iter()
            .filter_map(|(class, verdict)| Some((class, self.reason(verdict)?)));
        json!({
            "lr0": matches!(self.lr0, Verdict::Yes),
            "least_k": self.families.iter().map(|family| (key(family), family.least_k())).collect::<Value>(),
            "undecided": self.families.iter().filter(|family| family.limit().is_some()).map(key).collect::<Value>(),
            "needs_end_marker": self.needs_end_marker,
            "reasons": reasons.collect::<Value>(),
        })
    }
}

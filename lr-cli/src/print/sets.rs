//! `lr show sets`.

use serde_json::{Value, json};

use super::{Print, notation};
use crate::page::{Page, Table};
use crate::view::Tokens;
use crate::view::sets::{RuleSets, SetsView};

type Part = fn(&RuleSets) -> &[Tokens];

const PARTS: [(&str, Part); 2] = [("FIRST", |sets| &sets.first), ("FOLLOW", |sets| &sets.follow)];

impl SetsView<'_> {
    fn name(&self, sets: &RuleSets) -> &str {
        &self.grammar.rules[sets.rule].name
    }

    fn nullable(&self) -> Vec<&str> {
        self.rules.iter().filter(|sets| sets.nullable).map(|sets| self.name(sets)).collect()
    }
}

impl Print for SetsView<'_> {
    fn page(&self) -> Page {
        let mut page = Page::default();
        let nullable = self.nullable();
        page.paragraph(match nullable.is_empty() {
            true => "No rule is nullable.".into(),
            false => format!("Nullable: {}", nullable.join(" ")),
        });
        let subscript = char::from_u32('₀' as u32 + self.k as u32).filter(|_| self.k > 1);
        for (title, part) in PARTS {
            let title: String = title.chars().chain(subscript).collect();
            let row =
                |sets| vec![self.name(sets).into(), notation::set(self.grammar, part(sets)).into()];
            page.heading(&title);
            page.table(Table::new(&["rule", &title], self.rules.iter().map(row)).bare());
        }
        page
    }

    fn json(&self) -> Value {
        let [first, follow] = PARTS.map(|(_, part)| {
            let entry = |sets| {
                let mut words = notation::words(self.grammar, part(sets));
                words.sort_unstable();
                (self.name(sets), words)
            };
            self.rules.iter().map(entry).collect::<Value>()
        });
        json!({"first": first, "follow": follow, "nullable": self.nullable(), "lookahead": self.k})
    }
}

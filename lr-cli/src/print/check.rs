//! `lr check`.

use annotate_snippets::{AnnotationKind, Level, Renderer, Snippet};
use lr_core::Analysis;
use serde_json::{Value, json};

use super::conflict::Excerpted;
use super::fix::Made;
use super::{Print, notation, with_forks};
use crate::page::{Line, Page, Tone};
use crate::source::{Message, Source};

/// A report shows at most this many of its productions in the source.
const MAX_MARKED: usize = 12;

pub struct CheckView<'a> {
    pub source: &'a Source,
    pub analysis: &'a Analysis<'a>,
    /// Whether the grammar says that it has just these conflicts.
    pub expected: bool,
    /// The reports of conflicts, as the macro gives them.
    pub reports: Vec<Excerpted>,
    /// What to say of the reports that are left out.
    pub omission: Option<String>,
    /// The conflicts, for JSON.
    pub conflicts: Vec<Value>,
    /// The other errors, and the warnings.
    pub messages: Vec<Message>,
    /// The fix of each of those, for JSON.
    pub cures: Vec<Value>,
    pub fixed: Option<Fixed<'a>>,
}

/// What `--fix` did before the check.
pub struct Fixed<'a> {
    pub made: &'a [Made],
    pub is_dry_run: bool,
}

impl Fixed<'_> {
    fn summary(&self, file: &str) -> String {
        let count = self.made.len();
        let changes = if count == 1 { "change" } else { "changes" };
        match (count, self.is_dry_run) {
            (0, _) => "No change was made.".into(),
            (_, false) => format!("Made {count} {changes} to {file}."),
            (_, true) => format!("Would make {count} {changes} to {file}, and then find:"),
        }
    }
}

impl Print for CheckView<'_> {
    fn page(&self) -> Page {
        let mut page = Page::default();
        if let Some(fixed) = &self.fixed {
            for made in fixed.made {
                let line =
                    |(at, line)| if at == 0 { Tone::Good.of(line) } else { Line::from(line) };
                page.listing(made.text.lines().enumerate().map(line).collect());
            }
            page.paragraph(fixed.summary(&self.source.name));
        }
        for Excerpted { text, places } in &self.reports {
            let (headline, body) = text.split_once('\n').unwrap_or((text, ""));
            let marks = places
                .iter()
                .take(MAX_MARKED)
                .map(|place| AnnotationKind::Primary.span(place.clone()));
            let snippet =
                Snippet::source(&self.source.text).path(&self.source.name).annotations(marks);
            let mut text =
                Renderer::plain().render(&[Level::ERROR.primary_title(headline).element(snippet)]);
            if places.len() > MAX_MARKED {
                text += &format!("\n  … and {} more productions", places.len() - MAX_MARKED);
            }
            let line = |(at, line)| if at == 0 { Tone::Bad.of(line) } else { Line::from(line) };
            page.listing(text.lines().chain(body.lines()).enumerate().map(line).collect());
        }
        self.omission.iter().for_each(|omission| page.paragraph(omission.clone()));
        let remark = if self.expected { ", as the grammar expects" } else { "" };
        page.paragraph(notation::summary(self.analysis) + remark);
        page
    }

    fn json(&self) -> Value {
        let Analysis { options, table, .. } = self.analysis;
        let message = |(message, fix): (&Message, &Value)| {
            let (line, column) =
                lr_runtime::Span::from(message.place.clone()).line_column(&self.source.text);
            let severity = if message.is_error() { "error" } else { "warning" };
            json!({"severity": severity, "line": line, "column": column, "message": message.text, "fix": fix})
        };
        let mut object = json!({
            "algorithm": options.algorithm.name(),
            "lookahead": options.lookahead,
            "states": table.states.len(),
            "shift_reduce": table.counts().shift_reduce,
            "reduce_reduce": table.counts().reduce_reduce,
            "conflicts": self.conflicts,
            "omitted": self.omission,
            "diagnostics": self.messages.iter().zip(&self.cures).map(message).collect::<Value>(),
        });
        if let Some(Fixed { made, is_dry_run }) = self.fixed {
            object["fixes"] = made.iter().map(|it| it.json.clone()).collect();
            object["written"] = (!is_dry_run && !made.is_empty()).into();
        }
        with_forks(self.analysis, object, table.count_forks().into())
    }
}

//! A fix, as the lines that it changes and as JSON.

use annotate_snippets::{Level, Patch, Renderer, Snippet};
use serde_json::{Value, json};

use crate::fix::Replacement;
use crate::read::Saved;
use crate::source::Source;

/// A change to a Rust file.
pub struct Change {
    /// What is changed, in words.
    pub change: String,
    /// What that decides.
    pub effect: String,
    pub replacements: Vec<Replacement>,
}

impl Change {
    pub fn text(&self, source: &Source) -> String {
        let patches = self.replacements.iter().map(|it| Patch::new(it.place.clone(), &it.text));
        let snippet = Snippet::source(&source.text).path(&source.name).patches(patches);
        let title = Level::HELP.with_name("fix").primary_title(&self.change);
        let lines = Renderer::plain().render(&[title.element(snippet)]);
        format!("{lines}\nThat {}.", self.effect)
    }

    pub fn json(&self, source: &Source, saved: &Saved<'_>) -> Value {
        let edit = |Replacement { place, text }: &Replacement| {
            let (line, column) = lr_runtime::Span::from(place.clone()).line_column(&source.text);
            let bytes = saved.range(place);
            let text = saved.with_line_ends(text, place.start);
            json!({"span": [bytes.start, bytes.end], "line": line, "column": column, "text": text})
        };
        let edits: Value = self.replacements.iter().map(edit).collect();
        json!({"change": self.change, "effect": self.effect, "edits": edits})
    }
}

/// A change that `--fix` has made, shown on the file as it was before.
pub struct Made {
    pub text: String,
    pub json: Value,
}

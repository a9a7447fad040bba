//! Between byte offsets and LSP's positions, whose columns count UTF-16 units.

use lr_grammar::Span;
use serde_json::{Value, json};

/// A line and a column, both from 0.
pub type Position = (u64, u64);

/// The offset and the position of each character, and of the end.
pub struct Positions(Vec<(usize, Position)>);

impl Positions {
    pub fn new(text: &str) -> Self {
        let mut all = vec![(0, (0, 0))];
        let mut next = (0, 0);
        for (at, character) in text.char_indices() {
            next = match character {
                '\r' if text[at..].starts_with("\r\n") => continue,
                '\r' | '\n' => (next.0 + 1, 0),
                _ => (next.0, next.1 + character.len_utf16() as u64),
            };
            all.push((at + character.len_utf8(), next));
        }
        Self(all)
    }

    pub fn position(&self, offset: usize) -> Position {
        self.0[self.0.partition_point(|&(at, _)| at <= offset) - 1].1
    }

    /// A column past the end of its line counts as that end.
    pub fn offset(&self, position: Position) -> usize {
        self.0[self.0.partition_point(|&(_, at)| at <= position) - 1].0
    }

    pub fn range(&self, span: Span) -> Value {
        let [start, end] = [span.start, span.end].map(|offset| {
            let (line, character) = self.position(offset);
            json!({ "line": line, "character": character })
        });
        json!({ "start": start, "end": end })
    }
}

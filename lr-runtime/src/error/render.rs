//! An excerpt of the source, with the place of an error underlined.

use alloc::format;
use alloc::string::{String, ToString};
use core::fmt;

use crate::Span;
use crate::span::{first_offset, floor_boundary, visible_offset};

/// Of a long line, this many characters are shown before, at and after the place.
const CONTEXT: usize = 60;

impl Span {
    /// `message` above the line of `text` that this span is in, as
    /// [`ParseError::render`](crate::ParseError::render) shows it. It is for your own errors.
    ///
    /// ```
    /// # use lr_grammar::Span;
    /// let shown = Span::from(4..5).render("unknown name", "a.txt", "1 + x");
    /// assert!(shown.starts_with("error: unknown name\n --> a.txt:1:5"));
    /// ```
    pub fn render(self, message: impl fmt::Display, name: impl fmt::Display, text: &str) -> String {
        excerpt(&message.to_string(), &name.to_string(), text, self, None)
    }
}

pub(super) fn excerpt(
    message: &str,
    name: &str,
    text: &str,
    span: Span,
    help: Option<&str>,
) -> String {
    let start = visible_offset(text, span.start).max(first_offset(text));
    let line_start = text[..start].rfind('\n').map_or(first_offset(text), |at| at + 1);
    let rest = text[start..].split('\n').next().unwrap_or("");
    let rest = rest.strip_suffix('\r').unwrap_or(rest);
    let (marked, after) = rest.split_at(floor_boundary(rest, span.end.saturating_sub(start)));

    let before = printable(&keep_end(&text[line_start..start]));
    let marked = printable(&keep_start(marked));
    let after = printable(&keep_start(after));
    let (line, column) = span.line_column(text);
    let gutter = " ".repeat(line.to_string().len());
    let source = format!("{line} | {before}{marked}{after}");
    format!(
        "error: {message}\n{gutter}--> {name}:{line}:{column}\n{gutter} |\n{}\n{gutter} | {}{}{}",
        source.trim_end(),
        " ".repeat(width(&before)),
        "^".repeat(width(&marked).max(1)),
        help.map(|help| format!("\n{gutter} = help: {help}")).unwrap_or_default(),
    )
}

fn keep_start(text: &str) -> String {
    match text.char_indices().nth(CONTEXT) {
        Some((cut, _)) => format!("{}…", &text[..cut]),
        None => text.into(),
    }
}

fn keep_end(text: &str) -> String {
    match text.char_indices().nth_back(CONTEXT - 1) {
        Some((cut, _)) if cut > 0 => format!("…{}", &text[cut..]),
        _ => text.into(),
    }
}

/// Hides what would move the cursor or change the terminal.
fn printable(text: &str) -> String {
    let steers =
        |c: char| c.is_control() || matches!(c, '\u{202a}'..='\u{202e}' | '\u{2066}'..='\u{2069}');
    text.replace('\t', "    ").replace(steers, "\u{fffd}")
}

/// The columns that `text` takes in a terminal. This crate has no dependencies, so it knows only
/// the large blocks of combining and wide characters.
fn width(text: &str) -> usize {
    let columns = |character: char| match u32::from(character) {
        0x300..=0x36f | 0x200b..=0x200d | 0x20d0..=0x20ff | 0xfe00..=0xfe0f | 0xfeff => 0,
        0x1100..=0x115f | 0x2e80..=0xa4cf | 0xac00..=0xd7a3 | 0xf900..=0xfaff => 2,
        0xff01..=0xff60 | 0x1f300..=0x1faff | 0x20000..=0x3fffd => 2,
        _ => 1,
    };
    text.chars().map(columns).sum()
}

//! From the text of a pattern to its syntax tree.

use std::fmt::Display;
use std::ops::Range;

use regex_syntax::ast::parse::ParserBuilder;
use regex_syntax::ast::{ErrorKind, Span, WithComments};
use regex_syntax::hir::translate::TranslatorBuilder;
use regex_syntax::hir::{Hir, Look, LookSet};

use super::PatternText;
use super::folding::{Folder, Scope};

/// How deeply a regex may nest. Building its automaton recurses this far.
const MAX_NESTING: u32 = 100;
/// Two bytes such as `\w` can stand for hundreds of ranges, before the NFA's limit sees them.
pub(super) const MAX_LENGTH: usize = 30_000;

const BEHIND: &str = "`#[touching]` makes a token match only right after the one before it, and \
                      `#[line_start]` only in the first column";
const AHEAD: &str = "a `with` function sees the text after a match, and can decline it";

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Case {
    Kept,
    Ignored,
}

/// The tree of a pattern that uses no fragment, or why it cannot be a token.
pub(super) fn parse(text: &PatternText, case: Case, folder: &mut Folder) -> Result<Hir, String> {
    let (PatternText::Literal(written) | PatternText::Regex(written)) = text;
    check_length(written)?;
    let hir = match text {
        PatternText::Literal(text) if text.is_empty() => {
            return Err("a token cannot be empty\nhelp: the empty production is `()`".into());
        }
        PatternText::Literal(text) if case == Case::Kept => {
            return Ok(Hir::literal(text.as_bytes()));
        }
        _ => translate(&text.as_regex(), case, folder)?,
    };
    match hir.properties().minimum_len() {
        Some(0) => Err("this regex matches the empty string, so the lexer would never move on\n\
                        help: make it take at least one character, as `+` does where `*` does not"
            .into()),
        Some(_) => Ok(hir),
        None => Err("this regex has a class that matches no character".into()),
    }
}

pub(super) fn check_length(text: &str) -> Result<(), String> {
    if text.len() > MAX_LENGTH {
        return Err(format!("this pattern is longer than the limit of {MAX_LENGTH} bytes"));
    }
    Ok(())
}

/// The tree of a regex, or of a part of one.
pub(super) fn translate(source: &str, case: Case, folder: &mut Folder) -> Result<Hir, String> {
    let mut ast = syntax(source, source)?.ast;
    let ignore_case = case == Case::Ignored;
    folder.fold(&mut ast, &mut Scope { ignore_case, unicode: true })?;
    let mut translator = TranslatorBuilder::new().case_insensitive(ignore_case).build();
    let hir = translator.translate(source, &ast);
    let hir = hir.map_err(|error| describe(source, error.kind(), error.span()))?;
    match hir.properties().look_set() {
        looks if looks.is_empty() => Ok(hir),
        looks => Err(format!(
            "a token's regex cannot have anchors or word boundaries{}",
            instead_of(looks)
        )),
    }
}

/// Parses `source`. An error quotes `shown`, which has the same lines and columns.
pub(super) fn syntax(source: &str, shown: &str) -> Result<WithComments, String> {
    let parsed = ParserBuilder::new().nest_limit(MAX_NESTING).build().parse_with_comments(source);
    parsed.map_err(|error| {
        let message = describe(shown, error.kind(), error.span());
        match (error.kind(), &source[range(error.span())]) {
            (ErrorKind::UnsupportedLookAround, opener) => {
                format!("{message}\n\nhelp: {}", if opener.contains('<') { BEHIND } else { AHEAD })
            }
            (ErrorKind::FlagUnrecognized, "&") => {
                format!("{message}\n\nhelp: a fragment is used as `(?&NAME)`")
            }
            _ => message,
        }
    })
}

pub(super) fn range(span: &Span) -> Range<usize> {
    span.start.offset..span.end.offset
}

/// A line of help for each kind of anchor in `looks`.
fn instead_of(looks: LookSet) -> String {
    let has = |kinds: [Look; 3]| kinds.into_iter().any(|look| looks.contains(look));
    let mut help = String::new();
    if has([Look::Start, Look::StartLF, Look::StartCRLF]) {
        help += "\nhelp: a match always starts where the last one ended; with `#[line_start]`, a \
                 token or a skip matches only in the first column";
    }
    if has([Look::End, Look::EndLF, Look::EndCRLF]) {
        help += &format!("\nhelp: `.*` runs to the end of the line; {AHEAD}");
    }
    if looks.contains_word() {
        help += &format!(
            "\nhelp: the longest match wins, so a keyword needs no `\\b` beside a token for names. \
             `#[touching]` makes a token match only right after the one before it, and {AHEAD}"
        );
    }
    help
}

fn describe(source: &str, reason: &dyn Display, span: &Span) -> String {
    let line = source.lines().nth(span.start.line - 1).unwrap_or("");
    let indent = " ".repeat(span.start.column - 1);
    let carets = "^".repeat(span.end.column.saturating_sub(span.start.column).max(1));
    format!("invalid regex: {reason}\n\n  {line}\n  {indent}{carets}")
}

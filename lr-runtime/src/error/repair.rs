//! The edits with which a parse went on.

use alloc::format;
use alloc::string::{String, ToString};
use alloc::vec::Vec;
use core::fmt;

use super::{Expected, Quoted};
use crate::{Span, TokenId};

/// A repair displays this many runs of insertions or deletions, and this many tokens of each.
const MAX_PHRASES: usize = 3;
const MAX_TOKENS: usize = 4;

/// Some insertions and deletions, in the order of the input, that let a parse go on.
///
/// It displays in one short line, as `insert ";" after "80"` or `replace "]" with ")"`.
///
/// ```
/// # lr_grammar::grammar! { parser Calc; skip " "; token NUM = r"[0-9]+"; pub rule sum { NUM, sum "+" NUM } }
/// let (_, errors) = Calc::sum().recover("1 2");
/// let repairs: Vec<String> = errors[0].repairs().iter().map(ToString::to_string).collect();
/// assert_eq!(repairs, [r#"insert "+" after "1""#, r#"delete "2""#]);
/// ```
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Repair {
    pub(crate) edits: Vec<Edit>,
    /// The word or sign before the first edit, in quotes, if there is a text.
    pub(crate) after: Option<String>,
}

impl Repair {
    /// The edits, of which there is at least one.
    ///
    /// ```
    /// # lr_grammar::grammar! { parser Calc; skip " "; token NUM = r"[0-9]+"; pub rule sum { NUM, sum "+" NUM } }
    /// let (_, errors) = Calc::sum().recover("1 2");
    /// assert_eq!(errors[0].repairs()[0].edits().len(), 1);
    /// ```
    pub fn edits(&self) -> &[Edit] {
        &self.edits
    }
}

impl fmt::Display for Repair {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let mut runs = self
            .edits
            .chunk_by(|a, b| a.inserts == b.inserts && (!a.inserts || a.span == b.span))
            .peekable();
        for at in 0..MAX_PHRASES {
            let Some(run) = runs.next() else { return Ok(()) };
            let comma = if at > 0 { ", " } else { "" };
            let is_replaced =
                |next: &&[Edit]| !next[0].inserts && next[0].span.start == run[0].span.start;
            match (run[0].inserts, &self.after) {
                (false, _) => write!(f, "{comma}delete {}", Tokens(run))?,
                (true, after) => match (runs.next_if(is_replaced), after) {
                    (Some(old), _) => {
                        write!(f, "{comma}replace {} with {}", Tokens(old), Tokens(run))?
                    }
                    (None, Some(after)) if at == 0 => {
                        write!(f, "insert {} after {after}", Tokens(run))?
                    }
                    (None, _) => write!(f, "{comma}insert {}", Tokens(run))?,
                },
            }
        }
        f.write_str(if runs.next().is_some() { ", …" } else { "" })
    }
}

/// Displays the tokens of some edits, or the first few.
struct Tokens<'a>(&'a [Edit]);

impl fmt::Display for Tokens<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        for (at, edit) in self.0.iter().take(MAX_TOKENS).enumerate() {
            write!(f, "{}{}", if at > 0 { " " } else { "" }, edit.shown())?;
        }
        match self.0.len().saturating_sub(MAX_TOKENS) {
            0 => Ok(()),
            more => write!(f, " and {more} more"),
        }
    }
}

/// One token that is inserted or deleted: [`Self::span`] is replaced by [`Self::text`].
///
/// ```
/// # lr_grammar::grammar! { parser Calc; skip " "; token NUM = r"[0-9]+"; pub rule sum { NUM, sum "+" NUM } }
/// let (_, errors) = Calc::sum().recover("1 2");
/// let edit = &errors[0].repairs()[0].edits()[0];
/// let mut text = String::from("1 2");
/// text.replace_range(edit.span().start..edit.span().end, edit.text());
/// assert_eq!(text, "1+ 2");
/// ```
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Edit {
    inserts: bool,
    token: Expected,
    span: Span,
    text: &'static str,
    quoted: Option<String>,
}

impl Edit {
    pub(crate) fn insertion(token: Expected, offset: usize) -> Self {
        Self {
            inserts: true,
            token,
            span: Span::empty(offset),
            text: token.sample().unwrap_or(""),
            quoted: None,
        }
    }

    /// The insertion of the ASCII sign that closes `token`.
    pub(crate) fn closing(token: Expected, sign: u8, offset: usize) -> Self {
        const SIGNS: &str = r##"!"#$%&'()*+,-./:;<=>?@[\]^_`{|}~"##;
        let text = SIGNS.find(char::from(sign)).map_or("", |at| &SIGNS[at..=at]);
        Self { text, quoted: Some(format!("the closing {text}")), ..Self::insertion(token, offset) }
    }

    fn shown(&self) -> &str {
        self.quoted.as_deref().unwrap_or(self.token.name())
    }

    /// A deletion is shown by what it takes out of `text`, if there is one.
    pub(crate) fn deletion(token: Expected, span: Span, text: Option<&str>) -> Self {
        let quoted = text.and_then(|text| match &text[span] {
            // Only a wrong depth of a line is invalid and has no text.
            "" if TokenId::of(token) == TokenId::INVALID => Some("the uneven indentation".into()),
            "" => None,
            deleted => Some(Quoted(deleted).to_string()),
        });
        Self { inserts: false, token, span, text: "", quoted }
    }

    /// What is deleted. For an insertion it is empty, at the end of the token before, or at the
    /// start of one that it replaces.
    ///
    /// ```
    /// # lr_grammar::grammar! { parser Calc; skip " "; token NUM = r"[0-9]+"; pub rule sum { NUM, sum "+" NUM } }
    /// let (_, errors) = Calc::sum().recover("1 2");
    /// let edit = &errors[0].repairs()[0].edits()[0];
    /// assert_eq!(edit.span(), (1..1).into());
    /// ```
    pub fn span(&self) -> Span {
        self.span
    }

    /// The token that is inserted, or whose closing quote is; none for a deletion.
    ///
    /// ```
    /// # lr_grammar::grammar! { parser Calc; skip " "; token NUM = r"[0-9]+"; pub rule sum { NUM, sum "+" NUM } }
    /// let (_, errors) = Calc::sum().recover("1 2");
    /// let edit = &errors[0].repairs()[0].edits()[0];
    /// assert_eq!(edit.inserted().unwrap().literal(), Some("+"));
    /// ```
    pub fn inserted(&self) -> Option<Expected> {
        self.inserts.then_some(self.token)
    }

    /// The text of the inserted token, which may need spaces around it. It is empty for a
    /// deletion, and for a token that has no text.
    ///
    /// ```
    /// # lr_grammar::grammar! { parser Calc; skip " "; token NUM = r"[0-9]+"; pub rule sum { NUM, sum "+" NUM } }
    /// let (_, errors) = Calc::sum().recover("1 2");
    /// let edit = &errors[0].repairs()[0].edits()[0];
    /// assert_eq!(edit.text(), "+");
    /// ```
    pub fn text(&self) -> &'static str {
        self.text
    }
}

impl fmt::Display for Edit {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let verb = if self.inserts { "insert" } else { "delete" };
        write!(f, "{verb} {}", self.shown())
    }
}

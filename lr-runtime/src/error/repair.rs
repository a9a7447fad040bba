//! The edits with which a parse went on.

use alloc::string::{String, ToString};
use alloc::vec::Vec;
use core::fmt;

use super::{Expected, Quoted};
use crate::Span;

/// Some insertions and deletions, in the order of the input, that let a parse go on.
///
/// It displays as `insert ";"`, or `insert ")", delete "]"`.
///
/// ```
/// # lr_grammar::grammar! { parser Calc; skip " "; token NUM = r"[0-9]+"; pub rule sum { NUM, sum "+" NUM } }
/// let (_, errors) = Calc::sum().recover("1 2");
/// let repairs: Vec<String> = errors[0].repairs().iter().map(ToString::to_string).collect();
/// assert_eq!(repairs, [r#"insert "+""#, r#"delete "2""#]);
/// ```
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Repair {
    pub(crate) edits: Vec<Edit>,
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
        let separators = core::iter::once("").chain(core::iter::repeat(", "));
        self.edits.iter().zip(separators).try_for_each(|(edit, before)| write!(f, "{before}{edit}"))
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
    quoted: Option<String>,
}

impl Edit {
    pub(crate) fn insertion(token: Expected, offset: usize) -> Self {
        Self { inserts: true, token, span: Span::empty(offset), quoted: None }
    }

    /// A deletion is shown by what it takes out of `text`, if there is one.
    pub(crate) fn deletion(token: Expected, span: Span, text: Option<&str>) -> Self {
        let quoted = text.filter(|_| !span.is_empty()).map(|text| Quoted(&text[span]).to_string());
        Self { inserts: false, token, span, quoted }
    }

    /// What is deleted. For an insertion it is empty, at the end of the token before.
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

    /// The token that is inserted; none for a deletion.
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
        self.inserted().and_then(|token| token.sample()).unwrap_or("")
    }
}

impl fmt::Display for Edit {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let verb = if self.inserts { "insert" } else { "delete" };
        write!(f, "{verb} {}", self.quoted.as_deref().unwrap_or(self.token.name()))
    }
}

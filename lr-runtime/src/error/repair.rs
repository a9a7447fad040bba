//! The edits with which a parse went on.

use alloc::string::{String, ToString};
use alloc::vec::Vec;
use core::fmt;

use super::{Expected, Quoted};
use crate::Span;

/// Some insertions and deletions, in the order of the input, that let a parse go on.
///
/// It displays as `insert ";"`, or `insert ")", delete "]"`.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Repair {
    pub(crate) edits: Vec<Edit>,
}

impl Repair {
    /// The edits, of which there is at least one.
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
    pub fn span(&self) -> Span {
        self.span
    }

    /// The token that is inserted; none for a deletion.
    pub fn inserted(&self) -> Option<Expected> {
        self.inserts.then_some(self.token)
    }

    /// The text of the inserted token, which may need spaces around it. It is empty for a
    /// deletion, and for a token that has no text.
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

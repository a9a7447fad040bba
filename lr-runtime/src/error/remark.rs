//! What is known of an error's cause, beyond the token at which it shows.

use alloc::format;
use alloc::string::String;

use crate::Span;

#[derive(Clone, PartialEq, Eq)]
pub(crate) enum Remark {
    /// The token called `opener`, here, lacks its closer.
    Unclosed { span: Span, opener: &'static str },
    /// The token with this name, whose first character is here, lacks its last.
    UnclosedToken { span: Span, name: &'static str },
    /// The `word` here is a slip for the token called `keyword`.
    Misspelt { span: Span, word: String, keyword: &'static str },
}

impl Remark {
    /// The place of the cause, and the words to put under it.
    pub(super) fn label(&self) -> (Span, String) {
        match self {
            Self::Unclosed { span, opener } => (*span, format!("this {opener} is not closed")),
            Self::UnclosedToken { span, .. } => (*span, "it begins here".into()),
            Self::Misspelt { span, keyword, .. } => (*span, format!("did you mean {keyword}?")),
        }
    }

    /// The message, if it tells more than what was expected at the error.
    pub(super) fn message(&self) -> Option<String> {
        match self {
            Self::Unclosed { .. } => None,
            Self::UnclosedToken { name, .. } => Some(format!("{name} lacks its closing quote")),
            Self::Misspelt { word, keyword, .. } => {
                Some(format!("{word:?} looks like a misspelt {keyword}"))
            }
        }
    }
}

//! Places in a text.

use alloc::string::String;
use core::fmt;
use core::ops::{Index, Range};

pub(crate) const BYTE_ORDER_MARK: &str = "\u{feff}";

/// A range of byte offsets in the input.
///
/// ```
/// # use lr_grammar::Span;
/// assert_eq!(&"let x"[Span { start: 4, end: 5 }], "x");
/// ```
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Span {
    /// The offset of the first byte.
    pub start: usize,
    /// The offset after the last byte.
    pub end: usize,
}

impl Span {
    pub(crate) const fn empty(at: usize) -> Self {
        Self { start: at, end: at }
    }

    /// Its part of `text`; none if a user's lexer has given a span that is no part of it.
    pub(crate) fn within(self, text: &str) -> &str {
        text.get(self.start..self.end).unwrap_or("")
    }

    /// The number of bytes covered.
    ///
    /// ```
    /// # use lr_grammar::Span;
    /// assert_eq!(Span::from(2..5).len(), 3);
    /// ```
    pub const fn len(self) -> usize {
        self.end.saturating_sub(self.start)
    }

    /// Whether no byte is covered.
    ///
    /// ```
    /// # use lr_grammar::Span;
    /// assert!(Span::from(2..2).is_empty());
    /// ```
    pub const fn is_empty(self) -> bool {
        self.start >= self.end
    }
}

impl From<Span> for Range<usize> {
    fn from(span: Span) -> Self {
        span.start..span.end
    }
}

impl From<Range<usize>> for Span {
    fn from(Range { start, end }: Range<usize>) -> Self {
        Self { start, end }
    }
}

impl Index<Span> for str {
    type Output = str;

    #[inline]
    fn index(&self, span: Span) -> &str {
        &self[span.start..span.end]
    }
}

impl Index<Span> for String {
    type Output = str;

    fn index(&self, span: Span) -> &str {
        &self.as_str()[span]
    }
}

impl fmt::Display for Span {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{}..{}", self.start, self.end)
    }
}

/// Where `text` begins, once a byte-order mark is passed.
#[inline]
pub(crate) fn first_offset(text: &str) -> usize {
    if text.starts_with(BYTE_ORDER_MARK) { BYTE_ORDER_MARK.len() } else { 0 }
}

/// Where `offset` is shown: at the start of its character, with CRLF taken as one.
pub(crate) fn visible_offset(text: &str, offset: usize) -> usize {
    let offset = floor_boundary(text, offset);
    offset - usize::from(text[..offset].ends_with('\r') && text[offset..].starts_with('\n'))
}

/// The last character boundary of `text` that is not after `offset`.
pub(crate) fn floor_boundary(text: &str, offset: usize) -> usize {
    let mut at = offset.min(text.len());
    while !text.is_char_boundary(at) {
        at -= 1;
    }
    at
}

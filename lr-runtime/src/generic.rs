//! Traits for code that is generic over parsers.
//!
//! Each method has the name of an inherent one, which wins. So a glob import of these traits makes
//! no call ambiguous.

use alloc::vec::Vec;

use crate::values::{Classify, Entry};
use crate::{ParseError, Parser, SpannedToken, TokenParser};

/// Any [`Parser`], for a text that lives for `'input`.
///
/// ```
/// use lr_grammar::{ParsesText, grammar};
///
/// grammar! {
///     parser Words;
///     token WORD = r"[a-z]+";
///     pub rule word -> &str { WORD }
///     pub rule count -> usize { all:sep<WORD, ","> => all.len() }
/// }
///
/// fn lines<'t, P: ParsesText<'t> + Copy>(parser: P, text: &'t str) -> Vec<P::Value> {
///     text.lines().filter_map(|line| parser.parse(line).ok()).collect()
/// }
///
/// assert_eq!(lines(Words::word(), "a\nb,c"), ["a"]);
/// assert_eq!(lines(Words::count(), "a\nb,c"), [1, 2]);
/// ```
pub trait ParsesText<'input>: Sealed {
    /// The rule's type.
    type Value;
    /// The grammar's `type Error`.
    type Error;

    /// As [`Parser::parse`].
    fn parse(self, text: &'input str) -> Result<Self::Value, ParseError<Self::Error>>;

    /// As [`Parser::recover`].
    #[must_use]
    fn recover(self, text: &'input str) -> (Option<Self::Value>, Vec<ParseError<Self::Error>>);
}

/// Any [`TokenParser`] that takes the items `Item`.
///
/// ```
/// use lr_grammar::{ParsesTokens, grammar};
/// use std::ops::Range;
///
/// grammar! {
///     parser Bits;
///     type Token = u8;
///     token BIT -> bool = bit @ (b'0' | b'1') => bit == b'1';
///     pub rule bit -> bool { BIT }
///     pub rule width -> usize { all:BIT* => all.len() }
/// }
///
/// fn read<P: ParsesTokens<(u8, Range<usize>)>>(parser: P, text: &str) -> Option<P::Value> {
///     parser.parse_tokens(text.bytes().zip(0..).map(|(byte, at)| (byte, at..at + 1))).ok()
/// }
///
/// assert_eq!(read(Bits::bit(), "1"), Some(true));
/// assert_eq!(read(Bits::width(), "101"), Some(3));
/// ```
pub trait ParsesTokens<Item>: Sealed {
    /// The rule's type.
    type Value;
    /// The grammar's `type Error`.
    type Error;

    /// As [`TokenParser::parse_tokens`].
    fn parse_tokens(
        self,
        tokens: impl IntoIterator<Item = Item>,
    ) -> Result<Self::Value, ParseError<Self::Error>>;

    /// As [`TokenParser::recover_tokens`].
    #[must_use]
    fn recover_tokens(
        self,
        tokens: impl IntoIterator<Item = Item>,
    ) -> (Option<Self::Value>, Vec<ParseError<Self::Error>>);
}

/// Lets the traits gain methods.
pub trait Sealed {}

impl<G, T, E, A, const RULE: usize> Sealed for Parser<G, T, E, A, RULE> {}

impl<G, I, T, E, A, const RULE: usize> Sealed for TokenParser<G, I, T, E, A, RULE> {}

impl<'input, G, T, E, A, const RULE: usize> ParsesText<'input> for Parser<G, T, E, A, RULE>
where
    G: Entry<&'input str, T, E, A, RULE>,
{
    type Value = T;
    type Error = E;

    fn parse(self, text: &'input str) -> Result<T, ParseError<E>> {
        self.parse(text)
    }

    fn recover(self, text: &'input str) -> (Option<T>, Vec<ParseError<E>>) {
        self.recover(text)
    }
}

impl<Item, G, I, T, E, A, const RULE: usize> ParsesTokens<Item> for TokenParser<G, I, T, E, A, RULE>
where
    G: Entry<I, T, E, A, RULE, Values: Classify<I>>,
    Item: SpannedToken<G, I, E, A>,
{
    type Value = T;
    type Error = E;

    fn parse_tokens(self, tokens: impl IntoIterator<Item = Item>) -> Result<T, ParseError<E>> {
        self.parse_tokens(tokens)
    }

    fn recover_tokens(
        self,
        tokens: impl IntoIterator<Item = Item>,
    ) -> (Option<T>, Vec<ParseError<E>>) {
        self.recover_tokens(tokens)
    }
}

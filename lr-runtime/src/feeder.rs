//! A parser that is handed one token at a time.

use core::fmt;
use core::ops::Range;
use core::option::IntoIter;

use crate::evaluator::AtError;
use crate::machine::{Checkpoint, Machine};
use crate::spanned_token::Slot;
use crate::tokens::{Ending, TokenClient};
use crate::values::{Classify, Entry};
use crate::{ActionError, Expected, ParseError, TokenParser};

impl<G, I, T, E, A, const RULE: usize> TokenParser<G, I, T, E, A, RULE>
where
    G: Entry<I, T, E, A, RULE, Values: Classify<I>>,
{
    /// A parser that is handed one token at a time.
    ///
    /// ```
    /// # lr_grammar::grammar! { parser Bits; type Token = char; token ONE = '1'; pub rule count -> usize { all:ONE+ => all.len() } }
    /// let mut feeder = Bits::count().feeder();
    /// feeder.feed('1', 0..1).unwrap();
    /// ```
    pub fn feeder(self) -> Feeder<G, I, T, E, A, RULE> {
        let machine = Self::machine(Checkpoint::start(RULE), self.parser.settings);
        Feeder { machine, client: self.client(None.into_iter(), Ending::MoreToCome, AtError::Halt) }
    }
}

/// A parser in the middle of its input, made by [`TokenParser::feeder`] and with its parameters.
///
/// ```
/// # lr_grammar::grammar! { parser Bits; type Token = char; token ONE = '1'; pub rule count -> usize { all:ONE+ => all.len() } }
/// let mut feeder: lr_grammar::Feeder<Bits, char, usize> = Bits::count().feeder();
/// feeder.feed('1', 0..1).unwrap();
/// assert_eq!(feeder.finish(), Ok(1));
/// ```
#[must_use = "a feeder gives its value in `finish`"]
pub struct Feeder<G, I, T, E = ActionError, A = (), const RULE: usize = 0>
where
    G: Entry<I, T, E, A, RULE>,
{
    machine: Machine,
    client: TokenClient<G::Values, I, E, IntoIter<Slot<I, E>>>,
}

impl<G, I, T, E, A, const RULE: usize> Feeder<G, I, T, E, A, RULE>
where
    G: Entry<I, T, E, A, RULE, Values: Classify<I>>,
{
    /// Takes the next token, which stands at `range`.
    ///
    /// ```
    /// # lr_grammar::grammar! { parser Bits; type Token = char; token ONE = '1'; pub rule count -> usize { all:ONE+ => all.len() } }
    /// let mut feeder = Bits::count().feeder();
    /// assert!(feeder.feed('?', 0..1).is_err());
    /// assert!(feeder.feed('1', 0..1).is_ok());
    /// ```
    ///
    /// # Errors
    ///
    /// If the token cannot come here, the feeder is as it was, and another may be tried. If an
    /// action fails or [`TokenParser::max_height`] is passed, so does every later call.
    pub fn feed(&mut self, token: I, range: Range<usize>) -> Result<(), ParseError<E>> {
        self.feed_keeping_token(token, range).map_err(|(error, _)| error)
    }

    /// As [`Self::feed`], and gives a token that cannot come here back.
    ///
    /// ```
    /// # lr_grammar::grammar! { parser Bits; type Token = char; token ONE = '1'; pub rule count -> usize { all:ONE+ => all.len() } }
    /// let mut feeder = Bits::count().feeder();
    /// assert_eq!(feeder.feed_keeping_token('?', 0..1).unwrap_err().1, Some('?'));
    /// ```
    ///
    /// # Errors
    ///
    /// Those of [`Self::feed`].
    pub fn feed_keeping_token(
        &mut self,
        token: I,
        range: Range<usize>,
    ) -> Result<(), (ParseError<E>, Option<I>)> {
        self.client.supply = Some((Ok(token), range.into())).into_iter();
        self.advance()
    }

    /// Exactly the tokens that can be fed next, and the end if [`Self::finish`] can be called.
    ///
    /// ```
    /// # lr_grammar::grammar! { parser Bits; type Token = char; token ONE = '1'; pub rule count -> usize { all:ONE+ => all.len() } }
    /// assert_eq!(Bits::count().feeder().expected().next().unwrap().to_string(), "ONE");
    /// ```
    pub fn expected(&self) -> impl Iterator<Item = Expected> + use<G, I, T, E, A, RULE> {
        let usable = !self.client.evaluator.failed;
        self.machine.expected().into_iter().filter(move |_| usable)
    }

    /// Ends the input and gives the rule's value.
    ///
    /// ```
    /// # lr_grammar::grammar! { parser Bits; type Token = char; token ONE = '1'; pub rule count -> usize { all:ONE+ => all.len() } }
    /// assert!(Bits::count().feeder().finish().unwrap_err().is_incomplete());
    /// ```
    ///
    /// # Errors
    ///
    /// If the input ends too early, or an action fails.
    pub fn finish(mut self) -> Result<T, ParseError<E>> {
        self.client.ending = Ending::EndOfInput;
        self.advance().map_err(|(error, _)| error)?;
        Ok(G::finish(self.client.evaluator.values))
    }

    fn advance(&mut self) -> Result<(), (ParseError<E>, Option<I>)> {
        if self.client.evaluator.failed {
            return Err((self.client.evaluator.earlier_failure(), None));
        }
        self.machine.parse(&mut self.client);
        let Some(error) = self.client.evaluator.errors.pop() else { return Ok(()) };
        let token = self.client.take_fault(&error);
        self.client.withdraw();
        Err((error, token))
    }
}

impl<G: Entry<I, T, E, A, RULE>, I, T, E, A, const RULE: usize> fmt::Debug
    for Feeder<G, I, T, E, A, RULE>
{
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Feeder").field("expected", &self.machine.expected()).finish_non_exhaustive()
    }
}

//! The shapes in which a lexer of the user's own can give its tokens.

use core::ops::Range;

use crate::Span;
use crate::values::LexerError;

/// A token or the lexer's error, and its place. `Err(None)` is also what is left of either.
pub(crate) type Slot<I, E> = (Result<I, Option<E>>, Span);

/// An item of the user's lexer.
///
/// | item | as in |
/// |---|---|
/// | `(Token, Range<usize>)`, `(Result<Token, _>, Range<usize>)` | `logos` |
/// | `(L, Token, L)`, `Result<(L, Token, L), _>` | LALRPOP |
///
/// An offset `L` is anything that converts to `usize`. An `Err` without a place lies at the end of the
/// item before it. The parameters are those of [`TokenParser`](crate::TokenParser). No other type can
/// implement it.
///
/// ```
/// # lr_grammar::grammar! { parser Bits; type Token = char; token ONE = '1'; pub rule count -> usize { all:ONE+ => all.len() } }
/// assert_eq!(Bits::count().parse_tokens([('1', 0..1)]), Ok(1));
/// assert_eq!(Bits::count().parse_tokens([(Ok::<_, ()>('1'), 0..1)]), Ok(1));
/// assert_eq!(Bits::count().parse_tokens([(0_u32, '1', 1)]), Ok(1));
/// ```
pub trait SpannedToken<G, I, E, A>: Sealed {
    #[doc(hidden)]
    const __CAN_FAIL: bool;

    /// The item before it ends at `end`.
    #[doc(hidden)]
    fn __split(self, end: usize) -> (Result<I, Option<E>>, Span);
}

/// Out of reach of other crates, since this module is private.
pub trait Sealed {}

impl<T> Sealed for (T, Range<usize>) {}
impl<L, T> Sealed for (L, T, L) {}
impl<L, T, X> Sealed for Result<(L, T, L), X> {}

impl<G, I, E, A> SpannedToken<G, I, E, A> for (I, Range<usize>) {
    const __CAN_FAIL: bool = false;

    fn __split(self, _: usize) -> Slot<I, E> {
        (Ok(self.0), self.1.into())
    }
}

impl<G: LexerError<X, I, E, A>, X, I, E, A> SpannedToken<G, I, E, A>
    for (Result<I, X>, Range<usize>)
{
    const __CAN_FAIL: bool = true;

    fn __split(self, _: usize) -> Slot<I, E> {
        (self.0.map_err(G::keep), self.1.into())
    }
}

impl<G, L: TryInto<usize>, I, E, A> SpannedToken<G, I, E, A> for (L, I, L) {
    const __CAN_FAIL: bool = false;

    fn __split(self, _: usize) -> Slot<I, E> {
        let offset = |at: L| at.try_into().unwrap_or(usize::MAX);
        (Ok(self.1), Span { start: offset(self.0), end: offset(self.2) })
    }
}

impl<G: LexerError<X, I, E, A>, L: TryInto<usize>, X, I, E, A> SpannedToken<G, I, E, A>
    for Result<(L, I, L), X>
{
    const __CAN_FAIL: bool = true;

    fn __split(self, end: usize) -> Slot<I, E> {
        match self {
            Ok(triple) => SpannedToken::<G, I, E, A>::__split(triple, end),
            Err(error) => (Err(G::keep(error)), Span::empty(end)),
        }
    }
}

/// The items of a lexer, which is not asked again once it has ended.
pub(crate) fn slots<G, I, E, A>(
    tokens: impl IntoIterator<Item: SpannedToken<G, I, E, A>>,
) -> impl Iterator<Item = Slot<I, E>> {
    let mut end = 0;
    tokens.into_iter().fuse().map(move |item| {
        let slot = item.__split(end);
        end = slot.1.end;
        slot
    })
}

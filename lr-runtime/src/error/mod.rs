//! What went wrong in a parse, and where.

mod action;
mod expected;
mod message;
mod remark;
mod render;
mod repair;
mod summary;
mod syntax;

use alloc::boxed::Box;
use alloc::string::{String, ToString};
use alloc::vec::Vec;
use core::fmt;

pub use action::ActionError;
pub use expected::Expected;
use message::Cause;
pub(crate) use message::{Quoted, Wording};
pub(crate) use remark::Remark;
use render::{Help, Place, Related, excerpt};
pub use repair::{Edit, Repair};
pub(crate) use summary::Context;
pub use syntax::SyntaxError;

use crate::lines::Locator;
use crate::{LineIndex, Span};

/// The kinds of [`ParseError`].
///
/// ```
/// # lr_grammar::grammar! { parser Calc; skip " "; token NUM = r"[0-9]+"; pub rule sum { NUM, sum "+" NUM } }
/// assert_eq!(Calc::sum().parse("1 ?").unwrap_err().kind(), lr_grammar::ErrorKind::InvalidText);
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum ErrorKind {
    /// A token that cannot come where it stands.
    UnexpectedToken,
    /// The input ends too early. The span is empty.
    UnexpectedEnd,
    /// Text that is no token: one character, the part at which a string breaks, or a token that
    /// the end cut short.
    InvalidText,
    /// The input nests more deeply than [`max_depth`](crate::Parser::max_depth) allows.
    TooDeep,
    /// An action failed.
    Action,
    /// The ways of a `#[fork]` take more steps than their limit.
    TooAmbiguous,
}

/// A place where the input could not be parsed. It owns its data.
///
/// It displays as `1:5: expected "(", "-" or NUM, found "*"`, or with byte offsets if the parser
/// was given tokens.
///
/// ```
/// # lr_grammar::grammar! { parser Calc; skip " "; token NUM = r"[0-9]+"; pub rule sum { NUM, sum "+" NUM } }
/// let error = Calc::sum().parse("1 + +").unwrap_err();
/// assert_eq!(error.to_string(), r#"1:5: expected NUM, found "+""#);
/// ```
#[derive(Clone, PartialEq, Eq)]
pub struct ParseError<E = ActionError> {
    facts: Box<Facts>,
    source: Option<Box<E>>,
}

/// The part of an error that does not depend on the user's types.
#[derive(Clone, Eq)]
struct Facts {
    cause: Cause,
    place: Place,
    related: Option<Box<Related>>,
    remark: Option<Box<Remark>>,
    expected: Vec<Expected>,
    incomplete: bool,
    wording: Wording,
    repairs: Vec<Repair>,
    token_index: Option<usize>,
}

/// What is known of the cause, and the words, depend on the algorithm. The error does not.
impl PartialEq for Facts {
    fn eq(&self, other: &Self) -> bool {
        (&self.cause, self.place, &self.expected, self.incomplete, &self.repairs)
            == (&other.cause, other.place, &other.expected, other.incomplete, &other.repairs)
    }
}

impl<E> ParseError<E> {
    /// Where the error is, in bytes.
    ///
    /// ```
    /// # lr_grammar::grammar! { parser Calc; skip " "; token NUM = r"[0-9]+"; pub rule sum { NUM, sum "+" NUM } }
    /// let error = Calc::sum().parse("1 + +").unwrap_err();
    /// assert_eq!(error.span(), (4..5).into());
    /// ```
    pub fn span(&self) -> Span {
        self.facts.place.span
    }

    /// What kind of error it is.
    ///
    /// ```
    /// # lr_grammar::grammar! { parser Calc; skip " "; token NUM = r"[0-9]+"; pub rule sum { NUM, sum "+" NUM } }
    /// let error = Calc::sum().parse("1 + +").unwrap_err();
    /// assert_eq!(error.kind(), lr_grammar::ErrorKind::UnexpectedToken);
    /// ```
    pub fn kind(&self) -> ErrorKind {
        self.facts.cause.kind()
    }

    /// The text of the unexpected token, or its name if it has no text.
    ///
    /// ```
    /// # lr_grammar::grammar! { parser Calc; skip " "; token NUM = r"[0-9]+"; pub rule sum { NUM, sum "+" NUM } }
    /// let error = Calc::sum().parse("1 + +").unwrap_err();
    /// assert_eq!(error.found(), Some("+"));
    /// ```
    pub fn found(&self) -> Option<&str> {
        self.facts.cause.found()
    }

    /// Exactly the tokens that the parser would have taken here. There are none for a failed
    /// action or for input that is too deep.
    ///
    /// ```
    /// # lr_grammar::grammar! { parser Calc; skip " "; token NUM = r"[0-9]+"; pub rule sum { NUM, sum "+" NUM } }
    /// let error = Calc::sum().parse("1 + +").unwrap_err();
    /// assert!(error.expected().map(|token| token.to_string()).eq(["NUM"]));
    /// ```
    pub fn expected(
        &self,
    ) -> impl ExactSizeIterator<Item = Expected> + DoubleEndedIterator + Clone {
        self.facts.expected.iter().copied()
    }

    /// With a lexer of your own, the position from 0 of the item at fault among those that it gave.
    /// There is none for the end of the input, or for a failed action.
    ///
    /// ```
    /// # lr_grammar::grammar! { parser Bits; type Token = char; token ONE = '1'; pub rule count -> usize { all:ONE+ => all.len() } }
    /// let error = Bits::count().parse_tokens([('1', 0..1), ('?', 5..6)]).unwrap_err();
    /// assert_eq!(error.token_index(), Some(1));
    /// ```
    pub fn token_index(&self) -> Option<usize> {
        self.facts.token_index
    }

    /// The opener that lacks its closer, if that is what is wrong: a bracket, the keyword that an
    /// `end` belongs to, or a quote. [`Self::render`] shows it too.
    ///
    /// ```
    /// # lr_grammar::grammar! { parser Calc; skip " "; token NUM = r"[0-9]+"; pub rule sum { NUM, "(" sum ")", sum "+" NUM } }
    /// let error = Calc::sum().parse("(1 + 2").unwrap_err();
    /// assert_eq!(error.unclosed(), Some((0..1).into()));
    /// ```
    pub fn unclosed(&self) -> Option<Span> {
        match self.facts.remark.as_deref()? {
            Remark::Unclosed { span, .. } | Remark::UnclosedToken { span, .. } => Some(*span),
            Remark::Misspelt { .. } => None,
        }
    }

    /// Whether the input ended too early, between tokens or inside one. A REPL then asks for more.
    ///
    /// ```
    /// # lr_grammar::grammar! { parser Calc; skip " "; token NUM = r"[0-9]+"; pub rule sum { NUM, sum "+" NUM } }
    /// assert!(Calc::sum().parse("1 +").unwrap_err().is_incomplete());
    /// ```
    pub fn is_incomplete(&self) -> bool {
        self.facts.incomplete
    }

    /// After [`recover`](crate::Parser::recover), the cheapest edits that were found; the first is
    /// the one that was applied. There are none if recovery went on in another way.
    ///
    /// ```
    /// # lr_grammar::grammar! { parser Calc; skip " "; token NUM = r"[0-9]+"; pub rule sum { NUM, sum "+" NUM } }
    /// let (_, errors) = Calc::sum().recover("1 2");
    /// assert_eq!(errors[0].repairs()[0].to_string(), r#"insert "+" after "1""#);
    /// ```
    pub fn repairs(&self) -> &[Repair] {
        &self.facts.repairs
    }

    /// The error that an action gave, or the lexer if the grammar has a `type TokenError`.
    ///
    /// ```
    /// # lr_grammar::grammar! { parser Calc; token NUM = r"[0-9]+"; pub rule byte -> u8 { n:NUM => n.parse()? } }
    /// let error = Calc::byte().parse("256").unwrap_err();
    /// assert!(error.action_error().is_some());
    /// ```
    pub fn action_error(&self) -> Option<&E> {
        self.source.as_deref()
    }

    /// As [`Self::action_error`], by value.
    ///
    /// ```
    /// # lr_grammar::grammar! { parser Calc; token NUM = r"[0-9]+"; pub rule byte -> u8 { n:NUM => n.parse()? } }
    /// let error = Calc::byte().parse("256").unwrap_err();
    /// assert_eq!(error.into_action_error(), Some("256".parse::<u8>().unwrap_err().into()));
    /// ```
    pub fn into_action_error(self) -> Option<E> {
        self.source.map(|source| *source)
    }

    /// The same error with its line and column, which an error in tokens of your own lexer lacks.
    /// It then displays with them, and [`Self::render`] need not count lines.
    ///
    /// ```
    /// # lr_grammar::grammar! { parser Bits; type Token = char; token ONE = '1'; pub rule all { ONE* } }
    /// let error = Bits::all().parse_tokens([('1', 0..1), ('2', 2..3)]).unwrap_err();
    /// let index = lr_grammar::LineIndex::new("1\n2");
    /// assert!(error.located_in(&index).to_string().starts_with("2:1: "));
    /// ```
    #[must_use]
    pub fn located_in(mut self, index: &LineIndex<'_>) -> Self {
        let Facts { place, related, .. } = &mut *self.facts;
        for place in related.iter_mut().map(|related| &mut related.place).chain([place]) {
            place.line_column = Some(index.line_column(place.span.start));
        }
        self
    }

    fn new(cause: Cause, span: Span) -> Self {
        let facts = Box::new(Facts {
            cause,
            place: Place::new(span),
            related: None,
            remark: None,
            expected: Vec::new(),
            incomplete: false,
            wording: Wording::Tokens,
            repairs: Vec::new(),
            token_index: None,
        });
        Self { facts, source: None }
    }

    /// The failure of the action at `span`. Without a `source`, it has been reported before.
    pub(crate) fn action(source: Option<E>, span: Span) -> Self {
        Self::new(Cause::Action, span).caused_by(source)
    }

    /// The same error, with its line and column.
    pub(crate) fn located(self, locator: &mut Locator<'_>) -> Self {
        let index = locator.up_to(self.span().start);
        self.located_in(index)
    }

    pub(crate) fn caused_by(self, source: Option<E>) -> Self {
        Self { source: source.map(Box::new), ..self }
    }
}

impl<E: fmt::Display> ParseError<E> {
    /// What is wrong, without its place.
    ///
    /// ```
    /// # lr_grammar::grammar! { parser Calc; skip " "; token NUM = r"[0-9]+"; pub rule sum { NUM, sum "+" NUM } }
    /// let error = Calc::sum().parse("1 + +").unwrap_err();
    /// assert_eq!(error.message(), r#"expected NUM, found "+""#);
    /// ```
    pub fn message(&self) -> String {
        self.source.as_ref().map_or_else(|| self.facts.to_string(), ToString::to_string)
    }

    /// The message above the line of `text` that it is about, with the place underlined as rustc
    /// does it, and any repair. `name` is shown as the name of the file. An error at the end
    /// shows the last line that has text.
    ///
    /// ```
    /// # lr_grammar::grammar! { parser Calc; skip " "; token NUM = r"[0-9]+"; pub rule sum { NUM, sum "+" NUM } }
    /// let error = Calc::sum().parse("1 + +").unwrap_err();
    /// assert!(error.render("a.txt", "1 + +").ends_with("1 | 1 + +\n  |     ^"));
    /// ```
    pub fn render(&self, name: impl fmt::Display, text: &str) -> String {
        let help = self.repairs().first().and_then(|repair| {
            Some(Help { text: repair.to_string(), offset: repair.edits().first()?.span().start })
        });
        let Facts { place, related, .. } = &*self.facts;
        excerpt(&self.message(), &name.to_string(), text, *place, related.as_deref(), help)
    }
}

impl<E: fmt::Display> fmt::Display for ParseError<E> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self.facts.place.line_column {
            Some((line, column)) => write!(f, "{line}:{column}: {}", self.message()),
            None => write!(f, "{}: {}", self.span(), self.message()),
        }
    }
}

impl<E: fmt::Debug> fmt::Debug for ParseError<E> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let mut fields = f.debug_struct("ParseError");
        fields.field("kind", &self.kind()).field("span", &format_args!("{}", self.span()));
        match &self.source {
            Some(source) => fields.field("error", source),
            None => fields.field("message", &format_args!("{}", self.facts)),
        };
        fields.finish()
    }
}

impl<E: fmt::Debug + fmt::Display> core::error::Error for ParseError<E> {}

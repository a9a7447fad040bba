//! The wording of errors.

use alloc::boxed::Box;
use alloc::string::{String, ToString};
use core::fmt;

use super::summary::list;
use super::{Context, ErrorKind, Expected, Facts};
use crate::lexeme::Flaw;

/// Of a longer token, messages show this many characters.
const SHOWN: usize = 40;
/// A summary of the expected tokens is cut so that its message has no more bytes than this.
const MAX_BYTES: usize = 100;
/// However long the unexpected token is, a summary may have this many.
const MIN_SUMMARY_BYTES: usize = 32;

/// How a message says that something else was expected.
#[derive(Clone, PartialEq, Eq)]
pub(crate) enum Wording {
    /// It lists them all.
    Tokens,
    Summary(Box<Context>),
    /// The grammar's `#[missing]`.
    Own(&'static str),
    /// The token is a `nonassoc` operator after another of its level.
    Chain,
}

#[derive(Clone, PartialEq, Eq)]
pub(super) enum Cause {
    /// An unexpected token, by its text.
    Text(String),
    /// An unexpected token that has no text of its own.
    Token(Expected),
    End,
    /// With the start of the text, if the parser has it.
    Invalid(Flaw, Option<String>),
    TooDeep(usize),
    TooHigh(usize),
    TooAmbiguous,
    Action,
}

impl Cause {
    pub(super) fn kind(&self) -> ErrorKind {
        match self {
            Self::Text(_) | Self::Token(_) => ErrorKind::UnexpectedToken,
            Self::End => ErrorKind::UnexpectedEnd,
            Self::Invalid(..) => ErrorKind::InvalidText,
            Self::TooDeep(_) | Self::TooHigh(_) => ErrorKind::TooDeep,
            Self::TooAmbiguous => ErrorKind::TooAmbiguous,
            Self::Action => ErrorKind::Action,
        }
    }

    pub(super) fn found(&self) -> Option<&str> {
        match self {
            Self::Text(text) => Some(text),
            Self::Token(token) => Some(token.literal().unwrap_or(token.name())),
            _ => None,
        }
    }
}

/// As much of `text` as it takes to show it, shortened or not.
pub(super) fn start_of(text: &str) -> String {
    text.char_indices().nth(SHOWN + 1).map_or(text, |(cut, _)| &text[..cut]).into()
}

/// Displays a text in quotes, shortened and on one line.
pub(crate) struct Quoted<'a>(pub(crate) &'a str);

impl fmt::Display for Quoted<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self.0.char_indices().nth(SHOWN) {
            Some((cut, _)) => write!(f, "{:?}…", &self.0[..cut]),
            None => write!(f, "{:?}", self.0),
        }
    }
}

impl Facts {
    fn mismatch(&self, f: &mut fmt::Formatter<'_>, found: &dyn fmt::Display) -> fmt::Result {
        let found = found.to_string();
        let remark = self.remark.as_ref().and_then(|remark| remark.message());
        let expected = match (&self.wording, remark) {
            (Wording::Own(message), _) => return f.write_str(message),
            (_, Some(remark)) => return f.write_str(&remark),
            (Wording::Chain, _) => {
                return write!(f, "{found} cannot be chained with the operator before it");
            }
            _ if self.expected.is_empty() => {
                return write!(f, "nothing can come here, found {found}");
            }
            (Wording::Tokens, _) => list(self.expected.iter().map(Expected::name)),
            (Wording::Summary(context), _) => {
                let room = MAX_BYTES.saturating_sub("expected , found ".len() + found.len());
                context.summary(&self.expected, room.max(MIN_SUMMARY_BYTES))
            }
        };
        write!(f, "expected {expected}, found {found}")
    }
}

impl fmt::Display for Facts {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match &self.cause {
            Cause::Text(text) => self.mismatch(f, &Quoted(text)),
            Cause::Token(token) => self.mismatch(f, token),
            Cause::End => self.mismatch(f, &"end of input"),
            Cause::Invalid(_, None) => self.mismatch(f, &"invalid text"),
            Cause::Invalid(flaw, Some(text)) => {
                let text = Quoted(text);
                match flaw {
                    Flaw::NoMatch => self.mismatch(f, &format_args!("invalid text {text}")),
                    Flaw::CutShort => write!(f, "the input ends inside the token {text}"),
                    Flaw::Unended(_) => write!(f, "the input ends before this {text} is closed"),
                    Flaw::CutByLine => {
                        write!(f, "the line ends inside the token that starts with {text}")
                    }
                    Flaw::BadPart(..) if text.0.chars().all(|it| it.is_ascii_graphic()) => {
                        write!(f, "the token cannot hold \"{}\"", text.0)
                    }
                    Flaw::BadPart(..) => write!(f, "the token cannot hold {text}"),
                    Flaw::Malformed => write!(f, "the token that starts with {text} is malformed"),
                    Flaw::BadLength => write!(
                        f,
                        "the `with` function for {text} took a length that ends past the input \
                         or inside a character"
                    ),
                    Flaw::Dedent => f.write_str("this indentation matches no open block"),
                    Flaw::Tabs => f.write_str("this indentation mixes tabs and spaces ambiguously"),
                }
            }
            Cause::TooDeep(limit) => {
                write!(f, "the input is nested too deeply: the limit is {limit} symbols")
            }
            Cause::TooHigh(limit) => {
                write!(f, "the input is nested too deeply: the limit is {limit} levels")
            }
            Cause::TooAmbiguous => f.write_str(
                "the input has too many readings: following them is past the limit on steps",
            ),
            Cause::Action => f.write_str("an earlier action failed"),
        }
    }
}

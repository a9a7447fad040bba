//! Automata written out as Rust code.
//!
//! None of this holds a token of the user's, so it is written as text, which is several times
//! quicker than `quote!` at opt-level 0.

mod bytes;
mod keywords;
mod lexer;
mod parser;
mod structure;

pub(crate) use lexer::{LexerUse, lexer};
pub(crate) use parser::{Code, Spans, parser};

//! What `#[fallback]` and `#[cause]` need to know of each symbol on the stack, during recovery.
//!
//! A rule whose action fails has no value, and then neither has the rule around it, up to one with
//! a fallback. If `expr` has one, and `byte` fails on `256`:
//!
//! ```text
//! stack            values
//! "-" NUM          "256"
//! "-" byte                    the action of `byte` has failed
//! expr             fallback   the action of `expr` has not run
//! ```

use alloc::vec::Vec;

use crate::lexeme::{Lexeme, LexemeKind, Tokens};
use crate::tables::Reduction;
use crate::{ParseError, Symbol, TokenId};

#[derive(Clone, Copy)]
pub(crate) struct Mark {
    pub(crate) symbol: Symbol,
    pub(crate) has_value: bool,
    tokens: Tokens,
    /// For `error`, the position of its cause among the errors.
    cause: usize,
}

/// A mark for each symbol on the parser's stack.
#[derive(Default)]
pub(crate) struct Marks {
    stack: Vec<Mark>,
    /// The position of the last syntax error among the errors.
    pub(crate) cause: usize,
}

impl Marks {
    pub(crate) fn shift(&mut self, Lexeme { token, kind, .. }: Lexeme) {
        // `error` stands for the input that was dropped.
        let is_made_up = kind == LexemeKind::Inserted && token != TokenId::ERROR;
        let tokens = if is_made_up { Tokens::Inserted } else { Tokens::FromInput };
        self.push(Symbol::Token(token), tokens, true);
    }

    pub(crate) fn reduce(&mut self, Reduction { rule, length, .. }: Reduction, has_value: bool) {
        let tokens = self.tokens(length);
        self.stack.truncate(self.stack.len() - length);
        self.push(Symbol::Rule(rule), tokens, has_value);
    }

    pub(crate) fn pop(&mut self) -> Mark {
        self.stack.pop().expect("a mark for each symbol")
    }

    pub(crate) fn top(&self, length: usize) -> &[Mark] {
        &self.stack[self.stack.len() - length..]
    }

    /// Whether the top `length` symbols have tokens, and a repair has inserted them all.
    pub(crate) fn are_missing(&self, length: usize) -> bool {
        self.tokens(length) == Tokens::Inserted
    }

    pub(crate) fn all_have_values(&self) -> bool {
        self.stack.iter().all(|mark| mark.has_value)
    }

    fn tokens(&self, length: usize) -> Tokens {
        self.top(length).iter().map(|mark| mark.tokens).max().unwrap_or(Tokens::None)
    }

    fn push(&mut self, symbol: Symbol, tokens: Tokens, has_value: bool) {
        self.stack.push(Mark { symbol, has_value, tokens, cause: self.cause });
    }
}

/// The errors for which the `error` tokens on the stack were shifted.
pub struct Causes<'a, E> {
    pub(crate) marks: Option<&'a Marks>,
    pub(crate) errors: &'a [ParseError<E>],
}

impl<'a, E> Causes<'a, E> {
    /// That of the symbol `at` among the top `length`.
    pub fn of(&self, length: usize, at: usize) -> &'a ParseError<E> {
        let marks = self.marks.expect("only recovery shifts `error`");
        &self.errors[marks.top(length)[at].cause]
    }
}

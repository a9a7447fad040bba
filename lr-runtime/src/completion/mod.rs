//! What can be typed at an offset of any text.

mod roles;
mod word;

use alloc::vec::Vec;

pub use roles::TokenRole;

use crate::budget::Budget;
use crate::event::{Pair, Stop};
use crate::span::floor_boundary;
use crate::text::Job;
use crate::{Expected, Span, TokenId, recovery};
use roles::Items;
use word::{UpToWord, with_letter};

/// What [`Parser::complete_at`](crate::Parser::complete_at) gives.
///
/// ```
/// # lr_grammar::grammar! { parser Lets; skip " "; token ID = r"[a-z]+"; pub rule all { "let" name:ID ":" declared:ty } rule ty { name:ID, "int" } }
/// let completions: lr_grammar::TokenCompletions = Lets::all().complete_at("le", 2);
/// assert_eq!(completions.tokens()[0].expected().literal(), Some("let"));
/// ```
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct TokenCompletions {
    span: Span,
    tokens: Vec<TokenCompletion>,
}

impl TokenCompletions {
    /// What a completion replaces: all of a half-typed word, or else nothing at the offset.
    ///
    /// ```
    /// # lr_grammar::grammar! { parser Lets; skip " "; token ID = r"[a-z]+"; pub rule all { "let" name:ID ":" declared:ty } rule ty { name:ID, "int" } }
    /// let completions = Lets::all().complete_at("let x: in", 9);
    /// assert_eq!(completions.span(), (7..9).into());
    /// ```
    pub fn span(&self) -> Span {
        self.span
    }

    /// All tokens that can stand there, whatever letters have been typed, in the order of [`Expected`].
    ///
    /// ```
    /// # lr_grammar::grammar! { parser Lets; skip " "; token ID = r"[a-z]+"; pub rule all { "let" name:ID ":" declared:ty } rule ty { name:ID, "int" } }
    /// let completions = Lets::all().complete_at("let x: in", 9);
    /// assert_eq!(completions.tokens().len(), 2);
    /// ```
    pub fn tokens(&self) -> &[TokenCompletion] {
        &self.tokens
    }
}

/// One of [`TokenCompletions`].
///
/// ```
/// # lr_grammar::grammar! { parser Lets; skip " "; token ID = r"[a-z]+"; pub rule all { "let" name:ID ":" declared:ty } rule ty { name:ID, "int" } }
/// let completions = Lets::all().complete_at("let x: in", 9);
/// let first: &lr_grammar::TokenCompletion = &completions.tokens()[0];
/// assert_eq!(first.expected().literal(), Some("int"));
/// ```
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct TokenCompletion {
    expected: Expected,
    roles: Vec<TokenRole>,
}

impl TokenCompletion {
    /// The token.
    ///
    /// ```
    /// # lr_grammar::grammar! { parser Lets; skip " "; token ID = r"[a-z]+"; pub rule all { "let" name:ID ":" declared:ty } rule ty { name:ID, "int" } }
    /// let completions = Lets::all().complete_at("let x: in", 9);
    /// assert_eq!(completions.tokens()[1].expected().to_string(), "ID");
    /// ```
    pub fn expected(&self) -> Expected {
        self.expected
    }

    /// Each part of an arm that it would begin, from the innermost. The end of the input has none.
    ///
    /// ```
    /// # lr_grammar::grammar! { parser Lets; skip " "; token ID = r"[a-z]+"; pub rule all { "let" name:ID ":" declared:ty } rule ty { name:ID, "int" } }
    /// let completions = Lets::all().complete_at("let x: in", 9);
    /// let roles = completions.tokens()[1].roles().iter().map(|it| (it.rule(), it.binding()));
    /// assert!(roles.eq([("ty", Some("name")), ("all", Some("declared"))]));
    /// ```
    pub fn roles(&self) -> &[TokenRole] {
        &self.roles
    }
}

/// Recovers from the errors before the word at `offset`, and asks the machine what it would take.
pub(crate) fn complete_at(job: Job<'_>, offset: usize) -> TokenCompletions {
    let offset = floor_boundary(job.text, offset);
    let text = &with_letter(job.text, offset);
    let source = &mut UpToWord::new(Job { text, ..job }, offset);
    let mut machine = job.machine();
    let stop = recovery::recover(&mut machine, &mut Pair { source, sink: &mut () });
    let Some(span) = source.word().filter(|_| stop == Stop::Starved) else {
        return TokenCompletions { span: Span::empty(offset), tokens: Vec::new() };
    };
    let budget = &mut Budget::default();
    let futures = &mut machine.futures(budget);
    let (_, now) = futures.follow(&machine.pending_tokens());
    let mut items = Items::new(job.tables, job.entry);
    let completion = |expected| TokenCompletion {
        expected,
        roles: items.roles(futures, &now, TokenId::of(expected)),
    };
    TokenCompletions { span, tokens: machine.expected().into_iter().map(completion).collect() }
}

//! Writes a grammar in another notation.

mod levels;
mod lexicon;
pub mod losses;
mod order;
pub mod rust;
pub mod yacc;

use lr_core::grammar::{Grammar, Production, Token};
use lr_core::{TokenId, TokenSet};

use crate::read::last_token;

/// Whether the precedence of `production` is that of its last token, and so goes without saying.
fn has_default_level(grammar: &Grammar, production: &Production) -> bool {
    let inherited =
        last_token(&production.symbols).and_then(|token| grammar.tokens[token].precedence);
    production.level == inherited.map(|precedence| precedence.level)
}

/// Whether `token` has a name besides its text.
fn is_named(token: &Token) -> bool {
    !token.name.starts_with(['"', '\'']) && token.literal.as_ref() != Some(&token.name)
}

/// The names of those of `tokens` that have one.
fn token_names<'g>(grammar: &'g Grammar, tokens: &TokenSet) -> impl Iterator<Item = &'g str> {
    let tokens = tokens.iter().map(|id| &grammar.tokens[id]);
    tokens.filter(|token| is_named(token)).map(|token| token.name.as_str())
}

/// What yacc calls a token that every grammar has.
fn built_in(token: TokenId) -> Option<&'static str> {
    match token {
        TokenId::END => Some("YYEOF"),
        TokenId::ERROR => Some("error"),
        _ => None,
    }
}

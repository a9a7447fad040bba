//! Finds where a piece of Rust ends, without parsing it.
//!
//! In `|a, b| f::<A, B>(a) < b, next`, the expression ends at the third comma. Brackets are groups
//! already, so only `|…|` and `<…>` can hide one, and they open only where an operand or a type may.

use proc_macro2::{Delimiter, TokenTree};

use super::{is_any_word, is_punct, is_word, starts_with_pair};

/// How many of `tokens` make the lifetime at their start, if there is one.
pub(crate) fn lifetime_length(tokens: &[TokenTree]) -> usize {
    match tokens.first() {
        Some(TokenTree::Group(group)) if group.delimiter() == Delimiter::None => {
            usize::from(is_punct(group.stream().into_iter().next().as_ref(), '\''))
        }
        first => 2 * usize::from(is_punct(first, '\'')),
    }
}

/// How many of `tokens` make a type: up to one of `stops` or a `{ … }` outside angle brackets,
/// or to a `>` that closes nothing.
pub(crate) fn type_length(tokens: &[TokenTree], stops: &[char]) -> usize {
    let mut depth = 0;
    let mut at = 0;
    while at < tokens.len() {
        match &tokens[at] {
            _ if starts_with_pair(&tokens[at..], ['-', '>']) => at += 1,
            TokenTree::Punct(punct) => match punct.as_char() {
                '<' => depth += 1,
                '>' if depth > 0 => depth -= 1,
                '>' | ';' => break,
                other if depth == 0 && stops.contains(&other) => break,
                _ => {}
            },
            TokenTree::Group(group) if depth == 0 && group.delimiter() == Delimiter::Brace => break,
            _ => {}
        }
        at += 1;
    }
    at
}

/// How many of `tokens` make the `<…>` at their start, or all if it is never closed.
pub(crate) fn angle_length(tokens: &[TokenTree]) -> usize {
    let mut at = 1;
    loop {
        at += type_length(&tokens[at..], &[]);
        if at == tokens.len() || matches!(tokens[at], TokenTree::Punct(_)) {
            return (at + 1).min(tokens.len());
        }
        at += 1;
    }
}

/// How many of `tokens` make an expression: up to a `=>`, a `;`, or a comma that is not inside the
/// parameters of a closure or the arguments of a type.
pub(crate) fn expression_length(tokens: &[TokenTree]) -> usize {
    const BEFORE_OPERAND: [&str; 9] =
        ["move", "async", "return", "break", "if", "match", "while", "in", "mut"];
    let mut at = 0;
    let mut wants_operand = true;
    let mut in_type = false;
    while at < tokens.len() {
        let rest = &tokens[at..];
        let pair = |pair| starts_with_pair(rest, pair);
        let length;
        (length, wants_operand, in_type) = match &rest[0] {
            _ if pair(['=', '>']) => break,
            _ if pair(['-', '>']) || is_word(rest.first(), "as") => {
                (1 + usize::from(pair(['-', '>'])), true, true)
            }
            _ if pair(['<', '=']) => (2, true, false),
            TokenTree::Punct(punct) => match punct.as_char() {
                ',' | ';' => break,
                '<' if wants_operand || in_type => (angle_length(rest), false, in_type),
                '|' if wants_operand => {
                    let close = rest[1..].iter().position(|token| is_punct(Some(token), '|'));
                    (close.map_or(1, |close| close + 2), true, false)
                }
                same @ ('<' | '|') if pair([same, same]) => (2, true, false),
                '?' => (1, false, false),
                ':' => (1, true, in_type),
                _ => (1, true, in_type && wants_operand),
            },
            TokenTree::Ident(_) => (1, is_any_word(rest.first(), &BEFORE_OPERAND), in_type),
            _ => (1, false, false),
        };
        at += length;
    }
    at
}

//! Copies of valid programs, each with one typo.

use std::path::Path;

use fastrand::Rng;
use lr_grammar::{Node, NodeKind, Span, Tree};

use super::languages::Language;
use crate::Result;

const MAX_CASES: usize = 1000;

#[derive(Clone, Copy, PartialEq)]
pub enum Typo {
    SwappedLetters,
    NoCloser,
    NoQuote,
    NoToken,
}

/// A damaged file that no longer parses.
pub struct Case<'a> {
    pub path: &'a Path,
    pub original: &'a str,
    pub text: String,
    /// What was replaced in the original.
    pub span: Span,
    /// For a closer that is left out, the lines that count as its opener's.
    pub opener_lines: Vec<usize>,
}

/// Each place where the typo can be made is equally likely, and none is taken twice.
pub fn cases(language: &Language, typo: Typo, seed: u64) -> Result<Vec<Case<'_>>> {
    let mut trees = Vec::new();
    for (path, text) in &language.files {
        let tree = (language.tree)(text).ok_or(format!("{} is not valid", path.display()))?;
        trees.push((path, tree));
    }
    let mut places = Vec::new();
    for (path, tree) in &trees {
        for token in tokens(tree) {
            let changes = changes(language, typo, tree.text(), token).into_iter();
            places.extend(changes.map(|change| (*path, tree.text(), token, change)));
        }
    }
    Rng::with_seed(seed).shuffle(&mut places);
    let damaged = places.into_iter().map(|(path, original, token, (span, new))| Case {
        path,
        original,
        text: [&original[..span.start], &new, &original[span.end..]].concat(),
        span,
        opener_lines: match typo {
            Typo::NoCloser => {
                openers(language, token).map(|at| at.line_column(original).0).collect()
            }
            _ => Vec::new(),
        },
    });
    Ok(damaged.filter(|case| (language.tree)(&case.text).is_none()).take(MAX_CASES).collect())
}

pub fn tokens<'tree, 'input>(
    tree: &'tree Tree<'input>,
) -> impl Iterator<Item = Node<'tree, 'input>> {
    tree.root().descendants().filter(|node| node.kind() == NodeKind::Token)
}

/// The ways to make the typo in a token: what is replaced, and by what.
fn changes(language: &Language, typo: Typo, file: &str, token: Node) -> Vec<(Span, String)> {
    let text = token.text();
    let Span { start, end } = token.span();
    match typo {
        Typo::SwappedLetters if is_keyword(token) => (0..text.len() - 1)
            .map(|at| (Span::from(start + at..start + at + 2), text[at..at + 2].chars().rev()))
            .map(|(span, letters)| (span, letters.collect()))
            .collect(),
        Typo::NoCloser if language.closer == Some(text) => vec![removal(file, token.span())],
        Typo::NoQuote if ends_string(token) => vec![((end - 1..end).into(), String::new())],
        Typo::NoToken if !text.trim().is_empty() => vec![removal(file, token.span())],
        _ => Vec::new(),
    }
}

fn is_keyword(token: Node) -> bool {
    token.name().starts_with('"')
        && !token.text().is_empty()
        && token.text().bytes().all(|byte| byte.is_ascii_alphabetic())
}

/// A string is one token, or a rule whose last token is a quote.
fn ends_string(token: Node) -> bool {
    let is_last = || token.parent().is_some_and(|rule| rule.span().end == token.span().end);
    match token.text().as_bytes() {
        [b'"'] => is_last(),
        [first @ (b'"' | b'\''), .., last] => first == last,
        _ => false,
    }
}

/// Leaves the indentation as it is, and keeps the neighbours from merging.
fn removal(file: &str, token: Span) -> (Span, String) {
    if token.start == 0 || file[..token.start].ends_with(char::is_whitespace) {
        let end = file.len() - file[token.end..].trim_start_matches(' ').len();
        ((token.start..end).into(), String::new())
    } else {
        (token, " ".into())
    }
}

fn openers(language: &Language, closer: Node) -> impl Iterator<Item = Span> {
    let among = |node: &Node, texts: &[&str]| {
        node.kind() == NodeKind::Token && texts.contains(&node.text())
    };
    let rule = closer.parent();
    let before = rule.into_iter().flat_map(Node::children);
    let before = before.take_while(|node| node.span() != closer.span());
    let opener = before.filter(|node| among(node, language.openers)).last();
    let head = rule.and_then(|rule| rule.parent()?.children().next());
    let head = head.filter(|node| among(node, language.heads));
    [opener.map(Node::span), head.map(Node::span)].into_iter().flatten()
}

//! A formatter. It chooses the spaces and the indentation, and leaves each line end between the
//! same two tokens, because a line end may end a statement.

use lr_grammar::{Node, NodeKind, ParseError};

use crate::ast::Exprs;
use crate::parser::{Kind, Modern};

/// Deeper lines are not indented further, so that the output is linear in the input.
const MAX_LEVEL: usize = 32;

/// Formats `text`, or gives its first error.
pub fn format(text: &str) -> Result<String, ParseError> {
    let tree = Modern::file(&mut Exprs::default()).tree(text)?;
    let is_crlf = text.rfind('\n').is_some_and(|at| text[..at].ends_with('\r'));
    let line_end = if is_crlf { "\r\n" } else { "\n" };

    let mut output = String::new();
    // Where each line began in `text`, and its level of indentation.
    let mut lines = vec![(0, 0)];
    // The level of the line that each open bracket belongs to.
    let mut brackets = Vec::new();
    let mut previous: Option<Node> = None;
    let mut after_operator = false;
    for leaf in tree.root().descendants().filter(|&node| is_written(node)) {
        let closed = if matches!(literal(leaf), ")" | "]" | "}") { brackets.pop() } else { None };
        if let Some(previous) = previous {
            let line_ends = text[previous.span().end..leaf.span().start].matches('\n').count();
            if line_ends > 0 {
                let inside = brackets.last().map_or(0, |level| level + 1);
                let level = closed.unwrap_or(inside + usize::from(after_operator));
                lines.push((leaf.span().start, level));
                output += &line_end.repeat(line_ends.min(2));
                output += &"    ".repeat(level.min(MAX_LEVEL));
            } else if has_space(previous, leaf) {
                output.push(' ');
            }
        }
        if matches!(literal(leaf), "(" | "[" | "{" | "${") {
            let start = owner(leaf).span().start;
            brackets.push(lines[lines.partition_point(|&(at, _)| at <= start) - 1].1);
        }
        if Kind::of(leaf) == Some(Kind::Comment) {
            output += leaf.text().trim_end();
        } else {
            output += leaf.text();
            after_operator = matches!(literal(leaf), "=" | "=>") || is_in(leaf, Kind::Binary);
        }
        previous = Some(leaf);
    }
    Ok(if output.is_empty() { output } else { output + line_end })
}

/// Comments and tokens, but for `NL`, which has no text.
fn is_written(node: Node) -> bool {
    Kind::of(node) == Some(Kind::Comment)
        || node.kind() == NodeKind::Token && !node.span().is_empty()
}

fn has_space(left: Node, right: Node) -> bool {
    let goes_on = right.parent().is_some_and(|parent| parent.span().start < right.span().start);
    match (literal(left), literal(right)) {
        _ if Kind::of(right) == Some(Kind::Comment) => true,
        ("(" | "[" | "." | "${", _) | (_, ")" | "]" | "." | "," | ";" | ":") | ("{", "}") => false,
        // `f(x)` and the end of a string, unlike `return (x)` and the start of one.
        (_, "(" | "[" | "\"") if goes_on => false,
        ("<", _) if is_in(left, Kind::Angled) => false,
        (_, "<" | ">") => !is_in(right, Kind::Angled),
        ("!" | "-", _) => !is_in(left, Kind::Unary),
        _ => !is_in(right, Kind::Part),
    }
}

/// What a bracket belongs to. A body is indented from its `fn` or `if`, however long the head is.
fn owner<'t, 'i>(bracket: Node<'t, 'i>) -> Node<'t, 'i> {
    let mut around = bracket.ancestors().skip(1);
    around.find(|&node| Kind::of(node) != Some(Kind::Block)).unwrap_or(bracket)
}

/// The text of a keyword or of punctuation. A `(` in a string is neither.
pub fn literal<'i>(leaf: Node<'_, 'i>) -> &'i str {
    if leaf.kind() == NodeKind::Token && Kind::of(leaf).is_none() { leaf.text() } else { "" }
}

pub fn is_in(node: Node, parent: Kind) -> bool {
    node.parent().and_then(Kind::of) == Some(parent)
}

//! Counts the top-level statements that keep their subtrees when a file is damaged.
//!
//! It takes the trees of any parser, so that the benchmark can count for a peer in the same way.

use std::ops::Range;

use super::lexical::Encoding;
use super::parser::Lua;

/// A tree is a list of these, each before its children.
pub struct FlatNode {
    pub depth: usize,
    pub name: String,
    pub span: Range<usize>,
    pub is_top_level_statement: bool,
}

/// Our tree of any text.
pub fn flat_tree(text: &str) -> Vec<FlatNode> {
    let (tree, _) = Lua::chunk(Encoding::Utf8).recover_tree(text);
    let flat = tree.root().descendants().map(|node| FlatNode {
        depth: node.ancestors().count(),
        name: node.name().into(),
        span: node.span().into(),
        is_top_level_statement: ["statement", "returns"].contains(&node.name())
            && node.ancestors().skip(1).map(|above| above.name()).eq(["block", "chunk"]),
    });
    flat.collect()
}

#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub struct Kept {
    /// The top-level statements that do not hold the damage.
    pub statements: usize,
    /// Those that have the same subtree, though perhaps inside another node.
    pub anywhere: usize,
    /// Those that also are still at the top level.
    pub at_top_level: usize,
}

impl Kept {
    /// Counts in a copy in which `damage` was replaced by `inserted` bytes.
    pub fn count(
        &mut self,
        original: &[FlatNode],
        copy: &[FlatNode],
        damage: Range<usize>,
        inserted: usize,
    ) {
        for (old, FlatNode { span, is_top_level_statement, .. }) in original.iter().enumerate() {
            if !is_top_level_statement || (span.start < damage.end && damage.start < span.end) {
                continue;
            }
            let is_moved = damage.end <= span.start;
            let start = if is_moved { span.start - damage.len() + inserted } else { span.start };
            let same = (copy.partition_point(|node| node.span.start < start)..copy.len())
                .take_while(|&new| copy[new].span.start == start)
                .find(|&new| subtree(&copy[new..]).eq(subtree(&original[old..])));
            self.statements += 1;
            self.anywhere += usize::from(same.is_some());
            self.at_top_level +=
                usize::from(same.is_some_and(|it| copy[it].is_top_level_statement));
        }
    }
}

/// The first node and all below it, with depths and places counted from its own. Outside the
/// damage, the same place has the same text.
fn subtree(nodes: &[FlatNode]) -> impl Iterator<Item = (usize, &str, usize, usize)> {
    let root = &nodes[0];
    let below = nodes[1..].iter().take_while(|node| node.depth > root.depth);
    std::iter::once(root).chain(below).map(|FlatNode { depth, name, span, .. }| {
        (depth - root.depth, name.as_str(), span.start - root.span.start, span.len())
    })
}

//! What holds for every tree, whatever the text.

use lr_grammar::{Node, NodeKind, Span, Tree};

/// Panics unless the tree spells the text, its nodes nest, and all ways through it agree.
pub fn check(tree: &Tree, text: &str) {
    let root = tree.root();
    assert_eq!((root.span(), root.parent()), ((0..text.len()).into(), None), "{text:?}");
    let mut spelt = String::new();
    for node in root.descendants() {
        if node.children().next().is_some() {
            check_children(node, text);
            continue;
        }
        spelt += node.text();
        let span = node.span();
        if !span.is_empty() {
            assert!(!matches!(node.kind(), NodeKind::Rule | NodeKind::Missing), "{text:?}");
            assert_eq!(tree.token_at(span.start), Some(node), "{text:?}");
            assert_eq!(tree.token_at(span.end - 1), Some(node), "{text:?}");
        }
    }
    assert_eq!(spelt, text);
    assert_eq!(tree.token_at(text.len()), None, "{text:?}");
}

/// What `tokens` must give for the tree's text.
#[allow(dead_code, reason = "only the fuzzer and the random grammars call it")]
pub fn tokens(tree: &Tree) -> Vec<(NodeKind, Span)> {
    let leaves = tree.root().descendants().filter(|node| node.children().next().is_none());
    let leaves = leaves.filter(|leaf| leaf.kind() != NodeKind::Error).map(|leaf| {
        let is_invalid = leaf.name() == "an unknown token";
        (if is_invalid { NodeKind::Error } else { leaf.kind() }, leaf.span())
    });
    leaves.filter(|(kind, _)| !matches!(kind, NodeKind::Rule | NodeKind::Missing)).collect()
}

fn check_children(parent: Node, text: &str) {
    let mut previous: Option<Node> = None;
    let mut covered = parent.span().start;
    for child in parent.children() {
        assert_eq!(child.span().start, covered, "{child:?} in {parent:?} of {text:?}");
        assert!(covered <= child.span().end, "{child:?} of {text:?}");
        assert_eq!(child.parent(), Some(parent), "{text:?}");
        assert_eq!(child.prev_sibling(), previous, "{text:?}");
        if let Some(previous) = previous {
            assert_eq!(previous.next_sibling(), Some(child), "{text:?}");
        }
        previous = Some(child);
        covered = child.span().end;
    }
    assert_eq!(covered, parent.span().end, "{parent:?} of {text:?}");
    assert_eq!(previous.and_then(Node::next_sibling), None, "{text:?}");
}

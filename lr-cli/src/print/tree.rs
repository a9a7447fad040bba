//! A parse tree as lines, as JSON and as a graph.

use lr_runtime::tree::{Content, NodeId};
use serde_json::{Value, json};

use super::notation;
use crate::page::{self, Edge, Graph, Line, Tone};
use crate::run::Run;
use crate::run::tree::Tree;

/// Deeper nodes give their depth as a number, since indenting a long list takes quadratic space.
const MAX_INDENT: usize = 40;

fn symbol<'a>(run: &Run<'a>, tree: &Tree, node: NodeId) -> &'a str {
    let grammar = run.analysis.grammar;
    match tree.nodes.content(node) {
        Content::Token(_) | Content::Inserted(_) => run.lexeme_name(tree.positions[node]),
        Content::Dropped => unreachable!("it is not shown"),
        Content::Production(id) => notation::left_side(grammar, id),
        Content::Assumed(rule) => &grammar.rules[rule].name,
    }
}

/// What there is to say of a node besides its symbol.
fn remark(run: &Run<'_>, tree: &Tree, node: NodeId) -> Option<(Tone, String)> {
    let at = tree.positions[node];
    match tree.nodes.content(node) {
        Content::Inserted(_) | Content::Dropped => Some((Tone::Bad, "(inserted)".into())),
        Content::Token(_) => {
            let text = format!("{:?}", run.lexeme_text(at));
            (run.lexed && text != run.lexeme_name(at)).then_some((Tone::Good, text))
        }
        Content::Production(id) => match run.analysis.grammar.outline.label(id) {
            Some(label) => Some((Tone::Faint, format!("({label})"))),
            None => tree.children(node).next().is_none().then(|| (Tone::Faint, "ε".into())),
        },
        Content::Assumed(_) => Some((Tone::Bad, "(assumed after an error)".into())),
    }
}

pub fn lines(run: &Run<'_>, tree: &Tree) -> Vec<Line> {
    // For the node at hand and each ancestor but the root, whether it is a last child.
    let mut lasts: Vec<bool> = Vec::new();
    let mut lines = Vec::new();
    let mut open = vec![(tree.nodes.root(), 0_usize, true)];
    while let Some((node, depth, last)) = open.pop() {
        lasts.truncate(depth.saturating_sub(1));
        let mut indent: String =
            lasts.iter().take(MAX_INDENT).map(|&last| if last { "   " } else { "│  " }).collect();
        if depth > MAX_INDENT {
            indent += &format!("[{depth}] ");
        } else if depth > 0 {
            indent += if last { "└─ " } else { "├─ " };
        }
        lasts.extend((depth > 0).then_some(last));
        let line = Tone::Faint.of(indent).then(Tone::Plain, symbol(run, tree, node));
        lines.push(match remark(run, tree, node) {
            Some((tone, text)) => line.then(tone, format!(" {text}")),
            None => line,
        });
        let children: Vec<NodeId> = tree.children(node).collect();
        open.extend(
            children.iter().rev().enumerate().map(|(at, &child)| (child, depth + 1, at == 0)),
        );
    }
    lines
}

pub fn json(run: &Run<'_>, tree: &Tree) -> Value {
    // Tokens are numbered as they stand in the input.
    let number = |written: &mut usize, at| {
        Some(std::mem::replace(written, *written + usize::from(!run.is_inserted(at))))
    };
    let numbers: Vec<usize> = (0..run.lexemes.len()).scan(0, number).collect();
    let node = |&node: &NodeId| {
        let symbol = symbol(run, tree, node);
        let at = tree.positions[node];
        let children: Value = tree.children(node).map(|child| tree.numbers[child]).collect();
        match tree.nodes.content(node) {
            Content::Inserted(_) | Content::Dropped => json!({"symbol": symbol, "inserted": true}),
            Content::Token(_) => {
                json!({"symbol": symbol, "token": numbers[at], "text": run.lexeme_text(at)})
            }
            Content::Production(id) => {
                let mut object =
                    json!({"symbol": symbol, "production": id.0, "children": children});
                if let Some(label) = run.analysis.grammar.outline.label(id) {
                    object["label"] = label.into();
                }
                object
            }
            Content::Assumed(_) => json!({"symbol": symbol, "assumed": true, "children": children}),
        }
    };
    json!({"root": tree.numbers[tree.nodes.root()], "nodes": tree.shown.iter().map(node).collect::<Value>()})
}

pub fn graph(run: &Run<'_>, tree: &Tree) -> Graph {
    let mut nodes = Vec::new();
    let mut edges = Vec::new();
    for (id, &node) in tree.shown.iter().enumerate() {
        let mut lines = vec![symbol(run, tree, node).into()];
        lines.extend(remark(run, tree, node).map(|(_, text)| text));
        let faulty = matches!(tree.nodes.content(node), Content::Assumed(_));
        nodes.push(page::Node { id, lines, accepting: false, faulty });
        edges.extend(tree.children(node).map(|child| Edge {
            from: id,
            to: tree.numbers[child],
            label: String::new(),
            dashed: faulty,
        }));
    }
    Graph { tree: true, nodes, edges }
}

//! The run time's tree of a run, with the numbers by which `lr` shows its nodes.

use lr_runtime::event::Sink;
use lr_runtime::tree::{Builder, Label, NodeId, Nodes, Rules};

use super::Run;

pub struct Tree {
    pub nodes: Nodes,
    /// The root and all below it, in order. What a repair dropped is not among them.
    pub shown: Vec<NodeId>,
    /// For each node, how many tokens come before it. For a token, that is its place among the lexemes.
    pub positions: Vec<usize>,
}

impl Tree {
    pub fn new(run: &Run<'_>) -> Option<Self> {
        if !run.finished() {
            return None;
        }
        let mut builder = Builder::new(run.tables, Rules::All);
        run.events.iter().for_each(|event| builder.event(event.clone()));
        let nodes = builder.finish();
        let mut shown = vec![nodes.root()];
        let mut next = 0;
        while let Some(&node) = shown.get(next) {
            shown.extend(nodes.children(node));
            next += 1;
        }
        shown.sort_unstable();
        let position = |tokens: &mut usize, node| {
            let before = *tokens;
            *tokens += usize::from(matches!(nodes.label(node), Label::Token(_)));
            Some(before)
        };
        let positions = nodes.ids().scan(0, position).collect();
        Some(Self { nodes, shown, positions })
    }

    /// The place of `node` among those that are shown.
    pub fn number(&self, node: NodeId) -> usize {
        self.shown.partition_point(|&other| other < node)
    }
}

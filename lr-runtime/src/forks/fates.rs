//! What became of the ways that were not taken, for traces.
//!
//! A way has lived as far as the last stack that holds its step. So what lies under each stack that
//! died is marked, from the last to the first. A step is shared by all stacks under its node, and
//! its fate is that of the one that came furthest.

use alloc::vec::Vec;
use core::cmp::Ordering;

use super::forest::{PartId, Step};
use super::graph::{Graph, NodeId};
use crate::Span;
use crate::event::{Fate, Way};

pub(super) struct Fates {
    /// For each part, the fate of the final stacks if they have it.
    last: Vec<Option<Fate>>,
    /// And that of the last stack that died with it.
    died: Vec<Option<Fate>>,
}

impl Fates {
    /// `last` is the fate of what lies under `root`. `deaths` are in the order of the input.
    pub(super) fn new(graph: &Graph, root: PartId, last: Fate, deaths: &[(NodeId, Span)]) -> Self {
        let unknown = alloc::vec![None; graph.forest.len()];
        let mut fates = Self { last: unknown.clone(), died: unknown };
        let mut seen = alloc::vec![false; graph.len() - graph.base];
        let mut nodes = Vec::new();
        let mut parts = alloc::vec![root];
        mark(&mut fates.last, graph, &mut parts, last);
        for &(node, span) in deaths.iter().rev() {
            nodes.push(node);
            while let Some(node) = nodes.pop() {
                if !graph.is_real(node)
                    && !core::mem::replace(&mut seen[node.index() - graph.base], true)
                {
                    nodes.extend(graph.edges(node).map(|edge| edge.below));
                    parts.extend(graph.edges(node).filter_map(|edge| edge.part));
                }
            }
            mark(&mut fates.died, graph, &mut parts, Fate::Dies(span));
        }
        fates
    }

    /// The ways of the fork at which `taken`, whose part is `part`, was taken.
    pub(super) fn ways(&self, graph: &Graph, part: PartId, taken: Step) -> Vec<Way> {
        let way = |way: u32| {
            let part = PartId(part.0 - taken.way + way);
            let fate = match way.cmp(&taken.way) {
                // Had it come to the end on this stack, it would have been taken.
                Ordering::Less => self.died[part],
                Ordering::Equal => Some(Fate::Taken),
                Ordering::Greater => self.last[part].or(self.died[part]),
            };
            Way { action: graph.forest.step(part).action, fate: fate.unwrap_or(Fate::Loses) }
        };
        (0..taken.ways).map(way).collect()
    }
}

/// Gives `fate` to all that lies under `parts` and has none.
fn mark(fates: &mut [Option<Fate>], graph: &Graph, parts: &mut Vec<PartId>, fate: Fate) {
    while let Some(part) = parts.pop() {
        if fates[part].is_none() {
            fates[part] = Some(fate);
            parts.extend(graph.forest.children(part));
        }
    }
}

//! What became of the ways that were not taken, for traces.
//!
//! A way has lived as far as the last stack that holds its step. So all that lies under the final
//! stacks is marked first, and then what lies under each stack that died, from the last to the first.

use alloc::vec::Vec;

use super::forest::{PartId, Sequence, Step};
use super::graph::{Graph, NodeId};
use crate::Span;
use crate::event::{Fate, Way};

/// For each part, the fate of the last way that had it.
pub(super) struct Fates(Vec<Option<Fate>>);

impl Fates {
    /// `last` is the fate of what lies under `root`. `deaths` are in the order of the input.
    pub(super) fn new(graph: &Graph, root: PartId, last: Fate, deaths: &[(NodeId, Span)]) -> Self {
        let mut fates = Self(alloc::vec![None; graph.forest.len()]);
        let mut seen = alloc::vec![false; graph.len() - graph.base];
        let mut nodes = Vec::new();
        let mut parts = alloc::vec![root];
        fates.mark(graph, &mut parts, last);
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
            fates.mark(graph, &mut parts, Fate::Dies(span));
        }
        fates
    }

    fn mark(&mut self, graph: &Graph, parts: &mut Vec<PartId>, fate: Fate) {
        while let Some(part) = parts.pop() {
            if self.0[part].is_none() {
                self.0[part] = Some(fate);
                parts.extend(graph.forest.children(part));
            }
        }
    }

    /// The ways of the fork at which `taken`, whose part is `part`, was taken.
    pub(super) fn ways(&self, graph: &Graph, part: PartId, taken: Step) -> Vec<Way> {
        let way = |way| {
            let part = PartId(part.0 - taken.way + way);
            let Sequence::One(step) = graph.forest.sequence(part) else {
                unreachable!("the steps of a fork are consecutive")
            };
            let fate = if way == taken.way { Some(Fate::Taken) } else { self.0[part] };
            Way { action: step.action, fate: fate.expect("each way ends somewhere") }
        };
        (0..taken.ways).map(way).collect()
    }
}

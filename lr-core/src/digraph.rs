//! Strongly connected components, and DeRemer and Pennello's closure of sets over a relation.
//!
//! With the edges `a → b`, `b → a` and `b → c`, the component `{c}` is finished first, and keeps its
//! set. Then `a` and `b` each get the union of all three sets. No edge needs a second union.

use crate::BitSet;

/// A directed graph. It is one list of edges, since a vector for each node is slow to grow.
pub(crate) struct Relation {
    nodes: usize,
    edges: Vec<[u32; 2]>,
}

impl Relation {
    pub(crate) fn new(nodes: usize) -> Self {
        Self { nodes, edges: Vec::new() }
    }

    pub(crate) fn nodes(&self) -> usize {
        self.nodes
    }

    pub(crate) fn add_node(&mut self) -> usize {
        self.nodes += 1;
        self.nodes - 1
    }

    #[inline(always)]
    pub(crate) fn add<I>(&mut self, from: I, to: I)
    where
        usize: From<I>,
    {
        self.edges.push([usize::from(from) as u32, usize::from(to) as u32]);
    }

    /// The targets of the edges, node by node, and where those of each node start.
    fn grouped(&self) -> (Vec<u32>, Vec<usize>) {
        let mut grouped = (vec![0; self.edges.len()], vec![0; self.nodes + 1]);
        let targets: &mut [u32] = &mut grouped.0;
        let starts: &mut [usize] = &mut grouped.1;
        let edges: &[[u32; 2]] = &self.edges;
        let mut edge = 0;
        let mut node = 0;
        while edge < edges.len() {
            starts[edges[edge][0] as usize] += 1;
            edge += 1;
        }
        while node < self.nodes {
            starts[node + 1] += starts[node];
            node += 1;
        }
        // Each stretch is filled from its end, which leaves its start behind.
        while edge > 0 {
            edge -= 1;
            let from = edges[edge][0] as usize;
            let to = edges[edge][1];
            starts[from] -= 1;
            targets[starts[from]] = to;
        }
        grouped
    }
}

/// Calls `visit` on each strongly connected component, after all those that it reaches. This is
/// Tarjan's algorithm, with an explicit stack.
fn tarjan(targets: &[u32], starts: &[usize], visit: &mut dyn FnMut(&[u32])) {
    const DONE: usize = usize::MAX;
    let low: &mut [usize] = &mut vec![0; starts.len() - 1];
    let mut open: Vec<u32> = Vec::new();
    // Each call is a node, its height in `open`, and its next edge.
    let mut calls: Vec<(usize, usize, usize)> = Vec::new();
    for root in 0..low.len() {
        if low[root] != 0 {
            continue;
        }
        open.push(root as u32);
        low[root] = open.len();
        calls.push((root, open.len(), starts[root]));
        'calls: while let Some((node, height, mut edge)) = calls.pop() {
            while edge < starts[node + 1] {
                let target = targets[edge] as usize;
                if low[target] == 0 {
                    open.push(target as u32);
                    low[target] = open.len();
                    calls.push((node, height, edge));
                    calls.push((target, open.len(), starts[target]));
                    continue 'calls;
                }
                if low[target] < low[node] {
                    low[node] = low[target];
                }
                edge += 1;
            }
            if low[node] == height {
                visit(&open[height - 1..]);
                while open.len() >= height {
                    low[open.pop().expect("the component's members") as usize] = DONE;
                }
            }
        }
    }
}

/// Adds to each node's set the sets of all nodes that it reaches.
pub(crate) fn close<I: Copy + From<usize> + Default>(sets: &mut [BitSet<I>], relation: &Relation)
where
    usize: From<I>,
{
    let grouped = relation.grouped();
    let targets: &[u32] = &grouped.0;
    let starts: &[usize] = &grouped.1;
    tarjan(targets, starts, &mut |members| {
        let first = members[0] as usize;
        let mut all = std::mem::take(&mut sets[first]);
        // Every other member is some member's target, so its own set is gathered too.
        for &member in members {
            let mut edge = starts[member as usize];
            while edge < starts[member as usize + 1] {
                let target = targets[edge] as usize;
                if target != first {
                    all.union(&sets[target]);
                }
                edge += 1;
            }
        }
        for &member in &members[1..] {
            sets[member as usize].clone_from(&all);
        }
        sets[first] = all;
    });
}

/// For each node, the number of its component. Two nodes have the same if each reaches the other.
pub(crate) fn component_numbers(relation: &Relation) -> Vec<u32> {
    let mut numbers = vec![0; relation.nodes()];
    let (targets, starts) = relation.grouped();
    tarjan(&targets, &starts, &mut |members| {
        for &member in members {
            numbers[member as usize] = members[0];
        }
    });
    numbers
}

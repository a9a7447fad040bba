//! Turns a graph of jumps into nested loops and labelled blocks, so that a jump costs no dispatch.
//! The method is Ramsey's (2022): code is laid out along the dominator tree.
//!
//! A node with one forward jump to it is written in place of that jump. One with several comes after
//! a block that they break out of. The target of a backward jump opens a loop.
//!
//! ```text
//! 0 → 1, 2        'l0: loop {
//! 1 → 3               'b3: {
//! 2 → 3                   node 0: if … { node 1; break 'b3 } else { node 2; break 'b3 }
//! 3 → 0               }
//!                     node 3; continue 'l0
//!                 }
//! ```

lr_core::ids! {
    pub(super) struct NodeId;
}

/// A graph whose nodes are pieces of code.
pub(super) trait Graph {
    /// Where the code of `node` jumps, once for each jump that it holds.
    fn targets(&self, node: NodeId) -> Vec<NodeId>;

    /// Writes the code of `node`. Every path through it must end in a jump or leave the function.
    fn write(&self, node: NodeId, writer: &mut Writer<'_>);

    /// What to write in place of a jump into the middle of a loop, which Rust cannot make.
    fn irreducible(&self, target: NodeId) -> String;
}

#[derive(Clone, Default)]
struct Facts {
    /// The position in reverse postorder, from 1; 0 if the node is not reached.
    order: usize,
    dominator: NodeId,
    forward_jumps: usize,
    is_loop: bool,
    /// The nodes that it dominates directly and that several jumps lead to, in order.
    joins: Vec<NodeId>,
}

pub(super) struct Writer<'a> {
    pub(super) code: String,
    graph: &'a dyn Graph,
    facts: Vec<Facts>,
    current: NodeId,
    depth: usize,
}

/// How deeply the code may nest. Writing it recurses this far, and so does rustc.
const MAX_DEPTH: usize = 160;

/// The code of the `count` nodes of `graph` that `entry` reaches, unless it nests too deeply.
pub(super) fn structure(graph: &dyn Graph, count: usize, entry: NodeId) -> Option<String> {
    let mut writer = Writer {
        code: String::new(),
        graph,
        facts: facts(graph, count, entry),
        current: entry,
        depth: 0,
    };
    writer.tree(entry);
    (writer.depth <= MAX_DEPTH).then_some(writer.code)
}

/// The targets of the jumps for which [`structure`] would call [`Graph::irreducible`].
pub(super) fn irreducible_targets(graph: &dyn Graph, count: usize, entry: NodeId) -> Vec<NodeId> {
    let facts = facts(graph, count, entry);
    let mut irreducible = Vec::new();
    for node in 0..count {
        let node = NodeId::new(node);
        for &target in &graph.targets(node) {
            if facts[target].order <= facts[node].order && !dominates(&facts, target, node) {
                irreducible.push(target);
            }
        }
    }
    irreducible
}

impl Writer<'_> {
    pub(super) fn jump(&mut self, target: NodeId) {
        let facts = &self.facts[target];
        if facts.order > self.facts[self.current].order {
            match facts.forward_jumps {
                1 => self.tree(target),
                _ => self.code += &format!("break 'b{};", target.0),
            }
        } else if dominates(&self.facts, target, self.current) {
            self.code += &format!("continue 'l{};", target.0);
        } else {
            self.code += &self.graph.irreducible(target);
        }
    }

    fn tree(&mut self, node: NodeId) {
        let Facts { is_loop, joins, .. } = self.facts[node].clone();
        self.depth += 1 + joins.len();
        // Once too deep, the depth stays so, and nothing more is written.
        if self.depth > MAX_DEPTH {
            self.depth = usize::MAX / 2;
            return;
        }
        let outer = std::mem::replace(&mut self.current, node);
        if is_loop {
            self.code += &format!("'l{}: loop {{", node.0);
        }
        for join in joins.iter().rev() {
            self.code += &format!("'b{}: {{", join.0);
        }
        self.graph.write(node, self);
        for &join in &joins {
            self.code.push('}');
            self.depth -= 1;
            self.tree(join);
        }
        if is_loop {
            self.code.push('}');
        }
        self.current = outer;
        self.depth -= 1;
    }
}

fn dominates(facts: &[Facts], above: NodeId, mut node: NodeId) -> bool {
    while facts[node].order > facts[above].order {
        node = facts[node].dominator;
    }
    node == above
}

fn facts(graph: &dyn Graph, count: usize, entry: NodeId) -> Vec<Facts> {
    let mut facts = vec![Facts::default(); count];
    let mut targets: Vec<Option<Vec<NodeId>>> = vec![None; count];
    let mut order = Vec::new();
    let mut open = vec![(entry, 0)];
    while let Some((node, at)) = open.pop() {
        let Some(&next) = targets[node].get_or_insert_with(|| graph.targets(node)).get(at) else {
            order.push(node);
            continue;
        };
        open.push((node, at + 1));
        if targets[next].is_none() {
            open.push((next, 0));
        }
    }
    order.reverse();
    for (position, &node) in order.iter().enumerate() {
        facts[node].order = position + 1;
    }
    // Backward jumps are left out: each is to a dominator, or will not be made.
    for &node in &order {
        if facts[node].forward_jumps > 1 {
            let dominator = facts[node].dominator;
            facts[dominator].joins.push(node);
        }
        for &target in targets[node].as_deref().unwrap_or_default() {
            if facts[target].order <= facts[node].order {
                facts[target].is_loop |= dominates(&facts, target, node);
                continue;
            }
            let mut dominator = node;
            while facts[target].forward_jumps > 0
                && !dominates(&facts, dominator, facts[target].dominator)
            {
                dominator = facts[dominator].dominator;
            }
            facts[target].dominator = dominator;
            facts[target].forward_jumps += 1;
        }
    }
    facts
}

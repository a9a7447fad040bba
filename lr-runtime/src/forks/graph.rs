//! The graph-structured stack (Tomita 1985): each path from a top to the bottom is the stack of a way.
//!
//! Ways that reach the same state with the same look-ahead share a node, so the work for a token
//! does not grow with their number. After `a < b`, as a comparison and as the start of `a<b>(x)`:
//!
//! ```text
//! the real stack ◀─ ID ◀──── "<" ◀─ ID as a type
//!        ▲
//!        └───────── expr ◀── "<" ◀─ ID as an expression
//! ```
//!
//! A reduction goes down one edge at a time, and *visits* each node once for each rule and
//! distance, which keeps the time cubic at worst (Scott and Johnstone's BRNGLR, 2007). Their tables
//! are right-nulled and ours are not, so an edge that is added late is crossed by the visits that
//! its node has had. No path is a cycle, since grammars that could reduce forever are refused.

use alloc::vec::Vec;

use super::forest::{Forest, LexemeId, PartId, Sequence, Step};
use crate::tables::{Action, ParserTables, Reduction};
use crate::{RuleId, StateId, TokenId};

crate::ids! {
    /// The first ones are the entries of the real stack, and are not stored.
    pub(super) struct NodeId;
    struct EdgeId;
    struct VisitId;
}

#[derive(Clone, Copy)]
struct Node {
    state: StateId,
    /// Its first edge. Most nodes have no other.
    edge: Edge,
    /// Whether it is the top of only one stack.
    is_single: bool,
}

#[derive(Clone, Copy)]
pub(super) struct Edge {
    pub(super) below: NodeId,
    /// The steps that made its symbol. There are none on the real stack.
    pub(super) part: Option<PartId>,
    next: Option<EdgeId>,
}

/// A reduction that has `left` more symbols to pop.
#[derive(Clone, Copy, PartialEq, Eq)]
struct Popping {
    rule: RuleId,
    left: u32,
}

#[derive(Clone, Copy)]
struct Visit {
    node: NodeId,
    popping: Popping,
    /// The steps from the node up to and with the reduction.
    part: PartId,
    /// The one before it at the same node.
    earlier: Option<VisitId>,
}

/// What the reductions before one token have led to.
#[derive(Clone, Default)]
pub(super) struct Level {
    /// The nodes that can shift it, each with the target and the step.
    pub(super) shifts: Vec<(NodeId, StateId, PartId)>,
    pub(super) accepts: Vec<(NodeId, PartId)>,
    pub(super) rejects: Vec<NodeId>,
    /// Whether some node on the way had several edges.
    pub(super) has_branched: bool,
}

impl Level {
    pub(super) fn goes_on(&self) -> bool {
        !self.shifts.is_empty() || !self.accepts.is_empty()
    }
}

/// The sizes of a graph, to which it can be cut back.
#[derive(Clone, Copy, Default)]
pub(super) struct Mark {
    nodes: usize,
    edges: usize,
    parts: usize,
}

#[derive(Clone)]
pub(super) struct Graph {
    pub(super) tables: &'static ParserTables,
    /// The height of the real stack.
    pub(super) base: usize,
    nodes: Vec<Node>,
    edges: Vec<Edge>,
    pub(super) forest: Forest,
    pub(super) level: Level,
    /// The work that may still be done.
    pub(super) steps_left: usize,
    /// The first node of the current level. Only those from here on can get more edges.
    first_new: usize,
    /// The visits of the current level, and for each node the last of them.
    visits: Vec<Visit>,
    last_visits: Vec<Option<VisitId>>,
}

impl Graph {
    pub(super) fn new(tables: &'static ParserTables) -> Self {
        Self {
            tables,
            base: 0,
            nodes: Vec::new(),
            edges: Vec::new(),
            forest: Forest::default(),
            level: Level::default(),
            steps_left: 0,
            first_new: 0,
            visits: Vec::new(),
            last_visits: Vec::new(),
        }
    }

    pub(super) fn mark(&self) -> Mark {
        Mark { nodes: self.nodes.len(), edges: self.edges.len(), parts: self.forest.len() }
    }

    /// Takes back the levels since `mark`. They have changed nothing that was there before.
    pub(super) fn cut_back(&mut self, mark: Mark) {
        self.nodes.truncate(mark.nodes);
        self.edges.truncate(mark.edges);
        self.forest.truncate(mark.parts);
    }

    pub(super) fn len(&self) -> usize {
        self.base + self.nodes.len()
    }

    /// `node`, unless it belongs to the real stack.
    #[inline]
    fn stored(&self, node: NodeId) -> Option<&Node> {
        self.nodes.get(node.index().wrapping_sub(self.base))
    }

    pub(super) fn is_real(&self, node: NodeId) -> bool {
        node.index() < self.base
    }

    #[inline]
    pub(super) fn state(&self, real: &[StateId], node: NodeId) -> StateId {
        self.stored(node).map_or_else(|| real[node.index()], |node| node.state)
    }

    #[inline]
    pub(super) fn is_single(&self, node: NodeId) -> bool {
        self.stored(node).is_none_or(|node| node.is_single)
    }

    #[inline]
    pub(super) fn first_edge(&self, node: NodeId) -> Edge {
        match self.stored(node) {
            Some(node) => node.edge,
            None => Edge { below: NodeId(node.0 - 1), part: None, next: None },
        }
    }

    pub(super) fn edges(&self, node: NodeId) -> impl Iterator<Item = Edge> {
        core::iter::successors(Some(self.first_edge(node)), |edge| Some(self.edges[edge.next?]))
    }

    #[inline]
    pub(super) fn add_node(
        &mut self,
        state: StateId,
        below: NodeId,
        part: Option<PartId>,
    ) -> NodeId {
        let edge = Edge { below, part, next: None };
        self.nodes.push(Node { state, edge, is_single: self.is_single(below) });
        NodeId::new(self.len() - 1)
    }

    pub(super) fn add_edge(&mut self, node: NodeId, below: NodeId, part: PartId) {
        let node = &mut self.nodes[node.index() - self.base];
        let next = node.edge.next.replace(EdgeId::new(self.edges.len()));
        node.is_single = false;
        self.edges.push(Edge { below, part: Some(part), next });
    }

    /// Makes all reductions that `tops` can make before `token`, and leaves the rest in `level`.
    /// It stops short if the steps run out.
    pub(super) fn reduce(
        &mut self,
        real: &[StateId],
        tops: &[NodeId],
        token: TokenId,
        lexeme: LexemeId,
    ) {
        self.level.shifts.clear();
        self.level.accepts.clear();
        self.level.rejects.clear();
        self.level.has_branched = false;
        let first = self.nodes.len();
        self.first_new = self.len();
        for &top in tops {
            self.act(top, self.state(real, top), token, lexeme);
        }
        let mut done = 0;
        while let Some(&visit) = self.visits.get(done).filter(|_| self.steps_left > 0) {
            match visit.popping {
                Popping { left: 1.., .. } => {
                    let mut edge = self.first_edge(visit.node);
                    self.cross(visit, edge.below, edge.part);
                    while let Some(next) = edge.next {
                        edge = self.edges[next];
                        self.level.has_branched = true;
                        self.cross(visit, edge.below, edge.part);
                    }
                }
                Popping { rule, .. } => {
                    let state = self.tables.goto(self.state(real, visit.node), rule);
                    match self.nodes[first..].iter().position(|node| node.state == state) {
                        Some(at) => self.join(NodeId::new(self.base + first + at), visit, done),
                        None => {
                            let node = self.add_node(state, visit.node, Some(visit.part));
                            self.act(node, state, token, lexeme);
                        }
                    }
                }
            }
            done += 1;
        }
        for visit in self.visits.drain(..) {
            self.last_visits[visit.node] = None;
        }
        // A node may have got its second edge after others were put on it.
        for at in first..self.nodes.len() {
            self.nodes[at].is_single &= self.is_single(self.nodes[at].edge.below);
        }
    }

    #[inline(always)]
    fn act(&mut self, node: NodeId, state: StateId, token: TokenId, lexeme: LexemeId) {
        match self.tables.action(state, token) {
            Action::Fork(fork) => {
                let ways = self.tables.branches(fork).len() as u32;
                let first = self.forest.len();
                for (way, action) in (0..).zip(self.tables.branches(fork)) {
                    self.forest.add(Sequence::One(Step { action, lexeme, way, ways }));
                }
                for (way, action) in self.tables.branches(fork).enumerate() {
                    self.begin(node, action, PartId::new(first + way));
                }
            }
            Action::Error | Action::Peek(_) => self.level.rejects.push(node),
            action => {
                let step = self.forest.add(Sequence::One(Step { action, lexeme, way: 0, ways: 1 }));
                self.begin(node, action, step);
            }
        }
    }

    #[inline(always)]
    fn begin(&mut self, node: NodeId, action: Action, step: PartId) {
        match action {
            Action::Shift(state) => self.level.shifts.push((node, state, step)),
            Action::Accept => self.level.accepts.push((node, step)),
            Action::Reduce(production) => {
                let Reduction { rule, length, .. } = self.tables.reduction(production);
                let popping = Popping { rule, left: length as u32 };
                self.pop(node, popping, Sequence::Both(None, step));
            }
            Action::Error | Action::Peek(_) | Action::Fork(_) => unreachable!("a way is an action"),
        }
    }

    /// Gives `node` the edge of the goto at `visit`. The visits before `done` have yet to cross it.
    fn join(&mut self, node: NodeId, visit: Visit, done: usize) {
        self.add_edge(node, visit.node, visit.part);
        self.level.has_branched = true;
        let mut next = self.last_visits.get(node.index()).copied().flatten();
        while let Some(id) = next {
            if id.index() < done {
                self.cross(self.visits[id], visit.node, Some(visit.part));
            }
            next = self.visits[id].earlier;
        }
    }

    #[inline(always)]
    fn cross(&mut self, visit: Visit, below: NodeId, part: Option<PartId>) {
        if let Some(left) = visit.popping.left.checked_sub(1) {
            self.pop(below, Popping { left, ..visit.popping }, Sequence::Both(part, visit.part));
        }
    }

    /// Goes on with a reduction from `node`. An old node with one edge needs no visit.
    #[inline(always)]
    fn pop(&mut self, mut node: NodeId, mut popping: Popping, mut steps: Sequence) {
        self.steps_left = self.steps_left.saturating_sub(1 + popping.left as usize / 4);
        while popping.left > 0 && node.index() < self.first_new {
            let edge = self.first_edge(node);
            if edge.next.is_some() {
                break;
            }
            if edge.part.is_some() {
                steps = Sequence::Both(edge.part, self.forest.part_of(steps));
            }
            node = edge.below;
            popping.left -= 1;
        }
        if self.last_visits.len() <= node.index() {
            self.last_visits.resize(2 * self.len(), None);
        }
        let earlier = self.last_visits[node];
        let mut next = earlier;
        while let Some(id) = next {
            let known = self.visits[id];
            if known.popping == popping {
                return self.forest.add_alternative(known.part, steps);
            }
            next = known.earlier;
        }
        self.last_visits[node] = Some(VisitId::new(self.visits.len()));
        self.visits.push(Visit { node, popping, part: self.forest.add(steps), earlier });
    }
}

//! The nodes of a tree, flat in memory, and the sink that builds them.
//!
//! A node is made when its symbol is pushed, and is *open* until a reduction gives it a parent. A
//! rule that gets no node leaves its parts open, so the items of a list become siblings:
//!
//! ```text
//! event                    open nodes, with a bar before those of each symbol
//! Shift("["), Shift(NUM)   | "[" | NUM
//! Reduce(NUM+: NUM)        | "[" | NUM
//! Shift(NUM)               | "[" | NUM | NUM
//! Reduce(NUM+: NUM+ NUM)   | "[" | NUM NUM
//! Shift("]"), Reduce(list) | list
//! ```

use alloc::vec::Vec;

use crate::event::{Event, Sink};
use crate::lexeme::{Lexeme, LexemeKind};
use crate::spans::Spans;
use crate::tables::Tables;
use crate::{ProductionId, RuleId, Span, TokenId};

crate::ids! {
    /// One of [`Nodes`]. Children come before their parents, and tokens in the order of the input.
    pub struct NodeId;
}

/// What a node was made for.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Label {
    /// A lexeme that was shifted or skipped.
    Token(TokenId),
    /// A reduction.
    Production(ProductionId),
    /// A rule that panic mode assumed. Its children are what was popped and skipped for it.
    Assumed(RuleId),
}

/// Which rules get nodes.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Rules {
    /// Those that the user wrote, and none for lists and the like.
    Written,
    /// Each that is reduced.
    All,
}

#[derive(Clone, Copy)]
pub(super) struct Stored {
    pub(super) label: Label,
    pub(super) span: Span,
    pub(super) parent: Option<NodeId>,
    pub(super) first_child: Option<NodeId>,
    pub(super) next_sibling: Option<NodeId>,
}

/// The nodes of an accepted input. The last is the root. What recovery dropped is among them, but
/// unless a rule was assumed for it, it does not lie under the root.
#[derive(Clone)]
pub struct Nodes(pub(super) Vec<Stored>);

impl Nodes {
    /// The node of the entry point.
    pub fn root(&self) -> NodeId {
        NodeId::new(self.0.len() - 1)
    }

    /// All of them, in order.
    pub fn ids(&self) -> impl DoubleEndedIterator<Item = NodeId> + use<> {
        (0..self.0.len()).map(NodeId::new)
    }

    /// What `node` was made for.
    pub fn label(&self, node: NodeId) -> Label {
        self.0[node].label
    }

    /// The parts of `node`, in order.
    pub fn children(&self, node: NodeId) -> impl Iterator<Item = NodeId> {
        core::iter::successors(self.0[node].first_child, |&child| self.0[child].next_sibling)
    }
}

/// Makes [`Nodes`] from the events of a parse.
pub struct Builder {
    tables: &'static Tables,
    rules: Rules,
    nodes: Vec<Stored>,
    spans: Spans,
    /// The nodes that have no parent yet.
    open: Vec<NodeId>,
    /// For each symbol on the stack, where its nodes begin in `open`.
    firsts: Vec<usize>,
    /// What recovery has popped and skipped since the last symbol was pushed, in any order.
    dropped: Vec<NodeId>,
}

impl Builder {
    /// One that has had no event.
    pub fn new(tables: &'static Tables, rules: Rules) -> Self {
        Self {
            tables,
            rules,
            nodes: Vec::new(),
            spans: Spans::default(),
            open: Vec::new(),
            firsts: Vec::new(),
            dropped: Vec::new(),
        }
    }

    /// The nodes, once the input has been accepted.
    pub fn finish(self) -> Nodes {
        Nodes(self.nodes)
    }

    /// Makes a node, as the parent of `open[first..]`.
    #[inline]
    fn add(&mut self, label: Label, span: Span, first: usize) -> NodeId {
        let id = NodeId::new(self.nodes.len());
        let mut first_child = None;
        for child in self.open.drain(first..).rev() {
            self.nodes[child].parent = Some(id);
            self.nodes[child].next_sibling = first_child.replace(child);
        }
        self.nodes.push(Stored { label, span, parent: None, first_child, next_sibling: None });
        id
    }

    /// Makes the node of the symbol on top of the stack.
    #[inline]
    fn add_top(&mut self, label: Label, first: usize) {
        let id = self.add(label, self.spans.cover(1, 0, 1), first);
        self.open.push(id);
    }

    fn skip(&mut self, lexeme: Lexeme) {
        let is_layout = matches!(lexeme.kind, LexemeKind::Layout | LexemeKind::End);
        let span = if is_layout { Span::empty(lexeme.span.start) } else { lexeme.span };
        let id = self.add(Label::Token(lexeme.token), span, self.open.len());
        self.dropped.push(id);
    }

    fn pop(&mut self) {
        let first = self.firsts.pop().expect("a symbol to pop");
        self.dropped.extend(self.open.drain(first..));
        self.spans.discard();
    }

    fn assume(&mut self, rule: RuleId) {
        let first = self.open.len();
        self.firsts.push(first);
        self.dropped.sort_unstable();
        let spans = self.dropped.iter().map(|&id| self.nodes[id].span);
        self.spans.push(spans.reduce(Span::to).filter(|span| !span.is_empty()));
        self.open.append(&mut self.dropped);
        self.add_top(Label::Assumed(rule), first);
    }
}

impl Sink for Builder {
    fn event(&mut self, event: Event) {
        match event {
            Event::Shift(lexeme) => self.shift(lexeme),
            Event::Reduce(production) => self.reduce(production),
            Event::Skip(lexeme) => self.skip(lexeme),
            Event::Pop(_) => self.pop(),
            Event::Assume(rule) => self.assume(rule),
            Event::Fork(_) | Event::Accept | Event::Error { .. } | Event::Insert(_) => {}
        }
    }

    #[inline]
    fn halted(&self) -> bool {
        false
    }

    #[inline]
    fn shift(&mut self, lexeme: Lexeme) {
        self.dropped.clear();
        self.spans.shift(lexeme);
        self.firsts.push(self.open.len());
        self.add_top(Label::Token(lexeme.token), self.open.len());
    }

    #[inline]
    fn reduce(&mut self, production: ProductionId) {
        let reduction = self.tables.parser.reduction(production);
        self.spans.reduce(reduction.length);
        let kept = self.firsts.len() - reduction.length;
        let first = self.firsts.get(kept).copied().unwrap_or(self.open.len());
        self.firsts.truncate(kept);
        self.firsts.push(first);
        if self.rules == Rules::All || self.tables.names.is_written(reduction.rule) {
            self.add_top(Label::Production(production), first);
        }
    }
}

//! The sink that builds a tree.
//!
//! A node is *open* until a reduction gives it a parent, and is only then stored. A production that
//! gets no node leaves its parts open, with a note after them. So the items of a list become
//! siblings, and the notes tell which binding names each:
//!
//! ```text
//! event                    open, with a bar before the parts of each symbol
//! Shift("["), Shift(NUM)   | "[" | NUM
//! Reduce(NUM+: NUM)        | "[" | NUM (NUM+: NUM)
//! Shift(NUM)               | "[" | NUM (NUM+: NUM) | NUM
//! Reduce(NUM+: NUM+ NUM)   | "[" | NUM (NUM+: NUM) NUM (NUM+: NUM+ NUM)
//! Shift("]"), Reduce(list) | list
//! ```
//!
//! What recovery drops waits for the next token, and then lies before that token's bar. Like
//! skipped text, it so belongs to the lowest node that has symbols on both sides of it.

use alloc::collections::VecDeque;
use alloc::vec::Vec;

use super::nodes::{Content, NodeId, Nodes};
use super::open::Open;
use crate::event::{Event, Sink};
use crate::lexeme::{Lexeme, LexemeKind, Tokens};
use crate::tables::{Fields, Slots, Tables};
use crate::{ProductionId, Span, TokenId};

/// Which rules get nodes.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Rules {
    /// None for lists and the like, for transparent rules, or for those that recovery made up whole.
    Written,
    /// Each that is reduced.
    All,
}

/// A production whose first `left` symbols have yet to get their fields.
#[derive(Clone, Copy)]
struct Naming {
    slots: Slots,
    left: usize,
    fields: Fields,
}

/// Makes [`Nodes`] from the events of a parse.
pub struct Builder {
    rules: Rules,
    nodes: Nodes,
    open: Vec<Open>,
    /// For each symbol on the stack, where its parts begin in `open`.
    firsts: Vec<usize>,
    /// What recovery has popped and skipped since the last symbol was pushed.
    dropped: VecDeque<Open>,
    /// Room for [`Self::name`].
    namings: Vec<Naming>,
}

impl Builder {
    /// One that has had no event.
    pub fn new(tables: &'static Tables, rules: Rules) -> Self {
        let nodes =
            Nodes { tables, stored: Vec::new(), unions: Default::default(), skips: Vec::new() };
        Self {
            rules,
            nodes,
            open: Vec::new(),
            firsts: Vec::new(),
            dropped: VecDeque::new(),
            namings: Vec::new(),
        }
    }

    /// The nodes of an input of `length` bytes. All that is left goes under a root for `entry`.
    pub fn finish(mut self, entry: usize, length: usize) -> Nodes {
        let tables = self.nodes.tables;
        let rule = tables.outline.entry_rule(entry);
        let mut content = Content::Assumed(rule);
        if let (&[first], Some(&top)) = (&self.firsts[..], self.open.last())
            && let Content::Production(production) = top.content()
            && tables.parser.reduction(production).rule == rule
        {
            content = top.content();
            self.open.pop();
            if top.is_note {
                self.name(production, first);
            }
            for child in top.run() {
                self.open.push(Open::of_stored(&self.nodes, NodeId::new(child)));
            }
            if top.run().end == self.nodes.stored.len() {
                self.nodes.forget_from(top.first_child);
            }
        }
        self.open_dropped();
        let span = Span { start: 0, end: length.max(self.end()) };
        let root = self.gather(content, 0, span);
        root.store(&mut self.nodes);
        self.nodes.stored.shrink_to_fit();
        self.nodes
    }

    /// Where the last part ends.
    #[inline(always)]
    fn end(&self) -> usize {
        self.open.last().map_or(0, |last| last.span.end)
    }

    #[inline(never)]
    fn close_production(&mut self, production: ProductionId, first: usize) {
        self.name(production, first);
        let first = self.leave_out_dropped(first);
        self.close(Content::Production(production), first);
    }

    /// The same in one pass, if each symbol is one node with text. That saves a fifth of the instructions.
    #[inline(always)]
    fn close_plainly(
        &mut self,
        production: ProductionId,
        slots: Slots,
        first: usize,
    ) -> Option<()> {
        let parts = &self.open[first..];
        let is_plain =
            parts.len() == slots.len() && parts.iter().all(|it| it.tokens == Tokens::FromInput);
        let span = Span { start: parts.first().filter(|_| is_plain)?.span.start, end: self.end() };
        let first_child = NodeId::new(self.nodes.stored.len());
        for (at, part) in parts.iter().enumerate() {
            Open { fields: slots.get(at).fields, ..*part }.store(&mut self.nodes);
        }
        let node = Open::leaf(Content::Production(production), span, Tokens::FromInput);
        self.open[first] = Open { first_child, children: slots.len() as u32, ..node };
        self.open.truncate(first + 1);
        Some(())
    }

    /// Gives each node of `open[first..]`, which is the right side of `production`, its fields.
    #[inline(always)]
    fn name(&mut self, production: ProductionId, first: usize) {
        let Nodes { tables, unions, .. } = &mut self.nodes;
        let begin = |production, fields| {
            let slots = tables.outline.slots(production);
            Naming { slots, left: slots.len(), fields }
        };
        let mut now = begin(production, Fields::NONE);
        for part in self.open[first..].iter_mut().rev() {
            if part.content == Content::Dropped.encode() {
                continue;
            }
            if now.left == 0 {
                now = self.namings.pop().expect("a slot for each part");
            }
            now.left -= 1;
            part.fields = unions.inherit(&tables.outline, now.fields, now.slots.get(now.left));
            if part.is_note
                && let Content::Production(inner) = part.content()
            {
                if now.left > 0 {
                    self.namings.push(now);
                }
                now = begin(inner, part.fields);
            }
        }
    }

    /// What was dropped before the first token of the top symbol is no part of it, even if empty
    /// rules came first. Gives where its parts begin then.
    #[inline(always)]
    fn leave_out_dropped(&mut self, first: usize) -> usize {
        let parts = &mut self.open[first..];
        let is_empty_rule =
            |it: &Open| it.tokens == Tokens::None && matches!(it.content(), Content::Production(_));
        match parts.iter().position(|part| !is_empty_rule(part)) {
            Some(at) if parts[at].content == Content::Dropped.encode() => {
                parts[..=at].rotate_right(1);
                *self.firsts.last_mut().expect("the top symbol") += 1;
                first + 1
            }
            _ => first,
        }
    }

    /// Replaces `open[first..]` by a node over them, which begins with its first token.
    #[inline(always)]
    fn close(&mut self, content: Content, first: usize) {
        let end = self.end();
        let solid = self.open[first..].iter().find(|part| part.tokens == Tokens::FromInput);
        let span = Span { start: solid.map_or(end, |part| part.span.start), end };
        let node = self.gather(content, first, span);
        self.open.push(node);
    }

    /// Stores `open[first..]`, and gives their parent. Empty parts at its front move to its start.
    #[inline]
    fn gather(&mut self, content: Content, first: usize, span: Span) -> Open {
        let first_child = NodeId::new(self.nodes.stored.len());
        let mut tokens = Tokens::None;
        for at in first..self.open.len() {
            let part = self.open[at];
            let from = self.nodes.stored.len();
            if part.is_note {
                continue;
            } else if part.tokens == Tokens::Inserted {
                self.store_inserted(&part);
            } else {
                part.store(&mut self.nodes);
            }
            tokens = tokens.max(part.tokens);
            if tokens != Tokens::FromInput && part.span.start != span.start {
                for node in from..self.nodes.stored.len() {
                    self.nodes.move_to(NodeId::new(node), span.start);
                }
            }
        }
        self.open.truncate(first);
        let children = self.nodes.stored.len() as u32 - first_child.0;
        Open { first_child, children, ..Open::leaf(content, span, tokens) }
    }

    /// A rule that recovery has made up whole is only its tokens, which take its fields.
    #[cold]
    fn store_inserted(&mut self, node: &Open) {
        if self.rules == Rules::All || !matches!(node.content(), Content::Production(_)) {
            return node.store(&mut self.nodes);
        }
        for child in node.run() {
            let child = Open::of_stored(&self.nodes, NodeId::new(child));
            match child.content() {
                Content::Production(_) => {}
                Content::Inserted(_) => {
                    Open { fields: node.fields, ..child }.store(&mut self.nodes)
                }
                _ => Open { fields: Fields::NONE, ..child }.store(&mut self.nodes),
            }
        }
    }

    fn pop(&mut self) {
        let first = self.firsts.pop().expect("a symbol to pop");
        let before = self.open[..first].last().filter(|it| it.content() == Content::Dropped);
        let first = first - usize::from(before.is_some());
        for part in self.open.drain(first..).rev() {
            self.dropped.push_front(Open { fields: Fields::NONE, ..part });
        }
    }

    /// Opens a node over all that has been dropped.
    fn wrap_dropped(&mut self, content: Content) {
        let first = self.open.len();
        self.open.extend(self.dropped.drain(..));
        self.close(content, first);
        // It is nothing that was made up, whatever it holds.
        if self.open[first].tokens == Tokens::Inserted {
            self.open[first].tokens = Tokens::None;
        }
    }

    #[inline(always)]
    fn open_dropped(&mut self) {
        if !self.dropped.is_empty() {
            self.wrap_dropped(Content::Dropped);
        }
    }

    /// Pushes a symbol that stands for what has been dropped.
    #[cold]
    fn push_dropped(&mut self, content: Content) {
        self.firsts.push(self.open.len());
        self.wrap_dropped(content);
    }
}

impl Sink for Builder {
    fn event(&mut self, event: Event) {
        match event {
            Event::Shift(lexeme) => self.shift(lexeme),
            Event::Reduce(production) => self.reduce(production),
            Event::Skip(lexeme) => {
                let end = self.dropped.back().map_or(self.end(), |last| last.span.end);
                self.dropped.push_back(Open::of(lexeme, end));
            }
            Event::Pop(_) => self.pop(),
            Event::Assume(rule) => self.push_dropped(Content::Assumed(rule)),
            Event::Fork(_) | Event::Accept | Event::Error { .. } | Event::Insert(_) => {}
        }
    }

    #[inline]
    fn halted(&self) -> bool {
        false
    }

    #[inline]
    fn shift(&mut self, lexeme: Lexeme) {
        if lexeme.kind == LexemeKind::Inserted && lexeme.token == TokenId::ERROR {
            return self.push_dropped(Content::Inserted(TokenId::ERROR));
        }
        self.open_dropped();
        self.firsts.push(self.open.len());
        self.open.push(Open::of(lexeme, self.end()));
    }

    #[inline]
    fn reduce(&mut self, production: ProductionId) {
        let tables = self.nodes.tables;
        let slots = tables.outline.slots(production);
        let kept = self.firsts.len() - slots.len();
        let first = self.firsts.get(kept).copied().unwrap_or(self.open.len());
        self.firsts.truncate(kept);
        self.firsts.push(first);
        if !tables.outline.has_node(production) && self.rules == Rules::Written {
            let note =
                Open::leaf(Content::Production(production), Span::empty(self.end()), Tokens::None);
            self.open.push(Open { is_note: true, ..note });
        } else if self.close_plainly(production, slots, first).is_none() {
            self.close_production(production, first);
        }
    }
}

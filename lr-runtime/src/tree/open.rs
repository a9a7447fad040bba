//! A node while the builder holds it.

use core::ops::Range;

use super::nodes::{Content, MAX_OFFSET, NodeId, Nodes, Stored};
use crate::Span;
use crate::lexeme::{Lexeme, LexemeKind, Tokens};
use crate::tables::Fields;

/// A node that has no parent yet, or the note of a production that gets no node.
#[derive(Clone, Copy)]
pub(super) struct Open {
    pub(super) span: Span,
    pub(super) content: u32,
    pub(super) first_child: NodeId,
    pub(super) children: u32,
    pub(super) fields: Fields,
    pub(super) tokens: Tokens,
    pub(super) is_note: bool,
}

impl Open {
    #[inline(always)]
    pub(super) fn leaf(content: Content, span: Span, tokens: Tokens) -> Self {
        Self {
            span,
            content: content.encode(),
            first_child: NodeId(0),
            children: 0,
            fields: Fields::NONE,
            tokens,
            is_note: false,
        }
    }

    /// That of a lexeme after the offset `end`. The spans of a user's lexer may be in any order.
    #[inline(always)]
    pub(super) fn of(Lexeme { token, span, kind }: Lexeme, end: usize) -> Self {
        match kind {
            LexemeKind::Inserted => {
                Self::leaf(Content::Inserted(token), Span::empty(end), Tokens::Inserted)
            }
            LexemeKind::Layout | LexemeKind::End => {
                Self::leaf(Content::Token(token), Span::empty(end), Tokens::None)
            }
            LexemeKind::Written | LexemeKind::Broken | LexemeKind::Invalid(_) => {
                let limit = usize::try_from(MAX_OFFSET).unwrap_or(usize::MAX);
                let start = span.start.min(limit).max(end);
                let span = Span { start, end: span.end.min(limit).max(start) };
                Self::leaf(Content::Token(token), span, Tokens::FromInput)
            }
        }
    }

    /// A stored node, to be stored again under another parent.
    pub(super) fn of_stored(nodes: &Nodes, node: NodeId) -> Self {
        let stored = &nodes.stored[node];
        let content = nodes.content(node);
        let is_empty_rule = stored.span().is_empty() && matches!(content, Content::Production(_));
        let tokens = if is_empty_rule { Tokens::None } else { Tokens::FromInput };
        Self {
            first_child: stored.first_child,
            children: nodes.run(node).len() as u32,
            fields: stored.fields,
            ..Self::leaf(content, stored.span(), tokens)
        }
    }

    /// Adds it to `nodes`, where its children learn their parent.
    #[inline(always)]
    pub(super) fn store(&self, nodes: &mut Nodes) {
        let id = NodeId::new(nodes.stored.len());
        for child in &mut nodes.stored[self.run()] {
            child.parent = id;
        }
        nodes.stored.push(Stored::new(self.content, self.span, self.fields, self.first_child));
    }

    #[inline(always)]
    pub(super) fn content(&self) -> Content {
        Content::decode(self.content)
    }

    #[inline(always)]
    pub(super) fn run(&self) -> Range<usize> {
        self.first_child.index()..self.first_child.index() + self.children as usize
    }
}

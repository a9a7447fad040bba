//! A syntax tree that needs no actions and loses no text.

mod nodes;

use core::fmt;

pub use nodes::{Builder, Label, NodeId, Nodes, Rules};

use crate::error::Quoted;
use crate::tables::Tables;
use crate::{Span, Symbol};

/// `Display` indents this many levels, and gives the depth as a number below them.
const MAX_INDENT: usize = 64;

/// The syntax tree of a text, made by [`Parser::tree`](crate::Parser::tree).
///
/// It has a node for each rule that is not inline and for each token; lists, groups and optionals
/// add none of their own. The texts of its leaves, joined, are the input. It is flat in memory,
/// so it can be walked, cloned and dropped at any depth. It displays as an indented outline.
///
/// ```
/// # lr_grammar::grammar! { parser Calc; skip " "; token NUM = r"[0-9]+"; pub rule sum { NUM, sum "+" NUM } }
/// let tree = Calc::sum().tree("1").unwrap();
/// assert_eq!(tree.to_string(), "sum 0..1\n  NUM 0..1 \"1\"\n");
/// ```
#[derive(Clone)]
pub struct Tree<'input> {
    tables: &'static Tables,
    text: &'input str,
    /// Skipped text is not stored: it is what lies between.
    nodes: Nodes,
}

/// What a [`Node`] stands for.
///
/// ```
/// # lr_grammar::grammar! { parser Calc; skip " "; token NUM = r"[0-9]+"; pub rule sum { NUM, sum "+" NUM } }
/// use lr_grammar::NodeKind::{Rule, Skipped, Token};
///
/// let tree = Calc::sum().tree("1 +2").unwrap();
/// assert!(tree.root().children().map(|node| node.kind()).eq([Rule, Skipped, Token, Token]));
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum NodeKind {
    /// A rule, whose parts are its children.
    Rule,
    /// A token. That of a line end or of indentation is empty.
    Token,
    /// The text between two tokens, or before the first or after the last.
    Skipped,
}

/// A place in a [`Tree`].
///
/// ```
/// # lr_grammar::grammar! { parser Calc; skip " "; token NUM = r"[0-9]+"; pub rule sum { NUM, sum "+" NUM } }
/// let tree = Calc::sum().tree("1 +2").unwrap();
/// let last: lr_grammar::Node = tree.root().children().last().unwrap();
/// assert_eq!((last.name(), last.text()), ("NUM", "2"));
/// ```
#[derive(Clone, Copy)]
pub struct Node<'tree, 'input> {
    tree: &'tree Tree<'input>,
    /// For skipped text, that of its parent.
    id: NodeId,
    skipped: Option<Span>,
}

impl<'input> Tree<'input> {
    /// `builder` has followed a parse of `text` to its end.
    pub(crate) fn new(tables: &'static Tables, text: &'input str, builder: Builder) -> Self {
        let mut nodes = builder.finish();
        let root = nodes.root();
        nodes.0[root].span = Span { start: 0, end: text.len() };
        Self { tables, text, nodes }
    }

    fn symbol(&self, node: NodeId) -> Symbol {
        match self.nodes.label(node) {
            Label::Token(token) => Symbol::Token(token),
            Label::Production(id) => Symbol::Rule(self.tables.parser.reduction(id).rule),
            Label::Assumed(rule) => Symbol::Rule(rule),
        }
    }

    /// The node of the entry point. Unlike the others, it takes in the skipped text at its ends.
    ///
    /// ```
    /// # lr_grammar::grammar! { parser Calc; skip " "; token NUM = r"[0-9]+"; pub rule sum { NUM, sum "+" NUM } }
    /// assert_eq!(Calc::sum().tree(" 1 ").unwrap().root().text(), " 1 ");
    /// ```
    pub fn root(&self) -> Node<'_, 'input> {
        Node { tree: self, id: self.nodes.root(), skipped: None }
    }

    /// The input.
    ///
    /// ```
    /// # lr_grammar::grammar! { parser Calc; skip " "; token NUM = r"[0-9]+"; pub rule sum { NUM, sum "+" NUM } }
    /// assert_eq!(Calc::sum().tree("1 + 2").unwrap().text(), "1 + 2");
    /// ```
    pub fn text(&self) -> &'input str {
        self.text
    }
}

impl<'tree, 'input> Node<'tree, 'input> {
    /// Whether it is a rule, a token or skipped text.
    ///
    /// ```
    /// # lr_grammar::grammar! { parser Calc; skip " "; token NUM = r"[0-9]+"; pub rule sum { NUM, sum "+" NUM } }
    /// let tree = Calc::sum().tree("1 +2").unwrap();
    /// assert_eq!(tree.root().kind(), lr_grammar::NodeKind::Rule);
    /// ```
    pub fn kind(self) -> NodeKind {
        match (self.skipped, self.tree.symbol(self.id)) {
            (Some(_), _) => NodeKind::Skipped,
            (None, Symbol::Rule(_)) => NodeKind::Rule,
            (None, Symbol::Token(_)) => NodeKind::Token,
        }
    }

    /// The name of its rule, or its token as messages call it. Skipped text is called `skipped`.
    ///
    /// ```
    /// # lr_grammar::grammar! { parser Calc; skip " "; token NUM = r"[0-9]+"; pub rule sum { NUM, sum "+" NUM } }
    /// let tree = Calc::sum().tree("1 +2").unwrap();
    /// assert!(tree.root().children().map(|node| node.name()).eq(["sum", "skipped", "\"+\"", "NUM"]));
    /// ```
    pub fn name(self) -> &'static str {
        self.skipped
            .map_or_else(|| self.tree.tables.names.symbol(self.tree.symbol(self.id)), |_| "skipped")
    }

    /// Its place in the input, by the same rules as `span!`.
    ///
    /// ```
    /// # lr_grammar::grammar! { parser Calc; skip " "; token NUM = r"[0-9]+"; pub rule sum { NUM, sum "+" NUM } }
    /// let tree = Calc::sum().tree("1 +2").unwrap();
    /// assert_eq!(tree.root().children().last().unwrap().span(), (3..4).into());
    /// ```
    pub fn span(self) -> Span {
        self.skipped.unwrap_or(self.tree.nodes.0[self.id].span)
    }

    /// The part of the input that it stands for.
    ///
    /// ```
    /// # lr_grammar::grammar! { parser Calc; skip " "; token NUM = r"[0-9]+"; pub rule sum { NUM, sum "+" NUM } }
    /// let tree = Calc::sum().tree("1 +2").unwrap();
    /// assert_eq!(tree.root().children().next().unwrap().text(), "1");
    /// ```
    pub fn text(self) -> &'input str {
        &self.tree.text[self.span()]
    }

    /// The rule of which it is a part.
    ///
    /// ```
    /// # lr_grammar::grammar! { parser Calc; skip " "; token NUM = r"[0-9]+"; pub rule sum { NUM, sum "+" NUM } }
    /// let tree = Calc::sum().tree("1 +2").unwrap();
    /// assert!(tree.root().children().all(|child| child.parent() == Some(tree.root())));
    /// ```
    pub fn parent(self) -> Option<Self> {
        let id = if self.skipped.is_some() { self.id } else { self.tree.nodes.0[self.id].parent? };
        Some(Self { id, skipped: None, ..self })
    }

    /// Its parts, in order, with the skipped text between them.
    ///
    /// ```
    /// # lr_grammar::grammar! { parser Calc; skip " "; token NUM = r"[0-9]+"; pub rule sum { NUM, sum "+" NUM } }
    /// let tree = Calc::sum().tree("1 +2").unwrap();
    /// assert!(tree.root().children().map(|node| node.text()).eq(["1", " ", "+", "2"]));
    /// ```
    pub fn children(self) -> impl Iterator<Item = Self> {
        let is_rule = self.kind() == NodeKind::Rule;
        let mut next = self.tree.nodes.0[self.id].first_child.filter(|_| is_rule);
        let Span { start: mut covered, end } = if is_rule { self.span() } else { Span::default() };
        core::iter::from_fn(move || {
            let span = next.map(|id| self.tree.nodes.0[id].span);
            let gap_end =
                span.map_or(end, |span| if span.is_empty() { covered } else { span.start });
            if covered < gap_end {
                let start = core::mem::replace(&mut covered, gap_end);
                return Some(Self { skipped: Some(Span { start, end: gap_end }), ..self });
            }
            let id = next?;
            covered = covered.max(self.tree.nodes.0[id].span.end);
            next = self.tree.nodes.0[id].next_sibling;
            Some(Self { id, ..self })
        })
    }

    /// This node and all below it, each before its children.
    ///
    /// ```
    /// # lr_grammar::grammar! { parser Calc; skip " "; token NUM = r"[0-9]+"; pub rule sum { NUM, sum "+" NUM } }
    /// let tree = Calc::sum().tree("1 +2").unwrap();
    /// assert_eq!(tree.root().descendants().filter(|node| node.name() == "NUM").count(), 2);
    /// ```
    pub fn descendants(self) -> impl Iterator<Item = Self> {
        self.walk().map(|(_, node)| node)
    }

    fn walk(self) -> impl Iterator<Item = (usize, Self)> {
        let mut open = alloc::vec![self.children()];
        core::iter::once((0, self)).chain(core::iter::from_fn(move || {
            loop {
                let Some(node) = open.last_mut()?.next() else {
                    open.pop();
                    continue;
                };
                open.push(node.children());
                return Some((open.len() - 1, node));
            }
        }))
    }
}

impl fmt::Debug for Node<'_, '_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{} {}", self.name(), self.span())?;
        if self.kind() == NodeKind::Rule || self.span().is_empty() || self.name().starts_with('"') {
            return Ok(());
        }
        write!(f, " {}", Quoted(self.text()))
    }
}

impl PartialEq for Node<'_, '_> {
    /// Two nodes are equal if they are the same place in the same tree.
    fn eq(&self, other: &Self) -> bool {
        core::ptr::eq(self.tree, other.tree) && (self.id, self.skipped) == (other.id, other.skipped)
    }
}

impl Eq for Node<'_, '_> {}

impl fmt::Display for Tree<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        for (depth, node) in self.root().walk().filter(|(_, node)| node.kind() != NodeKind::Skipped)
        {
            write!(f, "{:1$}", "", 2 * depth.min(MAX_INDENT))?;
            if depth > MAX_INDENT {
                write!(f, "({depth}) ")?;
            }
            writeln!(f, "{node:?}")?;
        }
        Ok(())
    }
}

impl fmt::Debug for Tree<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Display::fmt(self, f)
    }
}

impl PartialEq for Tree<'_> {
    fn eq(&self, other: &Self) -> bool {
        let shape = |(depth, node): (usize, Node<'_, '_>)| (depth, node.name(), node.span());
        self.text == other.text && self.root().walk().map(shape).eq(other.root().walk().map(shape))
    }
}

impl Eq for Tree<'_> {}

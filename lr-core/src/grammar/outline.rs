//! What trees and completion are to know of a grammar as it was written.

pub use lr_runtime::tables::{Fields, Slot};

use crate::KindId;

/// Its lists are empty if the grammar comes from a notation without kinds and bindings.
#[derive(Clone, Debug, Default)]
pub struct Outline {
    /// The name of each kind.
    pub kinds: Vec<String>,
    pub token_kinds: Vec<Option<KindId>>,
    /// Lists and tails have none.
    pub rule_kinds: Vec<Option<KindId>>,
    /// For each production.
    pub nodes: Vec<NodeShape>,
    /// For each of [`Fields`] but the first, its names with spaces between.
    pub fields: Vec<String>,
}

/// What a tree makes of one production.
#[derive(Clone, Debug, Default)]
pub struct NodeShape {
    pub label: Option<KindId>,
    /// Whether it gets no node, although the user wrote its rule.
    pub is_transparent: bool,
    /// For each symbol.
    pub slots: Vec<Slot>,
}

impl Outline {
    /// The name in the `#[node]` of the arm of `production`.
    pub fn label(&self, production: crate::ProductionId) -> Option<&str> {
        Some(&self.kinds[self.nodes.get(production.index())?.label?])
    }
}

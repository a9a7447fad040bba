//! Where in the [`Resolved`](crate::resolved::Resolved) grammar each rule and production came from.
//!
//! With `#[inline] rule sign { "+" | "-" }`, the arm `s:sign? n:("#" D+)` gives, among others:
//!
//! ```text
//! symbols       "-"                 "#"   D+
//! places        the "-" of `sign`   "#"   this `D+`, though other arms share its rule
//! bindings      s                         n
//! ```

use lr_core::Origin;

use crate::resolved::{AlternativeId, ArmId};
use crate::semantics::ItemId;

pub struct Provenance {
    /// For each rule, the item that it is an instance of. Lists, tails and the start rule have none.
    pub items: Vec<Option<ItemId>>,
    /// For each production.
    pub productions: Vec<Source>,
}

#[derive(Clone, Default)]
pub struct Source {
    /// None in the start rule, and in a list, which belongs to all arms that use it.
    pub arm: Option<ArmId>,
    /// For each symbol, the place of the term that gave it.
    pub places: Vec<Origin>,
    /// Each comes after those of the inline rules in its element. Those of elements that were moved
    /// to a tail are in the tail's productions.
    pub bindings: Vec<Binding>,
    /// For each symbol, whether a binding of the whole production would pass it over.
    pub punctuation: Vec<bool>,
}

/// One of the symbols that a bound element stands for.
#[derive(Clone, Copy)]
pub struct Binding {
    pub alternative: AlternativeId,
    /// The position of the element in the alternative.
    pub element: usize,
    pub symbol: usize,
}

//! Where in the [`Resolved`](crate::resolved::Resolved) grammar each rule and production came from.
//!
//! With `#[inline] rule sign { "+" | "-" }`, the arm `s:sign? digits:D+` gives, among others:
//!
//! ```text
//! symbols   "-"                   D+
//! places    the "-" of `sign`     this `D+`, though other arms share its rule
//! parts     └ `"-"` of `sign` ┘
//!           └ `s:sign?` ──────┘   └ `digits:D+` ┘
//! ```

use std::ops::Range;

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
    /// What became of the arm's elements, each after those of the inline rules in it. Elements that
    /// were moved to a tail are parts of the tail's productions.
    pub parts: Vec<Part>,
}

/// The symbols that one element of an alternative, and so one binding, stands for.
#[derive(Clone)]
pub struct Part {
    pub alternative: AlternativeId,
    /// The position of the element in the alternative.
    pub element: usize,
    /// Empty if the element is absent.
    pub symbols: Range<usize>,
}

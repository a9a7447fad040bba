//! What the caller of a parser can choose.

use crate::machine::{DEFAULT_MAX_DEPTH, DEFAULT_QUIET_TOKENS};

/// Each field has the [`Parser`](crate::Parser)'s method of the same name.
#[derive(Clone, Copy)]
pub(crate) struct Settings {
    pub(crate) max_depth: usize,
    pub(crate) max_height: Option<usize>,
    pub(crate) max_errors: usize,
    pub(crate) quiet_tokens: usize,
}

impl Settings {
    pub(crate) const DEFAULT: Self = Self {
        max_depth: DEFAULT_MAX_DEPTH,
        max_height: None,
        max_errors: usize::MAX,
        quiet_tokens: DEFAULT_QUIET_TOKENS,
    };
}

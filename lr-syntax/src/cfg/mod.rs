//! `#[cfg]`: the options that predicates ask for, and what their answers take out of a grammar.

mod disabled;
mod prune;

use std::str::FromStr;

use proc_macro2::TokenStream;

pub use disabled::Disabled;
pub(crate) use prune::prune;

/// The macro takes one of rustc's 128 levels of expansion for each option.
pub(crate) const MAX_OPTIONS: usize = 64;

/// What the Rust reference calls a configuration option: `unix`, or `feature = "x"`.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct CfgOption {
    pub name: String,
    pub value: Option<String>,
}

impl CfgOption {
    /// The option that `code` spells, if it is one.
    pub fn of(code: TokenStream) -> Option<Self> {
        crate::parse::cfg::lone_option(code)
    }
}

/// As rustc's `--cfg` spells it.
impl FromStr for CfgOption {
    type Err = &'static str;

    fn from_str(text: &str) -> Result<Self, Self::Err> {
        let expected = r#"expected `name` or `name="value"`, as in --cfg 'feature="x"'"#;
        text.parse().ok().and_then(Self::of).ok_or(expected)
    }
}

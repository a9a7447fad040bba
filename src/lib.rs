//! An LR parser generator that lives in your source file.
//!
//! [`grammar!`] builds its tables while your crate compiles, reports each conflict as an error on
//! the productions that cause it, and expands to a typed parser with a lexer of its own.
//!
//! ```
//! use lr_grammar::grammar;
//!
//! grammar! {
//!     /// Arithmetic with the usual precedence.
//!     pub parser Calc;
//!
//!     skip r"\s+";
//!     token NUM = r"[0-9]+(\.[0-9]+)?";
//!
//!     precedence {
//!         left "+" "-";
//!         left "*" "/";
//!         right NEG;
//!     }
//!
//!     pub rule expr -> f64 {
//!         a:expr "+" b:expr => a + b,
//!         a:expr "-" b:expr => a - b,
//!         a:expr "*" b:expr => a * b,
//!         a:expr "/" b:expr => a / b,
//!         #[prec(NEG)] "-" e:expr => -e,
//!         "(" expr ")",
//!         n:NUM => n.parse()?,
//!     }
//! }
//!
//! assert_eq!(Calc::expr().parse("1 + 2 * 3"), Ok(7.0));
//!
//! let error = Calc::expr().parse("1 + * 3").unwrap_err();
//! assert_eq!(error.to_string(), r#"1:5: expected "(", "-" or NUM, found "*""#);
//! ```
//!
//! The page of [`grammar!`] is the reference for the language. Each `pub rule` becomes a function
//! that gives a [`Parser`], whose failures are [`ParseError`]s.
//!
//! Generated parsers are safe Rust, do not recurse, and need only `core` and `alloc`.
//!
//! # Features
//!
//! `proc-macro-error2`, which is on by default, raises the macro's errors through the crate of that
//! name. With `default-features = false` that crate is not built, and the errors are the same.
//!
//! # The manual
//!
//! The rest of the manual is in the folder `docs` of this package. Start with `tutorial.md`.
//! `conflicts.md` has the common conflicts and their cures, `errors.md` covers messages and
//! recovery, `tools.md` has trees for formatters and editors, `algorithms.md` compares the LR
//! constructions, and `limits.md` has the limits.

#![no_std]
#![warn(missing_docs)]

pub use lr_runtime::{
    ActionError, Edit, ErrorKind, Expected, Feeder, LineIndex, Node, NodeKind, OwnedTree,
    ParseError, Parser, ParsesText, ParsesTokens, Repair, Scan, Span, SpannedToken, TextToken,
    TokenCompletion, TokenCompletions, TokenParser, TokenRole, Trace, Tree,
};

// The first definition of a link wins, so these replace the manual's links to its other files.
/// Defines a parser.
///
/// [algorithms]: crate#the-manual
/// [conflicts-guide]: crate#the-manual
/// [error-productions]: Parser::recover
/// [fallbacks]: Parser::recover
/// [inserted-tokens]: Parser::recover
/// [limits]: crate#the-manual
/// [limits-of-forks]: crate#the-manual
/// [own-messages]: ParseError::message
/// [partial-input]: Parser::parse_prefix
/// [recovering]: Parser::recover
/// [repairs]: Repair
/// [causes]: ParseError::unclosed
/// [trees]: Tree
///
#[doc = include_str!("../docs/language.md")]
#[macro_export]
macro_rules! grammar {
    // `$crate` lets the expansion find this crate under whatever name the user gave it.
    ($($item:tt)*) => {
        $crate::__private::expand! { $crate $($item)* }
    };
}

/// What generated code calls. It may change in any release.
#[doc(hidden)]
pub mod __private {
    pub use core::convert::From;
    pub use core::default::Default;
    pub use core::fmt;
    pub use core::marker::PhantomData;
    pub use core::option::Option::{self, None, Some};
    pub use core::primitive::{bool, str, u8, u32, u64, usize};
    pub use core::result::Result::{self, Err, Ok};

    pub use lr_macro::{configure, expand};
    pub use lr_runtime::direct::*;
    pub use lr_runtime::tables::{HasKind, Tables, keywords::Keywords};
    pub use lr_runtime::values::*;
    pub use lr_runtime::{ActionError, ParseError, Parser, Scan, Span, TokenId, TokenParser, Vec};
}

#[cfg(doctest)]
#[doc = include_str!("../README.md")]
struct Readme;

#[cfg(doctest)]
#[doc = include_str!("../docs/tutorial.md")]
struct Tutorial;

#[cfg(doctest)]
#[doc = include_str!("../docs/recipes.md")]
struct Recipes;

#[cfg(doctest)]
#[doc = include_str!("../docs/migrating.md")]
struct Migrating;

#[cfg(doctest)]
#[doc = include_str!("../docs/errors.md")]
struct Errors;

#[cfg(doctest)]
#[doc = include_str!("../docs/tools.md")]
struct Tools;

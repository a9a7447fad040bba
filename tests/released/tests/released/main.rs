//! What has been released keeps working. This program is only added to: if a change breaks it, the
//! change breaks a user's program too.
//!
//! It asserts what the manual promises, and so not the wording of a message, nor which of several
//! repairs is chosen. A release promises no new warnings either.

#![deny(warnings)]

mod calling;
mod command;
mod flags;
mod json_keys;
mod names;
mod own_lexer;
mod rules;
mod tokens;
mod traits;

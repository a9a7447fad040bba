//! Any bytes as a LALRPOP file.

#![no_main]

mod commands;

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| commands::run("grammar.lalrpop", bytes));

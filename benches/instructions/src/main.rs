//! Counts the instructions of each parse, which unlike its time do not depend on the machine's load.
//!
//! For each case the program runs itself under callgrind, which counts only inside [`parse_alone`].
//! So making the input and dropping the value are left out.
//!
//! With the argument `forks` or `typos`, it runs that part of the benchmark, which needs no peer.

mod cases;
mod own_lexer;

#[path = "../../src/parsing/arithmetic"]
mod arithmetic {
    pub mod actions;
    pub mod input;
    pub mod ours;
    pub mod token;
}

#[path = "../../src/forks/mod.rs"]
mod forks;

#[path = "../../src/parsing/json"]
mod json {
    pub mod actions;
    pub mod input;
    pub mod ours;
}

#[allow(dead_code, reason = "the benchmark uses the rest")]
#[path = "../../src/language/mod.rs"]
mod language;

#[path = "../../src/parsing/large"]
mod large {
    pub mod input;
    include!(concat!(env!("OUT_DIR"), "/large.rs"));
}

#[allow(dead_code, reason = "syntax trees are built here, but never read")]
#[path = "../../../examples/lua"]
mod lua {
    pub mod ast;
    pub mod lexical;
    pub mod parser;
}

#[path = "../../src/lua_libraries.rs"]
mod lua_libraries;

#[path = "../../src/markdown.rs"]
mod markdown;

#[path = "../../src/typos/mod.rs"]
mod typos;

use std::hint::black_box;
use std::process::Command;
use std::{env, fs};

use cases::{CASES, Case};

type Result<T> = std::result::Result<T, Box<dyn std::error::Error>>;

fn main() -> Result<()> {
    if let Some(name) = env::args().nth(1) {
        if name == "forks" {
            return forks::run();
        }
        if name == "typos" {
            return typos::run(&env::args().skip(2).collect::<Vec<_>>());
        }
        let case = CASES.iter().find(|case| case.name == name).ok_or("no such case")?;
        return (case.run)(&(case.input)()?);
    }
    println!("| case | bytes | instructions | for each byte |\n|---|--:|--:|--:|");
    for case in CASES {
        let bytes = (case.input)()?.len();
        let count = count(case)?;
        println!("| {} | {bytes} | {count} | {:.1} |", case.name, count as f64 / bytes as f64);
    }
    Ok(())
}

/// Leaves the profile beside the program, for `callgrind_annotate`.
fn count(case: &Case) -> Result<u64> {
    let program = env::current_exe()?;
    let profile = program.with_file_name(format!("callgrind.{}", case.name));
    let status = Command::new("valgrind")
        .args(["--quiet", "--tool=callgrind", "--toggle-collect=*::parse_alone"])
        .arg(format!("--callgrind-out-file={}", profile.display()))
        .arg(program)
        .arg(case.name)
        .status()
        .map_err(|error| format!("cannot run valgrind: {error}"))?;
    if !status.success() {
        return Err(format!("{} failed", case.name).into());
    }
    let profile = fs::read_to_string(profile)?;
    let total = profile.lines().find_map(|line| line.strip_prefix("totals: "));
    match total.ok_or("the profile has no total")?.parse()? {
        0 => Err("callgrind did not find `parse_alone`; is the program stripped?".into()),
        count => Ok(count),
    }
}

/// Runs `parse` where callgrind counts.
fn counted<T>(parse: impl Fn() -> T) -> T {
    let mut value = None;
    parse_alone(&mut || value = Some(parse()));
    value.expect("the parse has run")
}

#[inline(never)]
fn parse_alone(parse: &mut dyn FnMut()) {
    black_box(parse)();
    // Without something after it the call would be a jump, and this function would leave the stack.
    black_box(());
}

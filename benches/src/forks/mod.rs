//! What forks cost: the parser of `examples/modern`, against one for its language that has none.

pub mod input;
mod without_forks;

#[path = "../../../examples/modern"]
pub(crate) mod modern {
    pub mod ast;
    pub mod parser;
}

use std::hint::black_box;
use std::time::Duration;

use cpu_time::ThreadTime;

use crate::Result;
use modern::ast::{Exprs, Item};

const ROUNDS: usize = 15;

#[derive(PartialEq)]
pub struct Program<'a>(Vec<Item<'a>>, Exprs<'a>);

pub fn parse(text: &str) -> Result<Program<'_>> {
    let mut exprs = Exprs::default();
    Ok(Program(modern::parser::Modern::file(&mut exprs).parse(text)?, exprs))
}

pub fn parse_without_forks(text: &str) -> Result<Program<'_>> {
    let mut exprs = Exprs::default();
    Ok(Program(without_forks::WithoutForks::file(&mut exprs).parse(text)?, exprs))
}

/// Fails unless the grammar without forks gives the same tree, with the same spans.
pub fn check(text: &str, program: &Program) -> Result<()> {
    if *program == parse_without_forks(text)? { Ok(()) } else { Err("the trees differ".into()) }
}

/// Prints the times of both parsers, on each kind of input at several sizes.
pub fn run() -> Result<()> {
    println!("### Forks, best of {ROUNDS} rounds\n");
    println!("| input | bytes | with forks, ms | without, ms | ratio of speeds |");
    println!("|---|--:|--:|--:|--:|");
    for bytes in [50_000, 500_000, 5_000_000] {
        row("programs", &input::programs(bytes))?;
    }
    for count in [500, 2_000] {
        row(&format!("`f<T>(` nested {count} deep"), &input::nested_calls(count))?;
    }
    for count in [500, 2_000] {
        row(&format!("{count} terms of `a < a < …`"), &input::comparisons(count))?;
    }
    println!();
    Ok(())
}

fn row(title: &str, text: &str) -> Result<()> {
    check(text, &parse(text)?)?;
    let mut best = [Duration::MAX; 2];
    for _ in 0..ROUNDS {
        for (parse, best) in [parse, parse_without_forks].iter().zip(&mut best) {
            let start = ThreadTime::now();
            let _dropped_after_the_clock_stops = black_box(parse(black_box(text)))?;
            *best = start.elapsed().min(*best);
        }
    }
    let [with, without] = best.map(|time| time.as_secs_f64() * 1e3);
    println!("| {title} | {} | {with:.2} | {without:.2} | {:.2} |", text.len(), without / with);
    Ok(())
}

//! Runs a program in a small language in the style of Rust and Kotlin:
//! `cargo run --example modern -- examples/modern/sample.txt`.

mod ast;
#[path = "../common/mod.rs"]
mod common;
mod interpreter;
mod machine;
mod parser;
#[cfg(test)]
mod tests;
mod value;

use machine::{Machine, STACK_BYTES, Stop};

/// Adds what the program prints to `output`, also if it then fails.
fn run(name: &str, text: &str, output: &mut String) -> Result<(), String> {
    common::with_stack(STACK_BYTES, || {
        let mut exprs = ast::Exprs::default();
        let items = parser::Modern::file(&mut exprs).parse(text);
        let items = items.map_err(|error| error.render(name, text))?;
        let mut machine = Machine::default();
        let outcome = interpreter::run(&items, &exprs, &mut machine);
        output.push_str(&machine.output);
        match outcome {
            Err(Stop::Failure(message, span)) => Err(span.render(message, name, text)),
            _ => Ok(()),
        }
    })
}

fn main() -> std::process::ExitCode {
    common::interpret(run)
}

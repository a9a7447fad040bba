//! Runs a program in a small indented language:
//! `cargo run --example indented -- examples/indented/sample.txt`.

mod ast;
#[path = "../common/mod.rs"]
mod common;
mod interpreter;
mod parser;
#[cfg(test)]
mod tests;
mod value;

use interpreter::{Failure, Interpreter, STACK_BYTES};

/// Adds what the program prints to `output`, also if it then fails.
fn run(name: &str, text: &str, output: &mut String) -> Result<(), String> {
    common::with_stack(STACK_BYTES, || {
        let mut exprs = ast::Exprs::default();
        let program = parser::Script::program(&mut exprs).parse(text);
        let program = program.map_err(|error| error.render(name, text))?;
        Interpreter::new(&exprs, output)
            .block(&program)
            .map_err(|Failure { message, span }| span.render(message, name, text))?;
        Ok(())
    })
}

fn main() -> std::process::ExitCode {
    common::interpret(run)
}

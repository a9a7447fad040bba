//! Runs a program in a small language in the style of Rust and Kotlin:
//! `cargo run --example modern -- examples/modern/sample.txt`.
//!
//! With `--format FILE` it prints the file formatted, and with `--lsp` it is a language server.
//! `docs/tools.md` walks through both.

mod ast;
#[path = "../common/mod.rs"]
mod common;
mod document;
mod format;
mod interpreter;
mod machine;
mod parser;
mod positions;
mod server;
#[cfg(test)]
mod tests;
mod value;

use std::error::Error;
use std::io::{self, Write};
use std::path::Path;
use std::process::ExitCode;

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

fn print_formatted(path: &Path) -> Result<(), Box<dyn Error>> {
    let name = path.display();
    let text = std::fs::read_to_string(path).map_err(|error| format!("error: {name}: {error}"))?;
    let formatted = format::format(&text).map_err(|error| error.render(name, &text))?;
    Ok(io::stdout().write_all(formatted.as_bytes())?)
}

fn serve_stdio() -> Result<(), Box<dyn Error>> {
    let (connection, threads) = lsp_server::Connection::stdio();
    server::serve(connection)?;
    Ok(threads.join()?)
}

fn main() -> ExitCode {
    let outcome = match &std::env::args_os().skip(1).collect::<Vec<_>>()[..] {
        [flag, path] if flag == "--format" => print_formatted(path.as_ref()),
        [flag] if flag == "--lsp" => serve_stdio(),
        [path] if !path.as_encoded_bytes().starts_with(b"--") => return common::interpret(run),
        _ => {
            eprintln!("usage: modern FILE | --format FILE | --lsp");
            return ExitCode::from(2);
        }
    };
    outcome
        .inspect_err(|error| eprintln!("{error}"))
        .map_or(ExitCode::FAILURE, |()| ExitCode::SUCCESS)
}

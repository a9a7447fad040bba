//! The command line that the examples share: each reads one file.

#[cfg(test)]
#[allow(dead_code, reason = "not every example has a sample")]
pub mod damage;
#[cfg(test)]
mod tree_shape;

use std::io::{self, Write};
use std::process::ExitCode;

/// Gives `work` the name and the text of the file that the argument names, and prints its answer.
#[allow(dead_code, reason = "an example whose files need not be UTF-8 calls only `run_on_bytes`")]
pub fn run(work: impl FnOnce(&str, &str) -> Result<String, String>) -> ExitCode {
    run_on_bytes(|name, bytes| {
        let text = String::from_utf8(bytes).map_err(|error| {
            let valid = &error.as_bytes()[..error.utf8_error().valid_up_to()];
            let line = valid.split(|&byte| byte == b'\n').count();
            format!("error: {name}: line {line} is not UTF-8")
        })?;
        work(name, &text)
    })
}

/// As [`run`], with the file's bytes.
pub fn run_on_bytes(work: impl FnOnce(&str, Vec<u8>) -> Result<String, String>) -> ExitCode {
    let arguments: Vec<_> = std::env::args_os().skip(1).collect();
    let [path] = &arguments[..] else {
        eprintln!("usage: give the name of one file");
        return ExitCode::from(2);
    };
    let name = path.to_string_lossy();
    match std::fs::read(path)
        .map_err(|error| format!("error: {name}: {error}"))
        .and_then(|bytes| work(&name, bytes))
    {
        // A reader that has seen enough, such as `head`, is no error.
        Ok(output) => match writeln!(io::stdout(), "{output}") {
            Err(error) if error.kind() != io::ErrorKind::BrokenPipe => ExitCode::FAILURE,
            _ => ExitCode::SUCCESS,
        },
        Err(message) => {
            eprintln!("{message}");
            ExitCode::FAILURE
        }
    }
}

/// As [`run`], for an interpreter, whose output is shown also if its program then fails.
#[allow(dead_code, reason = "not every example is an interpreter")]
pub fn interpret(work: fn(&str, &str, &mut String) -> Result<(), String>) -> ExitCode {
    run(|name, text| {
        let mut output = String::new();
        if let Err(error) = work(name, text, &mut output) {
            // The program's error matters more than one in showing its output.
            _ = io::stdout().write_all(output.as_bytes());
            return Err(error);
        }
        Ok(output.strip_suffix('\n').unwrap_or(&output).to_owned())
    })
}

/// Gives work that recurses a stack whose size is known.
#[allow(dead_code, reason = "not every example recurses")]
pub fn with_stack(
    bytes: usize,
    work: impl FnOnce() -> Result<(), String> + Send,
) -> Result<(), String> {
    std::thread::scope(|scope| {
        let thread = std::thread::Builder::new().stack_size(bytes).spawn_scoped(scope, work);
        let thread = thread.map_err(|error| format!("error: {error}"))?;
        thread.join().unwrap_or_else(|panic| std::panic::resume_unwind(panic))
    })
}

//! Runs the measurement that the first argument names, or all of them.

use std::process::{Command, ExitCode};

use lr_grammar_benches::{
    Result, allocations, analysis, builds, forks, parsing, recovery, trees, typos, user_crate,
};

/// A subcommand, and what runs it with the remaining arguments.
type Measurement = (&'static str, fn(&[String]) -> Result<()>);

const MEASUREMENTS: &[Measurement] = &[
    ("parsing", parsing::run),
    ("forks", |_| forks::run()),
    ("allocations", allocations::run),
    ("recovery", recovery::run),
    ("typos", typos::run),
    ("trees", trees::run),
    // What needs the corpus comes last, so that all else runs without it.
    ("builds", builds::run),
    ("analysis", analysis::run),
];

fn main() -> ExitCode {
    let arguments: Vec<String> = std::env::args().skip(1).collect();
    match run(&arguments) {
        Ok(()) => ExitCode::SUCCESS,
        Err(error) => {
            eprintln!("error: {error}");
            ExitCode::FAILURE
        }
    }
}

fn run(arguments: &[String]) -> Result<()> {
    match arguments {
        [] => run_all(&[]),
        [flag, _] if flag == "--chart" => run_all(arguments),
        [command, folder] if command == "write-crates" => user_crate::write_all(folder.as_ref()),
        [wanted, filters @ ..] => {
            let (_, run) =
                MEASUREMENTS.iter().find(|(name, _)| name == wanted).ok_or_else(usage)?;
            run(filters)
        }
    }
}

/// Each gets a process of its own, since a child's peak memory starts at that of its parent.
fn run_all(chart: &[String]) -> Result<()> {
    for &(name, _) in MEASUREMENTS {
        let arguments = if name == "parsing" { chart } else { &[] };
        if !Command::new(std::env::current_exe()?).arg(name).args(arguments).status()?.success() {
            return Err(format!("`{name}` failed").into());
        }
    }
    Ok(())
}

fn usage() -> String {
    let names: Vec<_> = MEASUREMENTS.iter().map(|(name, _)| *name).collect();
    format!(
        "usage: benchmark [parsing [FILTER...]] [--chart FILE.svg]
       benchmark {} [FILTER...]
       benchmark write-crates FOLDER
The variable CORPUS names the folder of sql.y, verilog.y and ruby.y; LR names a built `lr`.",
        names.join("|")
    )
}

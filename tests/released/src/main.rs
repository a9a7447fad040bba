//! The `lr` command, for this package's tests.

fn main() -> std::process::ExitCode {
    lr_cli::run(std::env::args_os()).into()
}

//! The `montes` program.

use std::process::ExitCode;

fn main() -> ExitCode {
    montes_cli::run(std::env::args_os()).into()
}

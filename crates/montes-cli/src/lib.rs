//! The `montes` program, as a function that another launcher can call.
//!
//! The command line is stable and is described in `docs/commands.md`. This crate's Rust interface
//! is internal.

mod args;
mod commands;
mod fingerprint;
mod grammar;
mod grounds;
mod job;
mod listing;
mod outcome;
mod plan;
mod progress;
mod question;
mod run;
mod schedule;
mod sink;
mod source;

use std::ffi::OsString;

use montes_batch::policy;
use outcome::{Stop, report};

/// Runs the program on `words`, the first of which is its name, and gives the exit status.
///
/// The process should end soon after, because a computation that timed out may still be running.
/// Ctrl-C must have its default effect, and `SIGPIPE` should be ignored.
pub fn run(words: impl IntoIterator<Item = impl Into<OsString>>) -> u8 {
    if let Err(cause) = montes_arith::platform::check() {
        return report(Stop::Failed(cause));
    }
    match grammar::parse(words.into_iter().map(Into::into).collect()) {
        Ok(call) => run::execute(&call).unwrap_or_else(report),
        Err(message) if message.use_stderr() => {
            message.print().ok();
            2
        }
        Err(help) => {
            help.print().map_or_else(|error| report(Stop::writing("standard output", error)), |()| 0)
        }
    }
}

//! How a run ends: its exit status and its messages.

use std::fmt::Display;
use std::io::{self, Write};

pub use montes_batch::policy::Stop;

/// Prints the message of `stop`, and gives the exit status.
pub fn report(stop: Stop) -> u8 {
    let status = match stop {
        Stop::PipeClosed => return 0,
        Stop::Failed(_) => 1,
        Stop::Refused(_) => 2,
    };
    say(format_args!("error: {}", stop.message()));
    status
}

/// Refuses the command line with the message `otherwise`, unless the condition `holds`.
pub fn require(holds: bool, otherwise: &str) -> Result<(), Stop> {
    if holds { Ok(()) } else { Err(Stop::refused(otherwise)) }
}

/// Writes a line to standard error. A run goes on if that is closed.
pub fn say(message: impl Display) {
    if cfg!(test) {
        // The test harness captures only what this macro prints.
        return eprintln!("montes: {message}");
    }
    io::stderr().write_all(format!("montes: {message}\n").as_bytes()).ok();
}

/// What became of some records of the input.
#[derive(Debug, Clone, Copy, Default, PartialEq, Eq)]
pub struct Tally {
    pub records: u64,
    pub conditional: u64,
    pub failed: u64,
    /// Members of a family that define no field.
    pub skipped: u64,
    /// Records whose field an earlier one had, where only the first is kept.
    pub dropped: u64,
    /// The sum of the records' hashes, which does not depend on how they were shared out.
    pub digest: u64,
}

impl Tally {
    pub fn add(&mut self, other: &Tally) {
        self.records += other.records;
        self.conditional += other.conditional;
        self.failed += other.failed;
        self.skipped += other.skipped;
        self.dropped += other.dropped;
        self.digest = self.digest.wrapping_add(other.digest);
    }

    pub fn status(&self) -> u8 {
        match (self.failed, self.conditional) {
            (0, 0) => 0,
            (0, _) => 3,
            _ => 1,
        }
    }

    /// The counts in words, unless every record had a complete answer.
    pub fn summary(&self) -> Option<String> {
        let complete = self.records - self.conditional - self.failed - self.skipped - self.dropped;
        let others = [
            (self.conditional, "conditional"),
            (self.failed, "failed"),
            (self.skipped, "skipped as reducible"),
            (self.dropped, "dropped as repeats"),
        ];
        let others =
            others.iter().filter(|(count, _)| *count > 0).map(|(count, what)| format!(", {count} {what}"));
        (complete < self.records).then(|| format!("{complete} complete{}", others.collect::<String>()))
    }
}

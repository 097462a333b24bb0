//! The file `OUTPUT.resume`, which says how far a run has come and what it was asked.
//!
//! Every later release reads version 1, so neither its layout nor what its hashes cover may change.

use crate::outcome::Tally;

/// How every such file starts. The version of the layout follows.
pub const MAGIC: &str = "montes resume ";
const VERSION: &str = "1";
const NAMES: [&str; 10] = [
    "release",
    "options",
    "input",
    "records",
    "conditional",
    "failed",
    "skipped",
    "digest",
    "bytes",
    "output",
];

/// Hashes of all that decides the output.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub struct Identity {
    /// Of the program's version. Another release may word the same answers differently.
    pub release: u64,
    /// Of the command and its options.
    pub options: u64,
    /// Of the input file, or 0 for a stream, which is known only by the records read so far.
    pub input: u64,
}

/// The output's first `bytes` bytes have the hash `output`, and answer the records of `tally`.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub struct Checkpoint {
    pub identity: Identity,
    pub tally: Tally,
    pub bytes: u64,
    pub output: u64,
}

impl Checkpoint {
    /// The text always has the same length, so one write replaces it, and a signal cannot tear that.
    pub fn to_text(self) -> String {
        let Checkpoint { identity: Identity { release, options, input }, tally, bytes, output } = self;
        let Tally { records, conditional, failed, skipped, digest } = tally;
        let values = [release, options, input, records, conditional, failed, skipped, digest, bytes, output];
        let lines = NAMES.iter().zip(values).map(|(name, value)| format!("{name:12}{value:20}\n"));
        format!("{MAGIC}{VERSION}\n{}", lines.collect::<String>())
    }

    /// The error says what is wrong with the file.
    pub fn from_text(text: &str) -> Result<Checkpoint, &'static str> {
        const DAMAGED: &str = "is damaged";
        let mut lines = text.lines();
        if lines.next().and_then(|line| line.strip_prefix(MAGIC)).ok_or(DAMAGED)? != VERSION {
            return Err("needs a later version of montes");
        }
        let mut values = [0u64; NAMES.len()];
        for (name, value) in NAMES.iter().zip(&mut values) {
            let digits = lines.next().and_then(|line| line.strip_prefix(name)).ok_or(DAMAGED)?;
            *value = digits.trim().parse().map_err(|_| DAMAGED)?;
        }
        let [release, options, input, records, conditional, failed, skipped, digest, bytes, output] = values;
        if conditional.saturating_add(failed).saturating_add(skipped) > records {
            return Err(DAMAGED);
        }
        let tally = Tally { records, conditional, failed, skipped, digest };
        Ok(Checkpoint { identity: Identity { release, options, input }, tally, bytes, output })
    }
}

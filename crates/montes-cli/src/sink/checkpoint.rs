//! The file `OUTPUT.resume`, which says how far a run has come and what it was asked.
//!
//! Every later release reads these versions, so neither their layouts nor what their hashes cover may
//! change. `1-distinct` is that of a run which keeps one record for each field. It has three more numbers,
//! and after them a line for each field that was kept.

use crate::outcome::Tally;

/// How every such file starts. The version of the layout follows.
pub const MAGIC: &str = "montes resume ";
const NAMES: &str = "release options input records conditional failed skipped digest bytes output \
                     dropped kept-bytes kept-hash";
const VERSIONS: [&str; 2] = ["1", "1-distinct"];
/// How many of the names each version has.
const COUNTS: [usize; 2] = [10, 13];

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
    /// In version `1-distinct`, the length and the hash of the lines that follow the numbers.
    pub kept: Option<[u64; 2]>,
}

impl Checkpoint {
    /// The text always has the same length, so one write replaces it, and a signal cannot tear that.
    pub fn to_text(self) -> String {
        let Checkpoint { identity: Identity { release, options, input }, tally, bytes, output, kept } = self;
        let Tally { records, conditional, failed, skipped, dropped, digest } = tally;
        let values = [release, options, input, records, conditional, failed, skipped, digest, bytes, output];
        let values =
            values.into_iter().chain(kept.into_iter().flat_map(|[length, hash]| [dropped, length, hash]));
        let lines = NAMES.split(' ').zip(values).map(|(name, value)| format!("{name:12}{value:20}\n"));
        format!("{MAGIC}{}\n{}", VERSIONS[usize::from(kept.is_some())], lines.collect::<String>())
    }

    /// The error says what is wrong with the file.
    pub fn from_text(text: &str) -> Result<Checkpoint, &'static str> {
        const DAMAGED: &str = "is damaged";
        let mut lines = text.lines();
        let version = lines.next().and_then(|line| line.strip_prefix(MAGIC)).ok_or(DAMAGED)?;
        let index =
            VERSIONS.iter().position(|known| *known == version).ok_or("needs a later version of montes")?;
        let mut values = [0u64; COUNTS[1]];
        for (name, value) in NAMES.split(' ').zip(&mut values[..COUNTS[index]]) {
            let digits = lines.next().and_then(|line| line.strip_prefix(name)).ok_or(DAMAGED)?;
            *value = digits.trim().parse().map_err(|_| DAMAGED)?;
        }
        let [release, options, input, records, conditional, failed, skipped, digest, rest @ ..] = values;
        let [bytes, output, dropped, kept @ ..] = rest;
        if [conditional, failed, skipped, dropped].into_iter().fold(0, u64::saturating_add) > records {
            return Err(DAMAGED);
        }
        let tally = Tally { records, conditional, failed, skipped, dropped, digest };
        let identity = Identity { release, options, input };
        Ok(Checkpoint { identity, tally, bytes, output, kept: (index == 1).then_some(kept) })
    }
}

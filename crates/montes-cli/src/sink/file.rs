//! The output. A file is left alone until there is an answer, and can be resumed.
//!
//! A resumed run trusts the file up to the checkpoint. Whatever follows, or all of it if there is
//! no checkpoint, is computed again and compared, so nothing foreign is extended or overwritten.

use std::fmt::Display;
use std::fs::{self, File};
use std::io::{self, IsTerminal, Read, Write};
use std::os::fd::AsFd;
use std::os::unix::fs::FileExt;
use std::path::{Path, PathBuf};
use std::time::{Duration, Instant};

use xxhash_rust::xxh3::{Xxh3Default, xxh3_64};

use super::checkpoint::{Checkpoint, Identity, MAGIC};
use crate::outcome::{Stop, Tally, say};

const CHECKPOINT_INTERVAL: Duration = Duration::from_millis(100);

pub struct OutputFile {
    path: PathBuf,
    /// Unbuffered: the pieces are large already.
    file: File,
    pub is_terminal: bool,
    /// Whether the file is ours to remove if nothing is ever written.
    created: bool,
    is_regular: bool,
    started: bool,
    /// The length and hash of the output so far.
    length: u64,
    hash: Xxh3Default,
    /// The bytes of an earlier run that lie ahead, and that this run must reproduce.
    to_compare: u64,
    /// Present if the run keeps checkpoints.
    identity: Option<Identity>,
    journal: Option<File>,
    last_checkpoint: Option<Instant>,
    resumed: bool,
    /// Present once the run has kept a record as the first of its field.
    kept: Option<KeptLines>,
}

/// The lines at the end of a checkpoint.
#[derive(Default)]
struct KeptLines {
    /// Those that the next checkpoint adds to the file.
    unwritten: String,
    /// The length and hash of the others.
    length: u64,
    hash: Xxh3Default,
}

impl OutputFile {
    /// Checks that `path` can be written, and changes nothing in it yet. Without one it is standard output.
    pub fn open(path: Option<&Path>, identity: Option<Identity>, resumed: bool) -> Result<OutputFile, Stop> {
        let (is_standard, path) = (path.is_none(), path.unwrap_or(Path::new("standard output")));
        let unwritable = |error| Stop::Refused(format!("cannot write to {}: {error}", path.display()));
        let created = !is_standard && fs::symlink_metadata(path).is_err();
        let file = if is_standard {
            io::stdout()
                .as_fd()
                .try_clone_to_owned()
                .map_err(|error| Stop::writing(path.display(), error))?
                .into()
        } else {
            File::options()
                .read(resumed)
                .write(true)
                .create(true)
                .truncate(false)
                .open(path)
                .map_err(unwritable)?
        };
        // Standard output is never cut short, even if it leads to a regular file.
        let is_regular = !is_standard && file.metadata().map_err(unwritable)?.is_file();
        if resumed && !is_regular {
            return Err(Stop::Refused(format!(
                "--resume needs a regular file, and {} is none",
                path.display()
            )));
        }
        Ok(OutputFile {
            path: path.to_owned(),
            is_terminal: is_standard && file.is_terminal(),
            file,
            created,
            is_regular,
            started: false,
            length: 0,
            hash: Xxh3Default::new(),
            to_compare: 0,
            identity: identity.filter(|_| is_regular),
            journal: None,
            last_checkpoint: None,
            resumed,
            kept: None,
        })
    }

    fn journal_path(&self) -> PathBuf {
        let mut path = self.path.clone().into_os_string();
        path.push(".resume");
        path.into()
    }

    /// The text of the checkpoint file, empty if there is none, or `None` if that name is another's.
    fn journal_text(&self) -> Option<String> {
        let mut text = Vec::new();
        let read = File::open(self.journal_path()).and_then(|mut file| {
            (&file).take(MAGIC.len() as u64).read_to_end(&mut text)?;
            if text == MAGIC.as_bytes() { file.read_to_end(&mut text) } else { Ok(0) }
        });
        match read {
            Err(error) if error.kind() != io::ErrorKind::NotFound => None,
            _ => Some(String::from_utf8_lossy(&text).into_owned())
                .filter(|text| text.is_empty() || text.starts_with(MAGIC)),
        }
    }

    /// After [`OutputFile::resume`], the lines that [`OutputFile::commit`] was given up to the checkpoint.
    pub fn kept(&self) -> &str {
        self.kept.as_ref().map_or("", |kept| &kept.unwritten)
    }

    pub fn refusal(&self, reason: impl Display) -> Stop {
        let path = self.path.display();
        Stop::Refused(format!(
            "cannot resume {path}: {reason}. It is unchanged; without --resume it is replaced"
        ))
    }

    fn failure(&self, error: io::Error) -> Stop {
        Stop::writing(self.path.display(), error)
    }

    /// Moves to the checkpoint, and gives the records that it covers.
    ///
    /// Answers after the checkpoint are replaced and not compared, unless they are `reproducible`
    /// and of this release.
    pub fn resume(&mut self, reproducible: bool) -> Result<Tally, Stop> {
        self.to_compare = self.file.metadata().map_err(|error| self.failure(error))?.len();
        if self.to_compare == 0 {
            return Ok(Tally::default());
        }
        let (Some(ours), Some(text)) = (self.identity, self.journal_text().filter(|text| !text.is_empty()))
        else {
            say(format_args!("{} has no checkpoint, so its answers are computed again", self.path.display()));
            return Ok(Tally::default());
        };
        let checkpoint = Checkpoint::from_text(&text)
            .map_err(|fault| self.refusal(format_args!("{} {fault}", self.journal_path().display())))?;
        let theirs = checkpoint.identity;
        if theirs.options != ours.options {
            return Err(self.refusal("it was written with other options or input"));
        }
        if theirs.input != ours.input && theirs.input != 0 && ours.input != 0 {
            return Err(self.refusal("it belongs to other input"));
        }
        let [length, hash] = checkpoint.kept.unwrap_or([0, xxh3_64(&[])]);
        let lines = text.get(checkpoint.to_text().len()..).unwrap_or_default().get(..length as usize);
        // After a power cut, the output or these lines may lag behind the checkpoint.
        let lines = lines.filter(|lines| xxh3_64(lines.as_bytes()) == hash);
        let Some(lines) =
            lines.filter(|_| checkpoint.bytes <= self.to_compare && checkpoint.tally.records > 0)
        else {
            return Ok(Tally::default());
        };
        self.kept =
            checkpoint.kept.map(|_| KeptLines { unwritten: lines.to_owned(), ..KeptLines::default() });
        let mut buffer = vec![0; 1 << 20];
        while self.length < checkpoint.bytes {
            let part = &mut buffer[..(checkpoint.bytes - self.length).min(1 << 20) as usize];
            self.file.read_exact(part).map_err(|error| self.failure(error))?;
            self.advance(part);
        }
        if self.hash.digest() != checkpoint.output {
            return Err(self.refusal("it has changed since the run that wrote it"));
        }
        let compares = reproducible && theirs.release == ours.release;
        self.to_compare = if compares { self.to_compare - self.length } else { 0 };
        Ok(checkpoint.tally)
    }

    fn advance(&mut self, bytes: &[u8]) {
        self.length += bytes.len() as u64;
        if self.identity.is_some() {
            self.hash.update(bytes);
        }
    }

    pub fn write(&mut self, mut bytes: &[u8]) -> Result<(), Stop> {
        if self.to_compare > 0 {
            let mut old = vec![0; self.to_compare.min(bytes.len() as u64) as usize];
            self.file.read_exact(&mut old).map_err(|error| self.failure(error))?;
            let foreign = || self.refusal("it does not hold the answers for this input and these options");
            bytes = bytes.strip_prefix(&*old).ok_or_else(foreign)?;
            self.to_compare -= old.len() as u64;
            self.advance(&old);
        }
        if !bytes.is_empty() {
            self.start()?;
            self.file.write_all(bytes).map_err(|error| self.failure(error))?;
            self.advance(bytes);
        }
        Ok(())
    }

    /// Gives up what the file held beyond this point.
    fn start(&mut self) -> Result<(), Stop> {
        if std::mem::replace(&mut self.started, true) || !self.is_regular {
            return Ok(());
        }
        let owns_journal = self.journal_text().is_some();
        if owns_journal && self.length == 0 {
            fs::remove_file(self.journal_path()).ok();
        }
        self.file.set_len(self.length).map_err(|error| self.failure(error))?;
        if owns_journal && self.identity.is_some() {
            // Without checkpoints a run can still be resumed, only more slowly.
            self.journal =
                File::options().write(true).create(true).truncate(false).open(self.journal_path()).ok();
        }
        Ok(())
    }

    /// Notes that the output so far answers the records of `tally`, and that these fields were `kept` too.
    pub fn commit(&mut self, tally: &Tally, kept: &str) -> Result<(), Stop> {
        if !kept.is_empty() && self.identity.is_some() {
            self.kept.get_or_insert_default().unwritten.push_str(kept);
        }
        let is_due = self.last_checkpoint.is_none_or(|last| last.elapsed() >= CHECKPOINT_INTERVAL);
        if is_due { self.checkpoint(tally) } else { Ok(()) }
    }

    fn checkpoint(&mut self, tally: &Tally) -> Result<(), Stop> {
        if let (Some(identity), Some(journal)) = (self.identity, &self.journal) {
            let (mut lines, mut offset) = (String::new(), 0);
            let kept = self.kept.as_mut().map(|kept| {
                (lines, offset) = (std::mem::take(&mut kept.unwritten), kept.length);
                kept.length += lines.len() as u64;
                kept.hash.update(lines.as_bytes());
                [kept.length, kept.hash.digest()]
            });
            let (bytes, output) = (self.length, self.hash.digest());
            let text = Checkpoint { identity, tally: *tally, bytes, output, kept }.to_text();
            let written = journal
                .write_all_at(lines.as_bytes(), text.len() as u64 + offset)
                .and_then(|()| journal.write_all_at(text.as_bytes(), 0));
            written.map_err(|error| Stop::writing(self.journal_path().display(), error))?;
            self.last_checkpoint = Some(Instant::now());
        }
        Ok(())
    }

    /// Writes `epilogue` after the records of `tally`.
    ///
    /// The checkpoint stays after a run with `--resume`, so that repeating that run costs nothing.
    pub fn finish(&mut self, epilogue: &[u8], tally: &Tally) -> Result<(), Stop> {
        let (length, hash) = (self.length, self.hash.clone());
        self.write(epilogue)?;
        if self.to_compare > 0 {
            return Err(self.refusal("it holds more than the answers for this input"));
        }
        self.start()?;
        (self.length, self.hash) = (length, hash);
        if self.resumed {
            self.checkpoint(tally)?;
        } else if self.journal.take().is_some() {
            fs::remove_file(self.journal_path()).ok();
        }
        Ok(())
    }
}

impl Drop for OutputFile {
    fn drop(&mut self) {
        if self.created && !self.started {
            fs::remove_file(&self.path).ok();
        }
    }
}

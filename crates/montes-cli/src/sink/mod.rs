//! Where answers and messages go.

mod checkpoint;
mod distinct;
mod file;
mod piece;

use std::fs::File;
use std::io::{self, IsTerminal, Read, Seek, Write};
use std::os::fd::AsFd;

use montes_output::{LongCells, MAX_CELL};

pub use checkpoint::Identity;
use distinct::Kept;
pub use file::OutputFile;
pub use piece::{Mark, Piece};

use crate::outcome::{Stop, Tally, say};
use crate::progress::{Progress, Stage};

const STANDARD_OUTPUT: &str = "standard output";

/// Standard output or a file.
pub enum Target {
    /// Unbuffered: the pieces are large already.
    Standard(File),
    File(Box<OutputFile>),
}

impl Target {
    pub fn new(file: Option<OutputFile>) -> Result<Target, Stop> {
        if let Some(file) = file {
            return Ok(Target::File(Box::new(file)));
        }
        let descriptor = io::stdout().as_fd().try_clone_to_owned();
        Ok(Target::Standard(descriptor.map_err(|error| Stop::writing(STANDARD_OUTPUT, error))?.into()))
    }

    pub fn is_terminal(&self) -> bool {
        matches!(self, Target::Standard(file) if file.is_terminal())
    }

    pub fn write(&mut self, bytes: &[u8]) -> Result<(), Stop> {
        match self {
            Target::Standard(file) => {
                file.write_all(bytes).map_err(|error| Stop::writing(STANDARD_OUTPUT, error))
            }
            Target::File(file) => file.write(bytes),
        }
    }

    /// Writes the last bytes of the output.
    pub fn finish(&mut self, bytes: &[u8], tally: &Tally) -> Result<(), Stop> {
        match self {
            Target::Standard(_) => self.write(bytes),
            Target::File(file) => file.finish(bytes, tally),
        }
    }
}

/// Takes the pieces of a document in order.
pub struct Sink {
    target: Target,
    /// Held back until there is an answer, so that a run which fails to start writes nothing.
    prologue: Vec<u8>,
    epilogue: Vec<u8>,
    tally: Tally,
    kept: Kept,
    progress: Option<Progress>,
    /// Whether answers appear on the terminal too.
    shares_terminal: bool,
    mid_line: bool,
    /// Present for CSV, until it finds one.
    pub long_cells: Option<LongCells>,
}

impl Sink {
    /// A sink that goes on after the records of `tally`.
    pub fn new(target: Target, frame: [Vec<u8>; 2], tally: Tally, progress: Option<Progress>) -> Sink {
        let [prologue, epilogue] = frame;
        let prologue = if tally.records == 0 { prologue } else { Vec::new() };
        let shares_terminal = progress.is_some() && target.is_terminal();
        let kept = match &target {
            Target::Standard(_) => Kept::default(),
            Target::File(file) => Kept::from_lines(file.kept()),
        };
        Sink {
            target,
            prologue,
            epilogue,
            tally,
            kept,
            progress,
            shares_terminal,
            mid_line: false,
            long_cells: None,
        }
    }

    pub fn tally(&self) -> &Tally {
        &self.tally
    }

    pub fn stage(&self) -> Option<Stage> {
        self.progress.as_ref().map(Progress::stage)
    }

    pub fn show_progress(&mut self) {
        if let Some(progress) = self.progress.as_mut().filter(|_| !self.mid_line) {
            progress.show(self.tally.records);
        }
    }

    fn hide_progress(&mut self) {
        if let Some(progress) = &mut self.progress {
            progress.hide();
        }
    }

    pub fn write(&mut self, bytes: &[u8]) -> Result<(), Stop> {
        if self.long_cells.take_if(|cells| cells.are_in(bytes)).is_some() {
            self.hide_progress();
            say(format_args!("a cell has over {MAX_CELL} characters, and a spreadsheet would cut it short"));
        }
        if self.shares_terminal && !bytes.is_empty() {
            self.hide_progress();
            self.mid_line = !bytes.ends_with(b"\n");
        }
        self.target.write(&std::mem::take(&mut self.prologue))?;
        self.target.write(bytes)
    }

    /// Writes whole records.
    pub fn commit(&mut self, piece: &mut Piece) -> Result<(), Stop> {
        if let Some(spool) = piece.spool.take() {
            self.copy(spool)?;
        }
        let kept = self.kept.sift(piece);
        self.write(&piece.bytes)?;
        if !piece.messages.is_empty() {
            self.hide_progress();
            piece.messages.iter().for_each(say);
        }
        self.tally.add(&piece.tally);
        match &mut self.target {
            Target::Standard(_) => Ok(()),
            Target::File(file) => file.commit(&self.tally, &kept),
        }
    }

    fn copy(&mut self, mut spool: File) -> Result<(), Stop> {
        let unreadable = |error| Stop::Failed(format!("cannot read a temporary file: {error}"));
        let mut buffer = vec![0; 1 << 20];
        spool.rewind().map_err(unreadable)?;
        loop {
            match spool.read(&mut buffer).map_err(unreadable)? {
                0 => return Ok(()),
                length => self.write(&buffer[..length])?,
            }
        }
    }

    pub fn finish(&mut self) -> Result<Tally, Stop> {
        self.hide_progress();
        self.write(&[])?;
        self.target.finish(&self.epilogue, &self.tally)?;
        Ok(self.tally)
    }
}

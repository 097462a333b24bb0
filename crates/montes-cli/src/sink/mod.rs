//! Where answers and messages go.

mod checkpoint;
mod distinct;
mod file;
mod piece;

use std::fs::File;
use std::io::{Read, Seek};

use montes_output::{LongCells, MAX_CELL};

pub use checkpoint::Identity;
use distinct::Kept;
pub use file::OutputFile;
pub use piece::{Mark, Piece};

use crate::outcome::{Stop, Tally, say};
use crate::progress::{Progress, Stage};

/// Takes the pieces of a document in order.
pub struct Sink {
    target: OutputFile,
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
    pub fn new(target: OutputFile, frame: [Vec<u8>; 2], tally: Tally, progress: Option<Progress>) -> Sink {
        let [prologue, epilogue] = frame;
        let prologue = if tally.records == 0 { prologue } else { Vec::new() };
        let shares_terminal = progress.is_some() && target.is_terminal;
        let kept = Kept::from_lines(target.kept());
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
        self.target.commit(&self.tally, &kept)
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

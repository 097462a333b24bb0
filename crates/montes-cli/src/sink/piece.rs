//! Answers on their way from a worker to the output.

use std::fs::File;
use std::mem::take;
use std::ops::Range;

use crate::outcome::Tally;

/// An answer in a piece, with the field that it is about.
pub struct Mark {
    pub key: String,
    pub bytes: Range<usize>,
    /// What messages call its record, as in `line 7`.
    pub name: String,
    pub is_conditional: bool,
}

/// The output for some consecutive records.
#[derive(Default)]
pub struct Piece {
    /// A temporary file with the bytes that come before `bytes`.
    pub spool: Option<File>,
    pub bytes: Vec<u8>,
    /// For standard error.
    pub messages: Vec<String>,
    pub tally: Tally,
    /// The answers that are dropped if their field has been met before.
    pub marks: Vec<Mark>,
}

impl Piece {
    /// Roughly the memory that it holds. An open file counts for much, so that few are open at once.
    pub fn weight(&self) -> usize {
        256 + self.bytes.len()
            + 256 * (self.messages.len() + self.marks.len())
            + if self.spool.is_some() { 1 << 20 } else { 0 }
    }

    /// Empties it, keeping its buffer.
    pub fn clear(&mut self) {
        self.bytes.clear();
        *self = Piece { bytes: take(&mut self.bytes), ..Piece::default() };
    }

    /// Moves its contents out, keeping its buffer.
    pub fn take(&mut self) -> Piece {
        let mut piece = take(self);
        self.bytes = piece.bytes;
        piece.bytes = self.bytes.drain(..).as_slice().to_vec();
        piece
    }
}

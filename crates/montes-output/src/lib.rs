//! The output formats of the `montes` program. This crate is internal: nothing in it is stable.
//!
//! A command describes its answer once, as the entries of a [`Record`]; a [`Document`] knows how
//! one format spells them. A record's bytes do not depend on the records around it, so threads can
//! write them side by side and an interrupted run can go on after any of them.

mod code;
mod grid;
mod latex;
mod model;
mod notation;
mod record;
mod syntax;
mod text;

use std::sync::Arc;
use std::sync::atomic::AtomicBool;

pub use model::{Key, Value};
pub use record::Record;
pub use text::printable;

use code::Code;
use grid::Grid;
use syntax::Syntax;

/// An output format.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Format {
    /// Laid out for reading.
    Text,
    /// One JSON object a line.
    Json,
    /// One row of comma-separated values for each record, under a header.
    Csv,
    /// A PARI/GP script.
    Gp,
    /// A SageMath script.
    Sage,
    /// A Magma script.
    Magma,
    /// A LaTeX document.
    Latex,
}

/// What is known of the records before the first is written.
#[derive(Debug, Clone, Default)]
pub struct Outline {
    /// Whether there may be more than one record.
    pub batch: bool,
    /// Whether the first record has a label, or `None` if no record can have one.
    pub labelled: Option<bool>,
    /// The names of a family's parameters.
    pub parameters: Vec<String>,
    /// The command's keys in the order it writes them, with a table's columns in place of the table.
    pub keys: Vec<&'static Key>,
    /// Whether a record is short enough to be one row of a table that people read.
    pub brief: bool,
    /// If present, text leaves out the middle of long integers and polynomials, and then sets this.
    pub abridged: Option<Arc<AtomicBool>>,
}

/// A sequence of records in one format.
pub struct Document {
    syntax: Box<dyn Syntax>,
    for_reading: bool,
    tabular: bool,
    parameters: Vec<String>,
}

impl Document {
    /// A document whose records follow `outline`.
    pub fn new(format: Format, outline: Outline) -> Document {
        let tabular = outline.batch && outline.brief;
        let plain = text::Plain { abridged: outline.abridged.clone() };
        let syntax: Box<dyn Syntax> = match format {
            Format::Text if tabular => Box::new(Grid::new(grid::Aligned(plain), &outline)),
            Format::Text => Box::new(text::Blocks { plain, batch: outline.batch }),
            Format::Latex if tabular => Box::new(Grid::new(grid::LongTable, &outline)),
            Format::Latex => Box::new(latex::Paragraphs),
            Format::Csv => Box::new(Grid::new(grid::Csv, &outline)),
            Format::Json => Box::new(Code::<code::Json>::new(outline.batch)),
            Format::Gp => Box::new(Code::<code::Gp>::new(outline.batch)),
            Format::Sage => Box::new(Code::<code::Sage>::new(outline.batch)),
            Format::Magma => Box::new(Code::<code::Magma>::new(outline.batch)),
        };
        let for_reading = matches!(format, Format::Text | Format::Latex);
        Document { syntax, for_reading, tabular, parameters: outline.parameters }
    }

    /// Whether people read this format, rather than programs.
    pub fn is_for_reading(&self) -> bool {
        self.for_reading
    }

    /// What comes before the first record.
    pub fn prologue(&self) -> Vec<u8> {
        let mut out = Vec::new();
        self.syntax.prologue(&mut out);
        out
    }

    /// What comes after the last record.
    pub fn epilogue(&self) -> Vec<u8> {
        let mut out = Vec::new();
        self.syntax.epilogue(&mut out);
        out
    }

    /// Starts a record at the end of `out`. When a long list has filled `out`, its contents go to
    /// `drain` and it is emptied.
    #[inline]
    pub fn record<'a>(&'a self, out: &'a mut Vec<u8>, drain: &'a mut dyn FnMut(&[u8])) -> Record<'a> {
        Record::open(self, out, drain)
    }
}

//! A document: the choice of a format, and its frame.

use crate::code::{self, Code};
use crate::grid::{self, Grid};
use crate::model::Outline;
use crate::syntax::Syntax;
use crate::{latex, text};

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

/// A sequence of records in one format.
pub struct Document {
    pub(crate) syntax: Box<dyn Syntax>,
    pub(crate) for_reading: bool,
    pub(crate) tabular: bool,
    pub(crate) parameters: Vec<String>,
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
            Format::Csv => Box::new(Grid::new(grid::Csv { spreadsheet: outline.spreadsheet }, &outline)),
            Format::Json => Box::new(Code::<code::Json>::new(&outline)),
            Format::Gp => Box::new(Code::<code::Gp>::new(&outline)),
            Format::Sage => Box::new(Code::<code::Sage>::new(&outline)),
            Format::Magma => Box::new(Code::<code::Magma>::new(&outline)),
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
}

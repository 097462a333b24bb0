//! A document: the choice of a format, and its frame.

use crate::code::{self, Code};
use crate::grid::{self, Grid};
use crate::model::Outline;
use crate::syntax::{Syntax, written};
use crate::{latex, text};

/// A value of `--format`. A command that has HTML or SVG writes the whole document itself.
#[derive(Debug, Clone, Copy, PartialEq, Eq, clap::ValueEnum)]
#[allow(missing_docs, reason = "clap would print the comments in the help")]
pub enum Format {
    Text,
    Json,
    Csv,
    Gp,
    Sage,
    Magma,
    Latex,
    Html,
    Svg,
}

/// A sequence of records in one format.
pub struct Document {
    pub(crate) syntax: Box<dyn Syntax>,
    pub(crate) for_reading: bool,
    pub(crate) is_script: bool,
    pub(crate) tabular: bool,
    pub(crate) parameters: Vec<String>,
}

impl Document {
    /// A document whose records follow `outline`.
    pub fn new(format: Format, outline: Outline) -> Document {
        let tabular = outline.is_list() && outline.brief;
        let plain = text::Plain { abridged: outline.abridged.clone() };
        let syntax: Box<dyn Syntax> = match format {
            Format::Text if tabular => Box::new(Grid::new(grid::Aligned(plain), &outline)),
            Format::Text | Format::Html | Format::Svg => {
                Box::new(text::Blocks { plain, batch: outline.is_list() })
            }
            Format::Latex if tabular => Box::new(Grid::new(grid::LongTable, &outline)),
            Format::Latex => Box::new(latex::Paragraphs),
            Format::Csv => Box::new(Grid::new(grid::Csv { spreadsheet: outline.spreadsheet }, &outline)),
            Format::Json => Box::new(Code::<code::Json>::new(&outline)),
            Format::Gp => Box::new(Code::<code::Gp>::new(&outline)),
            Format::Sage => Box::new(Code::<code::Sage>::new(&outline)),
            Format::Magma => Box::new(Code::<code::Magma>::new(&outline)),
        };
        let for_reading = matches!(format, Format::Text | Format::Latex);
        let is_script = matches!(format, Format::Gp | Format::Sage | Format::Magma);
        Document { syntax, for_reading, is_script, tabular, parameters: outline.parameters }
    }

    /// What comes before the first record.
    pub fn prologue(&self) -> Vec<u8> {
        written(|out| self.syntax.prologue(out))
    }

    /// What comes after the last record.
    pub fn epilogue(&self) -> Vec<u8> {
        written(|out| self.syntax.epilogue(out))
    }
}

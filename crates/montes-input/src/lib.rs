//! Streams polynomials from lists, tables, downloads and families. This crate is internal.
//!
//! A [`Reader`] only finds where each record starts and ends. Cutting a record into cells and
//! parsing it are left to whichever thread takes its [`Chunk`].
//!
//! ```
//! use montes_input::{Reader, Settings};
//! let file = "Name;Coeffs\r\nfirst;[5, 0, 1]\r\n".as_bytes();
//! let chunk = Reader::new(file, &Settings::default())?.next_chunk(100)?.unwrap();
//! let record = chunk.get(0);
//! assert_eq!((record.line(), record.label()), (2, Some("first")));
//! assert_eq!(record.parse().unwrap().to_string(), "x^2 + 5");
//! # Ok::<(), montes_input::InputError>(())
//! ```

mod cado;
mod cells;
mod columns;
mod decode;
mod detect;
mod family;
mod json;
mod reader;
mod record;
mod settings;
mod source;
mod vector;

pub use family::{Family, Range};
pub use montes_expr::{CoefficientOrder, ParseError};
pub use reader::Reader;
pub use record::{Chunk, Record, RecordError};
pub use settings::{Encoding, Format, Settings};

/// The most bytes of text in one record.
pub const MAX_RECORD_BYTES: usize = 256 << 20;

/// Why an input cannot be read any further. A fault in one record is a [`RecordError`] instead.
#[derive(Debug, thiserror::Error)]
pub enum InputError {
    /// The system could not read the file.
    #[error(transparent)]
    Io(#[from] std::io::Error),
    /// The polynomial of a family cannot be read.
    #[error(transparent)]
    Parse(#[from] ParseError),
    /// The input is ambiguous or of no known kind. The message names the option that settles it.
    #[error("{0}")]
    Unreadable(String),
}

impl InputError {
    fn at(line: u64, cause: impl std::fmt::Display) -> InputError {
        InputError::Unreadable(format!("line {line}: {cause}"))
    }
}

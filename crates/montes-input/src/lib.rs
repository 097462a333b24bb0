//! Streams polynomials from lists, tables, scripts, downloads and families. This crate is internal.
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

mod brackets;
mod cado;
mod cells;
mod coefficients;
mod columns;
mod decode;
mod detect;
mod error;
mod family;
mod json;
mod label;
mod lines;
mod names;
mod reader;
mod record;
mod script;
mod settings;
mod source;
mod vector;

pub use error::InputError;
pub use family::{Family, Range};
pub use montes_expr::{CoefficientOrder, ParseError};
pub use reader::{Reader, is_bare_list};
pub use record::{Chunk, Record, RecordError};
pub use settings::{Encoding, Format, Settings};
pub use source::MAX_RECORD_BYTES;

//! The output formats of the `montes` program. This crate is internal: nothing in it is stable.
//!
//! A command describes its answer once, as the entries of a [`Record`]; a [`Document`] knows how
//! one format spells them. A record's bytes do not depend on the records around it, so threads can
//! write them side by side and an interrupted run can go on after any of them.

mod code;
mod document;
mod grid;
mod ground;
mod latex;
mod model;
mod notation;
mod record;
mod spreadsheet;
mod syntax;
mod text;

pub use document::{Document, Format};
pub use ground::{Fraction, Ground};
pub use model::{Key, Outline, Over, Value};
pub use record::{Head, Record};
pub use spreadsheet::{LongCells, MAX_CELL};
pub use text::{printable, push_cell};

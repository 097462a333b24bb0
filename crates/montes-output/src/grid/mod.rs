//! The formats with one row for each field.

mod csv;
mod reading;
mod rows;

pub(crate) use csv::Csv;
pub(crate) use reading::{Aligned, LongTable};
pub(crate) use rows::Grid;

//! The formats that programs read.

mod json;
mod language;
mod systems;

pub(crate) use json::Json;
pub(crate) use language::Code;
pub(crate) use systems::{Gp, Magma, Sage};

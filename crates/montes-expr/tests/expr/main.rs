//! Tests of the expression parser.

mod limits;
mod named;
mod properties;
mod spellings;

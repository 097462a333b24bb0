//! Tests of the expression parser.

mod limits;
mod properties;
mod spellings;

//! Tests of the expression parser.

mod spellings;

//! Function fields, tested by theorems alone.

mod formulas;
mod laws;
mod refusals;
mod sample;

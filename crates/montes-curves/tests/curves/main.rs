//! Function fields, tested by theorems alone.

mod classes;
mod codes;
mod differentials;
mod formulas;
mod laws;
mod refusals;
mod sample;
mod towers;

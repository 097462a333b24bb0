//! Tests of the `montes` program, through the real binary.

mod answers;
mod batches;
mod formats;
mod input;
mod manual;
mod resume;
mod support;
mod terminal;
mod usage;

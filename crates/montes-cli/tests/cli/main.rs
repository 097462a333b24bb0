//! Tests of the `montes` program, through the real binary.

mod answers;
mod batches;
mod curves;
mod docs;
mod formats;
mod galois;
mod grounds;
mod input;
mod local;
mod manual;
mod reduction;
mod relative;
mod resume;
mod support;
mod surface;
mod terminal;
mod usage;

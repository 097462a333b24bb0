//! What the command line and Python's tables share. This crate is internal: nothing in it is stable.

pub mod columns;
pub mod ground;
pub mod policy;
pub mod primes;
pub mod table;

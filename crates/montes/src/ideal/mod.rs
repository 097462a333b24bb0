//! Prime ideals.

mod generator;
mod prime;

pub use prime::PrimeIdeal;

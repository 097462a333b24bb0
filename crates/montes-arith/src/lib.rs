//! Integers, polynomials and residue rings for montes: safe types over FLINT.
//!
//! This crate is internal and holds all of the project's `unsafe` code. Only the items that the
//! `montes` crate re-exports are stable.
//!
//! FLINT aborts the process on a bad argument, so every wrapper checks its preconditions first
//! and panics instead. Callers keep users' input away from those panics.

mod caches;
mod classical;
pub mod combination;
pub mod factor;
pub mod fq;
pub mod ideal_lattice;
mod integer;
pub mod json;
pub mod matrix;
mod modular;
pub mod monitor;
mod multimodular;
pub mod numeric;
mod operators;
pub mod parallel;
pub mod platform;
mod poly;
mod primes;
mod quotients;
mod rational;
pub mod sum;
pub mod sync;
mod vectors;
pub mod word;

pub use integer::{Integer, NumberTheory, ParseIntegerError, TryFromIntegerError, dot};
pub use modular::{Modulus, NotAUnit, Stopped, WordPoly};
pub use multimodular::{RootCounter, Subresultants};
pub use operators::{power, try_power};
pub use poly::{IntPoly, RatPoly};
pub use primes::primes_in;
pub use quotients::quotients;
pub use rational::Rational;

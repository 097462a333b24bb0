//! Prime ideals, residues and fractional ideals, from the OM trees.

mod arithmetic;
mod chinese;
mod divisors;
mod fractional;
mod kummer;
mod lattice;
mod presentation;
mod primality;
mod prime;
mod residue;
mod span;
mod support;
mod tabulated;
mod unfactored;

pub(crate) use chinese::{Congruence, solve};
pub use fractional::Ideal;
pub use prime::PrimeIdeal;
pub use residue::ResidueField;

//! Prime ideals, residues and fractional ideals, from the OM trees.

mod arithmetic;
mod chinese;
mod decomposition;
mod divisors;
mod echelon;
mod fractional;
mod kummer;
mod lattice;
mod linear_form;
mod listing;
mod presentation;
mod primality;
mod prime;
mod reduction;
mod residue;
mod small;
mod span;
mod sublattice;
mod support;
mod tables;
mod tabulated;
#[cfg(test)]
mod tests;
mod unfactored;

pub(crate) use chinese::{Congruence, solve};
pub use fractional::Ideal;
pub use prime::PrimeIdeal;
pub use residue::ResidueField;
pub(crate) use tables::PrimeTables;

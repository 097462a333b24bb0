//! Towers of residue rings.
//!
//! Each ring is an extension `below[y]/(ψ)`, but is kept flat, as (Z/p)\[t\] modulo one polynomial,
//! so that a product costs the same however high the tower is. Here p is the characteristic of the ring.

mod change;
mod factoring;
mod flatten;
mod polynomials;
mod ring;

pub use factoring::{Detail, Factor, Splitting};
pub use ring::{Residue, ResidueRing, from_constants, to_constants};

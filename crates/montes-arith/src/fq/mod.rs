//! Polynomials in one and two variables over any finite field.
//!
//! An element of F_q is a constant [`FqPoly`]. Operands of one operation belong to equal fields.

mod binary;
mod bivariate;
mod division;
mod factor;
mod field;
mod kronecker;
mod logarithms;
mod modulus;
mod points;
mod poly;
mod resultant;
mod schoolbook;
mod storage;
mod sweep;
#[cfg(test)]
mod tests;
mod text;
mod vectors;

pub use bivariate::BiPoly;
pub use field::Fq;
pub use modulus::FqModulus;
pub use resultant::{Elimination, NoResultant};
pub use storage::FqPoly;
pub use sweep::FqExtension;
pub use text::Names;

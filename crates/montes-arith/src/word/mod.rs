//! Kernels for numbers and polynomials that fit machine words.

mod frobenius;
mod poly;
mod values;

pub use crate::factor::word::square_divisors;
pub(crate) use crate::vectors::vectorised;
pub use poly::{MAX_DEGREE, SmallPoly, monic_over};
pub use values::values_prove_irreducible;

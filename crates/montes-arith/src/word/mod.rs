//! Kernels for numbers and polynomials that fit machine words.

mod factor;
mod frobenius;
mod lanes;
mod poly;
pub(crate) mod scan;
mod values;
mod vectors;

pub use factor::{PrimePowers, factor, square_divisors};
pub use poly::{MAX_DEGREE, SmallPoly, monic_over};
pub use values::values_prove_irreducible;
pub(crate) use vectors::vectorised;

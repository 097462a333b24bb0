//! Kernels for numbers and polynomials that fit machine words.

mod factor;
pub(crate) mod scan;

pub use factor::{PrimePowers, factor, square_divisors};

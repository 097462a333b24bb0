//! The geometry of numbers: complex roots with error bounds, and the reduction of lattices.
//!
//! An element α of a number field of degree n has one real *coordinate* for each embedding σ, which is
//! Re σ(α) + Im σ(α). The squares of the coordinates add up to T2(α), and those of 1 are all 1. The
//! real embeddings come first, and then each complex one is followed by its conjugate.
//!
//! The *Horner basis* of F = aₙxⁿ + … + a₀ is ω₀ = 1 and ωₖ = aₙθᵏ + aₙ₋₁θᵏ⁻¹ + … + aₙ₋ₖ for 0 < k < n.
//! It spans the equation order. Unlike the powers of θ it is never much larger than the coefficients,
//! since ωₖ is also −(aₙ₋ₖ₋₁/θ + … + a₀/θⁿ⁻ᵏ).

mod balls;
mod blocks;
mod cholesky;
mod clusters;
mod descent;
mod doubles;
mod dual;
mod extended;
mod inverse;
mod kernel;
mod knapsack;
mod lll;
mod matrix;
mod real;
mod residues;
mod roots;

pub use balls::{has_no_root_near, polynomial_with_coordinates};
pub use blocks::bkz_in_doubles;
pub use cholesky::Cholesky;
pub use doubles::{Approximation, horner_basis_in_doubles};
pub(crate) use kernel::lll_roughly;
pub use kernel::{DELTA, Pass, lll_in_doubles};
pub use knapsack::reduce_knapsack;
pub use lll::lll;
pub use matrix::Matrix;
pub(crate) use real::power_of_two;
pub use real::{Binary, Float, Real};
pub use residues::roots_modulo;
pub use roots::{Roots, real_root_count};

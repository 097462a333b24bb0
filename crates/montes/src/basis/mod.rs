//! Triangular bases: at one prime, glued over several, and in Hermite form.
//!
//! Row i of a triangular basis is a monic polynomial of degree i in the root of the monic model,
//! over a denominator dᵢ. An order is a ring, so whenever `dᵢ = dₐ·dᵢ₋ₐ` the product of rows a and
//! i - a serves as row i. Only the remaining *generator* rows, which are usually few, are computed
//! from the OM tree and glued; the others are multiplied out as the basis is read.

mod glue;
mod hermite;
mod local;
mod maxmin;
mod plan;
mod rows;
mod staircase;
mod stream;

pub(crate) use local::LocalBasis;
pub(crate) use maxmin::denominator_exponents;
pub(crate) use staircase::Staircase;
pub use stream::Basis;

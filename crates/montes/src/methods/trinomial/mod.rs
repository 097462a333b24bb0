//! El Fadil's tables for x⁴ + ax + b: integral bases from one paper, prime ideals from the other.

mod bases;
pub(super) mod gluing;
mod ideals;
pub(super) mod local;
mod reports;
#[cfg(test)]
mod tests;

use montes_arith::IntPoly;

use super::derivation::Derivation;
use crate::{Integer, Method, Result};
use local::Trinomial;

pub(crate) use ideals::TabulatedIdeal;
pub use reports::{TrinomialBasis, TrinomialSplitting};

pub(super) const PAPER: &str = "El Fadil, \"Computation of an integral basis of quartic number fields\"";

const PAPER_ON_IDEALS: &str =
    "El Fadil, \"Explicit factorization of prime integers in quartic number fields defined by X^4+aX+b\"";

pub(super) fn derive(model: &IntPoly, p: &Integer) -> Result<Derivation> {
    let f = Trinomial::of_model(Method::Trinomial, model, p)?;
    Ok(bases::lookup(&f)?.into_derivation(&f))
}

/// The prime ideals above `p` of the squarefree monic `model`, in the order of the tables.
pub(crate) fn prime_ideals(model: &IntPoly, p: &Integer) -> Result<Vec<TabulatedIdeal>> {
    Ok(ideals::lookup(&Trinomial::of_model(Method::Trinomial, model, p)?)?.ideals)
}

//! Alaca and Williams' congruences for x⁴ + ax + b: a basis from one integer t.

mod discriminant;
mod global;
mod local;

use montes_arith::IntPoly;

use super::derivation::Derivation;
use super::trinomial::local::Trinomial;
use crate::{Integer, Method, Result};

pub(super) use global::glue;

pub(super) const PAPER: &str = "Alaca and Williams, \"A simple method for finding an integral basis of a quartic field defined by a trinomial x^4+ax+b\"";

pub(super) fn derive(model: &IntPoly, p: &Integer) -> Result<Derivation> {
    let f = Trinomial::of_model(Method::Congruence, model, p)?;
    Ok(local::solve(&f)?.into_derivation(&f))
}

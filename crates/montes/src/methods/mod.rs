//! The named methods, each computed from the formulas of its paper.

use montes_arith::IntPoly;

use crate::basis::LocalBasis;
use crate::{Error, Integer, Method, Result};

/// Refuses a monic model that `method` covers at no prime.
pub(crate) fn check_range(method: Method, _model: &IntPoly) -> Result<()> {
    Err(Error::invalid(format!("the method '{method}' is not available")))
}

/// The p-maximal order of the squarefree monic `model`, by any method but `Auto` and `MaxMin`.
pub(crate) fn local_basis(method: Method, _model: &IntPoly, _p: &Integer) -> Result<LocalBasis> {
    Err(Error::invalid(format!("the method '{method}' is not available")))
}

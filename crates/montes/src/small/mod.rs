//! Shortcuts for fields whose numbers fit machine words. Each may decline.

use montes_arith::IntPoly;

use crate::order::MaximalOrder;
use crate::{NumberField, Result};

/// Whether a primitive polynomial of degree above 1 is quickly proved irreducible.
pub(crate) fn is_irreducible(_primitive: &IntPoly) -> bool {
    false
}

/// The maximal order, if it is quickly found.
pub(crate) fn maximal_order(_field: &NumberField) -> Result<Option<MaximalOrder>> {
    Ok(None)
}

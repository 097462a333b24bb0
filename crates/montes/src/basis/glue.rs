//! Gluing the rows of one degree at coprime moduli.

use montes_arith::{IntPoly, Integer, NumberTheory};

use crate::{Error, Result};

/// The monic numerator of a row that is locally each of several, given the numerator of their `sum`.
///
/// That sum has the right `denominator` d, and a leading coefficient that is a unit modulo d. So
/// one inverse does the work of the Chinese remainder theorem.
pub(super) fn monic(sum: Vec<Integer>, denominator: &Integer) -> Result<IntPoly> {
    let scale = sum.last().and_then(|leading| leading.inverse_mod(denominator));
    let scale = scale.ok_or_else(|| Error::internal("the moduli are not coprime"))?;
    Ok(IntPoly::new(sum.into_iter().map(|c| (c * &scale).modulo(denominator))))
}

/// Adds `cofactor · numerator` to `sum`, which is as long.
pub(super) fn add(sum: &mut [Integer], numerator: &IntPoly, cofactor: &Integer) {
    sum.iter_mut().zip(numerator.coefficients()).for_each(|(total, c)| total.add_mul(c, cofactor));
}

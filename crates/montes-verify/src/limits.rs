//! Bounds on size, so that a short file cannot ask for unbounded memory or for one endless step.

use montes_arith::{IntPoly, Integer};

use crate::error::{Error, Result};
use crate::file::Element;

/// A prime of up to this many bits is proved prime.
pub(crate) const PROOF_BITS: u64 = 1024;
/// No test of primality runs on a number of more bits.
pub(crate) const PRIME_BITS: u64 = 1 << 15;
/// The bits in one row of a matrix, which also bound the discriminant.
const ROW_BITS: u64 = 1 << 21;
/// The bits in a whole matrix.
const MATRIX_BITS: u64 = 1 << 30;

/// Refuses a field whose monic model or basis would be too large to write out.
pub(crate) fn check_field(polynomial: &IntPoly, basis: &[Element]) -> Result<()> {
    let elements = basis.iter().map(|element| element.numerator.max_bits().max(element.denominator.bits()));
    let scaling = if polynomial.is_monic() { 0 } else { polynomial.leading().bits() };
    let scaling = scaling.saturating_mul(polynomial.degree() as u64);
    check_matrix(polynomial.degree(), elements.fold(polynomial.max_bits(), u64::max).saturating_add(scaling))
}

/// Refuses square matrices of order `degree` with entries of `bits` bits, if they are too large.
pub(crate) fn check_matrix(degree: usize, bits: u64) -> Result<()> {
    let row = bits.max(64).saturating_mul(degree as u64);
    if row <= ROW_BITS && row.saturating_mul(degree as u64) <= MATRIX_BITS {
        return Ok(());
    }
    Err(Error::TooLarge { reason: format!("it needs numbers of {bits} bits in degree {degree}") })
}

pub(crate) fn check_prime(prime: &Integer) -> Result<()> {
    match prime.bits() {
        ..=PRIME_BITS => Ok(()),
        bits => {
            Err(Error::TooLarge { reason: format!("a prime has {bits} bits, and the limit is {PRIME_BITS}") })
        }
    }
}

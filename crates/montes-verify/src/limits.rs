//! Bounds on size, so that a short file cannot ask for unbounded memory or for one endless step.

use montes_arith::{IntPoly, Integer};

use crate::error::{Error, Result};
use crate::file::Element;

/// A prime of up to this many bits is proved prime.
pub(crate) const PROOF_BITS: u64 = 1024;
/// No test of primality runs on a number of more bits.
pub(crate) const PRIME_BITS: u64 = 1 << 15;
/// The degree times the bits of a coefficient, which is about half the bits of the discriminant.
const POLYNOMIAL_BITS: u64 = 1 << 21;
/// The bits in a whole matrix.
const MATRIX_BITS: u64 = 1 << 30;

/// Refuses a field whose discriminant, monic model or basis would be too large to write out.
pub(crate) fn check_field(polynomial: &IntPoly, basis: &[Element]) -> Result<()> {
    let (degree, bits) = (polynomial.degree(), polynomial.max_bits());
    if bits.saturating_mul(degree as u64) > POLYNOMIAL_BITS {
        return Err(too_large(degree, bits));
    }
    let elements = basis.iter().map(|element| element.numerator.max_bits().max(element.denominator.bits()));
    let scaling = if polynomial.is_monic() { 0 } else { polynomial.leading().bits() };
    check_matrix(degree, elements.fold(bits, u64::max) + scaling * degree as u64)
}

/// Refuses square matrices of order `degree` with entries of `bits` bits, if they are too large.
pub(crate) fn check_matrix(degree: usize, bits: u64) -> Result<()> {
    let total = bits.max(64).saturating_mul((degree as u64).saturating_pow(2));
    if total <= MATRIX_BITS { Ok(()) } else { Err(too_large(degree, bits)) }
}

fn too_large(degree: usize, bits: u64) -> Error {
    Error::TooLarge { reason: format!("it needs numbers of {bits} bits in degree {degree}") }
}

pub(crate) fn check_prime(prime: &Integer) -> Result<()> {
    match prime.bits() {
        ..=PRIME_BITS => Ok(()),
        bits => {
            Err(Error::TooLarge { reason: format!("a prime has {bits} bits, and the limit is {PRIME_BITS}") })
        }
    }
}

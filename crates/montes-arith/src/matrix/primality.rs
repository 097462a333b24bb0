//! Proofs of primality.

use flint3_sys as flint;

use crate::Integer;

/// Whether `number` is a positive prime, by a proof: the n ± 1 tests, then APR-CL.
///
/// It cannot be interrupted, and takes seconds at 300 digits.
///
/// # Panics
/// Above 8192 binary digits, well before FLINT runs out of parameters for APR-CL and aborts.
pub fn is_proved_prime(number: &Integer) -> bool {
    assert!(number.bits() <= 8192, "too large for a proof of primality");
    // SAFETY: a live integer above 1.
    *number > 1 && unsafe { flint::fmpz_is_prime(number.raw()) == 1 }
}

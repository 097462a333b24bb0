//! High valuations of long integers.

use super::{Integer, NumberTheory};

/// Up to this many binary digits FLINT's method, which works up from the low powers, is quicker.
const SHORT_BITS: u64 = 3000;

/// The exponent of `base > 1` in `number ≠ 0`.
///
/// A division by the power of half the length leaves either a remainder with the same valuation, or
/// an exact quotient. Both are half as long, so all the steps cost about two divisions.
pub(super) fn by_halving(number: &Integer, base: &Integer) -> u64 {
    if number.bits() <= SHORT_BITS.max(4 * base.bits()) {
        return number.remove(base).0;
    }
    let low = number.modulo(&base.pow(62 / base.bits() + 1));
    if !low.is_zero() {
        return low.remove(base).0;
    }
    let half = (number.bits() as f64 / base.log2() / 2.0) as u64;
    match number.div_mod(&base.pow(half)) {
        (quotient, remainder) if remainder.is_zero() => half + by_halving(&quotient, base),
        (_, remainder) => by_halving(&remainder, base),
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn finds_the_exponent_that_was_put_in() {
        for base in [Integer::from(3), Integer::from(6), Integer::from(10).pow(69) + 9] {
            for exponent in [0, 1, 30, 31, 32, 33, 400, 1999, 2000, 2001] {
                for length in [1, 40, 2000] {
                    let unit = base.pow(length) * 5 - 1;
                    assert_eq!(by_halving(&(-unit * base.pow(exponent)), &base), exponent);
                }
            }
        }
    }
}

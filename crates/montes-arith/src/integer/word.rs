//! Inverses of machine words.

/// The inverse of an odd number modulo 2⁶⁴, by Newton's method from five correct bits.
pub(crate) const fn odd_inverse(odd: u64) -> u64 {
    let (mut inverse, mut bits) = (odd.wrapping_mul(3) ^ 2, 5);
    while bits < 64 {
        inverse = inverse.wrapping_mul(2u64.wrapping_sub(odd.wrapping_mul(inverse)));
        bits *= 2;
    }
    inverse
}

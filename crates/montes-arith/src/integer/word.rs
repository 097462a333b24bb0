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

/// The inverse of a residue below the modulus, or else their gcd.
pub(crate) fn inverse_mod(residue: u64, modulus: u64) -> Result<u64, u64> {
    assert!(residue < modulus, "not reduced");
    let mut inverse = 0;
    // SAFETY: the residue is below the modulus.
    let gcd = unsafe { flint::n_gcdinv(&mut inverse, residue, modulus) };
    if gcd == 1 { Ok(inverse) } else { Err(gcd) }
}

//! Roots modulo a prime.

use crate::{IntPoly, Integer, NumberTheory};

/// The distinct roots of `poly` modulo a `prime` that does not divide its leading coefficient, ascending.
pub fn roots_modulo(poly: &IntPoly, prime: u64) -> Vec<u64> {
    assert!(Integer::from(prime).is_probable_prime(), "the modulus is no prime");
    assert!(poly.leading().modulo_word(prime) != 0, "the degree drops");
    let (mut reduced, mut factors) = Default::default();
    // SAFETY: both are initialised before use and freed once. The modulus is prime and the reduction is not zero, or FLINT
    // would abort, and it leaves `num` monic linear factors.
    let mut roots: Vec<u64> = unsafe {
        flint::nmod_poly_init(&mut reduced, prime);
        flint::nmod_poly_factor_init(&mut factors);
        flint::fmpz_poly_get_nmod_poly(&mut reduced, poly.view().raw());
        flint::nmod_poly_roots(&mut factors, &reduced, 0);
        let roots =
            (0..factors.num as usize).map(|i| (prime - *(*factors.p.add(i)).coeffs) % prime).collect();
        flint::nmod_poly_factor_clear(&mut factors);
        flint::nmod_poly_clear(&mut reduced);
        roots
    };
    roots.sort_unstable();
    roots
}

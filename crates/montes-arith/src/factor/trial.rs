//! Trial division of numbers of any size.

use super::scan::LIMIT;
use super::strip::{remove, strip_small_primes};
use super::word;
use crate::primes::Primes;
use crate::{Integer, NumberTheory};

/// The small prime factors of `n ≠ 0` in ascending order with their exponents, and the positive
/// cofactor.
///
/// The cofactor has no prime factor up to 2¹⁶ or up to `at_least`, which is at most 2²². It is 1
/// or above 2⁶⁴: a word is factored completely.
pub fn trial_divide(n: &Integer, at_least: u64) -> (Vec<(u64, u64)>, Integer) {
    assert!(!n.is_zero() && at_least <= 1 << 22, "cannot trial-divide that");
    let (mut found, mut rest) = strip_small_primes(n);
    if at_least > LIMIT && rest.bits() > 64 {
        for prime in Primes::up_to(at_least).filter(|&prime| prime > LIMIT) {
            if rest.modulo_word(prime) == 0 {
                remove(prime, &mut rest, &mut found);
            }
        }
    }
    if let Ok(word) = u64::try_from(&rest) {
        found.extend(word::factor(word).iter().map(|&(prime, exponent)| (prime, exponent.into())));
        rest = Integer::ONE;
    }
    (found, rest)
}

//! Perfect powers among the numbers that trial division leaves.

use super::scan::LIMIT;
use crate::primes::Primes;
use crate::{Integer, NumberTheory};

/// A k-th root is taken only of a number that is a k-th power modulo this many primes.
const WITNESSES: usize = 3;

/// The root r and the largest k with `rᵏ = n`, for an `n > 1` without a prime factor below 2¹⁶.
///
/// A residue rules out nearly every exponent, where GMP's test takes a 2-adic root for each.
pub fn rough_power(n: &Integer) -> (Integer, u64) {
    let (mut root, mut exponent) = (n.clone(), 1);
    for k in Primes::all() {
        if k * u64::from(LIMIT.ilog2()) >= root.bits() {
            break;
        }
        while let Some(smaller) = exact_root(&root, k) {
            (root, exponent) = (smaller, exponent * k);
        }
    }
    (root, exponent)
}

/// The k-th root of `n` > 0, for a prime k, if that is an integer.
pub(super) fn exact_root(n: &Integer, k: u64) -> Option<Integer> {
    may_be_power(n, k).then(|| n.root(k as u32)).filter(|root| root.pow(k) == *n)
}

/// Euler's criterion at the first primes that are 1 modulo 2k.
fn may_be_power(n: &Integer, k: u64) -> bool {
    // SAFETY: the test is defined for every word.
    let primes = (1..).map(|i| 2 * k * i + 1).filter(|&p| unsafe { flint::n_is_prime(p) != 0 });
    // SAFETY: the base is reduced, and the exponent is not negative.
    primes.take(WITNESSES).all(|p| unsafe { flint::n_powmod2(n.modulo_word(p), (p / k) as i64, p) <= 1 })
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn finds_the_exponent_that_was_put_in() {
        for root in
            [Integer::from(65537), Integer::from(65537) * 65539 * 65539, Integer::from(10).pow(69) + 9]
        {
            for exponent in (1..=50).chain([64, 211, 2 * 3 * 5 * 7]) {
                assert_eq!(rough_power(&root.pow(exponent)), (root.clone(), exponent));
            }
        }
    }
}

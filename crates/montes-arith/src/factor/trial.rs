//! Trial division of numbers of any size.

use super::primes::Primes;
use crate::word::scan::{LIMIT, Scan};
use crate::{Integer, NumberTheory, word};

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

/// Divides out the primes below 2¹⁶ in ascending order, and stops early once the rest fits a word.
pub(crate) fn strip_small_primes(n: &Integer) -> (Vec<(u64, u64)>, Integer) {
    let (mut found, mut rest, mut scan) = (Vec::new(), n.abs(), Scan::default());
    if rest.bits() > 64 && rest.modulo_word(2) == 0 {
        remove(2, &mut rest, &mut found);
    }
    while rest.bits() > 64 {
        let bytes = rest.to_signed_bytes_le();
        let digits = bytes.chunks_exact(2).map(|pair| u16::from_le_bytes([pair[0], pair[1]]));
        let digits: Vec<u16> = digits.take(rest.bits().div_ceil(16) as usize).collect();
        let Some(primes) = scan.digits(&digits) else { break };
        primes.for_each(|prime| remove(prime, &mut rest, &mut found));
    }
    (found, rest)
}

fn remove(prime: u64, rest: &mut Integer, found: &mut Vec<(u64, u64)>) {
    let exponent;
    (exponent, *rest) = rest.remove(&prime.into());
    found.push((prime, exponent));
}

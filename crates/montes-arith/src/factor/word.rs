//! The prime factors of a word, and the primes whose squares divide one or two words.

use smallvec::SmallVec;

use super::ecm;
use super::scan::{LIMIT, Scan};
use super::strip::strip_small_primes;
use crate::NumberTheory;

/// Primes in ascending order, with their exponents.
pub type PrimePowers = SmallVec<[(u64, u32); 6]>;

/// The most bits left by trial division that [`square_divisors`] goes on to factor.
const LARGEST_COFACTOR: u64 = 84;

/// The prime factors of `n ≠ 0`.
pub(crate) fn factor(n: u64) -> PrimePowers {
    let mut found = PrimePowers::new();
    let rest = strip::<2>(n, 1, &mut found);
    if rest > 1 {
        let mut primes = SmallVec::new();
        split(rest, LIMIT.pow(2), &mut primes);
        collect(primes, 1, &mut found);
    }
    found
}

/// The primes whose squares divide `n ≠ 0`, with their exponents in `n`.
///
/// It is `None` only if more than 84 bits are left after trial division.
#[inline]
pub fn square_divisors(n: u128) -> Option<PrimePowers> {
    let mut found = PrimePowers::new();
    let Ok(word) = u64::try_from(n) else {
        return double_square_divisors(n);
    };
    let rest = strip::<3>(word, 2, &mut found);
    if rest >= LIMIT.pow(3) {
        let mut parts = SmallVec::new();
        split(rest, LIMIT.pow(3), &mut parts);
        collect_squares(parts, &mut found);
    } else if let Some(prime @ 2..) = exact_square_root(rest) {
        // No prime up to its cube root divides the rest, so it has at most two prime factors.
        found.push((prime, 2));
    }
    Some(found)
}

fn double_square_divisors(n: u128) -> Option<PrimePowers> {
    let (small, rest) = strip_small_primes(&n.into());
    if rest.bits() > LARGEST_COFACTOR {
        return None;
    }
    let mut found: PrimePowers = small.iter().filter(|(_, k)| *k > 1).map(|&(p, k)| (p, k as u32)).collect();
    if let Ok(word) = u64::try_from(&rest) {
        found.extend(square_divisors(word.into())?);
        return Some(found);
    }
    let (mut parts, mut pending) = (Parts::new(), vec![rest]);
    while let Some(part) = pending.pop() {
        if let Ok(word) = u64::try_from(&part) {
            split(word, LIMIT.pow(3), &mut parts);
        } else if part.is_probable_prime() {
            // The square of a prime above one word does not fit two.
        } else if let (root, exponent @ 2..) = part.perfect_power() {
            pending.extend(std::iter::repeat_n(root, exponent as usize));
        } else {
            let divisor = ecm::double_word_divisor(&part);
            pending.extend([part.div_exact(&divisor), divisor]);
        }
    }
    collect_squares(parts, &mut found);
    Some(found)
}

/// Divides out the primes up to the `ROOT`-th root of what is left, or up to the table's end, and
/// records those with an exponent of at least `least`.
#[inline]
fn strip<const ROOT: u32>(n: u64, least: u32, found: &mut PrimePowers) -> u64 {
    assert!(n != 0, "zero has no factors");
    let twos = n.trailing_zeros();
    if twos >= least {
        found.push((2, twos));
    }
    let (mut rest, mut scan) = (n >> twos, Scan::default());
    while let Some(primes) = scan.word::<ROOT>(rest) {
        for prime in primes {
            let mut exponent = 1;
            rest /= prime;
            while rest % prime == 0 {
                (rest, exponent) = (rest / prime, exponent + 1);
            }
            if exponent >= least {
                found.push((prime, exponent));
            }
        }
    }
    rest
}

type Parts = SmallVec<[u64; 6]>;

/// Writes `n`, which has no prime factor in the table unless it is below `small`, as a product of
/// primes and of numbers below `small` that are not squares.
fn split(n: u64, small: u64, parts: &mut Parts) {
    let divisor = if let Some(root) = exact_square_root(n) {
        root
    // SAFETY: the test is defined, and is a proof, for every word.
    } else if n < small || unsafe { flint::n_is_prime(n) != 0 } {
        return parts.push(n);
    } else {
        let root = (n as f64).cbrt().round() as u64;
        if root.checked_pow(3) == Some(n) { root } else { ecm::word_divisor(n) }
    };
    split(divisor, small, parts);
    split(n / divisor, small, parts);
}

/// Records the primes that divide two of these squarefree numbers.
fn collect_squares(parts: Parts, found: &mut PrimePowers) {
    // SAFETY: the gcd is defined for all words.
    let coprime = |a: u64, b: u64| unsafe { flint::n_gcd(a, b) == 1 };
    if (1..parts.len()).any(|i| parts[..i].iter().any(|&other| !coprime(parts[i], other))) {
        let mut primes = Parts::new();
        parts.iter().for_each(|&part| split(part, LIMIT.pow(2), &mut primes));
        collect(primes, 2, found);
    }
}

/// Records the primes that are listed at least `least` times.
fn collect(mut primes: Parts, least: u32, found: &mut PrimePowers) {
    primes.sort_unstable();
    let powers = primes.chunk_by(|a, b| a == b).map(|run| (run[0], run.len() as u32));
    found.extend(powers.filter(|&(_, exponent)| exponent >= least));
}

/// The square root of a perfect square.
#[inline]
fn exact_square_root(n: u64) -> Option<u64> {
    // The floating-point root of a square below 2⁶⁴ is within 2⁻²⁰ of the integer.
    let root = ((n as f64).sqrt() + 0.5) as u64;
    (root.checked_mul(root) == Some(n)).then_some(root)
}

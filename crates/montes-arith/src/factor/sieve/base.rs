//! The multiplier k and the factor base: the odd primes modulo which kn is a square.

use crate::integer::word::odd_inverse;
use crate::primes::Primes;
use crate::{Integer, NumberTheory};

/// The factor base, one array for each quantity so that loops over it vectorise.
pub(super) struct FactorBase {
    /// kn.
    pub(super) number: Integer,
    /// Whether kn ≡ 1 mod 4. Then only odd u are sieved, as 4 divides their u² − kn.
    pub(super) odd_only: bool,
    /// The length of the sieve interval, a multiple of 64.
    pub(super) length: u32,
    pub(super) primes: Vec<u32>,
    /// A square root of kn modulo each prime; 0 for the divisors of k.
    pub(super) roots: Vec<u32>,
    /// 1/p modulo 2³².
    pub(super) inverses: Vec<u32>,
}

impl FactorBase {
    /// A base of `size` primes, or a small prime that divides `n`.
    pub(super) fn new(n: &Integer, size: usize, length: u32) -> Result<FactorBase, u32> {
        let multiplier = multiplier(n);
        let (mut primes, mut roots) = (Vec::with_capacity(size), Vec::with_capacity(size));
        for prime in Primes::all().skip(1) {
            let residue = n.modulo_word(prime);
            if residue == 0 {
                return Err(prime as u32);
            }
            // SAFETY: the residue is reduced modulo a prime. The result is 0 if there is no root.
            let root = unsafe { flint::n_sqrtmod(residue * multiplier % prime, prime) };
            if root != 0 || multiplier.is_multiple_of(prime) {
                primes.push(prime as u32);
                roots.push(root as u32);
            }
            if primes.len() == size {
                break;
            }
        }
        let inverses = primes.iter().map(|&prime| odd_inverse(prime.into()) as u32).collect();
        let number = n * multiplier as i64;
        Ok(FactorBase { odd_only: number.modulo_word(4) == 1, number, length, primes, roots, inverses })
    }
}

/// The k for which small primes contribute most to u² − kn (Knuth and Schroeppel).
fn multiplier(n: &Integer) -> u64 {
    const CANDIDATES: [u32; 30] = [
        1, 3, 5, 7, 11, 13, 15, 17, 19, 21, 23, 29, 31, 33, 35, 37, 39, 41, 43, 47, 51, 53, 55, 57, 59, 61,
        65, 67, 69, 71,
    ];
    let twos = |k: u32| match n.modulo_word(8) as u32 * k % 8 {
        1 => 3.0,
        5 => 1.0,
        _ => 0.5,
    };
    let mut scores = CANDIDATES.map(|k| twos(k) - f64::from(k).log2() / 2.0);
    for prime in Primes::up_to(2 * n.bits()).skip(1) {
        let (residue, prime) = (n.modulo_word(prime) as u32, prime as u32);
        let mut roots = vec![0u8; prime as usize];
        (1..=prime / 2).for_each(|x| roots[(x * x % prime) as usize] = 2);
        roots[0] = 1;
        let weight = f64::from(prime).log2() / f64::from(prime - 1);
        for (score, k) in scores.iter_mut().zip(CANDIDATES) {
            *score += weight * f64::from(roots[(residue * k % prime) as usize]);
        }
    }
    scores.iter().zip(CANDIDATES).max_by(|a, b| a.0.total_cmp(b.0)).map_or(1, |(_, k)| k.into())
}

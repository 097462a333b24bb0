//! Proving a polynomial irreducible from the divisors of its values.
//!
//! If every root is smaller than R and |m| > R, a monic factor g of degree d has
//! (|m| − R)ᵈ < |g(m)| < (|m| + R)ᵈ, and g(m) divides f(m). So a value without a divisor in that
//! window rules out the degree d. Unlike factoring modulo primes, this works for any Galois group.

use smallvec::{SmallVec, smallvec};

use crate::IntPoly;
use crate::factor::word::factor;

/// Above this degree the values that fit a word are too close to the roots.
const MAX_DEGREE: usize = 16;

/// The most values that are factored.
const TRIALS: usize = 16;

/// Values of up to this many bits are factored in about a microsecond.
const EASY_BITS: u32 = 44;

/// Whether the divisors of a few word-size values rule out every proper factor of a monic
/// polynomial. `false` proves nothing.
pub fn values_prove_irreducible(poly: &IntPoly) -> bool {
    poly.is_monic() && (2..=MAX_DEGREE).contains(&poly.degree()) && prove(poly).is_some()
}

fn prove(poly: &IntPoly) -> Option<()> {
    let n = poly.degree() as u32;
    let lower: SmallVec<[i64; MAX_DEGREE]> =
        poly.coefficients()[..n as usize].iter().map(|c| c.small()).collect::<Option<_>>()?;
    let radius = root_bound(&lower).filter(|_| lower[0] != 0)?;
    let first = (4 * u64::from(n) * radius).min(1 << (EASY_BITS / n)).max(3 * radius);
    // Bit d is set while a factor of degree d ≤ n/2 is possible.
    let mut possible = (2u32 << (n / 2)) - 2;
    for (size, sign) in (first..).flat_map(|size| [(size, 1), (size, -1)]).take(TRIALS) {
        // This bounds the value, and every step towards it.
        (size + radius).checked_pow(n)?;
        let value = lower.iter().rev().fold(1, |value, &c| value * sign * i128::from(size) + i128::from(c));
        let divisors = divisors(u64::try_from(value.abs()).ok()?);
        for d in 1..=n / 2 {
            let window = (size - radius).pow(d)..=(size + radius).pow(d);
            if !divisors.iter().any(|divisor| window.contains(divisor)) {
                possible &= !(1 << d);
            }
        }
        if possible == 0 {
            return Some(());
        }
    }
    None
}

/// An R with Rⁿ > Σ |aᵢ|·Rⁱ, which exceeds every root (Cauchy), unless Rⁿ is beyond a word.
fn root_bound(lower: &[i64]) -> Option<u64> {
    let mut radius = 2u64;
    loop {
        let leading = radius.checked_pow(lower.len() as u32)?;
        let term = |sum: u64, c: &i64| sum.saturating_mul(radius).saturating_add(c.unsigned_abs());
        if leading > lower.iter().rev().fold(0, term) {
            return Some(radius);
        }
        radius += 1 + radius / 4;
    }
}

fn divisors(n: u64) -> SmallVec<[u64; 64]> {
    let mut divisors: SmallVec<[u64; 64]> = smallvec![1];
    for (prime, exponent) in factor(n) {
        for i in 0..divisors.len() * exponent as usize {
            divisors.push(divisors[i] * prime);
        }
    }
    divisors
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::factor::Random;

    #[test]
    fn no_product_passes() {
        let mut random = Random::default();
        for round in 0..6000 {
            let bits = [1, 1, 2, 3, 6, 10, 16, 31][round % 8];
            let mut monic = || {
                let degree = 1 + random.word() % if bits < 4 { 8 } else { 2 };
                IntPoly::new((0..degree).map(|_| (random.word() as i64 >> (63 - bits)) | 1).chain([1]))
            };
            let product = &monic() * &monic();
            assert!(!values_prove_irreducible(&product), "{product}");
        }
    }

    #[test]
    fn polynomials_that_split_modulo_every_prime_pass() {
        let sqrt_2_plus_sqrt_3 = vec![1, 0, -10, 0, 1];
        let cyclotomic_24 = vec![1, 0, 0, 0, -1, 0, 0, 0, 1];
        let cyclotomic_21 = vec![1, -1, 0, 1, -1, 0, 1, 0, -1, 1, 0, -1, 1];
        for coefficients in [sqrt_2_plus_sqrt_3, cyclotomic_24, cyclotomic_21] {
            assert!(values_prove_irreducible(&IntPoly::new(coefficients)));
        }
    }
}

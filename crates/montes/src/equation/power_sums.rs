//! Proving a monic polynomial irreducible by the power sums of its p-adic factors.
//!
//! A factor over Z is a product of factors over Z_p, and the power sums of its roots are small integers. If no
//! proper subset of the p-adic factors has small power sums, there is no factor (Abbott, Shoup and Zimmermann,
//! "Factorization in Z\[x\]: the searching phase"). This needs far fewer p-adic digits than finding a factor.

use montes_arith::monitor::checkpoint;
use montes_arith::{IntPoly, Integer, Modulus, NumberTheory, WordPoly};

use crate::error::ensure;
use crate::{Error, Result};

/// The highest degree. Each p-adic factor is lifted by itself, in quadratic time.
const MAX_DEGREE: usize = 256;

/// The most p-adic factors. With r of them, the search takes 2^(r/2) steps.
const MAX_FACTORS: usize = 32;

/// With at most this many p-adic factors, the search costs less than trying another prime.
const FEW_FACTORS: usize = 18;

/// The primes that are tried at most, and how many of those may leave the polynomial squarefree.
const PRIMES: usize = 400;
const GOOD_PRIMES: usize = 4;

/// A chance coincidence spoils about one proof in 2 to this power.
const SPARE_BITS: u64 = 10;

/// Whether the monic `f` of positive degree is proved irreducible. `false` proves nothing.
pub(super) fn prove_irreducible(f: &IntPoly) -> Result<bool> {
    let Some(p) = prime_with_few_factors(f)? else { return Ok(false) };
    let mut factors = Modulus::new(p.into()).factor(f);
    // Of a factor over Z and its cofactor, one is prime to the last p-adic factor.
    factors.pop();

    // The first m power sums s_j are joined in Σ 5^(m − j)·s_j. For f = g(xᵏ), those below the k-th often vanish.
    let n = f.degree();
    let sums = (n.ilog2() as usize + 1).max(2 * f.deflated().1).min(n / 2).max(1);
    let bound_bits = sums as u64 * root_bits(f).max(3) + u64::from((n * sums).ilog2() + 1);
    let margin_bits = factors.len() as u64 + SPARE_BITS + 2;
    let precisions = Precision::doubling(f, p, (bound_bits + margin_bits).div_ceil(p.ilog2().into()));

    // Each joined sum becomes a fraction of the modulus, in units of 2⁻⁶⁴.
    let (modulus, unit) = (precisions[precisions.len() - 1].ring.value(), Integer::from(2).pow(64));
    let mut fractions = Vec::new();
    for (factor, _) in factors {
        checkpoint()?;
        let power_sums = power_sums(&lifted(factor, p, &precisions)?, sums, modulus);
        let joined = power_sums.into_iter().fold(Integer::ZERO, |joined, sum| joined * 5i64 + sum);
        let fraction = (joined.modulo(modulus) * &unit).div_floor(modulus);
        fractions
            .push(u64::try_from(&fraction).map_err(|_| Error::internal("a residue exceeds its modulus"))?);
    }
    // Half of the tolerance is the bound, and the other half covers the rounding of the fractions.
    Ok(!has_small_subset_sum(&fractions, 1 << (65 - margin_bits)))
}

/// A prime modulo which `f` is squarefree and has at most [`MAX_FACTORS`] factors.
fn prime_with_few_factors(f: &IntPoly) -> Result<Option<u64>> {
    if f.degree() > MAX_DEGREE {
        return Ok(None);
    }
    let (mut best, mut fewest, mut good) = (None, MAX_FACTORS + 1, 0);
    for p in (f.degree() as u64..).filter(|&p| Integer::from(p).is_probable_prime()).take(PRIMES) {
        checkpoint()?;
        let Some(degrees) = WordPoly::new(f, p).factor_degrees() else { continue };
        if degrees.len() < fewest {
            (best, fewest) = (Some(p), degrees.len());
        }
        good += 1;
        if fewest <= FEW_FACTORS || good == GOOD_PRIMES {
            break;
        }
    }
    Ok(best)
}

/// A number b with |α| ≤ 2ᵇ for each complex root α of the monic `f`, by Fujiwara's bound 2·max |a_(n−i)|^(1/i).
fn root_bits(f: &IntPoly) -> u64 {
    let lower = f.coefficients().iter().rev().skip(1);
    1 + lower.zip(1u64..).map(|(c, i)| c.bits().div_ceil(i)).max().unwrap_or(0)
}

/// A power of p, and the polynomial modulo that power.
struct Precision {
    ring: Modulus,
    f: IntPoly,
}

impl Precision {
    /// The precisions from p up to `p^digits`, each at most the square of the one before.
    fn doubling(f: &IntPoly, p: u64, digits: u64) -> Vec<Precision> {
        let ring = Modulus::new(Integer::from(p).pow(digits));
        let f = ring.reduce(f);
        let mut precisions =
            if digits > 1 { Precision::doubling(&f, p, digits.div_ceil(2)) } else { Vec::new() };
        precisions.push(Precision { ring, f });
        precisions
    }
}

/// Hensel's lift of a simple monic `factor` modulo p to the last of the `precisions`.
fn lifted(mut factor: IntPoly, p: u64, precisions: &[Precision]) -> Result<IntPoly> {
    let Precision { ring, f } = &precisions[0];
    let cofactor = ring.div_rem(&ring.div_rem(f, &factor).0, &factor).1;
    let inverse = WordPoly::new(&cofactor, p).inverse_mod(&WordPoly::new(&factor, p));
    let mut inverse = inverse.ok_or_else(|| Error::internal("a factor modulo p is repeated"))?.lift();
    for (Precision { ring: lower, .. }, Precision { ring, f }) in precisions.iter().zip(&precisions[1..]) {
        // Newton's step brings the inverse of the cofactor to the lower precision, which the factor has.
        let (cofactor, remainder) = ring.div_rem(f, &factor);
        let near_one = lower.mul_rem(&lower.div_rem(&cofactor, &factor).1, &inverse, &factor);
        inverse = lower.mul_rem(&inverse, &(&IntPoly::constant(2.into()) - &near_one), &factor);
        factor = ring.reduce_owned(ring.mul_rem(&remainder, &inverse, &factor) + &factor);
    }
    let Precision { ring, f } = &precisions[precisions.len() - 1];
    ensure(ring.div_rem(f, &factor).1.is_zero(), "a lifted factor does not divide the polynomial")?;
    Ok(factor)
}

/// The sums s₁, …, s_count of the powers of the roots of the monic `g`, by Newton's identities.
fn power_sums(g: &IntPoly, count: usize, modulus: &Integer) -> Vec<Integer> {
    let lower: Vec<&Integer> = g.coefficients().iter().rev().skip(1).collect();
    let mut sums: Vec<Integer> = Vec::with_capacity(count);
    for j in 1..=count {
        let mut sum = lower.get(j - 1).map_or(Integer::ZERO, |&c| c * -(j as i64));
        lower.iter().zip(sums.iter().rev()).for_each(|(c, earlier)| sum.sub_mul(c, earlier));
        sums.push(sum.modulo(modulus));
    }
    sums
}

/// Whether the sum of one or more of the `terms` is within `tolerance` < 2⁶³ of 0 modulo 2⁶⁴. The sums of one
/// half of the terms are sorted, and searched for each sum of the other half (Horowitz and Sahni).
fn has_small_subset_sum(terms: &[u64], tolerance: u64) -> bool {
    let subset_sums = |half: &[u64]| {
        let mut sums = vec![0u64];
        for &term in half {
            (0..sums.len()).for_each(|i| sums.push(sums[i].wrapping_add(term)));
        }
        sums
    };
    let is_small = |sum: u64| sum.wrapping_add(tolerance) <= 2 * tolerance;
    let (first, second) = terms.split_at(terms.len() / 2);
    let mut sorted = subset_sums(first);
    if sorted[1..].iter().any(|&sum| is_small(sum)) {
        return true;
    }
    sorted.sort_unstable();
    subset_sums(second)[1..].iter().any(|&sum| {
        let least = sum.wrapping_add(tolerance).wrapping_neg();
        let next = sorted.partition_point(|&other| other < least) % sorted.len();
        is_small(sum.wrapping_add(sorted[next]))
    })
}

#[cfg(test)]
mod tests {
    use montes_testkit::{cases, is_irreducible};

    use super::*;

    #[test]
    fn no_product_passes_and_nearly_every_irreducible_polynomial_does() {
        let (mut irreducible, mut proved) = (0, 0);
        for mut rng in cases("power sums", 150) {
            let [g, h] = [4, 14].map(|most| {
                let (degree, bound) = (rng.size(1..=most), rng.pick(&[1, 9, 1_000_000]));
                let scale = Integer::from(rng.pick(&[1, 1, -7, 1_000_003]));
                rng.monic(degree, bound).inflated(rng.pick(&[1, 1, 2, 3])).scale_roots(&scale)
            });
            let product = &g * &h;
            if !product.discriminant().is_zero() {
                assert_eq!(prove_irreducible(&product), Ok(false), "({g})·({h})");
                let (is_irreducible, passes) = (is_irreducible(&h), prove_irreducible(&h).unwrap());
                assert!(is_irreducible || !passes, "{h}");
                (irreducible, proved) = (irreducible + u32::from(is_irreducible), proved + u32::from(passes));
            }
        }
        assert!(10 * proved > 9 * irreducible, "{proved} of {irreducible}");
    }

    #[test]
    fn subset_sums_agree_with_trying_every_subset() {
        let values = [1, 3, 1 << 62, (1 << 63) + 2, (3 << 62) - 3, u64::MAX - 1, u64::MAX - 5, 1 << 40];
        for mut rng in cases("subset sums", 500) {
            let terms: Vec<u64> = (0..rng.size(0..=6)).map(|_| rng.pick(&values)).collect();
            let sum = |set: u32| {
                let chosen = terms.iter().enumerate().filter(|(i, _)| set >> i & 1 == 1);
                chosen.fold(0u64, |sum, (_, &term)| sum.wrapping_add(term))
            };
            let expected = (1..1 << terms.len()).any(|set| (sum(set) as i64).unsigned_abs() <= 1);
            assert_eq!(has_small_subset_sum(&terms, 1), expected, "{terms:?}");
        }
    }
}

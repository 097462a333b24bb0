//! Choosing among polynomials of one field: by T2, then by |disc|, then by the coefficients.

use std::cmp::Ordering;

use montes_arith::monitor::checkpoint;
use montes_arith::numeric::Roots;
use montes_arith::{IntPoly, Integer, NumberTheory, RatPoly};

use crate::{Error, Result};

/// A tie is proved by Liouville's inequality if T2 has at most this many conjugates, as in every degree up to 8.
const MOST_CONJUGATES: f64 = 420.0;

/// Where it has more, two values count as equal if they agree to this many binary digits after the point,
/// and `DIGITS_PER_DIGIT` more for each one before it.
const AGREEMENT: u64 = 1024;
const DIGITS_PER_DIGIT: u64 = 16;

/// The monic polynomial of a generator, which is written in θ. Of ±α, it has the one whose polynomial is first.
pub(super) struct Candidate {
    pub(super) polynomial: IntPoly,
    pub(super) root: RatPoly,
}

impl Candidate {
    pub(super) fn new(polynomial: IntPoly, root: RatPoly) -> Candidate {
        let first_odd = polynomial.coefficients().iter().rev().skip(1).step_by(2).find(|a| !a.is_zero());
        if first_odd.is_none_or(Integer::is_negative) {
            return Candidate { polynomial, root };
        }
        Candidate { polynomial: mirrored(&polynomial), root: -&root }
    }

    pub(super) fn has_up_to_sign(&self, polynomial: &IntPoly) -> bool {
        self.polynomial == *polynomial || self.polynomial == mirrored(polynomial)
    }

    /// The coefficient a₁, which is minus the trace.
    fn second(&self) -> &Integer {
        self.polynomial.coefficient(self.polynomial.degree() - 1)
    }

    /// Whether `other` is the polynomial of ±α + k for an integer k. The two have one discriminant, and
    /// their T2 differ as a₁²/n does, so the first by its coefficients is no worse.
    fn is_translate_of(&self, other: &Candidate) -> bool {
        let n = Integer::from(self.polynomial.degree());
        [other.polynomial.clone(), mirrored(&other.polynomial)].iter().any(|moved| {
            let (shift, remainder) = (self.second() - moved.coefficient(moved.degree() - 1)).div_mod(&n);
            remainder.is_zero() && moved.translate(&shift) == self.polynomial
        })
    }
}

/// The polynomial of −α.
fn mirrored(polynomial: &IntPoly) -> IntPoly {
    polynomial.scale_roots(&Integer::from(-1))
}

/// The order of (|a₁|, a₁, …, |aₙ|, aₙ).
fn by_coefficients(a: &Candidate, b: &Candidate) -> Ordering {
    let key = |a: &Integer| (a.abs(), !a.is_negative());
    a.polynomial.coefficients().iter().rev().map(key).cmp(b.polynomial.coefficients().iter().rev().map(key))
}

/// The first of some candidates, in a field with `real` real embeddings. `are_tied` says that T2 is the same for all.
pub(super) fn choose(mut candidates: Vec<Candidate>, real: usize, are_tied: bool) -> Result<Candidate> {
    candidates.sort_by(by_coefficients);
    let mut rivals: Vec<Candidate> = Vec::with_capacity(candidates.len());
    for candidate in candidates {
        checkpoint()?;
        if !rivals.iter().any(|rival| rival.is_translate_of(&candidate)) {
            rivals.push(candidate);
        }
    }
    if rivals.len() > 1 && !are_tied {
        rivals = of_least_t2(rivals, real)?;
    }
    if rivals.len() > 1 {
        let sizes =
            rivals.iter().map(|rival| Ok(checkpoint().map(|()| rival.polynomial.discriminant().abs())?));
        let sizes = sizes.collect::<Result<Vec<Integer>>>()?;
        rivals = keep_least(rivals, &sizes, 0);
    }
    rivals.into_iter().next().ok_or_else(|| Error::internal("no generator was found"))
}

/// The items whose value is within `margin` of the least, in their order.
fn keep_least<T>(items: Vec<T>, values: &[Integer], margin: i64) -> Vec<T> {
    let ceiling = values.iter().min().map(|least| least + margin);
    items
        .into_iter()
        .zip(values)
        .filter(|(_, value)| Some(*value) <= ceiling.as_ref())
        .map(|(item, _)| item)
        .collect()
}

/// The rivals of least T2.
///
/// A difference of two T2 is an algebraic integer. Its conjugates come from replacing complex conjugation by
/// another involution of the embeddings with r₁ fixed points, and by Cauchy and Schwarz none exceeds the sum of
/// the two T2. So it is 0, or not much smaller than a power of that sum.
fn of_least_t2(rivals: Vec<Candidate>, real: usize) -> Result<Vec<Candidate>> {
    let n = rivals[0].polynomial.degree();
    if real == n {
        let t2 = |rival: &Candidate| rival.second().pow(2) - rival.polynomial.coefficient(n - 2) * 2;
        let values: Vec<Integer> = rivals.iter().map(t2).collect();
        return Ok(keep_least(rivals, &values, 0));
    }
    let pairs = (n - real) / 2;
    let involutions: f64 =
        (0..pairs).map(|i| ((n - 2 * i) * (n - 2 * i - 1)) as f64 / (2 * i + 2) as f64).product();
    let measured = rivals.into_iter().map(|rival| Ok((Roots::new(&rival.polynomial)?, rival)));
    let (mut measured, mut bits) = (measured.collect::<Result<Vec<_>>>()?, 32);
    loop {
        let values =
            measured.iter_mut().map(|(roots, _)| Ok(roots.t2(bits)?)).collect::<Result<Vec<Integer>>>()?;
        // Each value is within 2 units, so those that stay are within 8 of each other.
        measured = keep_least(measured, &values, 4);
        let whole = values.iter().min().map_or(0, Integer::bits).saturating_sub(bits) + 2;
        let enough = match involutions < MOST_CONJUGATES + 0.5 {
            true => (involutions.round() as u64 - 1) * whole + 4,
            false => AGREEMENT + DIGITS_PER_DIGIT * whole,
        };
        if measured.len() == 1 || bits >= enough {
            return Ok(measured.into_iter().map(|(_, rival)| rival).collect());
        }
        bits = (16 * bits).min(enough);
    }
}

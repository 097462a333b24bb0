//! Choosing among polynomials of one field: by T2, then by |disc|, then by the coefficients.
//!
//! Two values of T2 are called different when their error bounds part them. To call them equal takes more. Their
//! difference D is an algebraic integer, and its conjugates come from replacing complex conjugation by another
//! involution of the embeddings with r₁ fixed points. By Cauchy and Schwarz none exceeds the sum B of the two T2. So
//! if there are at most N conjugates, D is 0 or at least B^(1−N) in size: this is Liouville's inequality.

use std::cmp::Ordering;

use montes_arith::monitor::checkpoint;
use montes_arith::numeric::{Roots, real_root_count};
use montes_arith::{IntPoly, Integer, NumberTheory};

use super::lattice::Lattice;
use super::moduli::have_same_moduli;
use crate::{Error, Result};

/// With this many conjugates, as in every degree up to 8, no shorter proof of a tie is looked for.
const FEW_CONJUGATES: u64 = 420;

/// With more than this many, which takes a degree above 10, Liouville's inequality needs too many digits.
const MOST_CONJUGATES: u64 = 5000;

/// Without a proof, two values are assumed equal if they agree to this many binary digits after the point,
/// and `DIGITS_PER_DIGIT` more for each one before it.
const AGREEMENT: u64 = 1024;
const DIGITS_PER_DIGIT: u64 = 16;

/// The monic polynomial of α or of −α for a generator α, whichever comes first by its coefficients.
pub(super) struct Candidate {
    pub(super) polynomial: IntPoly,
    /// Whether the polynomial is that of −α.
    pub(super) is_mirrored: bool,
    /// The vectors of the lattice that are known to have this polynomial, up to sign. The first is α. There are none if α
    /// is the root of the monic model.
    pub(super) vectors: Vec<Vec<i64>>,
}

/// The candidate that comes first by T2, |disc| and coefficients.
pub(super) struct Choice {
    pub(super) best: Candidate,
    /// Whether the T2 of `best` was assumed to equal that of another candidate.
    pub(super) assumes_tie: bool,
}

impl Candidate {
    pub(super) fn new(polynomial: IntPoly) -> Candidate {
        let first_odd = polynomial.coefficients().iter().rev().skip(1).step_by(2).find(|a| !a.is_zero());
        let is_mirrored = first_odd.is_some_and(|a| !a.is_negative());
        let polynomial = if is_mirrored { mirrored(&polynomial) } else { polynomial };
        Candidate { polynomial, is_mirrored, vectors: Vec::new() }
    }

    /// The number of roots of the polynomial among the vectors and their negatives.
    pub(super) fn known_roots(&self) -> usize {
        self.vectors.len() * if mirrored(&self.polynomial) == self.polynomial { 2 } else { 1 }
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

/// The best of the `candidates` by T2, |disc| and coefficients. A difference of their T2 has at most this many
/// `conjugates`, and with `None` all their T2 are known to be equal.
pub(super) fn choose(
    lattice: &mut Lattice<'_>,
    mut candidates: Vec<Candidate>,
    conjugates: Option<u64>,
) -> Result<Choice> {
    candidates.sort_by(by_coefficients);
    let mut rivals: Vec<Candidate> = Vec::with_capacity(candidates.len());
    for candidate in candidates {
        checkpoint()?;
        if !rivals.iter().any(|rival| rival.is_translate_of(&candidate)) {
            rivals.push(candidate);
        }
    }
    let mut assumes_tie = false;
    if let Some(conjugates) = conjugates.filter(|_| rivals.len() > 1) {
        (rivals, assumes_tie) = of_least_t2(lattice, rivals, conjugates)?;
    }
    if rivals.len() > 1 {
        let sizes =
            rivals.iter().map(|rival| Ok(checkpoint().map(|()| rival.polynomial.discriminant().abs())?));
        let sizes = sizes.collect::<Result<Vec<Integer>>>()?;
        rivals = keep_least(rivals, &sizes, 0);
    }
    let best = rivals.into_iter().next().ok_or_else(|| Error::internal("no generator was found"))?;
    Ok(Choice { best, assumes_tie })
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

/// The `rivals` of least T2, and whether their tie is only assumed. A difference of T2 has at most `in_field` conjugates.
fn of_least_t2(
    lattice: &mut Lattice<'_>,
    mut rivals: Vec<Candidate>,
    in_field: u64,
) -> Result<(Vec<Candidate>, bool)> {
    let n = lattice.degree();
    if lattice.real() == n {
        let t2 = |rival: &Candidate| rival.second().pow(2) - rival.polynomial.coefficient(n - 2) * 2;
        let values: Vec<Integer> = rivals.iter().map(t2).collect();
        return Ok((keep_least(rivals, &values, 0), false));
    }
    let mut roots =
        rivals.iter().map(|rival| Ok(Roots::new(&rival.polynomial)?)).collect::<Result<Vec<_>>>()?;
    let (mut bits, mut conjugates) = (32, None);
    loop {
        let values = roots.iter_mut().map(|roots| Ok(roots.t2(bits)?)).collect::<Result<Vec<Integer>>>()?;
        // Each value is within 2 units, so those that stay are within 8 of each other.
        (roots, rivals) = (keep_least(roots, &values, 4), keep_least(rivals, &values, 4));
        if rivals.len() == 1 {
            return Ok((rivals, false));
        }
        // A chain of proofs may have led through a rival that has dropped out.
        if bits == 32 || rivals.len() < values.len() {
            conjugates = conjugates_along_chains(lattice, &rivals, in_field)?;
        }
        let whole = values.iter().min().map_or(0, Integer::bits).saturating_sub(bits) + 2;
        let enough = conjugates.map_or(AGREEMENT + DIGITS_PER_DIGIT * whole, |count| (count - 1) * whole + 4);
        if bits >= enough {
            return Ok((rivals, conjugates.is_none()));
        }
        bits = (16 * bits).min(enough);
    }
}

/// An N such that a chain of rivals leads from the first to each other one, along which every difference of T2 has at
/// most N conjugates. `None` if no such N up to [`MOST_CONJUGATES`] is found.
fn conjugates_along_chains(
    lattice: &mut Lattice<'_>,
    rivals: &[Candidate],
    in_field: u64,
) -> Result<Option<u64>> {
    let (mut reached, mut open, mut most) = (vec![&rivals[0]], Vec::from_iter(&rivals[1..]), 1);
    while let Some(from) = reached.pop() {
        for to in std::mem::take(&mut open) {
            match conjugates_of_difference(lattice, from, to, in_field)? {
                count @ ..=MOST_CONJUGATES => {
                    most = most.max(count);
                    reached.push(to);
                }
                _ => open.push(to),
            }
        }
    }
    Ok(open.is_empty().then_some(most))
}

/// A bound on the number of conjugates of T2(α) − T2(β), which is no worse than the bound `in_field` for any two.
///
/// The difference is Σ σ(α − β)·σ̄(α + β). If either factor lies in a subfield, a conjugate of the sum depends only on
/// what the involution does to the embeddings of that subfield.
fn conjugates_of_difference(
    lattice: &mut Lattice<'_>,
    alpha: &Candidate,
    beta: &Candidate,
    in_field: u64,
) -> Result<u64> {
    let mut least = in_field;
    // An automorphism takes any other root of α's polynomial to the first.
    let pairs = alpha.vectors.iter().take(1).flat_map(|a| beta.vectors.iter().map(move |b| (a, b)));
    for ((a, b), sign) in pairs.flat_map(|pair| [(pair, 1), (pair, -1)]) {
        if least <= FEW_CONJUGATES {
            break;
        }
        let factor: Vec<i64> = a.iter().zip(b).map(|(a, b)| a + sign * b).collect();
        let characteristic = lattice.polynomial(&factor)?;
        let repeated = characteristic.gcd(&characteristic.derivative());
        if repeated.degree() > 0 {
            let minimal = characteristic.div_rem(&repeated).0;
            least = least.min(involutions(minimal.degree(), real_root_count(&minimal)));
        }
    }
    let is_zero = least > FEW_CONJUGATES && have_same_moduli(&alpha.polynomial, &beta.polynomial)?;
    Ok(if is_zero { 1 } else { least })
}

/// A bound on the number of conjugates of a sum or difference of T2, in a field of degree n that has a group of
/// this many `automorphisms`.
///
/// The involutions commute with the group. So each is fixed by what it does to the embeddings of the fixed field,
/// whose signature is not known here, and by the image of one embedding above each of that field's places.
pub(super) fn conjugates_in_field(n: usize, real: usize, automorphisms: usize) -> u64 {
    let degree = n / automorphisms;
    let with_pairs = |pairs: usize| {
        let images = (automorphisms as u64).saturating_pow((degree - pairs) as u32);
        involutions(degree, degree - 2 * pairs).saturating_mul(images)
    };
    (0..=degree / 2).map(with_pairs).fold(1, u64::max).min(involutions(n, real))
}

/// The number n!/(r₁!·r₂!·2^r₂) of involutions of n things that fix r₁ = `real` of them, or `u64::MAX` from 2³² on.
fn involutions(n: usize, real: usize) -> u64 {
    let (n, pairs) = (n as u128, (n - real) as u128 / 2);
    // Choose the 2r₂ things that move, and then pair them in 1·3·5⋯(2r₂ − 1) ways. No step lowers the count.
    let choices = (1..=2 * pairs).map(|k| (n - 2 * pairs + k, k));
    let pairings = (0..pairs).map(|k| (2 * k + 1, 1));
    let count = choices
        .chain(pairings)
        .try_fold(1u32, |count, (times, over)| u32::try_from(u128::from(count) * times / over).ok());
    count.map_or(u64::MAX, u64::from)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn involutions_are_counted() {
        assert_eq!([0, 2, 4, 6, 8].map(|real| involutions(8, real)), [105, 420, 210, 28, 1]);
        assert_eq!((involutions(100, 98), involutions(100, 0)), (4950, u64::MAX));
        // In a Galois field, complex conjugation is one of the n automorphisms.
        assert_eq!([24, 8, 1].map(|order| conjugates_in_field(24, 0, order)), [24, 512, u64::MAX]);
    }
}

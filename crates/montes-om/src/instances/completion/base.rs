//! Polynomials over O_P, and what makes it a [`LocalBase`].

use std::fmt;
use std::ops::{Add, AddAssign, Sub};
use std::sync::Arc;
use std::sync::atomic::{AtomicBool, Ordering};

use montes_arith::{IntPoly, Integer, RatPoly};

use super::ring::{LocalRing, Quotient};
use crate::{Attempt, LocalBase, Place, Polynomial, Precision, Residue, ResidueRing, Zp};

/// From this degree over Q_p on, the engine shares the work on one polynomial between threads.
const LARGE_DEGREE: usize = 400;

/// The integers O_P of a completion, for one tree. They are right only to the digits of their ring.
///
/// If more digits are ever asked for, the base [is exhausted](Completion::is_exhausted), and all that was
/// computed since is void. A [`Localization`](crate::Localization) then starts again with twice as many.
pub struct Completion {
    /// The arithmetic, which many trees may share.
    pub ring: Arc<LocalRing>,
    is_exhausted: AtomicBool,
}

/// A polynomial over O_P.
#[derive(Clone)]
pub struct LocalPoly {
    ring: Arc<LocalRing>,
    /// Ascending numerators, of which the last is not zero.
    pub coefficients: Vec<IntPoly>,
}

impl LocalPoly {
    /// The polynomial with these ascending numerators.
    pub fn new(ring: &Arc<LocalRing>, mut coefficients: Vec<IntPoly>) -> LocalPoly {
        while coefficients.last().is_some_and(IntPoly::is_zero) {
            coefficients.pop();
        }
        LocalPoly { ring: ring.clone(), coefficients }
    }

    fn combine(&mut self, other: &LocalPoly, operation: impl Fn(&mut IntPoly, &IntPoly)) {
        let mut coefficients = std::mem::take(&mut self.coefficients);
        coefficients.resize(coefficients.len().max(other.coefficients.len()), IntPoly::zero());
        coefficients.iter_mut().zip(&other.coefficients).for_each(|(a, b)| operation(a, b));
        *self = LocalPoly::new(&self.ring, coefficients);
    }

    /// One more than the highest degree in y.
    fn width(&self) -> usize {
        self.coefficients.iter().map(|c| c.degree() + 1).max().unwrap_or(1)
    }

    /// Kronecker's substitution x = y^stride.
    fn packed(&self, stride: usize) -> IntPoly {
        let slots = self.coefficients.iter().map(|c| (0..stride).map(|i| c.coefficient(i).clone()));
        IntPoly::new(slots.flatten())
    }

    fn whole_precision(&self) -> Arc<Quotient> {
        self.ring.quotient(self.ring.digits)
    }
}

impl Completion {
    /// A base that is not yet exhausted.
    pub fn new(ring: Arc<LocalRing>) -> Completion {
        Completion { ring, is_exhausted: AtomicBool::new(false) }
    }

    /// The polynomial with these ascending `coefficients`, which have no pole at the ring's `place`.
    pub fn embed(&self, place: &Place<Zp>, coefficients: &[RatPoly]) -> Attempt<LocalPoly> {
        let images = coefficients.iter().map(|c| self.ring.embed(place, c));
        Ok(LocalPoly::new(&self.ring, images.collect::<Attempt<_>>()?))
    }

    /// The constant polynomial `p^digits`, for the prime p below P. [`LocalBase::constant_power`] has powers of π.
    pub fn power_of_p(&self, digits: u64) -> LocalPoly {
        LocalPoly::new(&self.ring, vec![&self.ring.natural(1) * &self.ring.p().pow(digits)])
    }

    /// Whether something was computed to more digits than are right.
    pub fn is_exhausted(&self) -> bool {
        self.is_exhausted.load(Ordering::Relaxed)
    }
}

impl LocalBase for Completion {
    type Poly = LocalPoly;
    type Precision = Digits;

    fn residues(&self) -> &Arc<ResidueRing> {
        &self.ring.residues
    }

    fn precision(&self, digits: u64) -> Digits {
        self.has_digits(digits.max(1));
        Digits(self.ring.quotient(digits.max(1).div_ceil(self.ring.ramification())))
    }

    fn has_digits(&self, digits: u64) -> bool {
        // One p-adic digit is held back, which a quotient by a power of the uniformiser may lose.
        let has_them = digits.div_ceil(self.ring.ramification()) < self.ring.digits;
        if !has_them {
            self.is_exhausted.store(true, Ordering::Relaxed);
        }
        has_them
    }

    // This does not depend on the digits of the ring, so that a longer ring gives the same tree.
    fn word_digits(&self) -> u64 {
        self.ring.ramification() * (16 / self.ring.p().bits())
    }

    fn natural(&self, number: usize) -> LocalPoly {
        LocalPoly::new(&self.ring, vec![self.ring.natural(number)])
    }

    fn valuation(&self, poly: &LocalPoly) -> Option<u64> {
        poly.coefficients.iter().filter_map(|c| self.ring.valuation(c)).min()
    }

    fn shift(&self, poly: &LocalPoly, digits: i64) -> LocalPoly {
        LocalPoly::new(&self.ring, self.ring.shift(&poly.coefficients, digits))
    }

    fn reduce(&self, poly: &LocalPoly) -> Vec<Residue> {
        let residues = poly.coefficients.iter().map(|c| self.ring.residue(c));
        LocalPoly::new(&self.ring, residues.collect()).coefficients
    }

    fn lift(&self, coefficients: &[Residue]) -> LocalPoly {
        LocalPoly::new(&self.ring, coefficients.iter().map(|c| self.ring.lift(c)).collect())
    }
}

/// Arithmetic modulo the least power of p that lies in the power of P that was asked for. The engine reads
/// no digit beyond those.
#[derive(Clone)]
pub struct Digits(Arc<Quotient>);

impl Digits {
    /// Divides in place by a monic polynomial with these `lower` coefficients. The remainder is left in the
    /// low places and the quotient above it. Each coefficient is reduced once.
    fn divide(&self, dividend: &mut [IntPoly], lower: &[IntPoly]) {
        let (degree, length) = (lower.len(), dividend.len());
        for place in (0..length.saturating_sub(1)).rev() {
            let mut products = IntPoly::zero();
            for (j, c) in lower.iter().enumerate().take(place + 1).filter(|(_, c)| !c.is_zero()) {
                if let Some(digit) = dividend.get(place + degree - j).filter(|digit| !digit.is_zero()) {
                    products += &(digit * c);
                }
            }
            if !products.is_zero() {
                let rest = std::mem::take(&mut dividend[place]) - &self.0.rescale(products);
                dividend[place] = self.0.modulus.reduce_owned(rest);
            }
        }
    }

    fn reduced(&self, coefficients: &[IntPoly]) -> Vec<IntPoly> {
        coefficients.iter().map(|c| self.0.modulus.reduce(c)).collect()
    }
}

impl Precision<LocalPoly> for Digits {
    fn reduce(&self, poly: LocalPoly) -> LocalPoly {
        LocalPoly::new(&poly.ring, self.reduced(&poly.coefficients))
    }

    fn mul(&self, a: &LocalPoly, b: &LocalPoly) -> LocalPoly {
        let stride = a.width() + b.width() - 1;
        let short = |poly: &LocalPoly| self.0.modulus.reduce_owned(poly.packed(stride));
        let product = &short(a) * &short(b);
        let unpack = |slot: &[Integer]| self.0.rescale(IntPoly::new(slot.iter().cloned()));
        LocalPoly::new(&a.ring, product.coefficients().chunks(stride).map(unpack).collect())
    }

    fn div_rem(&self, dividend: &LocalPoly, divisor: &LocalPoly) -> (LocalPoly, LocalPoly) {
        let (mut work, degree) = (self.reduced(&dividend.coefficients), divisor.degree());
        self.divide(&mut work, &self.reduced(&divisor.coefficients[..degree]));
        let quotient = work.split_off(degree.min(work.len()));
        (LocalPoly::new(&dividend.ring, quotient), LocalPoly::new(&dividend.ring, work))
    }

    fn expand(&self, poly: &LocalPoly, key: &LocalPoly, count: usize) -> Vec<LocalPoly> {
        let (mut work, lower) =
            (self.reduced(&poly.coefficients), self.reduced(&key.coefficients[..key.degree()]));
        let mut rest = &mut work[..];
        let next = |_| {
            self.divide(rest, &lower);
            let (length, remainder) = (lower.len().min(rest.len()), std::mem::take(&mut rest));
            let (remainder, quotient) = remainder.split_at_mut(length);
            rest = quotient;
            LocalPoly::new(&poly.ring, remainder.iter_mut().map(std::mem::take).collect())
        };
        (0..count).map(next).collect()
    }
}

impl Polynomial for LocalPoly {
    fn degree(&self) -> usize {
        self.coefficients.len().saturating_sub(1)
    }

    fn is_zero(&self) -> bool {
        self.coefficients.is_empty()
    }

    fn times(&self, other: &LocalPoly) -> LocalPoly {
        Digits(self.whole_precision()).mul(self, other)
    }

    fn pow(&self, exponent: u64) -> LocalPoly {
        Digits(self.whole_precision()).pow(self, exponent as usize)
    }

    fn derivative(&self) -> LocalPoly {
        let terms = self.coefficients.iter().enumerate().skip(1);
        LocalPoly::new(&self.ring, terms.map(|(i, c)| c * &Integer::from(i)).collect())
    }

    fn is_large(&self) -> bool {
        self.degree() * self.ring.degree() >= LARGE_DEGREE
    }
}

impl AddAssign<&LocalPoly> for LocalPoly {
    fn add_assign(&mut self, other: &LocalPoly) {
        self.combine(other, |a, b| *a += b);
    }
}

impl Add<&LocalPoly> for LocalPoly {
    type Output = LocalPoly;
    fn add(mut self, other: &LocalPoly) -> LocalPoly {
        self += other;
        self
    }
}

impl Sub<&LocalPoly> for LocalPoly {
    type Output = LocalPoly;
    fn sub(mut self, other: &LocalPoly) -> LocalPoly {
        self.combine(other, |a, b| *a -= b);
        self
    }
}

impl PartialEq for LocalPoly {
    fn eq(&self, other: &LocalPoly) -> bool {
        self.coefficients == other.coefficients
    }
}

impl fmt::Debug for LocalPoly {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.coefficients.fmt(out)
    }
}

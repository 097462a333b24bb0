//! Polynomials over O_P, and what makes it a [`LocalBase`].

use std::fmt;
use std::ops::{Add, AddAssign, Sub};
use std::sync::Arc;
use std::sync::atomic::{AtomicBool, Ordering};

use montes_arith::{IntPoly, Integer};
use montes_om::{LocalBase, Polynomial, Precision, Residue, ResidueRing};

use super::ring::{LocalRing, Quotient};

/// From this degree over Q_p on, the engine shares the work on one polynomial between threads.
const LARGE_DEGREE: usize = 400;

/// O_P for one piece of work.
///
/// The engine takes its base to be exact, and this one is right only to the digits of its ring. So it notes
/// whether more were ever asked for. The work must then be done again over a longer ring.
pub(crate) struct Completion {
    pub(crate) ring: Arc<LocalRing>,
    is_exhausted: AtomicBool,
}

/// A polynomial over O_P.
#[derive(Clone)]
pub(crate) struct LocalPoly {
    ring: Arc<LocalRing>,
    /// Ascending numerators, of which the last is not zero.
    pub(crate) coefficients: Vec<IntPoly>,
}

impl LocalPoly {
    pub(crate) fn new(ring: &Arc<LocalRing>, mut coefficients: Vec<IntPoly>) -> LocalPoly {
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
    pub(crate) fn new(ring: Arc<LocalRing>) -> Completion {
        Completion { ring, is_exhausted: AtomicBool::new(false) }
    }

    /// Whether something was computed to more digits than are right.
    pub(crate) fn is_exhausted(&self) -> bool {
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
        let digits = digits.max(1).div_ceil(self.ring.ramification());
        // A shift loses less than one p-adic digit.
        if digits >= self.ring.digits {
            self.is_exhausted.store(true, Ordering::Relaxed);
        }
        Digits(self.ring.quotient(digits))
    }

    fn word_digits(&self) -> u64 {
        self.ring.ramification() * (24 / self.ring.p().bits()).min(self.ring.digits / 2)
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
pub(crate) struct Digits(Arc<Quotient>);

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

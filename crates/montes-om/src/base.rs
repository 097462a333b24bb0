//! What the engine needs from its ground ring.

use std::fmt::Debug;
use std::ops::{Add, AddAssign, Sub};
use std::sync::Arc;

use crate::residue::{Residue, ResidueRing};

/// A polynomial in x over the ground ring A. Its arithmetic is right to the digits that the base
/// [has](LocalBase::has_digits), which are all of them except over a [`Completion`](crate::Completion).
pub trait Polynomial:
    Clone
    + Debug
    + PartialEq
    + Send
    + Sync
    + 'static
    + for<'a> Add<&'a Self, Output = Self>
    + for<'a> Sub<&'a Self, Output = Self>
    + for<'a> AddAssign<&'a Self>
{
    /// The degree in x, and 0 for zero.
    fn degree(&self) -> usize;

    /// Whether every coefficient is zero.
    fn is_zero(&self) -> bool;

    /// The product.
    fn times(&self, other: &Self) -> Self;

    /// The power, for an exponent of at least 1.
    fn pow(&self, exponent: u64) -> Self;

    /// The derivative in x.
    fn derivative(&self) -> Self;

    /// Whether a division of this polynomial takes long enough to pay for waking other threads.
    fn is_large(&self) -> bool;
}

/// Arithmetic in (A/pᵏ)\[x\], for a fixed number k of *digits*.
///
/// Arguments need not be reduced. Results are, and a leading 1 stays 1. Over an exact base a
/// multiple of pᵏ becomes zero. Over a [`Completion`](crate::Completion) it only stays a multiple of pᵏ, so the engine
/// compares valuations with k, and does not test for zero.
pub trait Precision<P: Polynomial>: Clone + Send + Sync {
    /// The same polynomial modulo pᵏ.
    fn reduce(&self, poly: P) -> P;

    /// The product.
    fn mul(&self, a: &P, b: &P) -> P;

    /// The quotient and the remainder by a monic polynomial.
    fn div_rem(&self, dividend: &P, divisor: &P) -> (P, P);

    /// The first `count` coefficients aᵢ of the φ-adic expansion `poly = Σ aᵢ·φⁱ`, each of degree below
    /// that of the monic `key` φ. Those past the last are zero.
    fn expand(&self, poly: &P, key: &P, count: usize) -> Vec<P>;

    /// The product, reduced modulo a monic polynomial.
    fn mul_rem(&self, a: &P, b: &P, divisor: &P) -> P {
        self.div_rem(&self.mul(a, b), divisor).1
    }

    /// The power, for an exponent of at least 1.
    fn pow(&self, base: &P, exponent: usize) -> P {
        montes_arith::power(&self.reduce(base.clone()), exponent as u64, |a, b| self.mul(a, b))
    }

    /// The product of at least one factor, in a balanced tree.
    fn product(&self, factors: &[P]) -> P {
        match factors.split_at(factors.len() / 2) {
            ([], [only]) => only.clone(),
            (left, right) => self.mul(&self.product(left), &self.product(right)),
        }
    }
}

/// A ring A with a discrete valuation v, a uniformiser p, and a finite residue field A/p.
///
/// The engine also runs where p is a *composite*, as if it were prime: see [`Obstacle`](crate::Obstacle).
/// The characteristic of each residue field must then exceed the degree of the polynomial.
pub trait LocalBase: Sized + Send + Sync + 'static {
    /// A\[x\].
    type Poly: Polynomial;

    /// (A/pᵏ)\[x\].
    type Precision: Precision<Self::Poly>;

    /// The residue field A/p.
    fn residues(&self) -> &Arc<ResidueRing>;

    /// Arithmetic to this many digits, and at least one.
    fn precision(&self, digits: u64) -> Self::Precision;

    /// Whether the arithmetic is right modulo `p^digits`. An inexact base also records a refusal.
    fn has_digits(&self, _digits: u64) -> bool {
        true
    }

    /// `f / gcd(f, poly)` over the field of fractions, or `None` if the two are coprime. A base need not tell
    /// if f is always irreducible, and no [`Place`](crate::Place) is asked about a multiple of f.
    fn cofactor_of_gcd(&self, _f: &Self::Poly, _poly: &Self::Poly) -> Option<Self::Poly> {
        None
    }

    /// How many digits cost no more than one does.
    fn word_digits(&self) -> u64;

    /// The image of a natural number in A, as a constant polynomial.
    fn natural(&self, number: usize) -> Self::Poly;

    /// The least valuation of a coefficient; `None` for zero.
    fn valuation(&self, poly: &Self::Poly) -> Option<u64>;

    /// `poly · p^digits`. For negative `digits` the division must be exact.
    fn shift(&self, poly: &Self::Poly, digits: i64) -> Self::Poly;

    /// The ascending coefficients modulo p, up to the last that is not zero.
    fn reduce(&self, poly: &Self::Poly) -> Vec<Residue>;

    /// A polynomial with these ascending coefficients modulo p. It takes 0 to 0 and 1 to 1.
    fn lift(&self, coefficients: &[Residue]) -> Self::Poly;

    /// The class of `poly` in `ring`, which is (A/p)\[x\] modulo a polynomial of higher degree.
    fn class(&self, poly: Self::Poly, ring: &ResidueRing) -> Residue {
        let mut parts = self.reduce(&poly);
        if ring.depth() == 0 { parts.pop().unwrap_or_default() } else { ring.join(&parts) }
    }

    /// A polynomial of least degree in that class: the inverse of [`LocalBase::class`].
    fn lift_class(&self, class: &Residue, ring: &ResidueRing) -> Self::Poly {
        if ring.depth() == 0 { self.lift(std::slice::from_ref(class)) } else { self.lift(&ring.split(class)) }
    }

    /// The polynomial x.
    fn x(&self) -> Self::Poly {
        self.lift(&[Residue::zero(), Residue::one()])
    }

    /// The constant polynomial `p^digits`.
    fn constant_power(&self, digits: u64) -> Self::Poly {
        self.shift(&self.natural(1), digits as i64)
    }

    /// The valuation k of `poly`, and `poly / p^k`; `None` for zero.
    fn split_content(&self, poly: &Self::Poly) -> Option<(u64, Self::Poly)> {
        let content = self.valuation(poly)?;
        Some((content, self.shift(poly, -(content as i64))))
    }
}

//! Polynomials over Q.

use std::ops::{Add, Mul, Neg, Sub};

use super::IntPoly;
use crate::{Integer, NumberTheory, Rational};

/// A polynomial over Q, as an [`IntPoly`] over a positive integer, in lowest terms.
#[derive(Clone, PartialEq, Eq, Hash)]
pub struct RatPoly {
    numerator: IntPoly,
    denominator: Integer,
}

impl RatPoly {
    /// The polynomial `numerator / denominator`. Panics if the denominator is zero.
    #[inline]
    pub fn new(numerator: IntPoly, denominator: Integer) -> RatPoly {
        assert!(!denominator.is_zero(), "division by zero");
        let content = numerator.content_with(&denominator);
        let common = if denominator.is_negative() { -content } else { content };
        if common.is_one() {
            return RatPoly { numerator, denominator };
        }
        RatPoly { numerator: numerator.div_exact(&common), denominator: denominator.div_exact(&common) }
    }

    /// The polynomial with these ascending coefficients.
    pub fn from_coefficients(coefficients: &[Rational]) -> RatPoly {
        let denominator = coefficients.iter().fold(Integer::ONE, |lcm, c| lcm.lcm(c.denominator()));
        let scaled = coefficients.iter().map(|c| c.numerator() * denominator.div_exact(c.denominator()));
        RatPoly { numerator: IntPoly::new(scaled), denominator }
    }

    /// The numerator.
    #[inline]
    pub fn numerator(&self) -> &IntPoly {
        &self.numerator
    }

    /// The least positive integer that clears the fractions.
    #[inline]
    pub fn denominator(&self) -> &Integer {
        &self.denominator
    }

    /// The product with `denominator`, which must clear the fractions.
    pub fn numerator_over(&self, denominator: &Integer) -> IntPoly {
        &self.numerator * &denominator.div_exact(&self.denominator)
    }

    /// The coefficient of `x^i`.
    pub fn coefficient(&self, i: usize) -> Rational {
        &Rational::from(self.numerator.coefficient(i).clone()) / &Rational::from(self.denominator.clone())
    }
}

impl From<IntPoly> for RatPoly {
    #[inline]
    fn from(numerator: IntPoly) -> RatPoly {
        RatPoly { numerator, denominator: Integer::ONE }
    }
}

impl RatPoly {
    /// The polynomial whose numerator is `combine` of the two numerators, over a common denominator.
    #[inline]
    fn termwise(&self, other: &RatPoly, combine: impl Fn(&Integer, &Integer) -> Integer) -> RatPoly {
        let numerator = |a: &IntPoly, b: &IntPoly| {
            IntPoly::new(
                (0..=a.degree().max(b.degree())).map(|i| combine(a.coefficient(i), b.coefficient(i))),
            )
        };
        if self.denominator == other.denominator {
            return RatPoly::new(numerator(&self.numerator, &other.numerator), self.denominator.clone());
        }
        let common = self.denominator.lcm(&other.denominator);
        RatPoly::new(numerator(&self.numerator_over(&common), &other.numerator_over(&common)), common)
    }
}

impl Add for &RatPoly {
    type Output = RatPoly;
    fn add(self, other: &RatPoly) -> RatPoly {
        self.termwise(other, |a, b| a + b)
    }
}

impl Neg for &RatPoly {
    type Output = RatPoly;
    fn neg(self) -> RatPoly {
        RatPoly { numerator: -&self.numerator, denominator: self.denominator.clone() }
    }
}

impl Sub for &RatPoly {
    type Output = RatPoly;
    fn sub(self, other: &RatPoly) -> RatPoly {
        self.termwise(other, |a, b| a - b)
    }
}

impl Mul for &RatPoly {
    type Output = RatPoly;
    fn mul(self, other: &RatPoly) -> RatPoly {
        RatPoly::new(&self.numerator * &other.numerator, &self.denominator * &other.denominator)
    }
}

//! Polynomials over F_q(t), as a numerator over one denominator.

use montes_arith::fq::{BiPoly, FqPoly};

use crate::{Error, Result};

/// The most coefficients in F_p that a polynomial is multiplied out to.
const MOST_COEFFICIENTS: f64 = (1 << 22) as f64;

/// A polynomial in x over F_q(t), as a quotient in lowest terms with a monic denominator.
#[derive(Clone, PartialEq, Eq, Hash)]
pub(crate) struct Fraction {
    pub(crate) numerator: BiPoly,
    pub(crate) denominator: FqPoly,
}

impl Fraction {
    /// Brings `numerator / denominator` to lowest terms. The denominator is not zero.
    pub(crate) fn new(numerator: BiPoly, denominator: FqPoly) -> Fraction {
        if denominator.is_one() {
            return Fraction { numerator, denominator };
        }
        let common = &numerator.content_with(&denominator) * &denominator.leading();
        Fraction { numerator: numerator.div_exact(&common), denominator: denominator.div_exact(&common) }
    }

    pub(crate) fn constant(value: FqPoly) -> Fraction {
        Fraction { denominator: value.field().one(), numerator: BiPoly::constant(value) }
    }

    /// The highest degree in t.
    pub(crate) fn height(&self) -> usize {
        self.numerator.height().max(self.denominator.degree())
    }

    /// The polynomial at `factor · x`.
    pub(crate) fn scale_variable(&self, factor: &FqPoly) -> Fraction {
        Fraction::new(self.numerator.scale_variable(factor), self.denominator.clone())
    }

    pub(crate) fn negated(&self) -> Fraction {
        Fraction { numerator: -&self.numerator, denominator: self.denominator.clone() }
    }

    pub(crate) fn plus(&self, other: &Fraction) -> Result<Fraction> {
        if self.denominator == other.denominator {
            return Ok(Fraction::new(&self.numerator + &other.numerator, self.denominator.clone()));
        }
        let degree = self.numerator.degree().max(other.numerator.degree());
        self.check_size(degree as f64, (self.height() + other.height()) as f64)?;
        let sum = &self.numerator * &other.denominator + &(&other.numerator * &self.denominator);
        Ok(Fraction::new(sum, &self.denominator * &other.denominator))
    }

    pub(crate) fn times(&self, other: &Fraction) -> Result<Fraction> {
        let degree = self.numerator.degree() + other.numerator.degree();
        self.check_size(degree as f64, (self.height() + other.height()) as f64)?;
        Ok(Fraction::new(&self.numerator * &other.numerator, &self.denominator * &other.denominator))
    }

    /// Refuses a polynomial over the same field with these degrees in x and in t, if it is too large.
    pub(crate) fn check_size(&self, degree: f64, height: f64) -> Result<()> {
        let words = self.denominator.field().degree() as u64
            * self.denominator.field().characteristic().bits().div_ceil(64);
        if (degree + 1.0) * (height + 1.0) * words as f64 > MOST_COEFFICIENTS {
            return Err(Error::too_large("a polynomial would have over 2^22 coefficients"));
        }
        Ok(())
    }
}

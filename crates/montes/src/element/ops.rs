//! The field operations.

use std::ops::Neg;

use montes_arith::monitor::checkpoint;
use montes_arith::{Integer, RatPoly};

use super::Element;
use crate::error::check_size;
use crate::{Error, Result};

impl Element {
    /// The sum.
    ///
    /// # Errors
    /// [`Error::DifferentFields`], as for every function of two elements or ideals.
    pub fn checked_add(&self, other: &Element) -> Result<Element> {
        self.field.check_same(&other.field)?;
        Ok(self.field.wrap(&self.value + &other.value))
    }

    /// The difference.
    pub fn checked_sub(&self, other: &Element) -> Result<Element> {
        self.field.check_same(&other.field)?;
        Ok(self.field.wrap(&self.value - &other.value))
    }

    /// The product.
    ///
    /// # Errors
    /// [`Error::TooLarge`] if it would take over 256 MB.
    pub fn checked_mul(&self, other: &Element) -> Result<Element> {
        self.field.check_same(&other.field)?;
        let (a, b) = (self.value.numerator(), other.value.numerator());
        let length = self.field.degree().min(a.degree() + b.degree() + 1);
        let denominators = self.value.denominator().bits() + other.value.denominator().bits();
        check_size(
            length as f64 * (a.max_bits() + b.max_bits()) as f64 + denominators as f64,
            "the product",
        )?;
        let numerator = a.mul_mod(b, self.field.model().monic());
        Ok(self.field.wrap(RatPoly::new(numerator, self.value.denominator() * other.value.denominator())))
    }

    /// The quotient.
    ///
    /// # Errors
    /// [`Error::NotInvertible`] if `other` is zero or a zero divisor.
    pub fn checked_div(&self, other: &Element) -> Result<Element> {
        self.field.check_same(&other.field)?;
        self.checked_mul(&other.inverse()?)
    }

    /// The inverse.
    ///
    /// ```
    /// let field = montes::NumberField::new("x^2 - 2".parse()?)?;
    /// assert_eq!(field.element(&"x + 1".parse()?)?.inverse()?.to_string(), "x - 1");
    /// assert!(field.rational(0).inverse().is_err());
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    ///
    /// # Errors
    /// [`Error::NotInvertible`] for zero, and in an étale algebra for a zero divisor.
    pub fn inverse(&self) -> Result<Element> {
        if self.value.numerator().degree() > 0 {
            check_size(self.field.degree() as f64 * self.height(), "the inverse")?;
        }
        let inverse = self.value.reciprocal_mod(self.field.model().monic())?;
        Ok(self.field.wrap(inverse.ok_or_else(|| Error::not_invertible(self.is_zero()))?))
    }

    /// The power. Any element to the power 0 is 1.
    ///
    /// # Errors
    /// [`Error::NotInvertible`] for a negative power of zero or a zero divisor, and
    /// [`Error::TooLarge`] if the power would take over 256 MB.
    pub fn pow(&self, exponent: i64) -> Result<Element> {
        let base = if exponent < 0 { &self.inverse()? } else { self };
        let (exponent, n) = (exponent.unsigned_abs(), self.field.degree() as u64);
        // Reduction by the model adds at most `bounded` binary digits. Those beyond double with each squaring.
        let bounded = 2 * n * (self.field.model().monic().max_bits() + u64::from(n.ilog2()) + 2);
        let growing = |factor: &Element| -> u64 {
            let integers = factor.value.numerator().coefficients().iter().chain([factor.value.denominator()]);
            integers.map(|c| Integer::bits(c).saturating_sub(bounded)).sum()
        };
        if exponent == 0 {
            return Ok(self.field.rational(1));
        }
        montes_arith::try_power(base, exponent, |a, b, squarings| {
            checkpoint()?;
            check_size((growing(a) + growing(b)) as f64 * f64::from(squarings).exp2(), "the power")?;
            a.checked_mul(b)
        })
    }

    /// About the most binary digits that the norm of the numerator can have.
    pub(super) fn height(&self) -> f64 {
        let (numerator, model) = (self.value.numerator(), self.field.model().monic());
        model.degree() as f64 * numerator.max_bits() as f64
            + numerator.degree() as f64 * model.max_bits() as f64
    }
}

montes_core::operators!(Element);

impl Neg for &Element {
    type Output = Element;
    fn neg(self) -> Element {
        self.field.wrap(-&self.value)
    }
}

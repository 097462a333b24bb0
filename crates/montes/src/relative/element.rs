//! Elements of an extension.

use std::fmt;
use std::ops::Neg;

use super::extension::Extension;
use super::polynomial::{RelativePolynomial, product};
use crate::{Element, Error, Result};
use montes_core::operators;

/// An element of an [`Extension`] L of K. It prints in x for θ, and y for the root that defines K.
///
/// An operator panics where its `checked_` method gives an error.
///
/// ```
/// use montes::{NumberField, RelativePolynomial};
/// let ground = NumberField::new("y^2 + 1".parse()?)?;
/// let read = |text| RelativePolynomial::parse(&ground, text, "y");
/// let extension = ground.extension(read("x^3 - y - 2")?)?;
/// let element = extension.element(&read("x + y")?)?;
/// assert_eq!((element.norm()?, element.trace()?), (ground.rational(2), ground.element(&"3*y".parse()?)?));
/// assert_eq!(element.pow(-1)?.to_string(), "1/2*x^2 - 1/2*y*x - 1/2");
/// assert_eq!((&element - &extension.generator()).polynomial(), &read("y")?);
/// # Ok::<(), montes::Error>(())
/// ```
#[derive(Clone, PartialEq, Eq, Hash)]
pub struct RelativeElement {
    extension: Extension,
    value: RelativePolynomial,
}

impl Extension {
    /// The value of `polynomial` at θ.
    pub fn element(&self, polynomial: &RelativePolynomial) -> Result<RelativeElement> {
        self.ground().check_same(polynomial.ground())?;
        Ok(self.wrap(polynomial.rem(self.minimal())?))
    }

    /// The root θ of the polynomial.
    pub fn generator(&self) -> RelativeElement {
        self.wrap(match self.minimal().coefficients() {
            [constant, _] => RelativePolynomial::constant(-constant),
            _ => RelativePolynomial::x(self.ground()),
        })
    }

    /// The element that is this polynomial in θ, of degree below that of the extension.
    pub(super) fn wrap(&self, value: RelativePolynomial) -> RelativeElement {
        RelativeElement { extension: self.clone(), value }
    }
}

impl RelativeElement {
    /// The extension.
    pub fn extension(&self) -> &Extension {
        &self.extension
    }

    /// The element as a polynomial in θ, of degree below that of the extension.
    pub fn polynomial(&self) -> &RelativePolynomial {
        &self.value
    }

    /// Whether it is 0.
    pub fn is_zero(&self) -> bool {
        self.value.is_zero()
    }

    /// The sum.
    pub fn checked_add(&self, other: &RelativeElement) -> Result<RelativeElement> {
        self.extension.check_same(&other.extension)?;
        Ok(self.extension.wrap(self.value.clone().add(&other.value)))
    }

    /// The difference.
    pub fn checked_sub(&self, other: &RelativeElement) -> Result<RelativeElement> {
        self.checked_add(&-other)
    }

    /// The product.
    pub fn checked_mul(&self, other: &RelativeElement) -> Result<RelativeElement> {
        self.extension.check_same(&other.extension)?;
        self.extension.element(&self.value.mul(&other.value)?)
    }

    /// The quotient.
    ///
    /// # Errors
    /// [`Error::NotInvertible`] if `other` is zero.
    pub fn checked_div(&self, other: &RelativeElement) -> Result<RelativeElement> {
        self.checked_mul(&other.inverse()?)
    }

    /// The power. Any element to the power 0 is 1.
    ///
    /// # Errors
    /// [`Error::NotInvertible`] for a negative power of zero, and [`Error::TooLarge`] if the power would
    /// take over 256 MB.
    pub fn pow(&self, exponent: i64) -> Result<RelativeElement> {
        let base = if exponent < 0 { &self.inverse()? } else { self };
        let (exponent, ground) = (exponent.unsigned_abs(), self.extension.ground());
        if exponent == 0 {
            return Ok(self.extension.wrap(RelativePolynomial::constant(ground.rational(1))));
        }
        // Beyond what the two polynomials account for, the digits double with each squaring.
        let degree = (self.extension.degree() * ground.degree()) as f64;
        let bounded =
            4.0 * degree * (self.extension.minimal().height() + ground.model().monic().max_bits() as f64);
        let growing = |factor: &RelativeElement| (factor.value.height() - bounded).max(0.0) * degree;
        montes_arith::try_power(base, exponent, |a, b, squarings| {
            crate::error::check_size((growing(a) + growing(b)) * f64::from(squarings).exp2(), "the power")?;
            a.checked_mul(b)
        })
    }

    /// The norm to K.
    pub fn norm(&self) -> Result<Element> {
        self.extension.minimal().resultant(&self.value)
    }

    /// The trace to K.
    pub fn trace(&self) -> Result<Element> {
        let sums = self.extension.minimal().power_sums(self.value.degree() + 1)?;
        let mut terms = self.value.coefficients().iter().zip(&sums);
        terms.try_fold(self.extension.ground().rational(0), |trace, (c, sum)| Ok(&trace + &product(c, sum)?))
    }

    /// The inverse.
    ///
    /// # Errors
    /// [`Error::NotInvertible`] for zero.
    pub fn inverse(&self) -> Result<RelativeElement> {
        if self.value.is_zero() {
            return Err(Error::not_invertible(true));
        }
        // Euclid's algorithm. Each pair is a monic remainder, and its cofactor with respect to this element.
        let constant = |number| RelativePolynomial::constant(self.extension.ground().rational(number));
        let (mut last, mut next) =
            ((self.extension.minimal().clone(), constant(0)), (self.value.clone(), constant(1)));
        while !next.0.is_zero() {
            let scale = next.0.leading().inverse()?;
            let monic = (next.0.scaled(&scale)?, next.1.scaled(&scale)?);
            let [quotient, remainder] = last.0.div_rem(&monic.0)?;
            next = (remainder, last.1.add(&quotient.mul(&monic.1)?.negated()));
            last = monic;
        }
        Ok(self.extension.wrap(last.1))
    }
}

operators!(RelativeElement);

impl Neg for &RelativeElement {
    type Output = RelativeElement;
    fn neg(self) -> RelativeElement {
        self.extension.wrap(self.value.negated())
    }
}

impl fmt::Display for RelativeElement {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Display::fmt(&self.value, out)
    }
}

impl fmt::Debug for RelativeElement {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Display::fmt(&self.value, out)
    }
}

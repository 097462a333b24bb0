//! Elements of a number field.

mod cache;
mod integral;
mod invariants;
pub(crate) mod ops;

use std::fmt;

use montes_arith::monitor::checkpoint;
use montes_arith::{IntPoly, Integer, RatPoly};

pub(crate) use cache::{ArithmeticCache, TABULATED_DEGREE};
pub(crate) use invariants::from_power_sums;

use crate::{Error, NumberField, Polynomial, Rational, Result};

/// An element of a [`NumberField`]. It prints as a polynomial in x, which stands for θ.
///
/// References have the operators `+`, `-`, `*` and `/`. Each panics where its twin, such as
/// [`Element::checked_div`], returns an error.
///
/// ```
/// let field = montes::NumberField::new("x^2 - x - 1".parse()?)?;
/// let (golden, one) = (field.generator(), field.rational(1));
/// assert_eq!(&one / &golden, &golden - &one);
/// assert!(golden.checked_mul(&golden)?.checked_sub(&golden.checked_add(&one)?)?.is_zero());
/// assert_eq!(golden.pow(10)?.to_string(), "55*x + 34");
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, PartialEq, Eq, Hash)]
pub struct Element {
    field: NumberField,
    /// The element as a polynomial in the root of the monic model, of degree below the field's.
    value: RatPoly,
}

impl NumberField {
    /// The value of `polynomial` at θ.
    ///
    /// ```
    /// let field = montes::NumberField::new("2*x^2 - 3".parse()?)?;
    /// assert_eq!(field.element(&"x^3 + 1".parse()?)?.to_string(), "3/2*x + 1");
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    ///
    /// # Errors
    /// [`Error::TooLarge`] if the value would take over 256 MB.
    pub fn element(&self, polynomial: &Polynomial) -> Result<Element> {
        let (numerator, n) = (polynomial.numerator(), self.degree());
        if numerator.len() <= n && self.model().scale().is_one() {
            return Ok(self.wrap(polynomial.rat_poly().clone()));
        }
        let in_model = |chunk: &[Integer]| {
            let (chunk, scale) = (IntPoly::new(chunk.iter().cloned()), self.model().scale());
            let denominator = polynomial.denominator() * scale.pow(chunk.degree() as u64);
            self.wrap(RatPoly::new(chunk.scale_roots(scale), denominator))
        };
        if numerator.len() <= n {
            return Ok(in_model(numerator));
        }
        // A long division would hold a quotient that is far larger than the remainder.
        let mut parts: Vec<Element> = numerator.chunks(n).map(in_model).collect();
        let mut step = self.generator().pow(n as i64)?;
        loop {
            let join = |pair: &[Element]| match pair {
                [low, high] => {
                    checkpoint().map_err(Error::from).and_then(|()| Ok(low + &high.checked_mul(&step)?))
                }
                _ => Ok(pair[0].clone()),
            };
            parts = parts.chunks(2).map(join).collect::<Result<_>>()?;
            if parts.len() == 1 {
                return Ok(parts.swap_remove(0));
            }
            step = step.checked_mul(&step)?;
        }
    }

    /// The root θ of the polynomial.
    pub fn generator(&self) -> Element {
        let root = IntPoly::x().div_rem(self.model().monic()).1;
        self.wrap(RatPoly::new(root, self.model().scale().clone()))
    }

    /// An integer or a fraction, as an element.
    pub fn rational(&self, number: impl Into<Rational>) -> Element {
        let number = number.into();
        self.wrap(RatPoly::new(IntPoly::constant(number.numerator().clone()), number.denominator().clone()))
    }

    /// The element that is this polynomial, of degree below the field's, in the root of the model.
    pub(crate) fn wrap(&self, value: RatPoly) -> Element {
        Element { field: self.clone(), value }
    }

    /// Fails with [`Error::DifferentFields`] unless `other` is this field.
    pub(crate) fn check_same(&self, other: &NumberField) -> Result<()> {
        if self == other { Ok(()) } else { Err(Error::DifferentFields) }
    }
}

impl Element {
    /// The field.
    pub fn field(&self) -> &NumberField {
        &self.field
    }

    /// The element as a polynomial in θ, of degree below the field's.
    pub fn polynomial(&self) -> Polynomial {
        self.field.model().in_theta(self.value.numerator().clone(), self.value.denominator().clone())
    }

    /// Whether this is 0.
    pub fn is_zero(&self) -> bool {
        self.value.numerator().is_zero()
    }

    /// The element as a polynomial in the root of the monic model.
    pub(crate) fn value(&self) -> &RatPoly {
        &self.value
    }

    pub(crate) fn into_value(self) -> RatPoly {
        self.value
    }

    /// The binary digits of the longest integer in this element or in the monic model. For montes' own crates.
    #[doc(hidden)]
    pub fn max_bits(&self) -> u64 {
        let own = self.value.numerator().max_bits().max(self.value.denominator().bits());
        own.max(self.field.model().monic().max_bits())
    }
}

impl fmt::Display for Element {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Display::fmt(&self.polynomial(), out)
    }
}

impl fmt::Debug for Element {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Display::fmt(self, out)
    }
}

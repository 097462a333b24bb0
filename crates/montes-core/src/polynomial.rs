//! Polynomials over Q, as callers give and receive them.

use std::fmt;
use std::str::FromStr;

use montes_arith::{IntPoly, RatPoly};

use crate::{Integer, ParseError, Rational};

/// A polynomial over Q in one variable. It prints in x.
///
/// ```
/// use montes::Polynomial;
/// let f = Polynomial::from_coefficients([27, 72, 0, 0, 1]);
/// assert_eq!(f.to_string(), "x^4 + 72*x + 27");
/// assert_eq!(f.degree(), 4);
///
/// let g: Polynomial = "x/2 - 1/3".parse()?;
/// assert_eq!(g.coefficients()[1].to_string(), "1/2");
/// assert!(g.numerator() == [-2, 3] && *g.denominator() == 6);
/// # Ok::<(), montes::Error>(())
/// ```
#[derive(Clone, PartialEq, Eq, Hash)]
pub struct Polynomial(RatPoly);

impl Polynomial {
    /// The polynomial with these integer or rational coefficients, from the constant term up.
    pub fn from_coefficients<T: Into<Rational>>(coefficients: impl IntoIterator<Item = T>) -> Polynomial {
        let coefficients: Vec<Rational> = coefficients.into_iter().map(Into::into).collect();
        Polynomial(RatPoly::from_coefficients(&coefficients))
    }

    /// The degree; 0 for the zero polynomial.
    #[inline]
    pub fn degree(&self) -> usize {
        self.0.numerator().degree()
    }

    /// The coefficients from the constant term up, without trailing zeros.
    pub fn coefficients(&self) -> Vec<Rational> {
        (0..self.numerator().len()).map(|i| self.0.coefficient(i)).collect()
    }

    /// The coefficients of the polynomial times its denominator, without trailing zeros.
    #[inline]
    pub fn numerator(&self) -> &[Integer] {
        self.0.numerator().coefficients()
    }

    /// The least positive integer that clears the fractions.
    #[inline]
    pub fn denominator(&self) -> &Integer {
        self.0.denominator()
    }
}

/// Reads an expression in one variable, such as `(x^2 + 1)^3 - x/2`.
impl FromStr for Polynomial {
    type Err = ParseError;
    fn from_str(text: &str) -> Result<Polynomial, ParseError> {
        montes_expr::parse_polynomial(text, None).map(Polynomial)
    }
}

// The bridges for montes' own crates. They cannot be named without the internal `montes-arith`.
#[doc(hidden)]
impl From<RatPoly> for Polynomial {
    #[inline]
    fn from(poly: RatPoly) -> Polynomial {
        Polynomial(poly)
    }
}

#[doc(hidden)]
impl From<IntPoly> for Polynomial {
    #[inline]
    fn from(poly: IntPoly) -> Polynomial {
        Polynomial(poly.into())
    }
}

#[doc(hidden)]
impl Polynomial {
    #[inline]
    pub fn rat_poly(&self) -> &RatPoly {
        &self.0
    }
}

impl fmt::Display for Polynomial {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Display::fmt(&self.0, out)
    }
}

impl fmt::Debug for Polynomial {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Display::fmt(&self.0, out)
    }
}

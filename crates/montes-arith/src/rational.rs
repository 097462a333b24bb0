//! Fractions in lowest terms.

use std::cmp::Ordering;
use std::fmt;
use std::ops::{Add, Div, Mul, Neg, Sub};

use crate::{Integer, NumberTheory};

/// A rational number in lowest terms, with a positive denominator.
///
/// References have the operators `+`, `-`, `*` and `/`; the last panics on a zero divisor.
///
/// ```
/// # use montes_arith::Rational;
/// let half = Rational::new(3.into(), (-6).into()).unwrap();
/// assert_eq!((&half * &half).to_string(), "1/4");
/// ```
#[derive(Clone, PartialEq, Eq, Hash)]
pub struct Rational {
    numerator: Integer,
    denominator: Integer,
}

impl Rational {
    /// The fraction `numerator / denominator`, or `None` if the denominator is zero.
    pub fn new(numerator: Integer, denominator: Integer) -> Option<Rational> {
        (!denominator.is_zero()).then(|| Rational::reduced(numerator, denominator))
    }

    fn reduced(numerator: Integer, denominator: Integer) -> Rational {
        assert!(!denominator.is_zero(), "division by zero");
        let gcd = numerator.gcd(&denominator);
        let common = if denominator.is_negative() { -gcd } else { gcd };
        Rational { numerator: numerator.div_exact(&common), denominator: denominator.div_exact(&common) }
    }

    /// The numerator, which carries the sign.
    pub fn numerator(&self) -> &Integer {
        &self.numerator
    }

    /// The denominator, which is positive.
    pub fn denominator(&self) -> &Integer {
        &self.denominator
    }

    /// Whether this is 0.
    pub fn is_zero(&self) -> bool {
        self.numerator.is_zero()
    }
}

impl<T: Into<Integer>> From<T> for Rational {
    fn from(value: T) -> Rational {
        Rational { numerator: value.into(), denominator: Integer::ONE }
    }
}

impl Add for &Rational {
    type Output = Rational;
    fn add(self, other: &Rational) -> Rational {
        let numerator = &self.numerator * &other.denominator + &other.numerator * &self.denominator;
        Rational::reduced(numerator, &self.denominator * &other.denominator)
    }
}

impl Neg for &Rational {
    type Output = Rational;
    fn neg(self) -> Rational {
        Rational { numerator: -&self.numerator, denominator: self.denominator.clone() }
    }
}

impl Sub for &Rational {
    type Output = Rational;
    fn sub(self, other: &Rational) -> Rational {
        self + &-other
    }
}

impl Mul for &Rational {
    type Output = Rational;
    fn mul(self, other: &Rational) -> Rational {
        Rational::reduced(&self.numerator * &other.numerator, &self.denominator * &other.denominator)
    }
}

impl Div for &Rational {
    type Output = Rational;
    fn div(self, other: &Rational) -> Rational {
        Rational::reduced(&self.numerator * &other.denominator, &self.denominator * &other.numerator)
    }
}

impl Ord for Rational {
    fn cmp(&self, other: &Rational) -> Ordering {
        (&self.numerator * &other.denominator).cmp(&(&other.numerator * &self.denominator))
    }
}

impl PartialOrd for Rational {
    fn partial_cmp(&self, other: &Rational) -> Option<Ordering> {
        Some(self.cmp(other))
    }
}

impl fmt::Display for Rational {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        if self.denominator.is_one() {
            return fmt::Display::fmt(&self.numerator, out);
        }
        // `pad` would take a precision for a length, and cut digits off.
        let magnitude = format!("{}/{}", self.numerator.abs(), self.denominator);
        out.pad_integral(!self.numerator.is_negative(), "", &magnitude)
    }
}

impl fmt::Debug for Rational {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Display::fmt(self, out)
    }
}

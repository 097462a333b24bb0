//! The ground field F_q(t), and its polynomials.

use std::fmt;
use std::str::FromStr;
use std::sync::Arc;

use montes_arith::fq::{Fq, FqPoly, Names};

use crate::spelling::{self, Spelled};
use crate::{Error, Integer, Result};

/// A field F_q(t) of rational functions, with the names of its letters.
///
/// It is read from `GF(7)(t)`, `F_7(x)`, `GF(3^2)(t)`, `GF(9, a^2 + 1)(t)` and the like. Without a modulus,
/// F_q has the Conway polynomial in z.
///
/// ```
/// let ground: montes::RationalFunctionField = "F_9(u)".parse()?;
/// assert_eq!(ground.to_string(), "GF(9, z^2 + 2*z + 2)(u)");
/// assert!(*ground.characteristic() == 3 && *ground.order() == 9);
/// assert_eq!((ground.variable(), ground.generator()), ("u", Some("z")));
/// # Ok::<(), montes::Error>(())
/// ```
#[derive(Clone, PartialEq, Eq)]
pub struct RationalFunctionField(Arc<Spelled>);

impl FromStr for RationalFunctionField {
    type Err = Error;

    fn from_str(text: &str) -> Result<RationalFunctionField> {
        spelling::read(text).map(|spelled| RationalFunctionField(Arc::new(spelled)))
    }
}

impl RationalFunctionField {
    /// The characteristic p.
    pub fn characteristic(&self) -> &Integer {
        self.constants().characteristic()
    }

    /// The number q of constants.
    pub fn order(&self) -> &Integer {
        self.constants().order()
    }

    /// The name of t.
    pub fn variable(&self) -> &str {
        &self.0.variable
    }

    /// The name of the generator z of F_q, unless q is a prime.
    pub fn generator(&self) -> Option<&str> {
        self.0.generator.as_deref()
    }

    /// The polynomial of z over F_p, unless q is a prime.
    pub fn modulus(&self) -> Option<crate::Polynomial> {
        self.generator().map(|_| self.constants().modulus().clone().into())
    }

    pub(crate) fn constants(&self) -> &Fq {
        &self.0.constants
    }

    /// The names of t and of z.
    pub(crate) fn letters(&self) -> Vec<&str> {
        [self.variable()].into_iter().chain(self.generator()).collect()
    }

    pub(crate) fn names<'a>(&'a self, root: &'a str) -> Names<'a> {
        Names { z: self.generator().unwrap_or_default(), t: self.variable(), x: root }
    }

    pub(crate) fn wrap(&self, value: FqPoly) -> GroundPolynomial {
        GroundPolynomial { value, ground: self.clone() }
    }
}

impl fmt::Display for RationalFunctionField {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        let mut modulus = Vec::new();
        if let Some(generator) = self.generator() {
            modulus.extend(b", ");
            self.constants().modulus().push_text(generator, &mut modulus);
        }
        write!(out, "GF({}{})({})", self.order(), String::from_utf8_lossy(&modulus), self.variable())
    }
}

impl fmt::Debug for RationalFunctionField {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Display::fmt(self, out)
    }
}

/// A polynomial in F_q\[t\]. It prints with integers in `[0, p)`.
#[derive(Clone, PartialEq, Eq)]
pub struct GroundPolynomial {
    pub(crate) value: FqPoly,
    ground: RationalFunctionField,
}

impl GroundPolynomial {
    /// The degree, and 0 for zero.
    pub fn degree(&self) -> usize {
        self.value.degree()
    }

    /// The ascending coefficients, each by its ascending coordinates in z, which lie in `[0, p)`.
    pub fn coefficients(&self) -> Vec<Vec<Integer>> {
        coordinates(&self.value, self.value.length())
    }
}

/// The coordinates of the first `count` coefficients.
pub(crate) fn coordinates(poly: &FqPoly, count: usize) -> Vec<Vec<Integer>> {
    let padded = |i| {
        let mut coordinates = poly.coordinates(i).into_coefficients();
        coordinates.resize(poly.field().degree(), Integer::ZERO);
        coordinates
    };
    (0..count).map(padded).collect()
}

impl fmt::Display for GroundPolynomial {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        out.pad(&self.value.text(self.ground.names("")))
    }
}

impl fmt::Debug for GroundPolynomial {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Display::fmt(self, out)
    }
}

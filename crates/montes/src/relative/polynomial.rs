//! Polynomials over a number field.

use std::fmt;

use montes_arith::monitor::checkpoint;
use montes_arith::sum::Style;

use crate::{Element, NumberField, Polynomial, Result};

/// A polynomial over a [`NumberField`] K. It prints in x, with y for the root that defines K.
///
/// ```
/// use montes::{NumberField, RelativePolynomial};
/// let ground = NumberField::new("y^2 + 5".parse()?)?;
/// let g = RelativePolynomial::parse(&ground, "(x + a)^2 + 1/a", "a")?;
/// assert_eq!(g.to_string(), "x^2 + 2*y*x - 1/5*y - 5");
/// assert_eq!(RelativePolynomial::new(&ground, g.coefficients().to_vec())?, g);
/// assert!(g.degree() == 2 && *g.ground() == ground);
/// # Ok::<(), montes::Error>(())
/// ```
#[derive(Clone, PartialEq, Eq, Hash)]
pub struct RelativePolynomial {
    ground: NumberField,
    coefficients: Vec<Element>,
}

impl RelativePolynomial {
    /// The polynomial with these coefficients, from the constant term up.
    pub fn new(ground: &NumberField, coefficients: Vec<Element>) -> Result<RelativePolynomial> {
        coefficients.iter().try_for_each(|c| ground.check_same(c.field()))?;
        Ok(RelativePolynomial::over(ground, coefficients))
    }

    /// The field K.
    pub fn ground(&self) -> &NumberField {
        &self.ground
    }

    /// The coefficients from the constant term up, without trailing zeros.
    pub fn coefficients(&self) -> &[Element] {
        &self.coefficients
    }

    /// The degree; 0 for the zero polynomial.
    pub fn degree(&self) -> usize {
        self.coefficients.len().saturating_sub(1)
    }

    /// The text in `variable`, with `letter` for the root that defines K.
    #[doc(hidden)]
    pub fn formula(&self, variable: &str, letter: &str) -> String {
        let text = |c: &Element| {
            let mut text = Vec::new();
            c.polynomial().rat_poly().push_text(letter, &mut text);
            String::from_utf8_lossy(&text).into_owned()
        };
        Style::INFIX.sum(self.coefficients.iter().map(text).enumerate().rev(), variable)
    }

    pub(super) fn over(ground: &NumberField, mut coefficients: Vec<Element>) -> RelativePolynomial {
        while coefficients.last().is_some_and(Element::is_zero) {
            coefficients.pop();
        }
        RelativePolynomial { ground: ground.clone(), coefficients }
    }

    pub(super) fn constant(value: Element) -> RelativePolynomial {
        RelativePolynomial::over(&value.field().clone(), vec![value])
    }

    /// `slope·x + constant`.
    pub(super) fn linear(slope: Element, constant: Element) -> RelativePolynomial {
        RelativePolynomial::over(&slope.field().clone(), vec![constant, slope])
    }

    pub(super) fn x(ground: &NumberField) -> RelativePolynomial {
        RelativePolynomial::linear(ground.rational(1), ground.rational(0))
    }

    pub(super) fn is_zero(&self) -> bool {
        self.coefficients.is_empty()
    }

    pub(super) fn leading(&self) -> Element {
        self.coefficients.last().cloned().unwrap_or_else(|| self.ground.rational(0))
    }

    /// The most binary digits in a coefficient.
    pub(super) fn height(&self) -> f64 {
        let values = self.coefficients.iter().map(Element::value);
        values.map(|c| c.numerator().max_bits() + c.denominator().bits()).max().unwrap_or(0) as f64
    }

    pub(super) fn add(mut self, other: &RelativePolynomial) -> RelativePolynomial {
        for (i, term) in other.coefficients.iter().enumerate() {
            match self.coefficients.get_mut(i) {
                Some(_) if term.is_zero() => {}
                Some(own) => *own = if own.is_zero() { term.clone() } else { &*own + term },
                None => self.coefficients.push(term.clone()),
            }
        }
        RelativePolynomial::over(&self.ground, self.coefficients)
    }

    pub(super) fn negated(&self) -> RelativePolynomial {
        RelativePolynomial::over(&self.ground, self.coefficients.iter().map(|c| -c).collect())
    }

    pub(super) fn scaled(&self, factor: &Element) -> Result<RelativePolynomial> {
        checkpoint()?;
        let products = self.coefficients.iter().map(|c| product(c, factor));
        Ok(RelativePolynomial::over(&self.ground, products.collect::<Result<_>>()?))
    }

    pub(super) fn divided(&self, divisor: &Element) -> Result<RelativePolynomial> {
        if is_one(divisor) { Ok(self.clone()) } else { self.scaled(&divisor.inverse()?) }
    }

    /// The monic multiple of a polynomial other than zero.
    pub(super) fn monic(&self) -> Result<RelativePolynomial> {
        self.divided(&self.leading())
    }

    pub(super) fn mul(&self, other: &RelativePolynomial) -> Result<RelativePolynomial> {
        if let [factor] = &self.coefficients[..] {
            return other.scaled(factor);
        }
        let mut sums = vec![self.ground.rational(0); self.degree() + other.degree() + 1];
        for (i, a) in self.coefficients.iter().enumerate() {
            add_multiple(&mut sums[i..], &other.coefficients, a)?;
        }
        Ok(RelativePolynomial::over(&self.ground, sums))
    }

    /// The quotient and the remainder by a monic polynomial.
    pub(super) fn div_rem(&self, divisor: &RelativePolynomial) -> Result<[RelativePolynomial; 2]> {
        let (mut work, degree) = (self.coefficients.clone(), divisor.degree());
        for top in (degree..work.len()).rev() {
            let digit = -&work[top];
            add_multiple(&mut work[top - degree..top], &divisor.coefficients, &digit)?;
        }
        let quotient = work.split_off(degree.min(work.len()));
        Ok([quotient, work].map(|coefficients| RelativePolynomial::over(&self.ground, coefficients)))
    }

    pub(super) fn rem(&self, divisor: &RelativePolynomial) -> Result<RelativePolynomial> {
        self.div_rem(divisor).map(|[_, remainder]| remainder)
    }

    pub(super) fn derivative(&self) -> RelativePolynomial {
        let terms = self.coefficients.iter().enumerate().skip(1);
        RelativePolynomial::over(&self.ground, terms.map(|(i, c)| c * &self.ground.rational(i)).collect())
    }

    /// `self(inner)`, modulo a monic `modulus` if there is one.
    pub(super) fn compose(
        &self,
        inner: &RelativePolynomial,
        modulus: Option<&RelativePolynomial>,
    ) -> Result<RelativePolynomial> {
        let mut sum = RelativePolynomial::over(&self.ground, Vec::new());
        for c in self.coefficients.iter().rev() {
            sum = inner.mul(&sum)?.add(&RelativePolynomial::constant(c.clone()));
            if let Some(modulus) = modulus {
                sum = sum.rem(modulus)?;
            }
        }
        Ok(sum)
    }

    /// A polynomial over Q, as one over `ground`.
    pub(super) fn rational(ground: &NumberField, polynomial: &Polynomial) -> RelativePolynomial {
        let coefficients = polynomial.coefficients().into_iter().map(|c| ground.rational(c));
        RelativePolynomial::over(ground, coefficients.collect())
    }

    /// The sums of the powers 0 to `count - 1` of the roots of a monic polynomial, by Newton's identities.
    pub(super) fn power_sums(&self, count: usize) -> Result<Vec<Element>> {
        let (n, mut sums) = (self.degree(), Vec::with_capacity(count));
        sums.push(self.ground.rational(n));
        for k in 1..count {
            checkpoint()?;
            let (mut sum, own) = (self.ground.rational(0), self.ground.rational(k));
            for j in (1..=k.min(n)).filter(|j| !self.coefficients[n - j].is_zero()) {
                sum = &sum - &product(&self.coefficients[n - j], if j == k { &own } else { &sums[k - j] })?;
            }
            sums.push(sum);
        }
        Ok(sums)
    }
}

pub(super) fn is_one(element: &Element) -> bool {
    element.value().numerator().is_one() && element.value().denominator().is_one()
}

/// The product, at no cost where a factor is 0 or 1.
pub(super) fn product(a: &Element, b: &Element) -> Result<Element> {
    match () {
        () if a.is_zero() || is_one(b) => Ok(a.clone()),
        () if b.is_zero() || is_one(a) => Ok(b.clone()),
        () => a.checked_mul(b),
    }
}

/// Adds `factor` times each of `terms` to its place in `sums`, as far as both go.
pub(super) fn add_multiple(sums: &mut [Element], terms: &[Element], factor: &Element) -> Result<()> {
    if factor.is_zero() {
        return Ok(());
    }
    checkpoint()?;
    for (sum, term) in sums.iter_mut().zip(terms).filter(|(_, term)| !term.is_zero()) {
        let term = product(term, factor)?;
        *sum = if sum.is_zero() { term } else { &*sum + &term };
    }
    Ok(())
}

impl fmt::Display for RelativePolynomial {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        out.pad(&self.formula("x", "y"))
    }
}

impl fmt::Debug for RelativePolynomial {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Display::fmt(self, out)
    }
}

//! Reading a polynomial over a number field.

use montes_arith::monitor::checkpoint;
use montes_expr::{Formula, MAX_DEGREE, Ring, parse_named};

use super::polynomial::{RelativePolynomial, is_one};
use crate::error::{abridged, check_size};
use crate::{Error, NumberField, Rational, Result};

type Outcome = std::result::Result<RelativePolynomial, String>;

impl RelativePolynomial {
    /// Reads an expression in which `letter` is the root that defines `ground`, and any one other name is
    /// the variable. It may divide by elements of `ground`, and have GP's `Mod(a, m)` with the polynomial m of
    /// `ground`.
    ///
    /// # Errors
    /// [`Error::Parse`], also for a third name, a degree above 10,000 or a value of over 256 MB.
    pub fn parse(ground: &NumberField, text: &str, letter: &str) -> Result<RelativePolynomial> {
        Ok(RelativePolynomial::read(ground, &Formula::new(text, None), letter)?.0)
    }

    /// The same for montes' own crates, with the name of the variable if the formula has one.
    #[doc(hidden)]
    pub fn read(
        ground: &NumberField,
        formula: &Formula<'_>,
        letter: &str,
    ) -> Result<(RelativePolynomial, Option<String>)> {
        let read = formula.evaluate(&[letter], &mut Polynomials(ground, letter));
        checkpoint()?;
        Ok(read?)
    }
}

/// The polynomials over a field, with the name of its root.
struct Polynomials<'a>(&'a NumberField, &'a str);

impl Polynomials<'_> {
    /// Does the `work`, unless its result would have too high a `degree` or `height`.
    fn bounded(
        &self,
        degree: f64,
        height: f64,
        work: impl FnOnce() -> Result<RelativePolynomial>,
    ) -> Outcome {
        if degree > MAX_DEGREE as f64 {
            return Err(format!("the degree is over the limit of {MAX_DEGREE}"));
        }
        let bits = (degree + 1.0) * self.0.degree() as f64 * height;
        check_size(bits, "the polynomial").and_then(|()| work()).map_err(|error: Error| error.to_string())
    }
}

impl Ring for Polynomials<'_> {
    type Element = RelativePolynomial;

    fn number(&mut self, value: Rational) -> Outcome {
        Ok(RelativePolynomial::constant(self.0.rational(value)))
    }

    fn root(&mut self) -> RelativePolynomial {
        RelativePolynomial::x(self.0)
    }

    fn letter(&mut self, _: usize) -> RelativePolynomial {
        RelativePolynomial::constant(self.0.generator())
    }

    fn check_modulus(&mut self, text: &str) -> std::result::Result<(), String> {
        let (own, letter) = (self.0.polynomial().rat_poly(), self.1);
        let is_own = parse_named(text, None).is_ok_and(|modulus| {
            modulus.variable.as_deref() == Some(letter)
                && modulus.polynomial.numerator().primitive_part() == own.numerator().primitive_part()
        });
        if is_own {
            return Ok(());
        }
        let own = RelativePolynomial::rational(self.0, self.0.polynomial()).formula(letter, letter);
        Err(format!("the modulus is not {}, the polynomial of the ground field", abridged(&own)))
    }

    fn negate(&mut self, value: RelativePolynomial) -> RelativePolynomial {
        value.negated()
    }

    fn add(&mut self, left: RelativePolynomial, right: RelativePolynomial) -> Outcome {
        Ok(left.add(&right))
    }

    fn multiply(&mut self, left: RelativePolynomial, right: RelativePolynomial) -> Outcome {
        let degree = (left.degree() + right.degree()) as f64;
        self.bounded(degree, left.height() + right.height(), || left.mul(&right))
    }

    fn divide(&mut self, left: RelativePolynomial, right: RelativePolynomial) -> Outcome {
        if right.degree() > 0 {
            return Err("a polynomial can be divided only by an element of the ground field".into());
        }
        let height = left.height() + right.height() * self.0.degree() as f64;
        self.bounded(left.degree() as f64, height, || left.divided(&right.leading()))
    }

    fn power(&mut self, base: RelativePolynomial, exponent: u64) -> Outcome {
        let (ground, degree) = (self.0, base.degree() as f64 * exponent as f64);
        if base.coefficients()[..base.degree()].iter().all(|c| c.is_zero()) {
            return self.bounded(degree, 0.0, || {
                let mut coefficients = vec![ground.rational(0); degree as usize];
                let leading = base.leading();
                let exponent =
                    i64::try_from(exponent).map_err(|_| Error::invalid("an exponent is too large"))?;
                coefficients.push(if is_one(&leading) { leading } else { leading.pow(exponent)? });
                Ok(RelativePolynomial::over(ground, coefficients))
            });
        }
        // A power of the root of K has more digits with each factor, which its height does not show.
        let powers = base.coefficients().iter().map(|c| c.value().numerator().degree()).max().unwrap_or(0);
        let growth = (powers as u64 * ground.model().monic().max_bits()) as f64 / ground.degree() as f64;
        self.bounded(degree, (base.height() + growth) * exponent as f64, || {
            (0..exponent)
                .try_fold(RelativePolynomial::constant(ground.rational(1)), |power, _| base.mul(&power))
        })
    }
}

//! Reading polynomials over F_q(t).

use montes_arith::fq::{BiPoly, Fq, FqPoly};
use montes_arith::{IntPoly, Rational};
use montes_expr::{Formula, Ring};

use crate::fraction::Fraction;
use crate::model::{MOST_DEGREE, degree_limit};
use crate::projective::{Dehomogenised, dehomogenise};
use crate::{Error, RationalFunctionField, Result};

pub(crate) const ROOT_IN_DENOMINATOR: &str =
    "the variable of the polynomial stands in a denominator: multiply it away";

/// The polynomial that `formula` gives, and the name of its variable.
pub(crate) fn polynomial(
    ground: &RationalFunctionField,
    formula: Formula<'_>,
) -> Result<(Fraction, Option<String>)> {
    let (value, root) = formula.evaluate(&ground.letters(), &mut Polynomials(ground.constants()))?;
    Ok((value.over_power(0), root))
}

/// The affine equation of a homogeneous `formula`, and the name of θ. `None` unless it has three variables.
pub(crate) fn homogeneous(
    ground: &RationalFunctionField,
    formula: Formula<'_>,
) -> Option<Result<(Fraction, Option<String>)>> {
    let read = dehomogenise(formula, &ground.letters(), &mut Polynomials(ground.constants()))?;
    Some(read.and_then(|Dehomogenised { polynomial, root, degree, unit }| {
        let affine = polynomial.over_power(0);
        let total = affine.numerator.terms().map(|(i, c)| (i + c.degree()) as u64).max().unwrap_or(degree);
        // Lines through (0 : 1 : 0) are factors in t alone, which a curve over F_q(t) would ignore.
        let content = affine.numerator.content_with(&ground.constants().zero());
        if total < degree {
            Err(Error::reducible_curve(unit))
        } else if content.degree() > 0 && affine.numerator.degree() > 0 {
            Err(Error::reducible_curve(ground.wrap(content).to_string()))
        } else {
            Ok((affine, Some(root)))
        }
    }))
}

/// The image of a rational number in F_q.
pub(crate) fn number(constants: &Fq, value: &Rational) -> Result<FqPoly, String> {
    let [above, below] = [value.numerator(), value.denominator()].map(|integer| constants.integer(integer));
    if below.is_zero() {
        return Err(format!("division by zero: the characteristic is {}", constants.characteristic()));
    }
    Ok(above.div_exact(&below))
}

/// Accepts the modulus p, with which GP prints an element of F_p.
pub(crate) fn check_modulus(constants: &Fq, text: &str) -> Result<(), String> {
    match constants.characteristic() {
        p if montes_expr::parse_integer(text).is_ok_and(|modulus| modulus == *p) => Ok(()),
        p => Err(format!("the modulus is not {p}, the characteristic of the ground field")),
    }
}

/// t for the `index` 0 and z for 1, as in [`RationalFunctionField::letters`].
pub(crate) fn letter(constants: &Fq, index: usize) -> FqPoly {
    if index == 0 { constants.variable() } else { constants.element(&IntPoly::x()) }
}

/// The ring F_q(t)\[x\], for the parser.
struct Polynomials<'a>(&'a Fq);

/// The polynomial `fraction · x^shift`, so that a monomial is short.
#[derive(Clone)]
struct Shifted {
    fraction: Fraction,
    shift: usize,
}

impl Shifted {
    fn constant(value: FqPoly) -> Shifted {
        Shifted { fraction: Fraction::constant(value), shift: 0 }
    }

    fn degree(&self) -> usize {
        self.shift + self.fraction.numerator.degree()
    }

    /// This polynomial divided by `x^shift`, for a `shift` that is at most its own.
    fn over_power(mut self, shift: usize) -> Fraction {
        if shift < self.shift {
            self.fraction.numerator = self.fraction.numerator.shift_up(self.shift - shift);
        }
        self.fraction
    }
}

/// Refuses a polynomial of too high a `degree` in its root.
pub(crate) fn check_degree(degree: f64) -> Result<(), String> {
    if degree > MOST_DEGREE as f64 { Err(degree_limit().to_string()) } else { Ok(()) }
}

impl Ring for Polynomials<'_> {
    type Element = Shifted;

    fn number(&mut self, value: Rational) -> Result<Shifted, String> {
        number(self.0, &value).map(Shifted::constant)
    }

    fn root(&mut self) -> Shifted {
        Shifted { shift: 1, ..Shifted::constant(self.0.one()) }
    }

    fn letter(&mut self, index: usize) -> Shifted {
        Shifted::constant(letter(self.0, index))
    }

    fn check_modulus(&mut self, text: &str) -> Result<(), String> {
        check_modulus(self.0, text)
    }

    fn negate(&mut self, value: Shifted) -> Shifted {
        Shifted { fraction: value.fraction.negated(), ..value }
    }

    fn add(&mut self, left: Shifted, right: Shifted) -> Result<Shifted, String> {
        let shift = left.shift.min(right.shift);
        let fraction =
            left.over_power(shift).plus(&right.over_power(shift)).map_err(|error| error.to_string())?;
        // Each term was bounded, but there may be many.
        let length: usize = fraction.numerator.coefficients().iter().map(FqPoly::length).sum();
        fraction.check_size(0.0, length as f64).map_err(|error| error.to_string())?;
        Ok(Shifted { fraction, shift })
    }

    fn multiply(&mut self, left: Shifted, right: Shifted) -> Result<Shifted, String> {
        check_degree((left.degree() + right.degree()) as f64)?;
        let fraction = left.fraction.times(&right.fraction).map_err(|error| error.to_string())?;
        Ok(Shifted { fraction, shift: left.shift + right.shift })
    }

    fn divide(&mut self, left: Shifted, right: Shifted) -> Result<Shifted, String> {
        let Fraction { numerator, denominator } = right.fraction;
        match (numerator.coefficients(), right.shift) {
            ([], _) => Err("division by zero".into()),
            ([below], 0) => {
                let fraction = Fraction::new(BiPoly::constant(denominator), below.clone());
                self.multiply(left, Shifted { fraction, shift: 0 })
            }
            _ => Err(ROOT_IN_DENOMINATOR.into()),
        }
    }

    fn power(&mut self, base: Shifted, exponent: u64) -> Result<Shifted, String> {
        let (Fraction { numerator, denominator }, times) = (&base.fraction, exponent as f64);
        if exponent == 0 || numerator.is_zero() {
            return Ok(Shifted::constant(self.0.integer(&i64::from(exponent == 0).into())));
        }
        check_degree(base.degree() as f64 * times)?;
        let size = base
            .fraction
            .check_size(numerator.degree() as f64 * times, base.fraction.height() as f64 * times);
        size.map_err(|error| error.to_string())?;
        let numerator = match numerator.coefficients() {
            [constant] => BiPoly::constant(constant.pow(exponent)),
            _ => numerator.pow(exponent),
        };
        let fraction = Fraction { numerator, denominator: denominator.pow(exponent) };
        Ok(Shifted { fraction, shift: base.shift * exponent as usize })
    }
}

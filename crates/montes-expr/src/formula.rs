//! Polynomials over a ground field other than Q, whose coefficients have letters of their own.

use montes_arith::{Integer, Rational};

use crate::algebra::{Algebra, Outcome};
use crate::error::ParseError;
use crate::expand::{DIVISION_BY_ZERO, factorial};
use crate::lexer::{Lexer, Token, same_name};
use crate::literal::Literal;
use crate::sequence::Sequence;
use crate::source::Formula;
use crate::statement;
use crate::vocabulary::is_usual_variable;

/// The most binary digits of a number in a formula.
const MAX_BITS: f64 = (1 << 24) as f64;

/// The polynomials over some ground field. An operation refuses, in words, a result that does not
/// exist or is too large, and it does so before the work.
pub trait Ring {
    /// A polynomial.
    type Element: Clone;
    /// The image of a rational number.
    fn number(&mut self, value: Rational) -> Result<Self::Element, String>;
    /// The variable of the polynomials.
    fn root(&mut self) -> Self::Element;
    /// The element of the ground field that the letter of this index names.
    fn letter(&mut self, index: usize) -> Self::Element;
    /// −`value`.
    fn negate(&mut self, value: Self::Element) -> Self::Element;
    /// The sum.
    fn add(&mut self, left: Self::Element, right: Self::Element) -> Result<Self::Element, String>;
    /// The product.
    fn multiply(&mut self, left: Self::Element, right: Self::Element) -> Result<Self::Element, String>;
    /// The quotient.
    fn divide(&mut self, left: Self::Element, right: Self::Element) -> Result<Self::Element, String>;
    /// The power.
    fn power(&mut self, base: Self::Element, exponent: u64) -> Result<Self::Element, String>;
    /// Refuses the text of a modulus in GP's `Mod(a, m)`, unless it is one that defines the ground field.
    fn check_modulus(&mut self, _modulus: &str) -> Result<(), String> {
        Err("'Mod' is not read here: write out the coefficient".into())
    }
}

impl Formula<'_> {
    /// The value in `ring`, and the name of the one variable that is not among the `letters` of the
    /// ground field. An equation stands for the difference of its sides.
    pub fn evaluate<R: Ring>(
        &self,
        letters: &[&str],
        ring: &mut R,
    ) -> Result<(R::Element, Option<String>), ParseError> {
        let names = names(self.parameters, letters);
        let mut algebra = Evaluation { ring, values: self.values, has_root: false };
        let read = statement::read(Lexer::new(self.text, &names), self.order, false, &mut algebra)?;
        let (has_root, located) = (algebra.has_root, |cause| ParseError::new(self.text, 0, cause));
        let value = algebra.element(read.value).map_err(located)?;
        // With no variable on its right, `y = t^3 + 1` is an equation and no assignment.
        if let Some(name) = read.assigned.filter(|name| is_usual_variable(name) && !has_root) {
            let (left, right) = (ring.root(), ring.negate(value));
            return Ok((ring.add(left, right).map_err(located)?, Some(name.into())));
        }
        Ok((value, read.variable.map(|(name, _)| name.into())))
    }
}

fn names(parameters: &[String], letters: &[&str]) -> Vec<String> {
    parameters.iter().cloned().chain(letters.iter().map(|&letter| letter.into())).collect()
}

/// Refuses a parameter that is one of the `letters`, or does not occur in `text`.
pub(crate) fn check_parameters(
    text: &str,
    parameters: &[String],
    letters: &[&str],
) -> Result<(), ParseError> {
    let names = names(parameters, letters);
    let lexers = || std::iter::successors(Some(Lexer::new(text, &names)), |lexer| Some(lexer.following()));
    for (index, name) in parameters.iter().enumerate() {
        let mut tokens = lexers().map(|lexer| lexer.token).take_while(|token| *token != Token::End);
        let cause = if letters.iter().any(|letter| same_name(letter, name)) {
            "is a letter of the ground field"
        } else if tokens.any(|token| token == Token::Parameter(index)) {
            continue;
        } else {
            "does not occur in the polynomial"
        };
        return Err(ParseError::new(text, text.len(), format_args!("the parameter '{name}' {cause}")));
    }
    Ok(())
}

/// Numbers stay rational for as long as they can, since an exponent is not taken modulo the characteristic.
#[derive(Clone)]
enum Operand<E> {
    Number(Rational),
    Element(E),
}

struct Evaluation<'r, R> {
    ring: &'r mut R,
    values: &'r [Integer],
    /// Whether the variable has been used, by its name or by a list of coefficients.
    has_root: bool,
}

fn bits(number: &Rational) -> f64 {
    (number.numerator().bits() + number.denominator().bits()) as f64
}

/// The number that `compute` gives, unless it may have too many `bits`.
fn bounded<E>(bits: f64, compute: impl FnOnce() -> Option<Rational>) -> Outcome<Operand<E>> {
    if bits > MAX_BITS {
        return Err(format!("over the size limit of {MAX_BITS} bits for a number"));
    }
    compute().map(Operand::Number).ok_or_else(|| DIVISION_BY_ZERO.into())
}

fn integer<E>(operand: Operand<E>, role: &str) -> Outcome<i64> {
    match operand {
        Operand::Number(number) if number.denominator().is_one() => {
            i64::try_from(number.numerator()).map_err(|_| format!("{role} is too large"))
        }
        _ => Err(format!("{role} must be an integer")),
    }
}

impl<R: Ring> Evaluation<'_, R> {
    fn element(&mut self, operand: Operand<R::Element>) -> Outcome<R::Element> {
        match operand {
            Operand::Number(number) => self.ring.number(number),
            Operand::Element(element) => Ok(element),
        }
    }

    fn combine(
        &mut self,
        operands: [Operand<R::Element>; 2],
        in_q: impl FnOnce(&Rational, &Rational) -> Option<Rational>,
        in_ring: impl FnOnce(&mut R, R::Element, R::Element) -> Outcome<R::Element>,
    ) -> Outcome<Operand<R::Element>> {
        match operands {
            [Operand::Number(a), Operand::Number(b)] => bounded(bits(&a) + bits(&b), || in_q(&a, &b)),
            [left, right] => {
                let (left, right) = (self.element(left)?, self.element(right)?);
                in_ring(self.ring, left, right).map(Operand::Element)
            }
        }
    }
}

impl<'a, R: Ring> Algebra<'a> for Evaluation<'_, R> {
    type Value = Operand<R::Element>;
    const HAS_CLASSES: bool = true;

    fn class(&mut self, value: Self::Value, modulus: &str) -> Outcome<Self::Value> {
        self.ring.check_modulus(modulus)?;
        self.element(value).map(Operand::Element)
    }

    fn number(&mut self, literal: Literal<'a>) -> Outcome<Self::Value> {
        let (above, below) = literal.logarithms();
        bounded(above + below, || Some(literal.value()))
    }

    fn monomial(&mut self, degree: usize) -> Outcome<Self::Value> {
        self.has_root = true;
        let root = self.ring.root();
        if degree == 1 { Ok(root) } else { self.ring.power(root, degree as u64) }.map(Operand::Element)
    }

    fn parameter(&mut self, index: usize) -> Outcome<Self::Value> {
        Ok(match self.values.get(index) {
            Some(value) => Operand::Number(value.clone().into()),
            None => Operand::Element(self.ring.letter(index - self.values.len())),
        })
    }

    fn negate(&mut self, value: Self::Value) -> Self::Value {
        match value {
            Operand::Number(number) => Operand::Number(-&number),
            Operand::Element(element) => Operand::Element(self.ring.negate(element)),
        }
    }

    fn factorial(&mut self, value: Self::Value) -> Outcome<Self::Value> {
        let n = integer(value, "the argument of a factorial")?;
        if n < 0 {
            return Err("the factorial of a negative number".into());
        }
        bounded(n as f64 * (n as f64 + 1.0).log2(), || Some(factorial(n as u32).into()))
    }

    fn add(&mut self, left: Self::Value, right: Self::Value) -> Outcome<Self::Value> {
        self.combine([left, right], |a, b| Some(a + b), R::add)
    }

    fn multiply(&mut self, left: Self::Value, right: Self::Value) -> Outcome<Self::Value> {
        self.combine([left, right], |a, b| Some(a * b), R::multiply)
    }

    fn divide(&mut self, left: Self::Value, right: Self::Value) -> Outcome<Self::Value> {
        self.combine([left, right], |a, b| (!b.is_zero()).then(|| a / b), R::divide)
    }

    fn power(&mut self, base: Self::Value, exponent: Self::Value) -> Outcome<Self::Value> {
        let exponent = integer(exponent, "an exponent")?;
        let n = exponent.unsigned_abs();
        let power = match base {
            Operand::Number(base) => bounded(bits(&base) * n as f64, || {
                Rational::new(base.numerator().pow(n), base.denominator().pow(n))
            })?,
            Operand::Element(base) => Operand::Element(self.ring.power(base, n)?),
        };
        if exponent < 0 { self.divide(Operand::Number(1.into()), power) } else { Ok(power) }
    }

    fn named(
        &mut self,
        sequence: Sequence,
        index: Self::Value,
        argument: Self::Value,
    ) -> Outcome<Self::Value> {
        let polynomial = sequence.polynomial(&integer(index, "the index")?.into())?;
        (0..=polynomial.numerator().degree()).rev().try_fold(Operand::Number(0.into()), |sum, degree| {
            let product = self.multiply(sum, argument.clone())?;
            self.add(product, Operand::Number(polynomial.coefficient(degree)))
        })
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::Template;

    /// The value modulo 101 at t = 3, where the root is 10.
    struct Point;

    impl Ring for Point {
        type Element = i64;
        fn number(&mut self, value: Rational) -> Outcome<i64> {
            let [above, below] = [value.numerator(), value.denominator()].map(|n| i64::try_from(n).unwrap());
            self.divide(above, below)
        }
        fn root(&mut self) -> i64 {
            10
        }
        fn letter(&mut self, index: usize) -> i64 {
            [3][index]
        }
        fn negate(&mut self, value: i64) -> i64 {
            -value
        }
        fn add(&mut self, left: i64, right: i64) -> Outcome<i64> {
            Ok((left + right).rem_euclid(101))
        }
        fn multiply(&mut self, left: i64, right: i64) -> Outcome<i64> {
            Ok(left * right % 101)
        }
        fn divide(&mut self, left: i64, right: i64) -> Outcome<i64> {
            (0..101).find(|q| (q * right - left) % 101 == 0).ok_or(DIVISION_BY_ZERO.into())
        }
        fn power(&mut self, base: i64, exponent: u64) -> Outcome<i64> {
            Ok((0..exponent).fold(1, |power, _| power * base % 101))
        }
    }

    #[test]
    fn letters_parameters_and_equations_have_their_values() {
        let value = |text| Formula::new(text, None).evaluate(&["t"], &mut Point).map_err(|e| e.to_string());
        assert_eq!(value("y^2 = t^3 + 1"), Ok((72, Some("y".into()))));
        // By Fermat's theorem 3^101 = 3, and 34 is the inverse of 3.
        assert_eq!(value("t^(100 + 1) + 2tx + t^-1"), Ok((97, Some("x".into()))));
        // Φ₃(10) + Φ₄(3) = 111 + 10.
        assert_eq!(value("polcyclo(3) + polcyclo(4, t)"), Ok((20, Some("x".into()))));
        for (text, cause) in [("x^t", "an integer"), ("x + y", "two variables"), ("x + 9^9^9", "size limit")]
        {
            assert!(value(text).unwrap_err().contains(cause), "{text}");
        }
        let family = Template::with_letters("x^n + at", &["n", "a"], &["t"], None).unwrap();
        assert_eq!(family.formula(&[2.into(), (-5).into()]).evaluate(&["t"], &mut Point).unwrap().0, 85);
        assert!(Template::with_letters("x + t", &["t"], &["t"], None).is_err());
        assert!(Template::with_letters("x + t", &["a"], &["t"], None).is_err());
    }
}

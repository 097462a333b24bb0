//! The elements of a function field.

use std::borrow::Cow;
use std::fmt;
use std::hash::{Hash, Hasher};
use std::ops::Neg;
use std::sync::Arc;

use montes_arith::Rational;
use montes_arith::fq::{BiPoly, FqPoly};
use montes_arith::monitor::checkpoint;
use montes_expr::{Formula, Ring};

use crate::error::abridged;
use crate::fraction::Fraction;
use crate::{Error, Result};
use crate::{FunctionField, GroundPolynomial, Residue, reading};
use montes_core::operators;

/// An element of a [`FunctionField`]. It prints as a polynomial in θ over one denominator.
///
/// An operator panics where its `checked_` method gives an error.
///
/// ```
/// let field = montes::FunctionField::new(&"GF(5)(t)".parse()?, "x^2 = t^3 + 1")?;
/// let f = field.element("t/(x + 1)")?;
/// assert_eq!(f.to_string(), "(x + 4)/t^2");
/// assert_eq!(&f * &f.inverse()?, field.element("1")?);
/// assert_eq!((f.norm()?.to_string(), f.trace().to_string()), ("4/t".into(), "3/t^2".into()));
/// # Ok::<(), montes::Error>(())
/// ```
#[derive(Clone)]
pub struct Function {
    field: FunctionField,
    /// The function is `t^power` times this polynomial of degree below n in the root y of the monic model. The
    /// members of a Riemann–Roch basis share at most n of these.
    cofactor: Arc<Fraction>,
    power: usize,
}

impl FunctionField {
    /// Reads an element, which may have θ in denominators. θ is called as in the field, or `θ` or `theta`.
    ///
    /// # Errors
    /// [`Error::Parse`], also for a division by zero, and [`Error::InvalidArgument`] for an unknown name
    /// or an equation.
    pub fn element(&self, text: &str) -> Result<Function> {
        if text.contains('=') {
            return Err(Error::invalid("an equation is not an element: write one expression"));
        }
        let (names, earlier): (Vec<_>, Vec<_>) = self.variables_in(text)?.into_iter().skip(1).unzip();
        let letters = [self.ground().letters(), names].concat();
        let read = Formula::new(text, None).evaluate(&letters, &mut Elements(self, earlier));
        // The parser would report an interruption as a fault of the text.
        checkpoint()?;
        match read? {
            (_, Some(name)) if ![self.variable(), "θ", "theta", "x"].contains(&name.as_str()) => {
                let (name, letters) = (abridged(&name), self.ground().letters().join(", "));
                Err(Error::invalid(format!(
                    "unknown name '{name}': write the element in {letters} and {}",
                    self.variable()
                )))
            }
            (element, _) => Ok(element),
        }
    }

    /// A residue at a place of degree 1 as a constant function.
    ///
    /// # Errors
    /// [`Error::InvalidArgument`] for a residue outside F_q, and [`Error::DifferentFields`] over another F_q.
    pub fn constant_function(&self, value: &Residue) -> Result<Function> {
        if value.value.field() != self.0.constants() {
            return Err(Error::DifferentFields);
        } else if value.value.degree() > 0 {
            return Err(Error::invalid(format!(
                "the residue {} is not a constant of the ground field",
                abridged(value)
            )));
        }
        Ok(self.constant(value.value.clone()))
    }

    /// The root θ.
    pub fn generator(&self) -> Function {
        self.wrap(Fraction::new(BiPoly::monomial(self.0.constants(), 1), self.0.model.scale.clone()))
    }

    /// The element that a polynomial in y of any degree gives.
    pub(crate) fn wrap(&self, mut value: Fraction) -> Function {
        if value.numerator.degree() >= self.degree() {
            value = Fraction::new(value.numerator.div_rem(&self.0.model.monic).1, value.denominator);
        }
        Function { field: self.clone(), cofactor: Arc::new(value), power: 0 }
    }

    /// A polynomial in t as an element.
    pub(crate) fn constant(&self, value: FqPoly) -> Function {
        self.wrap(Fraction::constant(value))
    }
}

impl Function {
    /// Its field.
    pub fn field(&self) -> &FunctionField {
        &self.field
    }

    /// Whether it is 0.
    pub fn is_zero(&self) -> bool {
        self.cofactor.numerator.is_zero()
    }

    /// The function as a polynomial in the root y of the monic model.
    pub(crate) fn value(&self) -> Cow<'_, Fraction> {
        let Fraction { numerator, denominator } = &*self.cofactor;
        if self.power == 0 {
            return Cow::Borrowed(&self.cofactor);
        }
        let cancelled = self.power.min(denominator.order().unwrap_or(0));
        let numerator = numerator.map(|c| c.shift_up(self.power - cancelled));
        Cow::Owned(Fraction { numerator, denominator: denominator.shift_down(cancelled) })
    }

    /// The product with `t^power`, in constant time.
    pub(crate) fn times_power_of_t(&self, power: usize) -> Function {
        Function { power: self.power + power, ..self.clone() }
    }

    /// The function and the power that [`Function::times_power_of_t`] made it from.
    pub(crate) fn without_power_of_t(&self) -> (Function, usize) {
        (Function { power: 0, ..self.clone() }, self.power)
    }

    /// The ascending coefficients in θ of its numerator, and its monic denominator, in lowest terms.
    pub fn to_fraction(&self) -> (Vec<GroundPolynomial>, GroundPolynomial) {
        let (Fraction { numerator, denominator }, ground) = (self.in_theta(), self.field.ground());
        (
            numerator.into_coefficients().into_iter().map(|c| ground.wrap(c)).collect(),
            ground.wrap(denominator),
        )
    }

    /// The function as a polynomial in θ.
    pub(crate) fn in_theta(&self) -> Fraction {
        self.value().scale_variable(&self.field.0.model.scale)
    }

    /// The sum.
    pub fn checked_add(&self, other: &Function) -> Result<Function> {
        self.field.check_same(&other.field)?;
        Ok(self.field.wrap(self.value().plus(&other.value())?))
    }

    /// The difference.
    pub fn checked_sub(&self, other: &Function) -> Result<Function> {
        self.checked_add(&-other)
    }

    /// The product.
    pub fn checked_mul(&self, other: &Function) -> Result<Function> {
        self.field.check_same(&other.field)?;
        Ok(self.field.wrap(self.value().times(&other.value())?))
    }

    /// The quotient.
    pub fn checked_div(&self, other: &Function) -> Result<Function> {
        self.checked_mul(&other.inverse()?)
    }

    /// The inverse.
    ///
    /// # Errors
    /// [`Error::NotInvertible`] for zero.
    pub fn inverse(&self) -> Result<Function> {
        if self.is_zero() {
            return Err(Error::not_invertible(true));
        }
        // Euclid's algorithm. Each remainder is its cofactor times this element.
        let (mut last, mut last_cofactor) = (self.field.0.model.monic.clone(), BiPoly::default());
        let (mut next, mut cofactor) =
            (self.value().numerator.clone(), BiPoly::constant(self.value().denominator.clone()));
        while next.degree() > 0 {
            checkpoint()?;
            self.value().check_size(self.field.degree() as f64, cofactor.height() as f64)?;
            let (quotient, remainder) = last.pseudo_div_rem(&next);
            let scale = next.leading().pow(quotient.degree() as u64 + 1);
            let combined = &last_cofactor * &scale - &(&quotient * &cofactor);
            let content = combined.content_with(&remainder.content_with(remainder.leading()));
            (last, next) = (next, remainder.div_exact(&content));
            (last_cofactor, cofactor) = (cofactor, combined.div_exact(&content));
        }
        Ok(self.field.wrap(Fraction::new(cofactor, next.leading().clone())))
    }

    /// The power. A negative exponent needs an inverse.
    pub fn pow(&self, exponent: i64) -> Result<Function> {
        if exponent < 0 {
            self.inverse()?.power(exponent.unsigned_abs())
        } else {
            self.power(exponent as u64)
        }
    }

    fn power(&self, exponent: u64) -> Result<Function> {
        if exponent == 0 {
            return Ok(self.field.constant(self.field.0.constants().one()));
        }
        montes_arith::try_power(self, exponent, |a, b, _| {
            checkpoint()?;
            a.checked_mul(b)
        })
    }

    /// The norm to F_q(t), as an element of the same field.
    pub fn norm(&self) -> Result<Function> {
        let denominator = self.value().denominator.pow(self.field.degree() as u64);
        Ok(self.field.wrap(Fraction::new(BiPoly::constant(self.norm_of_numerator()?), denominator)))
    }

    /// The norm to F_q(t) of the numerator of [`Function::value`].
    pub(crate) fn norm_of_numerator(&self) -> Result<FqPoly> {
        self.value().check_size(self.field.degree() as f64, self.value().height() as f64)?;
        Ok(self.field.0.model.monic.resultant(&self.value().numerator)?.value)
    }

    /// The trace to F_q(t), as an element of the same field.
    pub fn trace(&self) -> Function {
        // By Euler's formula it is the coefficient of yⁿ⁻¹ in the product with the derivative of the model.
        let model = &self.field.0.model.monic;
        let product = (&self.value().numerator * &model.derivative()).div_rem(model).1;
        let top = BiPoly::new(product.into_coefficients().into_iter().skip(model.degree() - 1));
        self.field.wrap(Fraction::new(top, self.value().denominator.clone()))
    }
}

operators!(Function);

impl Neg for &Function {
    type Output = Function;
    fn neg(self) -> Function {
        self.field.wrap(self.value().negated())
    }
}

impl PartialEq for Function {
    fn eq(&self, other: &Function) -> bool {
        self.field == other.field && self.value() == other.value()
    }
}

impl Eq for Function {}

impl Hash for Function {
    fn hash<H: Hasher>(&self, state: &mut H) {
        self.value().hash(state);
    }
}

impl fmt::Display for Function {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        let Fraction { numerator, denominator } = self.in_theta();
        out.pad(&numerator.text_over(&denominator, self.field.ground().names(self.field.variable())))
    }
}

impl fmt::Debug for Function {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Display::fmt(self, out)
    }
}

/// The field, for the parser, with the values of the letters that follow those of the ground field.
struct Elements<'a>(&'a FunctionField, Vec<Function>);

fn in_words(outcome: Result<Function>) -> Result<Function, String> {
    outcome.map_err(|error| error.to_string())
}

impl Ring for Elements<'_> {
    type Element = Function;

    fn number(&mut self, value: Rational) -> Result<Function, String> {
        Ok(self.0.wrap(Fraction::constant(reading::number(self.0.0.constants(), &value)?)))
    }

    fn root(&mut self) -> Function {
        self.0.generator()
    }

    fn letter(&mut self, index: usize) -> Function {
        match index.checked_sub(self.0.ground().letters().len()) {
            Some(index) => self.1[index].clone(),
            None => self.0.constant(reading::letter(self.0.0.constants(), index)),
        }
    }

    fn check_modulus(&mut self, text: &str) -> Result<(), String> {
        reading::check_modulus(self.0.0.constants(), text)
    }

    fn negate(&mut self, value: Function) -> Function {
        -&value
    }

    fn add(&mut self, left: Function, right: Function) -> Result<Function, String> {
        in_words(left.checked_add(&right))
    }

    fn multiply(&mut self, left: Function, right: Function) -> Result<Function, String> {
        in_words(left.checked_mul(&right))
    }

    fn divide(&mut self, left: Function, right: Function) -> Result<Function, String> {
        in_words(left.checked_div(&right))
    }

    fn power(&mut self, base: Function, exponent: u64) -> Result<Function, String> {
        in_words(base.power(exponent))
    }
}

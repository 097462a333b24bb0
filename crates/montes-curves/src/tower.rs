//! Towers of function fields, entered step by step.
//!
//! Let K = F_q(t)(θ), and let G(θ, Y) define the next step. The field K(Y) is kept over F_q(t), by the
//! polynomial Res_θ(F(θ), G(θ, W − cθ)) of W = Y + cθ. If that is squarefree, W generates the field, and the
//! subresultant of degree 1 writes θ in W.

use montes_arith::Rational;
use montes_arith::fq::{BiPoly, FqPoly};
use montes_arith::sync::Once;
use montes_expr::{Formula, Ring};

use crate::curve::Curve;
use crate::field::check_root_name;
use crate::fraction::Fraction;
use crate::model::{MOST_DEGREE, degree_limit};
use crate::text::quoted;
use crate::{Error, Function, FunctionField, Result, irreducible, reading};

/// How a field arises from the one below it in a tower.
pub(crate) struct Step {
    below: FunctionField,
    /// The name of Y.
    name: String,
    /// G, in the names of the tower.
    equation: String,
    /// c, where the root of the field is Y + cθ.
    multiplier: FqPoly,
    /// θ as a quotient of two polynomials in that root.
    quotient: [BiPoly; 2],
    /// θ as an element, since the division is costly.
    theta: Once<Fraction>,
}

impl FunctionField {
    /// The next field of a tower: this one with a root of `equation`, whose coefficients are functions of
    /// this field. The new field is again an extension of F_q(t), and reads the names of all earlier steps.
    ///
    /// Its [generator](FunctionField::generator) is the new root if that generates it over F_q(t). Otherwise
    /// it is the sum of that root and a multiple of this field's generator, under a new name.
    ///
    /// ```
    /// let first = montes::FunctionField::new(&"GF(9)(t)".parse()?, "x^3 + x = t^3/(t^2 + 1)")?;
    /// let second = first.extension("y^3 + y = x^3/(x^2 + 1)")?;
    /// assert_eq!((second.degree(), second.genus()?), (9, 16));
    /// assert_eq!(second.element("x^3 + x")?, second.element("t^3/(t^2 + 1)")?);
    /// # Ok::<(), montes::Error>(())
    /// ```
    pub fn extension(&self, equation: &str) -> Result<FunctionField> {
        self.extended(Formula::new(equation, None))
    }

    /// The names of the roots that the steps of its tower added, from the first on. Outside a tower, that
    /// of θ.
    pub fn variables(&self) -> Vec<&str> {
        match &self.0.step {
            Some(step) => [step.below.variables(), vec![&step.name]].concat(),
            None => vec![self.variable()],
        }
    }

    /// The equations of those steps. Joined by commas, they are read as the same tower.
    pub fn equations(&self) -> Vec<String> {
        match &self.0.step {
            Some(step) => [step.below.equations(), vec![step.equation.clone()]].concat(),
            None => vec![self.to_string()],
        }
    }

    /// A function of this field or of an earlier one of its tower, as a function of this field.
    ///
    /// # Errors
    /// [`Error::DifferentFields`] for a function of any other field.
    pub fn embed(&self, function: &Function) -> Result<Function> {
        let Some(step) = self.0.step.as_ref().filter(|_| function.field() != self) else {
            self.check_same(function.field())?;
            return Ok(self.wrap(function.value().into_owned()));
        };
        let divide = || {
            let [above, below] = step.quotient.each_ref().map(|poly| self.at_generator(poly));
            Ok::<_, Error>(above.checked_div(&below)?.value().into_owned())
        };
        let theta = self.wrap(step.theta.get_or_try_init(divide)?.clone());
        let Fraction { numerator, denominator } = step.below.embed(function)?.in_theta();
        let mut image = self.constant(denominator.field().zero());
        for coefficient in numerator.into_coefficients().into_iter().rev() {
            image = image.checked_mul(&theta)?.checked_add(&self.constant(coefficient))?;
        }
        image.checked_div(&self.constant(denominator))
    }

    /// The functions that the [variables](FunctionField::variables) name. Those that `text` lacks are left
    /// out, since the earlier ones are costly.
    pub(crate) fn variables_in(&self, text: &str) -> Result<Vec<(&str, Function)>> {
        let Some(step) = &self.0.step else { return Ok(vec![(self.variable(), self.generator())]) };
        let mut found = vec![(self.variable(), self.generator())];
        for (name, function) in step.below.variables_in(text)? {
            if text.contains(name) {
                found.push((name, self.embed(&function)?));
            }
        }
        if !step.multiplier.is_zero() && text.contains(&step.name) {
            let multiple =
                step.below.generator().checked_mul(&step.below.constant(step.multiplier.clone()))?;
            found.push((&step.name, self.generator().checked_sub(&self.embed(&multiple)?)?));
        }
        Ok(found)
    }

    /// The value at θ of a polynomial over F_q\[t\].
    fn at_generator(&self, poly: &BiPoly) -> Function {
        let (scale, degree) = (&self.0.model.scale, poly.degree());
        let in_y = poly.coefficients().iter().zip(0..).map(|(c, i)| c * &scale.pow(degree as u64 - i));
        self.wrap(Fraction::new(BiPoly::new(in_y), scale.pow(degree as u64)))
    }

    /// [`FunctionField::extension`] for a record of a file or a member of a family.
    pub(crate) fn extended(&self, formula: Formula<'_>) -> Result<FunctionField> {
        let (ground, constants) = (self.ground(), self.0.constants());
        let (names, values): (Vec<_>, Vec<_>) = self.variables_in(formula.text())?.into_iter().unzip();
        let letters = [ground.letters(), names].concat();
        let mut ring = OverField { field: self, variables: values };
        let (Polynomial { mut coefficients, .. }, name) = formula.evaluate(&letters, &mut ring)?;
        coefficients.truncate(
            coefficients.iter().rposition(|c| !self.at_generator(c).is_zero()).map_or(0, |i| i + 1),
        );
        let (Some(name), 2..) = (name, coefficients.len()) else {
            return Err(Error::invalid(format!("the step '{}' has no new variable", quoted(formula.text()))));
        };
        let degree = self.degree() * (coefficients.len() - 1);
        if degree > MOST_DEGREE {
            return Err(degree_limit());
        }
        check_root_name(&name, degree)?;
        let terms = coefficients.iter().enumerate().rev().filter(|(_, c)| !c.is_zero());
        let terms = terms.map(|(i, c)| format!("({})*{name}^{i}", c.text(ground.names(self.variable()))));
        let equation = terms.collect::<Vec<_>>().join(" + ");
        let taken = [ground.letters(), self.variables(), vec![self.variable(), &name]].concat();
        let mut spare = std::iter::once("w".to_owned()).chain((1..).map(|i| format!("w{i}")));
        let spare = spare.find(|spare| !taken.contains(&spare.as_str())).unwrap_or_default();

        // All but finitely many c give a generator, and as a rule 0 or 1 does.
        let t = constants.variable();
        for multiplier in [constants.zero()].into_iter().chain((0..6).map(|exponent| t.pow(exponent))) {
            let (norm, quotient) = self.eliminate_root(&coefficients, &multiplier)?;
            let root = if multiplier.is_zero() { &name } else { &spare };
            let mut curve = Curve::new(ground, root.clone(), Fraction::new(norm, constants.one()))?;
            match irreducible::prove(&curve) {
                Ok(()) => {
                    let (below, theta) = (self.clone(), Once::new());
                    curve.step = Some(Step { below, name, equation, multiplier, quotient, theta });
                    return Ok(FunctionField(curve.into()));
                }
                Err(Error::Inseparable { .. }) => {}
                Err(Error::ReducibleCurve { .. }) if curve.discriminant()?.value.is_zero() => {}
                Err(Error::ReducibleCurve { .. }) => {
                    let text = quoted(formula.text());
                    return Err(Error::invalid(format!(
                        "the step '{text}' is reducible over the field below it"
                    )));
                }
                Err(error) => return Err(error),
            }
        }
        Err(Error::invalid(format!(
            "no generator was found for the step '{}': it must be separable and have no repeated factor",
            quoted(formula.text())
        )))
    }

    /// For G with these ascending `coefficients` in Y, and c the `multiplier`: the primitive part of
    /// Res_θ(F, G(θ, W − cθ)), and θ as a quotient of two polynomials in W.
    fn eliminate_root(&self, coefficients: &[BiPoly], multiplier: &FqPoly) -> Result<(BiPoly, [BiPoly; 2])> {
        // Kronecker's substitution W = t^stride, for a stride above the degree in t of every subresultant.
        let (f, m) = (&self.0.model.primitive, coefficients.len() - 1);
        let most = |measure: fn(&BiPoly) -> usize| coefficients.iter().map(measure).max().unwrap_or(0);
        let degree = most(BiPoly::degree) + if multiplier.is_zero() { 0 } else { m };
        let stride =
            f.degree() * (most(BiPoly::height) + m * multiplier.degree()) + degree.max(1) * f.height() + 1;
        Fraction::constant(multiplier.clone()).check_size((f.degree() * m) as f64, stride as f64)?;
        let y = BiPoly::new([multiplier.field().one().shift_up(stride), -multiplier]);
        let g = coefficients.iter().rev().fold(BiPoly::default(), |sum, c| &sum * &y + c);
        let elimination = if g.degree() <= f.degree() { f.resultant(&g)? } else { g.resultant(f)? };
        let in_w = |poly: &FqPoly| {
            BiPoly::new((0..poly.length()).step_by(stride).map(|i| poly.shift_down(i).truncated(stride)))
        };
        let linear = if f.degree() == 1 { f } else { &elimination.last }.coefficients();
        Ok((in_w(&elimination.value).primitive_part(), [in_w(&-&linear[0]), in_w(&linear[1])]))
    }
}

/// A polynomial in Y over K. Its denominator is not divided out, which keeps the degrees in θ low.
#[derive(Clone)]
struct Polynomial {
    /// Ascending in Y, and at least one. Each is a polynomial in t and θ.
    coefficients: Vec<BiPoly>,
    denominator: BiPoly,
}

impl Polynomial {
    fn of(Fraction { numerator, denominator }: Fraction) -> Polynomial {
        Polynomial { coefficients: vec![numerator], denominator: BiPoly::constant(denominator) }
    }

    /// The same polynomial, with `factor` in both its numerator and its denominator.
    fn widened(&self, factor: &BiPoly) -> Polynomial {
        let coefficients = self.coefficients.iter().map(|c| c * factor).collect();
        Polynomial { coefficients, denominator: &self.denominator * factor }
    }
}

/// K\[Y\], for the parser. The letters are those of the ground field, and then the `variables`.
struct OverField<'a> {
    field: &'a FunctionField,
    variables: Vec<Function>,
}

impl OverField<'_> {
    /// Refuses a product of `left` and `right` that would be too large.
    fn check_size(&self, left: &Polynomial, right: &Polynomial) -> Result<(), String> {
        let total = |measure: fn(&BiPoly) -> usize| -> usize {
            let most =
                |poly: &Polynomial| poly.coefficients.iter().chain([&poly.denominator]).map(measure).max();
            [left, right].into_iter().filter_map(most).sum()
        };
        let length = left.coefficients.len() + right.coefficients.len();
        reading::check_degree(length as f64 - 2.0)?;
        let size = self
            .field
            .0
            .given
            .check_size((length * total(BiPoly::degree) + length) as f64, total(BiPoly::height) as f64);
        size.map_err(|error| error.to_string())
    }
}

impl Ring for OverField<'_> {
    type Element = Polynomial;

    fn number(&mut self, value: Rational) -> Result<Polynomial, String> {
        Ok(Polynomial::of(Fraction::constant(reading::number(self.field.0.constants(), &value)?)))
    }

    fn root(&mut self) -> Polynomial {
        let one = BiPoly::monomial(self.field.0.constants(), 0);
        Polynomial { coefficients: vec![BiPoly::default(), one.clone()], denominator: one }
    }

    fn letter(&mut self, index: usize) -> Polynomial {
        Polynomial::of(match index.checked_sub(self.field.ground().letters().len()) {
            Some(index) => self.variables[index].in_theta(),
            None => Fraction::constant(reading::letter(self.field.0.constants(), index)),
        })
    }

    fn check_modulus(&mut self, text: &str) -> Result<(), String> {
        reading::check_modulus(self.field.0.constants(), text)
    }

    fn negate(&mut self, value: Polynomial) -> Polynomial {
        Polynomial { coefficients: value.coefficients.iter().map(|c| -c).collect(), ..value }
    }

    fn add(&mut self, mut left: Polynomial, mut right: Polynomial) -> Result<Polynomial, String> {
        if left.denominator != right.denominator {
            self.check_size(&left, &right)?;
            (left, right) = (left.widened(&right.denominator), right.widened(&left.denominator));
        }
        left.coefficients.resize(left.coefficients.len().max(right.coefficients.len()), BiPoly::default());
        left.coefficients.iter_mut().zip(&right.coefficients).for_each(|(sum, term)| *sum += term);
        Ok(left)
    }

    fn multiply(&mut self, left: Polynomial, right: Polynomial) -> Result<Polynomial, String> {
        self.check_size(&left, &right)?;
        let mut coefficients =
            vec![BiPoly::default(); left.coefficients.len() + right.coefficients.len() - 1];
        for (i, a) in left.coefficients.iter().enumerate() {
            coefficients[i..].iter_mut().zip(&right.coefficients).for_each(|(sum, b)| *sum += &(a * b));
        }
        Ok(Polynomial { coefficients, denominator: &left.denominator * &right.denominator })
    }

    fn divide(&mut self, left: Polynomial, right: Polynomial) -> Result<Polynomial, String> {
        match &right.coefficients[..] {
            [below] if self.field.at_generator(below).is_zero() => Err("division by zero".into()),
            [below] => self.multiply(
                left,
                Polynomial { coefficients: vec![right.denominator], denominator: below.clone() },
            ),
            _ => Err(reading::ROOT_IN_DENOMINATOR.into()),
        }
    }

    fn power(&mut self, base: Polynomial, exponent: u64) -> Result<Polynomial, String> {
        if exponent == 0 {
            return self.number(1.into());
        }
        montes_arith::try_power(&base, exponent, |a, b, _| self.multiply(a.clone(), b.clone()))
    }
}

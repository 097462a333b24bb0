//! Differentials and derivatives.
//!
//! Let g be the monic model, with the root y. By Euler's lemma the trace dual of the maximal order is 𝔣/g′(y),
//! where 𝔣 is the conductor of F_q\[t\]\[y\]. So a differential is kept as A·dt/g′(y): it has no finite pole just
//! if A lies in 𝔣, which is a condition at the singular points alone.

use std::fmt;
use std::hash::{Hash, Hasher};
use std::ops::Neg;
use std::sync::Arc;

use montes_arith::fq::{BiPoly, FqPoly};
use montes_arith::sync::Once;

use crate::branch::Branch;
use crate::error::ensure;
use crate::fraction::Fraction;
use crate::prime::Site;
use crate::riemann_roch::{Multiples, Sections};
use crate::{Divisor, Error, Function, FunctionField, Place, Residue, Result};

/// A differential u·dt of a [`FunctionField`]. It prints as `(u) dt`.
///
/// ```
/// let field = montes::FunctionField::new(&"GF(7)(t)".parse()?, "x^2 = t^5 + 1")?;
/// let basis = field.holomorphic_differentials()?;
/// assert_eq!(basis[1].coefficient()?, field.element("t/(2*x)")?);
/// assert_eq!(basis[1].divisor()?, field.divisor("t")?);
/// let logarithmic = field.differential(&field.element("1/t")?)?;
/// assert_eq!(logarithmic.residue(&field.place("infinity")?)?.to_string(), "5");
/// # Ok::<(), montes::Error>(())
/// ```
#[derive(Clone)]
pub struct Differential {
    /// A, where the differential is A·dt/g′(y).
    pub(crate) adjoint: Function,
    /// A/g′(y) without the power of t by which the members of a basis differ. They share it.
    quotient: Arc<Once<Function>>,
}

impl FunctionField {
    /// The differential `u`·dt.
    pub fn differential(&self, u: &Function) -> Result<Differential> {
        Ok(Differential::new(u.checked_mul(&self.model_derivative())?))
    }

    /// A basis over the given F_q of the differentials that have no pole. There are as many as the genus times
    /// the degree of the field of constants.
    pub fn holomorphic_differentials(&self) -> Result<Vec<Differential>> {
        self.divisor_of([])?.differential_basis()
    }

    /// g′(y), the derivative of the monic model g at its root y.
    pub(crate) fn model_derivative(&self) -> Function {
        self.wrap(Fraction::new(self.0.model.monic.derivative(), self.0.constants().one()))
    }
}

impl Divisor {
    /// A basis over the given F_q of Ω(D), the differentials whose divisor is at least D.
    ///
    /// # Errors
    /// [`Error::TooLarge`], as for [`Divisor::riemann_roch_basis`].
    pub fn differential_basis(&self) -> Result<Vec<Differential>> {
        let generators = (-self).generators(Sections::Differentials)?;
        let quotients: Vec<_> = generators.iter().map(|_| Arc::new(Once::new())).collect();
        let member = |(i, power): (usize, usize)| Differential {
            adjoint: generators[i].function.times_power_of_t(power),
            quotient: quotients[i].clone(),
        };
        Ok(Multiples::in_order(&generators).map(member).collect())
    }
}

impl Function {
    /// The differential df.
    pub fn differential(&self) -> Result<Differential> {
        // For f = N(t, y)/d, the chain rule and dy/dt = −g_t/g′ give g′·df/dt = ((N_t·d − N·d′)·g′ − N_y·g_t·d)/d².
        let (Fraction { numerator, denominator }, model) = (&*self.value(), &self.field().0.model.monic);
        self.value()
            .check_size(2.0 * model.degree() as f64, (2 * self.value().height() + model.height()) as f64)?;
        let along_t = |poly: &BiPoly| poly.map(FqPoly::derivative);
        let partial = &along_t(numerator) * denominator - &(numerator * &denominator.derivative());
        let above =
            &partial * &model.derivative() - &(&(&numerator.derivative() * &along_t(model)) * denominator);
        Ok(Differential::new(self.field().wrap(Fraction::new(above, denominator.pow(2)))))
    }

    /// The derivative df/dt.
    pub fn derivative(&self) -> Result<Function> {
        self.differential()?.coefficient()
    }
}

impl Differential {
    pub(crate) fn new(adjoint: Function) -> Differential {
        Differential { adjoint, quotient: Arc::new(Once::new()) }
    }

    /// Its field.
    pub fn field(&self) -> &FunctionField {
        self.adjoint.field()
    }

    /// Whether it is 0.
    pub fn is_zero(&self) -> bool {
        self.adjoint.is_zero()
    }

    /// The function u for which it is u·dt. On a large curve, u is much longer than the
    /// [numerator](Differential::numerator).
    pub fn coefficient(&self) -> Result<Function> {
        let (field, (generator, power)) = (self.field(), self.adjoint.without_power_of_t());
        let invert = || Ok::<_, Error>(field.model_derivative().inverse()?.value().into_owned());
        let divide = || {
            generator.checked_mul(&field.wrap(field.0.inverse_derivative.get_or_try_init(invert)?.clone()))
        };
        Ok(self.quotient.get_or_try_init(divide)?.times_power_of_t(power))
    }

    /// The function A for which it is A·dt/F′(θ). For a holomorphic differential A is an adjoint polynomial.
    pub fn numerator(&self) -> Result<Function> {
        // g(y) = bⁿ·F(θ)/a, so g′(y) = bⁿ⁻¹·F′(θ)/a.
        let model = &self.field().0.model;
        let (above, below) = (model.primitive.leading().clone(), model.scale.pow(model.degree() as u64 - 1));
        self.adjoint.checked_mul(&self.field().wrap(Fraction::new(BiPoly::constant(above), below)))
    }

    /// Its order at `place`, or `None` for zero.
    pub fn valuation(&self, place: &Place) -> Result<Option<i64>> {
        let at_infinity =
            if place.fibre.site == Site::Infinity { self.field().0.model.adjoint_degree() } else { 0 };
        let shift =
            at_infinity * place.ramification_index() as i64 - place.fibre.conductor_exponent(place.number);
        Ok(place.valuation(&self.adjoint)?.map(|value| value + shift))
    }

    /// Its zeros less its poles.
    ///
    /// # Errors
    /// [`Error::InvalidArgument`] for zero.
    pub fn divisor(&self) -> Result<Divisor> {
        let curve = &self.field().0;
        let primes = self.adjoint.primes_below_divisor(&(curve.index()? * &curve.model.scale))?;
        let divisor = self.field().weighted(&primes, |place| Ok(self.valuation(place)?.unwrap_or(0)))?;
        ensure(
            divisor.degree() == -2 * curve.euler_characteristic()?,
            "a differential contradicts the genus",
        )?;
        Ok(divisor)
    }

    /// Its residue at `place`, in the residue field. The traces to F_q of all its residues add up to 0.
    pub fn residue(&self, place: &Place) -> Result<Residue> {
        self.residue_on(place, &mut None)
    }

    /// The residue at `place`. The parametrisation there is made at first need, and kept in `branch`.
    pub(crate) fn residue_on(&self, place: &Place, branch: &mut Option<Branch>) -> Result<Residue> {
        let Some(order @ ..0) = self.valuation(place)? else {
            return place.residue(&self.field().constant(self.field().0.constants().zero()));
        };
        let branch = match branch {
            Some(branch) => branch,
            None => branch.insert(Branch::new(place)?),
        };
        let terms = order.unsigned_abs() as usize;
        let above =
            branch.expand(&self.adjoint.value(), terms)?.times(&branch.derivative_of_t(terms)?, terms);
        let series = above.over(&branch.expand(&self.field().model_derivative().value(), terms)?, terms);
        ensure(series.order == order, "the expansion of a differential contradicts its order")?;
        branch.coefficient(&series, -1)
    }

    /// The sum.
    pub fn checked_add(&self, other: &Differential) -> Result<Differential> {
        self.adjoint.checked_add(&other.adjoint).map(Differential::new)
    }

    /// The product with a function.
    pub fn checked_mul(&self, factor: &Function) -> Result<Differential> {
        self.adjoint.checked_mul(factor).map(Differential::new)
    }
}

impl Neg for &Differential {
    type Output = Differential;
    fn neg(self) -> Differential {
        Differential::new(-&self.adjoint)
    }
}

impl PartialEq for Differential {
    fn eq(&self, other: &Differential) -> bool {
        self.adjoint == other.adjoint
    }
}

impl Eq for Differential {}

impl Hash for Differential {
    fn hash<H: Hasher>(&self, state: &mut H) {
        self.adjoint.hash(state);
    }
}

impl fmt::Display for Differential {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        // Printing has no way to report an interruption.
        let u = montes_arith::monitor::under(None, || self.coefficient());
        let u = u.map_or_else(|error| error.to_string(), |u| u.to_string());
        write!(out, "({u}) d{}", self.field().ground().variable())
    }
}

impl fmt::Debug for Differential {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Display::fmt(self, out)
    }
}

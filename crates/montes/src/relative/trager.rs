//! Factoring over a number field by Trager's method: where the norm to Q of a polynomial is squarefree, its
//! factors are the norms of those of the polynomial.

use montes_arith::monitor::checkpoint;
use montes_arith::{IntPoly, Integer};
use montes_expr::MAX_DEGREE;

use super::model::Model;
use super::polynomial::{RelativePolynomial, product};
use crate::element::from_power_sums;
use crate::{Element, Error, Rational, Result};

/// A generator η = cθ + k·y over Q of the algebra of a squarefree polynomial. Here y is the root of the
/// ground field's model.
pub(super) struct PrimitiveElement {
    /// η, as a polynomial in θ.
    pub(super) in_theta: RelativePolynomial,
    /// Its minimal polynomial N over Q.
    pub(super) norm: IntPoly,
    /// Its minimal polynomial over the ground field.
    relative: RelativePolynomial,
    /// The traces to the ground field of its powers.
    power_sums: Vec<Element>,
    y: Element,
}

impl PrimitiveElement {
    /// Tries k = 0, 1, -1, 2, …, of which only finitely many fail.
    pub(super) fn new(model: &Model) -> Result<PrimitiveElement> {
        let (ground, degree) = (model.monic.ground(), model.monic.degree() * model.monic.ground().degree());
        if degree > MAX_DEGREE {
            let reason = format!("the degree over Q is over the limit of {MAX_DEGREE}");
            return Err(Error::too_large(reason));
        }
        let (y, mut k) = (&ground.generator() * &ground.rational(ground.model().scale().clone()), 0);
        loop {
            let shift = &y * &ground.rational(k);
            let relative =
                model.monic.compose(&RelativePolynomial::linear(ground.rational(1), -&shift), None)?;
            let power_sums = relative.power_sums(degree + 1)?;
            let traces = power_sums[1..].iter().map(Element::trace).collect::<Result<Vec<Rational>>>()?;
            let norm = from_power_sums(&traces, &Integer::ONE)?;
            let norm =
                norm.ok_or_else(|| Error::internal("the norm of an integral polynomial has fractions"))?;
            if norm.gcd(&norm.derivative()).degree() == 0 {
                let in_theta = RelativePolynomial::linear(ground.rational(model.scale.clone()), shift);
                return Ok(PrimitiveElement { in_theta, norm, relative, power_sums, y });
            }
            k = i64::from(k <= 0) - k;
        }
    }

    /// The irreducible factors of N, smallest first.
    pub(super) fn norms_of_factors(&self) -> Result<Vec<IntPoly>> {
        checkpoint()?;
        Ok(self.norm.factor().into_iter().map(|(factor, _)| factor).collect())
    }

    /// The monic factor, in θ, that belongs to this factor of N.
    pub(super) fn factor(&self, norm: &IntPoly) -> Result<RelativePolynomial> {
        let norm = RelativePolynomial::rational(self.relative.ground(), &norm.clone().into());
        self.relative.gcd(&norm.rem(&self.relative)?)?.compose(&self.in_theta, None)?.monic()
    }

    /// The polynomial y·N′(η) in η. By Lagrange's formula it is the polynomial part of
    /// N(x)·Σ Tr(y·ηʲ)/x^(j + 1).
    pub(super) fn y_times_derivative(&self) -> Result<IntPoly> {
        let degree = self.norm.degree();
        let trace = |sum: &Element| Ok(product(sum, &self.y)?.trace()?.numerator().clone());
        let traces = self.power_sums[..degree].iter().rev().map(trace).collect::<Result<Vec<Integer>>>()?;
        Ok(IntPoly::new((&self.norm * &IntPoly::from(traces)).into_coefficients().into_iter().skip(degree)))
    }
}

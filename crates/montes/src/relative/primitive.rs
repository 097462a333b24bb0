//! A generator over Q of an extension, with its minimal polynomial, from the traces of its powers.

use montes_arith::monitor::checkpoint;
use montes_arith::{IntPoly, Integer, NumberTheory, WordPoly, dot};
use montes_expr::MAX_DEGREE;

use super::model::Model;
use super::polynomial::RelativePolynomial;
use crate::element::from_power_sums;
use crate::{Element, Error, Rational, Result};

/// A prime that is unlikely to divide a discriminant.
const TEST_PRIME: u64 = (1 << 61) - 1;

/// A generator η = cθ + k·y over Q of an extension. Here y is the root of the ground field's model.
pub(super) struct PrimitiveElement {
    pub(super) k: i64,
    /// The minimal polynomial N of η over Q.
    pub(super) norm: IntPoly,
    /// The polynomial y·N′(η) in η.
    pub(super) y_times_derivative: IntPoly,
}

impl PrimitiveElement {
    /// Tries k = 0, 1, -1, 2, …, of which only finitely many fail.
    pub(super) fn new(model: &Model) -> Result<PrimitiveElement> {
        let (ground, degree) = (model.monic.ground(), model.monic.degree() * model.monic.ground().degree());
        if degree > MAX_DEGREE {
            let reason = format!("the degree over Q is over the limit of {MAX_DEGREE}");
            return Err(Error::too_large(reason));
        }
        let is_rational = model.monic.coefficients().iter().all(|c| c.value().numerator().degree() == 0);
        let mut k = i64::from(is_rational && ground.degree() > 1);
        loop {
            let [traces, with_y] =
                if is_rational { traces_over_q(model, k, degree)? } else { traces(model, k, degree)? };
            let norm = from_power_sums(
                &traces.into_iter().skip(1).map(Rational::from).collect::<Vec<_>>(),
                &Integer::ONE,
            )?;
            let norm =
                norm.ok_or_else(|| Error::internal("the norm of an integral polynomial has fractions"))?;
            if WordPoly::new(&norm, TEST_PRIME).is_squarefree() || norm.gcd(&norm.derivative()).degree() == 0
            {
                // By Lagrange's formula, y·N′(η) is the polynomial part of N(x)·Σ Tr(y·ηʲ)/x^(j + 1).
                let product = &norm * &IntPoly::new(with_y.into_iter().take(degree).rev());
                let y_times_derivative = IntPoly::new(product.into_coefficients().into_iter().skip(degree));
                return Ok(PrimitiveElement { k, norm, y_times_derivative });
            }
            k = i64::from(k <= 0) - k;
        }
    }
}

/// The first `count` sums of the powers of the roots of a monic f. They are the coefficients of f′/f in 1/x.
fn power_sums(monic: &IntPoly, count: usize) -> Result<Vec<Integer>> {
    checkpoint()?;
    let quotient = monic.derivative().shift_up(count).div_rem(monic).0;
    Ok(quotient.into_coefficients().into_iter().rev().collect())
}

/// The traces to Q of ηʲ and of y·ηʲ, for j up to `degree`.
fn traces(model: &Model, k: i64, degree: usize) -> Result<[Vec<Integer>; 2]> {
    let ground = model.monic.ground();
    let shift = &ground.generator() * &ground.rational(ground.model().scale() * -k);
    let relative = model.monic.compose(&RelativePolynomial::linear(ground.rational(1), shift), None)?;
    let (sums, of_y) =
        (relative.power_sums(degree + 1)?, power_sums(ground.model().monic(), ground.degree() + 1)?);
    let trace = |sum: &Element, shift: usize| {
        let numerator = sum.value().numerator().coefficients();
        dot(numerator, &of_y[shift..shift + numerator.len()]).div_exact(sum.value().denominator())
    };
    Ok([0, 1].map(|shift| sums.iter().map(|sum| trace(sum, shift)).collect()))
}

/// The same as [`traces`] for a polynomial over Z, by the binomial theorem: the trace of (cθ)ⁱ·yʲ is a product of two traces.
fn traces_over_q(model: &Model, k: i64, degree: usize) -> Result<[Vec<Integer>; 2]> {
    let over_z =
        IntPoly::new(model.monic.coefficients().iter().map(|c| c.value().numerator().coefficient(0).clone()));
    let (own, of_y) =
        (power_sums(&over_z, degree + 1)?, power_sums(model.monic.ground().model().monic(), degree + 2)?);
    // Entry i of the row is the coefficient of xⁱ in (1 + k·x)ʲ.
    let (mut row, mut traces) = (vec![Integer::ONE], [Vec::new(), Vec::new()]);
    for j in 0..=degree {
        checkpoint()?;
        let terms: Vec<Integer> =
            row.iter().zip(own[..=j].iter().rev()).map(|(binomial, sum)| binomial * sum).collect();
        (0..2).for_each(|shift| traces[shift].push(dot(&terms, &of_y[shift..=shift + j])));
        row.push(Integer::ZERO);
        for i in (0..=j).rev() {
            let term = &row[i] * k;
            row[i + 1] += term;
        }
    }
    Ok(traces)
}

//! The monic integral model of a relative polynomial, on which all work is done.

use std::sync::Arc;

use montes_arith::{Integer, NumberTheory, RatPoly};

use super::polynomial::{RelativePolynomial, product};
use crate::Result;
use crate::error::check_size;

/// The minimal polynomial of cθ, for a positive integer c that makes this an algebraic integer.
pub(super) struct Model {
    pub(super) monic: Arc<RelativePolynomial>,
    /// c. It is 1 if θ is integral.
    pub(super) scale: Integer,
}

impl Model {
    /// The model of a monic polynomial.
    pub(super) fn new(minimal: &RelativePolynomial) -> Result<Model> {
        let (ground, n, mut scale) = (minimal.ground(), minimal.degree(), Integer::ONE);
        for (c, power) in minimal.coefficients().iter().rev().zip(0u64..) {
            let denominator = c.value().denominator();
            if !denominator.is_one() && !c.is_integral()? {
                let missing = denominator.div_exact(&denominator.gcd(&scale.pow(power)));
                if !missing.is_one() {
                    let (root, exponent) = missing.perfect_power();
                    scale *= root.pow(exponent.div_ceil(power));
                    let bits = (n * n * ground.degree()) as f64 * scale.bits() as f64;
                    check_size(bits, "made monic and integral, the polynomial")?;
                }
            }
        }
        if scale.is_one() {
            return Ok(Model { monic: Arc::new(minimal.clone()), scale });
        }
        let terms = minimal.coefficients().iter().enumerate();
        let scaled = terms.map(|(i, c)| product(c, &ground.rational(scale.pow((n - i) as u64))));
        Ok(Model { monic: Arc::new(RelativePolynomial::over(ground, scaled.collect::<Result<_>>()?)), scale })
    }

    /// A polynomial in θ as g(cθ)/d: the coefficients of g, which have no denominators, and the integer d.
    pub(super) fn as_fraction(&self, poly: &RelativePolynomial) -> (Vec<RatPoly>, Integer) {
        let (values, top) = (poly.coefficients().iter().map(|c| c.value()), poly.degree() as u64);
        let common = values.clone().fold(Integer::ONE, |common, c| common.lcm(c.denominator()));
        let scaled = values.zip(0..).map(|(c, i)| {
            RatPoly::from(c.numerator() * &(common.div_exact(c.denominator()) * self.scale.pow(top - i)))
        });
        (scaled.collect(), &common * &self.scale.pow(top))
    }

    /// A polynomial in cθ, written in θ.
    pub(super) fn in_theta(&self, poly: RelativePolynomial) -> Result<RelativePolynomial> {
        if self.scale.is_one() {
            return Ok(poly);
        }
        let terms = poly.coefficients().iter().zip(0..);
        let scaled = terms.map(|(c, i)| product(c, &poly.ground().rational(self.scale.pow(i))));
        Ok(RelativePolynomial::over(poly.ground(), scaled.collect::<Result<_>>()?))
    }
}

//! Norm, trace, and the characteristic and minimal polynomials.

use std::borrow::Cow;

use montes_arith::monitor::checkpoint;
use montes_arith::{IntPoly, Integer, NumberTheory, RatPoly, dot};

use super::{Element, TABULATED_DEGREE};
use crate::error::{check_size, ensure};
use crate::{Error, Polynomial, Rational, Result};

/// If the norm of a denominator has more binary digits, it pays to know how much of it cancels.
const CANCELLED_BITS: u64 = 1500;

impl Element {
    /// The norm to Q.
    ///
    /// ```
    /// let field = montes::NumberField::new("2*x^3 + x^2 - 5".parse()?)?;
    /// assert_eq!(field.generator().norm()?.to_string(), "5/2");
    /// assert_eq!(field.generator().trace()?.to_string(), "-1/2");
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    ///
    /// # Errors
    /// [`Error::TooLarge`] if it might take over 256 MB.
    pub fn norm(&self) -> Result<Rational> {
        let (n, denominator) = (self.field.degree() as u64, self.value.denominator());
        check_size(self.height() + n as f64 * denominator.bits() as f64, "the norm")?;
        checkpoint()?;
        if n * denominator.bits() > CANCELLED_BITS
            && let Some(ring) = self.field.known_ring()?
        {
            // The least c that makes c·self integral is mostly far shorter than the denominator, which it divides.
            let coordinates = ring.coordinates(&self.value)?;
            let (least, model) = (coordinates.denominator(), self.field.model().monic());
            let norm = self.value.numerator().integral_norm_mod(&denominator.div_exact(least), model)?;
            return Ok(fraction(norm, least.pow(n)));
        }
        Ok(fraction(self.value.numerator().norm_mod(self.field.model().monic())?, denominator.pow(n)))
    }

    /// The trace to Q.
    pub fn trace(&self) -> Result<Rational> {
        let numerator = self.value.numerator().coefficients();
        Ok(fraction(dot(numerator, &self.power_sums(numerator.len())?), self.value.denominator().clone()))
    }

    /// The traces of the first `count` < 2n powers of the root of the model.
    fn power_sums(&self, count: usize) -> Result<Cow<'_, [Integer]>> {
        let (model, n) = (self.field.model().monic(), self.field.degree());
        if n > TABULATED_DEGREE || model.max_bits() > 64 * n as u64 {
            return Ok(power_sums(model, count)?.into());
        }
        let kept = self.field.arithmetic().power_sums.get_or_try_init(|| power_sums(model, 2 * n - 1))?;
        Ok(kept[..count].into())
    }

    /// The characteristic polynomial over Q, which is monic and has the degree of the field.
    ///
    /// # Errors
    /// [`Error::TooLarge`] if a power of the element, up to that degree, would take over 256 MB.
    pub fn characteristic_polynomial(&self) -> Result<Polynomial> {
        let (numerator, denominator) = (self.value.numerator(), self.value.denominator());
        let n = self.field.degree() as f64;
        let with_roots_over = |monic: IntPoly, scale: &Integer| {
            let scaled = monic.scale_variable(scale);
            let leading = scaled.leading().clone();
            Polynomial::from(RatPoly::new(scaled, leading))
        };
        if numerator.degree() < 2 {
            check_size(n * (self.height() + n * denominator.bits() as f64) / 2.0, "the polynomial")?;
            let stretched = self.field.model().monic().scale_roots(numerator.coefficient(1));
            return Ok(with_roots_over(stretched.translate(&-numerator.coefficient(0)), denominator));
        }
        let traces = self.traces_of_powers()?;
        if let Some(monic) = from_power_sums(&traces, &Integer::ONE)? {
            return Ok(monic.into());
        }
        check_size(n * n * denominator.bits() as f64, "the polynomial")?;
        let monic = from_power_sums(&traces, denominator)?;
        Ok(with_roots_over(monic.ok_or_else(|| Error::internal("a numerator is not integral"))?, denominator))
    }

    /// The monic minimal polynomial over Q. In an étale algebra it may be reducible.
    ///
    /// ```
    /// let field = montes::NumberField::new("x^4 - 2".parse()?)?;
    /// let square = field.element(&"x^2/2".parse()?)?;
    /// assert_eq!(square.minimal_polynomial()?.to_string(), "x^2 - 1/2");
    /// assert_eq!(square.characteristic_polynomial()?.to_string(), "x^4 - x^2 + 1/4");
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    pub fn minimal_polynomial(&self) -> Result<Polynomial> {
        let characteristic = self.characteristic_polynomial()?;
        let whole = characteristic.rat_poly().numerator();
        checkpoint()?;
        let repeated = whole.gcd(&whole.derivative());
        if repeated.degree() == 0 {
            return Ok(characteristic);
        }
        // With the roots multiplied by a common denominator, the division is by a monic polynomial.
        let scale = whole.leading();
        let monic = |poly: &IntPoly| poly.scale_roots(scale).div_exact(poly.leading());
        let (radical, remainder) = monic(whole).div_rem(&monic(&repeated));
        ensure(remainder.is_zero(), "a gcd does not divide")?;
        let denominator = scale.pow(radical.degree() as u64);
        Ok(Polynomial::from(RatPoly::new(radical.scale_variable(scale), denominator)))
    }

    /// The traces of the powers 1 to n, by baby steps and giant steps: about 3√n products.
    fn traces_of_powers(&self) -> Result<Vec<Rational>> {
        let n = self.field.degree();
        let sums = IntPoly::from(self.power_sums(2 * n - 1)?.into_owned());
        let mut babies = vec![self.clone()];
        while babies.len().pow(2) < n {
            checkpoint()?;
            babies.push(self.checked_mul(&babies[babies.len() - 1])?);
        }
        let (mut giant, mut traces) = (self.field.rational(1), Vec::with_capacity(n));
        loop {
            checkpoint()?;
            // The trace of giant·yʲ is the coefficient of degree `top + j` in this product.
            let (numerator, top) = (giant.value.numerator(), giant.value.numerator().degree());
            let product = &IntPoly::new(numerator.coefficients().iter().rev().cloned()) * &sums;
            let form: Vec<Integer> = (top..top + n).map(|i| product.coefficient(i).clone()).collect();
            for baby in babies.iter().take(n - traces.len()) {
                let coefficients = baby.value.numerator().coefficients();
                let denominator = giant.value.denominator() * baby.value.denominator();
                traces.push(fraction(dot(coefficients, &form[..coefficients.len()]), denominator));
            }
            if traces.len() == n {
                return Ok(traces);
            }
            giant = giant.checked_mul(&babies[babies.len() - 1])?;
        }
    }
}

fn fraction(numerator: Integer, denominator: Integer) -> Rational {
    if denominator.is_one() {
        return numerator.into();
    }
    // Norms and traces are mostly integers, and one division costs less than a gcd.
    match numerator.div_mod(&denominator) {
        (quotient, remainder) if remainder.is_zero() => quotient.into(),
        _ => &Rational::from(numerator) / &Rational::from(denominator),
    }
}

/// The sums of the powers 0 to `count - 1` of the roots of `monic`, by Newton's identities.
fn power_sums(monic: &IntPoly, count: usize) -> Result<Vec<Integer>> {
    let (n, coefficients) = (monic.degree(), monic.coefficients());
    let mut sums = Vec::with_capacity(count);
    sums.extend((count > 0).then(|| Integer::from(n)));
    for k in 1..count {
        checkpoint()?;
        let terms = (k - 1).min(n);
        let own = if k <= n { &coefficients[n - k] * k as i64 } else { Integer::ZERO };
        sums.push(-(own + dot(&coefficients[n - terms..n], &sums[k - terms..])));
    }
    Ok(sums)
}

/// The polynomial Π (x − scale·αᵢ), by Newton's identities from the `sums` Σ αᵢᵏ for k = 1 to n, if its
/// coefficients are integers.
pub(crate) fn from_power_sums(sums: &[Rational], scale: &Integer) -> Result<Option<IntPoly>> {
    let (n, mut power) = (sums.len(), Integer::ONE);
    let (mut coefficients, mut scaled) = (vec![Integer::ONE; n + 1], Vec::with_capacity(n));
    for (k, sum) in (1..).zip(sums) {
        checkpoint()?;
        power *= scale;
        if !power.is_multiple_of(sum.denominator()) {
            return Ok(None);
        }
        scaled.push(sum.numerator() * power.div_exact(sum.denominator()));
        let (quotient, remainder) = dot(&coefficients[n + 1 - k..], &scaled).div_mod(&k.into());
        if !remainder.is_zero() {
            return Ok(None);
        }
        coefficients[n - k] = -quotient;
    }
    Ok(Some(coefficients.into()))
}

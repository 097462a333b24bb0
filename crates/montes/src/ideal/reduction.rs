//! An element modulo an ideal.

use montes_arith::monitor::checkpoint;
use montes_arith::{NumberTheory, RatPoly};

use crate::{Answer, Element, Error, Ideal, Result};

impl Ideal {
    /// The small algebraic integer that is congruent to `element` modulo this integral ideal.
    ///
    /// Its coefficient of θⁱ lies in (−hᵢ/2, hᵢ/2], where hᵢ leads element i of [`Ideal::basis`]. So it depends only on
    /// the class, and at a prime ideal of degree 1 it is an integer in (−p/2, p/2]. The element may have poles outside
    /// the ideal. The answer is conditional as that basis is.
    ///
    /// ```
    /// let field = montes::NumberField::new("x^2 + 1".parse()?)?;
    /// let ideal = field.ideal(&[field.element(&"3*x + 2".parse()?)?])?;
    /// assert_eq!(ideal.reduce(&field.generator())?.complete()?, field.rational(-5));
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    ///
    /// # Errors
    /// [`Error::InvalidArgument`] if the ideal is not integral, or the element has a pole at one of its prime factors.
    pub fn reduce(&self, element: &Element) -> Result<Answer<Element>> {
        self.field().check_same(element.field())?;
        let (basis, conditions) = self.kept_basis()?;
        let integral = if element.is_integral()? { element } else { &self.integral_in_class(element)? };
        let denominator = integral.value().denominator().lcm(&basis.denominator);
        let mut rest = integral.value().numerator_over(&denominator).into_coefficients();
        for (i, row) in basis.rows[..rest.len()].iter().enumerate().rev() {
            checkpoint()?;
            let scale = denominator.div_exact(row.denominator());
            let pivot = row.numerator().leading() * &scale;
            let nearest = (&rest[i] * 2 + &pivot - 1).div_floor(&(pivot * 2)) * scale;
            rest.iter_mut()
                .zip(row.numerator().coefficients())
                .for_each(|(c, entry)| c.sub_mul(&nearest, entry));
        }
        Ok(Answer::new(self.field().wrap(RatPoly::new(rest.into(), denominator)), conditions.clone()))
    }

    /// An algebraic integer that is congruent to `element`, which may have poles outside this ideal.
    fn integral_in_class(&self, element: &Element) -> Result<Element> {
        let least = self.kept_basis()?.0.rows[0].numerator().leading();
        let denominator = element.value().denominator();
        if let Some(inverse) = denominator.inverse_mod(least) {
            return Ok(self.field().wrap((element.value().numerator() * &inverse).into()));
        }
        let mut congruences = Vec::new();
        for (prime, exponent) in self.factors()?.complete()? {
            if prime.valuation(element)?.is_some_and(|valuation| valuation < 0) {
                let p = prime.prime();
                return Err(Error::invalid(format!(
                    "the element has a pole at a factor of the ideal above {p}"
                )));
            }
            congruences.push((element.clone(), prime, exponent));
        }
        self.field().chinese_remainder(&congruences)
    }
}

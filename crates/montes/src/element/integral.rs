//! Integrality, and short elements of a class modulo the equation order.

use montes_arith::factor::trial_divide;
use montes_arith::monitor::checkpoint;
use montes_arith::{Integer, NumberTheory, RatPoly};

use super::Element;
use crate::om::Detail;
use crate::{Prime, Result};

impl Element {
    /// Whether it is an algebraic integer. This needs no basis, and never has to factor.
    ///
    /// ```
    /// let field = montes::NumberField::new("x^2 + 100140049".parse()?)?;
    /// assert!(field.element(&"x/10007".parse()?)?.is_integral()?);
    /// assert!(!field.element(&"(x + 1)/2".parse()?)?.is_integral()?);
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    pub fn is_integral(&self) -> Result<bool> {
        self.is_integral_outside(&Integer::ONE)
    }

    /// Whether this element is integral at every prime that does not divide `excepted`.
    pub(crate) fn is_integral_outside(&self, excepted: &Integer) -> Result<bool> {
        let (field, denominator) = (&self.field, self.value.denominator());
        if denominator.is_one() {
            return Ok(true);
        }
        if let Some(ring) = field.known_ring()? {
            let coordinates = ring.coordinates(&self.value)?;
            return Ok(coordinates.denominator().part_made_of(excepted) == *coordinates.denominator());
        }
        let (small, mut rest) = trial_divide(&denominator.div_exact(&denominator.part_made_of(excepted)), 0);
        let mut primes: Vec<Integer> = small.into_iter().map(|(p, _)| p.into()).collect();
        if !rest.is_one() {
            let root = rest.perfect_power().0;
            if root.bits() < 1024 && root.is_probable_prime() {
                primes.push(root);
                rest = Integer::ONE;
            }
        }
        for p in primes {
            // If p does not divide the index of the monic model, no algebraic integer has p in its denominator.
            if field.tree(&p, Detail::Order)?.index == 0 {
                return Ok(false);
            }
            for ideal in field.primes_above(&Prime::tested(p))? {
                if ideal.valuation(self)?.is_some_and(|valuation| valuation < 0) {
                    return Ok(false);
                }
            }
        }
        if rest.is_one() {
            return Ok(true);
        }
        if rest.part_made_of(&(field.polynomial_discriminant()? * field.model().scale())) != rest {
            return Ok(false);
        }
        let at_rest = field.wrap(RatPoly::new(self.value.numerator().modulo(&rest), rest));
        Ok(at_rest.characteristic_polynomial()?.denominator().is_one())
    }

    /// An element with short coefficients that differs from this one by `modulus > 0` times an
    /// element of the equation order.
    pub(crate) fn shortened(&self, modulus: &Integer) -> Result<Element> {
        let is_short =
            self.value.numerator().max_bits() + 3 <= modulus.bits() + self.value.denominator().bits();
        if is_short && self.field.primitive().is_monic() {
            return Ok(self.clone());
        }
        let (polynomial, primitive) = (self.polynomial(), self.field.primitive().coefficients());
        let (mut numerator, n) = (polynomial.numerator().to_vec(), self.field.degree());
        let step = modulus * polynomial.denominator();
        for i in (0..numerator.len()).rev() {
            checkpoint()?;
            // Basis element i is 1, or the top i coefficients of F times θ.
            let (start, row) = match i {
                _ if i == 0 || self.field.primitive().is_monic() => (i, &[Integer::ONE][..]),
                _ => (1, &primitive[n + 1 - i..]),
            };
            let leading = &row[row.len() - 1] * &step;
            let nearest = (&numerator[i] * 2 + &leading - 1).div_floor(&(leading * 2)) * &step;
            numerator[start..].iter_mut().zip(row).for_each(|(c, entry)| c.sub_mul(entry, &nearest));
        }
        self.field.element(&RatPoly::new(numerator.into(), polynomial.denominator().clone()).into())
    }
}

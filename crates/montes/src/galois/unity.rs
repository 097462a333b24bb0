//! Complex multiplication and roots of unity.

use montes_arith::{IntPoly, Integer, NumberTheory};

use super::gcd;
use crate::factoring::place::{Pattern, patterns};
use crate::factoring::roots::roots;
use crate::{Element, NumberField, Result};

/// The bound on the number of roots of unity comes from so many primes.
const PRIMES: usize = 8;

impl NumberField {
    /// Whether this is a CM field: a totally complex quadratic extension of a totally real field.
    ///
    /// ```
    /// let field = |text: &str| montes::NumberField::new(text.parse()?);
    /// assert!(field("x^4 + 5*x^2 + 2")?.is_cm()? && !field("x^4 + 2")?.is_cm()?);
    /// # Ok::<(), montes::Error>(())
    /// ```
    ///
    /// # Errors
    /// [`Error::Reducible`](crate::Error::Reducible) for an étale algebra that is no field.
    pub fn is_cm(&self) -> Result<bool> {
        self.check_is_field()?;
        if !self.is_totally_complex() {
            return Ok(false);
        }
        if self.primitive().cyclotomic_order().is_some() {
            return Ok(true);
        }
        // By Cauchy and Schwarz, only complex conjugation can make Tr(θ·σθ) as large as Σ |θᵢ|².
        let (theta, mut products) = (self.generator(), Vec::new());
        for image in self.automorphisms()? {
            products.push((theta.checked_mul(&image)?.trace()?, image));
        }
        let Some((_, image)) = products.into_iter().max_by(|a, b| a.0.cmp(&b.0)) else { return Ok(false) };
        // θ has degree at most 2 over the field of its sum and its product with any image.
        Ok(image != theta
            && is_totally_real(&(&theta + &image))?
            && is_totally_real(&theta.checked_mul(&image)?)?)
    }

    /// The number of roots of unity in the field.
    ///
    /// ```
    /// assert_eq!(montes::NumberField::new("x^4 - 2*x^2 + 9".parse()?)?.number_of_roots_of_unity()?, 8);
    /// # Ok::<(), montes::Error>(())
    /// ```
    ///
    /// # Errors
    /// [`Error::Reducible`](crate::Error::Reducible) for an étale algebra that is no field.
    pub fn number_of_roots_of_unity(&self) -> Result<usize> {
        self.check_is_field()?;
        if let Some(order) = self.primitive().cyclotomic_order() {
            return Ok(order as usize * 2 / gcd(order as usize, 2));
        }
        if !self.is_totally_complex() {
            return Ok(2);
        }
        let (n, multiple, mut number) = (self.degree(), self.multiple_of_unity()?, 1);
        for q in (2..=n + 1).filter(|&q| n.is_multiple_of(q - 1) && Integer::from(q).is_probable_prime()) {
            // Φ of the order q·step is Φ_q(x^step). The highest power comes first, since one root settles all below it.
            let steps = std::iter::successors(Some(1), |step| Some(step * q));
            let possible = |step: &usize| {
                n.is_multiple_of((q - 1) * step) && multiple.modulo_word((q * step) as u64) == 0
            };
            for step in steps.take_while(possible).collect::<Vec<_>>().into_iter().rev() {
                if q * step == 2 || !roots(self, &IntPoly::new(vec![1; q]).inflated(step), true)?.is_empty() {
                    number *= q * step;
                    break;
                }
            }
        }
        Ok(number)
    }

    fn is_totally_complex(&self) -> bool {
        self.degree().is_multiple_of(2) && self.signature().0 == 0
    }

    /// The number of roots of unity divides pᶠ − 1, for each unramified prime ideal of degree f above an odd p.
    fn multiple_of_unity(&self) -> Result<Integer> {
        let mut multiple = Integer::ZERO;
        for pattern in patterns(self.primitive()).take(PRIMES) {
            let Pattern { p, degrees } = pattern?;
            multiple = multiple.gcd(&(Integer::from(p).pow(degrees.into_iter().fold(0, gcd) as u64) - 1));
        }
        Ok(multiple)
    }
}

fn is_totally_real(element: &Element) -> Result<bool> {
    let minimal = element.minimal_polynomial()?.rat_poly().numerator().clone();
    Ok(minimal.degree() == 1
        || NumberField::of_irreducible(minimal, element.field().options())?.signature().1 == 0)
}

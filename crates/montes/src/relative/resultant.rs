//! Resultants over a number field, by Collins' subresultant algorithm. Integral polynomials stay
//! integral in it, and it takes one inverse for each remainder.

use super::polynomial::{RelativePolynomial, add_multiple, product};
use crate::{Element, Result};

impl RelativePolynomial {
    /// The resultant with a polynomial of lower degree.
    pub(super) fn resultant(&self, lower: &RelativePolynomial) -> Result<Element> {
        last_subresultant(self.clone(), lower.clone())
    }

    /// The discriminant of a monic polynomial of positive degree.
    pub(super) fn discriminant(&self) -> Result<Element> {
        let times = |k: i64, a: &Element, b: &Element| product(&product(a, b)?, &self.ground().rational(k));
        Ok(match self.coefficients() {
            [c, b, one] => &product(b, b)? - &times(4, c, one)?,
            // With p = b² - 3c and q = c² - 3bd, three times the discriminant is 4pq - (bc - 9d)².
            [d, c, b, one] => {
                let (p, q) = (&product(b, b)? - &times(3, c, one)?, &product(c, c)? - &times(3, b, d)?);
                let middle = &product(b, c)? - &times(9, d, one)?;
                (&times(4, &p, &q)? - &product(&middle, &middle)?).checked_div(&self.ground().rational(3))?
            }
            _ if self.degree() % 4 < 2 => self.resultant(&self.derivative())?,
            _ => -&self.resultant(&self.derivative())?,
        })
    }
}

fn last_subresultant(mut a: RelativePolynomial, mut b: RelativePolynomial) -> Result<Element> {
    let (mut g, mut h, mut is_negated) = (a.ground().rational(1), a.ground().rational(1), false);
    while !b.is_zero() {
        let gap = (a.degree() - b.degree()) as i64;
        let next_h = match gap {
            1 => b.leading(),
            _ => b.leading().pow(gap)?.checked_div(&h.pow(gap - 1)?)?,
        };
        if b.degree() == 0 {
            return Ok(if is_negated { -&next_h } else { next_h });
        }
        is_negated ^= a.degree() % 2 == 1 && b.degree() % 2 == 1;
        let remainder = pseudo_remainder(&a, &b)?.divided(&product(&g, &h.pow(gap)?)?)?;
        (g, h) = (b.leading(), next_h);
        (a, b) = (b, remainder);
    }
    Ok(a.ground().rational(0))
}

/// The remainder by b of a times the leading coefficient of b to the power deg a - deg b + 1.
fn pseudo_remainder(a: &RelativePolynomial, b: &RelativePolynomial) -> Result<RelativePolynomial> {
    let (mut work, leading) = (a.coefficients().to_vec(), b.leading());
    for top in (b.degree()..work.len()).rev() {
        let digit = -&work[top];
        work = work[..top].iter().map(|c| product(c, &leading)).collect::<Result<_>>()?;
        add_multiple(&mut work[top - b.degree()..], b.coefficients(), &digit)?;
    }
    Ok(RelativePolynomial::over(a.ground(), work))
}

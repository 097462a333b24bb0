//! Euclid's algorithm in a residue ring, and on polynomials over it, which are lists of ascending coefficients.

use montes_arith::monitor::checkpoint;
use montes_arith::{IntPoly, Integer, Modulus, WordPoly};

use super::ring::{Extension, Residue, ResidueRing, from_constants, to_constants};
use crate::obstacle::{Attempt, Obstacle};

fn trimmed(mut poly: Vec<Residue>) -> Vec<Residue> {
    while poly.pop_if(|c| c.is_zero()).is_some() {}
    poly
}

/// The inverse of `element` modulo the monic `defining`, or else their monic gcd.
fn inverse_or_gcd(
    modulus: &Modulus,
    element: &IntPoly,
    defining: &IntPoly,
) -> Attempt<Result<IntPoly, IntPoly>> {
    // Modulo `defining`, each remainder is its cofactor times `element`.
    let (mut last, mut last_cofactor) = (defining.clone(), IntPoly::zero());
    let (mut next, mut next_cofactor) = (element.clone(), IntPoly::one());
    while !next.is_zero() {
        checkpoint()?;
        let scale = modulus.inverse(next.leading())?;
        let monic = scaled_monic(modulus, &next, &scale);
        let cofactor = modulus.reduce_owned(&next_cofactor * &scale);
        let (quotient, remainder) = modulus.div_rem(&last, &monic);
        next_cofactor = modulus.reduce_owned(last_cofactor - &modulus.mul(&quotient, &cofactor));
        (next, last, last_cofactor) = (remainder, monic, cofactor);
    }
    Ok(if last.is_one() { Ok(last_cofactor) } else { Err(last) })
}

/// `poly` times `scale`, which is the inverse of its leading coefficient.
fn scaled_monic(modulus: &Modulus, poly: &IntPoly, scale: &Integer) -> IntPoly {
    let lower = poly.coefficients()[..poly.degree()].iter().map(|c| c * scale);
    modulus.reduce_owned(IntPoly::new(lower.chain([Integer::ONE])))
}

impl ResidueRing {
    /// The inverse of an element other than zero. A unit can fail only where the base is a composite.
    pub fn inverse(&self, element: &Residue) -> Attempt<Residue> {
        if element.is_zero() {
            return Err(Obstacle::fault("the inverse of a zero residue"));
        }
        if element.degree() == 0 {
            return Ok(Residue::constant(self.modulus.inverse(element.coefficient(0))?));
        }
        let in_words = |p| WordPoly::new(element, p).inverse_mod(&WordPoly::new(&self.defining, p));
        if let Some(inverse) = self.word_prime().and_then(in_words) {
            return Ok(inverse.lift());
        }
        match inverse_or_gcd(&self.modulus, element, &self.defining)? {
            Ok(inverse) => Ok(inverse),
            Err(zero_divisor) => {
                let factor = match &self.extension {
                    Some(Extension { below, psi, .. }) => {
                        below.gcd(psi.clone(), self.split(&zero_divisor))?
                    }
                    None => to_constants(&zero_divisor),
                };
                Err(Obstacle::Factor { depth: self.depth, factor })
            }
        }
    }

    /// The monic multiple of a polynomial whose last coefficient is not zero.
    pub fn monic(&self, mut poly: Vec<Residue>) -> Attempt<Vec<Residue>> {
        if let Some((leading, lower)) = poly.split_last_mut().filter(|(leading, _)| !leading.is_one()) {
            let scale = self.inverse(leading)?;
            lower.iter_mut().for_each(|c| *c = self.mul(c, &scale));
            *leading = Residue::one();
        }
        Ok(poly)
    }

    /// The quotient and the remainder by a monic polynomial.
    pub fn div_rem(&self, mut dividend: Vec<Residue>, divisor: &[Residue]) -> (Vec<Residue>, Vec<Residue>) {
        if self.dimension() == 1 {
            let (quotient, remainder) =
                self.modulus.div_rem(&from_constants(&dividend), &from_constants(divisor));
            return (to_constants(&quotient), to_constants(&remainder));
        }
        let degree = divisor.len() - 1;
        for top in (degree..dividend.len()).rev() {
            let (window, rest) = dividend.split_at_mut(top);
            for (target, c) in window[top - degree..].iter_mut().zip(divisor) {
                *target = self.modulus.reduce_owned(std::mem::take(target) - &self.mul(&rest[0], c));
            }
        }
        let quotient = dividend.split_off(degree.min(dividend.len()));
        (quotient, trimmed(dividend))
    }

    /// The monic gcd of a monic polynomial and any other.
    pub fn gcd(&self, mut monic: Vec<Residue>, other: Vec<Residue>) -> Attempt<Vec<Residue>> {
        if self.dimension() == 1 {
            let checkpoint = || checkpoint().map_err(Obstacle::from);
            return Ok(to_constants(&self.modulus.gcd(
                &from_constants(&monic),
                &from_constants(&other),
                checkpoint,
            )?));
        }
        let mut other = trimmed(other);
        while !other.is_empty() {
            checkpoint()?;
            let divisor = self.monic(other)?;
            other = self.div_rem(monic, &divisor).1;
            monic = divisor;
        }
        Ok(monic)
    }

    /// The derivative.
    pub(super) fn derivative(&self, poly: &[Residue]) -> Vec<Residue> {
        let terms = poly.iter().enumerate().skip(1);
        trimmed(terms.map(|(i, c)| self.modulus.reduce_owned(c * &Integer::from(i))).collect())
    }
}

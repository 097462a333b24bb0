//! Moduli at which no root of F is more than double. Nearly all primes of an index are such.
//!
//! Over an unramified extension of Z_p, for an odd p, each double root r belongs to a quadratic
//! factor (x − r)² − d. Its polygon has one side, from (0, v(d)) to (2, 0), so it adds ⌊v(d)/2⌋ to
//! the index and v(d) mod 2 to the discriminant of the field. Where all the d have one valuation,
//! the *depth*, the tree is therefore known from G = gcd(F, F′) without being grown, and
//! (F div G)(θ) over the power ⌊depth/2⌋ of the modulus generates the order.
//!
//! Modulo a long composite, G is the first subresultant of F and F′ whose principal coefficient does
//! not vanish. The subresultants come with disc F, and their coefficients also split the modulus.

use montes_arith::monitor::checkpoint;
use montes_arith::{IntPoly, Integer, Modulus, NumberTheory, WordPoly};

use super::component::{Component, LocalOrder};
use super::composites::Power;
use super::quotient::QuotientOrder;
use crate::Result;
use crate::basis::Model;
use crate::equation::Discriminant;
use crate::om::{Attempt, Obstacle};

/// Recognises the moduli with double roots. For F = g(xᵐ) it works on g.
pub(super) struct DoubleRoots<'a> {
    model: &'a Model,
    discriminant: &'a Discriminant,
    /// A modulus must be prime to this. Then xᵐ is unramified at the roots of g, and they are integral.
    excluded: Integer,
    /// The principal coefficients of S₁, S₂, …, as far as they were needed.
    principal: Vec<Integer>,
}

impl<'a> DoubleRoots<'a> {
    pub(super) fn new(model: &'a Model, discriminant: &'a Discriminant) -> DoubleRoots<'a> {
        let Discriminant { deflated, step, .. } = discriminant;
        let inflation = if *step > 1 { deflated.coefficient(0) * *step as i64 } else { Integer::ONE };
        DoubleRoots {
            model,
            discriminant,
            excluded: inflation * deflated.leading() * 2,
            principal: Vec::new(),
        }
    }

    /// The order at a prime that fits a word, or `None` if that needs the tree.
    pub(super) fn at_word_prime(&self, power: &Power) -> Result<Option<LocalOrder>> {
        let Some(p) = u64::try_from(&power.modulus).ok().filter(|&p| self.excluded.modulo_word(p) != 0)
        else {
            return Ok(None);
        };
        let (g, exponent) = (&self.discriminant.deflated, self.exponent_in_deflated(power));
        // There are at most n/2 double roots, and several are taken only to the depth 2.
        if exponent > g.degree() as u64 + 1 {
            return Ok(None);
        }
        let roots = WordPoly::new(g, p).repeated_part();
        // The exponent in disc F is at least that in the index plus n less the number of distinct roots.
        // The latter is the degree of the gcd, unless p divides a multiplicity.
        if roots.degree() as u64 == exponent && exponent < p {
            return Ok(Some(LocalOrder::new(None, power.exponent)));
        }
        Ok(match (roots.degree(), exponent) {
            (1, _) => Some(self.order(power, &self.lifted(roots, &power.modulus, exponent / 2)?)?),
            _ if WordPoly::new(&roots, p).is_squarefree() => self.order_of_several(power, &roots)?,
            _ => None,
        })
    }

    /// The order at a modulus whose primes exceed the degree, or `None` if that needs the tree.
    pub(super) fn at_composite(&mut self, power: &Power) -> Attempt<Option<LocalOrder>> {
        match self.excluded.gcd(&power.modulus) {
            shared if shared.is_one() => {}
            shared if shared == power.modulus => return Ok(None),
            shared => return Err(Obstacle::Divisor(shared)),
        }
        let (g, ring) = (&self.discriminant.deflated, Modulus::new(power.modulus.clone()));
        let euclid = |a: &IntPoly| ring.gcd(a, &a.derivative(), || checkpoint().map_err(Obstacle::from));
        let (exponent, degree) = (self.exponent_in_deflated(power), self.degree_of_gcd(power)?);
        if degree == Some(1) && exponent == 1 {
            return Ok(Some(LocalOrder::new(None, power.exponent)));
        }
        let roots = match degree.and_then(|degree| self.subresultant(degree)) {
            Some(roots) if roots.degree() == 1 => return Ok(Some(self.order(power, &roots)?)),
            Some(roots) => ring.monic(&roots)?,
            None => euclid(g)?,
        };
        let divides = |a: &IntPoly| ring.div_rem(a, &roots).1.is_zero();
        if roots.degree() == 0 || !euclid(&roots)?.is_one() || !divides(&g.derivative()) {
            return Ok(None);
        }
        if roots.degree() as u64 == exponent && divides(g) {
            return Ok(Some(LocalOrder::new(None, power.exponent)));
        }
        Ok(self.order_of_several(power, &roots)?)
    }

    /// The `linear` factor of g′ modulo `p^digits`, from a simple one modulo p, by Newton's method.
    fn lifted(&self, linear: IntPoly, p: &Integer, digits: u64) -> Attempt<IntPoly> {
        if digits <= 1 {
            return Ok(linear);
        }
        let (linear, ring) = (self.lifted(linear, p, digits.div_ceil(2))?, Modulus::new(p.pow(digits)));
        let terms = ring.expand(&self.discriminant.deflated.derivative(), &linear, 2);
        Ok(ring.reduce_owned(linear + &(&terms[0] * &ring.inverse(terms[1].leading())?)))
    }

    fn exponent_in_deflated(&self, power: &Power) -> u64 {
        power.exponent / self.discriminant.step as u64
    }

    /// The degree of gcd(g, g′) at every prime of the modulus, if the subresultants at hand show it.
    fn degree_of_gcd(&mut self, power: &Power) -> Attempt<Option<usize>> {
        let Some(subresultants) = &self.discriminant.subresultants else { return Ok(None) };
        // A high exponent is the sign of many roots, and of a modulus so short that Euclid is quick.
        let is_high = self.exponent_in_deflated(power) > 2 * subresultants.highest_index() as u64;
        for k in 1..=if is_high { 1 } else { subresultants.highest_index() } {
            if self.principal.len() < k {
                checkpoint()?;
                self.principal.push(subresultants.principal(k));
            }
            match self.principal[k - 1].gcd(&power.modulus) {
                divisor if divisor.is_one() => return Ok(Some(k)),
                divisor if divisor != power.modulus => return Err(Obstacle::Divisor(divisor)),
                _ => {}
            }
        }
        Ok(None)
    }

    /// The subresultant Sₖ of g and g′, whose principal coefficient has been found.
    fn subresultant(&self, k: usize) -> Option<IntPoly> {
        let lower = self.discriminant.subresultants.as_ref()?.lower_terms(k)?;
        Some(lower + &IntPoly::constant(self.principal[k - 1].clone()).shift_up(k))
    }

    /// The order, if each of the `roots` has depth 2. They form a monic squarefree divisor of g′
    /// modulo N, so by Dedekind's criterion the depths are at least 2 if it divides g modulo N².
    fn order_of_several(&self, power: &Power, roots: &IntPoly) -> Result<Option<LocalOrder>> {
        let is_deep =
            || Modulus::new(power.modulus.pow(2)).div_rem(&self.discriminant.deflated, roots).1.is_zero();
        let is_even = self.exponent_in_deflated(power) == 2 * roots.degree() as u64 && is_deep();
        is_even.then(|| self.order(power, roots)).transpose()
    }

    /// The order for double roots of g of one depth. They are those of `roots`, whose leading
    /// coefficient is a unit, to half of that depth.
    fn order(&self, power: &Power, roots: &IntPoly) -> Result<LocalOrder> {
        let roots = roots.inflated(self.discriminant.step);
        let (count, depth) = (roots.degree() as u64, power.exponent / roots.degree() as u64);
        let order = (depth >= 2).then_some(QuotientOrder { roots, denominator_exponent: depth / 2 });
        let component =
            order.map(|order| Component::from_quotient(self.model, &power.modulus, order)).transpose()?;
        Ok(LocalOrder::new(component, count * (depth % 2)))
    }
}

#[cfg(test)]
mod tests;

//! The completion at a prime ideal, as its leaf of the OM tree describes it.
//!
//! Polynomials are in the root of the monic model, and values count units of 1/e.

use std::sync::{Arc, PoisonError};

use montes_arith::monitor::checkpoint;
use montes_arith::{IntPoly, Integer, NumberTheory, RatPoly};

use crate::om::{Approximation, Divider, InitialForm, Leaf, Obstacle, Tree, Type};
use crate::{Error, Result};

/// A leaf that is one prime ideal.
#[derive(Clone)]
pub(crate) struct Place {
    pub(super) tree: Arc<Tree>,
    pub(crate) number: usize,
}

impl Place {
    pub(super) fn leaf(&self) -> &Leaf {
        &self.tree.leaves[self.number]
    }

    /// The complete type.
    pub(super) fn type_(&self) -> Result<Arc<Type>> {
        Ok(self.approximation(0)?.1.type_().clone())
    }

    /// An approximation of the factor with at least this value. The best so far is kept, so only
    /// what does not depend on the choice may be computed from it.
    fn approximation(&self, target: i64) -> Result<Arc<(i64, Approximation)>> {
        let kept = || self.leaf().lifted.lock().unwrap_or_else(PoisonError::into_inner);
        let known = kept().clone();
        let mut factor = match known {
            Some(known) if known.0 >= target => return Ok(known),
            Some(known) => known.1.clone(),
            None => Approximation::new(&self.tree, self.leaf())?,
        };
        factor.lift_to(target)?;
        Ok(kept().insert(Arc::new((target, factor))).clone())
    }

    /// The initial form of `poly`; or `None`, and then its value is at least `bound`.
    fn form_below(&self, poly: &IntPoly, bound: i64) -> Result<Option<InitialForm>> {
        checkpoint()?;
        if poly.degree() < self.leaf().degree() {
            return Ok(self.type_()?.initial_form(poly));
        }
        let factor = &self.approximation(bound)?.1;
        let type_ = factor.type_();
        let remainder = type_.base.precision(type_.digits(bound)).div_rem(poly, factor.key()).1;
        Ok(type_.initial_form(&remainder).filter(|form| form.value < bound))
    }

    /// The initial form of `poly`, or `None` for a zero divisor that vanishes here.
    fn form(&self, poly: &IntPoly) -> Result<Option<InitialForm>> {
        let (leaf, model) = (self.leaf(), &self.tree.polynomial);
        let mut bound = leaf.cut + 1;
        let mut complement = None;
        for round in 0.. {
            if let Some(form) = self.form_below(poly, bound)? {
                return Ok(Some(form));
            }
            if round == 2 {
                let common = model.gcd(poly);
                complement = (common.degree() > 0).then(|| model.div_rem(&common).0);
            }
            // The factor here divides either `poly` or the complement, so one of the two is measured.
            if let Some(complement) = &complement
                && self.form_below(complement, bound)?.is_some()
            {
                break;
            }
            bound = (2 * bound).max(leaf.e as i64 * self.tree.base.word_digits() as i64 / 4);
        }
        Ok(None)
    }

    /// The initial form of the numerator without its power of p, and the value of the element.
    fn measure(&self, element: &RatPoly) -> Result<Option<(InitialForm, i64)>> {
        let base = &self.tree.base;
        let Some((content, primitive)) = base.split_content(element.numerator()) else { return Ok(None) };
        let digits = content as i64 - element.denominator().remove(base.p()).0 as i64;
        Ok(self.form(&primitive)?.map(|form| {
            let value = form.value + digits * self.leaf().e as i64;
            (form, value)
        }))
    }

    /// The value, or `None` for infinity.
    pub(crate) fn valuation(&self, element: &RatPoly) -> Result<Option<i64>> {
        Ok(self.measure(element)?.map(|(_, value)| value))
    }

    /// The class in the residue field, with coefficients in `[0, p)`, or `None` at a pole.
    pub(super) fn residue(&self, element: &RatPoly) -> Result<Option<IntPoly>> {
        let form = match self.measure(element)? {
            Some((_, ..0)) => return Ok(None),
            Some((form, 0)) => form,
            _ => return Ok(Some(IntPoly::zero())),
        };
        let (type_, p) = (self.type_()?, self.tree.base.p());
        let below = element.denominator().remove(p).1 * p.pow(type_.digits(form.value));
        let inverse = type_.ring.inverse(&constant_residue(&type_, below)?)?;
        Ok(Some(type_.ring.mul(&type_.residue(&form), &inverse).modulo(p)))
    }

    /// An element of this value that, for the value 0, has this residue. It may have poles at the
    /// other primes above p.
    pub(crate) fn lift(&self, residue: &IntPoly, value: i64) -> Result<RatPoly> {
        let type_ = self.type_()?;
        let shift = type_.digits(type_.key_value - value);
        let denominator = type_.base.power(shift);
        let residue = type_.ring.mul(residue, &constant_residue(&type_, denominator.clone())?);
        Ok(RatPoly::new(type_.lift(&residue, value + shift as i64 * type_.ramification)?, denominator))
    }

    /// `poly(element)` up to a multiple of p here, for an element with no pole here.
    pub(crate) fn evaluate(&self, poly: &IntPoly, element: &RatPoly) -> Result<RatPoly> {
        let (type_, base) = (self.type_()?, &self.tree.base);
        // Over p^shift, whatever has no pole and is reduced modulo the factor has integer coefficients.
        let (exponent, unit) = element.denominator().remove(base.p());
        let shift = type_.digits(type_.key_value).max(exponent);
        let (denominator, precision) = (base.power(shift), base.precision(2 * shift + 1));
        let factor = self.approximation((2 * shift + 1) as i64 * type_.ramification + type_.key_value)?;
        let scale = precision.inverse(&unit).map_err(Obstacle::from)? * base.power(shift - exponent);
        let point = precision.div_rem(&(element.numerator() * &scale), factor.1.key()).1;
        let mut sum = IntPoly::zero();
        for coefficient in poly.coefficients().iter().rev() {
            checkpoint()?;
            sum = precision.mul_rem(&sum, &point, factor.1.key()).div_exact(&denominator);
            sum += &IntPoly::constant(coefficient * &denominator);
        }
        Ok(RatPoly::new(sum, denominator))
    }

    /// `(w, s)` such that `w / p^s` is `poly` here and 0 at the other primes above p, modulo
    /// `p^digits` times the ring of integers. `digits` is at least 1.
    pub(super) fn project(&self, poly: &IntPoly, digits: u64) -> Result<(IntPoly, u64)> {
        let (tree, leaf, base) = (&self.tree, self.leaf(), &self.tree.base);
        if tree.leaves.len() == 1 {
            return Ok((poly.clone(), 0));
        }
        // With f = C·Φ + r, take C·z for z ≈ poly/C modulo Φ. At another prime C is -r/Φ, where r
        // loses less than `key_value` on the way from here, and Φ has at most the value `cut`.
        let mut factor = Approximation::new(tree, leaf)?;
        let type_ = factor.type_().clone();
        let shift = type_.digits(leaf.cofactor_value + type_.key_value);
        let units = |digits: u64| digits as i64 * type_.ramification - leaf.cofactor_value;
        factor.lift_to(units(digits + shift) + leaf.cofactor_value.max(type_.key_value + leaf.cut) + 1)?;
        let (key, precision) = (factor.key(), base.precision(digits + shift + 1));
        let cofactor = precision.div_rem(&tree.polynomial, key).0;
        let divisor = precision.div_rem(&cofactor, key).1;
        let dividend = &base.precision(digits).div_rem(poly, key).1 * &base.power(shift);
        let mut divider = Divider::new(&type_, &divisor)?;
        let z = divider.quotient(&dividend, &divisor, key, units(shift), units(digits + shift))?;
        Ok((precision.mul(&cofactor, &z), shift))
    }
}

fn constant_residue(type_: &Type, constant: Integer) -> Result<IntPoly> {
    let form = type_.initial_form(&IntPoly::constant(constant));
    Ok(type_.residue(&form.ok_or_else(|| Error::internal("the residue of zero"))?))
}

//! The completion at a prime ideal, as its leaf of the OM tree describes it.
//!
//! Polynomials are in the root of the monic model, and values count units of 1/e.

use std::sync::Arc;

use montes_arith::monitor::checkpoint;
use montes_arith::{IntPoly, NumberTheory, RatPoly};

use crate::Result;
use crate::om::{InitialForm, Leaf, LocalBase, LocalElement, Obstacle, Tree, Type};

/// A leaf that is one prime ideal.
#[derive(Clone)]
pub(crate) struct Place {
    pub(crate) tree: Arc<Tree>,
    pub(crate) number: usize,
}

impl Place {
    pub(crate) fn leaf(&self) -> &Leaf {
        &self.tree.leaves[self.number]
    }

    /// The complete type.
    pub(crate) fn type_(&self) -> Result<Arc<Type>> {
        Ok(self.tree.approximation_to(self.leaf(), 0)?.type_().clone())
    }

    /// The initial form of `poly`, or `None` for a zero divisor that vanishes here.
    fn form(&self, poly: &IntPoly) -> Result<Option<InitialForm>> {
        let (leaf, model) = (self.leaf(), &self.tree.polynomial);
        let mut bound = leaf.separation.cut + 1;
        let mut complement = None;
        for round in 0.. {
            if let Some(form) = self.tree.form_below(leaf, poly, bound)? {
                return Ok(Some(form));
            }
            if round == 2 {
                let common = model.gcd(poly);
                complement = (common.degree() > 0).then(|| model.div_rem(&common).0);
            }
            // The factor here divides either `poly` or the complement, so one of the two is measured.
            if let Some(complement) = &complement
                && self.tree.form_below(leaf, complement, bound)?.is_some()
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
        let below = &type_.residue_of_power(type_.digits(form.value)) * &element.denominator().remove(p).1;
        let inverse = type_.ring.inverse(&below.modulo(p))?;
        Ok(Some(type_.ring.mul(&type_.residue(&form), &inverse).modulo(p)))
    }

    /// An element of this value that, for the value 0, has this residue. It may have poles at the
    /// other primes above p.
    pub(crate) fn lift(&self, residue: &IntPoly, value: i64) -> Result<RatPoly> {
        let LocalElement { numerator, exponent } = self.tree.element_with(self.leaf(), residue, value)?;
        Ok(RatPoly::new(numerator, self.tree.base.power(exponent)))
    }

    /// An α that generates this prime ideal together with p, and is reduced modulo p.
    ///
    /// It is a unit at the other primes above p, and here a uniformiser, or for e = 1 any element of the ideal.
    pub(super) fn second_generator(&self) -> Result<RatPoly> {
        let (tree, leaf) = (&self.tree, self.leaf());
        let LocalElement { numerator, exponent } = tree.second_generator(leaf)?;
        let is_p = tree.leaves.len() == 1 && leaf.e == 1;
        let reduced = if is_p { numerator } else { numerator.modulo(&tree.base.power(exponent + 1)) };
        Ok(RatPoly::new(reduced, tree.base.power(exponent)))
    }

    /// `poly(element)` up to a multiple of p here, for an element with no pole here.
    pub(crate) fn evaluate(&self, poly: &IntPoly, element: &RatPoly) -> Result<RatPoly> {
        let (type_, base) = (self.type_()?, &self.tree.base);
        // Over p^shift, whatever has no pole and is reduced modulo the factor has integer coefficients.
        let (exponent, unit) = element.denominator().remove(base.p());
        let shift = type_.digits(type_.key_value).max(exponent);
        let (denominator, precision) = (base.power(shift), base.precision(2 * shift + 1));
        let factor = self
            .tree
            .approximation_to(self.leaf(), (2 * shift + 1) as i64 * type_.ramification + type_.key_value)?;
        let scale = precision.inverse(&unit).map_err(Obstacle::from)? * base.power(shift - exponent);
        let point = precision.div_rem(&(element.numerator() * &scale), factor.key()).1;
        let mut sum = IntPoly::zero();
        for coefficient in poly.coefficients().iter().rev() {
            checkpoint()?;
            sum = precision.mul_rem(&sum, &point, factor.key()).div_exact(&denominator);
            sum += &IntPoly::constant(coefficient * &denominator);
        }
        Ok(RatPoly::new(sum, denominator))
    }
}

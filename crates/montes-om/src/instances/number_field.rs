//! A [`Place`] over Z, on the elements of a number field: polynomials over Q in the root of f.

use montes_arith::monitor::checkpoint;
use montes_arith::{IntPoly, NumberTheory, RatPoly};

use crate::{Attempt, LocalBase, LocalElement, Place, Tree, Zp};

/// What tells a prime ideal from the others above p, however it was found. It orders those with one e and f.
#[derive(Clone, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub enum IdealName {
    /// The factor of f modulo p, with coefficients in `[0, p)`, that generates the ideal together with p.
    Kummer(IntPoly),
    /// Where no such factor does, the position of its leaf.
    Leaf(usize),
}

impl IdealName {
    /// The name of the prime ideal at the leaf of this `number`.
    pub fn new(tree: &Tree<Zp>, number: usize) -> IdealName {
        let psi = tree.leaves[number].kummer_generator.as_ref();
        psi.map_or(IdealName::Leaf(number), |psi| IdealName::Kummer(psi.modulo(tree.base.p())))
    }
}

impl Place<Zp> {
    /// The valuation of `element`, or `None` for infinity.
    pub fn valuation(&self, element: &RatPoly) -> Attempt<Option<i64>> {
        let pole = element.denominator().remove(self.tree.base.p()).0 as i64 * self.leaf().e as i64;
        Ok(self.value(element.numerator())?.map(|value| value - pole))
    }

    /// The class of `element` in the residue field, with coefficients in `[0, p)`, or `None` at a pole.
    pub fn residue(&self, element: &RatPoly) -> Attempt<Option<IntPoly>> {
        let class = self.class(element.numerator(), &IntPoly::constant(element.denominator().clone()))?;
        Ok(class.map(|class| class.modulo(self.tree.base.p())))
    }

    /// An element of this value that, for the value 0, has this residue. It may have poles at the
    /// other primes above p.
    pub fn lift(&self, residue: &IntPoly, value: i64) -> Attempt<RatPoly> {
        let LocalElement { numerator, exponent } = self.tree.element_with(self.leaf(), residue, value)?;
        Ok(RatPoly::new(numerator, self.tree.base.power(exponent)))
    }

    /// An α that generates this prime ideal together with p, and is reduced modulo p.
    ///
    /// It is a unit at the other primes above p, and here a uniformiser, or for e = 1 any element of the ideal.
    pub fn second_generator(&self) -> Attempt<RatPoly> {
        let (tree, leaf) = (&self.tree, self.leaf());
        let LocalElement { numerator, exponent } = self.generator()?;
        let is_p = tree.leaves.len() == 1 && leaf.e == 1;
        let reduced = if is_p { numerator } else { numerator.modulo(&tree.base.power(exponent + 1)) };
        Ok(RatPoly::new(reduced, tree.base.power(exponent)))
    }

    /// `poly(element)` up to a multiple of p here, for an element with no pole here.
    pub fn evaluate(&self, poly: &IntPoly, element: &RatPoly) -> Attempt<RatPoly> {
        let (type_, base) = (self.type_()?, &self.tree.base);
        // Over p^shift, whatever has no pole and is reduced modulo the factor has integer coefficients.
        let (exponent, unit) = element.denominator().remove(base.p());
        let shift = type_.digits(type_.key_value).max(exponent);
        let (denominator, precision) = (base.power(shift), base.precision(2 * shift + 1));
        let factor = self
            .tree
            .approximation_to(self.leaf(), (2 * shift + 1) as i64 * type_.ramification + type_.key_value)?;
        let scale = precision.inverse(&unit)? * base.power(shift - exponent);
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

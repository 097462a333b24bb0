//! The tree of a relative polynomial at a prime ideal, and the way back from the completion to the field.

use std::borrow::Borrow;
use std::sync::Arc;

use montes_arith::sync::Once;
use montes_arith::{IntPoly, RatPoly};

use super::base::{Completion, LocalPoly};
use super::ring::{LocalRing, LocalRings};
use crate::obstacle::ensure;
use crate::{Attempt, Detail, LocalBase, LocalElement, Place, Tree, Zp};

/// A monic integral polynomial over a number field, with its tree over the completion at a place P.
pub struct Localization {
    /// P.
    pub place: Place<Zp>,
    /// Its leaves and index are final. Anything more must be found through [`Localization::compute`].
    pub tree: Arc<Tree<Completion>>,
    /// The exact coefficients, ascending.
    polynomial: Arc<[RatPoly]>,
    detail: Detail,
    rings: LocalRings,
    /// The same with twice the digits, once these have proved too few.
    longer: Once<Localization>,
}

impl Borrow<Tree<Completion>> for Localization {
    fn borrow(&self) -> &Tree<Completion> {
        &self.tree
    }
}

impl Localization {
    /// The discriminant of `polynomial` must have at most the value `bound` at `place`. The first ring has
    /// more digits than that, so the polynomial stays separable over it and the engine ends.
    pub fn new(
        polynomial: Arc<[RatPoly]>,
        place: &Place<Zp>,
        bound: u64,
        detail: Detail,
        rings: &LocalRings,
    ) -> Attempt<Localization> {
        let needed = (bound + 4).div_ceil(place.leaf().e as u64) + 1;
        let in_a_word = 32 / place.tree.base.p().bits();
        // Few sizes, so that the polynomials of a batch share their rings.
        let digits = if needed <= in_a_word { in_a_word } else { needed.next_power_of_two() };
        Localization::with_digits(polynomial, place, digits, detail, rings)
    }

    /// The same, starting from O_P modulo `p^digits`, over which `polynomial` must be separable.
    pub fn with_digits(
        polynomial: Arc<[RatPoly]>,
        place: &Place<Zp>,
        digits: u64,
        detail: Detail,
        rings: &LocalRings,
    ) -> Attempt<Localization> {
        let base = Arc::new(Completion::new(rings.get(place, digits)?));
        let tree = Tree::new(base.clone(), Arc::new(base.embed(place, &polynomial)?), detail);
        if base.is_exhausted() {
            return Localization::with_digits(polynomial, place, 2 * digits, detail, rings);
        }
        let (place, tree, rings) = (place.clone(), Arc::new(tree?), rings.clone());
        Ok(Localization { place, tree, polynomial, detail, rings, longer: Once::new() })
    }

    /// What `work` finds on the tree. It is repeated with twice the digits until they are enough.
    pub fn compute<T>(&self, work: impl Fn(&Arc<Tree<Completion>>) -> Attempt<T>) -> Attempt<T> {
        let Localization { place, tree, polynomial, detail, rings, longer } = self;
        let outcome = (!tree.base.is_exhausted()).then(|| work(tree));
        if let Some(outcome) = outcome.filter(|_| !tree.base.is_exhausted()) {
            return outcome;
        }
        let grow =
            || Localization::with_digits(polynomial.clone(), place, 2 * self.ring().digits, *detail, rings);
        longer.get_or_try_init(grow)?.compute(work)
    }

    /// The same for the place at the leaf of this `number`. Its residues keep their meaning when the digits grow.
    pub fn compute_at<T>(
        &self,
        number: usize,
        work: impl Fn(&Place<Completion>) -> Attempt<T>,
    ) -> Attempt<T> {
        self.compute(|tree| {
            let is_same = Arc::ptr_eq(tree, &self.tree) || self.has_the_same_type(tree, number)?;
            ensure(is_same, "more digits changed the type of a prime ideal")?;
            work(&Place { tree: tree.clone(), number })
        })
    }

    /// Whether each key of leaf `number` differs from that in the `longer` tree by terms of higher value than
    /// its own, so that both have the same residues, and the two representatives belong to one local factor.
    fn has_the_same_type(&self, longer: &Tree<Completion>, number: usize) -> Attempt<bool> {
        let (old, new) = (&self.tree.leaves[number], &longer.leaves[number]);
        let e = old.e as i64;
        let agree = |new: &LocalPoly, old: &LocalPoly, units: i64| {
            longer.base.valuation(&(new.clone() - old)).is_none_or(|digits| digits as i64 * e > units)
        };
        let mut frames = new.frame().into_iter().zip(old.frame());
        Ok((old.e, old.f) == (new.e, new.f)
            && frames.all(|(new, old)| agree(&new.key, &old.key, old.value.in_units(e)))
            && agree(&new.complete()?.1, &old.complete()?.1, old.separation.cut))
    }

    /// The arithmetic of O_P.
    pub fn ring(&self) -> &LocalRing {
        &self.tree.base.ring
    }

    /// The least k for which pᵏ lies in `P^exponent`.
    pub fn digits(&self, exponent: u64) -> u64 {
        exponent.div_ceil(self.ring().ramification())
    }

    /// The way back to the ground field, modulo at most this positive power of p.
    pub fn section(&self, digits: u64) -> Attempt<Section<'_>> {
        let ground = &self.place.tree;
        let idempotent = ground.project(self.place.leaf(), &IntPoly::one(), digits + self.ring().exponent)?;
        Ok(Section { local: self, idempotent })
    }
}

/// Takes elements of O_P to algebraic integers that vanish at the other prime ideals above p.
pub struct Section<'a> {
    local: &'a Localization,
    idempotent: LocalElement<IntPoly>,
}

impl Section<'_> {
    /// An integer that is the element with this `numerator` at P, and 0 at the other prime ideals above p, modulo
    /// `p^digits`; divided by `p^pole`.
    pub fn lift(&self, numerator: &IntPoly, digits: u64, pole: u64) -> RatPoly {
        let (ground, exponent) =
            (&self.local.place.tree, self.idempotent.exponent + self.local.ring().exponent);
        let precision = ground.base.precision(digits + exponent);
        let product = precision.mul_rem(&self.idempotent.numerator, numerator, &ground.polynomial);
        RatPoly::new(product, ground.base.power(exponent + pole))
    }

    /// An element of the value `-order < 0` at P, with no other pole.
    pub fn pole(&self, order: u64) -> RatPoly {
        let (ring, digits) = (self.local.ring(), self.local.digits(order));
        let power = ring.shift(&[ring.natural(1)], (digits * ring.ramification() - order) as i64);
        self.lift(&power[0], digits, digits)
    }
}

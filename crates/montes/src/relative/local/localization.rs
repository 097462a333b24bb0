//! The tree of a relative polynomial at a prime ideal, and the way back from the completion to the field.

use std::sync::Arc;

use montes_arith::{IntPoly, Integer, RatPoly};
use montes_om::Tree;

use super::base::{Completion, LocalPoly};
use super::ring::LocalRing;
use crate::ideal::Place;
use crate::om::{Attempt, Detail, LocalBase, LocalElement};
use crate::relative::polynomial::RelativePolynomial;

/// A monic integral polynomial over the completion at a place P.
pub(crate) struct Localization {
    pub(crate) place: Place,
    pub(crate) tree: Tree<Completion>,
    polynomial: Arc<RelativePolynomial>,
    detail: Detail,
}

impl Localization {
    /// The discriminant of `polynomial` must have at most the value `bound` at `place`. The first ring has
    /// more digits than that, so the polynomial stays separable over it and the engine ends.
    pub(crate) fn new(
        polynomial: &Arc<RelativePolynomial>,
        place: &Place,
        bound: u64,
        detail: Detail,
    ) -> Attempt<Localization> {
        let needed = (bound + 4).div_ceil(place.leaf().e as u64) + 1;
        let in_a_word = 32 / place.tree.base.p().bits();
        // Few sizes, so that the polynomials of a batch share their rings.
        let digits = if needed <= in_a_word { in_a_word } else { needed.next_power_of_two() };
        Localization::with_digits(polynomial, place, digits, detail)
    }

    fn with_digits(
        polynomial: &Arc<RelativePolynomial>,
        place: &Place,
        digits: u64,
        detail: Detail,
    ) -> Attempt<Localization> {
        let ring = polynomial.ground().ground_cache().ring(&place.tree, place.leaf(), digits)?;
        let images =
            polynomial.coefficients().iter().map(|c| ring.embed(&place.tree, place.leaf(), c.value()));
        let image = LocalPoly::new(&ring, images.collect::<Attempt<_>>()?);
        let base = Arc::new(Completion::new(ring));
        let tree = Tree::new(base.clone(), Arc::new(image), detail);
        if base.is_exhausted() {
            return Localization::with_digits(polynomial, place, 2 * digits, detail);
        }
        Ok(Localization { place: place.clone(), tree: tree?, polynomial: polynomial.clone(), detail })
    }

    /// What `work` finds on the tree. It is repeated with more digits until they are enough.
    pub(crate) fn compute<T>(&self, work: impl Fn(&Tree<Completion>) -> Attempt<T>) -> Attempt<T> {
        let outcome = work(&self.tree);
        if !self.tree.base.is_exhausted() {
            return outcome;
        }
        let longer =
            Localization::with_digits(&self.polynomial, &self.place, 2 * self.ring().digits, self.detail)?;
        longer.compute(work)
    }

    pub(crate) fn ring(&self) -> &LocalRing {
        &self.tree.base.ring
    }

    /// The least k for which pᵏ lies in `P^exponent`.
    pub(crate) fn digits(&self, exponent: u64) -> u64 {
        exponent.div_ceil(self.ring().ramification())
    }

    /// The way back to the ground field, modulo at most this positive power of p.
    pub(crate) fn section(&self, digits: u64) -> Attempt<Section<'_>> {
        let ground = &self.place.tree;
        let idempotent = ground.project(self.place.leaf(), &IntPoly::one(), digits + self.ring().exponent)?;
        Ok(Section { local: self, idempotent })
    }
}

/// Takes elements of O_P to algebraic integers that vanish at the other prime ideals above p.
pub(crate) struct Section<'a> {
    local: &'a Localization,
    idempotent: LocalElement<IntPoly>,
}

impl Section<'_> {
    /// The integer that is the element with this `numerator` at P, and 0 at the others, modulo `p^digits`.
    pub(crate) fn lift(&self, numerator: &IntPoly, digits: u64) -> RatPoly {
        let (ground, exponent) =
            (&self.local.place.tree, self.idempotent.exponent + self.local.ring().exponent);
        let precision = ground.base.precision(digits + exponent);
        let product = precision.mul_rem(&self.idempotent.numerator, numerator, &ground.polynomial);
        RatPoly::new(product, ground.base.power(exponent))
    }

    /// An element of the value `-order < 0` at P, with no other pole.
    pub(crate) fn pole(&self, order: u64) -> RatPoly {
        let (ring, digits) = (self.local.ring(), self.local.digits(order));
        let power = ring.shift(&[ring.natural(1)], (digits * ring.ramification() - order) as i64);
        divided(&self.lift(&power[0], digits), &ring.p().pow(digits))
    }
}

pub(crate) fn divided(element: &RatPoly, divisor: &Integer) -> RatPoly {
    RatPoly::new(element.numerator().clone(), element.denominator() * divisor)
}

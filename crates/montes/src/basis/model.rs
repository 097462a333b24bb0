//! The monic model of a polynomial, on which all local work is done.

use std::sync::Arc;

use montes_arith::{IntPoly, Integer, NumberTheory, RatPoly};

use super::LocalBasis;
use crate::error::check_size;
use crate::om::{Attempt, Tree};
use crate::{Polynomial, Result};

/// For a primitive F with leading coefficient a > 0, the monic integral polynomial of y = aθ.
#[derive(Clone)]
pub(crate) struct Model {
    monic: Arc<IntPoly>,
    scale: Integer,
}

impl Model {
    /// The model of a primitive polynomial of positive degree and leading coefficient.
    pub(crate) fn new(primitive: IntPoly) -> Result<Model> {
        let scale = primitive.leading().clone();
        if scale.is_one() {
            return Ok(Model { monic: Arc::new(primitive), scale });
        }
        let terms = primitive.coefficients().iter().rev().zip(0u64..).filter(|(c, _)| !c.is_zero());
        let growth = terms.map(|(_, below_top)| below_top.saturating_sub(1)).sum::<u64>();
        let bits = growth.max(primitive.degree() as u64 - 1) as f64 * scale.bits() as f64;
        check_size(bits, "the leading coefficient is too large: made monic, the polynomial")?;
        Ok(Model { monic: Arc::new(primitive.scale_roots(&scale).div_exact(&scale)), scale })
    }

    /// The polynomial of y.
    pub(crate) fn monic(&self) -> &Arc<IntPoly> {
        &self.monic
    }

    /// The leading coefficient a.
    pub(crate) fn scale(&self) -> &Integer {
        &self.scale
    }

    pub(crate) fn degree(&self) -> usize {
        self.monic.degree()
    }

    /// The polynomial F, without its constant term, from the top down: aₙ, aₙ₋₁, …, a₁.
    pub(super) fn top_coefficients(&self) -> Vec<Integer> {
        let (mut power, lower) = (Integer::ONE, &self.monic.coefficients()[1..self.degree()]);
        let unscaled = lower.iter().rev().map(|scaled| {
            let coefficient = scaled.div_exact(&power);
            power *= &self.scale;
            coefficient
        });
        [self.scale.clone()].into_iter().chain(unscaled).collect()
    }

    /// The valuation at p of the index of Z\[y\] in the equation order.
    pub(crate) fn excess_index(&self, p: &Integer) -> u64 {
        let n = self.degree() as u64;
        self.scale_exponent(p) * ((n - 1) * n.saturating_sub(2) / 2)
    }

    /// The valuation of a at p.
    pub(super) fn scale_exponent(&self, p: &Integer) -> u64 {
        if self.scale.is_one() { 0 } else { self.scale.remove(p).0 }
    }

    /// The basis of the order that is maximal at the base of `tree`, which is a tree of this model.
    pub(crate) fn maximal_at(&self, tree: &Tree) -> Attempt<LocalBasis> {
        LocalBasis::from_tree(tree, self.scale_exponent(tree.base.p()))
    }

    /// The element `numerator(y) / denominator`, written in θ.
    pub(crate) fn in_theta(&self, numerator: IntPoly, denominator: Integer) -> Polynomial {
        let numerator = if self.scale.is_one() { numerator } else { numerator.scale_variable(&self.scale) };
        Polynomial(RatPoly::new(numerator, denominator))
    }
}

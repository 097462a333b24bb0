//! The input of the main loop, and the two ways in which it makes the next: refinement and higher order.

use std::sync::Arc;

use crate::base::LocalBase;
use crate::obstacle::Attempt;
use crate::polygon::Side;
use crate::residue::Factor;
use crate::types::Type;

/// A type that is not complete, with a representative: one entry of the paper's stack.
pub struct Task<B: LocalBase> {
    /// The type t.
    pub type_: Arc<Type<B>>,
    /// Its representative φ.
    pub key: Arc<B::Poly>,
    /// ω(f), the multiplicity of the type's last ψ in the residual polynomial of f. It is the length of
    /// the principal polygon.
    pub multiplicity: usize,
    /// At the roots of f on this branch, φ has a value above this many units, so every side is steeper. It is the paper's
    /// cutting slope H, plus [`Type::key_value`].
    pub cut: i64,
    /// The ordinate of the last vertex of the polygon, which the polygon before it predicts.
    pub floor: i64,
}

impl<B: LocalBase> Task<B> {
    /// The task for a repeated factor of f modulo p. Its key is any monic lift of that factor.
    pub fn order_zero(base: &Arc<B>, factor: &Factor) -> Attempt<Self> {
        let (type_, key) = (Type::order_zero(base, &factor.psi)?, Arc::new(base.lift(&factor.psi)));
        Ok(Task { type_, key, multiplicity: factor.multiplicity, cut: 0, floor: 0 })
    }

    /// Refinement (\[GMN\], Section 2, step 7), for a side of integer slope and a linear `factor`. The new
    /// representative has the degree of the old, and lies closer to the roots of this branch. So it takes
    /// the old one's place in the same type, and the slope of the side becomes the cut. The branch is
    /// one factor of f by Theorem 2.2. That it now belongs to the sides steeper than the cut, the paper states
    /// without proof; the main loop checks it at every polygon.
    pub fn refinement(&self, side: &Side, factor: &Factor) -> Attempt<Self> {
        self.continued(self.type_.clone(), side, factor)
    }

    /// The type of the next order (step 8), whose representative has a higher degree.
    pub fn higher_order(&self, side: &Side, factor: &Factor) -> Attempt<Self> {
        self.continued(self.type_.extend(&self.key, side, &factor.psi)?, side, factor)
    }

    fn continued(&self, type_: Arc<Type<B>>, side: &Side, factor: &Factor) -> Attempt<Self> {
        let key = Arc::new(self.type_.representative(&self.key, side, &factor.psi)?);
        // Each term of the representative has the value e·f·h, and at a root of ψ their sum has more.
        let cut = (side.e * factor.degree()) as i64 * side.h;
        // The terms of f that matter have the value of the intercept, and the last is a_ℓ times ℓ such keys.
        let floor = side.intercept() - factor.multiplicity as i64 * cut;
        Ok(Task { type_, key, multiplicity: factor.multiplicity, cut, floor })
    }

    /// The digits that reach a little above the line of the cut, under which no point can lie.
    pub fn least_digits(&self) -> u64 {
        let least = self.type_.digits(self.floor + self.multiplicity as i64 * self.cut);
        (least + least / 8 + 2).max(self.type_.base.word_digits())
    }
}

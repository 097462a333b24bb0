//! Polynomials with a given value and residue, and the representatives that are made of them.

use super::{Alignment, Type};
use crate::base::{LocalBase, Polynomial};
use crate::obstacle::{Attempt, ensure};
use crate::polygon::Side;
use crate::residue::Residue;

impl<B: LocalBase> Type<B> {
    /// The representative of the type that goes on from this one with `key`, `side` and `psi` (\[GMN\],
    /// Section 2, the properties of φᵢ₊₁): the monic polynomial `φ^(e·f) + Σ aⱼ·φ^(e·j)` whose polygon is
    /// one side of that slope, with residual polynomial `psi`.
    pub fn representative(&self, key: &B::Poly, side: &Side, psi: &[Residue]) -> Attempt<B::Poly> {
        let f = psi.len() - 1;
        let lower_terms = self.lift_along(key, side.e, side.h, &psi[..f], f as i64 * side.h)?;
        Ok(if side.e * f == 1 { lower_terms + key } else { lower_terms + &key.pow((side.e * f) as u64) })
    }

    /// A polynomial of this value and residue, of degree below that of a representative: the inverse of
    /// [`Type::residue`]. A value of at least [`Type::key_value`] keeps its coefficients integral.
    pub fn lift(&self, residue: &Residue, value: i64) -> Attempt<B::Poly> {
        if residue.is_zero() {
            return Ok(self.base.natural(0));
        }
        let Some(level) = &self.level else {
            ensure(value >= 0, "a lift is not integral")?;
            return Ok(self.base.shift(&self.base.lift_class(residue, &self.ring), value));
        };
        let Alignment { first, twist } = level.alignment(value);
        let sum = level.times_root(&self.ring, residue.clone(), twist);
        let parts = if level.f == 1 { vec![sum] } else { self.ring.split(&sum) };
        let height = (value - first * level.h) / level.e as i64;
        let rest = level.below.lift_along(&level.key, level.e, level.h, &parts, height)?;
        Ok(if first == 0 { rest } else { rest.times(&level.key.pow(first as u64)) })
    }

    /// The sum of `aⱼ·key^(e·j)`, where aⱼ has the residue `residues[j]`, and lies on the line of slope
    /// `-h/e` that starts at this `height`.
    fn lift_along(
        &self,
        key: &B::Poly,
        e: usize,
        h: i64,
        residues: &[Residue],
        height: i64,
    ) -> Attempt<B::Poly> {
        let mut terms = residues.iter().enumerate().rev().map(|(j, a)| self.lift(a, height - j as i64 * h));
        let top = terms.next().unwrap_or_else(|| Ok(self.base.natural(0)))?;
        if residues.len() < 2 {
            return Ok(top);
        }
        let step = key.pow(e as u64);
        terms.try_fold(top, |sum, term| Ok(sum.times(&step) + &term?))
    }
}

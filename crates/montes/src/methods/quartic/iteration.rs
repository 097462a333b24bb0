//! Section 3.1: the search for a regular integer.

use montes_arith::monitor::checkpoint;
use montes_arith::{IntPoly, Modulus, NumberTheory};

use super::{Basis, Quartic};
use crate::error::ensure;
use crate::methods::derivation::Fraction;
use crate::polygon::Polygon;
use crate::{Integer, Result};

impl Quartic<'_> {
    /// The valuations u₀ of f(s) and u₁ of f′(s).
    pub(super) fn values_at(&self, s: &Integer) -> (u64, u64) {
        (self.v(&self.f.evaluate(s)), self.v(&self.f.derivative().evaluate(s)))
    }

    /// Lemma 3.3: from an `s` that meets (3.6), an integer at which f is regular, and its polygon.
    pub(super) fn regular(&mut self, mut s: Integer) -> Result<(Integer, Polygon)> {
        let mut reached = 0;
        loop {
            checkpoint()?;
            let taylor = self.f.translate(&s);
            let polygon = Polygon::principal(taylor.coefficients().iter().map(|c| c.valuation(self.p)));
            let Some((slope, step)) = self.step(&taylor, &polygon)? else {
                if reached > 0 && self.derivation.rows.last().is_none_or(|last| last != "Lemma 3.3") {
                    self.row("Lemma 3.3");
                }
                return Ok((s, polygon));
            };
            ensure(slope > reached, "the iteration of Lemma 3.3 does not advance")?;
            reached = slope;
            s += step;
        }
    }

    /// The basis 1, `x/2^first`, `second`, `α/2^ν` at the regular integer that is reached from `start`.
    pub(super) fn by_iteration(&mut self, start: i32, first: u64, second: Fraction) -> Result<Basis> {
        let (s, polygon) = self.regular(start.into())?;
        Ok(self.with_quotient(first, second, &s, polygon.floor_at(1)))
    }

    /// The δ and the step `y·p^δ` of Lemma 3.3, or `None` if the polygon is regular.
    fn step(&self, taylor: &IntPoly, polygon: &Polygon) -> Result<Option<(u64, Integer)>> {
        let p = self.p;
        for side in polygon.sides.iter().filter(|side| side.degree() > 1) {
            let residual =
                IntPoly::new(side.points().map(|(i, u)| taylor.coefficient(i).div_exact(&p.pow(u))));
            let factors = Modulus::new(p.clone()).factor(&residual);
            let Some((factor, multiplicity)) = factors.into_iter().find(|(_, count)| *count > 1) else {
                continue;
            };
            let (delta, e) = side.slope();
            ensure(e == 1 && factor.degree() == 1, "Lemma 3.3 does not apply")?;
            let root = (-factor.coefficient(0)).modulo(p);
            let lift = self.fast_lift(taylor, multiplicity, delta)?.filter(|y| y.modulo(p) == root);
            return Ok(Some((delta, lift.unwrap_or(root) * p.pow(delta))));
        }
        Ok(None)
    }

    /// Remark 3.4, for every p and multiplicity ℓ: Newton's step towards a root of f^(ℓ−1), over
    /// `p^δ`. Where it lifts the multiple residual root, it doubles the digits that are right.
    fn fast_lift(&self, taylor: &IntPoly, multiplicity: usize, delta: u64) -> Result<Option<Integer>> {
        let value = taylor.coefficient(multiplicity - 1);
        let slope = taylor.coefficient(multiplicity) * multiplicity as i64;
        if self.v(value) != self.v(&slope) + delta {
            return Ok(None);
        }
        self.divide(&-value.remove(self.p).1, &slope.remove(self.p).1, delta).map(Some)
    }

    /// Newton's method from `s`, until the valuation of `g(s)` is above `bound`.
    pub(super) fn approach_root(&self, g: &IntPoly, mut s: Integer, bound: u64) -> Result<Integer> {
        let (derivative, mut reached) = (g.derivative(), 0);
        loop {
            checkpoint()?;
            let (value, slope) = (g.evaluate(&s), derivative.evaluate(&s));
            let (u, lost) = (self.v(&value), self.v(&slope));
            if u > bound {
                return Ok(s);
            }
            ensure(u > reached.max(lost), "Newton's method does not converge")?;
            reached = u;
            let content = self.p.pow(lost);
            s -=
                self.divide(&value.div_exact(&content), &slope.div_exact(&content), (2 * u).min(bound + 1))?;
        }
    }
}

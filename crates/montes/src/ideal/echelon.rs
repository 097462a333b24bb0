//! An ideal of Z\[y\], for the root y of the monic model, by Euclid's algorithm modulo an integer in the ideal.

use montes_arith::monitor::checkpoint;
use montes_arith::{IntPoly, Integer, NumberTheory};

use super::linear_form::{LinearForm, remainder_forms};
use crate::Result;

/// A triangular basis c₀g₀, …, cₙ₋₁gₙ₋₁ of an ideal of Z\[y\] that contains `period`. Each gᵢ is monic of degree
/// i, and each pivot cᵢ divides the one before. Row n is the model, with the pivot 1.
pub(super) struct Echelon {
    rows: Vec<Row>,
    period: Integer,
}

struct Row {
    pivot: Integer,
    /// The coefficients below the pivot, or none while they are all 0.
    lower: Vec<Integer>,
}

impl Echelon {
    /// The ideal that `period` generates.
    pub(super) fn new(model: &IntPoly, period: Integer) -> Echelon {
        let n = model.degree();
        let last = Row {
            pivot: Integer::ONE,
            lower: model.coefficients()[..n].iter().map(|c| c.modulo(&period)).collect(),
        };
        let rows = (0..n).map(|_| Row { pivot: period.clone(), lower: Vec::new() }).chain([last]).collect();
        Echelon { rows, period }
    }

    /// Adds the multiples of `element`, which has degree below n.
    ///
    /// Each row that changes is added again times y, so where the leading coefficients are units this is Euclid's
    /// algorithm. It ends because each change makes a pivot a proper divisor of what it was.
    pub(super) fn adjoin(&mut self, element: &IntPoly) -> Result<()> {
        let period = &self.period;
        let mut pending = vec![element.coefficients().iter().map(|c| c.modulo(period)).collect::<Vec<_>>()];
        while let Some(mut terms) = pending.pop() {
            if terms.len() > 8 || period.bits() > 1 << 12 {
                checkpoint()?;
            }
            while let Some(top) = terms.pop() {
                let (top, Row { pivot, lower }) = (top.modulo(period), &mut self.rows[terms.len()]);
                if top.is_zero() {
                    continue;
                }
                if pivot.is_one() || top.is_multiple_of(pivot) {
                    let quotient = if pivot.is_one() { top } else { top.div_exact(pivot) };
                    terms.iter_mut().zip(&*lower).for_each(|(c, entry)| c.sub_mul(&quotient, entry));
                    continue;
                }
                // A unimodular change of the row and the element leaves the gcd on top of one, and 0 on the other.
                let (gcd, s, t) = pivot.xgcd(&top);
                let (own, other) = (pivot.div_exact(&gcd), top.div_exact(&gcd));
                if own == *period {
                    // The row was period·yⁱ, and nothing is left of the element.
                    *lower = terms.drain(..).map(|c| (c * &t).modulo(period)).collect();
                } else {
                    lower.resize(terms.len(), Integer::ZERO);
                    for (c, entry) in terms.iter_mut().zip(lower.iter_mut()) {
                        let (mut kept, mut left) = (&*c * &t, &*c * &own);
                        kept.add_mul(&s, entry);
                        left.sub_mul(&other, entry);
                        (*entry, *c) = (kept.modulo(period), left.modulo(period));
                    }
                }
                pending.push([Integer::ZERO].iter().chain(&*lower).chain([&gcd]).cloned().collect());
                *pivot = gcd;
            }
        }
        Ok(())
    }

    /// The pivot cᵢ. The first is the least positive integer in the ideal.
    pub(super) fn pivot(&self, i: usize) -> &Integer {
        &self.rows[i].pivot
    }

    /// The index of the ideal in Z\[y\].
    pub(super) fn index(&self) -> Integer {
        self.rows.iter().map(|row| row.pivot.clone()).product()
    }

    /// The row cᵢgᵢ.
    pub(super) fn row(&self, i: usize) -> IntPoly {
        let Row { pivot, lower } = &self.rows[i];
        IntPoly::new((0..i).map(|j| lower.get(j).cloned().unwrap_or_default()).chain([pivot.clone()]))
    }

    /// Forms λ₀, λ₁, … such that a polynomial a lies in the ideal exactly when each cᵢ divides λᵢ(a).
    ///
    /// With gₛ the first monic row, they are the coordinates on g₀, …, gₛ₋₁ of the remainder of a by gₛ.
    pub(super) fn conditions(&self) -> Vec<LinearForm> {
        let (s, least) = (self.rows.iter().take_while(|row| !row.pivot.is_one()).count(), self.pivot(0));
        if s == 0 {
            return Vec::new();
        }
        let monic: Vec<IntPoly> = (1..s).map(|i| self.row(i).div_exact(self.pivot(i))).collect();
        remainder_forms(&self.rows[s].lower, least, self.rows.len() - 1, |terms| {
            for g in monic.iter().rev() {
                let top = terms[g.degree()].modulo(least);
                terms[..g.degree()]
                    .iter_mut()
                    .zip(g.coefficients())
                    .for_each(|(c, entry)| c.sub_mul(&top, entry));
            }
        })
    }
}

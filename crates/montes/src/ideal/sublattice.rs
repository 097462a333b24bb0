//! The Hermite basis of the algebraic integers that meet some linear congruences.

use montes_arith::monitor::checkpoint;
use montes_arith::{Integer, NumberTheory, RatPoly, Rational};

use super::linear_form::LinearForm;
use crate::Result;
use crate::order::HermiteBasis;

/// A triangular basis of a sublattice of the ring of integers. Row i is a numerator over the denominator dᵢ of
/// row i of the ring, and dᵢ divides dᵢ₊₁.
pub(super) struct Sublattice<'a> {
    ring: &'a HermiteBasis,
    rows: Vec<Vec<Integer>>,
    /// Only so many columns differ from those of the ring.
    changed: usize,
}

impl<'a> Sublattice<'a> {
    /// The whole ring.
    pub(super) fn new(ring: &'a HermiteBasis) -> Sublattice<'a> {
        let rows = ring.rows.iter().map(|row| row.numerator().coefficients().to_vec()).collect();
        Sublattice { ring, rows, changed: 0 }
    }

    /// The quotient dᵢ/dⱼ, for j ≤ i.
    fn ratio(&self, i: usize, j: usize) -> Integer {
        let denominator = |row: usize| self.ring.rows[row].denominator();
        if denominator(j).is_one() {
            denominator(i).clone()
        } else {
            denominator(i).div_exact(denominator(j))
        }
    }

    /// Keeps the x for which `modulus` divides `form(D·x)`, where D is the denominator of the ring.
    pub(super) fn impose(&mut self, form: &LinearForm, modulus: &Integer) -> Result<()> {
        // The values on the rows so far generate the multiples of `gcd` modulo the modulus, and the
        // combination `witness` of those rows has the value `gcd`.
        let (mut gcd, mut witness) = (modulus.clone(), Vec::<Integer>::new());
        for i in 0..self.rows.len() {
            if i % 16 == 15 {
                checkpoint()?;
            }
            let value = (form.at(&self.rows[i]) * &self.ring.cofactors[i]).modulo(modulus);
            if value.is_zero() {
                continue;
            }
            let ratio = self.ratio(i, witness.len().saturating_sub(1));
            let row = &mut self.rows[i];
            if gcd.is_one() || value.is_multiple_of(&gcd) {
                let factor = value.div_exact(&gcd) * ratio;
                row.iter_mut().zip(&witness).for_each(|(c, entry)| c.sub_mul(&factor, entry));
                continue;
            }
            // A unimodular change of the row and the witness gives them the values 0 and the smaller gcd.
            let (smaller, s, t) = gcd.xgcd(&value);
            let (index, factor, s) = (gcd.div_exact(&smaller), value.div_exact(&smaller) * &ratio, s * ratio);
            witness.resize(i + 1, Integer::ZERO);
            for (c, entry) in row.iter_mut().zip(&mut witness) {
                let mut combined = &*c * &t;
                combined.add_mul(&s, entry);
                *c *= &index;
                c.sub_mul(&factor, entry);
                *entry = combined;
            }
            (gcd, self.changed) = (smaller, self.changed.max(i + 1));
        }
        Ok(())
    }

    /// The index in the ring, whose own numerators are monic.
    pub(super) fn index(&self) -> Integer {
        (0..self.changed).map(|i| self.rows[i][i].clone()).product()
    }

    /// The basis in Hermite form of this lattice times `scale > 0`.
    pub(super) fn hermite_form(mut self, scale: &Rational) -> Result<Vec<RatPoly>> {
        for i in 1..self.rows.len() {
            if i % 16 == 15 {
                checkpoint()?;
            }
            for j in (0..self.changed.min(i)).rev() {
                let ratio = self.ratio(i, j);
                let (earlier, later) = self.rows.split_at_mut(i);
                let factor = later[0][j].div_floor(&(&earlier[j][j] * &ratio)) * ratio;
                if !factor.is_zero() {
                    later[0].iter_mut().zip(&earlier[j]).for_each(|(c, entry)| c.sub_mul(&factor, entry));
                }
            }
        }
        let scaled = |(mut row, own): (Vec<Integer>, &RatPoly)| {
            if !scale.numerator().is_one() {
                row.iter_mut().for_each(|c| *c *= scale.numerator());
            }
            RatPoly::new(row.into(), own.denominator() * scale.denominator())
        };
        Ok(self.rows.into_iter().zip(&self.ring.rows).map(scaled).collect())
    }
}

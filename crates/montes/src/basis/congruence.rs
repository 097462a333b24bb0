//! The congruence that one modulus imposes on a new row of the global basis.
//!
//! Let the local basis have the rows gⱼ/δⱼ, and the global one the denominators dⱼ. The numerator of global row i
//! is `gᵢ − Σ mⱼ·gⱼ` modulo δᵢ, for some integers mⱼ with j < i. The gⱼ are triangular, so from the right each
//! finished entry of the new row determines one more mⱼ. These matter only modulo δᵢ, which is far shorter than dᵢ.

use montes_arith::{Integer, NumberTheory, dot};

use super::{Denominators, Staircase};
use crate::error::{ensure, invert};
use crate::om::Attempt;

/// The numerators gⱼ of the first rows of a local basis, by columns.
pub(super) struct LocalColumns {
    /// The first row whose denominator is not 1. The rows before it are left out.
    first: usize,
    /// Column j has the entries of the rows after row j.
    columns: Vec<Vec<Integer>>,
    /// For each row j, the quotient dⱼ/δⱼ modulo `all_rises`.
    cofactors: Vec<Integer>,
    /// The least common multiple of the δⱼ/δⱼ₋₁.
    all_rises: Integer,
}

impl LocalColumns {
    /// Row 0 alone, of a local basis with the denominators `part`.
    pub(super) fn new(part: &Denominators) -> LocalColumns {
        let steps = (0..part.degree()).filter(|&row| part.is_step(row));
        let all_rises = steps.fold(Integer::ONE, |multiple, row| multiple.lcm(part.rise(row)));
        let (columns, cofactors) = (vec![Vec::new()], vec![Integer::ONE]);
        LocalColumns { first: part.trivial_rows(), columns, cofactors, all_rises }
    }

    /// Appends the rows of the local basis `part` up to row `last`. `global` has the dⱼ.
    pub(super) fn extend(&mut self, last: usize, part: &mut Staircase, global: &Denominators) {
        let height = (0..part.stairs().degree()).rfind(|&row| part.stairs().is_step(row)).unwrap_or(0);
        for row in self.columns.len()..=last {
            if row >= self.first {
                let entries = part.numerator(row).into_coefficients();
                self.columns.iter_mut().zip(entries).for_each(|(column, entry)| column.push(entry));
            }
            self.columns.push(Vec::with_capacity(height + 1 - self.first.max(row + 1)));
            let others = global.rise(row).div_exact(part.stairs().rise(row));
            self.cofactors.push((others * &self.cofactors[row - 1]).modulo(&self.all_rises));
        }
    }
}

/// The congruence modulo δᵢ on the new row i, where δᵢ > δᵢ₋₁. It is solved column by column, from the right.
pub(super) struct LocalCongruence<'a> {
    table: &'a LocalColumns,
    stairs: &'a Denominators,
    row: usize,
    /// The mⱼ that are known so far, from the first row with δⱼ > 1 on.
    multiples: Vec<Integer>,
    /// The entry of `gᵢ − Σ mₖ·gₖ` in the current column j, modulo δᵢ, with the sum over k > j.
    wanted: Integer,
    /// δᵢ₋₁/δⱼ, the modulus to which the earlier rows fix the entry in column j.
    settled: Integer,
    /// The coefficient for the Chinese remainder theorem: the inverse of dᵢ/δᵢ modulo δᵢ/δᵢ₋₁, times the rest of dᵢ/dᵢ₋₁.
    weight: Integer,
}

impl<'a> LocalCongruence<'a> {
    /// The congruence on `row`, before any column is finished. `stairs` has the δⱼ, `table` the gⱼ up to that row,
    /// and `global` the dⱼ.
    pub(super) fn new(
        row: usize,
        stairs: &'a Denominators,
        table: &'a LocalColumns,
        global: &Denominators,
    ) -> Attempt<LocalCongruence<'a>> {
        let inverse = invert(&table.cofactors[row], stairs.rise(row), "the moduli are not coprime")?;
        let weight = inverse * global.rise(row).div_exact(stairs.rise(row));
        let multiples = vec![Integer::ZERO; row - table.first];
        Ok(LocalCongruence {
            table,
            stairs,
            row,
            multiples,
            wanted: Integer::ZERO,
            settled: Integer::ONE,
            weight,
        })
    }

    /// The entry in `column` j is `known + digit·dᵢ₋₁/dⱼ`, for a digit modulo dᵢ/dᵢ₋₁. This adds to `digit` the term
    /// that makes it right modulo δᵢ/δᵢ₋₁, and that vanishes modulo the rest of dᵢ/dᵢ₋₁.
    pub(super) fn add_share(&mut self, column: usize, known: &Integer, digit: &mut Integer) -> Attempt<()> {
        let (denominator, rise) = (self.stairs.at(self.row), self.stairs.rise(self.row));
        let multiples = &self.multiples[(column + 1).saturating_sub(self.table.first)..];
        let (above, own) = self.table.columns[column].split_at(multiples.len());
        self.wanted = (&own[0] - dot(multiples, above)).modulo(denominator);
        let (missing, remainder) = (&self.wanted - known.modulo(denominator)).div_mod(&self.settled);
        ensure(remainder.is_zero(), "y times a row of a basis lies outside its span")?;
        digit.add_mul(&(missing * &self.table.cofactors[column]).modulo(rise), &self.weight);
        Ok(())
    }

    /// Sets the mⱼ of `column` j so that `gᵢ − Σ mₖ·gₖ` agrees there with the finished `entry` of the new row.
    pub(super) fn follow(&mut self, column: usize, entry: &Integer) {
        if let Some(place) = column.checked_sub(self.table.first) {
            self.multiples[place] = &self.wanted - entry.modulo(self.stairs.at(self.row));
            self.settled *= self.stairs.rise(column);
        }
    }
}

//! What one prime knows about a new row of the global basis.
//!
//! Locally the new row is the prime's own step, less multiples of the prime's earlier rows. Going
//! from the right, each finished entry of the new row tells one more of these multiples. They are
//! needed only modulo the prime's own denominator, which is short.

use montes_arith::{Integer, NumberTheory, dot};

use super::{Denominators, Staircase};
use crate::error::{ensure, invert};
use crate::om::Attempt;

/// The first rows of one part of the module, by columns.
pub(super) struct Table {
    /// The first row whose denominator is not 1. The rows before it are left out.
    first: usize,
    /// Column j has the entries of the rows after row j.
    columns: Vec<Vec<Integer>>,
    /// For each row, its global denominator over the part's, modulo `all_rises`.
    cofactors: Vec<Integer>,
    /// The least common multiple of the part's rises.
    all_rises: Integer,
}

impl Table {
    /// A table that has only row 0.
    pub(super) fn new(part: &Denominators) -> Table {
        let steps = (0..part.degree()).filter(|&row| part.is_step(row));
        let all_rises = steps.fold(Integer::ONE, |multiple, row| multiple.lcm(part.rise(row)));
        let (columns, cofactors) = (vec![Vec::new()], vec![Integer::ONE]);
        Table { first: part.trivial_rows(), columns, cofactors, all_rises }
    }

    /// Takes in the rows up to `last`.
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

/// One part that has a step at the new row, on its way through the columns of that row.
pub(super) struct Guide<'a> {
    table: &'a Table,
    stairs: &'a Denominators,
    row: usize,
    /// The multiple that is taken of each row of the table before the new one.
    multiples: Vec<Integer>,
    /// The entry of the step in the current column j, after these multiples are taken.
    wanted: Integer,
    /// The part's `dᵢ₋₁/dⱼ`.
    settled: Integer,
    /// The inverse of the new row's cofactor modulo the part's rise, times the other parts' rises.
    weight: Integer,
}

impl<'a> Guide<'a> {
    /// The guide at the right end of `row`, which is in the part's `table`.
    pub(super) fn new(
        row: usize,
        stairs: &'a Denominators,
        table: &'a Table,
        global: &Denominators,
    ) -> Attempt<Guide<'a>> {
        let inverse = invert(&table.cofactors[row], stairs.rise(row), "the moduli are not coprime")?;
        let weight = inverse * global.rise(row).div_exact(stairs.rise(row));
        let multiples = vec![Integer::ZERO; row - table.first];
        Ok(Guide { table, stairs, row, multiples, wanted: Integer::ZERO, settled: Integer::ONE, weight })
    }

    /// Adds the part's share to the digit of a column. The entry there is `known + digit·dᵢ₋₁/dⱼ`, with
    /// the global denominators. Modulo the global rise, the shares of all guides add up to the digit.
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

    /// Takes the multiple that makes the step agree with the finished `entry` of that column.
    pub(super) fn follow(&mut self, column: usize, entry: &Integer) {
        if let Some(place) = column.checked_sub(self.table.first) {
            self.multiples[place] = &self.wanted - entry.modulo(self.stairs.at(self.row));
            self.settled *= self.stairs.rise(column);
        }
    }
}

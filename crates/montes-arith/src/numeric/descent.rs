//! Rough reduction of a lattice with long entries, by their leading digits.
//!
//! As in Lehmer's gcd, the leading digits decide a stretch of the work. They are reduced in the same way, until
//! the transformation is so long that the dropped digits would matter. The last level is a pass in doubles. There
//! the rows stand beside an identity matrix, which keeps the transformation short (Novocin's ULLL).

use super::{Binary, Matrix, lll_in_doubles};
use crate::Integer;
use crate::monitor::{Interrupted, checkpoint, report};

/// The fewest digits that an inner level takes on. Products are quickest on two words.
const LEAST_WINDOW: i64 = 120;

/// An inner level also sees rows that are up to this many digits shorter than the longest.
const WIDEST_SPREAD: i64 = 256;

/// A pass in doubles leaves a row unchanged if it is this many digits shorter than the longest.
const SHORT: i64 = 24;

/// It reduces the others by a multiple of that row, which is this many digits shorter than the longest.
const RAISED: i64 = 14;

/// A basis whose lengths are taken in its first `measured` columns.
pub(super) struct Basis {
    pub(super) rows: Matrix<Integer>,
    pub(super) measured: usize,
    /// The binary digits of the longest measured entry of each row.
    pub(super) lengths: Vec<i64>,
    /// Whether the measured columns are only leading digits. The others then hold the transformation so far,
    /// which is what the error has been multiplied by.
    is_cut: bool,
}

/// A change of some rows.
struct Step {
    rows: Vec<usize>,
    transform: Matrix<Integer>,
    /// The rows that further steps would not shorten, the longest last.
    settled: Vec<usize>,
}

impl Basis {
    pub(super) fn new(rows: Matrix<Integer>, measured: usize) -> Basis {
        let lengths = rows.rows().map(|row| longest(&row[..measured])).collect();
        Basis { rows, measured, lengths, is_cut: false }
    }

    /// Replaces some rows by their product with `transform`.
    pub(super) fn apply(&mut self, transform: &Matrix<Integer>, rows: &[usize]) {
        if *transform == Matrix::identity(rows.len()) {
            return;
        }
        let old =
            Matrix::from_fn(rows.len(), self.rows.width(), |i, j| std::mem::take(&mut self.rows[rows[i]][j]));
        let mut new = transform.mul(&old);
        for (i, &row) in rows.iter().enumerate() {
            self.rows[row].swap_with_slice(&mut new[i]);
            self.lengths[row] = longest(&self.rows[row][..self.measured]);
        }
    }

    /// Reduces roughly, and puts the rows that settled first at the end.
    pub(super) fn descend(&mut self) -> Result<(), Interrupted> {
        let settled = self.settle()?;
        let order: Vec<usize> = (0..self.rows.height())
            .filter(|row| !settled.contains(row))
            .chain(settled.iter().copied())
            .collect();
        let rows = Matrix::from_fn(order.len(), self.rows.width(), |i, j| {
            std::mem::take(&mut self.rows[order[i]][j])
        });
        *self = Basis::new(rows, self.measured);
        Ok(())
    }

    /// Takes steps from the longest rows down, while the digits last. It gives the rows that settled.
    fn settle(&mut self) -> Result<Vec<usize>, Interrupted> {
        let (mut open, mut settled): (Vec<usize>, _) = ((0..self.rows.height()).collect(), Vec::new());
        // Every step gains several digits, unless rounding has spoilt it.
        for done in 0..self.lengths.iter().sum::<i64>() + open.len() as i64 {
            let top = open.iter().map(|&row| self.lengths[row]).max().unwrap_or(0);
            let spread =
                open.iter().map(|&row| top - self.lengths[row]).max().unwrap_or(0).min(WIDEST_SPREAD);
            let digits = top - open.iter().map(|&row| self.noise(row)).max().unwrap_or(0);
            if open.is_empty() || self.is_cut && digits < SHORT {
                break;
            }
            let window = (digits / 4).max(LEAST_WINDOW) + spread;
            let step = if digits > window + LEAST_WINDOW / 3 {
                report("lattice reduction", done as u64, None)?;
                self.step_by_leading_digits(&open, top - window)?
            } else {
                checkpoint()?;
                self.step_in_doubles(&open, top, if self.is_cut { digits } else { i64::MAX })
            };
            self.apply(&step.transform, &step.rows);
            open.retain(|row| !step.settled.contains(row));
            settled.splice(0..0, step.settled);
        }
        Ok(settled)
    }

    /// The last digits of a row that mean nothing.
    fn noise(&self, row: usize) -> i64 {
        if self.is_cut { longest(&self.rows[row][self.measured..]) } else { 0 }
    }

    /// The measured columns in which some of these rows have more than `dropped` digits.
    fn visible_columns(&self, rows: &[usize], dropped: i64) -> Vec<usize> {
        (0..self.measured)
            .filter(|&j| rows.iter().any(|&i| self.rows[i][j].bits() as i64 > dropped))
            .collect()
    }

    /// The leading digits of some rows and columns, and an identity matrix.
    pub(super) fn beside_identity(&self, rows: &[usize], columns: &[usize], dropped: i64) -> Matrix<Integer> {
        Matrix::from_fn(rows.len(), columns.len() + rows.len(), |i, j| match columns.get(j) {
            Some(&column) => self.rows[rows[i]][column].shifted(-dropped),
            None => i64::from(j == columns.len() + i).into(),
        })
    }

    fn step_by_leading_digits(&self, open: &[usize], dropped: i64) -> Result<Step, Interrupted> {
        let rows: Vec<usize> = open.iter().copied().filter(|&row| self.lengths[row] > dropped).collect();
        let columns = self.visible_columns(&rows, dropped);
        let mut leading = Basis {
            is_cut: true,
            ..Basis::new(self.beside_identity(&rows, &columns, dropped), columns.len())
        };
        let settled = leading.settle()?.into_iter().map(|i| rows[i]).collect();
        let transform = Matrix::from_fn(rows.len(), rows.len(), |i, j| {
            std::mem::take(&mut leading.rows[i][columns.len() + j])
        });
        Ok(Step { rows, transform, settled })
    }

    /// A pass over at most `digits` digits below the `top`.
    fn step_in_doubles(&self, open: &[usize], top: i64, digits: i64) -> Step {
        // Rounding errors grow with the number of rows.
        let window = (40 - open.len() as i64 / 12).max(SHORT).min(digits);
        let (free, mut rows): (Vec<usize>, Vec<usize>) =
            open.iter().partition(|&&row| self.lengths[row] > top - SHORT);
        rows.retain(|&row| self.lengths[row] - self.noise(row) > window);
        let (fixed, window) = (rows.len(), if rows.is_empty() { window } else { window.min(32) });
        rows.extend(free);
        let (size, dropped) = (rows.len(), top - window);
        let raise = |i: usize| if i < fixed { top - RAISED - self.lengths[rows[i]] } else { 0 };
        let columns = self.visible_columns(&rows, if fixed > 0 { 0 } else { dropped - 8 });
        let leading = Matrix::from_fn(size, columns.len() + size, |i, j| match columns.get(j) {
            Some(&column) => self.rows[rows[i]][column].to_double(raise(i) - dropped),
            None if j == columns.len() + i => Integer::ONE.to_double(if i < fixed { -RAISED } else { 0 }),
            None => 0.0,
        });
        // A weak Lovász condition saves swaps, but lets the Gram–Schmidt lengths of many rows fall too far.
        let weights = lll_in_doubles(leading.clone(), fixed, if size <= 64 { 0.75 } else { 0.9 }).transform;
        let entry = |i: usize, j: usize| {
            Integer::from(weights[i][j] as i64).shifted(if i < fixed { 0 } else { raise(j) })
        };
        let settled = settled_rows(&leading, &weights, fixed, window).into_iter().map(|i| rows[i]).collect();
        Step { transform: Matrix::from_fn(size, size, entry), settled, rows }
    }
}

/// The rows after the `fixed` ones in whose new length the identity matrix has no part, so that more digits
/// would not shorten them. A row is left out if it is still of use to one that is about as long.
fn settled_rows(leading: &Matrix<f64>, weights: &Matrix<f64>, fixed: usize, window: i64) -> Vec<usize> {
    let largest = |row: &[f64]| row.iter().fold(0.0, |most, entry| entry.abs().max(most));
    let length = |i: usize| {
        let mut sum = vec![0.0; leading.width() - leading.height()];
        for (weight, row) in weights[i].iter().zip(leading.rows()).filter(|(weight, _)| **weight != 0.0) {
            sum.iter_mut().zip(row).for_each(|(total, entry)| *total += weight * entry);
        }
        (i, largest(&sum))
    };
    let margin = Integer::ONE.to_double(window / 2);
    let is_settled = |&(i, length): &(usize, f64)| length >= margin * largest(&weights[i]);
    let (settled, others): (Vec<_>, Vec<_>) = (fixed..leading.height()).map(length).partition(is_settled);
    let needed = others.iter().fold(0.0, |most, &(_, length)| f64::max(most, 256.0 * length));
    settled.into_iter().filter(|&(_, length)| length >= needed).map(|(i, _)| i).collect()
}

fn longest(row: &[Integer]) -> i64 {
    row.iter().map(Integer::bits).max().unwrap_or(0) as i64
}

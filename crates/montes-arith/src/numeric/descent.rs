//! Rough reduction of a lattice with long entries, by their leading digits.
//!
//! As in Lehmer's gcd, a matrix of leading digits is reduced, and the transformation is applied to the whole rows. The
//! leading digits are reduced in the same way, recursively, until the transformation is so long that the dropped digits would
//! matter. The last level is a pass of LLL in doubles, in which an identity matrix beside the rows keeps the
//! transformation short (Novocin's ULLL).
//!
//! The *length* of a row is the number of binary digits of its longest entry. A row is *settled* once more digits would not
//! shorten it, and *active* until then. The sum S of the lengths of the active rows must fall by [`LEAST_GAIN`] within
//! [`PATIENCE`] steps, or the descent stops. So each level of the recursion takes at most 3·(S/16 + 1) steps.

use super::kernel::rough_delta;
use super::{Binary, Matrix, lll_in_doubles};
use crate::Integer;
use crate::monitor::{Interrupted, checkpoint, report};

/// The binary digits by which the sum of the lengths must fall, for steps to count as progress.
const LEAST_GAIN: i64 = 16;

/// The most steps in a row without progress.
const PATIENCE: u32 = 3;

/// The fewest leading binary digits that are passed to a recursive call. Matrix products are quickest on two words.
const LEAST_WINDOW: i64 = 120;

/// A recursive call gets up to this many more digits, so that it also sees rows that much shorter than the longest.
const WIDEST_SPREAD: i64 = 256;

/// A pass in doubles changes only the rows whose length is within this many binary digits of the greatest.
const LONG_ROW_RANGE: i64 = 24;

/// In a pass in doubles each shorter row is multiplied by a power of 2, so that its length is this many binary digits
/// below the greatest. Multiples of those scaled rows are subtracted from the long rows.
const SHORT_ROW_GAP: i64 = 14;

/// The rows of a lattice basis. The norm is that of the first `measured` columns, and the other columns undergo the same
/// row operations.
pub(super) struct Basis {
    pub(super) rows: Matrix<Integer>,
    pub(super) measured: usize,
    /// The binary digits of the longest measured entry of each row.
    pub(super) lengths: Vec<i64>,
    /// Whether the measured columns are only the leading digits of another basis. The other columns then hold the
    /// transformation so far, which has also multiplied the error of truncation.
    is_truncated: bool,
}

/// A unimodular transformation of some rows of a basis.
struct Step {
    /// The indices of the rows on which `transform` acts.
    rows: Vec<usize>,
    transform: Matrix<Integer>,
    /// The indices of the rows that more digits would not shorten, the longest last.
    settled: Vec<usize>,
}

impl Basis {
    pub(super) fn new(rows: Matrix<Integer>, measured: usize) -> Basis {
        let lengths = rows.rows().map(|row| longest(&row[..measured])).collect();
        Basis { rows, measured, lengths, is_truncated: false }
    }

    /// Multiplies the submatrix of these `rows` by `transform` on the left.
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

    /// Reduces the basis roughly, and puts its rows in about ascending order of length.
    pub(super) fn descend(&mut self) -> Result<(), Interrupted> {
        let settled = self.settle()?;
        let mut order: Vec<usize> = (0..self.rows.height()).filter(|row| !settled.contains(row)).collect();
        order.sort_by_key(|&row| self.lengths[row]);
        order.extend(settled);
        let rows = Matrix::from_fn(order.len(), self.rows.width(), |i, j| {
            std::mem::take(&mut self.rows[order[i]][j])
        });
        *self = Basis::new(rows, self.measured);
        Ok(())
    }

    /// Shortens the longest active rows until all have settled, the reliable digits are used up, or progress ends. The
    /// answer is the indices of the settled rows, the longest last.
    fn settle(&mut self) -> Result<Vec<usize>, Interrupted> {
        let (mut active, mut settled): (Vec<usize>, _) = ((0..self.rows.height()).collect(), Vec::new());
        let (mut record, mut idle_steps) = (self.lengths.iter().sum::<i64>(), 0);
        for done in 0.. {
            let top = active.iter().map(|&row| self.lengths[row]).max().unwrap_or(0);
            let spread =
                active.iter().map(|&row| top - self.lengths[row]).max().unwrap_or(0).min(WIDEST_SPREAD);
            let reliable = top - active.iter().map(|&row| self.error_bits(row)).max().unwrap_or(0);
            if active.is_empty() || idle_steps == PATIENCE || self.is_truncated && reliable < LONG_ROW_RANGE {
                break;
            }
            let window = (reliable / 4).max(LEAST_WINDOW) + spread;
            let step = if reliable > window + LEAST_WINDOW / 3 {
                report("lattice reduction", done, None)?;
                self.step_by_leading_digits(&active, top - window)?
            } else {
                checkpoint()?;
                self.step_in_doubles(&active, top, if self.is_truncated { reliable } else { i64::MAX })
            };
            self.apply(&step.transform, &step.rows);
            active.retain(|row| !step.settled.contains(row));
            settled.splice(0..0, step.settled);
            let sum: i64 = active.iter().map(|&row| self.lengths[row]).sum();
            (record, idle_steps) =
                if sum + LEAST_GAIN <= record { (sum, 0) } else { (record, idle_steps + 1) };
        }
        Ok(settled)
    }

    /// The binary digits of the error of truncation in the measured entries of a row.
    fn error_bits(&self, row: usize) -> i64 {
        if self.is_truncated { longest(&self.rows[row][self.measured..]) } else { 0 }
    }

    /// The measured columns in which one of these `rows` has an entry of more than `dropped` binary digits.
    fn visible_columns(&self, rows: &[usize], dropped: i64) -> Vec<usize> {
        (0..self.measured)
            .filter(|&j| rows.iter().any(|&i| self.rows[i][j].bits() as i64 > dropped))
            .collect()
    }

    /// The block matrix (A/2^`dropped` | I), where A is the submatrix of these `rows` and `columns`.
    pub(super) fn beside_identity(&self, rows: &[usize], columns: &[usize], dropped: i64) -> Matrix<Integer> {
        Matrix::from_fn(rows.len(), columns.len() + rows.len(), |i, j| match columns.get(j) {
            Some(&column) => self.rows[rows[i]][column].shifted(-dropped),
            None => i64::from(j == columns.len() + i).into(),
        })
    }

    /// The transformation that reduces the `active` rows without their last `dropped` binary digits.
    fn step_by_leading_digits(&self, active: &[usize], dropped: i64) -> Result<Step, Interrupted> {
        let rows: Vec<usize> = active.iter().copied().filter(|&row| self.lengths[row] > dropped).collect();
        let columns = self.visible_columns(&rows, dropped);
        let mut leading = Basis {
            is_truncated: true,
            ..Basis::new(self.beside_identity(&rows, &columns, dropped), columns.len())
        };
        let settled = leading.settle()?.into_iter().map(|i| rows[i]).collect();
        let transform = Matrix::from_fn(rows.len(), rows.len(), |i, j| {
            std::mem::take(&mut leading.rows[i][columns.len() + j])
        });
        Ok(Step { rows, transform, settled })
    }

    /// A pass of LLL in doubles on the leading digits of the `active` rows. Their greatest length is `top`, and the first
    /// `reliable` digits of that are free of error.
    fn step_in_doubles(&self, active: &[usize], top: i64, reliable: i64) -> Step {
        // Rounding errors grow with the number of rows.
        let window = (40 - active.len() as i64 / 12).max(LONG_ROW_RANGE).min(reliable);
        // The short rows come first, and stay fixed. One whose direction is not known to `window` digits is left out.
        let (long, mut rows): (Vec<usize>, Vec<usize>) =
            active.iter().partition(|&&row| self.lengths[row] > top - LONG_ROW_RANGE);
        rows.retain(|&row| self.lengths[row] - self.error_bits(row) > window);
        let (fixed, window) = (rows.len(), if rows.is_empty() { window } else { window.min(32) });
        rows.extend(long);
        // The matrix (A/2^dropped | I), with each short row scaled up.
        let (size, dropped) = (rows.len(), top - window);
        let scale = |i: usize| if i < fixed { top - SHORT_ROW_GAP - self.lengths[rows[i]] } else { 0 };
        let columns = self.visible_columns(&rows, if fixed > 0 { 0 } else { dropped - 8 });
        let leading = Matrix::from_fn(size, columns.len() + size, |i, j| match columns.get(j) {
            Some(&column) => self.rows[rows[i]][column].to_double(scale(i) - dropped),
            None if j == columns.len() + i => {
                Integer::ONE.to_double(if i < fixed { -SHORT_ROW_GAP } else { 0 })
            }
            None => 0.0,
        });
        let weights = lll_in_doubles(leading.clone(), fixed, rough_delta(size)).transform;
        // The same transformation on the rows as they are.
        let entry = |i: usize, j: usize| {
            Integer::from(weights[i][j] as i64).shifted(if i < fixed { 0 } else { scale(j) })
        };
        let settled = settled_rows(&leading, &weights, fixed, window).into_iter().map(|i| rows[i]).collect();
        Step { transform: Matrix::from_fn(size, size, entry), settled, rows }
    }
}

/// The indices i ≥ `fixed` of the rows that have settled, when `weights` U has reduced `leading` = (A | I).
///
/// Row i has settled if |(UA)ᵢ| ≥ 2^(`window`/2)·|Uᵢ|: the identity matrix is then not what keeps it long. It stays active
/// unless it is also 256 times as long as every row that has not settled, since it may yet help to reduce one.
fn settled_rows(leading: &Matrix<f64>, weights: &Matrix<f64>, fixed: usize, window: i64) -> Vec<usize> {
    let largest = |row: &[f64]| row.iter().fold(0.0, |most, entry| entry.abs().max(most));
    let reduced = weights.times(leading);
    let length = |i: usize| (i, largest(&reduced[i][..leading.width() - leading.height()]));
    let margin = Integer::ONE.to_double(window / 2);
    let is_settled = |&(i, length): &(usize, f64)| length >= margin * largest(&weights[i]);
    let (settled, others): (Vec<_>, Vec<_>) = (fixed..leading.height()).map(length).partition(is_settled);
    let needed = others.iter().fold(0.0, |most, &(_, length)| f64::max(most, 256.0 * length));
    settled.into_iter().filter(|&(_, length)| length >= needed).map(|(i, _)| i).collect()
}

/// The binary digits of the longest entry.
fn longest(row: &[Integer]) -> i64 {
    row.iter().map(Integer::bits).max().unwrap_or(0) as i64
}

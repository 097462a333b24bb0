//! Reduction of a triangular basis with a few very long columns, by gradual feeding (van Hoeij and Novocin,
//! "Gradual sub-lattice reduction and a new complexity for factoring polynomials").
//!
//! Each column is first scaled down so that all diagonal entries are equal, which makes the basis nearly reduced. Then the
//! columns that were scaled down most are scaled up again, by about 35 binary digits at a time, and LLL in doubles repairs
//! the basis. The *level* is log₂ of the geometric mean of the scaled diagonal, and so about the length of the reduced rows. A
//! column whose diagonal entry would fall below the level rises with it, which causes no swaps.
//!
//! A pass feeds at least [`NARROWEST_WINDOW`] digits, or else narrows the window by 4, which bounds the number of passes.

use super::kernel::lll_roughly;
use super::real::power_of_two;
use super::{Binary, Matrix};
use crate::monitor::{Interrupted, report};
use crate::{Integer, dot};

/// The fewest binary digits that a pass may feed. With less room in a double, the feeding is given up.
const NARROWEST_WINDOW: i64 = 8;

/// A column that lacks no more binary digits than this is left for a later LLL.
const NEGLIGIBLE: i64 = 12;

/// The last diagonal entry is kept this many binary digits above the level, so that the last row is never swapped.
const LAST_ROW_MARGIN: i64 = 14;

/// The exact rows are brought up to date when the transformation has entries of this size.
const LARGEST_TRANSFORM: f64 = (1u64 << 36) as f64;

/// Roughly reduces all `rows` but the last, and size-reduces the last against them.
///
/// The matrix is lower triangular, and no entry is much larger than the diagonal entry of its column. In the norm,
/// column j is multiplied by 2^`scales[j]`. The answer is the most binary digits by which a column was still scaled down at the
/// end. It is small unless the successive minima lie too far apart for doubles.
pub fn reduce_knapsack(rows: &mut Matrix<Integer>, scales: &[i64]) -> Result<u64, Interrupted> {
    let mut scaling = Scaling::new(rows, scales);
    let total = scaling.total_lack();
    // Rounding errors grow with the number of rows.
    let mut window = 40 - rows.height() as i64 / 12;
    while scaling.greatest_lack() > NEGLIGIBLE && window >= NARROWEST_WINDOW {
        if !feed(rows, &mut scaling, window) {
            window -= 4;
        }
        report("lattice reduction", total - scaling.total_lack(), Some(total))?;
    }
    Ok(scaling.greatest_lack() as u64)
}

/// The powers of 2 by which the columns are multiplied for now.
#[derive(Clone)]
struct Scaling {
    /// The binary digits of the given diagonal entries.
    pivot_bits: Vec<i64>,
    /// log₂ of each scaled diagonal entry, now and in the true norm.
    present: Vec<i64>,
    wanted: Vec<i64>,
    level: i64,
}

impl Scaling {
    fn new(rows: &Matrix<Integer>, scales: &[i64]) -> Scaling {
        let last = rows.height() - 1;
        let pivot_bits: Vec<i64> = (0..=last).map(|j| rows[j][j].bits() as i64).collect();
        let wanted: Vec<i64> = (0..last).map(|j| pivot_bits[j] + scales[j]).collect();
        let level = wanted.iter().copied().min().unwrap_or(0);
        Scaling { pivot_bits, present: vec![level; last], wanted, level }
    }

    /// For each column, the binary digits that have yet to be fed.
    fn lacks(&self) -> impl Iterator<Item = i64> {
        self.wanted.iter().zip(&self.present).map(|(wanted, present)| wanted - present)
    }

    fn greatest_lack(&self) -> i64 {
        self.lacks().max().unwrap_or(0)
    }

    fn total_lack(&self) -> u64 {
        self.lacks().sum::<i64>() as u64
    }

    /// The columns that still lack digits, each with the exponent of the power of 2 by which it is multiplied now.
    fn unfinished(&self) -> impl Iterator<Item = (usize, i64)> {
        let columns = self.lacks().enumerate().filter(|&(_, lack)| lack > 0);
        columns.map(|(j, _)| (j, self.present[j] - self.pivot_bits[j]))
    }

    /// The unfinished columns whose exponent is below `limit`.
    fn columns_below(&self, limit: i64) -> Vec<usize> {
        self.unfinished().filter(|&(_, exponent)| exponent < limit).map(|(j, _)| j).collect()
    }

    /// Multiplies each unfinished column by at least 2^`exponent`, and then raises the level.
    fn raise(&mut self, exponent: i64) {
        for j in self.columns_below(exponent) {
            self.present[j] = self.wanted[j].min(self.pivot_bits[j] + exponent);
        }
        let at_level = |present: i64, wanted: i64, level: i64| present.max(level.min(wanted));
        let excess = |level: i64| -> i64 {
            self.present.iter().zip(&self.wanted).map(|(&p, &w)| at_level(p, w, level) - level).sum()
        };
        let level = (self.level..).find(|&level| excess(level + 1) < 0).unwrap_or(self.level);
        self.present.iter_mut().zip(&self.wanted).for_each(|(p, &w)| *p = at_level(*p, w, level));
        self.level = level;
    }

    /// For each column, the exponent of the power of 2 that takes its exact entries to doubles in units of 2^level.
    fn exponents(&self) -> Vec<i64> {
        let above_level = self.present.iter().map(|present| present - self.level).chain([LAST_ROW_MARGIN]);
        above_level.zip(&self.pivot_bits).map(|(above, bits)| above - bits).collect()
    }
}

/// The entries of a column without their last `dropped` binary digits.
struct LeadingDigits {
    column: usize,
    dropped: i64,
    entries: Vec<Integer>,
}

/// Feeds up to `widest` digits in a pass for as long as the transformation fits doubles, and applies that to the `rows`. The
/// answer is false if a pass was beyond the precision of doubles.
fn feed(rows: &mut Matrix<Integer>, scaling: &mut Scaling, widest: i64) -> bool {
    let (n, mut exponents) = (rows.height(), scaling.exponents());
    // A digit fed in m columns lengthens the transformation by about m/n digits.
    let mut exponent = scaling.unfinished().map(|(_, exponent)| exponent).min().unwrap_or(0);
    let stretch = (36 * n / scaling.columns_below(exponent + 64).len().max(1)) as i64 + 64;
    let end = exponent + stretch;
    // Only the columns that are fed suffer cancellation, so only their leading digits are kept as integers.
    let mut fed: Vec<LeadingDigits> = Vec::new();
    for column in scaling.columns_below(end) {
        let dropped = (-exponents[column] - stretch - 96).max(0);
        fed.push(LeadingDigits {
            column,
            dropped,
            entries: rows.rows().map(|row| row[column].shifted(-dropped)).collect(),
        });
    }
    let mut basis = Matrix::from_fn(n, n, |i, j| rows[i][j].to_double(exponents[j]));
    let mut transform = Matrix::from_fn(n, n, |i, j| f64::from(u8::from(i == j)));
    let mut is_sound = true;
    while transform.largest() < LARGEST_TRANSFORM && !scaling.columns_below(end).is_empty() {
        let window = widest - (spread(&basis) - 6).max(0);
        is_sound = window >= NARROWEST_WINDOW;
        exponent += window;
        if !is_sound || exponent > end {
            break;
        }
        let unraised = scaling.clone();
        scaling.raise(exponent);
        let before = std::mem::replace(&mut exponents, scaling.exponents());
        let factors: Vec<f64> =
            exponents.iter().zip(before).map(|(new, old)| power_of_two(new - old)).collect();
        (0..n).for_each(|i| basis[i].iter_mut().zip(&factors).for_each(|(x, factor)| *x *= factor));
        let pass = lll_roughly(basis.clone());
        let step = pass.transform;
        is_sound = pass.is_finished && step.rows().take(n - 1).all(|row| row[n - 1] == 0.0);
        if !is_sound {
            *scaling = unraised;
            break;
        }
        // A product in doubles is exact only below 2⁵³.
        if step.largest() * transform.largest() * n as f64 >= power_of_two(53) {
            *rows = step.to_integers().mul(&transform.to_integers()).mul(rows);
            return true;
        }
        (basis, transform) = (step.times(&basis), step.times(&transform));
        let step = step.to_integers();
        for LeadingDigits { column, dropped, entries } in &mut fed {
            *entries = step.rows().map(|weights| dot(weights, entries)).collect();
            (0..n).for_each(|i| basis[i][*column] = entries[i].to_double(exponents[*column] + *dropped));
        }
    }
    *rows = transform.to_integers().mul(rows);
    is_sound
}

/// About log₂ of the ratio of the longest row to the shortest, without the last row.
fn spread(basis: &Matrix<f64>) -> i64 {
    let length = |row: &[f64]| row.iter().fold(0.0, |most, entry| entry.abs().max(most));
    let lengths = basis.rows().take(basis.height() - 1).map(length);
    let (least, most) = lengths.fold((f64::MAX, 0.0), |(least, most), x| (x.min(least), x.max(most)));
    (most / least).log2().min(1e3) as i64
}

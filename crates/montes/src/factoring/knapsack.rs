//! Van Hoeij's knapsack, which tells the local factors that make up each true factor.
//!
//! A true factor is a vector of zeros and ones, with an entry for each of the r local factors. A *condition* gives each
//! local factor a real number, and the sum over a true factor is nearly an integer. The lattice always holds all true
//! factors, since only what is provably too long is dropped.

use montes_arith::numeric::Binary;
use montes_arith::numeric::{Cholesky, Matrix, lll, lll_in_doubles};
use montes_arith::{Integer, NumberTheory, dot};

use crate::Result;

/// The most binary digits of a condition that are used at once.
pub(super) const WINDOW: i64 = 30;

pub(super) struct Knapsack {
    count: usize,
    /// A vector times `weight`, and then its distance from an integer under each condition.
    rows: Matrix<Integer>,
    weight: i64,
    /// A bound on the squared length of the row of a true factor.
    bound: f64,
}

impl Knapsack {
    pub(super) fn new(count: usize) -> Knapsack {
        let weight = count as i64;
        let rows = Matrix::from_fn(count, count, |i, j| Integer::from(if i == j { weight } else { 0 }));
        Knapsack { count, rows, weight, bound: (count as f64).powi(3) }
    }

    /// Imposes a condition, and says whether it was new. Its `values` are in units of 2⁻⁶², each within 3 units,
    /// and the sum over a true factor is within 2^−`digits`·r/4 of an integer, for `digits` ≤ [`WINDOW`].
    pub(super) fn impose(&mut self, values: &[u64], digits: i64) -> Result<bool> {
        let rounded = |&value: &u64| Integer::from((value + (1 << (61 - digits))) >> (62 - digits));
        let (values, one): (Vec<Integer>, _) =
            (values.iter().map(rounded).collect(), Integer::ONE.shifted(digits));
        let distance = |row: &[Integer]| (dot(&row[..self.count], &values) / self.weight).balanced(&one);
        let distances: Vec<Integer> = self.rows.rows().map(distance).collect();
        if distances.iter().all(|distance| distance.to_double(0).powi(2) <= 4.0 * self.bound) {
            return Ok(false);
        }
        // Rounding adds up to r/2, so a true factor is within r of a multiple of `one`.
        self.bound += (self.count as f64).powi(2);
        let width = self.rows.width();
        let rows = Matrix::from_fn(self.rows.height() + 1, width + 1, |i, j| match (i, j == width) {
            (0, true) => one.clone(),
            (0, false) => Integer::ZERO,
            (_, true) => distances[i - 1].clone(),
            (_, false) => self.rows[i - 1][j].clone(),
        });
        let pass = lll_in_doubles(rows.map(|entry| entry.to_double(0)), 0, 0.99);
        self.rows =
            if pass.is_finished { pass.transform.to_integers().mul(&rows) } else { lll(rows, width + 1)? };
        self.drop_long_rows();
        Ok(true)
    }

    /// A vector that involves the last row is at least as long as the Gram–Schmidt vector of that row.
    ///
    /// The Gram matrix loses more on its diagonal than rounding can add to it as a quadratic form, so the computed
    /// lengths are lower bounds.
    fn drop_long_rows(&mut self) {
        let (rows, size) = (self.rows.map(|entry| entry.to_double(0)), self.rows.height());
        let shrink = 1.0 - (4 * size * (size + rows.width() + 8)) as f64 * f64::EPSILON;
        let gram = |i: usize, k: usize| {
            rows[i].iter().zip(&rows[k]).map(|(a, b)| a * b).sum::<f64>() * if i == k { shrink } else { 1.0 }
        };
        let squares = Cholesky::new(size, gram, &0.0).squares;
        if squares.iter().all(|&square| square > 0.0) {
            let kept =
                squares.iter().rposition(|&square| square <= 1.001 * self.bound).map_or(1, |last| last + 1);
            self.rows = Matrix::from_fn(kept, rows.width(), |i, j| std::mem::take(&mut self.rows[i][j]));
        }
    }

    /// The classes of local factors that no vector of the lattice tells apart, unless they outnumber the rows.
    ///
    /// Each true factor is a union of classes. So if every class gives a factor, these are irreducible.
    pub(super) fn classes(&self) -> Option<Vec<Vec<usize>>> {
        let mut classes: Vec<Vec<usize>> = Vec::new();
        for j in 0..self.count {
            match classes.iter_mut().find(|class| self.rows.rows().all(|row| row[j] == row[class[0]])) {
                Some(class) => class.push(j),
                None => classes.push(vec![j]),
            }
        }
        (classes.len() <= self.rows.height()).then_some(classes)
    }
}

//! LLL on the triangular factor of a basis, all in doubles.
//!
//! The transformation is exact and unimodular whatever the rounding did. How well it reduces the true
//! basis is for the caller to find out.

use std::ops::Range;

use super::Matrix;
use crate::monitor::checkpoint;
use crate::word::vectorised;

/// The Lovász constant δ of a reduced basis.
pub const DELTA: f64 = 0.99;

/// The bound η on the Gram–Schmidt coefficients of a reduced basis.
pub(super) const ETA: f64 = 0.51;

/// Sums of integers are exact in doubles up to here.
const EXACT: f64 = (1u64 << 51) as f64;

/// The result of one run of LLL in doubles.
pub struct Pass {
    /// The new basis is this matrix of integers times the old one.
    pub transform: Matrix<f64>,
    /// Whether the pass ran to its end. It stops if the transformation outgrows a double, if the rows
    /// seem dependent, and on an interruption.
    pub is_finished: bool,
    /// Whether the transformation is the identity.
    pub is_idle: bool,
}

/// Reduces the rows of `basis`, with the Lovász constant `delta`. The first `fixed` rows only serve to
/// size-reduce the others.
pub fn lll_in_doubles(basis: Matrix<f64>, fixed: usize, delta: f64) -> Pass {
    vectorised(
        #[inline(always)]
        || portable(basis, fixed, delta),
    )
}

/// A quicker and weaker reduction of all rows, for a basis that will be changed again.
pub(crate) fn lll_roughly(basis: Matrix<f64>) -> Pass {
    let (size, delta) = (basis.height(), rough_delta(basis.height()));
    vectorised(
        #[inline(always)]
        || {
            // Putting off size reduction saves time. With a much larger bound the transformation overflows.
            let mut state = State { distant_eta: 1.25, ..State::new(basis) };
            let mut outcome = state.check_rank().and_then(|()| state.reduce(0, 0..size, delta));
            state.distant_eta = ETA;
            outcome = outcome.and_then(|()| state.reduce(0, 0..size, delta));
            state.into_pass(outcome)
        },
    )
}

/// The Lovász constant of a rough reduction. A weak one saves swaps, but lets the Gram–Schmidt lengths of many rows
/// fall too far for doubles.
pub(super) fn rough_delta(rows: usize) -> f64 {
    if rows <= 64 { 0.75 } else { 0.9 }
}

#[inline(always)]
fn portable(basis: Matrix<f64>, fixed: usize, delta: f64) -> Pass {
    let mut state = State::new(basis);
    let outcome = state.check_rank().and_then(|()| state.reduce(fixed, 0..state.lower.height(), delta));
    state.into_pass(outcome)
}

/// The lower triangular L with `basis` = L·Q for orthonormal rows Q, by the modified Gram–Schmidt process.
#[inline(always)]
fn triangular_factor(mut basis: Matrix<f64>) -> Matrix<f64> {
    let size = basis.height();
    let mut lower = Matrix::from_fn(size, size, |_, _| 0.0);
    for k in 0..size {
        let length = dot(&basis[k], &basis[k]).sqrt();
        lower[k][k] = length;
        let inverse = length.recip();
        basis[k].iter_mut().for_each(|entry| *entry *= inverse);
        for i in k + 1..size {
            let (unit, row) = basis.two_rows(k, i);
            lower[i][k] = dot(unit, row);
            subtract(row, lower[i][k], unit);
        }
    }
    lower
}

/// The inner product, summed in lanes.
#[inline(always)]
fn dot(a: &[f64], b: &[f64]) -> f64 {
    let ((a_chunks, a_rest), (b_chunks, b_rest)) = (a.as_chunks::<8>(), b.as_chunks::<8>());
    let mut sum = 0.0;
    if !a_chunks.is_empty() {
        let mut lanes = [0.0; 8];
        for (a, b) in a_chunks.iter().zip(b_chunks) {
            lanes = std::array::from_fn(|i| lanes[i] + a[i] * b[i]);
        }
        sum = lanes.iter().sum();
    }
    a_rest.iter().zip(b_rest).fold(sum, |sum, (a, b)| sum + a * b)
}

#[inline(always)]
fn subtract(row: &mut [f64], multiple: f64, other: &[f64]) {
    for (entry, by) in row.iter_mut().zip(other) {
        *entry -= multiple * by;
    }
}

/// A basis during its reduction.
pub(super) struct State {
    /// The lower triangular L with basis = L·Q, for an orthogonal Q.
    pub(super) lower: Matrix<f64>,
    transform: Matrix<f64>,
    /// A bound on the entries of each row of the transformation.
    heights: Vec<f64>,
    /// The bound on the Gram–Schmidt coefficients μₖⱼ with j < k − 1, on which no swap depends.
    distant_eta: f64,
    is_idle: bool,
}

impl State {
    #[inline(always)]
    pub(super) fn new(basis: Matrix<f64>) -> State {
        let size = basis.height();
        let transform = Matrix::from_fn(size, size, |i, j| f64::from(u8::from(i == j)));
        State {
            lower: triangular_factor(basis),
            transform,
            heights: vec![1.0; size],
            distant_eta: ETA,
            is_idle: true,
        }
    }

    pub(super) fn check_rank(&self) -> Option<()> {
        (0..self.lower.height()).all(|i| self.lower[i][i].is_normal()).then_some(())
    }

    pub(super) fn into_pass(self, outcome: Option<()>) -> Pass {
        Pass { transform: self.transform, is_finished: outcome.is_some(), is_idle: self.is_idle }
    }

    /// LLL on the rows before `rows.end`, of which those before `rows.start` are reduced already. The first `fixed` rows are not
    /// changed. `None` if the transformation outgrows doubles, or on an interruption.
    #[inline(always)]
    pub(super) fn reduce(&mut self, fixed: usize, rows: Range<usize>, delta: f64) -> Option<()> {
        let (mut k, mut swaps) = (rows.start.max(fixed).max(1), 0u32);
        while k < rows.end {
            self.size_reduce(k, k - 1, ETA)?;
            let (before, along, across) = (self.lower[k - 1][k - 1], self.lower[k][k - 1], self.lower[k][k]);
            let square = along * along + across * across;
            if k > fixed && square < delta * before * before {
                self.swap(k);
                k = (k - 1).max(1);
                swaps = swaps.wrapping_add(1);
                if swaps.is_multiple_of(1 << 14) {
                    checkpoint().ok()?;
                }
            } else {
                for j in (0..k - 1).rev() {
                    self.size_reduce(k, j, self.distant_eta)?;
                }
                k += 1;
            }
        }
        Some(())
    }

    /// Reduces row k by row j, if |μₖⱼ| > `eta`.
    #[inline(always)]
    fn size_reduce(&mut self, k: usize, j: usize, eta: f64) -> Option<()> {
        let (pivot, row) = self.lower.two_rows(j, k);
        if row[j].abs() <= eta * pivot[j].abs() {
            return Some(());
        }
        let multiple = (row[j] / pivot[j]).round_ties_even();
        self.subtract_row(k, multiple, j)
    }

    /// Subtracts a multiple of the earlier row j from row k, unless the transformation would cease to be exact.
    #[inline(always)]
    pub(super) fn subtract_row(&mut self, k: usize, multiple: f64, j: usize) -> Option<()> {
        let (pivot, row) = self.lower.two_rows(j, k);
        let (source, target) = self.transform.two_rows(j, k);
        let fits = |heights: &[f64]| heights[k] + multiple.abs() * heights[j] < EXACT;
        if !fits(&self.heights) {
            let height = |row: &[f64]| row.iter().fold(0.0, |most, entry| entry.abs().max(most));
            (self.heights[j], self.heights[k]) = (height(source), height(target));
            fits(&self.heights).then_some(())?;
        }
        self.heights[k] += multiple.abs() * self.heights[j];
        subtract(&mut row[..=j], multiple, pivot);
        subtract(target, multiple, source);
        self.is_idle = false;
        Some(())
    }

    /// Exchanges the rows k − 1 and k, and restores the triangle by a Givens rotation.
    #[inline(always)]
    pub(super) fn swap(&mut self, k: usize) {
        let (first, second) = self.transform.two_rows(k - 1, k);
        first.swap_with_slice(second);
        self.heights.swap(k - 1, k);
        let (first, second) = self.lower.two_rows(k - 1, k);
        first[..=k].swap_with_slice(&mut second[..=k]);
        let length = (first[k - 1] * first[k - 1] + first[k] * first[k]).sqrt();
        let (cosine, sine) = (first[k - 1] / length, first[k] / length);
        (first[k - 1], first[k]) = (length, 0.0);
        for i in k..self.lower.height() {
            let pair = &mut self.lower[i][k - 1..=k];
            (pair[0], pair[1]) = (cosine * pair[0] + sine * pair[1], cosine * pair[1] - sine * pair[0]);
        }
        self.is_idle = false;
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_vector_kernel_and_its_portable_twin_agree() {
        let mut rng = montes_testkit::Rng::new("kernel twins");
        let basis = Matrix::from_fn(20, 21, |i, j| {
            if j == 20 { rng.range(0..=1 << 30) as f64 } else { f64::from(u8::from(i == j)) }
        });
        let (vector, plain) = (lll_in_doubles(basis.clone(), 0, 0.99), portable(basis, 0, 0.99));
        assert!(plain.is_finished && !plain.is_idle);
        assert_eq!(vector.transform, plain.transform);
    }
}

//! Schnorr and Euchner's block reduction (BKZ), in doubles.

use super::Matrix;
use super::kernel::{DELTA, Pass, State};
use crate::monitor::checkpoint;

/// The most BKZ tours in one call. Each adds rounding errors to the triangular factor.
const TOURS: usize = 6;

/// Improves an LLL-reduced `basis` in blocks of `block` rows. The first row is not changed.
pub fn bkz_in_doubles(basis: Matrix<f64>, block: usize) -> Pass {
    let mut state = State::new(basis);
    let outcome = state.check_rank().and_then(|()| tours(&mut state, block));
    state.into_pass(outcome)
}

fn tours(state: &mut State, block: usize) -> Option<()> {
    let size = state.lower.height();
    for _ in 0..TOURS {
        let mut is_changed = false;
        for first in 1..size - 1 {
            checkpoint().ok()?;
            let end = (first + block).min(size);
            state.reduce(1, end - 1..end, DELTA)?;
            let bound = DELTA * state.lower[first][first].powi(2);
            let mut search =
                Search { lower: &state.lower, first, weights: vec![0.0; end - first], bound, best: None };
            search.branch(end - first - 1, 0.0);
            if let Some(weights) = search.best {
                insert(state, first, weights)?;
                state.reduce(1, first..end, DELTA)?;
                is_changed = true;
            }
        }
        state.reduce(1, 1..size, DELTA)?;
        if !is_changed {
            break;
        }
    }
    Some(())
}

/// Changes the basis so that row `first` becomes Σ `weights[i]`·(row `first` + i), by Euclid's algorithm on the coprime weights.
fn insert(state: &mut State, first: usize, mut weights: Vec<f64>) -> Option<()> {
    for i in (1..weights.len()).rev() {
        while weights[i] != 0.0 {
            let quotient = (weights[i - 1] / weights[i]).round();
            state.subtract_row(first + i, -quotient, first + i - 1)?;
            state.swap(first + i);
            (weights[i - 1], weights[i]) = (weights[i], weights[i - 1] - quotient * weights[i]);
        }
    }
    Some(())
}

/// A search for a short vector in the projection of a block. It need not find the shortest.
struct Search<'a> {
    lower: &'a Matrix<f64>,
    first: usize,
    weights: Vec<f64>,
    bound: f64,
    best: Option<Vec<f64>>,
}

impl Search<'_> {
    /// Enumerates the weights 0 to `level`. The later ones are fixed, and contribute `above` to the squared length.
    fn branch(&mut self, level: usize, above: f64) {
        let (size, column) = (self.weights.len(), self.first + level);
        let along: f64 =
            (level + 1..size).map(|i| self.weights[i] * self.lower[self.first + i][column]).sum();
        let pivot = self.lower[column][column];
        // A short vector seldom has much of its length in the last levels, so the bound there is pruned.
        let share = ((size - level) as f64 / size as f64 + 0.25).min(1.0);
        let centre = -along / pivot;
        let (mut weight, mut step) = (centre.round(), 1f64.copysign(centre - centre.round()));
        loop {
            let square = above + (along + weight * pivot).powi(2);
            if square.is_nan() || square >= share * self.bound {
                return;
            }
            self.weights[level] = weight;
            if level > 0 {
                self.branch(level - 1, square);
            } else if square > 0.0 {
                (self.bound, self.best) = (square, Some(self.weights.clone()));
            }
            // Of ±x, the one whose last weight is positive is enough.
            weight += if above == 0.0 { 1.0 } else { step };
            step = -step - step.signum();
        }
    }
}

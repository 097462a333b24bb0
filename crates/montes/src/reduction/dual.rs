//! An order of large index, by way of its dual under the trace.
//!
//! When a few elements of the triangular basis hold most of the index, the dual lattice is a knapsack. The weights of its
//! reduced basis have about a fraction 1/n of the digits that those of the order have. The dual of a reduced basis is
//! nearly reduced when it is read backwards.

use montes_arith::monitor::checkpoint;
use montes_arith::numeric::{Binary, Matrix, lll, reduce_knapsack};
use montes_arith::{IntPoly, Integer, NumberTheory, RatPoly, dot};

use super::horner::{HornerForm, nearest_quotient};
use crate::{Error, Result};

/// A basis b₀ = 1, b₁, …, bₙ₋₁ of an order, given by the Horner basis ω in terms of it.
pub(super) struct DualForm {
    /// The integers with ωₖ = Σᵢ `weights[i][k]`·bᵢ. Row i is also the element dual to bᵢ, in the dual of ω.
    pub(super) weights: Matrix<Integer>,
    /// A common denominator of the inverse of the weights.
    denominator: Integer,
}

impl DualForm {
    /// The Hermite form of the weights, from a `triangular` basis in terms of ω and its common `denominator`.
    pub(super) fn new(triangular: &[RatPoly], denominator: Integer) -> Result<DualForm> {
        let n = triangular.len();
        let mut weights = Matrix::zero(n, n);
        for (k, element) in triangular.iter().enumerate() {
            checkpoint()?;
            // From e·bₖ = Σ cⱼ·ωⱼ follows cₖ·ωₖ = e·bₖ − Σ_{j<k} cⱼ·ωⱼ. Earlier bᵢ may be added to bₖ.
            let (c, top) = (element.numerator().coefficients(), element.numerator().leading());
            let pivot = element.denominator().div_exact(top);
            for i in 0..k {
                let mut weight = -dot(&c[i..k], &weights[i][i..k]).div_exact(top);
                weight.sub_mul(&nearest_quotient(&weight, &pivot), &pivot);
                weights[i][k] = weight;
            }
            weights[k][k] = pivot;
        }
        Ok(DualForm { weights, denominator })
    }

    /// Reduces the dual basis roughly, for the norm in which the element dual to ωₖ has `lengths[k]` binary digits. The answer
    /// is the most binary digits that were left unreduced in a column.
    pub(super) fn reduce(&mut self, lengths: &[i64]) -> Result<u64> {
        let mut rows = reversed(&self.weights);
        let left = reduce_knapsack(&mut rows, &Vec::from_iter(lengths.iter().rev().copied()))?;
        self.weights = reversed(&rows);
        Ok(left)
    }

    /// Finishes that reduction where doubles could not, and gives the basis of the order exactly.
    pub(super) fn finish_exactly(&self, f: &IntPoly, lengths: &[i64]) -> Result<HornerForm> {
        let (n, denominator) = (f.degree(), &self.denominator);
        // The rows and columns after the first are the dual of the order modulo Z.
        let shortest = lengths[1..].iter().copied().min().unwrap_or(0);
        let scaled = |i: usize, k: usize| self.weights[n - 1 - i][k + 1].shifted(lengths[k + 1] - shortest);
        let reduced = lll(Matrix::from_fn(n - 1, n - 1, scaled), n - 1)?;
        let weights =
            Matrix::from_fn(n - 1, n - 1, |i, k| reduced[n - 2 - i][k].shifted(shortest - lengths[k + 1]));
        let mut columns = weights.scaled_inverse(denominator)?.ok_or_else(other_lattice)?;
        let mut numerators = Matrix::from_fn(n, n, |i, k| match (i, k) {
            (0, 0) => denominator.clone(),
            (0, _) | (_, 0) => Integer::ZERO,
            _ => std::mem::take(&mut columns[k - 1][i - 1]),
        });
        // The weight of 1 is what makes the pairing with the first dual element an integer.
        for i in 1..n {
            numerators[i][0] = (-dot(&numerators[i], &self.weights[0])).modulo(denominator);
        }
        HornerForm::with_small_traces(f, numerators, denominator.clone())
    }

    /// The same basis in terms of ω.
    pub(super) fn inverted(&self) -> Result<HornerForm> {
        let (n, denominator) = (self.weights.height(), self.denominator.clone());
        let mut columns = self.weights.scaled_inverse(&denominator)?.ok_or_else(other_lattice)?;
        Ok(HornerForm {
            numerators: Matrix::from_fn(n, n, |i, k| std::mem::take(&mut columns[k][i])),
            denominator,
        })
    }

    /// The element Σ `vector[i]`·bᵢ, as a polynomial in θ.
    pub(super) fn element(&self, f: &IntPoly, vector: &[Integer]) -> Result<RatPoly> {
        let numerators =
            self.weights.scaled_solution(vector, &self.denominator)?.ok_or_else(other_lattice)?;
        Ok(super::horner::in_theta(f, &numerators, &self.denominator))
    }
}

/// A square matrix with its rows and its columns in the opposite order.
fn reversed(matrix: &Matrix<Integer>) -> Matrix<Integer> {
    let n = matrix.height();
    Matrix::from_fn(n, n, |i, j| matrix[n - 1 - i][n - 1 - j].clone())
}

fn other_lattice() -> Error {
    Error::internal("a reduced dual basis spans another lattice")
}

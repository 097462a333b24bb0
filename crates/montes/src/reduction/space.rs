//! The coordinates of a basis in floating point, with error bounds.

use montes_arith::numeric::{Approximation, Matrix, Real};
use montes_arith::{IntPoly, Integer};

use crate::Error;

/// Why a computation in floating point ended early.
pub(crate) enum Stop {
    /// The error bounds are too wide to decide something, so it has to be done again with more digits.
    Imprecise,
    Failed(Error),
}

impl<E: Into<Error>> From<E> for Stop {
    fn from(error: E) -> Stop {
        Stop::Failed(error.into())
    }
}

/// Stops with [`Stop::Imprecise`] unless a condition on the error bounds `holds`.
pub(super) fn precise_enough(holds: bool) -> Result<(), Stop> {
    if holds { Ok(()) } else { Err(Stop::Imprecise) }
}

/// The place of the complex conjugate of an embedding, when there are `real` real ones.
pub(super) fn conjugate_place(real: usize, place: usize) -> usize {
    if place < real { place } else { real + ((place - real) ^ 1) }
}

/// The real coordinates of a basis of an order, rounded to the type R, with a bound on their errors.
#[derive(Clone)]
pub(crate) struct Space<R> {
    /// The error bounds eᵢ are widened, so that Σ|xᵢ|·eᵢ also covers the rounding of a combination x of the rows.
    basis: Approximation<R>,
    /// Twice the relative error of an operation.
    pub(super) roundoff: R,
}

/// The coordinates of an element, each within `error`.
pub(crate) struct Point<R> {
    pub(super) coordinates: Vec<R>,
    pub(super) error: R,
    real: usize,
}

impl<R: Real> Space<R> {
    pub(crate) fn new(mut basis: Approximation<R>, roundoff: R) -> Space<R> {
        let relative = roundoff.scaled((basis.rows.height() + 4) as f64);
        for (error, row) in basis.errors.iter_mut().zip(basis.rows.rows()) {
            let largest = row.iter().map(R::magnitude).fold(R::of(0.0), |a, b| if a > b { a } else { b });
            *error = error.scaled(1.001).plus(&largest.times(&relative));
        }
        Space { basis, roundoff }
    }

    pub(super) fn degree(&self) -> usize {
        self.basis.rows.height()
    }

    pub(super) fn real(&self) -> usize {
        self.basis.real
    }

    pub(super) fn rows(&self) -> &Matrix<R> {
        &self.basis.rows
    }

    pub(super) fn errors(&self) -> &[R] {
        &self.basis.errors
    }

    pub(crate) fn point(&self, vector: &[i64]) -> Point<R> {
        let mut coordinates = vec![R::of(0.0); self.degree()];
        let error = self.add_combination(vector.iter().map(|&weight| weight as f64), &mut coordinates);
        Point { coordinates, error, real: self.real() }
    }

    /// Adds a combination of the rows to `sum`, and gives a bound on the error of each of its coordinates.
    #[inline]
    fn add_combination(&self, weights: impl Iterator<Item = f64>, sum: &mut [R]) -> R {
        let mut error = R::of(0.0);
        for (i, weight) in weights.enumerate().filter(|&(_, weight)| weight != 0.0) {
            let factor = R::of(weight);
            sum.iter_mut()
                .zip(&self.basis.rows[i])
                .for_each(|(total, x)| *total = total.plus(&x.times(&factor)));
            error = error.plus(&self.basis.errors[i].scaled(weight.abs()));
        }
        error
    }
}

impl Space<f64> {
    /// The basis that has the rows of `weights` as its vectors.
    pub(super) fn transformed(&self, weights: &Matrix<f64>) -> Space<f64> {
        let n = self.degree();
        let mut rows = Matrix::from_fn(n, n, |_, _| 0.0);
        let errors = (0..n).map(|i| self.add_combination(weights[i].iter().copied(), &mut rows[i])).collect();
        Space::new(Approximation { real: self.real(), rows, errors }, self.roundoff)
    }

    /// The characteristic polynomial of an algebraic integer, if doubles decide it.
    pub(super) fn polynomial(&self, vector: &[i64]) -> Option<IntPoly> {
        let (n, Point { coordinates, error, real }) = (self.degree(), self.point(vector));
        // The coefficients, from the leading one down, and a bound on the sum of their sizes.
        let (mut product, mut majorant) = (vec![0.0; n + 1], 1.0);
        product[0] = 1.0;
        for &root in &coordinates[..real] {
            (1..=n).rev().for_each(|k| product[k] -= root * product[k - 1]);
            majorant *= 1.0 + root.abs() + error;
        }
        for pair in coordinates[real..].chunks(2) {
            let (trace, norm) = (pair[0] + pair[1], (pair[0] * pair[0] + pair[1] * pair[1]) / 2.0);
            (2..=n).rev().for_each(|k| product[k] += norm * product[k - 2] - trace * product[k - 1]);
            product[1] -= trace;
            majorant *= (1.0 + norm.sqrt() + error).powi(2);
        }
        let bound = majorant * n as f64 * (error + 4.0 * f64::EPSILON);
        let is_decided = bound < 0.25 && product.iter().all(|c| (c - c.round()).abs() <= bound);
        is_decided.then(|| IntPoly::new(product.iter().rev().map(|c| Integer::from(c.round() as i64))))
    }
}

impl Point<f64> {
    /// About the binary logarithm of the absolute discriminant of the characteristic polynomial.
    pub(crate) fn log_discriminant(&self) -> f64 {
        let x = |place: usize| self.coordinates[place];
        let y = |place: usize| self.coordinates[conjugate_place(self.real, place)];
        let square_distance = |i: usize, j: usize| ((x(i) - x(j)).powi(2) + (y(i) - y(j)).powi(2)) / 2.0;
        (1..self.coordinates.len())
            .map(|i| (0..i).map(|j| square_distance(i, j)).product::<f64>().log2())
            .sum()
    }
}

impl<R: Real> Point<R> {
    /// T2, as it is computed.
    pub(super) fn length(&self) -> R {
        R::dot(&self.coordinates, &self.coordinates)
    }

    /// The point whose value at every embedding is the complex conjugate. It need not belong to the field.
    pub(super) fn conjugate(&self) -> Point<R> {
        let swapped = |place| self.coordinates[conjugate_place(self.real, place)].clone();
        Point {
            coordinates: (0..self.coordinates.len()).map(swapped).collect(),
            error: self.error.clone(),
            real: self.real,
        }
    }

    /// Whether the true coordinates i and j may be equal, given the error. If so, they are within 5 times the error.
    pub(super) fn may_be_level(&self, i: usize, j: usize) -> bool {
        self.coordinates[i].minus(&self.coordinates[j]).magnitude() <= self.error.scaled(2.5)
    }

    /// Whether two embeddings may have the same value on the element.
    pub(super) fn may_agree(&self, i: usize, j: usize) -> bool {
        self.may_be_level(i, j)
            && self.may_be_level(conjugate_place(self.real, i), conjugate_place(self.real, j))
    }

    /// The other embeddings that may agree with the first. If there are none, the element generates the field.
    pub(super) fn twins(&self) -> Vec<usize> {
        (1..self.coordinates.len()).filter(|&j| self.may_agree(0, j)).collect()
    }
}

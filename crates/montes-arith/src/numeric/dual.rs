//! The dual of a lattice under the trace, in Arb's matrices.

use super::Matrix;
use crate::{Integer, caches};

/// A square matrix of real balls.
pub(super) struct BallMatrix(flint::arb_mat_struct);

impl BallMatrix {
    /// The matrix in which `fill(i, j, entry)` has written each entry, from 0.
    pub(super) fn from_fn(
        size: usize,
        mut fill: impl FnMut(usize, usize, &mut flint::arb_struct),
    ) -> BallMatrix {
        caches::free_at_thread_exit();
        let mut matrix = BallMatrix(Default::default());
        // SAFETY: the matrix is initialised here, and each entry is inside it and borrowed once.
        unsafe {
            flint::arb_mat_init(&mut matrix.0, size as i64, size as i64);
            for (i, j) in (0..size).flat_map(|i| (0..size).map(move |j| (i, j))) {
                fill(i, j, &mut *matrix.0.entries.add(i * matrix.0.stride as usize + j));
            }
        }
        matrix
    }

    /// The transposed inverse of `self`·`other` in units of 2^−`bits`, if this precision gives it within 2 units.
    pub(super) fn dual_of_product(
        &self,
        other: &BallMatrix,
        bits: i64,
        precision: i64,
    ) -> Option<Matrix<Integer>> {
        let size = self.0.r as usize;
        assert_eq!(self.0.r, other.0.r, "the shapes do not fit");
        let [mut product, mut inverse] = [(); 2].map(|()| BallMatrix::from_fn(size, |_, _, _| ()));
        // SAFETY: live square matrices of one size, and a positive precision.
        let mut is_sharp = unsafe {
            flint::arb_mat_mul(&mut product.0, &self.0, &other.0, precision);
            flint::arb_mat_inv(&mut inverse.0, &product.0, precision) != 0
        };
        let dual = Matrix::from_fn(size, size, |i, j| {
            // SAFETY: the entry is inside the matrix.
            let entry = unsafe { &*inverse.0.entries.add(j * inverse.0.stride as usize + i) };
            let fixed = super::balls::fixed_point(entry, bits);
            is_sharp &= fixed.is_some();
            fixed.unwrap_or_default()
        });
        is_sharp.then_some(dual)
    }
}

impl Drop for BallMatrix {
    fn drop(&mut self) {
        // SAFETY: the matrix is initialised, and not used again.
        unsafe { flint::arb_mat_clear(&mut self.0) }
    }
}

//! LLL on long integers: a rough [descent](super::descent), then an exact finish on what is nearly reduced.

use super::descent::Basis;
use super::kernel::{DELTA, ETA, lll_in_doubles};
use super::{Binary, Cholesky, Float, Matrix, Real};
use crate::monitor::{Interrupted, checkpoint};
use crate::{Integer, dot};

/// Rows whose lengths are within this many binary digits of each other are finished in doubles.
const LEVEL: i64 = 20;

/// After this many attempts by leading digits, FLINT's LLL gets the whole entries.
const ATTEMPTS: usize = 3;

/// Reduces the independent `rows`, with δ = 0.99 and η = 0.51.
///
/// Lengths are taken in the first `measured` columns. The others are carried along, so an identity
/// matrix there ends as the transformation.
///
/// Let S be the sum over the rows of the binary digits of the longest entry. An attempt has at most S/20 + 2
/// descents, each with a bounded number of steps. The last resort takes polynomial time.
pub fn lll(rows: Matrix<Integer>, measured: usize) -> Result<Matrix<Integer>, Interrupted> {
    let mut basis = Basis::new(rows, measured);
    for _ in 0..ATTEMPTS {
        basis.descend()?;
        // A descent cannot see the direction of a row that is far shorter than the others.
        while basis.spread() > LEVEL {
            let before: i64 = basis.lengths.iter().sum();
            basis.size_reduce()?;
            basis.descend()?;
            if basis.lengths.iter().sum::<i64>() + basis.lengths.len() as i64 + LEVEL > before {
                break;
            }
        }
        if basis.spread() <= LEVEL && basis.finish_in_doubles()? || basis.finish_by_flint() {
            return Ok(basis.rows);
        }
        checkpoint()?;
    }
    let entries = Matrix::from_fn(basis.rows.height(), measured, |i, j| basis.rows[i][j].clone());
    Ok(transformation_by_flint(entries).mul(&basis.rows))
}

/// The unimodular matrix by which FLINT's LLL reduces the independent `rows`.
fn transformation_by_flint(mut rows: Matrix<Integer>) -> Matrix<Integer> {
    let (mut transform, mut context) = (Matrix::identity(rows.height()), flint::fmpz_lll_struct::default());
    // SAFETY: δ and η are in FLINT's range, and the transformation has a row for each row. Both matrices are changed
    // entry by entry, so the storage stays ours.
    unsafe {
        flint::fmpz_lll_context_init(
            &mut context,
            DELTA,
            ETA,
            flint::rep_type_Z_BASIS,
            flint::gram_type_APPROX,
        );
        flint::fmpz_lll_wrapper(&mut rows.view_mut(), &mut transform.view_mut(), &context);
    }
    transform
}

impl Basis {
    /// The binary digits of the shortest row.
    fn shortest(&self) -> i64 {
        self.lengths.iter().copied().min().unwrap_or(0)
    }

    /// The binary digits by which the longest row exceeds the shortest.
    fn spread(&self) -> i64 {
        self.lengths.iter().copied().max().unwrap_or(0) - self.shortest()
    }

    fn all_rows(&self) -> Vec<usize> {
        (0..self.rows.height()).collect()
    }

    /// Babai's nearest plane for each row, at a precision that spans the lengths.
    fn size_reduce(&mut self) -> Result<(), Interrupted> {
        let (size, precision) = (self.rows.height(), 2 * self.spread() as u64 + 128);
        let dropped: Vec<i64> =
            self.lengths.iter().map(|length| (length - precision as i64).max(0)).collect();
        let rows = Matrix::from_fn(size, self.measured, |i, j| self.rows[i][j].shifted(-dropped[i]));
        let gram =
            |i: usize, j: usize| Float::new(&dot(&rows[i], &rows[j]), dropped[i] + dropped[j], precision);
        let mu =
            Cholesky::new(size, gram, &Float::new(&Integer::ONE, -(precision as i64) / 2, 64)).coefficients;
        let mut transform = Matrix::identity(size);
        for i in 1..size {
            checkpoint()?;
            let mut rest = mu[i][..i].to_vec();
            while let Some(last) = rest.pop() {
                let (j, multiple) = (rest.len(), last.nearest_integer());
                if !multiple.is_zero() {
                    let factor = Float::new(&multiple, 0, precision);
                    rest.iter_mut()
                        .zip(&mu[j])
                        .for_each(|(entry, by)| *entry = entry.minus(&factor.times(by)));
                    transform[i][j] = -multiple;
                }
            }
        }
        self.apply(&transform, &self.all_rows());
        Ok(())
    }

    /// Runs up to four passes of LLL in doubles. The answer is whether the last found the basis reduced.
    fn finish_in_doubles(&mut self) -> Result<bool, Interrupted> {
        for _ in 0..4 {
            let scale = -self.shortest();
            let pass = lll_in_doubles(
                Matrix::from_fn(self.rows.height(), self.measured, |i, j| self.rows[i][j].to_double(scale)),
                0,
                DELTA,
            );
            checkpoint()?;
            if pass.is_idle {
                return Ok(pass.is_finished);
            }
            self.apply(&pass.transform.to_integers(), &self.all_rows());
        }
        Ok(false)
    }

    /// Applies FLINT's LLL to the leading digits. The answer is whether the transformation is so short that the dropped
    /// digits do not matter.
    fn finish_by_flint(&mut self) -> bool {
        let (all, size) = (self.all_rows(), self.rows.height());
        let dropped = self.shortest() - (size as i64 + 96);
        let transform =
            transformation_by_flint(self.beside_identity(&all, &Vec::from_iter(0..self.measured), dropped));
        self.apply(&transform, &all);
        (0..size).all(|i| self.lengths[i] - dropped >= transform.row_bits(i) as i64 + 32)
    }
}

//! LLL on long integers: a rough [descent](super::descent), then an exact finish on what is nearly reduced.

use super::descent::Basis;
use super::kernel::{DELTA, ETA, lll_in_doubles};
use super::{Binary, Cholesky, Float, Matrix, Real};
use crate::monitor::{Interrupted, checkpoint};
use crate::{Integer, dot};

/// Rows whose lengths are within this many binary digits of each other are finished in doubles.
const LEVEL: i64 = 20;

/// Reduces the independent `rows`, with δ = 0.99 and η = 0.51.
///
/// Lengths are taken in the first `measured` columns. The others are carried along, so an identity
/// matrix there ends as the transformation.
pub fn lll(rows: Matrix<Integer>, measured: usize) -> Result<Matrix<Integer>, Interrupted> {
    let mut basis = Basis::new(rows, measured);
    loop {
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
    }
}

impl Basis {
    fn shortest(&self) -> i64 {
        self.lengths.iter().copied().min().unwrap_or(0)
    }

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

    /// Whether a few passes in doubles came to one that found nothing to do.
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

    /// Whether FLINT's reduction of the leading digits changed so little that the others do not matter.
    fn finish_by_flint(&mut self) -> bool {
        let (all, size) = (self.all_rows(), self.rows.height());
        let dropped = self.shortest() - (size as i64 + 96);
        let mut rows = self.beside_identity(&all, &(0..self.measured).collect::<Vec<_>>(), dropped);
        let mut context = flint::fmpz_lll_struct::default();
        // SAFETY: δ and η are in FLINT's range, and the identity makes the rows independent. They are changed entry
        // by entry, so the storage stays ours.
        unsafe {
            flint::fmpz_lll_context_init(
                &mut context,
                DELTA,
                ETA,
                flint::rep_type_Z_BASIS,
                flint::gram_type_APPROX,
            );
            flint::fmpz_lll_wrapper(&mut rows.view_mut(), std::ptr::null_mut(), &context);
        }
        let transform = Matrix::from_fn(size, size, |i, j| std::mem::take(&mut rows[i][self.measured + j]));
        self.apply(&transform, &all);
        (0..size).all(|i| self.lengths[i] - dropped >= transform.row_bits(i) as i64 + 32)
    }
}

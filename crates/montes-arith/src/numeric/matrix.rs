//! Dense matrices, and FLINT's operations on those over Z.

use std::ops::{Index, IndexMut};

use crate::Integer;
use crate::poly::raw::{array, array_mut};
use crate::word::vectorised;

/// A matrix that is stored by rows. `matrix[i]` is row i.
#[derive(Debug, Clone, PartialEq)]
pub struct Matrix<T> {
    height: usize,
    width: usize,
    entries: Vec<T>,
}

impl<T> Matrix<T> {
    /// The matrix that has `entry(i, j)` in row i and column j. Entries are asked for row by row.
    #[inline]
    pub fn from_fn(height: usize, width: usize, mut entry: impl FnMut(usize, usize) -> T) -> Matrix<T> {
        let mut entries = Vec::with_capacity(height * width);
        for i in 0..height {
            entries.extend((0..width).map(|j| entry(i, j)));
        }
        Matrix { height, width, entries }
    }

    /// The number of rows.
    pub fn height(&self) -> usize {
        self.height
    }

    /// The number of columns.
    pub fn width(&self) -> usize {
        self.width
    }

    /// The rows, from the top.
    pub fn rows(&self) -> impl Iterator<Item = &[T]> {
        (0..self.height).map(|i| &self[i])
    }

    /// The matrix with `change` applied to each entry.
    pub fn map<U>(&self, change: impl FnMut(&T) -> U) -> Matrix<U> {
        Matrix { height: self.height, width: self.width, entries: self.entries.iter().map(change).collect() }
    }

    /// The rows `upper` and `lower`, for `upper < lower`.
    #[inline(always)]
    pub fn two_rows(&mut self, upper: usize, lower: usize) -> (&mut [T], &mut [T]) {
        let (above, below) = self.entries.split_at_mut(lower * self.width);
        (&mut above[upper * self.width..][..self.width], &mut below[..self.width])
    }
}

impl<T> Index<usize> for Matrix<T> {
    type Output = [T];
    #[inline(always)]
    fn index(&self, row: usize) -> &[T] {
        &self.entries[row * self.width..][..self.width]
    }
}

impl<T> IndexMut<usize> for Matrix<T> {
    #[inline(always)]
    fn index_mut(&mut self, row: usize) -> &mut [T] {
        &mut self.entries[row * self.width..][..self.width]
    }
}

impl Matrix<f64> {
    /// The entries as the integers that they are.
    pub fn to_integers(&self) -> Matrix<Integer> {
        self.map(|&entry| Integer::from(entry as i64))
    }

    /// The largest absolute value of an entry.
    pub(super) fn largest(&self) -> f64 {
        // Doubles without a sign are ordered as their bits are.
        f64::from_bits(self.entries.iter().map(|entry| entry.abs().to_bits()).max().unwrap_or(0))
    }

    /// The product.
    pub(crate) fn times(&self, other: &Matrix<f64>) -> Matrix<f64> {
        let mut product = Matrix::from_fn(self.height, other.width, |_, _| 0.0);
        vectorised(
            #[inline(always)]
            || {
                for i in 0..self.height {
                    for (k, &weight) in self[i].iter().enumerate().filter(|&(_, &weight)| weight != 0.0) {
                        product[i].iter_mut().zip(&other[k]).for_each(|(sum, entry)| *sum += weight * entry);
                    }
                }
            },
        );
        product
    }
}

impl Matrix<Integer> {
    /// The identity matrix.
    pub fn identity(size: usize) -> Matrix<Integer> {
        Matrix::from_fn(size, size, |i, j| i64::from(i == j).into())
    }

    /// The zero matrix.
    pub fn zero(height: usize, width: usize) -> Matrix<Integer> {
        Matrix::from_fn(height, width, |_, _| Integer::ZERO)
    }

    /// The matrix as FLINT sees it, to be read while `self` is borrowed.
    pub(super) fn view(&self) -> flint::fmpz_mat_struct {
        self.header(array(&self.entries).cast_mut())
    }

    /// The matrix as FLINT sees it, to be written to.
    pub(super) fn view_mut(&mut self) -> flint::fmpz_mat_struct {
        let entries = array_mut(&mut self.entries);
        self.header(entries)
    }

    fn header(&self, entries: *mut flint::fmpz) -> flint::fmpz_mat_struct {
        let width = self.width as i64;
        flint::fmpz_mat_struct { entries, r: self.height as i64, c: width, stride: width }
    }

    /// The number of binary digits of the largest entry.
    pub fn max_bits(&self) -> u64 {
        self.entries.iter().map(Integer::bits).max().unwrap_or(0)
    }

    /// The number of binary digits of the largest entry of one row.
    pub fn row_bits(&self, row: usize) -> u64 {
        self[row].iter().map(Integer::bits).max().unwrap_or(0)
    }

    /// The product.
    pub fn mul(&self, other: &Matrix<Integer>) -> Matrix<Integer> {
        assert_eq!(self.width, other.height, "the shapes do not fit");
        let mut product = Matrix::zero(self.height, other.width);
        // FLINT's own choice would work modulo as many primes as the longer entries need.
        let (short, long) = (self.max_bits(), other.max_bits());
        let multiply = if short <= 192 && long > 128.max(2 * short) {
            flint::fmpz_mat_mul_classical
        } else {
            flint::fmpz_mat_mul
        };
        // SAFETY: live matrices of fitting shapes. FLINT writes a result entry by entry, since it may be
        // a window, and so never frees or exchanges its storage.
        unsafe { multiply(&mut product.view_mut(), &self.view(), &other.view()) };
        product
    }

    /// A matrix X and a positive d with `self`·X = d·`right`, if `self` is square and regular.
    pub fn solve(&self, right: &Matrix<Integer>) -> Option<(Matrix<Integer>, Integer)> {
        assert!(
            self.height > 0 && self.height == self.width && self.height == right.height,
            "the shapes do not fit"
        );
        let (mut raw, mut denominator) = (flint::fmpz_mat_struct::default(), Integer::ZERO);
        // SAFETY: the solution is FLINT's own matrix of the right shape, which is freed once. Its entries
        // are moved out, and zeros left.
        let (is_regular, solution) = unsafe {
            flint::fmpz_mat_init(&mut raw, right.height as i64, right.width as i64);
            let found = flint::fmpz_mat_solve(&mut raw, denominator.raw_mut(), &self.view(), &right.view());
            let take =
                |i, j| raw.entries.cast::<Integer>().add(i * raw.stride as usize + j).replace(Integer::ZERO);
            let solution = Matrix::from_fn(right.height, right.width, take);
            flint::fmpz_mat_clear(&mut raw);
            (found != 0, solution)
        };
        is_regular.then(|| {
            (if denominator.is_negative() { solution.map(|x| -x) } else { solution }, denominator.abs())
        })
    }
}

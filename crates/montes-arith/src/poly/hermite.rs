//! The Hermite form of a lattice of polynomials.

use super::IntPoly;
use crate::Integer;

impl IntPoly {
    /// The basis in Hermite form of the lattice that `rows` span, by rising degree. Each leading coefficient h
    /// is positive, and the later rows have coefficients in `[0, h)` at its place.
    pub fn hermite_basis(rows: &[IntPoly]) -> Vec<IntPoly> {
        let (height, width) = (rows.len(), rows.iter().map(|row| row.0.len()).max().unwrap_or(0));
        if width == 0 {
            return Vec::new();
        }
        // FLINT's pivots run from the left, so a row is stored from its top coefficient down.
        let entry = |row: &IntPoly, j: usize| row.coefficient(width - 1 - j).clone();
        let mut given: Vec<Integer> =
            rows.iter().flat_map(|row| (0..width).map(move |j| entry(row, j))).collect();
        let (entries, r, c) = (super::raw::array_mut(&mut given), height as i64, width as i64);
        let mut reduced = flint::fmpz_mat_struct::default();
        // SAFETY: `given` holds r rows of c live integers. The result has the same shape; it is initialised before
        // use, its entries are moved out one by one, and it is freed once.
        let rows: Vec<IntPoly> = unsafe {
            flint::fmpz_mat_init(&mut reduced, r, c);
            flint::fmpz_mat_hnf(&mut reduced, &flint::fmpz_mat_struct { entries, r, c, stride: c });
            let take = |i, j| {
                reduced
                    .entries
                    .offset((i * reduced.stride + j) as isize)
                    .cast::<Integer>()
                    .replace(Integer::ZERO)
            };
            let rows = (0..r).rev().map(|i| IntPoly::new((0..c).rev().map(|j| take(i, j)))).collect();
            flint::fmpz_mat_clear(&mut reduced);
            rows
        };
        rows.into_iter().filter(|row| !row.is_zero()).collect()
    }
}

//! Linear algebra over Z/m, with a matrix as the list of its rows.
//!
//! The modulus may be composite. Only units are taken as pivots, so a result reduces to the result
//! over F_p for every prime p that divides m.

use crate::monitor::checkpoint;
use crate::{Integer, Modulus, NumberTheory, Stopped};

/// A basis of a free submodule of (Z/m)ⁿ. Row i is 1 in column `pivots[i]` and 0 at the other pivots.
#[derive(Debug, Clone, PartialEq, Eq)]
pub struct Echelon {
    /// The basis, in short residues.
    pub rows: Vec<Vec<Integer>>,
    /// One column for each row, ascending.
    pub pivots: Vec<usize>,
}

/// The sum of `weights[i]·rows[i]`, in short residues. The rows must have one length.
pub fn combination(weights: &[Integer], rows: &[Vec<Integer>], modulus: &Modulus) -> Vec<Integer> {
    let mut sum = vec![Integer::ZERO; rows.first().map_or(0, Vec::len)];
    for (weight, row) in weights.iter().zip(rows).filter(|(weight, _)| !weight.is_zero()) {
        sum.iter_mut().zip(row).for_each(|(total, entry)| total.add_mul(weight, entry));
    }
    sum.iter_mut().for_each(|total| modulus.shorten(total));
    sum
}

/// The weights whose [`combination`] of `rows` is zero. The rows must have one length.
pub fn left_kernel(rows: &[Vec<Integer>], modulus: &Modulus) -> Result<Echelon, Stopped> {
    let column = |j: usize| rows.iter().map(|row| row[j].modulo(modulus.value())).collect();
    let equations = echelon((0..rows.first().map_or(0, Vec::len)).map(column).collect(), modulus)?;
    let free: Vec<usize> = (0..rows.len()).filter(|i| equations.pivots.binary_search(i).is_err()).collect();
    let solution = |&unknown: &usize| {
        let mut weights = vec![Integer::ZERO; rows.len()];
        weights[unknown] = Integer::ONE;
        for (equation, &pivot) in equations.rows.iter().zip(&equations.pivots) {
            weights[pivot] = -&equation[unknown];
            modulus.shorten(&mut weights[pivot]);
        }
        weights
    };
    Ok(Echelon { rows: free.iter().map(solution).collect(), pivots: free })
}

/// Gauss–Jordan elimination. An entry is reduced only when it is read.
fn echelon(mut rows: Vec<Vec<Integer>>, modulus: &Modulus) -> Result<Echelon, Stopped> {
    let mut pivots = Vec::new();
    for column in 0..rows.first().map_or(0, Vec::len) {
        checkpoint()?;
        rows.iter_mut().for_each(|row| modulus.shorten(&mut row[column]));
        let rank = pivots.len();
        let Some(found) = (rank..rows.len()).find(|&i| !rows[i][column].is_zero()) else { continue };
        let mut pivot_row = rows.remove(found);
        let inverse = modulus.inverse(&pivot_row[column])?;
        for entry in &mut pivot_row[column..] {
            *entry *= &inverse;
            modulus.shorten(entry);
        }
        for row in rows.iter_mut().filter(|row| !row[column].is_zero()) {
            let factor = std::mem::take(&mut row[column]);
            row.iter_mut()
                .zip(&pivot_row)
                .skip(column + 1)
                .for_each(|(entry, by)| entry.sub_mul(&factor, by));
        }
        rows.insert(rank, pivot_row);
        pivots.push(column);
    }
    rows.truncate(pivots.len());
    Ok(Echelon { rows, pivots })
}

#[cfg(test)]
mod tests {
    use super::*;

    fn matrix<const N: usize>(rows: &[[i64; N]]) -> Vec<Vec<Integer>> {
        rows.iter().map(|row| row.map(Integer::from).to_vec()).collect()
    }

    #[test]
    fn the_kernel_has_as_many_vectors_as_a_search_finds() {
        let modulus = Modulus::new(3.into());
        let digit = |code: i64, place: u32| code / 3i64.pow(place) % 3;
        for code in 0..3i64.pow(6) {
            let rows = matrix(&[0, 2, 4].map(|i| [digit(code, i), digit(code, i + 1)]));
            let solves =
                |weights: &[Integer]| combination(weights, &rows, &modulus).iter().all(Integer::is_zero);
            let count = (0..27).filter(|&w| solves(&[0, 1, 2].map(|i| digit(w, i).into()))).count();
            let kernel = left_kernel(&rows, &modulus).unwrap();
            assert_eq!(3usize.pow(kernel.rows.len() as u32), count);
            assert!(kernel.rows.iter().all(|weights| solves(weights)));
        }
    }

    #[test]
    fn a_pivot_that_is_no_unit_splits_the_modulus() {
        let found = left_kernel(&matrix(&[[1, 2], [3, 13]]), &Modulus::new(35.into()));
        assert_eq!(found, Err(Stopped::Divisor(7.into())));
    }
}

//! Sets of relations whose product is a square: Gaussian elimination over F₂.

use crate::monitor::{self, Interrupted};
use crate::vectors::in_vectors;

/// Up to 64 sets of relations in which every column below `width` occurs an even number of times.
/// Bit k of entry i says whether relation i is in set k.
pub(super) fn dependencies(relations: &[&[u32]], width: usize) -> Result<Vec<u64>, Interrupted> {
    // One equation for each column, with one unknown for each relation.
    let words = relations.len().div_ceil(64);
    let mut equations = vec![vec![0u64; words]; width];
    for (unknown, columns) in relations.iter().enumerate() {
        columns.iter().for_each(|&column| equations[column as usize][unknown / 64] ^= 1 << (unknown % 64));
    }
    // The sparsest go first, which delays the filling of the matrix.
    equations.sort_by_cached_key(|equation| equation.iter().map(|word| word.count_ones()).sum::<u32>());
    // The equations so far, in echelon form: each is filed under its first unknown.
    let mut solved: Vec<Option<Vec<u64>>> = vec![None; relations.len()];
    for (done, mut equation) in equations.into_iter().enumerate() {
        monitor::report("linear algebra of the sieve", done as u64, Some(width as u64))?;
        let pivot = in_vectors!(reduce(&mut equation, &solved));
        if let Some(pivot) = pivot {
            solved[pivot] = Some(equation);
        }
    }
    let (mut sets, mut free) = (vec![0u64; relations.len()], 0);
    for (unknown, equation) in solved.iter().enumerate().rev() {
        sets[unknown] = match equation {
            Some(equation) => ones(equation).fold(0, |sum, other| sum ^ sets[other]),
            None => {
                free += 1;
                1u64.checked_shl(free - 1).unwrap_or(0)
            }
        };
    }
    Ok(sets)
}

/// Clears leading unknowns with the solved equations, and returns the first that has none.
#[inline(always)]
fn reduce(equation: &mut [u64], solved: &[Option<Vec<u64>>]) -> Option<usize> {
    for word in 0..equation.len() {
        while equation[word] != 0 {
            let unknown = 64 * word + equation[word].trailing_zeros() as usize;
            let Some(other) = &solved[unknown] else { return Some(unknown) };
            let from = word & !3;
            equation[from..].iter_mut().zip(&other[from..]).for_each(|(word, other)| *word ^= other);
        }
    }
    None
}

/// The positions of the set bits.
fn ones(words: &[u64]) -> impl Iterator<Item = usize> {
    words.iter().enumerate().flat_map(|(index, &word)| {
        let rests = std::iter::successors(Some(word), |rest| Some(rest & rest.wrapping_sub(1)));
        rests.take_while(|&rest| rest != 0).map(move |rest| 64 * index + rest.trailing_zeros() as usize)
    })
}

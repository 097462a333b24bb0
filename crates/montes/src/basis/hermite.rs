//! The Hermite form of a triangular basis, row by row.
//!
//! Row i is a monic numerator over dᵢ, and its entry j must lie in `[0, dᵢ/dⱼ)`. A new row is reduced
//! from the right: entry j gives a quotient qⱼ, and the entries left of it lose qⱼ times row j.

use std::ops::Range;

use montes_arith::combination::{MOST_TERMS, Terms, Weights};
use montes_arith::{IntPoly, Integer, NumberTheory};
use rayon::prelude::*;

/// Rows in blocks are reduced this many at a time, so that a column is fetched from memory once for all.
const BATCH: usize = 8;

/// From this row on, a batch takes long enough to pay for waking other threads.
const PARALLEL_ROW: usize = 128;

/// The lengths of the last denominator for which blocks win: words are quicker below, and GMP above.
const BLOCK_BITS: Range<u64> = 56..30_000;

/// The rows reduced so far.
pub(super) enum Reducer {
    /// Each row without the zeros at its right end, and the number of entries that are not zero.
    Plain(Vec<Vec<Integer>>, usize),
    /// For many dense rows of long entries. A product of two reduced rows is nearly reduced, so the
    /// quotients are short. The factor dᵢ/dⱼ would spoil that, so rows are kept in blocks over one
    /// denominator, and the blocks are joined by Horner's rule.
    Blocks(Vec<Block>),
}

/// Consecutive rows, brought to the denominator of the last.
pub(super) struct Block {
    rows: Range<usize>,
    /// Its denominator over that of the block before.
    growth: Integer,
    columns: Vec<Terms>,
}

impl Reducer {
    pub(super) fn new(denominators: &[Integer]) -> Reducer {
        Reducer::Plain(Vec::with_capacity(denominators.len()), 0)
    }

    /// The same `rows` in blocks.
    fn in_blocks(rows: &[Vec<Integer>], denominators: &[Integer], height: usize) -> Reducer {
        let n = denominators.len();
        let block = |start: usize| {
            let rows = start..n.min(start + height);
            let last = &denominators[rows.end - 1];
            let column = |l: usize| {
                Terms::new(
                    (l + 1).saturating_sub(start)..rows.len(),
                    last.bits() - denominators[l].bits() + 1,
                )
            };
            let (columns, growth) =
                ((0..rows.end).map(column).collect(), last.div_exact(&denominators[start.saturating_sub(1)]));
            Block { rows, growth, columns }
        };
        let mut blocks: Vec<Block> = (0..n).step_by(height).map(block).collect();
        for (row, entries) in rows.iter().enumerate() {
            let block = &mut blocks[row / height];
            let scale = denominators[block.rows.end - 1].div_exact(&denominators[row]);
            let entry = |column: usize| entries.get(column).map_or(Integer::ZERO, |entry| entry * &scale);
            (0..row).for_each(|column| block.columns[column].push(&entry(column)));
        }
        Reducer::Blocks(blocks)
    }

    /// How many rows [`Reducer::reduce`] likes best.
    pub(super) fn batch(&self) -> usize {
        if matches!(self, Reducer::Plain(..)) { 1 } else { BATCH }
    }

    /// Brings the next rows to Hermite form. They must not reach past a multiple of [`Reducer::batch`].
    pub(super) fn reduce(&mut self, numerators: &mut [IntPoly], denominators: &[Integer]) {
        match self {
            Reducer::Plain(rows, filled) => {
                for numerator in numerators {
                    let mut entries = std::mem::take(numerator).into_coefficients();
                    reduce_by(rows, &mut entries, denominators);
                    let length = entries[..rows.len()]
                        .iter()
                        .rposition(|entry| !entry.is_zero())
                        .map_or(0, |last| last + 1);
                    rows.push(entries[..length].to_vec());
                    *filled += entries[..length].iter().filter(|entry| !entry.is_zero()).count();
                    *numerator = entries.into();
                }
                let (done, n) = (rows.len(), denominators.len());
                let is_dense = done >= 16 && 16 * *filled > done * done;
                if is_dense
                    && done % BATCH == 0
                    && done + 8 <= n
                    && BLOCK_BITS.contains(&denominators[n - 1].bits())
                {
                    *self = Reducer::in_blocks(rows, denominators, MOST_TERMS);
                }
            }
            Reducer::Blocks(blocks) => {
                let mut batch = Vec::with_capacity(BATCH);
                for numerator in numerators.iter_mut() {
                    let mut entries = std::mem::take(numerator).into_coefficients();
                    reduce_by(&batch, &mut entries, denominators);
                    batch.push(entries);
                }
                reduce_in_blocks(blocks, &mut batch, denominators);
                numerators.iter_mut().zip(batch).for_each(|(numerator, entries)| *numerator = entries.into());
            }
        }
    }
}

/// Reduces the columns of the `rows` that come just before the row with these `entries`.
fn reduce_by(rows: &[Vec<Integer>], entries: &mut [Integer], denominators: &[Integer]) {
    let degree = entries.len() - 1;
    for (column, row) in (0..degree).rev().zip(rows.iter().rev()) {
        if entries[column].is_zero() {
            continue;
        }
        let reduced = entries[column].modulo(&denominators[degree].div_exact(&denominators[column]));
        let multiple = std::mem::replace(&mut entries[column], reduced) - &entries[column];
        if !multiple.is_zero() {
            entries[..column].iter_mut().zip(row).for_each(|(entry, above)| entry.sub_mul(&multiple, above));
        }
    }
}

/// Reduces the columns left of a batch, and stores its rows. Threads share the batch, not a row.
fn reduce_in_blocks(blocks: &mut [Block], batch: &mut [Vec<Integer>], denominators: &[Integer]) {
    let (first, height) = (batch[0].len() - 1, blocks[0].rows.len());
    let blocks = &mut blocks[..=first / height];
    let top = &denominators[blocks[first / height].rows.end - 1];
    let scale = |entries: &[Integer]| top.div_exact(&denominators[entries.len() - 1]);
    let threads = if first < PARALLEL_ROW { 1 } else { rayon::current_num_threads() };
    in_shares(batch, threads, |_, rows| {
        for entries in rows.iter_mut() {
            let (row, scale) = (entries.len() - 1, scale(entries));
            entries[..row].iter_mut().for_each(|entry| *entry *= &scale);
        }
        reduce_columns(blocks, rows, first, denominators);
    });
    in_shares(&mut blocks[first / height].columns[..first + batch.len() - 1], threads, |start, columns| {
        for (at, column) in (start..).zip(columns) {
            batch[(at + 1).saturating_sub(first)..].iter().for_each(|entries| column.push(&entries[at]));
        }
    });
    in_shares(batch, threads, |_, rows| {
        for entries in rows {
            let (row, scale) = (entries.len() - 1, scale(entries));
            entries[..row].iter_mut().for_each(|entry| *entry = entry.div_exact(&scale));
        }
    });
}

/// Gives each of so many threads an equal share of `items`, with the position where that starts.
fn in_shares<T: Send>(items: &mut [T], threads: usize, work: impl Fn(usize, &mut [T]) + Sync) {
    if threads == 1 {
        return work(0, items);
    }
    let size = items.len().div_ceil(threads);
    items.par_chunks_mut(size).enumerate().for_each(|(number, share)| work(number * size, share));
}

/// Reduces the columns below `first` in rows that are over the denominator of the last block.
fn reduce_columns(blocks: &[Block], rows: &mut [Vec<Integer>], first: usize, denominators: &[Integer]) {
    let (height, last) = (blocks[0].rows.len(), blocks[blocks.len() - 1].rows.end - 1);
    let mut modulus = denominators[last].div_exact(&denominators[first]);
    // The quotients of each row by the rows of each block.
    let mut quotients: Vec<Weights> = (0..rows.len() * blocks.len()).map(|_| Weights::default()).collect();
    for column in (0..first).rev() {
        modulus *= denominators[column + 1].div_exact(&denominators[column]);
        blocks[column / height..].iter().for_each(|block| block.columns[column].prefetch());
        for (entries, quotients) in rows.iter_mut().zip(quotients.chunks_mut(blocks.len())) {
            let mut sum = Integer::ZERO;
            for (block, weights) in blocks.iter().zip(&mut *quotients).skip(column / height) {
                sum *= &block.growth;
                sum -= weights.combine(&block.columns[column]);
            }
            let quotient;
            (quotient, entries[column]) = (sum + &entries[column]).div_mod(&modulus);
            quotients[column / height].set(column % height, &quotient);
        }
    }
}

#[cfg(test)]
mod tests {
    use montes_testkit::cases;

    use super::*;

    #[test]
    fn blocks_agree_with_plain_rows() {
        for mut rng in cases("hermite blocks", 30) {
            let (n, bits) = (rng.size(2..=40), rng.pick(&[1, 5, 70]));
            let mut denominators = vec![Integer::ONE];
            for row in 1..n {
                denominators.push(&denominators[row - 1] * (rng.integer(bits).abs() + 1));
            }
            let row = |row| IntPoly::new((0..row).map(|_| rng.integer(3 * bits)).chain([Integer::ONE]));
            let mut expected: Vec<IntPoly> = (0..n).map(row).collect();
            let mut rows = expected.clone();
            Reducer::new(&denominators).reduce(&mut expected, &denominators);
            let done = BATCH * rng.size(0..=n / BATCH);
            rows[..done].clone_from_slice(&expected[..done]);
            let first: Vec<_> = rows[..done].iter().map(|row| row.coefficients().to_vec()).collect();
            let mut blocks = Reducer::in_blocks(&first, &denominators, BATCH * rng.size(1..=5));
            rows[done..].chunks_mut(BATCH).for_each(|batch| blocks.reduce(batch, &denominators));
            assert_eq!(rows, expected);
        }
    }
}

//! Many dense rows in Hermite form, stored so that combinations of them are quick.
//!
//! The rows that we reduce are nearly reduced already, so their quotients are short. The factor
//! dᵢ/dⱼ of the plain reduction would spoil that. So consecutive rows are kept in a block over one
//! denominator, column by column, and the blocks are joined by Horner's rule.

use std::ops::Range;

use montes_arith::combination::{MOST_TERMS, Terms, Weights};
use montes_arith::{IntPoly, Integer, NumberTheory, dot};
use montes_om::basis::Reduction;
use rayon::prelude::*;

use super::{Denominators, Hermite};

/// A thread reduces this many rows at a time, so that a column is fetched from memory once for all.
const SHARE: usize = 8;

/// The most rows in a batch. They are reduced by one another on one thread.
const LONGEST_BATCH: usize = 32;

/// From this row on, a batch takes long enough to pay for waking other threads.
const PARALLEL_ROW: usize = 128;

/// When a block ends, and which blocks go to the vector kernel.
#[derive(Clone, Copy)]
pub(super) struct Layout {
    /// The most by which a block lengthens the denominator of its first row.
    pub(super) spread_bits: u64,
    /// The fewest rows that are worth packing.
    pub(super) packed_rows: usize,
    /// Above this length of the denominator, GMP is quicker than the kernel.
    pub(super) packed_bits: u64,
}

impl Default for Layout {
    fn default() -> Layout {
        Layout { spread_bits: 384, packed_rows: 16, packed_bits: 30_000 }
    }
}

/// The rows so far whose denominator is not 1, without their leading entries.
pub(super) struct Blocks(Vec<Block>);

/// Consecutive rows, brought to the denominator of the last.
struct Block {
    rows: Range<usize>,
    /// The denominator of its last row, over that of the last row of the block before.
    growth: Integer,
    /// Column j has the entries of the rows after row j.
    columns: Vec<Column>,
}

enum Column {
    Packed(Terms),
    Loose(Vec<Integer>),
}

/// An integer combination of the rows before one row, whose weights are set from the right. It has
/// weights for each block up to that of the row.
pub(super) struct Combination(Vec<BlockWeights>);

enum BlockWeights {
    Packed(Weights),
    Loose(Vec<Integer>),
}

impl Blocks {
    /// Room for all rows with these denominators.
    pub(super) fn new(denominators: &Denominators, layout: Layout) -> Blocks {
        let (mut blocks, mut start) = (Vec::new(), denominators.trivial_rows());
        let bits = |row: usize| denominators.at(row).bits();
        while start < denominators.degree() {
            let limit = denominators.degree().min(start + MOST_TERMS);
            let end =
                (start..limit).find(|&row| bits(row) > bits(start) + layout.spread_bits).unwrap_or(limit);
            let (rows, top) = (start..end, end - 1);
            let is_packed = rows.len() >= layout.packed_rows && bits(top) <= layout.packed_bits;
            let column = |column: usize| {
                let places = (column + 1).saturating_sub(start)..rows.len();
                match is_packed {
                    true => Column::Packed(Terms::new(places, bits(top) - bits(column) + 1)),
                    false => Column::Loose(Vec::with_capacity(places.len())),
                }
            };
            let growth = denominators.at(top).div_exact(denominators.at(start - 1));
            blocks.push(Block { columns: (0..end).map(column).collect(), rows, growth });
            start = end;
        }
        Blocks(blocks)
    }

    /// The number of the block that holds `row`, or 0 for a row before the first block.
    fn holding(&self, row: usize) -> usize {
        self.0.partition_point(|block| block.rows.end <= row)
    }

    /// The last row of the block that holds `row`.
    pub(super) fn top_row(&self, row: usize) -> usize {
        self.0[self.holding(row)].rows.end - 1
    }

    /// How many rows from `first` on [`Blocks::reduce`] takes at once.
    pub(super) fn batch(&self, first: usize) -> usize {
        (SHARE * threads_at(first)).min(LONGEST_BATCH).min(self.top_row(first) + 1 - first)
    }

    /// The combination 0 of the rows before `row`.
    pub(super) fn combination(&self, row: usize) -> Combination {
        let weights = |block: &Block| match block.columns[0] {
            Column::Packed(_) => BlockWeights::Packed(Weights::default()),
            Column::Loose(_) => BlockWeights::Loose(vec![Integer::ZERO; block.rows.len()]),
        };
        Combination(self.0[..=self.holding(row)].iter().map(weights).collect())
    }

    /// Stores some columns of `row`, which is the next row in those. Its `entries` are over its own
    /// denominator, and zeros at their end may be missing.
    pub(super) fn push(
        &mut self,
        row: usize,
        entries: &[Integer],
        columns: Range<usize>,
        denominators: &Denominators,
    ) {
        let scale = denominators.at(self.top_row(row)).div_exact(denominators.at(row));
        let block = self.holding(row);
        for column in columns {
            self.0[block].columns[column]
                .push(&entries.get(column).map_or(Integer::ZERO, |entry| entry * &scale));
        }
    }

    /// Reduces a batch of the next rows, which lie in one block, and stores them. Threads share the
    /// batch, not a row.
    pub(super) fn reduce(
        &mut self,
        mut numerators: Vec<IntPoly>,
        denominators: &Denominators,
    ) -> Vec<IntPoly> {
        let first = numerators[0].degree();
        if numerators.len() > 1 {
            numerators = Hermite::default().reduce(numerators, denominators);
        }
        let mut batch: Vec<_> = numerators.into_iter().map(IntPoly::into_coefficients).collect();
        let top = denominators.at(self.top_row(first));
        let scale = |entries: &[Integer]| top.div_exact(denominators.at(entries.len() - 1));
        let threads = threads_at(first).min(batch.len());
        in_shares(&mut batch, threads, |_, rows| {
            for entries in rows.iter_mut() {
                let (row, scale) = (entries.len() - 1, scale(entries));
                entries[..row].iter_mut().for_each(|entry| *entry *= &scale);
            }
            self.reduce_columns(rows, first, denominators);
        });
        let block = self.holding(first);
        in_shares(&mut self.0[block].columns[..first + batch.len() - 1], threads, |start, columns| {
            for (at, column) in (start..).zip(columns) {
                batch[(at + 1).saturating_sub(first)..].iter().for_each(|entries| column.push(&entries[at]));
            }
        });
        in_shares(&mut batch, threads, |_, rows| {
            for entries in rows {
                let (row, scale) = (entries.len() - 1, scale(entries));
                entries[..row].iter_mut().for_each(|entry| entry.div_exact_assign(&scale));
            }
        });
        batch.into_iter().map(IntPoly::from).collect()
    }

    /// Reduces the columns below `first` in `rows`, which have the denominator of the block of row `first`.
    fn reduce_columns(&self, rows: &mut [Vec<Integer>], first: usize, denominators: &Denominators) {
        let mut modulus = denominators.at(self.top_row(first)).div_exact(denominators.at(first));
        let mut quotients: Vec<Combination> = rows.iter().map(|_| self.combination(first)).collect();
        for column in (0..first).rev() {
            modulus *= denominators.rise(column + 1);
            let ahead = column.saturating_sub(1);
            for block in &self.0[self.holding(ahead)..=self.holding(first)] {
                block.columns[ahead].prefetch();
            }
            for (entries, quotients) in rows.iter_mut().zip(&mut quotients) {
                // In place, for FLINT cannot reuse an integer that another thread made and this one frees.
                entries[column] -= quotients.entry(self, column);
                let quotient = entries[column].take_quotient(&modulus);
                quotients.set(self, column, quotient);
            }
        }
    }
}

impl Column {
    fn push(&mut self, entry: &Integer) {
        match self {
            Column::Packed(terms) => terms.push(entry),
            Column::Loose(entries) => entries.push(entry.clone()),
        }
    }

    fn prefetch(&self) {
        if let Column::Packed(terms) = self {
            terms.prefetch();
        }
    }
}

impl Combination {
    /// Gives `row` its weight. A row with denominator 1 has no entry left of its own, so it needs none.
    pub(super) fn set(&mut self, blocks: &Blocks, row: usize, weight: Integer) {
        let block = blocks.holding(row);
        match (row.checked_sub(blocks.0[block].rows.start), &mut self.0[block]) {
            (None, _) => {}
            (Some(place), BlockWeights::Packed(weights)) => weights.set(place, &weight),
            (Some(place), BlockWeights::Loose(weights)) => weights[place] = weight,
        }
    }

    /// What the rows after row `column` add to that column, over the denominator of the last block.
    pub(super) fn entry(&mut self, blocks: &Blocks, column: usize) -> Integer {
        let (first, mut sum) = (blocks.holding(column), Integer::ZERO);
        for (block, weights) in blocks.0[first..].iter().zip(&mut self.0[first..]) {
            sum *= &block.growth;
            match (&block.columns[column], weights) {
                (Column::Packed(terms), BlockWeights::Packed(weights)) => sum += weights.combine(terms),
                (Column::Loose(entries), BlockWeights::Loose(weights)) => {
                    match (&weights[(column + 1).saturating_sub(block.rows.start)..], &entries[..]) {
                        ([weight, ..], [entry]) => sum.add_mul(weight, entry),
                        (weights, entries) => sum += dot(&weights[..entries.len()], entries),
                    }
                }
                _ => unreachable!("weights are stored as their block is"),
            }
        }
        sum
    }
}

/// How many threads share a batch that starts at this row.
fn threads_at(row: usize) -> usize {
    if row < PARALLEL_ROW { 1 } else { crate::parallel::threads() }
}

/// Gives each of so many threads an equal share of `items`, with the position where that starts.
fn in_shares<T: Send>(items: &mut [T], threads: usize, work: impl Fn(usize, &mut [T]) + Sync) {
    if threads == 1 {
        return work(0, items);
    }
    let size = items.len().div_ceil(threads);
    items.par_chunks_mut(size).enumerate().for_each(|(number, share)| work(number * size, share));
}

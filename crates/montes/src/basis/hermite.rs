//! The Hermite form of a triangular basis, row by row.
//!
//! A new row is reduced from the top column down: column l loses `Σ qⱼ·(row j)` over the rows j > l,
//! and its own quotient q_l follows. A product of two reduced rows is nearly reduced, so the
//! quotients are about a word long. To keep every product that short, rows are stored in *blocks*
//! over one denominator, and the blocks are joined by Horner's rule.

use std::ops::Range;

use montes_arith::{IntPoly, Integer, NumberTheory, dot};

struct Block {
    rows: Range<usize>,
    /// Its denominator, that of its last row, over the denominator of the block before.
    growth: Integer,
}

/// The rows reduced so far.
pub(super) struct Reducer {
    blocks: Vec<Block>,
    /// For each column, the first row with a larger denominator. Above that it holds zeros.
    first_rows: Vec<usize>,
    /// The entries from that row on, each over the denominator of its block.
    columns: Vec<Vec<Integer>>,
    /// The denominator of the current block over that of each row up to its end.
    moduli: Vec<Integer>,
    quotients: Vec<Integer>,
}

impl Reducer {
    pub(super) fn new(denominators: &[Integer]) -> Reducer {
        let n = denominators.len();
        let span = (denominators[n - 1].bits() / 24).max(30);
        let (mut blocks, mut start) = (Vec::new(), 0);
        while start < n {
            let end = start
                + denominators[start..].partition_point(|d| d.bits() <= denominators[start].bits() + span);
            let growth = denominators[end - 1].div_exact(&denominators[start.saturating_sub(1)]);
            blocks.push(Block { rows: start..end, growth });
            start = end;
        }
        let first_rows = denominators.iter().map(|own| denominators.partition_point(|d| d <= own)).collect();
        Reducer {
            blocks,
            first_rows,
            columns: vec![Vec::new(); n],
            moduli: Vec::new(),
            quotients: vec![Integer::ZERO; n],
        }
    }

    /// The Hermite form of the next row.
    pub(super) fn reduce(&mut self, numerator: IntPoly, denominators: &[Integer]) -> IntPoly {
        let row = numerator.degree();
        if denominators[row].is_one() {
            return numerator;
        }
        let blocks = &self.blocks[..=self.blocks.partition_point(|block| block.rows.end <= row)];
        let end = blocks[blocks.len() - 1].rows.end;
        if self.moduli.len() < end {
            self.moduli = denominators[..end].iter().map(|d| denominators[end - 1].div_exact(d)).collect();
        }
        let scale = &self.moduli[row];
        let mut entries = numerator.into_coefficients();
        let mut lowest = blocks.len();
        for column in (0..row).rev() {
            let first = self.first_rows[column];
            while lowest > 0 && blocks[lowest - 1].rows.end > first {
                lowest -= 1;
            }
            let mut sum = Integer::ZERO;
            for block in &blocks[lowest..] {
                let rows = block.rows.start.max(first)..block.rows.end.min(row);
                sum *= &block.growth;
                if !rows.is_empty() {
                    sum += dot(
                        &self.columns[column][rows.start - first..rows.end - first],
                        &self.quotients[rows],
                    );
                }
            }
            let entry = std::mem::take(&mut entries[column]) * scale - sum;
            let (quotient, reduced) = entry.div_mod(&self.moduli[column]);
            self.quotients[column] = quotient;
            entries[column] = reduced.div_exact(scale);
            if first <= row {
                self.columns[column].push(reduced);
            }
        }
        entries.into()
    }
}

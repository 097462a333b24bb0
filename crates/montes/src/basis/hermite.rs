//! The Hermite form of a triangular basis, row by row.
//!
//! Row i is a monic numerator over dᵢ, and its entry j must lie in `[0, dᵢ/dⱼ)`. A new row is reduced
//! from the right: entry j gives a quotient qⱼ, and the entries left of it lose qⱼ times row j.

use std::ops::Range;

use montes_arith::{Combination, IntPoly, Integer, NumberTheory};

/// The rows reduced so far.
pub(super) enum Reducer {
    /// Each row without the zeros at its right end, where the denominators equal its own.
    Plain(Vec<Vec<Integer>>),
    /// For many rows of long entries. A product of two reduced rows is nearly reduced, so the
    /// quotients are short. The factor dᵢ/dⱼ would spoil that, so it is applied once for a block.
    Blocks(Vec<Block>),
}

/// Consecutive rows, brought to the denominator of the last.
pub(super) struct Block {
    rows: Range<usize>,
    combination: Combination,
}

impl Reducer {
    pub(super) fn new(denominators: &[Integer]) -> Reducer {
        let (n, bits) = (denominators.len(), denominators[denominators.len() - 1].bits());
        if n < 24 || !(48..30_000).contains(&bits) {
            return Reducer::Plain(Vec::with_capacity(n));
        }
        Reducer::in_blocks(denominators, (n / 6).clamp(48, Combination::MOST_ROWS))
    }

    fn in_blocks(denominators: &[Integer], height: usize) -> Reducer {
        let n = denominators.len();
        let block = |start: usize| {
            let rows = start..n.min(start + height);
            let last = denominators[rows.end - 1].bits();
            let combination =
                Combination::new(start, denominators[..rows.end].iter().map(|d| last - d.bits() + 1));
            Block { rows, combination }
        };
        Reducer::Blocks((0..n).step_by(height).map(block).collect())
    }

    /// The Hermite form of the next row.
    pub(super) fn reduce(&mut self, numerator: IntPoly, denominators: &[Integer]) -> IntPoly {
        let mut entries = numerator.into_coefficients();
        let row = entries.len() - 1;
        match self {
            Reducer::Plain(rows) => reduce_plainly(rows, &mut entries[..row], denominators),
            Reducer::Blocks(blocks) => reduce_in_blocks(blocks, &mut entries[..row], denominators),
        }
        entries.into()
    }
}

fn reduce_plainly(rows: &mut Vec<Vec<Integer>>, entries: &mut [Integer], denominators: &[Integer]) {
    let own = &denominators[entries.len()];
    for column in (0..entries.len()).rev() {
        if entries[column].is_zero() {
            continue;
        }
        let reduced = entries[column].modulo(&own.div_exact(&denominators[column]));
        let multiple = std::mem::replace(&mut entries[column], reduced) - &entries[column];
        if !multiple.is_zero() {
            entries.iter_mut().zip(&rows[column]).for_each(|(entry, above)| entry.sub_mul(&multiple, above));
        }
    }
    let length = entries.iter().rposition(|entry| !entry.is_zero()).map_or(0, |last| last + 1);
    rows.push(entries[..length].to_vec());
}

/// Works over the denominator of the new row's own block.
fn reduce_in_blocks(blocks: &mut [Block], entries: &mut [Integer], denominators: &[Integer]) {
    let row = entries.len();
    let own = blocks.partition_point(|block| block.rows.end <= row);
    let top = &denominators[blocks[own].rows.end - 1];
    let scale = top.div_exact(&denominators[row]);
    entries.iter_mut().for_each(|entry| *entry *= &scale);
    let mut modulus = scale.clone();
    for Block { rows, combination } in blocks[..=own].iter_mut().rev().filter(|block| block.rows.start < row)
    {
        let ratio = top.div_exact(&denominators[rows.end - 1]);
        for column in (0..rows.end.min(row)).rev() {
            entries[column].sub_mul(&combination.take(column), &ratio);
            if column >= rows.start {
                modulus *= denominators[column + 1].div_exact(&denominators[column]);
                let (quotient, reduced) = entries[column].div_mod(&modulus);
                combination.add(column, &quotient);
                entries[column] = reduced;
            }
        }
        combination.shrink();
    }
    blocks[own].combination.push(entries.iter());
    entries.iter_mut().for_each(|entry| *entry = entry.div_exact(&scale));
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
            let (mut plain, mut blocks) =
                (Reducer::Plain(Vec::new()), Reducer::in_blocks(&denominators, rng.size(1..=20)));
            for row in 0..n {
                let numerator = IntPoly::new((0..row).map(|_| rng.integer(3 * bits)).chain([Integer::ONE]));
                assert_eq!(
                    blocks.reduce(numerator.clone(), &denominators),
                    plain.reduce(numerator, &denominators)
                );
            }
        }
    }
}

//! Gluing and reducing a row in one pass, with short quotients.
//!
//! Where a denominator is made of hundreds of primes, a row that is glued first has nothing in common
//! with the rows before it, and its quotients by them are as long as their denominators. But
//! `y·ωᵢ₋₁` lies in the module, so
//!
//! ```text
//! sᵢ·ωᵢ = y·ωᵢ₋₁ - Σ qⱼ·ωⱼ,
//! ```
//!
//! where ωᵢ is row i, dᵢ its denominator and sᵢ = dᵢ/dᵢ₋₁, and for rows in Hermite form the qⱼ are about as short as sᵢ. Going
//! from the right, the earlier rows fix entry j of the numerator modulo `dᵢ₋₁/dⱼ`. It lies below
//! `dᵢ/dⱼ`, so one *digit* modulo sᵢ is missing, which the [local congruences](LocalCongruence) supply.
//!
//! Entry j of a row needs only the columns from j - 1 on of the rows before. So threads take
//! consecutive rows, each a little behind the one before.

use std::ops::Range;

use montes_arith::{IntPoly, Integer, NumberTheory, monitor};

use super::Denominators;
use super::blocks::{Blocks, Combination};
use super::congruence::LocalCongruence;
use crate::om::Attempt;
use crate::parallel;

/// A new row i, whose entries are found from the right to the left.
struct Pass<'a> {
    /// The columns from here on are finished.
    done: usize,
    entries: Vec<Integer>,
    congruences: Vec<LocalCongruence<'a>>,
    /// The quotients qⱼ by the earlier rows, for the finished columns j.
    quotients: Combination,
    /// The quotient `dᵢ₋₁/dⱼ`, for the next column j.
    settled: Integer,
}

impl Pass<'_> {
    /// Finishes the next `columns`, whose entries are those of y times the row before.
    fn advance(
        &mut self,
        columns: Range<usize>,
        blocks: &Blocks,
        denominators: &Denominators,
    ) -> Attempt<()> {
        monitor::checkpoint()?;
        let row = self.entries.len() - 1;
        let scale = denominators.at(blocks.top_row(row)).div_exact(denominators.at(row - 1));
        for column in columns.rev() {
            let taken = self.quotients.entry(blocks, column).div_exact(&scale);
            let (quotient, mut entry) = (&self.entries[column] - taken).div_mod(&self.settled);
            let mut digit = Integer::ZERO;
            self.congruences
                .iter_mut()
                .try_for_each(|congruence| congruence.add_share(column, &entry, &mut digit))?;
            let digit = digit.modulo(denominators.rise(row));
            entry.add_mul(&digit, &self.settled);
            self.congruences.iter_mut().for_each(|congruence| congruence.follow(column, &entry));
            self.quotients.set(blocks, column, quotient - digit);
            self.settled *= denominators.rise(column);
            (self.entries[column], self.done) = (entry, column);
        }
        Ok(())
    }
}

/// The numerators of the rows after `previous`, in Hermite form. The `blocks` hold all rows up to that
/// one, and then these too. Each new row has a list of `congruences`, one for each modulus of dᵢ/dᵢ₋₁.
///
/// The rows advance together, by `stride` columns at a time.
pub(super) fn successors(
    previous: &IntPoly,
    congruences: Vec<Vec<LocalCongruence>>,
    blocks: &mut Blocks,
    denominators: &Denominators,
    stride: usize,
) -> Attempt<Vec<IntPoly>> {
    let start = |(row, congruences)| {
        let entries = IntPoly::one().shift_up(row).into_coefficients();
        Pass { done: row, entries, congruences, quotients: blocks.combination(row), settled: Integer::ONE }
    };
    let mut passes: Vec<Pass> = (previous.degree() + 1..).zip(congruences).map(start).collect();
    while passes.last().is_some_and(|last| last.done > 0) {
        // The columns that each row can do now, and the entries that it starts them from.
        let mut turns = Vec::with_capacity(passes.len());
        for at in 0..passes.len() {
            let (earlier, pass) = passes.split_at_mut(at);
            let (pass, before) = (&mut pass[0], earlier.last());
            let limit = before.filter(|before| before.done > 0).map_or(0, |before| before.done + 1);
            let columns = pass.done.saturating_sub(stride).max(limit)..pass.done;
            let before = before.map_or(previous.coefficients(), |before| &before.entries);
            columns.clone().filter(|&j| j > 0).for_each(|j| pass.entries[j] = before[j - 1].clone());
            turns.push(columns);
        }
        let work = passes.iter_mut().zip(turns.clone()).filter(|(_, columns)| !columns.is_empty()).collect();
        parallel::try_map(true, work, |(pass, columns)| pass.advance(columns, blocks, denominators))?;
        for (pass, columns) in passes.iter().zip(turns).filter(|(_, columns)| !columns.is_empty()) {
            blocks.push(pass.entries.len() - 1, &pass.entries, columns, denominators);
        }
    }
    Ok(passes.into_iter().map(|pass| pass.entries.into()).collect())
}

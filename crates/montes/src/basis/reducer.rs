//! The Hermite form over Z: plain at first, and accelerated once the rows prove dense and long.

use std::ops::Range;

use montes_arith::{IntPoly, Integer, RatPoly};
use montes_om::basis::{Reduction, Rows};

use super::blocks::{Blocks, Layout};
use super::congruence::{LocalColumns, LocalCongruence};
use super::successor::successors;
use super::{BasisElement, Denominators, Hermite, Staircase};
use crate::om::Attempt;
use crate::shortcuts::{Shortcut, Shortcuts};
use crate::{Result, parallel};

/// The most rows that [`successors`] makes together.
const ROWS_TOGETHER: usize = 16;

/// The fewest rows that are put into blocks. Half as many must be still to come.
const DENSE_ROWS: usize = 16;

/// Below this length of the last denominator, the plain reduction stays in machine words.
const WORD_BITS: u64 = 56;

/// Below this length of a denominator, one pass costs more in calls than its short numbers save.
const ONE_PASS_BITS: u64 = 256;

/// The rows of a Hermite form that are reduced so far.
pub(super) enum Reducer {
    /// Row by row, as the plain algorithm keeps them. `nonzero_entries` tells when they have become dense.
    Plain { rows: Hermite, nonzero_entries: usize, shortcuts: Shortcuts },
    /// In blocks. `local_columns[k]` holds the local basis at modulus k while rows that are made in one pass
    /// need it: from the first such row at which its denominator grows, to the last at which it does.
    Blocks { blocks: Blocks, local_columns: Vec<Option<LocalColumns>>, shortcuts: Shortcuts },
}

impl Reducer {
    /// A reducer with no rows yet.
    pub(super) fn new(shortcuts: Shortcuts) -> Reducer {
        Reducer::Plain { rows: Hermite::default(), nonzero_entries: 0, shortcuts }
    }

    /// The same `rows` in blocks. The next row's denominator is not 1.
    fn in_blocks(
        rows: &Hermite,
        denominators: &Denominators,
        layout: Layout,
        shortcuts: Shortcuts,
    ) -> Reducer {
        let mut blocks = Blocks::new(denominators, layout);
        for (row, entries) in rows.lower_entries().enumerate().skip(denominators.trivial_rows()) {
            blocks.push(row, entries, 0..row, denominators);
        }
        Reducer::Blocks { blocks, local_columns: Vec::new(), shortcuts }
    }

    /// The reduced numerators of `rows`, which follow the numerator `previous`, by [`successors`]. The list is
    /// empty while the rows are not in blocks. `parts` are the local bases.
    fn in_one_pass(
        &mut self,
        previous: &IntPoly,
        rows: Range<usize>,
        parts: &mut [Staircase],
        denominators: &Denominators,
    ) -> Attempt<Vec<IntPoly>> {
        let Reducer::Blocks { blocks, local_columns, .. } = self else { return Ok(Vec::new()) };
        let large = parallel::is_large(previous) && parallel::threads() > 1;
        // Each local basis whose denominator grows in these rows is stored by columns. One that is past its
        // last growth is dropped.
        local_columns.resize_with(parts.len(), || None);
        parallel::try_map(large, parts.iter_mut().zip(&mut *local_columns).collect(), |(part, table)| {
            let stairs = part.stairs();
            if let Some(last) = rows.clone().rfind(|&row| stairs.is_step(row)) {
                table.get_or_insert_with(|| LocalColumns::new(stairs)).extend(last, part, denominators);
            } else if stairs.at(rows.start) == stairs.at(stairs.degree() - 1) {
                *table = None;
            }
            Attempt::Ok(())
        })?;
        // Each new row gets one congruence from each modulus at which its denominator grows.
        let congruences_at = |row: usize| {
            let stored = parts
                .iter()
                .zip(&*local_columns)
                .filter_map(|(part, table)| Some((part.stairs(), table.as_ref()?)));
            let stepping = stored.filter(|(stairs, _)| stairs.is_step(row));
            stepping.map(|(stairs, table)| LocalCongruence::new(row, stairs, table, denominators)).collect()
        };
        // With strides of this length, most of the time several rows are under way.
        let stride = if large { rows.end.div_ceil(ROWS_TOGETHER / 2) } else { rows.end };
        successors(previous, rows.map(congruences_at).collect::<Attempt<_>>()?, blocks, denominators, stride)
    }
}

impl Reduction<Integer> for Reducer {
    fn reduce(&mut self, numerators: Vec<IntPoly>, denominators: &Denominators) -> Vec<IntPoly> {
        match self {
            Reducer::Plain { rows, nonzero_entries, shortcuts } => {
                let numerators = rows.reduce(numerators, denominators);
                let lower = numerators.iter().flat_map(|row| &row.coefficients()[..row.degree()]);
                *nonzero_entries += lower.filter(|entry| !entry.is_zero()).count();
                let (done, degree) = (numerators[numerators.len() - 1].degree() + 1, denominators.degree());
                let is_dense = done >= DENSE_ROWS && 16 * *nonzero_entries > done * done;
                let is_long =
                    done + DENSE_ROWS / 2 <= degree && denominators.at(degree - 1).bits() >= WORD_BITS;
                if shortcuts.takes(Shortcut::Blocks, || is_dense && is_long) {
                    *self = Reducer::in_blocks(rows, denominators, Layout::default(), *shortcuts);
                }
                numerators
            }
            Reducer::Blocks { blocks, .. } => blocks.reduce(numerators, denominators),
        }
    }

    fn batch(&self, first: usize) -> usize {
        match self {
            Reducer::Plain { .. } => 1,
            Reducer::Blocks { blocks, .. } => blocks.batch(first),
        }
    }

    fn successors(
        &mut self,
        previous: &IntPoly,
        rows: Range<usize>,
        parts: &mut [Staircase],
        denominators: &Denominators,
    ) -> Attempt<Vec<IntPoly>> {
        let Reducer::Blocks { shortcuts, .. } = *self else { return Ok(Vec::new()) };
        let pays = |&row: &usize| {
            shortcuts.takes(Shortcut::OnePassRows, || one_pass_is_cheaper(row, parts, denominators))
        };
        match rows.clone().take(ROWS_TOGETHER).take_while(pays).count() {
            0 => Ok(Vec::new()),
            count => self.in_one_pass(previous, rows.start..rows.start + count, parts, denominators),
        }
    }
}

/// Whether [`successors`] costs less than gluing and reducing in turn.
///
/// For each earlier row and each column, gluing and reducing multiplies two numbers as long as the denominator
/// dᵢ₋₁. One pass multiplies such a number by dᵢ/dᵢ₋₁, and for each modulus that divides dᵢ/dᵢ₋₁ two numbers as long
/// as the local denominator. The factor 2.5 is measured.
fn one_pass_is_cheaper(row: usize, parts: &[Staircase], denominators: &Denominators) -> bool {
    let rows_in = |stairs: &Denominators| (row - stairs.trivial_rows()) as f64;
    let plain_cost = |stairs: &Denominators| rows_in(stairs) * (stairs.at(row - 1).bits() as f64).powi(2);
    let stepping = parts.iter().map(Staircase::stairs).filter(|stairs| stairs.is_step(row));
    let (bits, rise_bits) = (denominators.at(row - 1).bits(), denominators.rise(row).bits());
    let cost = rows_in(denominators) * bits as f64 * rise_bits as f64 + stepping.map(plain_cost).sum::<f64>();
    bits >= ONE_PASS_BITS && 2.5 * cost < plain_cost(denominators)
}

/// The Hermite basis in y of the sum of `parts`, whose denominators are coprime. There is at least one.
pub(crate) fn hermite_form(parts: Vec<Staircase>) -> Result<Vec<RatPoly>> {
    let rows = Rows::of_module(
        &Integer::ONE,
        parts[0].stairs().degree(),
        parts,
        Some(Reducer::new(Shortcuts::default())),
    );
    let element = |BasisElement { numerator, denominator }| RatPoly::new(numerator, denominator);
    rows.map(|row| Ok(element(row?))).collect()
}

#[cfg(test)]
mod tests {
    use montes_arith::NumberTheory;
    use montes_testkit::{Rng, cases};

    use super::*;

    /// Goes over to blocks at a given row, and makes rows in one pass at random, whatever that costs.
    struct Forced {
        reducer: Reducer,
        from_row: usize,
        layout: Layout,
        rng: Rng,
    }

    impl Reduction<Integer> for Forced {
        fn reduce(&mut self, numerators: Vec<IntPoly>, denominators: &Denominators) -> Vec<IntPoly> {
            let Reducer::Plain { rows, .. } = &mut self.reducer else {
                return self.reducer.reduce(numerators, denominators);
            };
            let numerators = rows.reduce(numerators, denominators);
            if numerators[0].degree() + 1 >= self.from_row.max(denominators.trivial_rows()) {
                self.reducer = Reducer::in_blocks(rows, denominators, self.layout, Shortcuts::default());
            }
            numerators
        }

        fn batch(&self, first: usize) -> usize {
            self.reducer.batch(first)
        }

        fn successors(
            &mut self,
            previous: &IntPoly,
            rows: Range<usize>,
            parts: &mut [Staircase],
            denominators: &Denominators,
        ) -> Attempt<Vec<IntPoly>> {
            let count = self.rng.size(0..=rows.len());
            self.reducer.in_one_pass(previous, rows.start..rows.start + count, parts, denominators)
        }
    }

    /// A module at `p`. Any step that is y times the row before, plus earlier rows, keeps it closed under y.
    fn module(rng: &mut Rng, p: &Integer, degree: usize) -> Staircase {
        let (first, rarity) = (rng.size(1..=degree), rng.pick(&[1, 2, 6]));
        let mut rows = vec![(Integer::ONE, IntPoly::one())];
        for row in 1..degree {
            let (before, mut numerator) = (rows[row - 1].0.clone(), rows[row - 1].1.shift_up(1));
            let is_step = row >= first && rng.one_in(rarity);
            let denominator = &before * p.pow(if is_step { rng.size(1..=3) as u64 } else { 0 });
            for (below, earlier) in rows.iter().filter(|_| is_step) {
                numerator += &(earlier * &(rng.below(&denominator) * before.div_exact(below)));
            }
            rows.push((
                denominator.clone(),
                if is_step { numerator.modulo(&denominator) } else { numerator },
            ));
        }
        Staircase::new(rows.into_iter().map(|(denominator, numerator)| (denominator, Some(numerator))))
            .unwrap()
    }

    fn numerators(parts: &[Staircase], reduction: impl Reduction<Integer>) -> Vec<IntPoly> {
        let rows =
            Rows::of_module(&Integer::ONE, parts[0].stairs().degree(), parts.to_vec(), Some(reduction));
        rows.map(|row| row.unwrap().numerator).collect()
    }

    #[test]
    fn blocks_and_one_pass_agree_with_the_plain_form() {
        for (number, mut rng) in cases("accelerated Hermite form", 40).enumerate() {
            // Threads share a batch only in high degree.
            let (degree, most_parts) = if number % 40 == 0 { (170, 2) } else { (rng.size(2..=40), 5) };
            let moduli = [2.into(), 15.into(), 7.into(), rng.prime(20), rng.prime(70)];
            let parts: Vec<_> =
                moduli[..rng.size(1..=most_parts)].iter().map(|p| module(&mut rng, p, degree)).collect();
            let expected = numerators(&parts, Hermite::default());
            assert_eq!(numerators(&parts, Reducer::new(Shortcuts::default())), expected);
            for threads in [1, 3] {
                let (spread_bits, packed_rows) = (rng.pick(&[0, 40, 5000]), rng.pick(&[1, 4, 200]));
                let layout = Layout { spread_bits, packed_rows, ..Layout::default() };
                let (from_row, rng) = (rng.size(1..=degree / 2), Rng::new(&rng.word().to_string()));
                let forced = Forced { reducer: Reducer::new(Shortcuts::default()), from_row, layout, rng };
                let pool = rayon::ThreadPoolBuilder::new().num_threads(threads).build().unwrap();
                assert_eq!(pool.install(|| numerators(&parts, forced)), expected);
            }
        }
    }
}

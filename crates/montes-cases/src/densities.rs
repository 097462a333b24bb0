//! The density of the members with each valuation of the index.

use std::collections::BTreeMap;

use crate::cell::fraction;
use crate::facts::SquareClasses;
use crate::search::{Outcome, Partition};
use crate::table::Cases;
use crate::{Integer, Rational};

/// Sets of members among which `v(index) = first + j·step` has a measure in proportion to `p^(−j·decay)`, for j ≥ 0.
/// With the step 0, all have the valuation `first`.
#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
struct Series {
    first: u64,
    step: u64,
    decay: u64,
}

/// The distribution of v(index) on the decided rows, as the total measure of each geometric series.
#[derive(Debug, Clone, Default)]
pub(crate) struct IndexDensities(BTreeMap<Series, Rational>);

impl IndexDensities {
    /// Adds members of this `measure`, whose index has the valuation `index`.
    pub(crate) fn add(&mut self, index: u64, measure: &Rational) {
        self.add_series(index, 0, 0, measure);
    }

    /// Adds members of this total `measure`, as [`Series`] describes them.
    pub(crate) fn add_series(&mut self, first: u64, step: u64, decay: u64, measure: &Rational) {
        let sum = self.0.entry(Series { first, step, decay }).or_insert(0.into());
        *sum = &*sum + measure;
    }

    /// The distribution on the decided cells of `partition`.
    pub(crate) fn of(partition: &Partition, p: &Integer) -> IndexDensities {
        let (mut densities, mut counts) = (IndexDensities::default(), BTreeMap::new());
        let index = |valuation: u64, id: usize| (valuation - partition.facts[id].discriminant) / 2;
        // The cells are counted by their v(index), their measure, and their share in the series around a zero of Δ.
        for node in &partition.nodes {
            let digits: u64 = node.cell.iter().map(|class| class.digits).sum();
            let mut count =
                |index, digits, is_series| *counts.entry((index, digits, is_series)).or_insert(0u64) += 1;
            match &node.outcome {
                Outcome::Constant { id, valuation, .. } => count(index(*valuation, *id), digits, false),
                Outcome::SimpleZero(zero) => (zero.from..zero.from + 2).for_each(|valuation| {
                    let ids = zero.facts[valuation as usize % 2].iter();
                    ids.for_each(|&id| count(index(valuation, id), digits + valuation - zero.from, true))
                }),
                _ => {}
            }
        }
        let share = fraction(p.clone(), (p + 1) * SquareClasses(p).count() as i64);
        for ((index, digits, is_series), count) in counts {
            match fraction(count, p.pow(digits)) {
                measure if is_series => densities.add_series(index, 1, 2, &(&measure * &share)),
                measure => densities.add(index, &measure),
            }
        }
        densities
    }

    /// The measure of the members with v(index) = `index`.
    fn at(&self, index: u64, p: &Integer) -> Rational {
        let term =
            |(&Series { first, step, decay }, total): (&Series, &Rational)| match index.checked_sub(first)? {
                0 if step == 0 => Some(total.clone()),
                excess if step == 0 || !excess.is_multiple_of(step) => None,
                excess => Some(total * &fraction(p.pow(decay) - 1, p.pow(decay * (1 + excess / step)))),
            };
        self.0.iter().filter_map(term).fold(0.into(), |sum: Rational, term| &sum + &term)
    }
}

impl Cases {
    /// The densities of the members whose index of Z\[θ\] has the valuation 0, 1, …, `most`. They take in the rows on
    /// which the index varies, and the members that scale.
    ///
    /// `None` if a row is open, or if the rows scale by several sets of weights.
    /// [`CaseOptions::complete`](crate::CaseOptions::complete) avoids both where it applies.
    ///
    /// ```
    /// use montes::{CaseOptions, Family, Prime};
    /// let table = "x^5 + a*x + b".parse::<Family>()?.cases(&Prime::new(3)?, &CaseOptions::new())?;
    /// assert_eq!(table.index_densities(0).unwrap()[0].to_string(), "8/9");
    /// # Ok::<(), montes::Error>(())
    /// ```
    pub fn index_densities(&self, most: u64) -> Option<Vec<Rational>> {
        let (p, n) = (self.prime.value(), self.family.degree() as u64);
        let mut others = self.rows.iter().filter(|row| row.facts.is_none());
        // Multiplying θ by p^w multiplies the index by p^(w·n(n − 1)/2).
        let scaling = match (others.next(), others.next()) {
            (None, _) => None,
            (Some(row), None) => Some((row.weights.as_ref()?.root * n * (n - 1) / 2, row.density())),
            _ => return None,
        };
        let mut densities: Vec<Rational> = Vec::new();
        for index in 0..=most {
            let scaled = scaling
                .and_then(|(shift, share)| Some(share * &densities[index.checked_sub(shift)? as usize]));
            densities.push(&self.densities.at(index, p) + &scaled.unwrap_or(0.into()));
        }
        Some(densities)
    }
}

//! The discriminant of a polynomial f, with the last subresultants of f and f′.

use super::bound::subresultant_bits;
use super::chinese::{Moduli, ProductTree, Terms};
use super::euclid::{DIGIT_BITS, Euclid, Image, Images};
use super::fields::{Batch, Packed, digits};
use super::primes::{PRIME_BITS, batches};
use crate::monitor::{self, Interrupted};
use crate::parallel::both;
use crate::vectors::{Instructions, WIDTH};
use crate::{IntPoly, Integer, NumberTheory};

/// The residues that are kept take about this many bytes at most.
const MEMORY: u64 = 4 << 20;

/// No subresultant of a higher index is kept.
const HIGHEST_INDEX: usize = 12;

/// A run of batches is split in two above this many operations on vectors, about 0.1 ms.
const GRAIN: u64 = 100_000;

/// The subresultants Sₖ of f and f′ of low index, each divided by the leading coefficient of f.
///
/// Sₖ has degree at most k, and its coefficient of xᵏ is the *principal* one. Modulo a prime that
/// divides neither the leading coefficient nor the degree of f, the gcd of f and f′ is the first Sₖ
/// whose principal coefficient is not 0. They are kept as residues, and put together on demand.
pub struct Subresultants {
    degree: usize,
    highest: usize,
    /// No coefficient has more binary digits.
    bound: u64,
    batches: Vec<(Batch, Images)>,
    tree: ProductTree,
    cofactors: Vec<Packed>,
    instructions: Instructions,
}

impl Subresultants {
    /// Those of a polynomial of degree 2 or more, or `None` if they are too long for the supply of
    /// primes.
    pub fn new(f: &IntPoly) -> Result<Option<Subresultants>, Interrupted> {
        Subresultants::with(f, Instructions::best())
    }

    pub(super) fn with(
        f: &IntPoly,
        instructions: Instructions,
    ) -> Result<Option<Subresultants>, Interrupted> {
        let degree = f.degree();
        assert!((2..1 << PRIME_BITS).contains(&degree), "the degree is out of range");
        let bound = subresultant_bits(f);
        // The spare prime lets `integers` check its results.
        let needed = (bound / PRIME_BITS + 2) as usize;
        let affordable = (MEMORY / 2 / needed as u64).isqrt().max(2) as usize;
        let highest = HIGHEST_INDEX.min(affordable).min(degree - 2);
        let (mut supply, mut batches, mut lucky) = (batches(), Vec::new(), 0);
        while lucky < needed {
            let count = (needed - lucky).div_ceil(WIDTH);
            let primes: Vec<Batch> = supply.by_ref().take(count).collect();
            if primes.len() < count {
                return Ok(None);
            }
            let coefficients: Vec<_> = f.coefficients().iter().map(|c| digits(c, DIGIT_BITS)).collect();
            let cost = (degree * degree + coefficients.iter().map(Vec::len).sum::<usize>()) as u64;
            let run =
                |primes: &Batch| instructions.run(Euclid { coefficients: &coefficients, primes, highest });
            let images = each_batch(&primes, cost, &run)?;
            lucky += images.iter().map(|images| images.lanes.count_ones() as usize).sum::<usize>();
            batches.extend(primes.into_iter().zip(images));
        }
        let moduli = |(primes, images): &(Batch, Images)| Moduli { primes: *primes, lanes: images.lanes };
        let tree = ProductTree::new(&batches.iter().map(moduli).collect::<Vec<_>>());
        monitor::checkpoint()?;
        let cofactors = tree.cofactors(&Integer::ONE, instructions);
        Ok(Some(Subresultants { degree, highest, bound, batches, tree, cofactors, instructions }))
    }

    /// The discriminant of f, which is ±S₀.
    pub fn discriminant(&self) -> Integer {
        if self.degree % 4 < 2 { self.principal(0) } else { -self.principal(0) }
    }

    /// The highest index that is kept.
    pub fn highest_index(&self) -> usize {
        self.highest
    }

    /// The principal coefficient of Sₖ.
    pub fn principal(&self, k: usize) -> Integer {
        self.integers(k, k..k + 1).swap_remove(0)
    }

    /// Sₖ without its principal coefficient, or `None` if that is 0 modulo some primes that were used.
    pub fn lower_terms(&self, k: usize) -> Option<IntPoly> {
        // Where the principal coefficient vanishes the others need not, and Euclid does not see them.
        let is_known = |(_, images): &(Batch, Images)| images.lanes == 0 || image(images, k).is_some();
        self.batches.iter().all(is_known).then(|| self.integers(k, 0..k).into())
    }

    /// These coefficients of Sₖ, taken as 0 modulo the primes at which the principal one is.
    fn integers(&self, k: usize, places: std::ops::Range<usize>) -> Vec<Integer> {
        assert!(k <= self.highest, "that subresultant was not kept");
        let mut terms = vec![vec![[0; WIDTH]; self.batches.len()]; places.len()];
        for (batch, ((primes, images), cofactors)) in self.batches.iter().zip(&self.cofactors).enumerate() {
            let Some(Image { coefficients, numerator, denominator }) = image(images, k) else { continue };
            let values = &coefficients[places.clone()];
            let found = self.instructions.run(Terms { primes, cofactors, values, numerator, denominator });
            terms.iter_mut().zip(found).for_each(|(list, term)| list[batch] = term);
        }
        let integer = |terms: &Vec<Packed>| {
            let mut value = self.tree.combine(terms).modulo(&self.tree.product);
            if value.bits() > self.bound {
                value -= &self.tree.product;
            }
            assert!(value.bits() <= self.bound, "a subresultant exceeds its bound");
            value
        };
        terms.iter().map(integer).collect()
    }
}

fn image(images: &Images, k: usize) -> Option<&Image> {
    images.subresultants.iter().find(|image| image.coefficients.len() == k + 1)
}

/// The results of `run`, which has this `cost`, on each batch in order.
fn each_batch(
    batches: &[Batch],
    cost: u64,
    run: &(dyn Fn(&Batch) -> Images + Sync),
) -> Result<Vec<Images>, Interrupted> {
    if batches.len() == 1 || batches.len() as u64 * cost <= GRAIN {
        return monitor::checkpoint().map(|()| batches.iter().map(run).collect());
    }
    let halves: [_; 2] = batches.split_at(batches.len() / 2).into();
    let [left, right] =
        both(batches.len() as u64 * cost > 8 * GRAIN, |half| each_batch(halves[half], cost, run));
    Ok(left?.into_iter().chain(right?).collect())
}

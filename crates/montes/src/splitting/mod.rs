//! How many primes split, with no prime ideal made for any of them.
//!
//! If p does not divide the discriminant of the monic model, then by Dedekind's theorem it is unramified,
//! and its residue degrees are the degrees of the factors modulo p. Any other prime gets its OM tree.

mod zeta;

use std::collections::BTreeMap;
use std::fmt;
use std::iter::FusedIterator;
use std::ops::RangeInclusive;
use std::sync::Arc;

use montes_arith::monitor::{checkpoint, report};
use montes_arith::{RootCounter, WordPoly, primes_in};

use crate::error::ensure;
use crate::{NumberField, Prime, Result, parallel};

/// The ramification index e and the residue degree f of each prime ideal above a prime.
///
/// ```
/// use montes::{NumberField, Prime};
/// let field = NumberField::new("x^3 - 2".parse()?)?;
/// assert_eq!(field.splitting_type(&Prime::new(5)?)?.pairs(), [(1, 1), (1, 2)]);
/// # Ok::<(), montes::Error>(())
/// ```
#[derive(Debug, Clone, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct SplittingType(Arc<[(usize, usize)]>);

impl SplittingType {
    /// The pairs (e, f), sorted.
    pub fn pairs(&self) -> &[(usize, usize)] {
        &self.0
    }

    fn new(mut pairs: Vec<(usize, usize)>, degree: usize) -> Result<SplittingType> {
        ensure(pairs.iter().map(|(e, f)| e * f).sum::<usize>() == degree, "Σ e·f is not the degree")?;
        pairs.sort_unstable();
        Ok(SplittingType(pairs.into()))
    }

    /// The type of a squarefree polynomial over F_p that has `counts[k − 1]` roots in the field of pᵏ elements.
    /// Its factors of higher degree than `counts.len()` are taken as one.
    fn of_root_counts(counts: &[u8], degree: usize) -> Result<SplittingType> {
        let mut pairs: Vec<(usize, usize)> = Vec::new();
        for (k, &count) in (1..).zip(counts) {
            let in_subfields: usize = pairs.iter().map(|&(_, f)| f).filter(|f| k % f == 0).sum();
            let primitive = usize::from(count).wrapping_sub(in_subfields);
            ensure(
                primitive <= degree && primitive % k == 0,
                "the roots are no union of orbits of Frobenius",
            )?;
            pairs.extend(std::iter::repeat_n((1, k), primitive / k));
        }
        let rest = degree.saturating_sub(pairs.iter().map(|&(_, f)| f).sum());
        pairs.extend((rest > counts.len()).then_some((1, rest)));
        SplittingType::new(pairs, degree)
    }
}

impl NumberField {
    /// How `p` splits. It needs neither disc F nor generators of the prime ideals.
    pub fn splitting_type(&self, p: &Prime) -> Result<SplittingType> {
        match u64::try_from(p.value()) {
            Ok(p) => self.splitting_by_factors(p, self.degree()),
            Err(_) => self.splitting_by_ideals(p),
        }
    }

    /// The primes of a range, ascending, each with its splitting type. They are computed in blocks as they are
    /// read, on every thread of the pool, so the memory does not grow with the range.
    ///
    /// ```
    /// let field = montes::NumberField::new("x^2 + 1".parse()?)?;
    /// let types = field.splitting_types(1..=30).collect::<montes::Result<Vec<_>>>()?;
    /// let split = types.iter().filter(|(_, splitting)| splitting.pairs().len() == 2).map(|(p, _)| *p);
    /// assert!(split.eq([5, 13, 17, 29]));
    /// # Ok::<(), montes::Error>(())
    /// ```
    pub fn splitting_types(&self, primes: RangeInclusive<u64>) -> SplittingTypes {
        SplittingTypes::new(self, primes, (self.degree() / 2).max(1))
    }

    /// The type of the prime `p`, in which residue degrees above `depth` may be added up as one.
    fn splitting_by_factors(&self, p: u64, depth: usize) -> Result<SplittingType> {
        match WordPoly::new(self.model().monic(), p).factor_degrees_up_to(depth) {
            Some(degrees) => SplittingType::new(degrees.into_iter().map(|f| (1, f)).collect(), self.degree()),
            None => self.splitting_by_ideals(&Prime::tested(p.into())),
        }
    }

    fn splitting_by_ideals(&self, p: &Prime) -> Result<SplittingType> {
        let ideals = self.primes_above(p)?;
        let pairs = ideals.iter().map(|ideal| (ideal.ramification_index(), ideal.residue_degree()));
        SplittingType::new(pairs.collect(), self.degree())
    }
}

/// The iterator of [`NumberField::splitting_types`]. It ends after an error.
#[must_use]
pub struct SplittingTypes {
    field: NumberField,
    /// The whole range, and the part of it that is still to be computed.
    range: RangeInclusive<u64>,
    rest: Option<RangeInclusive<u64>>,
    /// Residue degrees above this may be added up as one. With n/2, the types are exact.
    depth: usize,
    counter: Option<RootCounter>,
    ready: std::iter::Flatten<std::vec::IntoIter<Vec<(u64, SplittingType)>>>,
}

/// In a range shorter than this, disc F may cost more than all the factorisations.
const SHORT_RANGE: u64 = 200;

impl SplittingTypes {
    fn new(field: &NumberField, range: RangeInclusive<u64>, depth: usize) -> SplittingTypes {
        let (rest, ready) = (Some(range.clone()), Vec::new().into_iter().flatten());
        SplittingTypes { field: field.clone(), range, rest, depth, counter: None, ready }
    }

    /// Computes one block of primes on each thread, from `first` on.
    fn refill(&mut self, first: u64, last: u64) -> Result<()> {
        let (field, start) = (&self.field, *self.range.start());
        report("splitting types", first - start, Some(last - start))?;
        let n = field.degree();
        if self.counter.is_none() && (2..=RootCounter::MAX_DEGREE).contains(&n) && last - start >= SHORT_RANGE
        {
            let excluded = field.polynomial_discriminant()? * field.model().scale();
            self.counter = Some(RootCounter::new(field.model().monic(), &excluded));
        }
        // A block takes some milliseconds, whatever the degree.
        let length = ((1 << 24) / (n as u64).pow(2)).clamp(16, 1 << 17);
        let starts = (first..=last).step_by(length as usize).take(parallel::threads());
        let blocks: Vec<_> = starts.map(|start| start..=start.saturating_add(length - 1).min(last)).collect();
        let end = *blocks[blocks.len() - 1].end();
        self.ready = parallel::try_map(true, blocks, |block| self.block(block))?.into_iter().flatten();
        self.rest = (end < last).then(|| end + 1..=last);
        Ok(())
    }

    fn block(&self, block: RangeInclusive<u64>) -> Result<Vec<(u64, SplittingType)>> {
        let primes: Vec<u64> = primes_in(block).collect();
        let (mut types, mut known) = (Vec::with_capacity(primes.len()), BTreeMap::<Vec<u8>, _>::new());
        let by_factors = |p| {
            checkpoint()?;
            self.field.splitting_by_factors(p, self.depth)
        };
        let (mut outcome, mut next) = (Ok(()), 0);
        let mut take = |p: u64, counts: Option<&[u8]>| {
            let splitting = match counts.map(|counts| known.get(counts).ok_or(counts)) {
                None => by_factors(p),
                Some(Ok(splitting)) => Ok(SplittingType::clone(splitting)),
                Some(Err(counts)) => SplittingType::of_root_counts(counts, self.field.degree())
                    .inspect(|splitting| drop(known.insert(counts.to_vec(), splitting.clone()))),
            };
            match splitting {
                Ok(splitting) => types.push((p, splitting)),
                Err(error) => outcome = Err(error),
            }
        };
        if let Some(counter) = &self.counter {
            let first = primes.partition_point(|p| p < counter.primes().start());
            next = primes.partition_point(|p| p <= counter.primes().end());
            primes[..first].iter().for_each(|&p| take(p, None));
            counter.count(&primes[first..next], self.depth, &mut take);
        }
        primes[next..].iter().for_each(|&p| take(p, None));
        outcome.map(|()| types)
    }
}

impl Iterator for SplittingTypes {
    type Item = Result<(u64, SplittingType)>;

    fn next(&mut self) -> Option<Self::Item> {
        loop {
            if let Some(found) = self.ready.next() {
                return Some(Ok(found));
            }
            let (first, last) = self.rest.take().filter(|rest| !rest.is_empty())?.into_inner();
            if let Err(error) = self.refill(first, last) {
                return Some(Err(error));
            }
        }
    }
}

impl FusedIterator for SplittingTypes {}

impl fmt::Debug for SplittingTypes {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        out.debug_struct("SplittingTypes").field("range", &self.range).finish_non_exhaustive()
    }
}

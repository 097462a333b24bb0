//! Factoring integers with a bounded amount of work.

mod ecm;
mod powers;
mod random;
mod ring;
pub(crate) mod scan;
mod sieve;
mod strip;
#[cfg(test)]
mod tests;
mod trial;
pub(crate) mod word;

use crate::monitor::Interrupted;
use crate::{Integer, NumberTheory};

use ecm::multiplication_work;
pub use powers::rough_power;
pub(crate) use random::Random;
pub use trial::trial_divide;

/// How much work a [`Splitter`] may do.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Budget {
    /// Every composite of up to 30 digits, and about half a millisecond's curves on each larger one.
    Least,
    /// Every composite of up to 38 digits, and a few curves on larger ones.
    Quick,
    /// Every composite of up to 60 digits, and about a second's curves on each larger one.
    Normal,
    /// Whatever it takes.
    Unlimited,
}

impl Budget {
    /// The most bits of a number that goes to the quadratic sieve.
    fn sieve_bits(self) -> u64 {
        match self {
            Budget::Least => 100,
            Budget::Quick => 128,
            Budget::Normal => 200,
            Budget::Unlimited => sieve::LARGEST_BITS,
        }
    }

    /// The work on one number that is too large for the sieve.
    fn work(self) -> Option<u64> {
        match self {
            Budget::Least => Some(500_000),
            Budget::Quick => Some(2_000_000),
            Budget::Normal => Some(800_000_000),
            Budget::Unlimited => None,
        }
    }
}

/// A field may take as much work as this many numbers that do not split.
const NUMBERS_PER_FIELD: u64 = 4;

/// Once a number has resisted, no work can complete the answer. Later ones get this much less, unless
/// they get next to nothing anyway.
const AFTER_A_FAILURE: u64 = 8;

/// From this many binary digits on, a test of primality costs as much as several curves.
const LONG_BITS: u64 = 4096;

/// Splits the composites of one field, within one budget.
///
/// Its answers depend only on the budget and on the sequence of numbers given to it.
#[derive(Debug)]
pub struct Splitter {
    budget: Budget,
    /// The work spent on numbers too large for the sieve.
    spent: u64,
    /// Whether a number has resisted.
    has_failed: bool,
    /// Numbers, and how many curves have failed on them.
    tried: Vec<(Integer, u64)>,
}

impl Splitter {
    /// A splitter that has done no work yet.
    pub fn new(budget: Budget) -> Splitter {
        Splitter { budget, spent: 0, has_failed: false, tried: Vec::new() }
    }

    /// Two or more proper factors whose product is `n`, or `None` when the budget is spent.
    ///
    /// `n` is composite, no perfect power, and a divisor of a cofactor from [`trial_divide`]. The
    /// factors need be neither prime nor coprime.
    pub fn split(&mut self, n: &Integer) -> Result<Option<Vec<Integer>>, Interrupted> {
        if let Ok(word) = u64::try_from(n) {
            let repeated = |(prime, exponent)| std::iter::repeat_n(Integer::from(prime), exponent as usize);
            let primes: Vec<_> = word::factor(word).into_iter().flat_map(repeated).collect();
            return Ok((primes.len() > 1).then_some(primes));
        }
        assert!(n.modulo_word(2) == 1, "the number was not trial-divided");
        if n.bits() <= self.budget.sieve_bits() {
            let pretest = curves_within(n, sieve::work(n.bits()) / 6);
            if let Some(factors) = self.run_curves(n, pretest)? {
                return Ok(Some(factors));
            }
            return match sieve::split(n)? {
                None => self.run_curves(n, u64::MAX),
                factors => Ok(factors),
            };
        }
        let factors = self.spend(n, u64::MAX)?;
        self.has_failed |= factors.is_none();
        Ok(factors)
    }

    /// Like [`Splitter::split`], with only those curves that cost less than a test of primality.
    ///
    /// A long number often has many small factors, and this saves a test after each. It may be prime.
    pub fn split_before_test(&mut self, n: &Integer) -> Result<Option<Vec<Integer>>, Interrupted> {
        if n.bits() < LONG_BITS {
            Ok(None)
        } else {
            self.spend(n, (n.bits() / 2).saturating_mul(multiplication_work(n)))
        }
    }

    /// Runs curves on a number that is too large for the sieve, until it has had the `most` work or its share.
    fn spend(&mut self, n: &Integer, most: u64) -> Result<Option<Vec<Integer>>, Interrupted> {
        let Some(work) = self.budget.work() else {
            return self.run_curves(n, if most == u64::MAX { most } else { curves_within(n, most) });
        };
        let share = most.min(if self.has_failed && self.budget == Budget::Normal {
            work / AFTER_A_FAILURE
        } else {
            work
        });
        let first = self.curves_tried(n);
        let left = (NUMBERS_PER_FIELD * work).saturating_sub(self.spent);
        let factors = self.run_curves(n, curves_within(n, share.min(work_of(n, first) + left)))?;
        let last = self.tried.last().map_or(first, |(_, curves)| first.max(*curves));
        self.spent += work_of(n, last) - work_of(n, first);
        Ok(factors)
    }

    fn curves_tried(&self, n: &Integer) -> u64 {
        let on_multiples = self.tried.iter().filter(|(number, _)| number.is_multiple_of(n));
        on_multiples.map(|(_, curves)| *curves).max().unwrap_or(0)
    }

    /// Runs the curves below `end` that no multiple of `n` has seen, and records how far it came.
    fn run_curves(&mut self, n: &Integer, end: u64) -> Result<Option<Vec<Integer>>, Interrupted> {
        let Some((curve, divisor)) = ecm::search(n, self.curves_tried(n)..end)? else {
            self.tried.push((n.clone(), end));
            return Ok(None);
        };
        let cofactor = n.div_exact(&divisor);
        self.tried.push((cofactor.clone(), curve + 1));
        Ok(Some(vec![divisor, cofactor]))
    }
}

/// The work of the first `curves` curves on `n`.
fn work_of(n: &Integer, curves: u64) -> u64 {
    (0..curves).map(ecm::multiplications).sum::<u64>() * multiplication_work(n)
}

/// How many curves from the start of the sequence `work` pays for.
fn curves_within(n: &Integer, work: u64) -> u64 {
    let (mut left, mut curves) = (work / multiplication_work(n), 0);
    while let Some(rest) = left.checked_sub(ecm::multiplications(curves)) {
        (left, curves) = (rest, curves + 1);
    }
    curves
}

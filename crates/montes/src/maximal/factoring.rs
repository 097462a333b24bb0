//! Factoring an integer with the help of what is known about it.

use montes_arith::factor::{Budget, Splitter, rough_power, trial_divide};
use montes_arith::{Integer, NumberTheory};

use crate::{Answer, Effort, Options, Prime, Result};

/// What became of a number.
pub(super) enum Outcome {
    /// It is a probable prime.
    Prime,
    /// It is the product of these proper factors, which need be neither prime nor coprime.
    Factors(Vec<Integer>),
    /// The effort is spent. A number that is too long to test within it counts as composite.
    Resists,
}

/// The tests and the factoring for one question, within one [`Effort`].
pub(super) struct Factorer {
    splitter: Splitter,
    /// The binary digits of the longest number that is tested for primality.
    longest_test: u64,
}

impl Factorer {
    pub(super) fn new(effort: Effort) -> Factorer {
        let (budget, longest_test) = match effort {
            Effort::Quick => (Budget::Quick, 1 << 12),
            Effort::Unlimited => (Budget::Unlimited, u64::MAX),
            _ => (Budget::Normal, 1 << 15),
        };
        Factorer { splitter: Splitter::new(budget), longest_test }
    }

    /// The factorer for the moduli of a discriminant. If any order will do, it works for about a millisecond, unless
    /// the method needs primes.
    pub(super) fn for_moduli(options: &Options) -> Factorer {
        if options.least_factoring && options.method.uses_engine() {
            return Factorer { splitter: Splitter::new(Budget::Least), longest_test: 512 };
        }
        Factorer::new(options.effort)
    }

    /// Works on a `number` above 2⁶⁴ that has been through trial division and is no perfect power.
    pub(super) fn examine(&mut self, number: &Integer) -> Result<Outcome> {
        if let Some(factors) = self.splitter.split_before_test(number)? {
            return Ok(Outcome::Factors(factors));
        }
        if number.bits() <= self.longest_test && number.is_probable_prime() {
            return Ok(Outcome::Prime);
        }
        Ok(self.splitter.split(number)?.map_or(Outcome::Resists, Outcome::Factors))
    }
}

/// Pairwise coprime integers above 1, such that each of `numbers` is a product of their powers.
pub(super) fn coprime_base(mut numbers: Vec<Integer>) -> Vec<Integer> {
    let mut base: Vec<Integer> = Vec::new();
    while let Some(number) = numbers.pop() {
        if number.is_one() {
            continue;
        }
        match base.iter().map(|other| other.gcd(&number)).enumerate().find(|(_, gcd)| !gcd.is_one()) {
            Some((at, gcd)) => {
                numbers.extend([base.swap_remove(at).remove(&gcd).1, number.remove(&gcd).1, gcd])
            }
            None => base.push(number),
        }
    }
    base
}

/// What is known about the factors of a number. Any of these may fail to divide it.
#[derive(Default)]
pub(crate) struct Hints<'a> {
    pub(crate) primes: &'a [Integer],
    /// Numbers that may share a proper factor with it.
    pub(crate) divisors: &'a [Integer],
    /// Composites on which the effort was already spent.
    pub(crate) hopeless: &'a [Integer],
}

/// The primes of `number ≠ 0` with their exponents, ascending. A conditional answer leaves out
/// those of the composites that it names.
pub(crate) fn factor(
    number: &Integer,
    hints: &Hints<'_>,
    effort: Effort,
) -> Result<Answer<Vec<(Prime, u64)>>> {
    let (mut rest, mut factors) = (number.abs(), Vec::new());
    let mut take = |rest: &mut Integer, p: &Integer| {
        let (exponent, cofactor) = rest.remove(p);
        *rest = cofactor;
        factors.extend((exponent > 0).then(|| (Prime::tested(p.clone()), exponent)));
    };
    hints.primes.iter().for_each(|p| take(&mut rest, p));
    trial_divide(&rest, 0).0.into_iter().for_each(|(p, _)| take(&mut rest, &p.into()));
    let shared = hints.divisors.iter().chain(hints.hopeless).map(|divisor| divisor.gcd(&rest));
    let mut pending = coprime_base(shared.chain([rest.clone()]).collect());
    let (mut factorer, mut unfactored) = (Factorer::new(effort), Vec::new());
    while let Some(part) = pending.pop() {
        let part = rough_power(&part).0;
        if part.bits() <= 64 {
            trial_divide(&part, 0).0.into_iter().for_each(|(p, _)| take(&mut rest, &p.into()));
        } else if hints.hopeless.contains(&part) {
            unfactored.push(part);
        } else {
            match factorer.examine(&part)? {
                Outcome::Prime => take(&mut rest, &part),
                Outcome::Factors(parts) => pending.extend(coprime_base(parts)),
                Outcome::Resists => unfactored.push(part),
            }
        }
    }
    factors.sort();
    Ok(Answer::new(factors, unfactored))
}

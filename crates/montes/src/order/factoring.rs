//! Factoring an integer with the help of what is known about it.

use montes_arith::factor::{Budget, Splitter, trial_divide};
use montes_arith::{Integer, NumberTheory};

use crate::{Answer, Effort, Prime, Result};

pub(super) fn budget(effort: Effort) -> Budget {
    match effort {
        Effort::Quick => Budget::Quick,
        Effort::Normal => Budget::Normal,
        Effort::Unlimited => Budget::Unlimited,
    }
}

/// Whether `number` is a probable prime. One that is too long to test within the effort counts as
/// composite, which at worst makes an answer conditional.
pub(super) fn is_found_prime(number: &Integer, effort: Effort) -> bool {
    let most_bits = match effort {
        Effort::Quick => 1 << 12,
        Effort::Normal => 1 << 15,
        Effort::Unlimited => u64::MAX,
    };
    number.bits() <= most_bits && number.is_probable_prime()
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
        factors.extend((exponent > 0).then(|| (Prime(p.clone()), exponent)));
    };
    hints.primes.iter().for_each(|p| take(&mut rest, p));
    trial_divide(&rest, 0).0.into_iter().for_each(|(p, _)| take(&mut rest, &p.into()));
    let shared = hints.divisors.iter().chain(hints.hopeless).map(|divisor| divisor.gcd(&rest));
    let mut pending = coprime_base(shared.chain([rest.clone()]).collect());
    let (mut splitter, mut unfactored) = (Splitter::new(budget(effort)), Vec::new());
    while let Some(part) = pending.pop() {
        let part = part.perfect_power().0;
        if part.bits() <= 64 {
            trial_divide(&part, 0).0.into_iter().for_each(|(p, _)| take(&mut rest, &p.into()));
        } else if hints.hopeless.contains(&part) {
            unfactored.push(part);
        } else if is_found_prime(&part, effort) {
            take(&mut rest, &part);
        } else {
            match splitter.split(&part)? {
                Some(parts) => pending.extend(coprime_base(parts)),
                None => unfactored.push(part),
            }
        }
    }
    factors.sort();
    Ok(Answer::new(factors, unfactored))
}

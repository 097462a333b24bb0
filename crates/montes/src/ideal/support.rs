//! Finding the prime ideals in an ideal that is given by generators.

use montes_arith::monitor::checkpoint;
use montes_arith::sync::Once;
use montes_arith::{IntPoly, Integer, NumberTheory, RatPoly};

use super::decomposition::Decomposition;
use super::span::{Factors, Span};
use super::unfactored::Unfactored;
use crate::error::ensure;
use crate::maximal::factoring::{Hints, factor};
use crate::{Answer, Prime, Result};

/// The factors of an ideal that were found within the field's effort.
pub(super) struct Factorization {
    pub(super) factors: Factors,
    /// Coprime composites. Each missing prime ideal lies above a prime of one, and none in `factors` does.
    pub(super) unfactored: Vec<Integer>,
    /// A positive integer in the ideal of the model's order that the numerators generate.
    multiple: Integer,
    rest: Once<Unfactored>,
}

impl Factorization {
    pub(super) fn complete(factors: Factors) -> Factorization {
        Factorization { factors, unfactored: Vec::new(), multiple: Integer::ONE, rest: Once::new() }
    }

    pub(super) fn of(ideal: Span<'_>) -> Result<Factorization> {
        let Some(decomposition) = Decomposition::of_generators(ideal)? else {
            return Self::by_norms(ideal, &[]);
        };
        match decomposition.factors(ideal)? {
            Answer::Complete(factors) => Ok(Factorization::complete(factors)),
            Answer::Conditional(rest) => Self::by_norms(ideal, rest.unfactored()),
        }
    }

    /// Tries the primes of the denominators and of the norms of the numerators. This needs no basis. The effort
    /// was spent already on the `hopeless` composites.
    pub(super) fn by_norms(ideal: Span<'_>, hopeless: &[Integer]) -> Result<Factorization> {
        let (field, generators) = (ideal.field, ideal.generators);
        let denominator = generators.iter().fold(Integer::ONE, |lcm, g| lcm.lcm(g.value().denominator()));
        let mut divisors: Vec<Integer> = generators.iter().map(|g| g.value().denominator().clone()).collect();
        let multiple = integer_in(ideal, &mut divisors)?;
        divisors.extend([multiple.clone(), field.model().scale().clone()]);
        let known: Vec<Integer> = field.options().known_primes.iter().map(|p| p.value().clone()).collect();
        let hints = Hints { primes: &known, divisors: &divisors, hopeless };
        let (primes, unfactored) =
            factor(&(&multiple * &denominator), &hints, field.options().effort)?.into_parts();
        let primes: Vec<Prime> = primes.into_iter().map(|(p, _)| p).collect();
        let mut found =
            Factorization { factors: ideal.factors_above(&primes)?, unfactored, multiple, rest: Once::new() };

        if let Some(generator) = ideal.principal() {
            found.check_norm(generator.value(), &primes, field.degree())?;
        }
        // A composite may come from a denominator that cancels, or from norms that only share it.
        let is_sure =
            |composite: &Integer| ideal.principal().is_some() && composite.gcd(&denominator).is_one();
        if !found.unfactored.iter().all(is_sure) {
            let rest = Unfactored::new(ideal, &found.unfactored, &found.multiple)?;
            found.unfactored.retain(|composite| rest.may_involve(composite));
            found.rest = rest.into();
        }
        Ok(found)
    }

    /// Checks the factors of a principal ideal against its norm.
    fn check_norm(&self, generator: &RatPoly, primes: &[Prime], degree: usize) -> Result<()> {
        let content = generator.numerator().content_with(&Integer::ZERO);
        for p in primes {
            let exponent = |number: &Integer| number.remove(p.value()).0 as i64;
            let scalar = exponent(&content) - exponent(generator.denominator());
            let expected = exponent(&self.multiple) - exponent(&content) + degree as i64 * scalar;
            let above = self.factors.iter().filter(|(ideal, _)| ideal.prime() == p);
            let total: i64 = above.map(|(ideal, exponent)| ideal.residue_degree() as i64 * exponent).sum();
            ensure(total == expected, "the factors of an element contradict its norm")?;
        }
        Ok(())
    }

    /// The part of `ideal` above the composites, if there are any.
    pub(super) fn rest(&self, ideal: Span<'_>) -> Result<Option<&Unfactored>> {
        let find = || Unfactored::new(ideal, &self.unfactored, &self.multiple);
        (!self.unfactored.is_empty()).then(|| self.rest.get_or_try_init(find)).transpose()
    }
}

/// A positive integer in the ideal of the numerators of the generators: the gcd of c·N(g/c) over those
/// numerators g with contents c, or over enough of them to fit a word. The contents are added to `divisors`.
fn integer_in(ideal: Span<'_>, divisors: &mut Vec<Integer>) -> Result<Integer> {
    let mut numerators: Vec<&IntPoly> = ideal.generators.iter().map(|g| g.value().numerator()).collect();
    numerators.sort_by_key(|numerator| numerator.degree());
    let mut norm = |numerator: &IntPoly| -> Result<Integer> {
        let content = numerator.content_with(&Integer::ZERO);
        let primitive = ideal.field.wrap(numerator.primitive_part().into());
        divisors.extend((!content.is_zero()).then(|| content.clone()));
        Ok(primitive.norm()?.numerator() * content)
    };
    let mut gcd = Integer::ZERO;
    for numerator in &numerators {
        if gcd.is_zero() || gcd.bits() > 64 {
            gcd = gcd.gcd(&norm(numerator)?);
        }
    }
    // Each generator may be a zero divisor, but only finitely many of these combinations are.
    let mut weight = Integer::ZERO;
    while gcd.is_zero() {
        checkpoint()?;
        weight += 1;
        gcd = norm(&numerators.iter().fold(IntPoly::zero(), |sum, next| &sum * &weight + *next))?.abs();
    }
    Ok(gcd)
}

//! Finding the prime ideals in an ideal that is given by generators.

use std::sync::{Arc, OnceLock};

use montes_arith::monitor::checkpoint;
use montes_arith::{IntPoly, Integer, NumberTheory, RatPoly};

use super::fractional::Factors;
use super::unfactored::Unfactored;
use crate::error::ensure;
use crate::om::{Base, Tree};
use crate::order::factoring::{Hints, factor};
use crate::{Ideal, Prime, PrimeIdeal, Result};

/// From this degree on, only the factors modulo p that an ideal needs are found.
const PARTIAL_DEGREE: usize = 24;

/// What the effort found of the factors of an ideal.
pub(super) struct Factorization {
    pub(super) factors: Factors,
    /// Coprime composites. They hold the primes of the other factors, and none below `factors`.
    pub(super) unfactored: Vec<Integer>,
    /// A positive integer in the ideal of the model's order that the numerators generate.
    multiple: Integer,
    rest: OnceLock<Unfactored>,
}

impl Factorization {
    pub(super) fn complete(factors: Factors) -> Factorization {
        Factorization { factors, unfactored: Vec::new(), multiple: Integer::ONE, rest: OnceLock::new() }
    }

    pub(super) fn of(ideal: &Ideal) -> Result<Factorization> {
        let (field, generators) = (ideal.field(), ideal.generators());
        let denominator = generators.iter().fold(Integer::ONE, |lcm, g| lcm.lcm(g.value().denominator()));
        let mut divisors: Vec<Integer> = generators.iter().map(|g| g.value().denominator().clone()).collect();
        let multiple = integer_in(ideal, &mut divisors)?;
        divisors.extend([multiple.clone(), field.model().scale().clone()]);
        let known: Vec<Integer> = field.options().known_primes.iter().map(|p| p.value().clone()).collect();
        let hints = Hints { primes: &known, divisors: &divisors, hopeless: &[] };
        let (primes, unfactored) =
            factor(&(&multiple * &denominator), &hints, field.options().effort)?.into_parts();
        let primes: Vec<Prime> = primes.into_iter().map(|(p, _)| p).collect();
        let mut found = Factorization {
            factors: ideal.factors_above(&primes)?,
            unfactored,
            multiple,
            rest: OnceLock::new(),
        };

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
    pub(super) fn rest(&self, ideal: &Ideal) -> Result<Option<&Unfactored>> {
        if !self.unfactored.is_empty() && self.rest.get().is_none() {
            let rest = Unfactored::new(ideal, &self.unfactored, &self.multiple)?;
            self.rest.get_or_init(|| rest);
        }
        Ok(self.rest.get().filter(|_| !self.unfactored.is_empty()))
    }
}

/// The gcd, over the numerators, of the content times the norm of the primitive part. It stops
/// early at one that is easy to factor. The contents go to `divisors`.
fn integer_in(ideal: &Ideal, divisors: &mut Vec<Integer>) -> Result<Integer> {
    let mut numerators: Vec<&IntPoly> = ideal.generators().iter().map(|g| g.value().numerator()).collect();
    numerators.sort_by_key(|numerator| numerator.degree());
    let mut norm = |numerator: &IntPoly| -> Result<Integer> {
        let content = numerator.content_with(&Integer::ZERO);
        let primitive = ideal.field().wrap(numerator.primitive_part().into());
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

impl Ideal {
    /// The prime ideals above `p`, in order. Some at which the generators are known to span the
    /// whole ring may be left out, which saves factoring the model modulo p.
    pub(super) fn possible_factors(&self, p: &Prime) -> Result<Vec<PrimeIdeal>> {
        let field = self.field();
        let is_integral =
            self.generators().iter().all(|g| !g.value().denominator().is_multiple_of(p.value()));
        if is_integral && field.degree() >= PARTIAL_DEGREE {
            let numerators = self.generators().iter().map(|g| g.value().numerator());
            if let Some(tree) =
                Tree::of_simple_factors(Base::prime(p.value()), field.model().monic(), numerators)?
            {
                let mut ideals = field.primes_at_leaves(p, &Arc::new(tree));
                ideals.sort_by(PrimeIdeal::compare);
                return Ok(ideals);
            }
        }
        field.primes_above(p)
    }
}

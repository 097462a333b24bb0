//! What can be read off the generators of an ideal at given primes, without factoring anything.

use std::sync::Arc;

use montes_arith::NumberTheory;

use super::divisors::RECURRENT;
use super::prime::PrimeIdeal;
use crate::om::{Base, Tree};
use crate::{Element, Error, NumberField, Prime, Result, parallel};

/// From this degree on, only the factors modulo p that an ideal needs are found.
const PARTIAL_DEGREE: usize = 24;

/// Prime ideals in their fixed order, each with an exponent other than zero.
pub(super) type Factors = Vec<(PrimeIdeal, i64)>;

/// The fractional ideal of some generators, none of which is zero.
#[derive(Clone, Copy)]
pub(super) struct Span<'a> {
    pub(super) field: &'a NumberField,
    pub(super) generators: &'a [Element],
}

impl<'a> Span<'a> {
    /// The generator, if there is only one.
    pub(super) fn principal(self) -> Option<&'a Element> {
        self.generators.first().filter(|_| self.generators.len() == 1)
    }

    /// The element g₀ + g₁t + … + gₖtᵏ, for the generators gᵢ.
    pub(super) fn combination(self, t: u64) -> Result<Element> {
        let t = self.field.rational(t);
        self.generators
            .iter()
            .rev()
            .try_fold(self.field.rational(0), |sum, next| Ok(&sum.checked_mul(&t)? + next))
    }

    /// The exponent of `prime`, which is the least of those in the generators.
    pub(super) fn valuation(self, prime: &PrimeIdeal) -> Result<i64> {
        let (kept, mut least) = (self.field.kept_primes(prime.prime().value()), None);
        for generator in self.generators {
            least = least.into_iter().chain(prime.valuation_by(kept.as_deref(), generator.value())?).min();
        }
        least.ok_or_else(|| Error::internal("an ideal vanishes at a prime"))
    }

    /// The factors that lie above `primes`.
    pub(super) fn factors_above(self, primes: &[Prime]) -> Result<Factors> {
        let mut primes: Vec<&Prime> = primes.iter().collect();
        primes.sort();
        primes.dedup();
        let large = parallel::is_large(self.field.model().monic());
        let candidates = parallel::try_map(large, primes, |p| self.possible_factors(p))?.concat();
        let measure = |ideal: PrimeIdeal| self.valuation(&ideal).map(|exponent| (ideal, exponent));
        let mut factors = parallel::try_map(large, candidates, measure)?;
        factors.retain(|(_, exponent)| *exponent != 0);
        Ok(factors)
    }

    /// The prime ideals above `p`, in order. Some at which the generators are known to span the
    /// whole ring may be left out, which saves factoring the model modulo p.
    fn possible_factors(self, p: &Prime) -> Result<Vec<PrimeIdeal>> {
        let Span { field, generators } = self;
        let is_integral = generators.iter().all(|g| !g.value().denominator().is_multiple_of(p.value()));
        if (!is_integral || *p.value() < RECURRENT)
            && let Some(kept) = field.recurring_primes(p)?
        {
            return Ok(kept.iter().map(|prime| prime.to_ideal(field)).collect());
        }
        if is_integral && field.degree() >= PARTIAL_DEGREE {
            let numerators = generators.iter().map(|g| g.value().numerator());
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

//! The prime ideals that divide one algebraic integer, for callers that meet very many primes.

use std::sync::Arc;

use montes_arith::NumberTheory;

use super::prime::PrimeIdeal;
use crate::error::ensure;
use crate::om::{Base, Detail, Tree};
use crate::{Element, Prime, Result};

/// A larger prime seldom comes again, so the field does not keep its tree.
pub(super) const RECURRENT: i64 = 1 << 10;

impl Element {
    /// The prime ideals above `p` in this algebraic integer other than zero, in order, with their exponents.
    /// `in_norm` is the exponent of p in its norm, if that is known.
    pub(crate) fn prime_divisors(&self, p: &Prime, in_norm: Option<u64>) -> Result<Vec<(PrimeIdeal, u64)>> {
        let (field, value) = (self.field(), self.value());
        let mut partial = None;
        if *p.value() > RECURRENT && !value.denominator().is_multiple_of(p.value()) {
            let numerators = [value.numerator()].into_iter();
            partial = Tree::of_simple_factors(Base::prime(p.value()), field.model().monic(), numerators)?;
        }
        let ideals = match partial {
            Some(tree) => field.primes_at_leaves(p, &Arc::new(tree)),
            None => field.primes_at_leaves(p, &field.tree(p.value(), Detail::Primes)?),
        };
        let (is_alone, mut divisors) = (ideals.len() == 1, Vec::new());
        for ideal in ideals {
            let exponent = match in_norm.filter(|_| is_alone) {
                Some(exponent) => exponent / ideal.residue_degree() as u64,
                None => ideal.valuation(self)?.unwrap_or(0) as u64,
            };
            divisors.extend((exponent > 0).then_some((ideal, exponent)));
        }
        let total: u64 =
            divisors.iter().map(|(ideal, exponent)| ideal.residue_degree() as u64 * exponent).sum();
        ensure(
            in_norm.is_none_or(|exponent| exponent == total),
            "the factors of an element contradict its norm",
        )?;
        divisors.sort_by(|a, b| a.0.compare(&b.0));
        Ok(divisors)
    }
}

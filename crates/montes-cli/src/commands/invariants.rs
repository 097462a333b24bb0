//! The discriminant and the index, as several commands write them.

use montes::{Integer, NumberField, Order};
use montes_arith::NumberTheory;
use montes_arith::factor::trial_divide;

use super::prelude::*;

pub const GLOBAL_KEYS: [&Key; 3] = [&keys::DISCRIMINANT, &keys::INDEX, &keys::UNFACTORED];

#[inline]
pub fn write_invariants(
    field: &NumberField,
    order: &Order,
    composites: &[Integer],
    record: &mut Record,
) -> montes::Result<()> {
    let (discriminant, index) = (order.discriminant()?, order.index());
    if record.has_room() {
        let (primes, rest) = field.discriminant_factors()?.into_parts();
        let primes = primes.into_iter().map(|(p, exponent)| (p.value().clone(), exponent)).collect();
        record.entry(
            &keys::DISCRIMINANT,
            Value::Factored(&discriminant, &with_rest(&discriminant, primes, &rest)),
        );
        record.entry(&keys::INDEX, Value::Factored(&index, &small_factors(&index)));
    } else {
        record.entry(&keys::DISCRIMINANT, Value::Integer(&discriminant));
        record.entry(&keys::INDEX, Value::Integer(&index));
    }
    write_unfactored(composites, record);
    Ok(())
}

/// The `primes` of `number`, then the powers of the `composites` in it.
fn with_rest(
    number: &Integer,
    mut primes: Vec<(Integer, u64)>,
    composites: &[Integer],
) -> Vec<(Integer, u64)> {
    primes.extend(composites.iter().map(|c| (c.clone(), number.valuation(c).unwrap_or(0))));
    primes.retain(|(_, exponent)| *exponent > 0);
    let product = primes.iter().fold(Integer::ONE, |product, (base, exponent)| product * base.pow(*exponent));
    if product != number.abs() {
        primes.clear();
    }
    primes
}

/// The factorization of `number` if trial division finds all of it, and otherwise nothing.
fn small_factors(number: &Integer) -> Vec<(Integer, u64)> {
    let (primes, cofactor) = trial_divide(number, 0);
    primes.into_iter().filter(|_| cofactor.is_one()).map(|(p, exponent)| (p.into(), exponent)).collect()
}

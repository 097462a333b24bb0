//! The search through the composite part of a discriminant, over Q or over a number field.
//!
//! Each composite is treated as if it were prime, and split where its primes behave differently. A composite
//! at which the field proves unramified is settled. Only the others are tested for primality and factored,
//! since the order found is maximal at them if they are squarefree (Guàrdia and Nart, "Local-to-global
//! computation of integral bases without a previous factorization of the discriminant").

use montes_arith::factor::{rough_power, trial_divide};
use montes_arith::{Integer, NumberTheory};

use super::factoring::{Factorer, Outcome, coprime_base};
use crate::error::ensure;
use crate::om::{Attempt, Obstacle};
use crate::{Options, Result};

/// A modulus and its exponent in the discriminant of the polynomial. The cofactor is prime to it.
#[derive(Clone)]
pub(crate) struct Power {
    pub(crate) modulus: Integer,
    pub(crate) exponent: u64,
}

/// The order at a modulus. It is maximal there if `ramification` is 0 or the modulus is squarefree.
pub(crate) struct AtModulus<T> {
    pub(crate) order: T,
    /// The exponent of the modulus in the index of the equation order.
    pub(crate) index: u64,
    /// The exponent of the modulus in the discriminant of `order`.
    pub(crate) ramification: u64,
}

/// The coprime moduli of a number, with the orders `T` that were found at them.
pub(crate) struct Moduli<T> {
    /// The orders at the moduli that are unramified, and so were neither tested nor factored.
    pub(crate) unramified: Vec<T>,
    /// The other primes. One has an order if it was tried as a composite first.
    pub(crate) primes: Vec<(Power, Option<T>)>,
    /// The other composites, which resisted the effort.
    pub(crate) unfactored: Vec<(Power, Option<T>)>,
}

/// Divides the small primes out of `number`, and returns them with the rest. `ResidueRing::factor` says why a
/// composite must be free of the primes up to the square of the `degree`.
pub(crate) fn small_primes(number: &Integer, degree: usize) -> (Vec<Power>, Integer) {
    let (small, rest) = trial_divide(number, (degree as u64).pow(2).min(1 << 22));
    (small.into_iter().map(|(p, exponent)| Power { modulus: p.into(), exponent }).collect(), rest)
}

/// Splits the part of `number` that is a product of powers of `divisors`, as far as the maximal order needs.
///
/// `order_at` gives the order at a modulus, or a divisor of the modulus as its obstacle, or `None` if it needs
/// a prime. The search ends since each modulus that is taken up again is a proper divisor of an earlier one.
pub(crate) fn search<T>(
    number: Integer,
    divisors: Vec<Integer>,
    options: &Options,
    mut order_at: impl FnMut(&Power) -> Attempt<Option<AtModulus<T>>>,
) -> Result<Moduli<T>> {
    let mut found = Moduli { unramified: Vec::new(), primes: Vec::new(), unfactored: Vec::new() };
    let mut untried = Power { modulus: number, exponent: 1 }.split(divisors);
    let (mut ramified, mut factorer) = (Vec::new(), Factorer::for_moduli(options));
    loop {
        // Try each modulus as if it were prime.
        while let Some(power) = untried.pop() {
            // Factoring a machine word is quicker than anything else.
            if power.modulus.bits() <= 64 {
                let prime =
                    |(p, k): (u64, u64)| (Power { modulus: p.into(), exponent: k * power.exponent }, None);
                found.primes.extend(trial_divide(&power.modulus, 0).0.into_iter().map(prime));
                continue;
            }
            match order_at(&power) {
                Ok(Some(AtModulus { order, index, ramification })) => {
                    ensure(
                        2 * index + ramification == power.exponent,
                        "the index contradicts the discriminant",
                    )?;
                    if ramification == 0 {
                        found.unramified.push(order)
                    } else {
                        ramified.push((power, Some(order)))
                    }
                }
                Ok(None) => ramified.push((power, None)),
                Err(Obstacle::Divisor(divisor)) => {
                    ensure(
                        divisor > 1 && divisor < power.modulus,
                        "a failed inverse gave no proper divisor",
                    )?;
                    untried.extend(power.split(vec![power.modulus.div_exact(&divisor), divisor]));
                }
                Err(obstacle) => return Err(obstacle.into()),
            }
        }
        // Test and factor the smallest modulus that may be ramified.
        ramified.sort_by(|a, b| b.0.modulus.cmp(&a.0.modulus));
        let Some((power, order)) = ramified.pop() else { return Ok(found) };
        match factorer.examine(&power.modulus)? {
            Outcome::Factors(factors) => untried = power.split(factors),
            Outcome::Prime => found.primes.push((power, order)),
            Outcome::Resists => found.unfactored.push((power, order)),
        }
    }
}

impl Power {
    /// The part of this power that is a product of powers of `divisors`, in coprime moduli that are no
    /// perfect powers.
    fn split(&self, divisors: Vec<Integer>) -> Vec<Power> {
        let part = |base: Integer| {
            let times = if base == self.modulus { 1 } else { self.modulus.remove(&base).0 };
            let (modulus, power) = rough_power(&base);
            Power { modulus, exponent: self.exponent * times * power }
        };
        coprime_base(divisors).into_iter().map(part).collect()
    }
}

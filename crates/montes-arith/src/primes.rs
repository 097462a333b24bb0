//! The primes in order.

use std::ops::RangeInclusive;

use crate::{Integer, NumberTheory};

/// Above this, a sieve would hold too many primes, and each number is tested.
const SIEVE_LIMIT: u64 = 1 << 40;

/// The primes of a range, ascending.
pub fn primes_in(range: RangeInclusive<u64>) -> impl Iterator<Item = u64> {
    let (first, last) = range.into_inner();
    let sieve = (first <= SIEVE_LIMIT).then(|| Primes::above(first.saturating_sub(1)));
    let sieved = sieve.into_iter().flatten().take_while(move |&p| p <= last.min(SIEVE_LIMIT));
    sieved.chain((first.max(SIEVE_LIMIT)..=last).filter(|&number| Integer::from(number).is_probable_prime()))
}

/// FLINT's segmented sieve of Eratosthenes.
pub(crate) struct Primes(flint::n_primes_struct);

impl Primes {
    /// All primes, from 2 on.
    pub(crate) fn all() -> Primes {
        let mut state = flint::n_primes_struct::default();
        // SAFETY: this initialises the state, which holds no pointer to itself.
        unsafe { flint::n_primes_init(&mut state) };
        Primes(state)
    }

    /// The primes above `start`.
    pub(crate) fn above(start: u64) -> Primes {
        let mut primes = Primes::all();
        // SAFETY: the state is initialised.
        unsafe { flint::n_primes_jump_after(&mut primes.0, start) };
        primes
    }

    /// The primes up to `bound`.
    pub(crate) fn up_to(bound: u64) -> impl Iterator<Item = u64> {
        Primes::all().take_while(move |&prime| prime <= bound)
    }
}

impl Iterator for Primes {
    type Item = u64;

    fn next(&mut self) -> Option<u64> {
        // SAFETY: the state is initialised.
        Some(unsafe { flint::n_primes_next(&mut self.0) })
    }
}

impl Drop for Primes {
    fn drop(&mut self) {
        // SAFETY: the state is initialised, and not used again.
        unsafe { flint::n_primes_clear(&mut self.0) }
    }
}

//! The primes of the multimodular algorithms: those from 2²⁶ up.

use super::fields::{Batch, PRIME_LIMIT};
use crate::primes::Primes;
use crate::sync::Once;
use crate::vectors::WIDTH;

/// Each prime exceeds 2 to this power.
pub(super) const PRIME_BITS: u64 = 26;

/// So many batches are kept. They are enough for all but long numbers, which can afford a sieve.
const KEPT: usize = 32;

/// The primes in ascending order: over a million, so enough for 45 million bits.
pub(super) fn batches() -> impl Iterator<Item = Batch> {
    static FIRST: Once<Vec<Batch>> = Once::new();
    let first = FIRST.get_or_init(|| batches_above(1 << PRIME_BITS).take(KEPT).collect());
    let later = batches_above(first[KEPT - 1][WIDTH - 1]);
    first.iter().copied().chain(later).take_while(|batch| batch[WIDTH - 1] < PRIME_LIMIT)
}

/// The sieve starts only when a batch is asked for.
fn batches_above(start: u32) -> impl Iterator<Item = Batch> {
    let mut sieve = None;
    std::iter::repeat_with(move || {
        let primes = sieve.get_or_insert_with(|| Primes::above(start.into()));
        std::array::from_fn(|_| primes.next().map_or(PRIME_LIMIT, |prime| prime as u32))
    })
}

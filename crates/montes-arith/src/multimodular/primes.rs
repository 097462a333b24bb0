//! The primes of the multimodular algorithms: those from 2²⁶ up.

use super::fields::{Batch, PRIME_LIMIT};
use crate::primes::Primes;
use crate::vectors::WIDTH;

/// Each prime exceeds 2 to this power.
pub(super) const PRIME_BITS: u64 = 26;

/// Enough for all but long numbers, and they can afford a sieve.
const TABULATED: usize = 32;

static TABLE: [Batch; TABULATED] = {
    const START: usize = 1 << PRIME_BITS;
    let mut composite = [false; 10_000];
    let mut divisor = 3;
    while divisor * divisor < START + composite.len() {
        let mut offset = divisor - START % divisor;
        while offset < composite.len() {
            composite[offset] = true;
            offset += divisor;
        }
        divisor += 2;
    }
    let (mut table, mut offset, mut count) = ([[0; WIDTH]; TABULATED], 1, 0);
    while count < TABULATED * WIDTH {
        if !composite[offset] {
            table[count / WIDTH][count % WIDTH] = (START + offset) as u32;
            count += 1;
        }
        offset += 2;
    }
    table
};

/// The primes in ascending order: over a million, so enough for 45 million bits.
pub(super) fn batches() -> impl Iterator<Item = Batch> {
    let mut sieve = None;
    let sieved = std::iter::repeat_with(move || -> Batch {
        let primes = sieve.get_or_insert_with(|| Primes::above(TABLE[TABULATED - 1][WIDTH - 1].into()));
        std::array::from_fn(|_| primes.next().map_or(PRIME_LIMIT, |prime| prime as u32))
    });
    TABLE.iter().copied().chain(sieved).take_while(|batch| batch[WIDTH - 1] < PRIME_LIMIT)
}

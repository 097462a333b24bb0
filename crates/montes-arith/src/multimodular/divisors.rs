//! Trial division of a long number.

use super::fields::{Batch, Fields, digits};
use crate::Integer;
use crate::vectors::{Doubles, Instructions, Kernel, WIDTH};

/// Those of these odd `primes` below 2¹⁷ that divide `number`.
pub(crate) fn divisors_among(number: &Integer, primes: &[u32]) -> Vec<u32> {
    Instructions::best().run(Divisors { digits: &digits(number, Divisors::DIGIT_BITS), primes })
}

pub(super) struct Divisors<'a> {
    pub(super) digits: &'a [f64],
    pub(super) primes: &'a [u32],
}

impl Divisors<'_> {
    pub(super) const DIGIT_BITS: u32 = 32;
}

impl Kernel for Divisors<'_> {
    type Output = Vec<u32>;

    #[inline(always)]
    fn run<V: Doubles>(self) -> Vec<u32> {
        let mut found = Vec::new();
        for primes in self.primes.chunks(WIDTH) {
            let mut batch: Batch = [3; WIDTH];
            batch[..primes.len()].copy_from_slice(primes);
            let fields = Fields::<V>::new(&batch);
            let support = fields.residue(self.digits, &fields.radix_powers(Self::DIGIT_BITS)).support();
            found.extend((0..primes.len()).filter(|lane| support >> lane & 1 == 0).map(|lane| primes[lane]));
        }
        found
    }
}

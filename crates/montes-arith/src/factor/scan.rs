//! Trial division by the odd primes below 2¹⁶, thirty-two at a time.
//!
//! Write n = low + top·2^(16k). Exact division of `low` by p from the least digit up (Jebelean)
//! leaves the carry c < p with low + c·2^(16k) ≡ 0 mod p. So if top < p, then p divides n exactly
//! when c = top. Each digit costs two 16-bit products, which vector units do in bulk.

use crate::integer::word::odd_inverse;
use crate::vectors::{ShortKernel, Shorts};

/// The blocks that are tried side by side on a number of many digits.
const GROUP: usize = 4;
/// The primes in a block.
const WIDTH: usize = 32;
/// The number of blocks. The last is filled up with copies of its last prime.
const BLOCKS: usize = COUNT.div_ceil(WIDTH);
/// The number of odd primes below [`LIMIT`].
const COUNT: usize = 6541;
/// The table holds the odd primes below this.
pub(super) const LIMIT: u64 = 1 << 16;

/// Consecutive primes, and their inverses modulo 2¹⁶.
#[derive(Clone, Copy)]
#[repr(C, align(64))]
struct Block {
    primes: [u16; WIDTH],
    inverses: [u16; WIDTH],
}

static TABLE: [Block; BLOCKS] = {
    let mut table = [Block { primes: [65521; WIDTH], inverses: [odd_inverse(65521) as u16; WIDTH] }; BLOCKS];
    let mut composite = [false; LIMIT as usize];
    let (mut n, mut count) = (3, 0);
    while n < composite.len() {
        if !composite[n] {
            table[count / WIDTH].primes[count % WIDTH] = n as u16;
            table[count / WIDTH].inverses[count % WIDTH] = odd_inverse(n as u64) as u16;
            count += 1;
            let mut multiple = n * n;
            while multiple < composite.len() {
                composite[multiple] = true;
                multiple += 2 * n;
            }
        }
        n += 2;
    }
    assert!(count == COUNT);
    table
};

/// The odd primes below [`LIMIT`].
pub(crate) fn primes() -> impl Iterator<Item = u32> {
    TABLE.iter().flat_map(|block| block.primes).take(COUNT).map(u32::from)
}

/// The primes of one block that divide a number, in ascending order.
pub(super) struct Hits {
    block: usize,
    mask: u32,
}

impl Iterator for Hits {
    type Item = u64;

    #[inline]
    fn next(&mut self) -> Option<u64> {
        let lane = self.mask.trailing_zeros() as usize;
        self.mask &= self.mask.wrapping_sub(1);
        (lane < WIDTH && self.block * WIDTH + lane < COUNT).then(|| TABLE[self.block].primes[lane].into())
    }
}

/// A pass over the table, during which the number may shrink.
#[derive(Default)]
pub(super) struct Scan {
    block: usize,
}

impl Scan {
    /// The next divisors of the word `n`. The pass ends at the first block whose primes all have
    /// their `ROOT`-th power above `n`.
    #[inline]
    pub(super) fn word<const ROOT: u32>(&mut self, n: u64) -> Option<Hits> {
        let least = u64::from(TABLE.get(self.block)?.primes[0]);
        let digit = |i: u32| (n >> (16 * i)) as u16;
        let wanted = |prime: u64| prime.pow(ROOT) <= n;
        if !wanted(least) {
            None
        } else if n >> 32 < least {
            self.advance([digit(0), digit(1)], digit(2), wanted)
        } else if n >> 48 < least {
            self.advance([digit(0), digit(1), digit(2)], digit(3), wanted)
        } else {
            self.advance([0, 1, 2, 3].map(digit), 0, wanted)
        }
    }

    /// The next divisors of the number with these base-2¹⁶ digits, least significant first.
    pub(super) fn digits(&mut self, digits: &[u16]) -> Option<Hits> {
        // One block at a time would wait for each carry, so several are tried side by side first.
        while self.block + GROUP <= BLOCKS {
            match (FirstWithDivisor { blocks: &TABLE[self.block..self.block + GROUP], digits }).run_best() {
                Some(offset) => {
                    self.block += offset;
                    break;
                }
                None => self.block += GROUP,
            }
        }
        self.advance(digits, 0, |_| true)
    }

    #[inline]
    fn advance(&mut self, low: impl AsRef<[u16]>, top: u16, wanted: impl Fn(u64) -> bool) -> Option<Hits> {
        Advance { scan: self, low, top, wanted }.run_best()
    }
}

/// One step of the exact division by the primes of one half of a block: the carries after a `digit`.
#[inline(always)]
fn step<V: Shorts>(block: &Block, half: usize, carry: V, digit: V) -> V {
    let quotient = digit.sub(carry).mul(V::new(block.inverses.as_chunks().0[half]));
    let borrow = carry.saturating_sub(digit).min(V::splat(1));
    quotient.mul_high(V::new(block.primes.as_chunks().0[half])).add(borrow)
}

/// The next block with a divisor of the number with the digits `low` and `top`, while its primes are `wanted`.
struct Advance<'a, L, W> {
    scan: &'a mut Scan,
    low: L,
    top: u16,
    wanted: W,
}

impl<L: AsRef<[u16]>, W: Fn(u64) -> bool> ShortKernel for Advance<'_, L, W> {
    type Output = Option<Hits>;

    #[inline(always)]
    fn run<V: Shorts>(self) -> Option<Hits> {
        let mut block = self.scan.block;
        while block < BLOCKS && (self.wanted)(TABLE[block].primes[0].into()) {
            let (primes, mut carries) = (&TABLE[block], [V::splat(0); 2]);
            for &digit in self.low.as_ref() {
                carries = [
                    step(primes, 0, carries[0], V::splat(digit)),
                    step(primes, 1, carries[1], V::splat(digit)),
                ];
            }
            let mask = V::matches(carries, self.top);
            if mask != 0 {
                self.scan.block = block + 1;
                return Some(Hits { block, mask });
            }
            block += 1;
        }
        self.scan.block = block;
        None
    }
}

/// The first of a group of blocks that has a divisor of the number with these digits.
struct FirstWithDivisor<'a> {
    blocks: &'a [Block],
    digits: &'a [u16],
}

impl ShortKernel for FirstWithDivisor<'_> {
    type Output = Option<usize>;

    #[inline(always)]
    fn run<V: Shorts>(self) -> Option<usize> {
        let (blocks, mut carries) = (&self.blocks[..GROUP], [V::splat(0); 2 * GROUP]);
        for &digit in self.digits {
            for (i, carry) in carries.iter_mut().enumerate() {
                *carry = step(&blocks[i / 2], i % 2, *carry, V::splat(digit));
            }
        }
        (0..GROUP).find(|i| carries[2 * i].min(carries[2 * i + 1]).array().contains(&0))
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::factor::Random;

    #[test]
    fn a_group_names_its_first_block_with_a_divisor() {
        let mut random = Random::default();
        for start in 0..=BLOCKS - GROUP {
            let blocks = &TABLE[start..start + GROUP];
            let planted = [1, blocks[start % GROUP].primes[start % WIDTH]][start % 3 % 2];
            let n = (u128::from(random.word()) << 40 | 1) * u128::from(planted);
            let expected =
                blocks.iter().position(|block| block.primes.iter().any(|&p| n % u128::from(p) == 0));
            let digits = &std::array::from_fn::<_, 8, _>(|i| (n >> (16 * i)) as u16);
            assert_eq!(FirstWithDivisor { blocks, digits }.run_best(), expected);
            assert_eq!(FirstWithDivisor { blocks, digits }.run::<[u16; 16]>(), expected);
        }
    }

    #[test]
    fn both_kernels_agree_with_division() {
        let mut random = Random::default();
        for round in 0..4000 {
            let index = round % BLOCKS;
            let block = &TABLE[index];
            let prime = u64::from(block.primes[round % WIDTH]);
            let near = [u64::MAX, prime << 48, prime << 32, random.word() >> (round % 48)][round % 4];
            let n = (near / prime).saturating_sub(random.word() % 2).max(1) * prime;
            let expected: Vec<u64> = block
                .primes
                .iter()
                .take(COUNT - index * WIDTH)
                .map(|&p| p.into())
                .filter(|p| n % p == 0)
                .collect();
            let low = [0, 16, 32, 48].map(|shift| (n >> shift) as u16);
            let scan = &mut Scan { block: index };
            let portable = Advance { scan, low, top: 0, wanted: |_| true };
            assert_eq!(portable.run::<[u16; 16]>().unwrap().collect::<Vec<_>>(), expected);
            assert_eq!(Scan { block: index }.word::<1>(n).unwrap().collect::<Vec<_>>(), expected);
        }
    }
}

//! Trial division by the odd primes below 2¹⁶, thirty-two at a time.
//!
//! Write n = low + top·2^(16k). Exact division of `low` by p from the least digit up (Jebelean)
//! leaves the carry c < p with low + c·2^(16k) ≡ 0 mod p. So if top < p, then p divides n exactly
//! when c = top. Each digit costs two 16-bit products, which vector units do in bulk.

use crate::integer::word::odd_inverse;
use crate::lanes::{self, Kernel, Lanes};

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
            match lanes::run(FirstWithDivisor { blocks: &TABLE[self.block..self.block + GROUP], digits }) {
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
        #[cfg(target_arch = "x86_64")]
        if is_x86_feature_detected!("avx2") {
            // SAFETY: the processor has AVX2.
            return unsafe { avx2::advance(self, low, top, wanted) };
        }
        self.find(wanted, |block| divisors(block, low.as_ref(), top))
    }

    #[inline(always)]
    fn find(&mut self, wanted: impl Fn(u64) -> bool, divisors: impl Fn(&Block) -> u32) -> Option<Hits> {
        let mut block = self.block;
        while block < BLOCKS && wanted(TABLE[block].primes[0].into()) {
            let mask = divisors(&TABLE[block]);
            if mask != 0 {
                self.block = block + 1;
                return Some(Hits { block, mask });
            }
            block += 1;
        }
        self.block = block;
        None
    }
}

/// The first of a group of blocks that has a divisor of the number with these digits.
struct FirstWithDivisor<'a> {
    blocks: &'a [Block],
    digits: &'a [u16],
}

impl Kernel for FirstWithDivisor<'_> {
    type Output = Option<usize>;

    #[inline(always)]
    fn run<V: Lanes>(self) -> Option<usize> {
        let (blocks, one) = (&self.blocks[..GROUP], V::new([1; 16]));
        let mut carries = [V::new([0; 16]); 2 * GROUP];
        for &digit in self.digits {
            let digit = V::new([digit; 16]);
            for (i, carry) in carries.iter_mut().enumerate() {
                let Block { primes, inverses } = &blocks[i / 2];
                let quotient = digit.sub(*carry).mul(V::new(inverses.as_chunks().0[i % 2]));
                let borrow = carry.sub(carry.min(digit)).min(one);
                *carry = quotient.mul_high(V::new(primes.as_chunks().0[i % 2])).add(borrow);
            }
        }
        (0..GROUP).find(|i| carries[2 * i].min(carries[2 * i + 1]).array().contains(&0))
    }
}

/// One bit for each prime of the block that divides the number.
#[inline]
fn divisors(block: &Block, low: &[u16], top: u16) -> u32 {
    let mut carries = [0u16; WIDTH];
    for &digit in low {
        for ((carry, &prime), &inverse) in carries.iter_mut().zip(&block.primes).zip(&block.inverses) {
            let quotient = digit.wrapping_sub(*carry).wrapping_mul(inverse);
            *carry = ((u32::from(quotient) * u32::from(prime)) >> 16) as u16 + u16::from(digit < *carry);
        }
    }
    carries.iter().enumerate().fold(0, |mask, (lane, &carry)| mask | u32::from(carry == top) << lane)
}

#[cfg(target_arch = "x86_64")]
mod avx2 {
    use std::arch::x86_64::*;

    use super::{Block, Hits, Scan};

    #[target_feature(enable = "avx2")]
    pub(super) fn advance(
        scan: &mut Scan,
        low: impl AsRef<[u16]>,
        top: u16,
        wanted: impl Fn(u64) -> bool,
    ) -> Option<Hits> {
        scan.find(wanted, |block| divisors(block, low.as_ref(), top))
    }

    #[inline]
    #[target_feature(enable = "avx2")]
    fn divisors(block: &Block, low: &[u16], top: u16) -> u32 {
        // SAFETY: a block is 64 words of 16 bits, and any bits make a vector.
        let [p0, p1, inverse0, inverse1] = unsafe { std::mem::transmute::<Block, [__m256i; 4]>(*block) };
        let (mut c0, mut c1) = (_mm256_setzero_si256(), _mm256_setzero_si256());
        for &digit in low {
            let digit = _mm256_set1_epi16(digit as i16);
            (c0, c1) = (step(digit, c0, p0, inverse0), step(digit, c1, p1, inverse1));
        }
        let top = _mm256_set1_epi16(top as i16);
        let packed = _mm256_packs_epi16(_mm256_cmpeq_epi16(c0, top), _mm256_cmpeq_epi16(c1, top));
        // Packing interleaves the halves of the two vectors.
        _mm256_movemask_epi8(_mm256_permute4x64_epi64::<0b11_01_10_00>(packed)) as u32
    }

    #[inline]
    #[target_feature(enable = "avx2")]
    fn step(digit: __m256i, carry: __m256i, prime: __m256i, inverse: __m256i) -> __m256i {
        let quotient = _mm256_mullo_epi16(_mm256_sub_epi16(digit, carry), inverse);
        let borrow = _mm256_min_epu16(_mm256_subs_epu16(carry, digit), _mm256_set1_epi16(1));
        _mm256_add_epi16(_mm256_mulhi_epu16(quotient, prime), borrow)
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
            assert_eq!(lanes::run(FirstWithDivisor { blocks, digits }), expected);
            assert_eq!(FirstWithDivisor { blocks, digits }.run::<lanes::Portable>(), expected);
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
            let mask = divisors(block, &[0, 16, 32, 48].map(|shift| (n >> shift) as u16), 0);
            assert_eq!(Hits { block: index, mask }.collect::<Vec<_>>(), expected);
            assert_eq!(Scan { block: index }.word::<1>(n).unwrap().collect::<Vec<_>>(), expected);
        }
    }
}

//! Integer combinations of many long integers by short weights.
//!
//! This is the inner loop of a large Hermite form. GMP would spend it on calls and cache misses, so
//! the integers lie in one array of 28-bit digits, and the products are summed in 64-bit vector
//! lanes with no carries until the end.

#[cfg(target_arch = "x86_64")]
use std::arch::x86_64::*;

use crate::Integer;

const DIGIT: usize = 28;
const MASK: i64 = (1 << DIGIT) - 1;
const LANES: usize = 8;

/// The most terms whose products cannot overflow a lane.
pub const MOST_TERMS: usize = 1 << (63 - 2 * DIGIT);

type Chunk = [i32; LANES];
type Plane = [i32; MOST_TERMS];

/// Integers of bounded length, at consecutive places below [`MOST_TERMS`].
pub struct Terms {
    first_place: usize,
    /// The chunks of each integer.
    width: usize,
    chunks: Vec<Chunk>,
}

/// A weight for each place, zero until it is set.
#[derive(Default)]
pub struct Weights {
    /// Plane k holds digit k of every weight.
    planes: Vec<Plane>,
    sums: Vec<i64>,
    words: Vec<u64>,
}

impl Terms {
    /// An empty list for integers of at most `bits` binary digits, at these places.
    pub fn new(places: std::ops::Range<usize>, bits: u64) -> Terms {
        assert!(places.end <= MOST_TERMS, "too many terms");
        let width = (bits as usize).div_ceil(DIGIT * LANES).max(1);
        Terms { first_place: places.start, width, chunks: Vec::with_capacity(width * places.len()) }
    }

    /// Asks for the terms to be brought into the cache. A combination reads them in strides, which
    /// the processor does not foresee.
    pub fn prefetch(&self) {
        #[cfg(target_arch = "x86_64")]
        for line in self.chunks.iter().step_by(2) {
            // SAFETY: a prefetch reads nothing, and every x86-64 processor has it.
            unsafe { _mm_prefetch::<_MM_HINT_T1>(line.as_ptr().cast()) };
        }
    }

    /// Puts an integer at the next place.
    pub fn push(&mut self, integer: &Integer) {
        let start = self.chunks.len();
        assert!(start < (MOST_TERMS - self.first_place) * self.width, "too many terms");
        self.chunks.resize(start + self.width, [0; LANES]);
        let digits = self.chunks[start..].as_flattened_mut();
        integer.for_each_digit(DIGIT, |k, digit| digits[k] = digit as i32);
    }
}

impl Weights {
    /// Gives a weight to a place that has none.
    pub fn set(&mut self, place: usize, weight: &Integer) {
        weight.for_each_digit(DIGIT, |k, digit| {
            if k == self.planes.len() {
                self.planes.push([0; MOST_TERMS]);
            }
            self.planes[k][place] = digit as i32;
        });
    }

    /// The sum of the terms, each times the weight of its place.
    pub fn combine(&mut self, terms: &Terms) -> Integer {
        self.combine_by(kernels().next().unwrap_or(portable), terms)
    }

    /// `kernel` must be one of [`kernels`].
    fn combine_by(&mut self, kernel: Kernel, terms: &Terms) -> Integer {
        if self.planes.is_empty() || terms.chunks.is_empty() {
            return Integer::ZERO;
        }
        // Two more digits take up the carries, and one more word the sign.
        self.sums.clear();
        let length = terms.width * LANES + self.planes.len() + 2;
        self.sums.resize(2 * length, 0);
        // SAFETY: the processor has the instructions of the kernel.
        unsafe { kernel(&mut self.sums, terms, &self.planes) };
        self.words.clear();
        let (mut carry, mut word, mut filled) = (0, 0, 0);
        for (sum, high) in self.sums[..length].iter().zip(&self.sums[length..]) {
            let digit = ((carry + sum) & MASK) as u64;
            (carry, word, filled) = (((carry + sum) >> DIGIT) + high, word | digit << filled, filled + DIGIT);
            if filled >= 64 {
                self.words.push(word);
                filled -= 64;
                word = digit >> (DIGIT - filled);
            }
        }
        self.words.push(word | (carry as u64) << filled);
        let (words, length) = (self.words.as_ptr(), self.words.len() as i64);
        // SAFETY: `words` holds the stated number of words, at least one.
        Integer::build(|out| unsafe { flint::fmpz_set_signed_ui_array(out, words, length) })
    }
}

/// Defines a function that adds the digits of a combination to the first half of `sums`, and their
/// carries to the second, with vectors of `$Vector`.
///
/// `$load` widens a chunk, and `$add_product` adds it, times a weight, to a running total. The totals
/// of one chunk by up to four planes stay in registers.
macro_rules! kernel {
    ($(#[$target:meta])* $name:ident, $Vector:ty, $load:expr, $add_product:expr) => {
        $(#[$target])*
        fn $name(sums: &mut [i64], terms: &Terms, planes: &[Plane]) {
            $(#[$target])*
            fn group<const N: usize>(sums: &mut [i64], half: usize, terms: &Terms, planes: &[Plane]) {
                let planes = &planes[..N];
                for at in 0..terms.width {
                    // SAFETY: a vector is eight words, and any bits make one.
                    let mut totals: [$Vector; N] = unsafe { std::mem::zeroed() };
                    let (mut index, mut place) = (at, terms.first_place);
                    while let Some(chunk) = terms.chunks.get(index) {
                        let wide = $load(*chunk);
                        for k in 0..N {
                            totals[k] = $add_product(totals[k], wide, planes[k][place % MOST_TERMS]);
                        }
                        (index, place) = (index + terms.width, place + 1);
                    }
                    for (k, total) in totals.iter().enumerate() {
                        // SAFETY: as above.
                        let total: [i64; LANES] = unsafe { std::mem::transmute_copy(total) };
                        let (low, high) = sums.split_at_mut(half);
                        low[at * LANES + k..][..LANES].iter_mut().zip(total).for_each(|(sum, t)| *sum += t & MASK);
                        high[at * LANES + k..][..LANES].iter_mut().zip(total).for_each(|(sum, t)| *sum += t >> DIGIT);
                    }
                }
            }
            let half = sums.len() / 2;
            for start in (0..planes.len()).step_by(4) {
                let (sums, planes) = (&mut sums[start..], &planes[start..]);
                match planes.len() {
                    1 => group::<1>(sums, half, terms, planes),
                    2 => group::<2>(sums, half, terms, planes),
                    3 => group::<3>(sums, half, terms, planes),
                    _ => group::<4>(sums, half, terms, planes),
                }
            }
        }
    };
}

kernel!(
    portable,
    [i64; LANES],
    |chunk: Chunk| chunk.map(i64::from),
    |total: [i64; LANES], wide: [i64; LANES], weight: i32| {
        std::array::from_fn(|lane| total[lane] + wide[lane] * i64::from(weight))
    }
);

#[cfg(target_arch = "x86_64")]
kernel!(
    #[target_feature(enable = "avx2")]
    with_avx2,
    [__m256i; 2],
    |c: Chunk| [_mm_setr_epi32(c[0], c[1], c[2], c[3]), _mm_setr_epi32(c[4], c[5], c[6], c[7])]
        .map(|half| _mm256_cvtepu32_epi64(half)),
    |total: [__m256i; 2], wide: [__m256i; 2], weight| {
        [0, 1].map(|half| {
            _mm256_add_epi64(total[half], _mm256_mul_epi32(wide[half], _mm256_set1_epi32(weight)))
        })
    }
);

#[cfg(target_arch = "x86_64")]
kernel!(
    #[target_feature(enable = "avx512f")]
    with_avx512,
    __m512i,
    |c: Chunk| _mm512_cvtepu32_epi64(_mm256_setr_epi32(c[0], c[1], c[2], c[3], c[4], c[5], c[6], c[7])),
    |total, wide, weight| _mm512_add_epi64(total, _mm512_mul_epi32(wide, _mm512_set1_epi32(weight)))
);

type Kernel = unsafe fn(&mut [i64], &Terms, &[Plane]);

/// The kernels that this processor can run, the fastest first.
fn kernels() -> impl Iterator<Item = Kernel> {
    #[cfg(target_arch = "x86_64")]
    let vectorised = [
        is_x86_feature_detected!("avx512f").then_some(with_avx512 as Kernel),
        is_x86_feature_detected!("avx2").then_some(with_avx2 as Kernel),
    ];
    #[cfg(not(target_arch = "x86_64"))]
    let vectorised = [None];
    vectorised.into_iter().flatten().chain([portable as Kernel])
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::NumberTheory;

    /// All-ones digits at every place fill the lanes as far as they can be.
    #[test]
    fn agrees_with_plain_sums_up_to_the_overflow_bound() {
        let ones = |bits: u64| Integer::from(2).pow(bits) - 1;
        let mixed = |seed: usize, bits: u64| Integer::from(seed * 7 + 3).pow(400).modulo(&ones(bits));
        for (bits, weight_bits) in [(28, 28), (224, 56), (225, 84), (64, 112), (700, 29), (448, 500)] {
            for (first, sign) in [(0, 1), (0, -1), (5, 0)] {
                let term = |place| if sign == 0 { mixed(place, bits) } else { ones(bits) };
                let weight = |place: usize| match sign {
                    0 => mixed(place + 1, weight_bits) * (place as i64 % 3 - 1),
                    _ => ones(weight_bits) * sign,
                };
                let mut terms = Terms::new(first..MOST_TERMS, bits);
                let mut weights = Weights::default();
                for place in first..MOST_TERMS {
                    terms.push(&term(place));
                    weights.set(place, &weight(place));
                }
                let expected: Integer = (first..MOST_TERMS).map(|place| term(place) * weight(place)).sum();
                kernels().for_each(|kernel| assert_eq!(weights.combine_by(kernel, &terms), expected));
            }
        }
    }
}

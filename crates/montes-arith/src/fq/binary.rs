//! Polynomials over F_2, with 64 coefficients to a word.

use smallvec::{SmallVec, smallvec};

/// Ascending coefficients. The last word is not zero.
pub(super) type Bits = SmallVec<[u64; 4]>;

/// From this many words on, Karatsuba's product is quicker than the plain one.
const KARATSUBA_WORDS: usize = 24;

/// A quotient shorter than this is found bit by bit.
const SHORT_QUOTIENT: usize = 12;

pub(super) fn trimmed(mut bits: Bits) -> Bits {
    trim(&mut bits);
    bits
}

fn trim(bits: &mut Bits) {
    bits.truncate(bits.iter().rposition(|&word| word != 0).map_or(0, |last| last + 1));
}

/// The number of coefficients.
#[inline]
pub(super) fn length(bits: &[u64]) -> usize {
    bits.last().map_or(0, |last| 64 * bits.len() - last.leading_zeros() as usize)
}

pub(super) fn pack(coefficients: &[u64]) -> Bits {
    coefficients.chunks(64).map(|chunk| chunk.iter().zip(0..).fold(0, |word, (c, i)| word | c << i)).collect()
}

pub(super) fn unpack(bits: &[u64]) -> Vec<u64> {
    (0..length(bits)).map(|i| bits[i / 64] >> (i % 64) & 1).collect()
}

/// The 64 coefficients from `start` on.
pub(super) fn window(bits: &[u64], start: usize) -> u64 {
    let word = |i: usize| u128::from(bits.get(i).copied().unwrap_or(0));
    ((word(start / 64) | word(start / 64 + 1) << 64) >> (start % 64)) as u64
}

pub(super) fn shift_down(bits: &[u64], shift: usize) -> Bits {
    (shift..length(bits)).step_by(64).map(|start| window(bits, start)).collect()
}

pub(super) fn truncate(bits: &mut Bits, length: usize) {
    if let Some(last) = bits.get_mut(length / 64) {
        *last &= (1 << (length % 64)) - 1;
        bits.truncate(length / 64 + 1);
        trim(bits);
    }
}

fn add_words(sum: &mut [u64], other: &[u64]) {
    sum.iter_mut().zip(other).for_each(|(sum, other)| *sum ^= other);
}

/// Adds `other · t^shift`.
pub(super) fn add_shifted(sum: &mut Bits, other: &[u64], shift: usize) {
    let Some(last) = other.last() else { return };
    sum.resize(sum.len().max((length(other) + shift).div_ceil(64)), 0);
    let (target, offset) = (&mut sum[shift / 64..], shift % 64);
    if offset == 0 {
        add_words(target, other);
    } else {
        target[0] ^= other[0] << offset;
        for (word, pair) in target[1..].iter_mut().zip(other.windows(2)) {
            *word ^= pair[1] << offset | pair[0] >> (64 - offset);
        }
        if let Some(word) = target.get_mut(other.len()) {
            *word ^= last >> (64 - offset);
        }
    }
    trim(sum);
}

/// The polynomial at t + 1. By Lucas' theorem, a coefficient goes to each exponent whose binary digits
/// are among those of its own.
pub(super) fn translate(bits: &[u64]) -> Bits {
    let mut words = Bits::from_slice(bits);
    for step in [1, 2, 4, 8, 16, 32] {
        let lower_halves = u64::MAX / ((1 << step) + 1);
        words.iter_mut().for_each(|word| *word ^= *word >> step & lower_halves);
    }
    for step in (0..).map(|level| 1 << level).take_while(|&step| step < bits.len()) {
        for block in words.chunks_mut(2 * step).filter(|block| block.len() > step) {
            let (lower, upper) = block.split_at_mut(step);
            add_words(lower, upper);
        }
    }
    words
}

fn add_plain_product_portably(sum: &mut [u64], long: &[u64], short: &[u64]) {
    for (i, &factor) in short.iter().enumerate().filter(|(_, factor)| **factor != 0) {
        let multiple = |digit: usize| {
            (0..4).filter(|bit| digit >> bit & 1 == 1).fold(0, |sum, bit| sum ^ u128::from(factor) << bit)
        };
        let multiples: [u128; 16] = std::array::from_fn(multiple);
        for (j, &word) in long.iter().enumerate() {
            let product =
                (0..64).step_by(4).fold(0, |sum, at| sum ^ multiples[(word >> at & 15) as usize] << at);
            sum[i + j] ^= product as u64;
            sum[i + j + 1] ^= (product >> 64) as u64;
        }
    }
}

#[cfg(target_arch = "x86_64")]
#[target_feature(enable = "pclmulqdq")]
fn add_plain_product_carryless(sum: &mut [u64], long: &[u64], short: &[u64]) {
    use std::arch::x86_64::*;
    let mut column = _mm_setzero_si128();
    for (k, word) in sum[..long.len() + short.len()].iter_mut().enumerate() {
        let first = (k + 1).saturating_sub(long.len());
        for (&a, &b) in short.iter().skip(first).zip(long[..=k - first].iter().rev()) {
            let product = _mm_clmulepi64_si128::<0>(_mm_cvtsi64_si128(a as i64), _mm_cvtsi64_si128(b as i64));
            column = _mm_xor_si128(column, product);
        }
        *word ^= _mm_cvtsi128_si64(column) as u64;
        column = _mm_srli_si128::<8>(column);
    }
}

/// Adds the product of two factors that are not empty. `sum` is as long as both together.
fn add_plain_product(sum: &mut [u64], long: &[u64], short: &[u64]) {
    #[cfg(target_arch = "x86_64")]
    if is_x86_feature_detected!("pclmulqdq") {
        // SAFETY: the processor has the instruction.
        return unsafe { add_plain_product_carryless(sum, long, short) };
    }
    add_plain_product_portably(sum, long, short);
}

/// Adds the product. `sum` is as long as both factors together.
fn add_product(sum: &mut [u64], a: &[u64], b: &[u64]) {
    let (long, short) = if a.len() >= b.len() { (a, b) } else { (b, a) };
    let half = long.len().div_ceil(2);
    if short.is_empty() {
    } else if short.len() < KARATSUBA_WORDS {
        add_plain_product(sum, long, short);
    } else if short.len() <= half {
        add_product(sum, &long[..half], short);
        add_product(&mut sum[half..], &long[half..], short);
    } else {
        let mut scratch = vec![0; 2 * half];
        for (offset, long, short) in
            [(0, &long[..half], &short[..half]), (half, &long[half..], &short[half..])]
        {
            let part = &mut scratch[..long.len() + short.len()];
            part.fill(0);
            add_product(part, long, short);
            add_words(&mut sum[offset..], part);
            add_words(&mut sum[offset + half..], part);
        }
        for (folded, factor) in scratch.chunks_mut(half).zip([long, short]) {
            folded.copy_from_slice(&factor[..half]);
            add_words(folded, &factor[half..]);
        }
        add_product(&mut sum[half..], &scratch[..half], &scratch[half..]);
    }
}

/// The first `length` coefficients of a product that fits a word.
pub(super) fn short_product(a: u64, b: u64, length: usize) -> u64 {
    let mut product = [0; 2];
    add_plain_product(&mut product, &[a], &[b]);
    if length < 64 { product[0] & ((1 << length) - 1) } else { product[0] }
}

/// Adds the product in place.
pub(super) fn add_mul(sum: &mut Bits, a: &[u64], b: &[u64]) {
    let zeros = |bits: &[u64]| bits.iter().position(|&word| word != 0).unwrap_or(0);
    let (i, j) = (zeros(a), zeros(b));
    sum.resize(sum.len().max(a.len() + b.len()), 0);
    add_product(&mut sum[i + j..], &a[i..], &b[j..]);
    trim(sum);
}

/// The product, up to at least `words` words.
pub(super) fn mul(a: &[u64], b: &[u64], words: usize) -> Bits {
    let zeros = |bits: &[u64]| bits.iter().position(|&word| word != 0);
    let (Some(i), Some(j)) = (zeros(a), zeros(b)) else { return Bits::new() };
    let Some(needed) = words.checked_sub(i + j) else { return Bits::new() };
    let (a, b) = (&a[i..][..needed.min(a.len() - i)], &b[j..][..needed.min(b.len() - j)]);
    let mut product = smallvec![0; i + j + a.len() + b.len()];
    add_product(&mut product[i + j..], a, b);
    trimmed(product)
}

/// Leaves the remainder by a divisor that is not zero, and gives the quotient.
pub(super) fn divide(rest: &mut Bits, divisor: &[u64]) -> Bits {
    let degree = length(divisor) - 1;
    let count = length(rest).saturating_sub(degree);
    let mut quotient: Bits = smallvec![0; count.div_ceil(64)];
    if count < SHORT_QUOTIENT {
        while let Some(shift) = length(rest).checked_sub(degree + 1) {
            quotient[0] |= 1 << shift;
            add_shifted(rest, divisor, shift);
        }
        return quotient;
    }
    // The quotient of t¹²⁶ by the top 64 coefficients gives a word of the quotient at a time.
    let top = if degree < 63 { divisor[0] << (63 - degree) } else { window(divisor, degree - 63) };
    let (mut inverse, mut remainder) = (0u64, 1u64 << 63);
    for _ in 0..64 {
        let bit = remainder >> 63;
        (inverse, remainder) = (inverse << 1 | bit, (remainder ^ (top * bit)) << 1);
    }
    rest.resize(quotient.len() + divisor.len(), 0);
    for (i, word) in quotient.iter_mut().enumerate().rev() {
        let mut product = [0; 2];
        add_plain_product(&mut product, &[window(rest, degree + 64 * i)], &[inverse]);
        *word = window(&product, 63);
        add_plain_product(&mut rest[i..], divisor, &[*word]);
    }
    trim(rest);
    quotient
}

#[cfg(test)]
mod tests {
    use montes_testkit::cases;

    use super::*;

    #[test]
    fn the_portable_product_is_the_fast_one() {
        for mut rng in cases("carry-less products", 30) {
            let mut draw = || -> Vec<u64> {
                let count = rng.size(1..=90);
                (0..count).map(|_| rng.word()).collect()
            };
            let (a, b) = (draw(), draw());
            let [mut portable, mut fast] = [0, 1].map(|_| vec![0; a.len() + b.len()]);
            add_plain_product_portably(&mut portable, &a, &b);
            add_product(&mut fast, &a, &b);
            assert_eq!(portable, fast);
        }
    }
}

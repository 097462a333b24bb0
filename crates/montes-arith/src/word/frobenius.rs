//! Counting the roots of a polynomial in small finite fields, for sixteen primes at once.
//!
//! The trace of the k-th power of Frobenius on F_p\[x\]/(f) is, modulo p, the number of distinct
//! roots of f in the field of pᵏ elements. Computing it takes no branch and no inverse, so each
//! prime can have one lane of a vector.

use crate::vectors::{ShortKernel, Shorts};

/// The primes. They are so small that 16 products of residues add up in 16 bits.
pub(super) const PRIMES: [u16; 16] = [5, 7, 11, 13, 17, 19, 23, 29, 31, 37, 41, 43, 47, 53, 59, 61];

/// A constant table with one entry for each prime.
macro_rules! for_each_prime {
    (|$p:ident| $entry:expr) => {
        const {
            let (mut lanes, mut lane) = ([0; 16], 0);
            while lane < 16 {
                let $p = PRIMES[lane] as u32;
                lanes[lane] = $entry as u16;
                lane += 1;
            }
            lanes
        }
    };
}

/// Barrett's reduction.
#[inline(always)]
fn reduced<V: Shorts>(a: V) -> V {
    let primes = V::new(PRIMES);
    let rest = a.sub(a.mul_high(V::new(for_each_prime!(|p| (1 << 16) / p))).mul(primes));
    rest.min(rest.sub(primes))
}

/// −value modulo each prime, for |value| < 2³¹.
#[inline(always)]
fn negated<V: Shorts>(value: i64) -> V {
    let digits = ((1 << 31) - value) as u32;
    let (low, high) = (reduced(V::splat(digits as u16)), reduced(V::splat((digits >> 16) as u16)));
    let offset = V::new(for_each_prime!(|p| p - (1 << 31) % p));
    reduced(offset.add(low).add(high.mul(V::new(for_each_prime!(|p| (1 << 16) % p)))))
}

/// a·b, and times x in the lanes where `shift` is 1. `top` is xᴺ.
#[inline(always)]
fn product<V: Shorts, const N: usize>(a: &[V; N], b: &[V; N], top: &[V; N], shift: Option<V>) -> [V; N] {
    let zero = V::splat(0);
    let mut halves = [[zero; N]; 2];
    let whole = halves.as_flattened_mut();
    for i in 0..N {
        for j in 0..N {
            whole[i + j] = whole[i + j].add(a[i].mul(b[j]));
        }
    }
    if let Some(shift) = shift {
        let mut lower = zero;
        for term in whole.iter_mut() {
            (*term, lower) = (term.add(lower.sub(*term).mul(shift)), *term);
        }
    }
    for i in (0..N - usize::from(shift.is_none())).rev() {
        let leading = reduced(whole[N + i]);
        for j in 0..N {
            whole[i + j] = whole[i + j].add(leading.mul(top[j]));
        }
    }
    let [mut low, _] = halves;
    for coefficient in &mut low {
        *coefficient = reduced(*coefficient);
    }
    low
}

/// Entry (i, j) of a product of two matrices.
#[inline(always)]
fn entry<V: Shorts, const N: usize>(a: &[[V; N]; N], b: &[[V; N]; N], i: usize, j: usize) -> V {
    let mut sum = V::splat(0);
    for (left, right) in a[i].iter().zip(b) {
        sum = sum.add(left.mul(right[j]));
    }
    reduced(sum)
}

/// The trace of a product of two matrices.
#[inline(always)]
fn trace<V: Shorts, const N: usize>(a: &[[V; N]; N], b: &[[V; N]; N]) -> [u16; 16] {
    let mut sum = V::splat(0);
    for i in 0..N {
        sum = sum.add(entry(a, b, i, i));
    }
    reduced(sum).array()
}

/// Entry k − 1, for k ≤ N/2, holds the numbers of distinct roots in the fields of pᵏ elements,
/// modulo p. The polynomial is monic of degree 3 ≤ N ≤ 8, with these lower coefficients below 2³¹.
pub(super) fn root_counts<const N: usize>(lower: &[i64; N]) -> [[u16; 16]; 4] {
    RootCounts(lower).run_best()
}

struct RootCounts<'a, const N: usize>(&'a [i64; N]);

impl<const N: usize> ShortKernel for RootCounts<'_, N> {
    type Output = [[u16; 16]; 4];

    #[inline(always)]
    fn run<V: Shorts>(self) -> Self::Output {
        // The top two bits of p give a monomial; the other four take a squaring each.
        const MONOMIALS: [[u16; 16]; 4] = [
            for_each_prime!(|p| p >> 4 == 0),
            for_each_prime!(|p| p >> 4 == 1),
            for_each_prime!(|p| p >> 4 == 2),
            for_each_prime!(|p| p >> 4 == 3),
        ];
        const BITS: [[u16; 16]; 4] = [
            for_each_prime!(|p| p >> 3 & 1),
            for_each_prime!(|p| p >> 2 & 1),
            for_each_prime!(|p| p >> 1 & 1),
            [1; 16],
        ];
        let zero = V::splat(0);
        let (mut top, mut power) = ([zero; N], [zero; N]);
        for i in 0..N {
            top[i] = negated(self.0[i]);
            power[i] = if i < 4 { V::new(MONOMIALS[i]) } else { zero };
            if N == 3 {
                power[i] = power[i].add(V::new(MONOMIALS[3]).mul(top[i]));
            }
        }
        for bit in &BITS {
            power = product(&power, &power, &top, Some(V::new(*bit)));
        }
        let mut frobenius = [[zero; N]; N];
        (frobenius[0][0], frobenius[1]) = (V::splat(1), power);
        let mut diagonal = frobenius[0][0].add(power[1]);
        for i in 2..N {
            frobenius[i] = product(&frobenius[i / 2], &frobenius[i - i / 2], &top, None);
            diagonal = diagonal.add(frobenius[i][i]);
        }
        let mut counts = [reduced(diagonal).array(), trace(&frobenius, &frobenius), [0; 16], [0; 16]];
        if N >= 6 {
            let mut square = [[zero; N]; N];
            for (i, row) in square.iter_mut().enumerate() {
                for (j, place) in row.iter_mut().enumerate() {
                    *place = entry(&frobenius, &frobenius, i, j);
                }
            }
            (counts[2], counts[3]) = (trace(&square, &frobenius), trace(&square, &square));
        }
        counts
    }
}

#[cfg(test)]
mod tests {
    use std::array::from_fn;

    use super::*;
    use crate::factor::Random;
    use crate::{IntPoly, WordPoly};

    fn compare<const N: usize>(random: &mut Random) {
        for round in 0..40 {
            let edge = (1 << 31) - 1;
            let lower: [i64; N] = from_fn(|_| match round % 3 {
                0 => [edge, -edge, 1][random.word() as usize % 3],
                _ => (random.word() as i64) >> (33 + round % 30),
            });
            let (f, counts) = (IntPoly::new(lower.into_iter().chain([1])), root_counts(&lower));
            assert_eq!(counts, RootCounts(&lower).run::<[u16; 16]>());
            for (lane, p) in PRIMES.into_iter().enumerate() {
                let degrees: Vec<_> =
                    WordPoly::new(&f, p.into()).factor().iter().map(|(g, _)| g.degree()).collect();
                for k in 1..=N / 2 {
                    let roots: usize = degrees.iter().filter(|&&degree| k % degree == 0).sum();
                    assert_eq!(counts[k - 1][lane], roots as u16 % p, "{f} over the field of {p}^{k}");
                }
            }
        }
    }

    #[test]
    fn root_counts_agree_with_factoring() {
        let mut random = Random::default();
        [compare::<3>, compare::<4>, compare::<5>, compare::<6>, compare::<7>, compare::<8>]
            .iter()
            .for_each(|compare| compare(&mut random));
    }
}

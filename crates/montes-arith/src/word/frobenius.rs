//! Counting the roots of a polynomial in small finite fields, for sixteen primes at once.
//!
//! The trace of the k-th power of Frobenius on F_p\[x\]/(f) is, modulo p, the number of distinct
//! roots of f in the field of pᵏ elements. Computing it takes no branch and no inverse, so each
//! prime can have one lane of a vector.

use std::array::from_fn;

use super::vectorised;

/// The primes. They are so small that 16 products of residues add up in 16 bits.
pub(super) const PRIMES: [u16; 16] = [5, 7, 11, 13, 17, 19, 23, 29, 31, 37, 41, 43, 47, 53, 59, 61];

/// One number for each prime.
type Lanes = [u16; 16];

/// A table with one entry for each prime.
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

#[inline(always)]
fn add_product(sum: &mut Lanes, a: &Lanes, b: &Lanes) {
    for lane in 0..16 {
        sum[lane] += a[lane] * b[lane];
    }
}

/// Barrett's reduction.
#[inline(always)]
fn reduced(mut a: Lanes) -> Lanes {
    let reciprocals = for_each_prime!(|p| (1 << 16) / p);
    for lane in 0..16 {
        let quotient = ((u32::from(a[lane]) * u32::from(reciprocals[lane])) >> 16) as u16;
        let rest = a[lane] - quotient * PRIMES[lane];
        a[lane] = rest.min(rest.wrapping_sub(PRIMES[lane]));
    }
    a
}

/// −value modulo each prime, for |value| < 2³¹.
#[inline(always)]
fn negated(value: i64) -> Lanes {
    let digits = ((1 << 31) - value) as u32;
    let mut sum = for_each_prime!(|p| p - (1 << 31) % p);
    add_product(&mut sum, &reduced([digits as u16; 16]), &[1; 16]);
    add_product(&mut sum, &reduced([(digits >> 16) as u16; 16]), &for_each_prime!(|p| (1 << 16) % p));
    reduced(sum)
}

/// a·b, and times x in the lanes where `shift` is 1. `top` is xᴺ.
#[inline(always)]
fn product<const N: usize>(
    a: &[Lanes; N],
    b: &[Lanes; N],
    top: &[Lanes; N],
    shift: Option<&Lanes>,
) -> [Lanes; N] {
    let mut halves = [[[0; 16]; N]; 2];
    let whole = halves.as_flattened_mut();
    for i in 0..N {
        for j in 0..N {
            add_product(&mut whole[i + j], &a[i], &b[j]);
        }
    }
    if let Some(shift) = shift {
        for i in (0..2 * N).rev() {
            let lower = if i > 0 { whole[i - 1] } else { [0; 16] };
            for lane in 0..16 {
                whole[i][lane] ^= (whole[i][lane] ^ lower[lane]) & shift[lane].wrapping_neg();
            }
        }
    }
    for i in (0..N - usize::from(shift.is_none())).rev() {
        let leading = reduced(whole[N + i]);
        for j in 0..N {
            add_product(&mut whole[i + j], &leading, &top[j]);
        }
    }
    let [mut low, _] = halves;
    for coefficient in &mut low {
        *coefficient = reduced(*coefficient);
    }
    low
}

/// The trace of a product of two matrices.
#[inline(always)]
fn trace<const N: usize>(a: &[[Lanes; N]; N], b: &[[Lanes; N]; N]) -> Lanes {
    let mut trace = [0; 16];
    for i in 0..N {
        for j in 0..N {
            add_product(&mut trace, &a[i][j], &b[j][i]);
        }
        trace = reduced(trace);
    }
    trace
}

/// Entry k − 1, for k ≤ N/2, holds the numbers of distinct roots in the fields of pᵏ elements,
/// modulo p. The polynomial is monic of degree 3 ≤ N ≤ 8, with these lower coefficients below 2³¹.
pub(super) fn root_counts<const N: usize>(lower: &[i64; N]) -> [Lanes; 4] {
    vectorised(
        #[inline(always)]
        || {
            let mut top = [[0; 16]; N];
            for i in 0..N {
                top[i] = negated(lower[i]);
            }
            // The top two bits of p give a monomial; the other four take a squaring each.
            let start = |i: usize| PRIMES.map(|p| u16::from(usize::from(p >> 4) == i));
            let mut power: [Lanes; N] = from_fn(start);
            if N == 3 {
                (0..N).for_each(|i| add_product(&mut power[i], &start(3), &top[i]));
            }
            for bit in (0..4).rev() {
                power = product(&power, &power, &top, Some(&PRIMES.map(|p| p >> bit & 1)));
            }
            let mut frobenius = [[[0; 16]; N]; N];
            (frobenius[0][0], frobenius[1]) = ([1; 16], power);
            for i in 2..N {
                frobenius[i] = product(&frobenius[i / 2], &frobenius[i - i / 2], &top, None);
            }
            let mut counts = [[0; 16]; 4];
            for i in 0..N {
                add_product(&mut counts[0], &frobenius[i][i], &[1; 16]);
            }
            (counts[0], counts[1]) = (reduced(counts[0]), trace(&frobenius, &frobenius));
            if N >= 6 {
                let mut square = [[[0; 16]; N]; N];
                for i in 0..N {
                    for j in 0..N {
                        let mut entry = [0; 16];
                        for k in 0..N {
                            add_product(&mut entry, &frobenius[i][k], &frobenius[k][j]);
                        }
                        square[i][j] = reduced(entry);
                    }
                }
                (counts[2], counts[3]) = (trace(&square, &frobenius), trace(&square, &square));
            }
            counts
        },
    )
}

#[cfg(test)]
mod tests {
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

//! Monic polynomials of low degree whose discriminants fit two words.

use super::frobenius::{PRIMES, root_counts};
use crate::integer::word::odd_inverse;
use crate::poly::Coefficients;
use crate::{IntPoly, Integer, RatPoly};

/// The highest degree of a [`SmallPoly`].
pub const MAX_DEGREE: usize = 8;

/// A squarefree monic polynomial of degree 2 to [`MAX_DEGREE`], and its discriminant.
#[derive(Debug, Clone)]
pub struct SmallPoly {
    coefficients: [i64; MAX_DEGREE + 1],
    degree: usize,
    discriminant: i128,
}

impl SmallPoly {
    /// The polynomial, if it is of that kind and its discriminant is sure to be below 2¹²⁷.
    #[inline]
    pub fn new(poly: &IntPoly) -> Option<SmallPoly> {
        let degree = poly.degree();
        if !(2..=MAX_DEGREE).contains(&degree) || !poly.is_monic() {
            return None;
        }
        let (mut coefficients, mut norm) = ([0; MAX_DEGREE + 1], 0.0);
        for (word, coefficient) in coefficients.iter_mut().zip(poly.coefficients()) {
            *word = coefficient.small()?;
            norm += *word as f64 * *word as f64;
        }
        // Mahler's bound: |disc f| ≤ nⁿ·‖f‖^(2n−2). The spare bit covers the rounding.
        let bound = (1..degree).fold(degree as f64, |bound, _| bound * (degree as f64 * norm));
        if bound >= (1u128 << 126) as f64 {
            return None;
        }
        let discriminant = discriminant(&coefficients[..=degree]);
        (discriminant != 0).then_some(SmallPoly { coefficients, degree, discriminant })
    }

    /// The ascending coefficients, with the leading 1.
    #[inline]
    pub fn coefficients(&self) -> &[i64] {
        &self.coefficients[..=self.degree]
    }

    /// The degree.
    #[inline]
    pub fn degree(&self) -> usize {
        self.degree
    }

    /// The discriminant, which is not zero.
    #[inline]
    pub fn discriminant(&self) -> i128 {
        self.discriminant
    }

    /// Whether the divisors of its constant term, or the degrees of its factors modulo small primes,
    /// leave no room for a factor over Q.
    ///
    /// `false` proves nothing: some Galois groups always leave room.
    pub fn is_proved_irreducible(&self) -> bool {
        match self.degree {
            2 => u128::try_from(self.discriminant).map_or(true, |d| d.isqrt().pow(2) != d),
            3 => self.leaves_no_room::<3>(),
            4 => self.no_divisor_fits() || self.leaves_no_room::<4>(),
            5 => self.leaves_no_room::<5>(),
            6 => self.leaves_no_room::<6>(),
            7 => self.leaves_no_room::<7>(),
            _ => self.leaves_no_room::<8>(),
        }
    }

    /// Whether a quartic has a small constant term d·e, and no factor with the constant term d or e.
    #[inline]
    fn no_divisor_fits(&self) -> bool {
        let [constant, a1, a2, a3, ..] = self.coefficients;
        let is_root = |x: i64| ((x + a3) * x + a2) * x * x + a1 * x + constant == 0;
        // In (x² + ux + d)(x² + vx + e), the odd coefficients give u and v, and then a₂ = uv + d + e.
        let is_product = |d: i64, e: i64| {
            i128::from(a1 - d * a3) * i128::from(e * a3 - a1) == i128::from((a2 - d - e) * (e - d) * (e - d))
        };
        let Ok(size @ 1..2048) = u16::try_from(constant.abs()) else { return false };
        let (mut divisors, mut d) = (0u64, 1);
        while d * d <= size {
            (divisors, d) = (divisors | u64::from(size % d == 0) << d, d + 1);
        }
        let mut fits = false;
        while divisors != 0 {
            let d = divisors.trailing_zeros() as i32;
            let (d, e) = (i64::from(d), i64::from(constant as i32 / d));
            fits |=
                is_root(d) | is_root(-d) | is_root(e) | is_root(-e) | is_product(d, e) | is_product(-d, -e);
            divisors &= divisors - 1;
        }
        !fits
    }

    fn leaves_no_room<const N: usize>(&self) -> bool {
        let counts = root_counts::<N>(&std::array::from_fn(|i| self.coefficients[i]));
        // Bit k is set while a factor of degree k ≤ n/2 is possible.
        let mut possible = (2u32 << (N / 2)) - 2;
        // A count is known modulo p only, so p must exceed the degree.
        let lanes = || (0..PRIMES.len()).filter(|&lane| usize::from(PRIMES[lane]) > N);
        // No root in a field of pᵏ elements for any k ≤ n/2: irreducible modulo p.
        if lanes().fold(false, |any, lane| any | counts[..N / 2].iter().all(|roots| roots[lane] == 0)) {
            return true;
        }
        for lane in lanes().filter(|&lane| self.discriminant % i128::from(PRIMES[lane]) != 0) {
            let (mut sums, mut exact) = (1u32, [0; MAX_DEGREE / 2 + 1]);
            for k in 1..=N / 2 {
                // The roots that lie in no smaller field belong to the factors of degree k.
                exact[k] = counts[k - 1][lane] - (1..k).filter(|d| k % d == 0).map(|d| exact[d]).sum::<u16>();
                (0..usize::from(exact[k]) / k).for_each(|_| sums |= sums << k);
            }
            possible &= sums;
        }
        possible == 0
    }
}

/// The monic polynomial with these ascending `lower` coefficients, over a positive denominator.
#[inline]
pub fn monic_over(lower: &[u32], denominator: u32) -> RatPoly {
    let coefficient = |i: usize| Integer::from(lower.get(i).copied().unwrap_or(1));
    let numerator = match lower.len() {
        degree @ ..5 => Coefficients::from_buf_and_len([0, 1, 2, 3, 4].map(coefficient), degree + 1),
        degree => Coefficients::from_vec((0..degree + 1).map(coefficient).collect()),
    };
    let numerator = IntPoly::trimmed(numerator);
    if denominator == 1 { numerator.into() } else { RatPoly::new(numerator, denominator.into()) }
}

/// The discriminant of a monic polynomial of degree 2 or more, modulo 2¹²⁸.
#[inline]
fn discriminant(f: &[i64]) -> i128 {
    // Under Mahler's bound the coefficients of a cubic are below 2³¹, and a quartic's below 2²⁰.
    let wide = i128::from;
    match *f {
        [c, b, _] => wide(b) * wide(b) - 4 * wide(c),
        [d, c, b, _] => {
            wide(c * c) * (wide(b * b) - 4 * wide(c)) + wide(b * d) * (18 * wide(c) - 4 * wide(b * b))
                - 27 * wide(d * d)
        }
        [e, d, c, b, _] => {
            // That of the resolvent cubic y³ − c·y² + s·y + t.
            let (s, t) = (b * d - 4 * e, (4 * c - b * b) * e - d * d);
            wide(s) * wide(s) * wide(c * c - 4 * s)
                + wide(t) * (wide(c) * wide(4 * c * c - 18 * s) - 27 * wide(t))
        }
        _ => bezout_determinant(f),
    }
}

/// The determinant modulo 2¹²⁸ of Bézout's matrix of f and f′, which is the discriminant.
fn bezout_determinant(f: &[i64]) -> i128 {
    let n = f.len() - 1;
    let derivative = |i: usize| if i < n { (i as i64 + 1) * f[i + 1] } else { 0 };
    let mut matrix = [[0i128; MAX_DEGREE]; MAX_DEGREE];
    for i in 0..n {
        for j in 0..n {
            let above = if i > 0 && j + 1 < n { matrix[i - 1][j + 1] } else { 0 };
            matrix[i][j] = above + i128::from(f[j + 1] * derivative(i) - f[i] * derivative(j + 1));
        }
    }
    let mut determinant = 1i128;
    for k in (0..n).rev() {
        // The entry with the fewest twos divides the others modulo 2¹²⁸, so nothing is lost.
        let best = (0..=k).rev().min_by_key(|&i| matrix[i][k].trailing_zeros()).unwrap_or(k);
        if best != k {
            matrix.swap(best, k);
            determinant = determinant.wrapping_neg();
        }
        let (rows, [pivot_row, ..]) = matrix.split_at_mut(k) else { unreachable!("row k exists") };
        let pivot = pivot_row[k];
        if pivot == 0 {
            return 0;
        }
        determinant = determinant.wrapping_mul(pivot);
        let twos = pivot.trailing_zeros();
        let half = i128::from(odd_inverse((pivot >> twos) as u64));
        let reciprocal = half.wrapping_mul(2i128.wrapping_sub(half.wrapping_mul(pivot >> twos)));
        for row in rows {
            let ratio = (row[k] >> twos).wrapping_mul(reciprocal);
            for (entry, pivot_entry) in row[..k].iter_mut().zip(&*pivot_row) {
                *entry = entry.wrapping_sub(ratio.wrapping_mul(*pivot_entry));
            }
        }
    }
    determinant
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::factor::Random;

    fn monic(random: &mut Random, degree: usize, bound: i64, extreme: bool) -> IntPoly {
        let mut coefficient = |_| match (random.word() % 3, random.word() % (2 * bound as u64 + 1)) {
            (sign, _) if extreme => (sign as i64 - 1) * bound,
            (_, offset) => offset as i64 - bound,
        };
        IntPoly::new((0..degree).map(&mut coefficient).chain([1]))
    }

    #[test]
    fn discriminants_agree_with_flint_up_to_the_largest_accepted() {
        let mut random = Random::default();
        for degree in 2..=MAX_DEGREE {
            let (mut largest, edge) = (0, 126 / (2 * degree as u64 - 2));
            for round in 0..3000 {
                let bits = if round % 3 == 0 { random.word() % 62 } else { edge - random.word() % 6 };
                let bound = (1 << bits.min(61)) + (random.word() % (1 << bits.min(61))) as i64;
                let f = monic(&mut random, degree, bound, round % 2 == 0);
                if let Some(small) = SmallPoly::new(&f) {
                    assert_eq!(Integer::from(small.discriminant()), f.discriminant(), "{f}");
                    largest = largest.max(f.discriminant().bits());
                } else {
                    assert!(f.discriminant().is_zero() || f.max_bits() + 4 > edge, "{f}");
                }
            }
            assert!(largest > 100, "degree {degree} reached only {largest} bits");
        }
    }

    #[test]
    fn the_divisor_test_passes_no_reducible_quartic() {
        let mut random = Random::default();
        let mut passed = 0;
        for round in 0..6000 {
            let (part, bound) = (1 + round % 2, [2, 6, 45, 400][round / 2 % 4]);
            let product = &monic(&mut random, part, bound, round % 5 == 0)
                * &monic(&mut random, 4 - part, bound, false);
            assert!(!SmallPoly::new(&product).is_some_and(|f| f.no_divisor_fits()), "{product}");
            let near = SmallPoly::new(&(&product + &IntPoly::x()));
            passed += u32::from(near.is_some_and(|f| f.no_divisor_fits()));
        }
        assert!(passed > 3000, "{passed}");
        let extreme = IntPoly::new([2047, 400_000, -400_000, 400_000, 1]);
        assert_eq!(SmallPoly::new(&extreme).unwrap().no_divisor_fits(), extreme.factor().len() == 1);
    }

    #[test]
    fn no_product_is_called_irreducible_and_nearly_every_irreducible_is() {
        let mut random = Random::default();
        let (mut irreducible, mut proved) = (0, 0);
        for round in 0..4000 {
            let (degree, bound) = (2 + round % 7, [1, 3, 10, 100_000][round % 4]);
            let part = 1 + random.word() as usize % (degree / 2);
            let product =
                &monic(&mut random, part, bound, false) * &monic(&mut random, degree - part, 3, false);
            assert!(!SmallPoly::new(&product).is_some_and(|f| f.is_proved_irreducible()), "{product}");
            let f = monic(&mut random, degree, bound, false);
            if let Some(small) = SmallPoly::new(&f) {
                let (is_irreducible, is_proved) = (f.factor().len() == 1, small.is_proved_irreducible());
                assert!(is_irreducible || !is_proved, "{f}");
                (irreducible, proved) =
                    (irreducible + u32::from(is_irreducible), proved + u32::from(is_proved));
            }
        }
        assert!(proved * 100 > irreducible * 97, "{proved} of {irreducible}");
    }
}

//! Awkward arguments, and the naive twins.

use std::panic::{AssertUnwindSafe, catch_unwind};

use montes_arith::{IntPoly, Integer, NumberTheory};
use montes_testkit::Rng;

pub fn two_to(exponent: u64) -> Integer {
    Integer::from(2).pow(exponent)
}

/// Both signs of the integers around zero and around each change of representation.
pub fn edges() -> Vec<Integer> {
    let around = |exponent| [-1, 0, 1].map(|step| two_to(exponent) + step);
    let magnitudes = [1, 31, 62, 63, 64, 127, 128, 192].into_iter().flat_map(around);
    magnitudes.flat_map(|n| [-&n, n]).chain([Integer::ZERO]).collect()
}

/// At most `length` coefficients of one size, with some zeros and some at the edges of a word.
pub fn poly(rng: &mut Rng, length: usize) -> IntPoly {
    let (bits, zeros) = (rng.pick(&[1, 8, 30, 62, 63, 64, 130, 700]), rng.pick(&[2, 10, 1000]));
    IntPoly::new((0..length).map(|_| match (rng.one_in(zeros), bits >= 62 && rng.one_in(5)) {
        (true, _) => Integer::ZERO,
        (_, true) => (two_to(rng.pick(&[62, 63, 64])) + rng.range(-1..=1)) * rng.pick(&[-1, 1]),
        _ => rng.integer(bits),
    }))
}

/// A polynomial of up to `most` coefficients, which is often zero or a constant.
pub fn any_poly(rng: &mut Rng, most: usize) -> IntPoly {
    let length = if rng.one_in(5) { rng.size(0..=1) } else { rng.size(0..=most) };
    poly(rng, length)
}

pub fn monic(rng: &mut Rng, degree: usize) -> IntPoly {
    poly(rng, degree) + &IntPoly::one().shift_up(degree)
}

pub fn product(a: &IntPoly, b: &IntPoly) -> IntPoly {
    let mut sums = vec![Integer::ZERO; a.degree() + b.degree() + 1];
    for (i, a) in a.coefficients().iter().enumerate() {
        sums[i..].iter_mut().zip(b.coefficients()).for_each(|(sum, b)| *sum += a * b);
    }
    sums.into()
}

/// Long division by a monic polynomial, with results in `[0, m)`.
pub fn long_division(dividend: &IntPoly, divisor: &IntPoly, m: &Integer) -> (IntPoly, IntPoly) {
    let (mut work, degree) = (dividend.coefficients().to_vec(), divisor.degree());
    for top in (degree..work.len()).rev() {
        let quotient = work[top].modulo(m);
        work[top - degree..top].iter_mut().zip(divisor.coefficients()).for_each(|(w, c)| *w -= &quotient * c);
    }
    let quotient = work.split_off(degree.min(work.len()));
    (IntPoly::from(quotient).modulo(m), IntPoly::from(work).modulo(m))
}

/// Whether `work` panics. An abort would end the test run.
pub fn panics<T>(work: impl FnOnce() -> T) -> bool {
    catch_unwind(AssertUnwindSafe(work)).is_err()
}

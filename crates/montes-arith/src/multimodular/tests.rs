//! Every set of instructions against FLINT, and against the definition of a subresultant.

use super::bound::subresultant_bits;
use super::divisors::Divisors;
use super::fields::{Batch, PRIME_LIMIT, digits};
use super::primes::batches;
use super::*;
use crate::factor::Random;
use crate::vectors::Instructions;
use crate::{IntPoly, Integer, NumberTheory, RatPoly};

fn integer(random: &mut Random, bits: u64) -> Integer {
    let wide = (0..=bits / 64)
        .fold(Integer::ZERO, |n, _| n * Integer::from(1u128 << 64) + Integer::from(random.word()));
    wide.modulo(&Integer::from(2).pow(bits + 1)) - Integer::from(2).pow(bits)
}

/// Dense or sparse, with coefficients of one size or of many.
fn polynomial(random: &mut Random, degree: usize, bits: u64) -> IntPoly {
    let (sparse, uneven) = (random.word().is_multiple_of(3), random.word().is_multiple_of(2));
    let mut coefficient = |i: usize| {
        let bits = if uneven { random.word() % (bits + 1) } else { bits };
        match integer(random, bits) {
            c if i == degree => {
                if c.is_zero() || random.word().is_multiple_of(2) {
                    Integer::ONE
                } else {
                    c
                }
            }
            _ if sparse && !random.word().is_multiple_of(4) => Integer::ZERO,
            c => c,
        }
    };
    IntPoly::new((0..=degree).map(&mut coefficient))
}

fn on_every_set(f: &IntPoly) -> impl Iterator<Item = Subresultants> {
    Instructions::available().map(|set| Subresultants::with(f, set).unwrap().unwrap())
}

/// By Bareiss's elimination.
fn determinant(mut rows: Vec<Vec<Integer>>) -> Integer {
    let (mut last, mut sign) = (Integer::ONE, 1);
    for k in 0..rows.len() {
        let Some(pivot) = (k..rows.len()).find(|&i| !rows[i][k].is_zero()) else { return Integer::ZERO };
        rows.swap(k, pivot);
        sign *= if pivot == k { 1 } else { -1 };
        let top = rows[k].clone();
        for row in &mut rows[k + 1..] {
            *row = row.iter().zip(&top).map(|(a, b)| (a * &top[k] - b * &row[k]).div_exact(&last)).collect();
        }
        last = top[k].clone();
    }
    last * sign
}

/// The coefficient of xʲ in Sₖ, as a minor of Sylvester's matrix.
fn minor(f: &IntPoly, k: usize, j: usize) -> Integer {
    let (n, derivative) = (f.degree(), f.derivative());
    let shifts =
        (0..n - 1 - k).rev().map(|i| f.shift_up(i)).chain((0..n - k).rev().map(|i| derivative.shift_up(i)));
    let row =
        |g: IntPoly| (k + 1..2 * n - 1 - k).rev().chain([j]).map(|i| g.coefficient(i).clone()).collect();
    determinant(shifts.map(row).collect()).div_exact(f.leading())
}

#[test]
fn the_primes_are_prime_across_the_end_of_the_table() {
    let found: Vec<u32> = batches().take(40).flatten().collect();
    let expected = (1 << 26..).filter(|&n| Integer::from(n).is_probable_prime()).take(found.len());
    assert_eq!(found, expected.collect::<Vec<u32>>());
}

#[test]
fn discriminants_agree_with_flint() {
    let mut random = Random::default();
    for round in 0..400 {
        let (degree, bits) = [(12, 1), (12, 70), (60, 3), (6, 1500)][round % 4];
        let degree = 2 + random.word() as usize % degree;
        let mut f = polynomial(&mut random, degree, bits);
        if round % 25 == 0 {
            f = &f * &polynomial(&mut random, 1, 2).pow(2);
        }
        let expected = f.discriminant();
        on_every_set(&f).for_each(|found| assert_eq!(found.discriminant(), expected, "{f}"));
    }
}

#[test]
fn subresultants_are_minors_of_sylvesters_matrix() {
    let (mut random, mut defective) = (Random::default(), 0);
    for round in 0..120 {
        let f = polynomial(&mut random, 3 + round % 6, [1, 40][round / 6 % 2]);
        for k in 0..=f.degree() - 2 {
            let (principal, lower) = (minor(&f, k, k), IntPoly::new((0..k).map(|j| minor(&f, k, j))));
            assert!(lower.max_bits() <= subresultant_bits(&f));
            defective += u32::from(principal.is_zero());
            for found in on_every_set(&f) {
                assert_eq!(found.principal(k), principal, "{f} at {k}");
                assert_eq!(found.lower_terms(k), (!principal.is_zero()).then(|| lower.clone()), "{f} at {k}");
            }
        }
    }
    assert!(defective > 10, "{defective}");
}

#[test]
fn unlucky_primes_are_left_out_one_by_one_and_in_whole_batches() {
    let (mut random, primes): (_, Vec<u32>) = (Random::default(), batches().take(3).flatten().collect());
    for unlucky in [&primes[3..4], &primes[..16], &primes[5..40]] {
        let product: Integer = unlucky.iter().map(|&p| Integer::from(p)).product();
        let noise = &polynomial(&mut random, 7, 9) * &product;
        // The leading coefficient vanishes, then some degrees fall early, then the discriminant vanishes.
        for residue in [&[1, 2, 3][..], &[1, 1, 0, 0, 0, 0, 0, 1], &[0, 0, 1, 5, -2, 7, 3, 1]] {
            let f = &noise + &IntPoly::new(residue.iter().copied());
            for found in on_every_set(&f) {
                assert_eq!(found.discriminant(), f.discriminant(), "{f}");
                assert_eq!(found.principal(2), minor(&f, 2, 2), "{f}");
                assert!(found.lower_terms(2).is_none_or(|lower| *lower.coefficient(0) == minor(&f, 2, 0)));
            }
        }
    }
}

#[test]
fn the_bound_is_tight_for_roots_of_one_size() {
    // |disc(xⁿ − a)| = nⁿ·aⁿ⁻¹, where Sylvester's matrix gives the exponent 2n − 2.
    let f = IntPoly::one().shift_up(20) - &IntPoly::constant(Integer::from(3).pow(1000));
    let bits = f.discriminant().bits();
    assert!((bits..bits + 30).contains(&subresultant_bits(&f)));
}

#[test]
fn the_largest_primes_and_digits_stay_exact() {
    let mut largest = (0..PRIME_LIMIT).rev().filter(|&n| Integer::from(n).is_probable_prime());
    let (primes, mut random): (Batch, _) =
        (std::array::from_fn(|_| largest.next().unwrap()), Random::default());
    let ones = Integer::from(2).pow(2000) - 1;
    let f = IntPoly::new(
        (0..200).map(|i| if i % 9 == 0 { -&ones } else { integer(&mut random, 30) }).chain([1.into()]),
    );
    let coefficients: Vec<_> = f.coefficients().iter().map(|c| digits(c, euclid::DIGIT_BITS)).collect();
    for set in Instructions::available() {
        let images = set.run(euclid::Euclid { coefficients: &coefficients, primes: &primes, highest: 0 });
        let image = &images.subresultants[0];
        for (lane, p) in primes.into_iter().map(Integer::from).enumerate() {
            let small = f.modulo(&p);
            let found = Integer::from(image.coefficients[0][lane]) * i64::from(image.numerator[lane]);
            let expected = (lane % 8 == 0).then(|| small.discriminant() * i64::from(image.denominator[lane]));
            assert!(expected.is_none_or(|expected| (found - expected).is_multiple_of(&p)));
        }
        assert_eq!(images.lanes, u16::MAX);
    }
}

#[test]
fn small_divisors_agree_with_division() {
    let (mut random, primes): (_, Vec<u32>) = (Random::default(), crate::factor::scan::primes().collect());
    let planted: Integer = primes.iter().rev().step_by(97).map(|&p| Integer::from(p)).product();
    for number in [integer(&mut random, 3000) * planted, Integer::from(2).pow(5040) - 1, (-15).into()] {
        let expected: Vec<u32> =
            primes.iter().copied().filter(|&p| number.modulo_word(p.into()) == 0).collect();
        for set in Instructions::available() {
            assert_eq!(
                set.run(Divisors { digits: &digits(&number, Divisors::DIGIT_BITS), primes: &primes }),
                expected
            );
        }
    }
}

#[test]
fn products_norms_and_inverses_modulo_a_polynomial_agree_with_flint() {
    let mut random = Random::default();
    for round in 0..300 {
        let n = 1 + random.word() as usize % [5, 9, 26][round % 3];
        let bits = [2, 12, 30, 61, 150][random.word() as usize % 5];
        let f = &polynomial(&mut random, n - 1, bits / 2) + &IntPoly::one().shift_up(n);
        let degree = if round % 4 == 0 { random.word() as usize % n } else { n - 1 };
        let [a, b] = [degree, n - 1].map(|degree| polynomial(&mut random, degree, bits));
        // Multiples of the first primes make the degrees fall in some lanes, or in all of them.
        let unlucky = batches().next().unwrap().into_iter().take([0, 0, 0, 1, 16][round % 5]);
        let a = &a
            + &IntPoly::constant(a.leading() * (unlucky.map(Integer::from).product::<Integer>() - 1))
                .shift_up(degree);
        assert_eq!(a.mul_mod(&b, &f), (&a * &b).div_rem(&f).1, "{a} and {b} modulo {f}");
        assert_eq!(a.norm_mod(&f), Ok(f.resultant(&a)), "{a} modulo {f}");
        let divisor =
            integer(&mut random, 90).abs() * i64::from(batches().next().unwrap()[3]) + (round % 2) as i64;
        assert_eq!((&a * &divisor).integral_norm_mod(&divisor, &f), Ok(f.resultant(&a)), "{a} modulo {f}");
        let a = RatPoly::new(a, (1 + round % 7).into());
        let inverse = a.inverse_mod(&f);
        assert!(a.reciprocal_mod(&f) == Ok(inverse.clone()), "{a} modulo {f}");
        // The inverse is long and its own inverse short, so rational reconstruction finds that.
        for set in Instructions::available().filter(|_| n < 12) {
            let Some(inverse) = &inverse else { break };
            let back = Bezout::new(&f, inverse.numerator(), set).quotient(inverse.denominator());
            assert!(back == Ok(Some(a.clone())), "{a} modulo {f} with {set:?}");
        }
    }
}

#[test]
fn a_zero_divisor_has_no_inverse_and_the_norm_zero() {
    for degree in [1, 2, 6] {
        let a = &IntPoly::one().shift_up(degree) + &IntPoly::constant(3.into());
        let f = &a * &IntPoly::new([5, 1, 1]);
        assert_eq!(a.norm_mod(&f), Ok(Integer::ZERO));
        assert!(RatPoly::new(a, 7.into()).reciprocal_mod(&f) == Ok(None));
    }
}

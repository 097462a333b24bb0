//! `Integer`, `NumberTheory` and `Rational`.

use std::hash::{BuildHasher, RandomState};

use montes_arith::{Integer, NumberTheory, Rational, dot};
use montes_testkit::{Rng, cases};

use crate::support::{edges, panics, two_to};

fn pairs() -> impl Iterator<Item = (Integer, Integer)> {
    edges().into_iter().flat_map(|a| edges().into_iter().map(move |b| (a.clone(), b)))
}

#[test]
fn operators_agree_with_machine_integers() {
    for (a, b) in pairs() {
        let (Ok(x), Ok(y)) = (i128::try_from(&a), i128::try_from(&b)) else { continue };
        let check = |expected: Option<i128>, found: &dyn Fn() -> [Integer; 2]| {
            if let Some(expected) = expected {
                assert_eq!(found().map(|n| n.to_string()), [0, 1].map(|_| expected.to_string()), "{a}, {b}");
            }
        };
        check(x.checked_add(y), &|| [&a + &b, a.clone() + &b]);
        check(x.checked_sub(y), &|| [&a - &b, a.clone() - &b]);
        check(x.checked_mul(y), &|| [&a * &b, a.clone() * &b]);
        check(x.checked_div(y), &|| [&a / &b, a.clone() / &b]);
        check(x.checked_rem(y), &|| [&a % &b, a.clone() % &b]);
        check(x.checked_neg(), &|| [-&a, -a.clone()]);
        assert_eq!(a.cmp(&b), x.cmp(&y));
        if let Ok(word) = i64::try_from(y) {
            assert_eq!((a == word, a.partial_cmp(&word)), (x == y, x.partial_cmp(&y)));
            assert_eq!((&a + word, a.clone() * word), (&a + &b, &a * &b));
        }
        assert_eq!(a.bits(), u64::from(128 - x.unsigned_abs().leading_zeros()));
        assert_eq!((a.is_negative(), a.is_zero(), a.is_one()), (x < 0, x == 0, x == 1));
        assert_eq!(a.abs(), Integer::from(x.unsigned_abs()));
    }
}

#[test]
fn conversions_succeed_exactly_when_the_text_fits() {
    macro_rules! check {
        ($n:ident: $($Type:ty)*) => {$(
            let expected = $n.to_string().parse::<$Type>().ok();
            assert_eq!(<$Type>::try_from(&$n).ok(), expected);
            assert_eq!(expected.map(Integer::from), expected.map(|_| $n.clone()));
        )*};
    }
    for n in edges() {
        check!(n: i32 u32 i64 u64 usize i128);
    }
    assert_eq!(Integer::from(u128::MAX), two_to(128) - 1);
}

#[test]
fn a_result_that_shrinks_is_the_same_as_one_that_was_always_small() {
    let state = RandomState::new();
    for (a, b) in pairs() {
        let mut fused = a.clone();
        fused.add_mul(&a, &b);
        assert_eq!(fused, &a + &a * &b);
        fused.sub_mul(&b, &a);
        for same in [fused, &a + &b - &b] {
            assert_eq!((state.hash_one(&same), same.is_zero()), (state.hash_one(&a), a.is_zero()));
        }
    }
}

fn check_division(a: &Integer, b: &Integer) {
    let (quotient, remainder) = a.div_mod(b);
    assert_eq!(&quotient * b + &remainder, *a);
    assert!(remainder.abs() < b.abs() && (remainder.is_zero() || remainder.is_negative() == b.is_negative()));
    assert_eq!(a.div_floor(b), quotient);
    let (mut rest, mut product) = (a.clone(), a * b);
    assert!(rest.take_quotient(b) == quotient && rest == remainder);
    product.div_exact_assign(b);
    assert_eq!(product, *a);
    assert_eq!(a.modulo(b), a.div_mod(&b.abs()).1);
    assert_eq!(a.is_multiple_of(b), remainder.is_zero());
    assert_eq!((a * b).div_exact(b), *a);
    assert_eq!((a % b).abs(), a.abs().modulo(b));
    assert_eq!(a.clone() / b * b + a.clone() % b, *a);
    if let Ok(word) = u64::try_from(b) {
        assert_eq!(Integer::from(a.modulo_word(word)), remainder);
    }
}

#[test]
fn divisions_leave_the_stated_remainders() {
    pairs().filter(|(_, b)| !b.is_zero()).for_each(|(a, b)| check_division(&a, &b));
    assert!(edges().iter().all(|a| a.is_multiple_of(&Integer::ZERO) == a.is_zero()));
    // FLINT divides by Newton's method from 1250 words.
    for mut rng in cases("long divisions", 3) {
        check_division(&rng.integer(200_000), &rng.integer(90_000));
    }
}

#[test]
fn gcds_and_inverses_satisfy_bezout() {
    for (a, b) in pairs() {
        let (gcd, s, t) = a.xgcd(&b);
        assert!(gcd >= 0 && a.is_multiple_of(&gcd) && b.is_multiple_of(&gcd));
        assert_eq!([a.gcd(&b), s * &a + t * &b], [gcd.clone(), gcd.clone()]);
        assert_eq!(a.lcm(&b) * &gcd, (&a * &b).abs());
        if !b.is_zero() {
            let inverse = a.inverse_mod(&b);
            assert_eq!(inverse.is_some(), gcd.is_one(), "{a}, {b}");
            assert!(inverse.is_none_or(|c| c == c.modulo(&b) && (c * &a - 1).is_multiple_of(&b)));
        }
    }
}

#[test]
fn valuations_count_the_factors() {
    for (a, base) in pairs().filter(|(a, base)| !a.is_zero() && *base > 1) {
        for n in [0, 1, 2, 5].map(|k| &a * base.pow(k)) {
            let (count, rest) = n.remove(&base);
            assert!(!rest.is_multiple_of(&base) && rest * base.pow(count) == n);
            assert_eq!(n.valuation(&base), Some(count));
        }
        assert_eq!(Integer::ZERO.valuation(&base), None);
    }
}

#[test]
fn powers_and_roots_undo_each_other() {
    for a in edges() {
        for k in [0, 1, 2, 3, 7, 62, 64] {
            assert_eq!(a.pow(k), std::iter::repeat_n(a.clone(), k as usize).product::<Integer>());
        }
    }
    assert_eq!([-1, 0, 1].map(|n| Integer::from(n).pow(u64::MAX)), [-1, 0, 1]);
    for (a, k) in edges().iter().filter(|a| **a > 0).flat_map(|a| [1, 2, 3, 4, 5, 13, 61].map(|k| (a, k))) {
        let (root, power) = (a.root(k), a.pow(k.into()));
        assert!(root.pow(k.into()) <= *a && *a < (root + 1).pow(k.into()));
        assert_eq!([power.root(k), (power - 1).root(k) + 1], [a.clone(), a.clone()]);
        assert_eq!(a.root(u32::MAX), 1);
        assert!((a.bits() as f64 - 1.001..a.bits() as f64 + 0.001).contains(&a.log2()));
    }
    for mut rng in cases("perfect powers", 200) {
        // One prime divides the base exactly once, so it is no power.
        let (bits, k) = (rng.pick(&[2, 5, 11, 16, 31, 32, 64]), rng.pick(&[1, 2, 3, 4, 6, 9, 35]));
        let (p, rest) = (rng.prime(bits), rng.pick(&[1, 1, 4, 8, 9, 1009, 1i64 << 40]));
        let base = Integer::from(rest).remove(&p).1 * p;
        assert_eq!(base.pow(k).perfect_power(), (base, k));
    }
}

#[test]
fn primes_are_told_from_pseudoprimes() {
    let verdicts = |n: &Integer| [n.is_probable_prime(), n.is_proved_prime()];
    for n in -5..2000 {
        assert_eq!(verdicts(&n.into()), [n > 1 && (2..n).all(|d| n % d != 0); 2]);
    }
    // Composite Mersenne numbers of prime exponent are strong pseudoprimes to the base 2.
    for exponent in [31, 59, 61, 67, 89, 101, 107, 127, 131, 257] {
        assert_eq!(verdicts(&(two_to(exponent) - 1)), [[31, 61, 89, 107, 127].contains(&exponent); 2]);
    }
    assert_eq!(verdicts(&(two_to(255) - 19)), [true; 2]);
    assert_eq!(verdicts(&(-two_to(127) + 1)), [false; 2]);
}

#[test]
fn square_roots_modulo_a_prime() {
    for mut rng in cases("square roots", 100) {
        let (p, a) = (rng.any_prime(), rng.integer(130).pow(2));
        assert!((a.sqrt_mod(&p).unwrap().pow(2) - &a).is_multiple_of(&p));
        assert_eq!(Integer::from(-1).sqrt_mod(&p).is_some(), p.modulo_word(4) != 3);
    }
}

#[test]
fn dot_products_are_sums() {
    for mut rng in cases("dot", 100) {
        let (length, from) = (rng.size(0..=9), edges());
        let [a, b] = [(); 2].map(|()| (0..length).map(|_| rng.pick(&from)).collect::<Vec<_>>());
        assert_eq!(dot(&a, &b), a.iter().zip(&b).map(|(a, b)| a * b).sum::<Integer>());
    }
}

#[test]
fn text_and_bytes_are_read_back() {
    let mut rng = Rng::new("text");
    // FLINT changes its algorithms at 40 and 1400 words, and at 24000 digits.
    let long = [2500, 2700, 85_000, 95_000].map(|bits| rng.integer(bits));
    for n in edges().into_iter().chain(long) {
        let mut text = b"n = ".to_vec();
        n.push_decimal(&mut text);
        assert_eq!(text, format!("n = {n}").into_bytes());
        assert_eq!(n.to_string().parse(), Ok(n.clone()));
        assert_eq!(Integer::from_signed_bytes_le(&n.to_signed_bytes_le()), n);
    }
    for digits in [18, 19, 20, 39, 800, 30_000] {
        let (power, zeros) = (Integer::from(10).pow(digits as u64), "0".repeat(digits));
        assert_eq!([power.to_string(), (-&power).to_string()], [format!("1{zeros}"), format!("-1{zeros}")]);
        assert_eq!((&power - 1).to_string(), "9".repeat(digits));
        assert_eq!(format!("+{zeros}{zeros}1{zeros}").parse(), Ok(power));
    }
    for text in
        ["", "-", "+-1", " 1", "1 ", "1_0", "1e3", "٣", "99999999999999999999\0", "--99999999999999999999"]
    {
        assert!(text.parse::<Integer>().is_err(), "{text:?}");
    }
    for n in [0, -1, 127, -128, 128, i64::MIN.into(), -1 << 64, i128::MIN, i128::MAX] {
        assert_eq!(Integer::from_signed_bytes_le(&i128::to_le_bytes(n)), Integer::from(n));
        assert_eq!(format!("{:+045}", Integer::from(n)), format!("{n:+045}"));
    }
    let short: [&[u8]; 4] = [&[], &[0x80], &[0x80, 0], &[0xff; 17]];
    assert_eq!(short.map(Integer::from_signed_bytes_le), [0, -128, 128, -1]);
}

#[test]
fn fractions_form_an_ordered_field() {
    for mut rng in cases("fractions", 200) {
        let from = edges();
        let mut draw = || rng.until(|rng| Rational::new(rng.pick(&from), rng.pick(&from)), Option::is_some);
        let (a, b) = (draw().unwrap(), draw().unwrap());
        assert!(*a.denominator() > 0 && a.numerator().gcd(a.denominator()).is_one());
        assert_eq!(&(&a + &b) - &b, a);
        assert!(b.is_zero() || &(&a * &b) / &b == a);
        assert_eq!(a < b, (&a - &b).numerator().is_negative());
    }
}

#[test]
fn a_format_pads_a_fraction_and_never_cuts_it() {
    let fraction = Rational::new(12345.into(), 7.into()).unwrap();
    assert_eq!(format!("{fraction:.2}|{fraction:+}|{:9}", -&fraction), "12345/7|+12345/7| -12345/7");
}

#[test]
fn bad_arguments_panic_and_do_not_abort() {
    let zero = Integer::ZERO;
    for n in [Integer::from(3), two_to(64)] {
        assert!(panics(|| &n / &zero) && panics(|| n.clone() / 0) && panics(|| &n % 0));
        assert!(panics(|| n.clone() % &zero) && panics(|| n.modulo(&zero)) && panics(|| n.modulo_word(0)));
        assert!(
            panics(|| n.div_floor(&zero)) && panics(|| n.div_mod(&zero)) && panics(|| n.div_exact(&zero))
        );
        assert!(panics(|| n.inverse_mod(&zero)) && panics(|| n.sqrt_mod(&zero)));
        assert!(panics(|| n.remove(&Integer::ONE)) && panics(|| n.root(0)) && panics(|| (-&n).root(2)));
        assert!(panics(|| n.pow(1 << 40)) && panics(|| n.pow(u64::MAX)));
        assert!(panics(|| &Rational::from(n.clone()) / &Rational::from(0)));
    }
}

/// From 1250 words of divisor and of quotient on, FLINT divides by Newton's method.
#[test]
fn long_divisions_in_place_recover_the_quotient() {
    let (divisor, quotient) = (Integer::from(3).pow(52_000), Integer::from(5).pow(36_000));
    let mut product = &divisor * &quotient;
    let mut rest = &product + 7;
    assert!(rest.take_quotient(&divisor) == quotient && rest == 7);
    product.div_exact_assign(&divisor);
    assert_eq!(product, quotient);
}

//! `Modulus`, in machine words and beyond.

use montes_arith::{IntPoly, Integer, Modulus, NotAUnit, NumberTheory};
use montes_testkit::{Rng, cases};

use crate::support::{any_poly, edges, long_division, monic, panics, poly, product, two_to};

fn moduli() -> Vec<Modulus> {
    let others = [6.into(), 65521.into(), Integer::from(3).pow(500)];
    edges().into_iter().filter(|m| *m > 1).chain(others).map(Modulus::new).collect()
}

/// Checks that the residues are short, and brings them into `[0, m)`.
fn canonical(modulus: &Modulus, f: &IntPoly) -> IntPoly {
    let m = modulus.value();
    let is_short = |c: &Integer| c.abs() < *m && (m.bits() > 62 || !c.is_negative());
    assert!(f.coefficients().iter().all(is_short), "{f} modulo {m}");
    f.modulo(m)
}

#[test]
fn residues_are_short() {
    for modulus in moduli() {
        let (m, f) = (modulus.value(), IntPoly::from(edges()));
        assert_eq!(canonical(&modulus, &modulus.reduce(&f)), f.modulo(m));
        assert_eq!(modulus.reduce_owned(f.clone()), modulus.reduce(&f));
        assert!(modulus.reduce(&(&f * m)).is_zero());
        for n in edges() {
            match modulus.inverse(&n) {
                Ok(inverse) => assert!((inverse * n - 1).is_multiple_of(m)),
                Err(NotAUnit(gcd)) => assert!(gcd > 1 && gcd == n.gcd(m)),
            }
        }
    }
    assert!(panics(|| Modulus::new(Integer::ONE)) && panics(|| Modulus::new(-two_to(64))));
}

#[test]
fn products_and_quotients_agree_with_the_schoolbook() {
    for mut rng in cases("modular products", 300) {
        let (modulus, most) = (rng.pick(&moduli()), rng.pick(&[3, 10, 10, 60]));
        let (m, degree) = (modulus.value(), rng.size(0..=most));
        let (a, b, divisor) = (any_poly(&mut rng, most), any_poly(&mut rng, most), monic(&mut rng, degree));
        let whole = product(&a, &b);
        assert_eq!(canonical(&modulus, &modulus.mul(&a, &b)), whole.modulo(m));
        let (found, expected) = (modulus.div_rem(&whole, &divisor), long_division(&whole, &divisor, m));
        assert_eq!((canonical(&modulus, &found.0), canonical(&modulus, &found.1)), expected);
        assert_eq!(canonical(&modulus, &modulus.mul_rem(&a, &b, &divisor)), expected.1);
        let k = rng.size(0..=5);
        assert_eq!(canonical(&modulus, &modulus.pow(&a, k)), a.pow(k as u64).modulo(m));
    }
}

/// Long enough for Newton's division and the FFT, and with a top term that vanishes.
#[test]
fn long_quotients_are_recovered() {
    let mut rng = Rng::new("long quotients");
    for m in [2.into(), 65520.into(), two_to(62) - 1, two_to(62), two_to(64) + 1, Integer::from(3).pow(200)] {
        let modulus = Modulus::new(m.clone());
        let [quotient, remainder, lower] = [(); 3].map(|()| IntPoly::new((0..450).map(|_| rng.below(&m))));
        let divisor = lower + &IntPoly::one().shift_up(450);
        assert_eq!(modulus.mul(&quotient, &divisor).modulo(&m), (&quotient * &divisor).modulo(&m));
        let dividend = &quotient * &divisor + &remainder + &IntPoly::constant(m.clone()).shift_up(1000);
        let found = modulus.div_rem(&dividend, &divisor);
        assert_eq!((canonical(&modulus, &found.0), canonical(&modulus, &found.1)), (quotient, remainder));
    }
}

/// Short keys are divided out in place. Long dense ones go digit by digit, or by halves from four digits.
fn check_expansions(moduli: &[Integer]) {
    let mut rng = Rng::new("expansions");
    let shapes = [(1, 0), (1, 6), (3, 5), (1, 200), (4, 70), (40, 3), (40, 9), (520, 2)];
    for m in moduli {
        let modulus = Modulus::new(m.clone());
        for (degree, length) in shapes {
            let dense = IntPoly::new((0..degree).map(|_| rng.below(m)).chain([Integer::ONE]));
            for key in [dense, IntPoly::one().shift_up(degree) - &IntPoly::one()] {
                let mut digits: Vec<IntPoly> =
                    (0..length).map(|_| poly(&mut rng, degree).modulo(m)).collect();
                let f = digits.iter().rev().fold(IntPoly::zero(), |f, digit| (&f * &key + digit).modulo(m));
                digits.resize(length + 2, IntPoly::zero());
                for count in [0, 1, length / 2, length + 2] {
                    let found = modulus.expand(&f, &key, count);
                    let found: Vec<_> = found.iter().map(|digit| canonical(&modulus, digit)).collect();
                    assert_eq!(found, digits[..count], "degree {degree} modulo {m}");
                }
            }
        }
    }
}

#[test]
fn expansions_recover_the_digits() {
    check_expansions(&[two_to(62) - 1, two_to(62), two_to(64) + 1, Integer::from(3).pow(200)]);
}

#[test]
fn expansions_with_zeros_in_the_fft() {
    check_expansions(&[2.into(), 9.into()]);
}

#[test]
fn a_gcd_is_found_or_the_modulus_splits() {
    for mut rng in cases("modular gcds", 300) {
        let (modulus, degree) = (rng.pick(&moduli()), rng.size(0..=4));
        let (m, common, a) = (modulus.value(), monic(&mut rng, degree), any_poly(&mut rng, 6));
        // b ≡ 1 modulo a, so the two are coprime modulo anything.
        let b = product(&a, &any_poly(&mut rng, 4)) + &IntPoly::one();
        let (a, b) = if rng.one_in(2) { (a, b) } else { (b, a) };
        match modulus.gcd(&product(&a, &common), &product(&b, &common), || Ok(())) {
            Ok(gcd) => assert_eq!(canonical(&modulus, &gcd), common.modulo(m)),
            Err(NotAUnit(divisor)) => assert!(divisor > 1 && divisor < *m && m.is_multiple_of(&divisor)),
        }
    }
    let (modulus, zero) = (Modulus::new(7.into()), IntPoly::zero());
    assert_eq!(modulus.gcd::<NotAUnit>(&zero, &zero, || Ok(())), Ok(zero.clone()));
    assert_eq!(modulus.gcd(&IntPoly::x(), &zero, || Err(NotAUnit(0.into()))), Err(NotAUnit(0.into())));
}

//! `WordPoly`, and factoring over finite fields.

use std::collections::BTreeMap;

use montes_arith::{IntPoly, Integer, Modulus, NotAUnit, NumberTheory, WordPoly};
use montes_testkit::{Rng, cases};

use crate::support::{any_poly, long_division, monic, panics, poly, product, two_to};

/// Small primes, and the nearest ones on each side of 2⁶² and 2⁶⁴, and below 2⁶³ and 2¹²⁷.
fn primes() -> Vec<Integer> {
    let large = [(62, -57), (62, 135), (63, -25), (64, -59), (64, 13), (127, -1)];
    [2, 3, 65521].map(Integer::from).into_iter().chain(large.map(|(k, step)| two_to(k) + step)).collect()
}

/// A monic polynomial of degree at most 3 is irreducible if it is linear or prime to xᵖ − x.
fn irreducible(rng: &mut Rng, modulus: &Modulus, degree: usize) -> IntPoly {
    let p = modulus.value();
    let has_no_root = |f: &IntPoly| {
        let power = (0..p.bits()).rev().fold(IntPoly::one(), |power, bit| {
            let shift = (p / two_to(bit)).modulo_word(2) as usize;
            long_division(&product(&power, &power).shift_up(shift), f, p).1
        });
        modulus.gcd::<NotAUnit>(f, &(power - &IntPoly::x()), || Ok(())).unwrap().is_one()
    };
    rng.until(|rng| monic(rng, degree).modulo(p), |f| degree == 1 || has_no_root(f))
}

#[test]
fn factors_over_a_prime_field_are_recovered() {
    for (mut rng, p) in cases("factors modulo p", 45).zip(primes().iter().cycle()) {
        let (modulus, mut chosen) = (Modulus::new(p.clone()), BTreeMap::new());
        for _ in 0..rng.size(0..=4) {
            let degree = rng.size(1..=3);
            chosen.insert((degree, irreducible(&mut rng, &modulus, degree)), rng.pick(&[1, 1, 1, 2, 3]));
        }
        let expected: Vec<(IntPoly, usize)> = chosen.into_iter().map(|((_, f), k)| (f, k)).collect();
        let multiply = |factors: &[(IntPoly, usize)]| {
            factors.iter().fold(IntPoly::one(), |f, (g, k)| product(&f, &g.pow(*k as u64))).modulo(p)
        };
        let f = -&multiply(&expected) + &IntPoly::constant(p.clone()).shift_up(40);
        assert_eq!(modulus.factor(&f), expected);
        assert!(modulus.factor(&IntPoly::zero()).is_empty());

        let Ok(word) = u64::try_from(p) else { continue };
        let (f, is_squarefree) = (WordPoly::new(&f, word), expected.iter().all(|(_, k)| *k == 1));
        assert_eq!(f.is_squarefree(), is_squarefree);
        let mut degrees = f.factor_degrees();
        degrees.iter_mut().for_each(|degrees| degrees.sort());
        assert_eq!(degrees, is_squarefree.then(|| expected.iter().map(|(g, _)| g.degree()).collect()));
        let parts = f.squarefree_factors();
        assert_eq!(multiply(&parts), multiply(&expected));
        let radical = |factors: &[(IntPoly, usize)]| factors.iter().map(|(g, _)| g.degree()).sum::<usize>();
        assert_eq!(radical(&parts), radical(&expected));
    }
    assert_eq!(WordPoly::new(&IntPoly::new([5]), 5).factor_degrees(), None);
}

#[test]
fn a_word_that_is_no_prime_is_refused_each_time() {
    for n in [0, 1, 6, 6, 65521 * 65521, u64::MAX] {
        assert!(panics(|| WordPoly::new(&IntPoly::x(), n)), "{n}");
    }
}

/// The field is too large to step through, and few degrees are asked for.
#[test]
fn low_degrees_are_found_by_powers_of_x() {
    let (mut rng, modulus) = (Rng::new("low degrees"), Modulus::new(65521.into()));
    let factors = [1, 1, 2, 3, 3, 3, 3].map(|degree| irreducible(&mut rng, &modulus, degree));
    assert_eq!(
        WordPoly::new(&modulus.product(&factors), 65521).factor_degrees_up_to(2),
        Some(vec![1, 1, 2, 12])
    );
}

fn check_against_euclid(a: &IntPoly, f: &IntPoly, p: u64) {
    let modulus = Modulus::new(p.into());
    let (f_word, a_word) = (WordPoly::new(f, p), WordPoly::new(a, p));
    assert_eq!(a_word.lift(), a.modulo(&p.into()));
    let gcd = modulus.gcd::<NotAUnit>(f, a, || Ok(())).unwrap().modulo(&p.into());
    assert_eq!(a_word.gcd(&f_word).lift(), gcd);
    let one = a_word.inverse_mod(&f_word).map(|b| modulus.mul_rem(a, &b.lift(), f).modulo(&p.into()));
    assert_eq!(one, gcd.is_one().then(IntPoly::one));
}

/// Long enough for FLINT's half-gcd.
fn check_long_gcd(p: u64) {
    let mut rng = Rng::new("long gcds");
    let [a, lower] = [(); 2].map(|()| IntPoly::new((0..600).map(|_| rng.word())));
    check_against_euclid(&a, &(lower + &IntPoly::one().shift_up(600)), p);
}

#[test]
fn gcds_and_inverses_in_words_agree_with_euclid() {
    let words: Vec<u64> = primes().iter().filter_map(|p| u64::try_from(p).ok()).collect();
    for mut rng in cases("word gcds", 200) {
        let (p, degree) = (rng.pick(&words), rng.size(1..=8));
        check_against_euclid(&any_poly(&mut rng, degree), &monic(&mut rng, degree), p);
    }
    [65521, (1 << 62) - 57, u64::MAX - 58].into_iter().for_each(check_long_gcd);
}

#[test]
fn gcds_with_zeros_in_the_fft() {
    [2, 3, 5].into_iter().for_each(check_long_gcd);
}

#[test]
fn factors_over_an_extension_are_recovered() {
    for (mut rng, p) in cases("factors over F_q", 27).zip(primes().iter().cycle()) {
        let (modulus, degree) = (Modulus::new(p.clone()), rng.size(1..=3));
        let defining = irreducible(&mut rng, &modulus, degree);
        // A polynomial that is irreducible over F_p stays so in an extension of coprime degree.
        let inert = irreducible(&mut rng, &modulus, if degree == 2 { 3 } else { 2 });
        let inert: Vec<IntPoly> = inert.coefficients().iter().cloned().map(IntPoly::constant).collect();
        let mut chosen = BTreeMap::from([((inert.len(), inert), rng.size(1..=2))]);
        for _ in 0..rng.size(0..=3) {
            chosen.insert((2, vec![poly(&mut rng, degree).modulo(p), IntPoly::one()]), rng.size(1..=3));
        }
        let expected: Vec<(Vec<IntPoly>, usize)> = chosen.into_iter().map(|((_, f), k)| (f, k)).collect();
        let mut f = vec![IntPoly::one()];
        for factor in expected.iter().flat_map(|(factor, k)| std::iter::repeat_n(factor, *k)) {
            let mut next = vec![IntPoly::zero(); f.len() + factor.len() - 1];
            for (i, a) in f.iter().enumerate() {
                next[i..]
                    .iter_mut()
                    .zip(factor)
                    .for_each(|(sum, b)| *sum += &modulus.mul_rem(a, b, &defining));
            }
            f = next;
        }
        assert_eq!(modulus.factor_over(&defining, &f), expected);
    }
}

//! The kernels against the OM engine.

use montes_arith::IntPoly;
use montes_testkit::{Rng, cases};

use super::*;
use crate::{Form, Method, NumberField, Options, Prime};

/// Whether the kernels answer for `f`. If they do, the answer must be the engine's.
fn answers(f: &IntPoly) -> bool {
    let field = |method| {
        NumberField::with_options(f.clone().into(), &Options::new().allow_reducible(true).method(method))
    };
    let is_quick = |field: NumberField| {
        field.equation().small().is_some_and(|f| maximal_order(f, field.model().scale()).unwrap().is_some())
    };
    if f.discriminant().is_zero() || !is_quick(field(Method::Auto).unwrap()) {
        return false;
    }
    let [ours, engine] = [Method::Auto, Method::MaxMin].map(|method| {
        let field = field(method).unwrap();
        let order = field.maximal_order().unwrap().complete().unwrap();
        assert_eq!(field.polynomial_discriminant().unwrap(), f.primitive_part().discriminant());
        let basis: Vec<_> = order.basis(Form::Hermite).unwrap().map(Result::unwrap).collect();
        let locals = [&[2][..], &[3], &[2, 5]].map(|primes| {
            let primes: Vec<_> = primes.iter().map(|&p| Prime::new(p).unwrap()).collect();
            let local = field.order_maximal_at(&primes).unwrap();
            let basis: Vec<_> = local.basis(Form::Hermite).unwrap().map(Result::unwrap).collect();
            (basis, local.index(), field.discriminant_valuation(&primes[0]).unwrap())
        });
        (
            basis,
            locals,
            order.index(),
            order.discriminant().unwrap(),
            field.critical_primes().unwrap().complete().unwrap(),
        )
    });
    assert_eq!(ours, engine, "{f}");
    true
}

/// A product of powers of small polynomials, disturbed by multiples of powers of `modulus`.
fn clustered(rng: &mut Rng, modulus: i64, depth: i64) -> IntPoly {
    let degree = rng.range(2..=8) as usize;
    let mut f = IntPoly::one();
    while f.degree() < degree {
        let left = (degree - f.degree()) as i64;
        let key_degree = if rng.one_in(3) { rng.range(1..=left.min(4)) } else { 1 };
        let key = IntPoly::new((0..key_degree).map(|_| rng.range(-3..=3)).chain([1]));
        for _ in 0..rng.range(1..=left / key_degree) {
            f = &f * &key;
        }
    }
    let noise = |_| Integer::from(modulus).pow(rng.range(1..=depth) as u64) * rng.range(-2..=2);
    &f + &IntPoly::new((0..degree).map(noise))
}

#[test]
fn nearly_all_small_polynomials_are_answered_and_agree_with_the_engine() {
    let (mut all, mut answered) = (0, 0);
    for mut rng in cases("small polynomials", 800) {
        let (degree, bound) = (rng.range(2..=8), rng.pick(&[4, 10, 40]));
        let f = IntPoly::new((0..degree).map(|_| rng.range(-bound..=bound)).chain([1]));
        (all, answered) = (all + 1, answered + u32::from(answers(&f)));
    }
    assert!(answered * 100 > all * 90, "{answered} of {all}");
}

#[test]
fn polynomials_that_are_not_monic_agree_with_the_engine() {
    let (mut all, mut answered) = (0, 0);
    for mut rng in cases("small, not monic", 400) {
        let (degree, leading) = (rng.range(2..=5), rng.pick(&[-1, 2, 3, -4, 6, 9, 12, 35, 1 << 32]));
        let f = IntPoly::new((0..degree).map(|_| rng.range(-12..=12)).chain([leading]));
        (all, answered) = (all + 1, answered + u32::from(answers(&f)));
    }
    assert!(answered * 2 > all, "{answered} of {all}");
}

#[test]
fn clusters_of_roots_agree_with_the_engine() {
    let (mut all, mut answered) = (0, 0);
    for mut rng in cases("small clusters", 2000) {
        let (modulus, depth) = rng.pick(&[(2, 4), (2, 9), (3, 5), (5, 3), (6, 3), (7, 3), (30, 2)]);
        (all, answered) = (all + 1, answered + u32::from(answers(&clustered(&mut rng, modulus, depth))));
    }
    assert!(answered * 2 > all, "{answered} of {all}");
}

#[test]
fn tamely_ramified_primes_are_answered_up_to_the_limit_of_a_word() {
    for (f, p) in [([0, 0, 0, 1], 1009), ([0, 0, 0, 1], 46_349), ([-1, 3, -3, 1], 268_435_399)] {
        assert!(answers(&(&IntPoly::new(f) + &IntPoly::new([p]))), "{f:?} + {p}");
    }
    let (mut all, mut answered) = (0, 0);
    for mut rng in cases("small and tame", 600) {
        let p = rng.pick(&[5, 7, 11, 13]);
        (all, answered) = (all + 1, answered + u32::from(answers(&clustered(&mut rng, p, 2))));
    }
    assert!(answered * 2 > all, "{answered} of {all}");
}

/// `answers` compares the orders at single primes too, but cannot tell whether a kernel found them.
#[test]
fn orders_at_one_prime_are_found_in_words() {
    let index = |f: &[i64], p: i64| {
        local_order(&SmallPoly::new(&IntPoly::new(f.iter().copied())).unwrap(), &p.into())
            .map(|order| order.index())
    };
    // Z[pθ] has the index p in a quadratic field, and p³ in a cubic one.
    assert_eq!(index(&[-2 * 125, 0, 0, 1], 5), Some(125));
    for p in [3, 10_007, 1_000_000_007] {
        assert_eq!(index(&[p * p, 0, 1], p), Some(p as u64));
    }
}

#[test]
fn the_case_of_order_two_agrees_with_the_engine() {
    let (mut all, mut answered) = (0, 0);
    for mut rng in cases("small second order", 800) {
        let (key, h) = (IntPoly::new([rng.range(-4..=4), 1]), rng.pick(&[1, 1, 1, 3]));
        let mut noise =
            |least: i64, spread: i64| IntPoly::new([rng.range(-3..=3) << (least + rng.range(0..=spread))]);
        let next = &(&key * &key)
            + &(&(&key * &noise(h / 2 + 1, 2)) + &(&noise(h + 1, 2) + &IntPoly::new([1 << h])));
        let tail = &(&next * &noise(h + 1, 4)) + &(&(&key * &noise(2 * h, 6)) + &noise(2 * h + 1, 6));
        let cofactor = IntPoly::new((0..rng.range(0..=3)).map(|_| rng.range(-2..=2)).chain([1]));
        (all, answered) =
            (all + 1, answered + u32::from(answers(&(&(&(&next * &next) * &cofactor) + &tail))));
    }
    assert!(answered * 3 > all, "{answered} of {all}");
}

#[test]
fn moduli_and_denominators_at_the_limits_of_a_word_agree_with_the_engine() {
    let mut answered = 0;
    // 1289³ and 46337² are just below 2³¹; the next primes are just above.
    for base in [2, 3, 6, 30, 210, 509, 521, 1289, 1291, 46337, 46349, 2 * 3 * 5 * 7 * 11 * 13 * 17 * 19] {
        let powers = (1..).map(|k| Integer::from(base).pow(k)).take_while(|power| power.bits() < 66);
        for (power, unit) in powers.flat_map(|power| [1, -1, 5].map(|unit| (power.clone(), unit))) {
            let square = IntPoly::new([9, -6, 1]);
            for f in [
                square.clone(),
                square.shift_up(1),
                IntPoly::new([1, 2, 3, 2, 1]),
                IntPoly::new([0, 0, 0, 1]),
            ] {
                answered += u32::from(answers(&(&f + &IntPoly::constant(&power * unit))));
            }
        }
    }
    assert!(answered > 500, "{answered}");
}

//! `Fq` and `FqPoly` at the edges of their arguments. Their arithmetic has unit tests.

use montes_arith::fq::Fq;
use montes_arith::{IntPoly, Integer, NumberTheory};

use crate::support::{panics, two_to};

/// Packed bits, words, logarithms, vectors of words, integers and vectors of integers.
fn fields() -> [Fq; 6] {
    let (large, gaussian) = (two_to(127) - 1, IntPoly::new([1, 0, 1]));
    let [two, seven, long] = [2.into(), 7.into(), large.clone()].map(|p| Fq::prime(&p));
    let nine = Fq::new(&3.into(), &IntPoly::new([2, 2, 1]));
    [two, seven, nine, Fq::new(&3.into(), &gaussian), long, Fq::new(&large, &gaussian)]
}

#[test]
fn a_ring_that_is_no_field_is_refused() {
    for p in [(-7).into(), 0.into(), 1.into(), 9.into(), two_to(64) + 1] {
        assert!(panics(|| Fq::prime(&p)), "{p}");
    }
    for modulus in [&[][..], &[1], &[1, 0, 1], &[0, 0, 1], &[1, 0, 2]] {
        assert!(panics(|| Fq::new(&5.into(), &IntPoly::new(modulus.iter().copied()))), "{modulus:?}");
    }
}

#[test]
fn exponents_beyond_a_signed_word_are_not_read_as_negative() {
    for field in fields() {
        let f = field.variable().pow(3) + &field.one();
        for huge in [1 << 60, 1 << 63, usize::MAX - 1, usize::MAX] {
            assert!(
                f.shift_down(huge).is_zero()
                    && f.coefficient(huge).is_zero()
                    && f.coordinates(huge).is_zero()
            );
            assert_eq!(f.truncated(huge), f);
            assert!(panics(|| f.shift_up(huge)) && panics(|| f.reverse(huge)));
            assert!(panics(|| f.pow(huge as u64)) && panics(|| field.variable().pow(2).pow(huge as u64)));
        }
    }
}

#[test]
fn zero_and_constants_pass_through_every_wrapper() {
    for field in fields() {
        let (zero, one, t) = (field.zero(), field.one(), field.variable());
        for c in [&zero, &one, &field.element(&IntPoly::new([3, 1]))] {
            assert!(c.shift_up(2).shift_down(2) == *c && c.reverse(0) == *c && c.evaluate(&one) == *c);
            assert!(c.derivative().is_zero() && c.truncated(0).is_zero() && c.factor().is_empty());
            assert!(!c.is_irreducible() && c.gcd(&zero) == c.monic() && c.translate(&one) == *c);
            assert_eq!(c.pow_mod(field.order(), &t), *c);
            assert_eq!(field.with_coefficients([c.clone(), zero.clone()]), *c);
            assert_eq!(c.inverse_mod(&t).map(|inverse| &inverse * c), (!c.is_zero()).then(|| one.clone()));
        }
        assert_eq!((t.pow(4) + &t).truncated(3), t);
        assert!(panics(|| t.div_rem(&zero)) && panics(|| t.translate(&t)) && panics(|| t.inverse_mod(&one)));
    }
}

#[test]
fn coordinates_of_any_length_and_sign_are_reduced() {
    let dense = Fq::new(&(two_to(127) - 1), &IntPoly::new([2, 2, 1]));
    for field in fields().into_iter().chain([dense]) {
        let p = field.characteristic();
        for length in 0..7 {
            let f = IntPoly::new((0..length).map(|i| two_to(50 * i) * -3).chain([p.clone()]));
            assert_eq!(field.element(&f).coordinates(0), f.div_rem(field.modulus()).1.modulo(p));
        }
        assert!(field.integer(p).is_zero() && field.polynomial(&IntPoly::new([p + 1, -p])).is_one());
    }
}

#[test]
fn operands_of_different_fields_are_refused() {
    let [a, b] = [fields(), fields()].map(|fields| fields.map(|field| field.variable() + &field.one()));
    for (f, g) in a.iter().flat_map(|f| b.iter().map(move |g| (f, g))) {
        let refusals = [
            panics(|| f + g),
            panics(|| f * g),
            panics(|| f.div_rem(g)),
            panics(|| f.gcd(g)),
            panics(|| f.evaluate(g)),
            panics(|| f.translate(&g.leading())),
        ];
        assert_eq!(refusals, [f.field() != g.field(); 6]);
    }
}

#[test]
fn conway_polynomials_are_irreducible_or_absent() {
    for p in [2, 3, 257, 263, 997, 3361, 10_993, 65_521, 65_537, 109_987].map(Integer::from) {
        assert!(p.is_probable_prime() && Fq::conway_polynomial(&p, 4).is_some());
        for (degree, modulus) in (0..14).filter_map(|k| Some((k, Fq::conway_polynomial(&p, k)?))) {
            assert!(modulus.degree() == degree && Fq::prime(&p).polynomial(&modulus).is_irreducible());
        }
        assert!([500, 1 << 60, usize::MAX].iter().all(|&k| Fq::conway_polynomial(&p, k).is_none()));
    }
    assert!([-3, 0, 1, 9, 1001, 109_989].iter().all(|&p| Fq::conway_polynomial(&p.into(), 4).is_none()));
}

#[test]
fn an_embedding_in_an_extension_keeps_products() {
    for field in &fields()[..4] {
        let (extension, f) = (field.extension(3).unwrap(), field.variable() + &field.element_numbered(5));
        assert_eq!(*extension.field().order(), field.order().pow(3));
        assert_eq!(extension.embed(&f.pow(5)), extension.embed(&f).pow(5));
    }
}

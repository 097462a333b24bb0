//! Each fast operation against its definition, over a field of every kind.

use montes_testkit::{Rng, cases};

use super::{BiPoly, Fq, FqModulus, FqPoly};
use crate::{IntPoly, Integer};

fn conway(p: i64, degree: usize) -> Fq {
    Fq::new(&p.into(), &Fq::conway_polynomial(&p.into(), degree).unwrap())
}

fn check_all(fields: impl IntoIterator<Item = Fq>) {
    for field in fields {
        products_and_quotients_are_those_of_the_schoolbook(&field);
        radicals_and_valuations_find_what_was_put_in(&field);
        an_expansion_adds_up_to_its_polynomial(&field);
        eliminations_agree_with_the_roots(&field);
        sparse_resultants_are_multiplicative(&field);
    }
}

#[test]
fn large_characteristics() {
    let [word, long] = [61, 127].map(|exponent| Integer::from(2).pow(exponent) - 1);
    let quadratic = Fq::new(&long, &IntPoly::new([1, 0, 1]));
    check_all([quadratic, Fq::prime(&word), Fq::prime(&long)]);
}

/// `scripts/valgrind` skips this one by its name.
#[test]
fn small_characteristics_with_zeros_in_the_fft() {
    check_all(
        [(2, 2), (3, 2), (2, 8), (5, 3), (251, 2), (2, 20), (65521, 2)].map(|(p, degree)| conway(p, degree)),
    );
    check_all([Fq::prime(&2.into()), Fq::prime(&7.into()), Fq::new(&3.into(), &IntPoly::new([1, 0, 1]))]);
}

fn element(rng: &mut Rng, field: &Fq) -> FqPoly {
    field.element(&IntPoly::new((0..field.degree()).map(|_| u128::from(rng.word()).pow(2) >> 8)))
}

fn poly(rng: &mut Rng, field: &Fq, most: usize) -> FqPoly {
    let length = rng.size(0..=most);
    let lower: Vec<_> = (0..length).map(|_| element(rng, field)).collect();
    let top = rng.until(|rng| element(rng, field), |top| !top.is_zero());
    field.with_coefficients(lower.into_iter().chain([top])).shift_up(rng.pick(&[0, 0, 0, most / 3]))
}

fn bipoly(rng: &mut Rng, field: &Fq, degree: usize, most: usize) -> BiPoly {
    BiPoly::new(
        (0..=degree).map(|i| if i < degree && rng.one_in(4) { field.zero() } else { poly(rng, field, most) }),
    )
}

fn products_and_quotients_are_those_of_the_schoolbook(field: &Fq) {
    for mut rng in cases("F_q[t]", 6) {
        let most = if field.is_binary() {
            2500
        } else if field.zech().is_some() {
            500
        } else {
            50
        };
        let [a, b, c] = [0; 3].map(|_| poly(&mut rng, field, most));
        let rows = (0..a.length()).map(|i| (&a.coefficient(i) * &b).shift_up(i));
        let product = rows.fold(field.zero(), |sum, row| sum + &row);
        assert_eq!(&a * &b, product);
        let (short, mut difference) = (poly(&mut rng, field, 1), c.clone());
        difference.sub_mul(&short, &b);
        assert_eq!(difference + &(&short * &b), c);
        let woven = field.interleaved(&[a.clone(), b.clone()], 3);
        assert!(woven.decimated(0, 3) == a && woven.decimated(1, 3) == b && woven.decimated(2, 3).is_zero());
        let length = rng.size(0..=2 * most);
        assert_eq!(a.mul_low(&b, length), &product - &product.shift_down(length).shift_up(length));
        let (quotient, remainder) = product.div_rem(&c);
        assert!(remainder.length() < c.length() && &quotient * &c + &remainder == product);
        if c.degree() > 0 {
            assert_eq!(FqModulus::new(c.monic()).remainder(&product), remainder);
            let inverse = a.inverse_mod(&c);
            assert_eq!(inverse.is_some(), a.gcd(&c).is_one());
            assert!(inverse.is_none_or(|inverse| (&inverse * &a).modulo(&c).is_one()));
        }
        assert_eq!(product.gcd(&(&a * &c)), (&a * &b.gcd(&c)).monic());
        assert_eq!(product.derivative(), &a.derivative() * &b + &(&a * &b.derivative()));
        let (one, shift) = (field.one(), poly(&mut rng, field, 0));
        assert_eq!(product.translate(&shift), &a.translate(&shift) * &b.translate(&shift));
        assert_eq!(a.translate(&shift).evaluate(&one), a.evaluate(&(&one + &shift)));
        assert_eq!(a.reverse(2 * most).reverse(2 * most), a);
    }
}

fn radicals_and_valuations_find_what_was_put_in(field: &Fq) {
    for mut rng in cases("radicals", 3) {
        let primes: Vec<_> = (1..4)
            .map(|degree| {
                rng.until(|rng| poly(rng, field, degree), |p| p.degree() == degree && p.is_irreducible())
            })
            .map(|prime| prime.monic())
            .collect();
        let exponents = [0; 3].map(|_| rng.size(1..=9) as u64);
        let whole = primes.iter().zip(exponents).fold(field.one(), |whole, (p, k)| &whole * &p.pow(k));
        assert_eq!(whole.primes(), primes);
        assert!(primes.iter().zip(exponents).all(|(p, k)| whole.valuation(p) == Some(k)));
    }
}

fn an_expansion_adds_up_to_its_polynomial(field: &Fq) {
    for mut rng in cases("expansions", 3) {
        let base = field.variable() + &field.integer(&rng.range(0..=1).into());
        let modulus = FqModulus::new(base.pow(rng.size(1..=9) as u64));
        let (f, degree) = (bipoly(&mut rng, field, 25, 9), rng.size(1..=12));
        let key = BiPoly::monomial(field, degree) + &bipoly(&mut rng, field, degree - 1, 9);
        let digits = modulus.expand(&f, &key, 26);
        let sum = digits.iter().rev().fold(BiPoly::default(), |sum, digit| modulus.mul(&sum, &key) + digit);
        assert!(sum == modulus.reduce(&f) && digits.iter().all(|digit| digit.degree() < degree));
    }
}

/// For `a·∏ (x - rᵢ)` the discriminant is `a^(2n-2)·∏ (rᵢ - rⱼ)²`, and the resultant with g is `a^m·∏ g(rᵢ)`.
fn eliminations_agree_with_the_roots(field: &Fq) {
    for mut rng in cases("resultants", 6) {
        let (n, leading) =
            (rng.size(1..=if field.zero_word().is_some() { 24 } else { 10 }), poly(&mut rng, field, 2));
        let roots: Vec<_> = (0..n).map(|_| poly(&mut rng, field, 6)).collect();
        let linear = |root: &FqPoly| BiPoly::new([-root, field.one()]);
        let f = roots.iter().fold(BiPoly::constant(leading.clone()), |f, root| &f * &linear(root));
        let differences =
            (0..n).flat_map(|i| (0..i).map(move |j| (i, j))).map(|(i, j)| &roots[i] - &roots[j]);
        let root = differences.fold(leading.pow(n as u64 - 1), |product, difference| &product * &difference);
        assert_eq!(f.discriminant().unwrap().value, root.pow(2).monic(), "{f:?}");
        let degree = rng.size(0..=n);
        let g = bipoly(&mut rng, field, degree, 3);
        let values = roots.iter().map(|root| g.div_rem(&linear(root)).1);
        let product =
            values.fold(BiPoly::constant(leading.pow(degree as u64)), |product, value| &product * &value);
        assert_eq!(BiPoly::constant(f.resultant(&g).unwrap().value), product);
    }
}

/// Res(f, g·h) = Res(f, g)·Res(f, h). The three have different sequences of remainders, with large gaps.
fn sparse_resultants_are_multiplicative(field: &Fq) {
    for mut rng in cases("sparse resultants", 4) {
        let [f, g, h] = [rng.size(14..=22), rng.size(1..=9), rng.size(1..=5)].map(|degree| {
            let exponents = [degree, rng.size(0..=degree - 1), 0];
            let terms = exponents.map(|i| BiPoly::constant(poly(&mut rng, field, 2)).shift_up(i));
            terms.iter().fold(BiPoly::default(), |sum, term| sum + term)
        });
        let resultant = |other: &BiPoly| f.resultant(other).unwrap().value;
        assert_eq!(resultant(&(&g * &h)), &resultant(&g) * &resultant(&h), "{f:?}, {g:?}, {h:?}");
    }
}

//! The tables and the decomposition, against the trees and the factors of the norm.

use montes_arith::{IntPoly, Integer, RatPoly};
use montes_testkit::{Branching, Rng, cases};

use super::support::Factorization;
use crate::{Effort, Element, Ideal, NumberField, Options, Prime, PrimeIdeal};

/// A field or an étale algebra whose ring of integers is known, with some of its prime ideals.
fn sample(rng: &mut Rng) -> (NumberField, Vec<PrimeIdeal>) {
    let options = Options::new().allow_reducible(true).effort(Effort::Quick);
    let (polynomial, p) = if rng.one_in(2) {
        let degree = rng.size(2..=7);
        (rng.any_polynomial(degree), 5.into())
    } else {
        let tree = rng.until(|rng| Branching::any(rng, 12), |tree| tree.polynomial.max_bits() <= 80);
        (tree.polynomial.into(), tree.prime)
    };
    let field = NumberField::with_options(polynomial.into(), &options).unwrap();
    if field.maximal_order().unwrap().complete().is_err() || field.degree() < 2 {
        return sample(rng);
    }
    let above = |p: Integer| field.primes_above(&Prime::new(p).unwrap()).unwrap();
    let primes = [p, 2.into(), 3.into()].into_iter().flat_map(above).collect();
    (field, primes)
}

/// An element with uneven valuations at `primes`, and often with poles.
fn element(rng: &mut Rng, primes: &[PrimeIdeal]) -> Element {
    let field = primes[0].field();
    let numerator = IntPoly::new((0..rng.size(1..=field.degree().min(3))).map(|_| rng.range(-4..=4)));
    let plain = field.wrap(RatPoly::new(numerator, rng.pick(&[1, 1, 1, 2, 35]).into()));
    (0..rng.size(0..=2)).fold(plain, |product, _| {
        &product * &rng.pick(primes).uniformizer().unwrap().pow(rng.range(1..=2)).unwrap()
    })
}

#[test]
fn tables_give_the_valuations_of_the_tree() {
    for mut rng in cases("tabulated valuations", 40) {
        let (field, primes) = sample(&mut rng);
        for exponent in [1, 1, 1, 3, 40] {
            let x = element(&mut rng, &primes).pow(exponent).unwrap();
            for prime in &primes {
                let expected = prime.place().unwrap().valuation(x.value()).unwrap();
                let kept = field.keep_primes(prime.prime()).unwrap();
                assert_eq!(prime.valuation_by(Some(&kept), x.value()), Ok(expected), "{x} in {field:?}");
                let is_decided = exponent == 1 && expected.is_some();
                assert!(!is_decided || prime.tabulated_valuation(&x) == expected, "{x} in {field:?}");
            }
        }
    }
}

#[test]
fn a_decomposition_gives_what_the_factors_give() {
    let (mut decomposed, mut in_words) = (0, 0);
    for mut rng in cases("decomposed ideals", 60) {
        let (field, primes) = sample(&mut rng);
        let mut generators: Vec<Element> = (0..rng.size(1..=2)).map(|_| element(&mut rng, &primes)).collect();
        if field.degree() > 4 || rng.one_in(2) {
            generators
                .push(field.rational(primes[0].norm().pow(2) * rng.pick(&[1, 30, 9699690, 7 * 7 * 121 * 8])));
        }
        let Ok(ideal) = field.ideal(&generators) else { continue };
        let plain = Factorization::by_norms(ideal.span(), &[]).unwrap();
        if !plain.unfactored.is_empty() {
            continue;
        }
        let factored = Ideal::factored(&field, plain.factors.clone());
        let (basis, norm) = (factored.basis_from_factors(), factored.norm());
        let [minimum, second] = factored.two_generators_from_factors().unwrap().complete().unwrap();
        let rows = basis.clone().unwrap().complete().unwrap();
        if let Some(parts) = ideal.decomposition().unwrap() {
            let found: Vec<_> = parts.basis().unwrap().into_iter().map(|row| field.wrap(row)).collect();
            assert_eq!(found, rows, "{ideal:?} in {field:?}");
            decomposed += 1;
        }
        in_words += usize::from(ideal.basis_in_words().is_some());
        assert_eq!((ideal.basis(), ideal.norm()), (basis.clone(), norm), "{ideal:?} in {field:?}");
        assert_eq!(factored.basis(), basis, "{ideal:?} in {field:?}");
        assert_eq!(ideal.factors().unwrap().complete(), Ok(plain.factors), "{ideal:?} in {field:?}");
        let pair = ideal.two_generators().unwrap().complete().unwrap();
        assert_eq!((&pair[0], pair[1].is_zero()), (&minimum, second.is_zero()), "{ideal:?} in {field:?}");
        assert_eq!(ideal.two_generators(), ideal.two_generators_from_factors(), "{ideal:?} in {field:?}");
    }
    assert!(decomposed >= 30 && in_words >= 3, "{decomposed} and {in_words}");
}

#[test]
fn arithmetic_does_not_look_for_the_ring_of_integers() {
    let field = NumberField::new("x^3 + (10^40 + 121)*x + 10^39 + 3".parse().unwrap()).unwrap();
    let (x, two) = (field.element(&"(x^2 + 1)/2".parse().unwrap()).unwrap(), field.rational(2));
    let ideal = field.ideal(&[&x * &two, field.rational(210)]).unwrap();
    assert!(!x.is_integral().unwrap() && ideal.contains(&field.rational(420)).unwrap());
    assert!(ideal.two_generators().is_ok() && ideal.norm().is_ok() && ideal.factors().is_ok());
    assert!(!field.has_maximal());
}

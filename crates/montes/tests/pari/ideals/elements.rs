//! The arithmetic of elements.

use montes::{Error, Form, Options, Polynomial};
use montes_testkit::{HiddenIndex, cases, gp, pari};

use super::{Sample, element, field, holds};
use crate::support::{Subject, elements, reducible};

#[test]
fn operations_and_invariants_agree_with_pari() {
    for mut rng in cases("element operations", 80) {
        let sample = Sample::small(&mut rng);
        let (a, b, k) = (sample.rich_element(&mut rng), sample.plain_element(&mut rng), rng.range(-4..=9));
        gp(&format!("a = Mod({a}, F); b = Mod({b}, F); 0"));
        let same = |ours: &dyn std::fmt::Display, code: &str| {
            assert!(holds(&format!("lift({code}) == {ours}")), "{code} for a = {a}, b = {b}");
        };
        same(&(&a + &b), "a + b");
        same(&(&a - &-&b), "a + b");
        same(&(&a * &b), "a * b");
        same(&(&a / &b), "a / b");
        same(&b.pow(k).unwrap(), &format!("b^{k}"));
        same(&a.norm().unwrap(), "norm(Mod(elt(lift(a)), K.pol))");
        same(&a.trace().unwrap(), "nfelttrace(K, elt(lift(a)))");
        same(&a.characteristic_polynomial().unwrap(), "charpoly(Mod(elt(lift(a)), K.pol))");
        same(&b.minimal_polynomial().unwrap(), "monic(minpoly(Mod(elt(lift(b)), K.pol)))");
        let long = Polynomial::from_coefficients((0..rng.size(1..=40)).map(|_| rng.range(-3..=3)));
        same(&sample.field().element(&long).unwrap(), &format!("Mod({long}, F)"));

        let order = sample.subject.maximal_order();
        let (basis, coordinates) = (elements(&order, Form::Hermite), order.coordinates(&a).unwrap());
        assert!(holds(&format!("{} * {}~ == {a}", pari::vector(basis), pari::vector(coordinates))));
    }
}

#[test]
fn integrality_agrees_with_pari() {
    let mut seen = [0, 0];
    for mut rng in cases("integrality", 60) {
        let sample = Sample::any(&mut rng);
        let basis = elements(&sample.field().order_maximal_at(&sample.primes).unwrap(), Form::Hermite);
        let integer = sample.field().element(&rng.pick(&basis).into()).unwrap();
        for a in [&integer * &sample.rich_element(&mut rng), integer] {
            let integral = a.is_integral().unwrap();
            assert_eq!(
                integral,
                holds(&format!("denominator(Vec(charpoly(Mod(elt({a}), K.pol)))) == 1")),
                "{a}"
            );
            seen[usize::from(integral)] += 1;
        }
    }
    assert!(seen[0] > 0 && seen[1] > 0);
}

#[test]
fn integrality_needs_no_factors_of_the_denominator() {
    for mut rng in cases("integrality over composites", 10) {
        let hidden = HiddenIndex::random(&mut rng, 4, 2, 200);
        let field = &Subject::new(hidden.polynomial.clone()).field.clone();
        let last = field.element(&hidden.basis().remove(3).into()).unwrap();
        assert!(last.is_integral().unwrap());
        let modulus = field.rational(hidden.primes.iter().cloned().product::<montes::Integer>());
        assert!(!(&last / &modulus).is_integral().unwrap());
        assert!(
            !(&field.generator() / &(&modulus * &field.rational(modulus.norm().unwrap())))
                .is_integral()
                .unwrap()
        );
    }
}

#[test]
fn minimal_polynomials_in_etale_algebras_agree_with_pari() {
    for mut rng in cases("etale elements", 40) {
        let algebra = Subject::etale(reducible(&mut rng));
        let a = element(&algebra.field, rng.pick(&["x^2", "x^3/2 - x", "3/4", "x^2 + x"]));
        super::load_oracle();
        gp(&format!("c = charpoly(Mod(to_model({algebra}, {a}), model({algebra}))); 0"));
        assert!(holds(&format!("monic(c / gcd(c, c')) == {}", a.minimal_polynomial().unwrap())), "{a}");
    }
}

#[test]
fn what_has_no_answer_is_refused() {
    let algebra = Subject::with_options(
        "x^3 - x".parse::<Polynomial>().unwrap(),
        &Options::new().allow_reducible(true),
    );
    let divisor = element(&algebra.field, "x^2 + x");
    assert!(matches!(divisor.inverse(), Err(Error::NotInvertible { zero: false, .. })));
    assert!(matches!(algebra.field.rational(0).pow(-1), Err(Error::NotInvertible { zero: true, .. })));
    assert!(divisor.norm().unwrap().is_zero());

    let (golden, gaussian) = (field("x^2 - x - 1"), field("x^2 + 1"));
    assert_eq!(golden.generator().checked_add(&gaussian.generator()), Err(Error::DifferentFields));
    assert_eq!(field("-3*x^2 - 3").generator(), gaussian.generator());
    for base in ["x", "2", "1/2"] {
        assert!(matches!(element(&golden, base).pow(i64::MIN), Err(Error::TooLarge { .. })));
    }
    assert_eq!(gaussian.generator().pow(i64::MAX).unwrap(), -&gaussian.generator());
}

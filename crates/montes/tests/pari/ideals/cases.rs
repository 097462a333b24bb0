//! Cases on which other programs have gone wrong, and Dedekind's example.

use montes::{Ideal, Polynomial, Verdict};
use montes_testkit::gp;

use super::{element, field, padic};
use crate::support::prime;

#[test]
fn three_is_the_square_of_a_prime_that_divides_the_index() {
    let field = field("x^4 - 18*x^2 + 9");
    let three = field.ideal(&[field.rational(3)]).unwrap();
    let [(p, exponent)] = three.factors().unwrap().complete().unwrap().try_into().unwrap();
    assert_eq!((exponent, p.ramification_index(), p.residue_degree()), (2, 2, 2));
    let root = field.ideal(&Ideal::from(p).two_generators().unwrap().complete().unwrap()).unwrap();
    assert!(root.pow(2).unwrap().equals(&three).unwrap());
}

#[test]
fn a_root_over_a_large_prime_is_integral() {
    let quotient = element(&field("x^2 + 100140049"), "x/10007");
    assert!(quotient.is_integral().unwrap());
    assert_eq!(quotient.minimal_polynomial().unwrap().to_string(), "x^2 + 1");
}

#[test]
fn an_element_with_content_factors() {
    // 3 splits into primes of degree 1 and 2, and 3θ - 1 has norm -37.
    let field = field("x^3 + x + 1");
    let factors = field.ideal(&[element(&field, "27*x - 9")]).unwrap().factors().unwrap().complete().unwrap();
    let norms: Vec<_> = factors.iter().map(|(p, exponent)| (p.norm(), *exponent)).collect();
    assert_eq!(norms, [(3.into(), 2), (9.into(), 2), (37.into(), 1)]);
}

#[test]
fn factors_that_agree_to_seven_digits_are_told_apart() {
    let f: Polynomial = "(x^3 + x - 1)*(x^3 + 135*x/7 - 135/7)".parse().unwrap();
    for precision in [1, 5, 7, 8, 10, 64] {
        padic::check(&f, &2.into(), precision);
        let [a, b] = f.padic_factors(&prime(&2.into()), precision).unwrap().try_into().unwrap();
        assert_eq!(a == b, precision <= 7);
        let ours = format!("Set([{}, {}])", a.polynomial(), b.polynomial());
        let exact = format!("Set(lift(Mod(1, 2^{precision}) * [x^3 + x - 1, x^3 + 135*x/7 - 135/7]))");
        assert_eq!(gp(&ours), gp(&exact));
    }
}

#[test]
fn two_divides_every_index_of_dedekinds_cubic() {
    let field = field("x^3 - x^2 - 2*x - 8");
    let found = field.monogenity().unwrap().complete().unwrap();
    assert_eq!(
        (found.verdict(), found.common_index_divisors()),
        (Verdict::NotMonogenic, &[prime(&2.into())][..])
    );
    assert_eq!(field.element_of_index_prime_to(&prime(&2.into())).unwrap(), None);
}

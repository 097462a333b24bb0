//! Factors over Q_p.

use montes::{Error, Integer, NumberField, Options, Polynomial};
use montes_arith::RatPoly;
use montes_testkit::{cases, gp, pari};

use super::load_oracle;
use crate::support::{modest_tree, prime, reducible};

pub(super) fn check(f: &Polynomial, p: &Integer, precision: u64) {
    load_oracle();
    let factors = f.padic_factors(&prime(p), precision).unwrap();
    let ours = pari::vector(factors.iter().map(|factor| pari::vector(factor.coefficients())));
    assert_eq!(
        gp(&format!("vecsort({ours})")),
        gp(&format!("padic_factors({f}, {p}, {precision})")),
        "{f} at {p}"
    );
    let pairs: Vec<_> =
        factors.iter().map(|factor| (factor.ramification_index(), factor.residue_degree())).collect();
    assert_eq!(pairs, pari::splitting(f, p), "{f} at {p}");
    assert!(factors.iter().zip(pairs).all(|(factor, (e, f))| factor.polynomial().degree() == e * f));
}

#[test]
fn a_factor_vanishes_at_its_own_prime_ideal() {
    let mut moved = 0;
    for (text, p) in [
        ("x^3 - x^2 - 2*x - 8", 2),
        ("x^12 + 4*x^6 + 16*x^3 + 64", 2),
        ("(x - 1)*(x - 10)*(x - 28)*(x^2 + 1)*(x^2 + 10)*(x - 5) + 3^12", 3),
        ("(x - 1)*(x - 2)*(x - 3)*(x - 4)*(x^2 - 50)*(x^2 - 75) + 5^9", 5),
        ("14*x^6 + x^4 - 1 + 49*x", 7),
        ("x^6 + x^5 + x^4 + x^3 + x^2 + x + 1", 29),
    ] {
        let options = Options::new().allow_reducible(true);
        let (field, p) =
            (NumberField::with_options(text.parse().unwrap(), &options).unwrap(), prime(&p.into()));
        // The field keeps the tree of the order, which must not change the order of the ideals.
        field.index_valuation(&p).unwrap();
        let ideals = field.primes_above(&p).unwrap();
        for (position, factor) in field.polynomial().padic_factors(&p, 100).unwrap().iter().enumerate() {
            let element = field.element(&factor.polynomial()).unwrap();
            let vanishes = |&i: &usize| ideals[i].valuation(&element).unwrap().is_none_or(|value| value > 80);
            assert!((0..ideals.len()).filter(vanishes).eq([factor.ideal_position()]), "{text}");
            moved += usize::from(position != factor.ideal_position());
        }
    }
    assert!(moved > 0);
}

#[test]
fn branching_polynomials_agree_with_factorpadic() {
    for mut rng in cases("padic branching", 60) {
        let tree = modest_tree(&mut rng, 12);
        let mut f = if rng.one_in(2) { tree.blurred(&mut rng) } else { tree.polynomial.clone() };
        if rng.one_in(3) {
            f = f.scale_variable(&(&tree.prime * 5));
        }
        check(&f.into(), &tree.prime, rng.pick(&[1, 2, 5, 20, 150]));
    }
}

#[test]
fn polynomials_of_every_kind_agree_with_factorpadic() {
    for mut rng in cases("padic any", 200) {
        let degree = rng.size(1..=8);
        let f: RatPoly = if rng.one_in(3) { reducible(&mut rng) } else { rng.any_polynomial(degree) };
        let p = if rng.one_in(4) { rng.any_prime() } else { rng.pick(&[2, 3]).into() };
        check(&f.into(), &p, rng.pick(&[1, 3, 10, 70]));
    }
}

#[test]
fn many_factors_agree_with_factorpadic() {
    for (f, p) in [("x^96 - 1", 97), ("x^60 - 1", 2), ("(x^30 - 1)^2 + 31^5", 31), ("x^63 - 1", 2)] {
        check(&f.parse().unwrap(), &p.into(), 200);
    }
}

#[test]
fn many_factors_that_agree_modulo_p_agree_with_factorpadic() {
    for (p, count, degree, precision) in [(5, 20, 2, 400), (2, 33, 1, 1100), (23, 18, 3, 100)] {
        let f = gp(&format!("prod(j = 1, {count}, (x - j*{p})^{degree} + {p}^13*j) + {p}^500"));
        check(&f.parse().unwrap(), &p.into(), precision);
    }
}

#[test]
fn what_cannot_be_factored_is_refused() {
    let factors =
        |f: &str, precision| f.parse::<Polynomial>().unwrap().padic_factors(&prime(&2.into()), precision);
    assert!(matches!(factors("x^2 + 7", 0), Err(Error::InvalidArgument { .. })));
    assert!(matches!(factors("x^2 + 7", u64::MAX), Err(Error::TooLarge { .. })));
    assert!(matches!(factors("x^3 + x^2", 5), Err(Error::Reducible { repeated: true, .. })));
    assert!(matches!(factors("3", 5), Err(Error::Constant { .. })));
}

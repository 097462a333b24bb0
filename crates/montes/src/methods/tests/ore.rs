use montes_arith::IntPoly;
use montes_testkit::{Branching, cases, pari};

use super::{agrees, algebra, prime};
use crate::{Error, Integer, Method, Polynomial, Prime};

/// Holds all that Ore's method says at `p` against the engine, and returns whether f is regular.
pub(super) fn ore_agrees(f: &(impl Clone + Into<Polynomial>), p: &Integer) -> bool {
    let (field, prime) = (algebra(Method::MaxMin, f.clone()), Prime::new(p.clone()).unwrap());
    let (report, index) = (field.ore_report(&prime).unwrap(), field.index_valuation(&prime).unwrap());
    let case = format!("{} at {p}", field.polynomial());
    let Some(splitting) = report.splitting() else {
        assert!(report.index_bound() <= index, "{case}");
        assert!(matches!(field.method_report(Method::Ore, &prime), Err(Error::OutOfRange { .. })), "{case}");
        return false;
    };
    let ideals = field.primes_above(&prime).unwrap();
    let expected: Vec<_> =
        ideals.iter().map(|ideal| (ideal.ramification_index(), ideal.residue_degree())).collect();
    assert_eq!((splitting, report.index_bound()), (&expected[..], index), "{case}");
    agrees(Method::Ore, f, p);
    true
}

#[test]
fn any_degree_and_any_prime() {
    let mut seen = [false; 2];
    for mut rng in cases("ore on trees", 200) {
        let tree = Branching::any(&mut rng, 24);
        seen[usize::from(ore_agrees(&tree.polynomial, &tree.prime))] = true;
    }
    assert_eq!(seen, [true; 2]);
}

#[test]
fn fractions_and_leading_coefficients() {
    let (mut all, mut regular) = (0, 0);
    for mut rng in cases("ore on any polynomial", 150) {
        let degree = rng.size(1..=7);
        let is_regular = ore_agrees(&rng.any_polynomial(degree), &rng.pick(&[2, 3, 5]).into());
        (all, regular) = (all + 1, regular + u32::from(is_regular));
    }
    assert!(regular * 2 > all, "{regular} of {all}");
}

#[test]
fn a_lift_may_divide_the_polynomial() {
    // x(x − 4)(x² + x + 1)(x² + x + 9)
    let f = &(&IntPoly::new([0, -4, 1]) * &IntPoly::new([1, 1, 1])) * &IntPoly::new([9, 1, 1]);
    assert!(ore_agrees(&f, &2.into()));
}

#[test]
fn degree_100_with_exponents_in_the_hundreds() {
    let f = IntPoly::new([1, 0, 1]).pow(50)
        + &IntPoly::new([Integer::from(3).pow(401), Integer::from(3).pow(450)]);
    assert!(ore_agrees(&f, &3.into()));
}

/// Guàrdia, Montes and Nart, section 4.4: the first order gives 23 of the 27.
#[test]
fn an_irregular_side_is_named() {
    let f = IntPoly::new([64, 0, 0, 16, 0, 0, 4, 0, 0, 0, 0, 0, 1]);
    let field = algebra(Method::Ore, f.clone());
    assert_eq!((field.ore_report(&prime(2)).unwrap().index_bound(), pari::index_valuation(&f, &2)), (23, 27));
    assert_eq!(
        field.maximal_order().err().unwrap().to_string(),
        "the method 'ore' does not apply: x^12 + 4*x^6 + 16*x^3 + 64 is not 2-regular: \
         for φ = x, the side of slope -1/3 \
         from (6, 2) to (12, 0) has the inseparable residual polynomial y^2 + 1"
    );
}

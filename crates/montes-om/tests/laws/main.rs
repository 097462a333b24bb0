//! One suite of laws, run over every local base.
//!
//! The expected values come from linear algebra over the base, which uses no polygon.

mod laws;
mod sample;

use std::sync::Arc;

use montes_arith::fq::Fq;
use montes_arith::{IntPoly, Integer, RatPoly};
use montes_om::{Completion, Detail, FqLocal, LocalRings, Localization, Place, Tree, Zp};

#[test]
fn over_the_integers() {
    for p in [2, 3, 7, (1i64 << 61) - 1] {
        laws::hold_over(&Zp::prime(&p.into()), &format!("Z at {p}"));
    }
}

/// Both primes are so long that no seeded polynomial tells them apart, so the engine takes their product for one.
#[test]
fn over_a_composite() {
    let composite = Integer::from((1i64 << 61) - 1) * (Integer::from(2).pow(89) - 1);
    laws::hold_over(&Zp::composite(&composite), "Z at a composite");
}

/// The only prime ideal above `p` in the field of `f`.
fn place(f: &[i64], p: i64) -> Place<Zp> {
    let tree = Tree::new(Zp::prime(&p.into()), Arc::new(IntPoly::new(f.iter().copied())), Detail::Primes);
    Place { tree: Arc::new(tree.unwrap()), number: 0 }
}

#[test]
fn over_completions() {
    // Unramified, wildly and tamely ramified, and two whose integers the root does not generate.
    for (f, p) in [([1, 1, 1], 2), ([1, 0, 1], 2), ([-3, 0, 1], 3), ([3, 0, 1], 2), ([243, 0, 1], 3)] {
        let base = Arc::new(Completion::new(LocalRings::default().get(&place(&f, p), 200).unwrap()));
        laws::hold_over(&base, &format!("{f:?} at {p}"));
        assert!(!base.is_exhausted());
    }
}

#[test]
fn a_completion_that_runs_out_of_digits_starts_again_with_more() {
    let (rings, constant) = (LocalRings::default(), |c: Integer| RatPoly::from(IntPoly::constant(c)));
    let over_3 = |c: Integer, digits| {
        let polynomial = [-c, 0.into(), 1.into()].map(constant).into();
        Localization::with_digits(polynomial, &place(&[-3, 0, 1], 3), digits, Detail::Primes, &rings).unwrap()
    };
    // x² − 2·3⁶ over Q₃(√3) has the index π⁶. Its polygon needs more than 7 digits.
    let local = over_3((2 * 729).into(), 7);
    assert_eq!((local.tree.index, local.tree.leaves[0].f), (6, 2));
    assert!(local.ring().digits > 7);

    // With r = 1 + 3 + … + 3⁴⁰, the roots of x² − r² − 3¹⁰⁰ are ±r modulo 3¹⁰⁰ and no further.
    let root = (0..=40).fold(Integer::ZERO, |sum, _| sum * 3 + 1);
    let local = over_3(root.pow(2) + Integer::from(3).pow(100), 8);
    assert!(!local.tree.base.is_exhausted());
    let factor = [-root, 1.into()].map(constant);
    let value = |place: &Place<Completion>| place.value(&place.tree.base.embed(&local.place, &factor)?);
    let mut values = [0, 1].map(|number| local.compute_at(number, value).unwrap());
    values.sort();
    assert_eq!(values, [Some(0), Some(200)]);
    assert!(local.tree.base.is_exhausted());
}

/// At t, at another prime of degree 1, and at one of degree 2.
fn over_polynomials(field: Fq) {
    let quadratic = field.irreducible_polynomials(2).next().unwrap();
    for prime in [field.variable(), field.variable() + &field.one(), quadratic] {
        laws::hold_over(&FqLocal::new(&prime).unwrap(), &format!("F_{}[t] at {prime:?}", field.order()));
    }
}

#[test]
fn over_polynomials_with_2_constants() {
    over_polynomials(Fq::prime(&2.into()));
}

#[test]
fn over_polynomials_with_7_constants() {
    over_polynomials(Fq::prime(&7.into()));
}

#[test]
fn over_polynomials_with_9_constants() {
    over_polynomials(Fq::new(&3.into(), &Fq::conway_polynomial(&3.into(), 2).unwrap()));
}

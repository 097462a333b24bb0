//! What the methods share: the sweeps, the report, and the checks on a derived basis.

use montes_arith::{IntPoly, NumberTheory};
use montes_testkit::{cases, pari, scaled};

use super::super::checked_rows;
use super::super::derivation::Derivation;
use super::ore::ore_agrees;
use super::{agrees, algebra, depressed, prime, rich_quartic};
use crate::{Error, Form, Integer, Method, Polynomial};

/// `MONTES_TEST_SCALE=500` makes it a million.
#[test]
fn seeded_quartics() {
    for mut rng in cases("rich quartics", 2000) {
        let p = Integer::from(rng.pick(&[2, 2, 2, 2, 3, 3, 5, 7]));
        let f = rich_quartic(&mut rng, &p);
        agrees(Method::Quartic, &f, &p);
        agrees(Method::Quotients, &f, &p);
        ore_agrees(&f, &p);
    }
}

/// `MONTES_TEST_SCALE=25` or more makes it all of |a|, |b| ≤ 300.
#[test]
fn small_trinomials() {
    let bound = scaled(12).min(300) as i64;
    for f in (-bound..=bound).flat_map(|a| (-bound..=bound).map(move |b| depressed(0, a, b))) {
        if f.discriminant().is_zero() {
            continue;
        }
        let whole = |method| {
            let order = algebra(method, f.clone()).maximal_order()?.complete()?;
            Ok((order.discriminant()?, order.basis(Form::Hermite)?.collect::<Result<Vec<_>, Error>>()?))
        };
        let expected: Result<_, Error> = Ok(whole(Method::MaxMin).unwrap());
        assert_eq!(whole(Method::Quartic), expected, "{f}");
        assert_eq!(whole(Method::Quotients), expected, "{f}");
        let primes = algebra(Method::MaxMin, f.clone()).critical_primes().unwrap().complete().unwrap();
        if primes.iter().filter(|p| !ore_agrees(&f, p.value())).count() == 0 {
            assert_eq!(whole(Method::Ore), expected, "{f}");
        }
    }
}

#[test]
fn the_reported_basis_is_written_in_the_given_root() {
    for mut rng in cases("reported bases", 60) {
        let (f, p) = (rng.any_polynomial(4), prime(rng.pick(&[2, 2, 3, 5])));
        agrees(Method::Quartic, &f, p.value());
        let report = algebra(Method::Auto, f.clone()).method_report(Method::Quartic, &p).unwrap();
        // PARI reads the text; the change of basis to its own must be invertible over Z_(p).
        let (name, root) = report.root();
        let text = pari::vector(report.basis_text()).replace(name, &format!("({root})"));
        assert_eq!(
            pari::elements(&text).into_iter().map(Polynomial::from).collect::<Vec<_>>(),
            report.basis()
        );
        let matrix = |basis: &str| format!("Mat([Colrev(b, 4) | b <- {basis}])");
        let change = format!("({}^-1 * {})", matrix(&pari::vector(pari::basis(&f))), matrix(&text));
        let denominators: Integer = pari::value(&format!("denominator({change}) * denominator({change}^-1)"));
        assert!(!denominators.is_multiple_of(p.value()), "{f}: {report}");
    }
}

#[test]
fn a_report_prints_the_paper_s_notation() {
    let report = algebra(Method::Auto, depressed(0, 0, 7)).method_report(Method::Quartic, &prime(2)).unwrap();
    assert_eq!(
        report.to_string(),
        "at 2, by El Fadil, Montes and Nart, \"Newton polygons and p-integral bases\": \
         case E2; Table 4, row 5\n  ω = θ - 1\n  a = 0, b = 0, c = 7, m = 1, A = 6, B = 4, C = 8, s = 0, ν = 2\n  \
         basis: 1, ω, ω^2/2, (ω^3 + 4*ω^2 + 6*ω + 4)/2^2"
    );
}

#[test]
fn the_general_engine_has_no_report() {
    let report = algebra(Method::Auto, depressed(0, 0, 7)).method_report(Method::MaxMin, &prime(2));
    assert!(matches!(report, Err(Error::InvalidArgument { .. })));
}

#[test]
fn a_wrong_row_is_an_internal_error() {
    let verdict = |f: IntPoly, p: i64, exponents: [u64; 4]| {
        let mut derivation = Derivation::new("θ");
        derivation.row("row 0");
        derivation.basis = (0..4).map(|i| (IntPoly::one().shift_up(i), exponents[i])).collect();
        checked_rows(&derivation, &f, &p.into()).err()
    };
    let fault = |check: &str| Some(Error::internal(format!("{check} (row 0)")));
    assert_eq!(verdict(depressed(0, 0, 125), 5, [0, 0, 1, 2]), None);
    assert_eq!(verdict(depressed(0, 0, 125), 5, [0, 0, 2, 2]), fault("a method's basis spans no ring"));
    assert_eq!(verdict(depressed(0, 0, 125), 5, [0, 0, 1, 1]), fault("a method's order is not maximal"));
    assert_eq!(
        verdict(depressed(0, 0, 125), 5, [0, 0, 1, 0]),
        fault("the denominators of a triangular basis fall")
    );
}

use std::collections::BTreeSet;

use montes_arith::IntPoly;
use montes_testkit::{Rng, cases, pari};

use super::{agrees, algebra, depressed, prime, rich_quartic};
use crate::{Error, Integer, Method, Prime};

/// The label of every case, formula and row of sections 3 to 5.
fn every_label() -> BTreeSet<String> {
    let tables = [
        ("(4.2)", 2),
        ("(4.6)", 4),
        ("Lemma 4.2", 2),
        ("Lemma 4.3", 6),
        ("Lemma 4.4", 4),
        ("Table 2", 10),
        ("Table 3", 11),
        ("Table 3b", 9),
        ("Table 4", 25),
        ("Table 5", 10),
        ("Table 5b", 9),
        ("Table 6a", 2),
        ("Table 6b", 7),
        ("Table 7", 5),
        ("Table 8", 14),
        ("Table 9", 14),
    ];
    let rows =
        tables.into_iter().flat_map(|(table, rows)| (1..=rows).map(move |i| format!("{table}, row {i}")));
    let cases = "A1 A2 B1 B2 B3 B4 C1 C2 D1 D2 E1 E2".split(' ').map(|case| format!("case {case}"));
    let shifts = (1..=3).map(|i| format!("Lemma 4.5, case {i}"));
    let rest = ["separable modulo p", "Lemma 3.3", "(4.1)", "(4.4)", "(4.5)", "(4.11)", "Theorem 5.1"];
    rows.chain(cases).chain(shifts).chain(rest.map(String::from)).collect()
}

#[test]
fn every_row_is_reached_and_right() {
    let (mut rng, mut missing) = (Rng::new("every quartic row"), every_label());
    let known = missing.clone();
    for _ in 0..100_000 {
        let p = prime(rng.pick(&[2, 2, 2, 2, 3, 5]));
        let f = rich_quartic(&mut rng, p.value());
        let rows = super::super::quartic::derive(&f, p.value()).unwrap().rows;
        assert!(rows.iter().all(|row| known.contains(&**row)), "{rows:?}");
        if rows.iter().filter(|row| missing.remove(&***row)).count() > 0 {
            let report = algebra(Method::Quartic, f.clone()).method_report(Method::Quartic, &p).unwrap();
            assert_eq!(report.index_valuation(), pari::index_valuation(&f, &p), "{f} at {p}");
            agrees(Method::Quartic, &f, p.value());
        }
        if missing.is_empty() {
            return;
        }
    }
    panic!("not reached: {missing:?}");
}

#[test]
fn corrected_rows_give_the_index_of_pari() {
    let counterexamples = [
        ("Table 2, row 7", (-3, 18, -27), 3, 3),
        ("Table 3, row 9", (8, 0, 4), 2, 5),
        ("Table 3b, row 6", (12, 64, 4), 2, 7),
        ("Table 3b, row 7", (12, 0, 4), 2, 6),
        ("Table 3b, row 8", (-12, 64, 4), 2, 6),
        ("Table 3b, row 9", (4, 0, -28), 2, 7),
        ("Table 5, row 5", (6, -8, -11), 2, 5),
        ("Table 5, row 7", (6, 8, 5), 2, 4),
        ("Table 5b, row 2", (10, 32, 25), 2, 7),
        ("Table 5b, row 3", (2, -32, 1), 2, 6),
        ("Table 5b, row 4", (10, -32, 25), 2, 7),
        ("Table 5b, row 5", (2, 32, 1), 2, 6),
        ("case A1", (2, 9, 1), 3, 2),
    ];
    for (label, (a, b, c), p, index) in counterexamples {
        let (f, p) = (depressed(a, b, c), prime(p));
        let report = algebra(Method::Quartic, f.clone()).method_report(Method::Quartic, &p).unwrap();
        assert!(report.rows().iter().any(|row| row == label), "{label}: {report}");
        assert_eq!((report.index_valuation(), pari::index_valuation(&f, &p)), (index, index), "{label}");
    }
}

#[test]
fn the_discriminant_is_the_resultant() {
    for mut rng in cases("quartic discriminants", 50) {
        let f = rng.monic(4, 1 << 40);
        assert_eq!(super::super::quartic::discriminant(&f), f.discriminant(), "{f}");
    }
}

#[test]
fn primes_of_any_size() {
    for mut rng in cases("quartics at large primes", 300) {
        let bits = rng.pick(&[8, 31, 62, 64, 65, 200]);
        let p = rng.prime(bits);
        let f = rich_quartic(&mut rng, &p).translate(&rng.integer(bits));
        agrees(Method::Quartic, &f, &p);
    }
}

/// Guàrdia, Montes and Nart, Example 2: (x² + x + 1)² − p^(2k+1) has index p^(2k).
#[test]
fn deep_refinement() {
    for (p, k) in [(7, 3000), (1_000_000_009, 300)] {
        let f = IntPoly::new([1, 1, 1]).pow(2) - &IntPoly::constant(Integer::from(p).pow(2 * k + 1));
        let report = algebra(Method::Quartic, f).method_report(Method::Quartic, &prime(p)).unwrap();
        assert_eq!(report.index_valuation(), 2 * k);
    }
}

/// Two or three roots that agree to hundreds of digits, also where p divides their number.
#[test]
fn deep_clusters() {
    for mut rng in cases("deep quartic clusters", 40) {
        let (p, size) = (Integer::from(rng.pick(&[2, 2, 3, 5])), rng.size(2..=3));
        let cluster = IntPoly::new([rng.integer(600), 1.into()]).pow(size as u64);
        let f = &cluster * &rng.monic(4 - size, 20) + &IntPoly::constant(p.pow(rng.size(300..=600) as u64));
        agrees(Method::Quartic, &f, &p);
    }
}

#[test]
fn other_degrees_are_refused_even_if_no_prime_matters() {
    let field = algebra(Method::Quartic, IntPoly::new([-1, -1, 0, 1]));
    let message = "the method 'quartic' does not apply: it needs degree 4, not 3";
    assert_eq!(field.maximal_order().err().unwrap().to_string(), message);
    assert!(matches!(
        field.method_report(Method::Quartic, &Prime::new(2).unwrap()),
        Err(Error::OutOfRange { .. })
    ));
}

//! Every row of every table, and the counterexamples of `docs/errata.md`.

use std::collections::BTreeSet;

use montes_arith::NumberTheory;
use montes_testkit::{Rng, is_irreducible};

use super::{check_at, check_with_pari, rich_trinomial, trinomial};
use crate::methods::congruence;
use crate::methods::trinomial::local::Trinomial;
use crate::methods::trinomial::{derive, ideals};
use crate::{Integer, Polynomial};

/// The labels of rows 1 to n of each table, and `others`.
fn labels(tables: &[(&str, u32)], others: &str) -> BTreeSet<String> {
    let rows = tables.iter().flat_map(|&(table, rows)| (1..=rows).map(move |i| format!("{table}{i}")));
    rows.chain(others.split_whitespace().map(String::from)).collect()
}

/// Fails unless `rows_at` gives just the `expected` labels. The first few trinomials on each path
/// through the tables are put to the engine and to PARI.
fn reach(name: &str, expected: BTreeSet<String>, rows_at: impl Fn(&Polynomial, &Integer) -> Vec<String>) {
    let (mut rng, mut paths) = (Rng::new(name), std::collections::BTreeMap::<_, u32>::new());
    for _ in 0..60_000 {
        let p = Integer::from(rng.pick(&[2, 2, 2, 2, 2, 3, 3, 3, 5, 7, 11, 13, 17]));
        let (a, b) = rich_trinomial(&mut rng, &p);
        let f = trinomial(a, b);
        let seen = paths.entry(rows_at(&f, &p)).or_default();
        if *seen < 3 && is_irreducible(f.rat_poly().numerator()) {
            *seen += 1;
            check_at(&f, &p);
            check_with_pari(&f, &p);
        }
    }
    let reached: BTreeSet<_> =
        paths.into_iter().filter(|(_, seen)| *seen > 0).flat_map(|(rows, _)| rows).collect();
    let astray: Vec<_> = reached.symmetric_difference(&expected).collect();
    assert!(astray.is_empty(), "not reached, or not expected: {astray:?}");
}

#[test]
fn every_row_of_the_bases_is_reached_and_right() {
    let expected = labels(&[("A", 8), ("B", 21), ("B*.", 3), ("C", 19)], "");
    reach("rows of the bases", expected, |f, p| {
        derive(f.rat_poly().numerator(), p).unwrap().rows.into_iter().map(String::from).collect()
    });
}

#[test]
fn every_clause_of_the_congruences_is_reached_and_right() {
    let clauses = "2.1(a) α=0 α=2(1) α=2(2) α=2(3) α=2(4) α=3(1) α=3(2) α=4(1) α=4(2) α=4(3) α=4(4) α=4(5)
        α=5(1) α=5(2) α=6(1) α=6(2) α=6(3) α=6(4) α=6(5) α=8(1) α=8(2) α=9 α=10 α=11(1) α=11(2)
        β=0(1) β=0(2) β=1(1) β=1(2) β=1(3) β=2 β=3(1) β=3(2) β=3(3) β=3(4) β=3(5) β=4(1) β=4(2) β=5(1) β=5(2)
        γ=0 γ=1 γ=2(1) γ=2(2) γ=2(3) γ=3(1) γ=3(2)";
    reach("clauses of the congruences", labels(&[("2.1(b).", 4)], clauses), |f, p| {
        congruence::derive(f.rat_poly().numerator(), p).unwrap().rows.into_iter().map(String::from).collect()
    });
}

#[test]
fn every_row_of_the_ideals_is_reached_and_right() {
    let tables = [
        ("A", 8),
        ("A8.", 14),
        ("B", 11),
        ("B6.", 2),
        ("B11.", 4),
        ("C", 16),
        ("C14.", 5),
        ("D", 8),
        ("D8.", 8),
    ];
    reach("rows of the ideals", labels(&tables, "B11.4.4 B11.4.5 B11.4.6 B11.4.7"), |f, p| {
        let f = Trinomial::new(
            f.rat_poly().numerator().coefficient(1),
            f.rat_poly().numerator().coefficient(0),
            p,
        )
        .unwrap();
        ideals::lookup(&f).unwrap().rows.into_iter().map(String::from).collect()
    });
}

#[test]
fn corrected_rows_agree_with_pari() {
    let bases = [("B17", 0, 7, 2), ("B*.3", 12, 19, 2), ("B*.2", -20, -5, 2), ("B*.3", -12, 3, 2)];
    let more_bases = [("B*.2", 76, 19, 2), ("B*.1", -36, -93, 2), ("C17", 13, -15, 3)];
    let clauses = [
        ("α=5(1)", 4, -29, 2),
        ("α=8(2)", 0, 1, 2),
        ("α=11(2)", 32, 8, 2),
        ("α=4(5)", 2, -1, 2),
        ("α=6(3)", 4, -1, 2),
        ("α=5(2)", -20, -5, 2),
        ("γ=2(1)", 5, -25, 5),
        ("γ=2(2)", 25, -25, 5),
        ("γ=2(3)", -25, 125, 5),
        ("γ=3(1)", 0, 5, 5),
        ("2.1(a)", 4, -15, 3),
    ];
    let ideals = [
        ("A2", 4, 16, 2),
        ("A3", 2, 4, 2),
        ("B4", 1, 7, 7),
        ("B5", 2, 9, 3),
        ("B7", 1, -3, 3),
        ("B9", 1, 3, 3),
        ("B10", 5, 3, 3),
        ("B6.1", 2, 6, 3),
        ("B6.2", 7, -3, 3),
        ("B11.4.4", 121, -15, 3),
        ("B11.4.5", 40, -15, 3),
        ("B11.4.5", -40, -15, 3),
        ("B11.4.6", 5, -249, 3),
        ("B11.4.6", 68, -42, 3),
        ("C2", 0, 1, 17),
        ("C5", 0, 1, 11),
        ("C8", 0, 2, 3),
        ("C14.1", 2, 5, 2),
        ("C14.2", -12, -173, 2),
        ("C14.3", 8, 23, 2),
        ("C14.4", 0, 15, 2),
        ("C16", 0, 3, 2),
        ("D3", 1, 1, 3),
        ("D4", -1, 1, 3),
        ("D8.1", 82, 63, 17),
        ("D8.2", 2, 13, 5),
        ("D8.3", 14, 42, 11),
        ("D8.6", 3, 3, 5),
    ];
    for (table, cases) in [(0, &bases[..]), (0, &more_bases), (1, &clauses), (2, &ideals)] {
        for &(label, a, b, p) in cases {
            let (f, p) = (trinomial(a, b), Integer::from(p));
            let rows = &check_at(&f, &p)[table];
            assert!(rows.iter().any(|row| row == label), "{f} at {p}: {rows:?} and not {label}");
            check_with_pari(&f, &p);
        }
    }
}

/// The closed form for s against the iteration that comes before Table B*.
#[test]
fn the_regular_shift_is_the_one_reached_from_one() {
    let two = Integer::from(2);
    for mut rng in montes_testkit::cases("regular shifts", 300) {
        let draw = |rng: &mut Rng| rich_trinomial(rng, &two);
        let (a, b) = rng.until(draw, |(a, b)| (a.modulo_word(8), b.modulo_word(8)) == (4, 3));
        let f = Trinomial::new(&a, &b, &two).unwrap();
        let mut shift = f.shift(1.into());
        while shift.vb % 2 == 1 && shift.va > shift.vb.div_ceil(2) {
            shift = f.shift(&shift.s + two.pow(shift.vb / 2));
        }
        assert_eq!(f.regular_shift().unwrap().s, shift.s, "a = {a}, b = {b}");
    }
}

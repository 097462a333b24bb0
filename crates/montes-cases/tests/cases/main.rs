//! Tables of cases against PARI.
//!
//! At scale 1 the trinomials are the wildest ones and a seeded choice of the rest. From
//! `MONTES_TEST_SCALE=4` on they are all of degree up to 12 at the primes up to 13, with each choice of facts.

mod complete;
mod members;

use std::time::{Duration, Instant};

use members::Subject;
use montes::{CaseOptions, Error, Family, Integer, Monitor, Prime, Rational};
use montes_arith::NumberTheory;
use montes_testkit::{Rng, cases, scaled};

const PRIMES: [u64; 6] = [2, 3, 5, 7, 11, 13];

fn asking(splitting: bool, basis: bool) -> CaseOptions {
    CaseOptions::new().splitting(splitting).basis(basis)
}

/// Checks the tables of the family that `text` gives for each degree. `chosen` are never left out.
fn check_complete(name: &str, text: fn(u64) -> String, chosen: &[(u64, u64)]) {
    let (mut rng, mut tables, mut members) = (Rng::new(name), 0, 0);
    for (n, p) in (2..=12).flat_map(|n| PRIMES.map(|p| (n, p))) {
        for (splitting, basis) in [(true, true), (false, false), (true, false), (false, true)] {
            if scaled(1) >= 4 || splitting && basis && chosen.contains(&(n, p)) || rng.one_in(40) {
                let subject = Subject::new(&text(n), p, &asking(splitting, basis));
                assert!(
                    subject.table.open_density().is_zero() && subject.table.depth().is_none(),
                    "{n} at {p}"
                );
                members += subject.check_rows(scaled(1).div_ceil(2), &mut rng);
                tables += 1;
            }
        }
    }
    println!("{name}: {members} members of {tables} tables");
}

#[test]
fn trinomials_close_and_agree_with_pari() {
    let wild = [(2, 2), (3, 3), (4, 2), (4, 3), (5, 2), (6, 5), (8, 2), (9, 3), (12, 2)];
    check_complete("trinomials", |n| format!("x^{n} + a*x + b"), &wild);
}

#[test]
fn pure_fields_close_and_agree_with_pari() {
    check_complete("pure fields", |n| format!("x^{n} - a"), &[(8, 2), (9, 3), (11, 11), (12, 2), (12, 3)]);
}

#[test]
fn other_families_agree_with_pari_at_their_depth() {
    let mut rng = Rng::new("families");
    for (text, p, depth) in [
        ("x^4 + a*x^2 + b*x + c", 2, 3),
        ("x^4 + a*x^2 + b*x + c", 3, 2),
        ("x^3 + a*x^2 + b*x + c", 5, 1),
        ("x^6 + a*x^3 + b", 3, 3),
        ("x^5 + a*x^2 + b", 2, 5),
        ("x^3 - a*x^2 - (a + 3)*x - 1", 7, 4),
        ("(x^2 + x + 1)^2 + a*x + b", 2, 4),
        ("(x^2 + 2)^2 + 4*a*(x + b)", 2, 4),
    ] {
        let options = asking(true, true);
        let [shallow, deep] =
            [depth, depth + 1].map(|depth| Subject::new(text, p, &options.clone().depth(depth)));
        assert_eq!(shallow.table.depth(), Some(depth), "{text}");
        assert!(deep.table.open_density() < shallow.table.open_density(), "{text}");
        if scaled(1) > 1 { deep } else { shallow }.check_rows(scaled(1), &mut rng);
    }
}

/// The parameters disturb a polynomial whose tree is deep, and not only linearly.
#[test]
fn random_families_agree_with_pari() {
    for mut rng in cases("random families", 12) {
        let p = rng.pick(&[2, 2, 2, 3, 3, 5]);
        let key = rng.pick(&["x", "(x + 1)", "(x^2 + x + 1)", "(x^2 + P)", "(x^2 + P*x + P^2)", "(x^3 + P)"]);
        let cofactor = rng.pick(&["1", "1", "x", "(x - 1)^2", "(x^2 - P)", "(x + P)"]);
        let mut text = format!("{key}^{} * {cofactor} + P^{}", rng.size(2..=3), rng.size(1..=6));
        for factor in ["a", rng.pick(&["b", "b", "a^2", "a*b", "(b^2 - a^2)"])] {
            text +=
                &format!(" + P^{} * {factor} * {}", rng.size(0..=3), rng.pick(&["1", "x", "(x + 3)", key]));
        }
        let options = asking(true, true).depth(10 / p);
        Subject::new(&text.replace('P', &p.to_string()), p, &options).check_rows(1, &mut rng);
    }
}

#[test]
fn one_parameter_closes_unless_the_discriminant_has_a_multiple_root() {
    let mut rng = Rng::new("one parameter");
    for (text, p) in [
        ("x^3 - a*x^2 - (a + 3)*x - 1", 2),
        ("x^3 - a*x^2 - (a + 3)*x - 1", 3),
        ("x^3 - a*x^2 - (a + 3)*x - 1", 5),
        ("x^4 - a*x^3 - 6*x^2 + a*x + 1", 2),
        ("x^2 - (a - 5)^2 - 2^61", 2),
        ("x^3 + a*x + 1", 2),
        ("x^3 + a*x + 1", 5),
        ("x^4 + a*x + 3", 2),
        ("x^2 - a^3", 3),
        ("x^2 - a*b", 2),
        ("x - a", 3),
        ("x^3 - 10", 3),
    ] {
        let subject = Subject::new(text, p, &asking(true, true));
        assert!(subject.table.open_density().is_zero(), "{text} at {p}");
        subject.check_rows(scaled(1), &mut rng);
    }
}

/// Each residue class modulo `p^digits` gives one member, so a row's share is close to its density.
#[test]
fn densities_are_the_shares_of_the_members() {
    let mut rng = Rng::new("densities");
    for (text, p, digits) in
        [("x^4 + a*x + b", 2, 7), ("x^3 + a*x + b", 3, 4), ("x^2 + a*x + b", 2, 6), ("x^5 + a*x + b", 11, 2)]
    {
        let (subject, side) = (Subject::new(text, p, &asking(true, false)), p.pow(digits));
        let mut counts = vec![0i64; subject.table.rows().len()];
        for class in 0..side * side {
            let values =
                [class / side, class % side].map(|residue| rng.integer(40) * side as i64 + residue as i64);
            counts[subject.row_of(&values).unwrap()] += 1;
        }
        for (row, count) in subject.table.rows().iter().zip(counts) {
            let expected = row.density() * &Rational::from(side * side);
            let expected = expected.numerator().div_floor(expected.denominator());
            assert!(
                (&expected - count).abs() <= expected.root(2) * 2 + 6,
                "{text}: {count} members in {row:?}"
            );
        }
    }
}

/// El Fadil's "Computation of an integral basis of quartic number fields" has, with bases, 24 lines at 2 and 19 at 3.
#[test]
fn the_quartic_tables_are_short() {
    for (p, printed) in [(2, 24), (3, 19)] {
        for options in [asking(false, false), asking(false, true)] {
            let text = Subject::new("x^4 + a*x + b", p, &options).table.to_string();
            assert!(text.lines().count() <= 2 * printed, "{text}");
        }
    }
}

#[test]
fn what_has_no_table_is_refused() {
    let refusal = |text: &str, p: u64, options: CaseOptions| {
        text.parse()
            .and_then(|family: Family| family.cases(&Prime::new(p)?, &options))
            .unwrap_err()
            .to_string()
    };
    for (text, cause) in [
        ("a*x^2 + x + 1", "not monic"),
        ("2*x^3 + a", "not monic"),
        ("x^2 + a/2", "over Z"),
        ("x^2 + 1/a", "numbers only"),
        ("y^2 + a", "x does not occur"),
        ("x^n + a", "exponent"),
        ("x^2 + sin(a)", "a word or a function"),
        ("x2 + ax + b", "no parameter"),
        ("(x + a)^2*(x + b)", "identically 0"),
        ("x^4", "identically 0"),
        ("x^2 + (a + b + c + d)^9999", "too large"),
    ] {
        assert!(refusal(text, 2, CaseOptions::new()).contains(cause), "{text}");
    }
    for (text, p, depth) in [
        ("x^2 - a", 1_000_000_007, 1),
        ("x^4 + a*x + b", 100_003, 1),
        ("x^4 + a*x^2 + b*x + c", 13, 6),
        ("x^2 - (a - 1)^2", 3, 1 << 40),
    ] {
        assert!(refusal(text, p, CaseOptions::new().depth(depth)).contains("would be too large"), "{text}");
    }
    let table = Subject::new("x^4 + a*x + b", 5, &CaseOptions::new()).table;
    assert!(table.lookup(&[4, 3].map(Integer::from)).unwrap_err().to_string().contains("discriminant 0"));
    assert!(table.lookup(&[Integer::ONE]).unwrap_err().to_string().contains("a, b"));
}

#[test]
fn a_family_may_be_written_as_in_a_paper() {
    for (text, expanded) in [
        ("x⁴ + ax² + bx + c", "x^4 + a*x^2 + b*x + c"),
        ("f(x) = x^{3} + a_1 x + a_0", "x^3 + a_1*x + a_0"),
        ("f = x^3 - 2abx + (6a + 2)/2", "x^3 - 2*a*b*x + 3*a + 1"),
        ("x^2 + \\alpha x + t - t", "x^2 + alpha*x"),
    ] {
        assert_eq!(text.parse::<Family>().unwrap().to_string(), expanded);
    }
}

#[test]
fn a_long_derivation_reports_and_stops() {
    let (family, (sender, reports)) =
        ("x^12 + a*x + b".parse::<Family>().unwrap(), std::sync::mpsc::channel());
    let monitor = Monitor::new().deadline(Instant::now() + Duration::from_secs(60));
    let stopper = monitor.clone();
    let monitor = monitor.on_progress(move |progress| {
        sender.send(progress.done).unwrap();
        if progress.done >= 100 {
            stopper.cancel();
        }
    });
    let outcome = monitor.run(|| family.cases(&Prime::new(101)?, &CaseOptions::new()));
    assert_eq!((outcome.err(), reports.try_iter().max()), (Some(Error::Interrupted), Some(100)));
}

//! Tables with conditions on the factors of Δ, against PARI.

use montes::{CaseOptions, Integer, Rational};
use montes_testkit::{Rng, cases, scaled};

use super::members::Subject;
use super::{PRIMES, asking};

const LEHMER: &str = "x^5 + t^2*x^4 - (2*t^3 + 6*t^2 + 10*t + 10)*x^3 + (t^4 + 5*t^3 + 11*t^2 + 15*t + 5)*x^2 \
                      + (t^3 + 4*t^2 + 10*t + 10)*x + 1";
const SIMPLEST_SEXTIC: &str = "x^6 - 2*t*x^5 - (5*t + 15)*x^4 - 20*x^3 + 5*t*x^2 + (2*t + 6)*x + 1";

/// Checks that the table closes, and that members of each row agree with PARI. Gives their number.
fn check(text: &str, p: u64, options: CaseOptions, rng: &mut Rng) -> usize {
    let subject = Subject::new(text, p, &options.complete(true));
    assert!(subject.table.open_density().is_zero(), "{text} at {p}");
    subject.check_rows(1, rng)
}

/// From `MONTES_TEST_SCALE=4` on these are all of degree up to 12, at the primes up to 13.
#[test]
fn trinomials_close_and_agree_with_pari() {
    let (mut rng, mut tables, mut members) = (Rng::new("complete trinomials"), 0, 0);
    let chosen = [(4, 2, 2), (4, 2, 3), (5, 3, 5), (7, 5, 2)];
    for (n, m, p) in (3..=12).flat_map(|n| (1..n).flat_map(move |m| PRIMES.map(|p| (n, m, p)))) {
        for splitting in [false, true].into_iter().filter(|_| scaled(1) >= 4 || chosen.contains(&(n, m, p))) {
            members += check(&format!("x^{n} + a*x^{m} + b"), p, asking(splitting, false), &mut rng);
            tables += 1;
        }
    }
    println!("{members} members of {tables} tables");
}

#[test]
fn other_families_close_and_agree_with_pari() {
    let mut rng = Rng::new("complete families");
    for (text, primes) in [
        (LEHMER, &[2, 3, 5, 7, 11][..]),
        (SIMPLEST_SEXTIC, &[2, 3, 7]),
        ("x^6 - a", &[2, 3, 7]),
        // Two roots agree far beyond their distance from the others.
        ("(x - a)^2 - a^7", &[2, 3]),
        // Zeros of Δ that are very close to each other, or to Z_p.
        ("x^3 - (a - 5)^2 + 17*2^40", &[2]),
        ("x^3 - (a - 5)^2 - 3^41", &[3]),
        ("x^2 - a*b", &[2, 3]),
        ("x^3 + a*b^2*x + b^3", &[2, 3]),
        ("x^3 - a*b*(a + b)", &[2, 3, 7]),
        ("(x - a)*(x - b)*x", &[2, 5]),
        ("x^2 + a*x", &[2]),
        ("(x - a)*(x - a - 4)", &[2]),
    ] {
        // At scale 1, only the last prime of each.
        for &p in &primes[if scaled(1) > 1 { 0 } else { primes.len() - 1 }..] {
            check(text, p, asking(false, false), &mut rng);
            check(text, p, asking(true, p < 5), &mut rng);
        }
    }
}

/// One parameter, or the same coefficients made homogeneous by a second.
#[test]
fn random_families_close_and_agree_with_pari() {
    for mut rng in cases("complete random families", 10) {
        let (n, p, scales) = (rng.size(2..=4), rng.pick(&[2, 2, 3, 3, 5, 7]), rng.one_in(2));
        let mut text = format!("x^{n}");
        for missing in 1..=n {
            let (power, shift) = (rng.size(usize::from(missing == n)..=missing), rng.pick(&[0, 0, 1, -2, 9]));
            let other = if scales { "b" } else { "1" };
            let factor = if missing == n { rng.pick(&[1, -3, 4]) } else { rng.pick(&[0, 0, 1, 2, -6]) };
            text += &format!(
                " + ({factor})*(a + ({shift})*{other})^{power}*{other}^{}*x^{}",
                missing - power,
                n - missing
            );
        }
        if text.parse::<montes::Family>().is_ok_and(|family| !family.variables().is_empty())
            && montes_testkit::gp(&format!("poldisc({text}) == 0")) == "0"
        {
            check(&text, p, asking(rng.one_in(2), false), &mut rng);
        }
    }
}

#[test]
fn tables_for_people_are_short() {
    for (text, most) in [
        ("x^4 + a*x^2 + b", [99, 40]),
        ("x^6 + a*x^3 + b", [65, 97]),
        ("x^7 + a*x^5 + b", [40, 40]),
        ("x^9 + a*x^6 + b", [70, 206]),
    ] {
        for (p, most) in [2, 3].into_iter().zip(most) {
            let table = Subject::new(text, p, &CaseOptions::new().complete(true)).table.to_string();
            assert!(table.lines().count() <= most, "{table}");
        }
    }
    let open = Subject::new("x^7 + a*x^5 + b", 3, &CaseOptions::new()).table.to_string();
    assert!(open.contains("--complete decides it"), "{open}");
}

#[test]
fn a_large_prime_has_as_short_a_table_as_a_small_one() {
    let mut rng = Rng::new("large primes");
    let [small, large] = [7, 2003].map(|p| Subject::new("x^5 + a*x + b", p, &CaseOptions::new()));
    assert_eq!(small.table.rows().len(), large.table.rows().len());
    large.check_rows(1, &mut rng);
    check("x^7 + a*x^5 + b", 1009, CaseOptions::new(), &mut rng);
    check("x^4 - a", 1_000_000_007, CaseOptions::new(), &mut rng);
}

/// The rows without conditions on factors, and the rows with them, come from different proofs.
#[test]
fn both_kinds_of_table_give_the_same_densities_of_the_index() {
    for (text, p) in [("x^5 + a*x + b", 3), ("x^4 + a*x + b", 2), ("x^6 - a", 2), ("x^3 + a*x + 1", 5)] {
        let [plain, complete] = [false, true].map(|complete| {
            Subject::new(text, p, &CaseOptions::new().complete(complete)).table.index_densities(25)
        });
        assert!(plain.is_some() && plain == complete, "{text}: {plain:?}, {complete:?}");
    }
    // The index of x² − a is p^⌊v(a)/2⌋ for odd p.
    let table = Subject::new("x^2 - a", 5, &CaseOptions::new()).table;
    let expected = (1..=4).map(|k| Rational::new(24.into(), Integer::from(25).pow(k)).unwrap());
    assert_eq!(table.index_densities(3), Some(expected.collect()));
    assert_eq!(Subject::new("x^4 + a*x^2 + b", 2, &CaseOptions::new()).table.index_densities(0), None);
}

/// Modulo 2⁴ the members are known well enough to tell an index of 1 or 2 from a greater one.
#[test]
fn the_densities_of_the_index_are_the_shares_of_the_members() {
    let table = Subject::new("x^4 + a*x^2 + b", 2, &CaseOptions::new().complete(true)).table;
    let count = |k| {
        let index =
            format!("my(f = x^4 + a*x^2 + b + 2^20); valuation(poldisc(f)/nfdisc([f, [2]]), 2) == 2*{k}");
        montes_testkit::pari::value::<Integer>(&format!("sum(a = 0, 15, sum(b = 0, 15, {index}))"))
    };
    let expected = (0..2).map(|k| Rational::new(count(k), 256.into()).unwrap());
    assert_eq!(table.index_densities(1), Some(expected.collect()));
}

//! `factor`, `subfields` and `splitting-field`.

use std::path::Path;

use montes_testkit::{Rng, gp, scaled};
use serde_json::Value;

use crate::support::{Folder, json, montes};

fn column(rows: &Value, entry: impl Fn(&Value) -> u64) -> Vec<u64> {
    rows.as_array().unwrap().iter().map(entry).collect()
}

fn factor_degrees(polynomial: &str, ground: &str) -> Vec<u64> {
    let answer = json(&["factor", polynomial, "--over", ground]).object(0);
    column(&answer["factors"], |factor| factor["coefficients"].as_array().unwrap().len() as u64 - 1)
}

/// The polynomial of the sum of the square roots of the first `count` primes.
fn swinnerton_dyer(count: usize) -> String {
    gp(&format!(
        "fold((f, g) -> polresultant(subst(f, x, x - y), subst(g, x, y), y), [x^2 - p | p <- primes({count})])"
    ))
}

/// A few rounds of the part `galois` of `scripts/sweep`.
#[test]
fn random_cases_agree_with_pari() {
    let (root, folder) = (Path::new(env!("CARGO_MANIFEST_DIR")).join("../.."), Folder::new());
    let gp = std::env::var_os("MONTES_GP").map_or(root.join(".venv/bin/gp"), Into::into);
    let files = [
        "crates/montes-testkit/src/oracle.gp",
        "scripts/comparison/common.gp",
        "scripts/comparison/galois.gp",
    ];
    let files = files.map(|file| format!("'{}'", root.join(file).display())).join(" ");
    let (rounds, seed) = (scaled(2), Rng::new("galois").word() >> 1 | 1);
    let sweep = format!(
        "echo 'sweep(() -> galois_cases(30), {rounds}, {seed})' | '{}' -q -f -s 256M {files}",
        gp.display()
    );
    let run = folder.shell(&sweep);
    assert!(
        run.status == 0 && run.out.ends_with(&format!("{} agree\n", 30 * rounds)),
        "{}{}",
        run.out,
        run.err
    );
}

#[test]
fn polynomials_that_split_at_every_prime() {
    // Q(ζ₂₄) holds √2 and √3, and no other of these square roots.
    assert_eq!(factor_degrees(&swinnerton_dyer(6), "polcyclo(24, y)"), [16; 4]);
    assert_eq!(factor_degrees("polcyclo(41)", "polcyclo(41, y)"), [1; 40]);
    // These two fields split alike at all primes. The factors of x⁸ − 16·y⁸ are x² ± 2y² and x² ± 2xy + 2y².
    assert_eq!(factor_degrees("x^8 - 48", "y^8 - 3"), [2; 4]);
}

#[test]
fn lopsided_and_repeated_factors() {
    assert_eq!(factor_degrees("(x - y/10^300)*(x^2 - 10^300*y)*x^3", "y^3 - 10^200*y - 7"), [1, 1, 2]);
    let answer = json(&["factor", "(y*x - 1)^3*(x^2 - y)^2*(x^2 - 2)", "--over", "2*y^2 - 1"]).object(0);
    assert_eq!(column(&answer["factors"], |factor| factor["multiplicity"].as_u64().unwrap()), [4, 1, 2]);
    montes(&["factor", "7"]).refuses("constant");
}

#[test]
fn subfields_of_one_degree_are_counted_by_gaussian_binomials() {
    let answer = json(&["subfields", &swinnerton_dyer(5), "--degree", "4"]).object(0);
    assert_eq!(column(&answer["subfields"], |subfield| subfield["degree"].as_u64().unwrap()), [4; 155]);
    assert_eq!(
        json(&["subfields", "x^4 + 1", "--degree", "3"]).object(0)["subfields"],
        serde_json::json!([])
    );
}

#[test]
fn large_groups_are_found_or_refused_with_a_bound() {
    for (polynomial, order) in [("x^7 - 7*x + 3", 168), ("x^6 + 24*x - 20", 360), ("x^11 - 2", 110)] {
        assert_eq!(json(&["splitting-field", polynomial, "--no-roots"]).object(0)["splitting_degree"], order);
    }
    for polynomial in ["x^20 - x - 1", "x^40 - x^2 - 1"] {
        let run = montes(&["splitting-field", polynomial]);
        assert!(run.status != 0 && run.err.contains("has degree at least"), "{}", run.err);
    }
}

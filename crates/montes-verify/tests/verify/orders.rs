//! Each mathematical claim, true and false.

use std::collections::HashMap;

use montes_arith::NumberTheory;
use montes_testkit::{Branching, HiddenIndex, cases, pari};
use montes_verify::{Claim, Integer, Maximality};
use serde_json::json;

use crate::{accepted, failure, global, integer, local};

#[test]
fn maximal_orders_verify() {
    for mut rng in cases("maximal orders", 150) {
        let degree = rng.size(1..=6);
        let f = rng.any_polynomial(degree);
        let verified = accepted(&global(&f, &pari::basis(&f)));
        assert_eq!(*verified.maximality(), Maximality::Complete);
        assert_eq!(*verified.discriminant(), pari::discriminant(&f), "{f}");
    }
}

#[test]
fn an_index_need_not_be_factored() {
    for mut rng in cases("hidden index", 5) {
        let degree = rng.size(2..=6);
        let field = HiddenIndex::random(&mut rng, degree, 2, 100);
        let verified = accepted(&global(&field.polynomial, &field.basis()));
        assert!(field.primes.iter().all(|p| verified.index().is_multiple_of(p)));
    }
}

/// Lattices, modules over the equation order and rings, around the maximal order at one prime.
/// PARI says which are rings, by all products of two elements.
#[test]
fn only_the_maximal_order_passes_among_its_neighbours() {
    let mut seen: HashMap<Option<Claim>, usize> = HashMap::new();
    for mut rng in cases("neighbours", 50) {
        let (f, p) = if rng.one_in(2) {
            let tree = Branching::any(&mut rng, 12);
            (tree.polynomial.to_string(), tree.prime)
        } else {
            let degree = rng.size(2..=7);
            (rng.any_polynomial(degree).to_string(), rng.pick(&[2, 2, 3, 5]).into())
        };
        let maximal = pari::local_basis(&f, &[&p]);
        let n = maximal.len();
        let mut draw = || {
            maximal.iter().map(|w| format!("{} * ({w})", rng.range(0..=5))).collect::<Vec<_>>().join(" + ")
        };
        let start = format!(
            "my(f = {f}, E = equation_order(f), B = {}, g = {}, h = {})",
            pari::vector(&maximal),
            draw(),
            draw()
        );
        for span in [
            "B".to_owned(),
            "E".to_owned(),
            format!("concat(E, {p} * B)"),
            format!("concat([E, {p} * B, [g, h]])"),
            "concat(E, g * E % f)".to_owned(),
            format!("concat([E, {p} * B, concat([g^k * E % f | k <- [1..{n}]])])"),
            format!("concat(B, g * B / {p} % f)"),
        ] {
            let basis = pari::elements(&format!("(() -> {start}; hermite({n}, {span}))()"));
            let closed = format!(
                "my(f = {f}, L = {}); hermite({n}, concat(L, concat([a * L % f | a <- L]))) == L",
                pari::vector(&basis)
            );
            let expected = match pari::value::<u8>(&closed) {
                0 => Some(Claim::Ring),
                _ => (basis != maximal).then_some(Claim::Maximality),
            };
            assert_eq!(failure(&local(&f, &basis, std::slice::from_ref(&p))), expected, "{f} at {p}: {span}");
            *seen.entry(expected).or_default() += 1;
        }
    }
    assert_eq!(seen.len(), 3, "{seen:?}");
}

#[test]
fn a_suborder_is_rejected() {
    let f = "x^4 + 72*x + 27";
    for primes in [[2], [3], [5]] {
        assert_eq!(failure(&global(&f, &pari::local_basis(&f, &primes))), Some(Claim::Maximality));
    }
}

#[test]
fn a_lattice_that_is_no_ring_is_rejected() {
    // Both have the index of the maximal order. The second is closed under multiplication by θ.
    assert_eq!(failure(&global(&"x^2 - 5", &pari::hermite(&["1", "x/2"]))), Some(Claim::Ring));
    assert_eq!(failure(&global(&"x^2 - 18", &pari::hermite(&["1", "x/6"]))), Some(Claim::Ring));
}

#[test]
fn a_ring_without_the_equation_order_is_rejected() {
    // Z[2θ] and Z[y], where y = 2θ. In the third, y²/2 makes a ring, but 2θ² + θ lies outside it.
    assert_eq!(failure(&global(&"x^2 + 1", &pari::hermite(&["1", "2*x"]))), Some(Claim::Ring));
    assert_eq!(failure(&global(&"2*x^3 + 1", &pari::hermite(&["1", "2*x", "4*x^2"]))), Some(Claim::Ring));
    assert_eq!(
        failure(&global(&"2*x^3 + x^2 + 1", &pari::hermite(&["1", "2*x", "2*x^2"]))),
        Some(Claim::Ring)
    );
}

#[test]
fn a_missing_prime_is_rejected() {
    // Z[θ] is maximal at the primes that are left in the list.
    let f = "x^2 - 2*101^2";
    let mut file = global(&f, &pari::hermite(&["1", "x"]));
    assert_eq!(file["primes"].as_array_mut().unwrap().pop().unwrap()["p"], "101");
    assert_eq!(failure(&file), Some(Claim::Factors));
}

#[test]
fn a_composite_called_prime_is_rejected() {
    // A Carmichael number, a strong pseudoprime to all prime bases up to 41, and one too large for a proof.
    for n in ["561", "3317044064679887385961981", "(2^607 - 1) * (2^521 - 1)"] {
        let n: Integer = pari::value(n);
        let mut file = crate::unfinished(&format!("x^2 - {n}"), &pari::hermite(&["1", "(x + 1)/2"]));
        assert_eq!(integer(&file["discriminant"]), n);
        file["primes"] = json!([{"p": n.to_string(), "exponent": 1}]);
        file["unfactored"] = json!([]);
        assert_eq!(failure(&file), Some(Claim::Primality));
    }
}

#[test]
fn a_prime_too_large_for_a_proof_is_named() {
    for (exponent, proved) in [(607, true), (1279, false)] {
        let p = Integer::from(2).pow(exponent) - 1;
        let f = format!("x^3 - {p}^2");
        let verified = accepted(&global(&f, &pari::basis(&f)));
        assert_eq!(verified.probable_primes(), if proved { vec![] } else { vec![p] });
        assert_eq!(verified.to_string().contains("probable"), !proved);
    }
}

#[test]
fn a_reducible_polynomial_verifies_only_if_it_says_so() {
    for f in ["x^4 + 4", "x^2 - 1", "(2*x + 1) * (x^2 + 7) * x"] {
        let mut file = global(&f, &pari::basis(&f));
        assert!(!accepted(&file).is_irreducible());
        file["irreducible"] = true.into();
        assert_eq!(failure(&file), Some(Claim::Irreducibility));
    }
    let mut file = global(&"x^2 + 1", &pari::hermite(&["1", "x"]));
    (file["polynomial"], file["irreducible"]) = (json!(["1", "2", "1"]), false.into());
    assert_eq!(failure(&file), Some(Claim::Irreducibility));
}

#[test]
fn a_local_certificate_claims_its_primes_and_no_others() {
    let f = "x^4 + 72*x + 27";
    let [two, three, five] = [2, 3, 5].map(Integer::from);
    let at_two = pari::local_basis(&f, &[2]);
    let primes = vec![two.clone(), five];
    assert_eq!(*accepted(&local(&f, &at_two, &primes)).maximality(), Maximality::Local(primes));
    assert_eq!(failure(&local(&f, &at_two, &[two.clone(), three])), Some(Claim::Maximality));
    assert_eq!(failure(&local(&f, &pari::basis(&f), &[two])), Some(Claim::Factors));
}

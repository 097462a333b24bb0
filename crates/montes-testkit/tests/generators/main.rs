//! The oracle gives textbook answers, and the generators build what they say.

use std::collections::BTreeSet;

use montes_arith::{IntPoly, NumberTheory};
use montes_testkit::{Branching, HiddenIndex, Shape, cases, gp, pari};

#[test]
fn the_oracle_follows_the_conventions() {
    let text = |basis| pari::vector::<montes_arith::RatPoly>(basis);
    let same = |basis, want: &str| assert_eq!(gp(&text(basis)), gp(want));
    same(pari::basis(&"x^2 - 45"), "[1, (x + 3)/6]");
    same(pari::local_basis(&"x^2 - 45", &[3]), "[1, x/3]");
    same(pari::local_basis(&"x^2 - 45", &[7]), "[1, x]");
    // The roots are ±√5/6, and the equation order is Z[36θ].
    same(pari::basis(&"1/4 - 9/5*x^2"), "[1, 3*x + 1/2]");
    same(pari::local_basis(&"36*x^2 - 5", &[3]), "[1, 12*x]");
    same(pari::basis(&"x^2 - 1"), "[1, (x + 1)/2]");
    same(pari::basis(&"3*x - 1"), "[1]");
    assert_eq!(pari::index(&"36*x^2 - 5"), 12);
    assert_eq!(pari::discriminant(&"36*x^2 - 5"), 5);
    assert_eq!(pari::splitting(&"(x^2 + 1)*(x - 1)", &2), [(1, 1), (2, 1)]);
}

#[test]
#[should_panic(expected = "PARI failed")]
fn an_error_in_pari_fails_the_test() {
    gp("1 +* (");
}

#[test]
fn trees_have_the_invariants_that_they_claim() {
    let mut kinds = BTreeSet::new();
    for mut rng in cases("trees", 150) {
        let tree = Branching::any(&mut rng, 12);
        let (f, p) = (&tree.polynomial, &tree.prime);
        assert_eq!(tree.discriminant_valuation, pari::discriminant_valuation(f, p), "{f} at {p}");
        let splitting = tree.factors.iter().flat_map(|factor| pari::splitting(factor, p));
        let mut splitting: Vec<_> = splitting.collect();
        splitting.sort();
        assert_eq!(tree.splitting, splitting, "{f} at {p}");
        assert!(tree.blurred(&mut rng).is_monic());
        kinds.extend(splitting.iter().map(|&(e, f)| (e > 1, *p <= e as i64 && e % 2 == 0, f > 1)));
    }
    assert!(kinds.len() >= 6, "only {kinds:?}");
}

#[test]
fn hidden_primes_divide_the_index() {
    for mut rng in cases("hidden", 10) {
        let degree = rng.size(2..=6);
        let field = HiddenIndex::random(&mut rng, degree, 2, 40);
        let last = field.basis().pop().expect("the degree is positive");
        assert!(field.primes.iter().all(|p| last.denominator().is_multiple_of(p)), "{field:?}");
    }
}

#[test]
fn a_glued_polynomial_has_each_tree() {
    for mut rng in cases("glued", 10) {
        let primes = [rng.prime(20), rng.prime(21)];
        let (f, trees): (IntPoly, _) = Branching::glued(&mut rng, &primes, Shape { degree: 4, depth: 3 });
        for tree in trees {
            assert_eq!(pari::index_valuation(&f, &tree.prime), tree.index_valuation, "{f}");
            assert_eq!(pari::splitting(&f, &tree.prime), tree.splitting, "{f}");
        }
    }
}

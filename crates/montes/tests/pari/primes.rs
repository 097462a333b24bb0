//! Prime ideals and their generators, against PARI.

use montes_testkit::{cases, pari};

use crate::support::{Subject, modest_tree, polynomial, reducible};

#[test]
fn primes_of_small_fields() {
    for mut rng in cases("primes of small fields", 250) {
        let degree = rng.size(2..=8);
        let subject = Subject::new(rng.any_polynomial(degree));
        subject.check_primes(&rng.pick(&[2, 3]).into());
        subject.check_primes(&rng.any_prime());
    }
}

#[test]
fn primes_of_branching_types() {
    for mut rng in cases("primes of branching types", 80) {
        let tree = modest_tree(&mut rng, 10);
        Subject::new(tree.blurred(&mut rng)).check_primes(&tree.prime);
        Subject::new(tree.polynomial).check_primes(&tree.prime);
    }
}

#[test]
fn primes_of_etale_algebras() {
    for mut rng in cases("primes of étale algebras", 80) {
        Subject::etale(reducible(&mut rng)).check_primes(&rng.pick(&[2, 3, 5]).into());
    }
}

#[test]
fn a_common_index_divisor_splits() {
    // Dedekind's cubic: three primes of degree 1 lie above 2, so 2 divides every index.
    let subject = Subject::new(polynomial("x^3 - x^2 - 2*x - 8"));
    assert_eq!(subject.splitting(&2.into()), [(1, 1); 3]);
    subject.check_primes(&2.into());
}

#[test]
fn the_oracle_refuses_wrong_generators() {
    // In Z[i], (5, 2 + i) is prime. The others give 1, 5 and a fractional ideal.
    let found: Vec<usize> = pari::values("identify_primes(x^2 + 1, 5, [x + 2, x, 5*x, (x + 2)/3])");
    assert_eq!(found[1..], [1, 1, 0, 0, 0, 0, 0, 0, 0, 0, 0]);
}

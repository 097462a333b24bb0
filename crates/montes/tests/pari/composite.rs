//! Indices that hide in composites too large to factor, against the answer from the known factors.

use montes::{Answer, Effort, Form, Integer, Options};
use montes_arith::{IntPoly, NumberTheory};
use montes_testkit::{Branching, HiddenIndex, Rng, Shape, cases, is_irreducible, pari};

use crate::support::{Subject, elements, polynomial, prime};

/// With the least effort, no answer here can come from factoring.
fn quick() -> Options {
    Options::new().effort(Effort::Quick)
}

/// Two primes of 60 digits.
fn large_primes(rng: &mut Rng) -> [Integer; 2] {
    [rng.prime(198), rng.prime(199)]
}

#[test]
fn a_square_of_a_composite_needs_no_factoring() {
    for mut rng in cases("squares of composites", 3) {
        let [p, q] = large_primes(&mut rng);
        let n = &p * &q;
        for (code, discriminant, index) in [
            (format!("x^2 - 5*{n}^2"), 5, &n * 2),
            (format!("(x - 3)^3 - {n}^2*(x - 3) - {n}^3"), -23, n.pow(3)),
        ] {
            let subject = Subject::with_options(polynomial(&code), &quick());
            let order = subject.maximal_order();
            assert_eq!((order.discriminant().unwrap(), order.index()), (discriminant.into(), index));
            subject.check_order(&order, &pari::local_basis(&subject, &[2.into(), p.clone(), q.clone()]));
        }
    }
}

#[test]
fn an_index_that_a_factoring_bound_misses_is_found() {
    for mut rng in cases("missed by a bound", 3) {
        let primes = large_primes(&mut rng);
        let n = &primes[0] * &primes[1];
        let subject = Subject::with_options(polynomial(&format!("(x^2 + x + 1)^2 - 2*{n}^2")), &quick());
        let (order, _) = subject.field.maximal_order().unwrap().into_parts();
        assert!(order.index().is_multiple_of(&n.pow(2)));
        for p in &primes {
            assert_eq!(order.index().valuation(p), Some(pari::index_valuation(&subject, p)));
        }
    }
}

#[test]
fn primes_of_differing_slopes_inside_one_composite() {
    for mut rng in cases("hidden indices", 40) {
        let (degree, count, bits) = (rng.size(2..=6), rng.size(2..=3), rng.pick(&[40, 64, 110, 200]));
        let hidden = HiddenIndex::random(&mut rng, degree, count, bits);
        // A long ramified prime beside the index would need factoring, which is not at stake here.
        let ramified = pari::values::<Integer>(&format!("factor(abs(nfdisc({})))[, 1]~", hidden.reduced));
        let long = ramified.iter().filter(|p| p.bits() > 24).map(prime);
        let subject = Subject::with_options(hidden.polynomial.clone(), &Options::new().known_primes(long));
        let order = subject.maximal_order();
        subject.check_order(&order, &hidden.basis());
        assert_eq!(order.discriminant().unwrap(), pari::discriminant(&hidden.reduced));
    }
}

/// A conditional answer promises that the order is maximal at every prime whose square divides no
/// composite that it names.
#[test]
fn trees_at_large_primes_are_right_or_named() {
    let mut compared = 0;
    for mut rng in cases("trees inside composites", 25) {
        let primes = [rng.prime(44), rng.prime(48)];
        let shape = Shape { degree: rng.size(2..=5), depth: 2 };
        // Cutting the trees short keeps the discriminant to a thousand digits or so.
        let precision = (&primes[0] * &primes[1]).pow(rng.size(2..=6) as u64);
        let draw = |rng: &mut Rng| Branching::glued(rng, &primes, shape).0.modulo(&precision);
        let subject = Subject::with_options(rng.until(draw, is_irreducible), &quick());
        let (order, unfactored) = subject.field.maximal_order().unwrap().into_parts();
        let basis = pari::vector(elements(&order, Form::Hermite));
        let integral = format!("denominator(concat([Vec(charpoly(Mod(g, {subject}))) | g <- {basis}]))");
        assert_eq!(pari::value::<Integer>(&integral), 1, "an element is not integral");
        for p in primes.iter().filter(|p| !unfactored.iter().any(|named| named.is_multiple_of(&p.pow(2)))) {
            assert_eq!(order.index().valuation(p), Some(pari::index_valuation(&subject, p)), "at {p}");
            compared += u32::from(order.index_valuation(&prime(p)) > 0);
        }
    }
    assert!(compared > 0, "every prime of an index was named");
}

#[test]
fn a_square_that_nothing_reveals_is_conditional_until_its_prime_is_given() {
    for mut rng in cases("known primes", 3) {
        let [p, q] = large_primes(&mut rng);
        let radicand = p.pow(2) * &q;
        let f = IntPoly::new([-&radicand, 0.into(), 1.into()]);
        match Subject::with_options(f.clone(), &quick()).field.maximal_order().unwrap() {
            Answer::Conditional(answer) => assert_eq!(answer.unfactored(), [radicand]),
            Answer::Complete(_) => panic!("{f} cannot be settled without factoring"),
        }
        let subject = Subject::with_options(f, &quick().known_primes([prime(&p)]));
        subject.check_order(&subject.maximal_order(), &pari::local_basis(&subject, &[2.into(), p, q]));
    }
}

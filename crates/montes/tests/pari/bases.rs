//! Orders, their bases and their discriminants, against PARI.

use montes::{Form, Integer};
use montes_arith::{IntPoly, RatPoly};
use montes_testkit::{Branching, Shape, cases, pari};

use crate::support::{Subject, elements, expand_stem, modest_tree, polynomial, reducible};

#[test]
fn maximal_orders_of_small_fields() {
    for mut rng in cases("small fields", 600) {
        let degree = rng.size(2..=6);
        Subject::new(rng.any_polynomial(degree)).check_global();
    }
}

#[test]
fn maximal_orders_with_coefficients_near_the_size_of_a_word() {
    for mut rng in cases("word boundaries", 100) {
        let degree = rng.size(2..=4);
        // The discriminant is homogeneous of degree 2n − 2; these put it near 2³², 2⁶⁴ and 2⁹⁶.
        let bits = rng.pick(&[32, 62, 64, 96]) / (2 * degree as u64 - 2);
        let draw = |rng: &mut montes_testkit::Rng| IntPoly::new((0..=degree).map(|_| rng.integer(bits)));
        Subject::new(rng.until(draw, montes_testkit::is_irreducible)).check_global();
    }
}

#[test]
fn cyclotomic_fields() {
    for m in (1..=66).chain([72, 90, 105, 128]) {
        let f: montes::Polynomial = montes_testkit::gp(&format!("polcyclo({m})")).parse().unwrap();
        Subject::new(IntPoly::new(f.numerator().iter().cloned())).check_global();
    }
}

#[test]
fn fields_whose_index_has_many_primes() {
    let isogenous = "subst(polmodular(11), 'y, 110592/37)";
    let torsion = "elldivpol(ellinit([0, 0, 1, -1, 0]), 7)";
    for code in ["polclass(-479)", "subst(polclass(-431), 'x, 6*'x)", "pollegendre(24)", isogenous, torsion] {
        let subject = Subject::new(polynomial(code));
        assert_eq!(elements(&subject.maximal_order(), Form::Hermite), pari::basis(&subject), "{code}");
    }
}

#[test]
fn local_orders_of_dense_polynomials_that_are_not_monic() {
    for mut rng in cases("dense, not monic", 12) {
        let (degree, leading) = (rng.size(12..=24), rng.pick(&[10, 12, 16, 90]));
        let draw = |rng: &mut montes_testkit::Rng| {
            IntPoly::new((0..degree).map(|_| rng.range(-9..=9)).chain([leading]))
        };
        let primes = rng.pick::<&[i64]>(&[&[2], &[3], &[2, 3, 5]]);
        let primes: Vec<Integer> = primes.iter().map(|&p| p.into()).collect();
        let subject = Subject::new(rng.until(draw, montes_testkit::is_irreducible));
        subject.check_order(&subject.order_at(&primes), &pari::local_basis(&subject, &primes));
    }
}

#[test]
fn fields_of_degree_one() {
    for mut rng in cases("degree one", 20) {
        let subject = Subject::new(rng.any_polynomial(1));
        assert_eq!(elements(&subject.maximal_order(), Form::Hermite), [RatPoly::from(IntPoly::one())]);
        assert_eq!(subject.maximal_order().discriminant().unwrap(), 1);
        subject.check_global();
        let p = rng.any_prime();
        subject.check_local(std::slice::from_ref(&p));
        subject.check_primes(&p);
    }
}

#[test]
fn maximal_orders_of_etale_algebras() {
    for mut rng in cases("étale algebras", 150) {
        let subject = Subject::etale(reducible(&mut rng));
        subject.check_global();
        subject.check_local(&[rng.pick(&[2, 3]).into()]);
    }
}

#[test]
fn orders_maximal_at_some_primes() {
    for mut rng in cases("some primes", 400) {
        let degree = rng.size(2..=10);
        let primes = rng.pick::<&[i64]>(&[&[2], &[3], &[5], &[2, 3], &[5, 2], &[2, 3, 5, 7]]);
        let primes: Vec<Integer> = primes.iter().map(|&p| p.into()).collect();
        Subject::new(rng.any_polynomial(degree)).check_local(&primes);
    }
}

#[test]
fn local_orders_of_branching_types() {
    for mut rng in cases("branching bases", 120) {
        let tree = modest_tree(&mut rng, 12);
        let primes = [tree.prime.clone()];
        Subject::new(tree.blurred(&mut rng)).check_local(&primes);
        Subject::new(tree.polynomial).check_local(&primes);
    }
}

#[test]
fn local_orders_where_the_roots_are_not_integral() {
    for mut rng in cases("inverted types", 80) {
        let tree = modest_tree(&mut rng, 6);
        let f = tree.blurred(&mut rng);
        let inverted = IntPoly::new(f.coefficients().iter().rev().cloned());
        let scaled = f.scale_variable(&(&tree.prime * rng.range(1..=3)));
        let subject = Subject::new(if rng.one_in(2) { inverted } else { scaled });
        subject.check_primes(&tree.prime);
        subject.check_local(&[tree.prime]);
    }
}

#[test]
fn local_orders_of_products_of_keys() {
    for mut rng in cases("products of keys", 60) {
        // The engine meets exact factors here, whose polygons have a side of infinite slope.
        let tree = modest_tree(&mut rng, 10);
        let subject = Subject::etale(tree.factors.iter().fold(IntPoly::one(), |product, key| &product * key));
        subject.check_primes(&tree.prime);
        subject.check_local(&[tree.prime]);
    }
}

#[test]
fn trees_at_several_primes_are_glued() {
    for mut rng in cases("glued trees", 30) {
        let primes = [2.into(), 3.into(), rng.prime(12)];
        let shape = Shape { degree: rng.size(2..=8), depth: 3 };
        Subject::new(Branching::glued(&mut rng, &primes, shape).0).check_local(&primes);
    }
}

#[test]
fn a_stem_spans_the_order() {
    for mut rng in cases("stems", 80) {
        let tree = modest_tree(&mut rng, 12);
        let subject = Subject::new(tree.blurred(&mut rng));
        let primes = [tree.prime];
        let stem = elements(&subject.order_at(&primes), Form::Stem);
        assert!(stem.is_sorted_by(|a, b| a.denominator() < b.denominator()), "{stem:?}");
        let spanned = pari::hermite(&expand_stem(&stem, subject.field.degree()));
        assert_eq!(spanned, pari::local_basis(&subject, &primes));
    }
}

#[test]
fn a_stem_that_is_not_monic_spans_the_order_with_powers_of_the_integral_root() {
    for mut rng in cases("stems, not monic", 80) {
        let degree = rng.size(2..=6);
        let subject = Subject::new(rng.any_polynomial(degree));
        let (primes, a) = ([rng.pick(&[2, 3]).into()], subject.field.polynomial().numerator());
        let a = IntPoly::new(a.iter().cloned()).primitive_part().leading().clone();
        let stem = elements(&subject.order_at(&primes), Form::Stem);
        let scaled = |g: RatPoly| {
            let below = stem.iter().map(|g| g.numerator().degree()).rfind(|&d| d <= g.numerator().degree());
            let power = a.pow((g.numerator().degree() - below.unwrap()) as u64);
            RatPoly::new(g.numerator() * &power, g.denominator().clone())
        };
        let basis: Vec<_> = expand_stem(&stem, degree).into_iter().map(scaled).collect();
        assert_eq!(pari::hermite(&basis), pari::local_basis(&subject, &primes));
    }
}

//! What must hold for the tree of any polynomial.

use std::sync::Arc;

use montes_om::{Detail, Leaf, LocalBase, MaxMin, Place, Polynomial, Precision, Tree};
use montes_testkit::{Rng, cases};

use crate::sample::{self, DIGITS, norm_valuation};

/// Tests every law on seeded polynomials over `base`, and that these reach the hard cases.
pub fn hold_over<B: LocalBase>(base: &Arc<B>, name: &str) {
    let (mut deep, mut wild) = (0, 0);
    for mut rng in cases(name, 40) {
        let discriminant = |f: &B::Poly| norm_valuation(&**base, f, &f.derivative());
        let f = rng.until(|rng| sample::tower(rng, &**base), |f| discriminant(f).is_some());
        println!("{name}: {f:?}");
        let tree = Arc::new(Tree::new(base.clone(), Arc::new(f.clone()), Detail::Primes).unwrap());
        assert_eq!(Some(2 * tree.index + tree.discriminant_valuation().unwrap()), discriminant(&f));
        let exponent = discriminant(&f).unwrap() as i64;
        assert_eq!(tree.check_index(exponent).ok(), tree.discriminant_valuation().ok());
        assert!(tree.check_index(2 * tree.index as i64 + tree.tame_discriminant() as i64 - 1).is_err());
        let coarse = Tree::new(base.clone(), tree.polynomial.clone(), Detail::Order).unwrap();
        assert_eq!((coarse.index, coarse.tame_discriminant()), (tree.index, tree.tame_discriminant()));

        the_basis_spans_a_ring(&tree);
        the_basis_spans_a_ring(&coarse);
        the_lifted_factors_multiply_to_the_polynomial(&tree);
        values_add_up_to_that_of_the_norm(&tree, &mut rng);
        for (number, leaf) in tree.leaves.iter().enumerate() {
            residues_are_multiplicative_and_undo_lifts(&Place { tree: tree.clone(), number }, &mut rng);
            the_second_generator_lies_in_its_ideal_alone(&tree, leaf);
            deep += usize::from(leaf.frame().len() > 1);
            wild += usize::from(tree.is_wild(leaf));
        }
    }
    assert!(
        deep > 0 && (wild > 0 || *base.residues().modulus().value() > 7),
        "{name}: the sample is too tame"
    );
}

fn value<B: LocalBase>(tree: &Tree<B>, leaf: &Leaf<B>, poly: &B::Poly) -> Option<i64> {
    tree.form_below(leaf, poly, (DIGITS as usize * leaf.e) as i64).unwrap().map(|form| form.value)
}

/// With the index that the discriminant confirms, this makes it the integral closure.
fn the_basis_spans_a_ring<B: LocalBase>(tree: &Tree<B>) {
    let (base, basis) = (&tree.base, MaxMin::of_order(tree).unwrap());
    let exponents = basis.exponents();
    let rows: Vec<_> = basis.numerators(|_| true).unwrap().into_iter().flatten().collect();
    assert_eq!((exponents.iter().sum::<u64>(), rows.len()), (tree.index, tree.polynomial.degree()));
    let precision = base.precision(2 * exponents[rows.len() - 1] + 1);
    for (i, j) in (0..rows.len()).flat_map(|i| (0..=i).map(move |j| (i, j))) {
        let mut rest = precision.mul_rem(&rows[i], &rows[j], &tree.polynomial);
        for (row, exponent) in rows.iter().zip(&exponents).rev() {
            let coordinate;
            (coordinate, rest) = precision.div_rem(&rest, row);
            assert!(base.valuation(&coordinate).is_none_or(|v| v + exponent >= exponents[i] + exponents[j]));
        }
    }
}

fn the_lifted_factors_multiply_to_the_polynomial<B: LocalBase>(tree: &Tree<B>) {
    let lifted = |leaf: &Leaf<B>| {
        let mut factor = tree.approximation(leaf).unwrap();
        factor.lift_to(30 * leaf.e as i64 + factor.type_().key_value).unwrap();
        factor.key().clone()
    };
    let (factors, precision) = (tree.leaves.iter().map(lifted).collect::<Vec<_>>(), tree.base.precision(30));
    let difference = precision.product(&factors) - &*tree.polynomial;
    assert!(tree.base.valuation(&difference).is_none_or(|digits| digits >= 30));
}

fn values_add_up_to_that_of_the_norm<B: LocalBase>(tree: &Tree<B>, rng: &mut Rng) {
    let random = sample::polynomial(rng, &*tree.base, tree.polynomial.degree());
    let keys = tree.leaves.iter().flat_map(Leaf::frame).map(|member| (*member.key).clone());
    for g in keys.chain([random, tree.polynomial.derivative()]) {
        if let Some(norm) = norm_valuation(&*tree.base, &tree.polynomial, &g) {
            let sum: Option<i64> =
                tree.leaves.iter().map(|leaf| Some(leaf.f as i64 * value(tree, leaf, &g)?)).sum();
            assert_eq!(sum, Some(norm as i64));
        }
    }
}

fn residues_are_multiplicative_and_undo_lifts<B: LocalBase>(place: &Place<B>, rng: &mut Rng) {
    let (tree, leaf, type_) = (&place.tree, place.leaf(), place.type_().unwrap());
    let mut draw = || {
        let residue = rng.until(|rng| sample::residue(rng, &type_.ring), |residue| !residue.is_zero());
        let value = type_.key_value + rng.range(0..=7);
        (type_.lift(&residue, value).unwrap(), value, residue)
    };
    let ((a, a_value, a_residue), (b, b_value, b_residue)) = (draw(), draw());
    let product = (a.times(&b), a_value + b_value, type_.ring.mul(&a_residue, &b_residue));
    // For a unit u, the class of u·a/a is that of u, and u·a/(p·a) has a pole.
    let unit = tree.element_with(leaf, &b_residue, 0).unwrap();
    let (above, below) = (unit.numerator.times(&a), tree.base.shift(&a, unit.exponent as i64));
    assert_eq!(place.class(&above, &below).unwrap(), Some(b_residue));
    assert_eq!(place.class(&above, &tree.base.shift(&below, 1)).unwrap(), None);
    assert_eq!(place.value(&tree.base.shift(&product.0, 2)).unwrap(), Some(product.1 + 2 * leaf.e as i64));
    for (poly, value, residue) in [(a, a_value, a_residue), product] {
        let form = tree.form_below(leaf, &poly, value + 1).unwrap().unwrap();
        assert_eq!((form.value, type_.residue(&form)), (value, residue));
    }
}

fn the_second_generator_lies_in_its_ideal_alone<B: LocalBase>(tree: &Tree<B>, own: &Leaf<B>) {
    let generator = tree.second_generator(own).unwrap();
    for leaf in &tree.leaves {
        let below = generator.exponent as i64 * leaf.e as i64;
        let value = value(tree, leaf, &generator.numerator).map_or(i64::MAX, |value| value - below);
        assert_eq!(value.min(leaf.e as i64), i64::from(std::ptr::eq(leaf, own)));
    }
}

//! What must hold in every field, on fields beyond PARI's reach too.

use montes::{Form, Integer, Options};
use montes_arith::{IntPoly, NumberTheory, RatPoly};
use montes_testkit::{Branching, Rng, cases, is_irreducible};

use crate::support::{Subject, elements, polynomial};

/// Whether the element lies in the lattice of a triangular basis.
fn spans(basis: &[RatPoly], element: &RatPoly) -> bool {
    let denominator = basis.iter().fold(element.denominator().clone(), |d, b| d.lcm(b.denominator()));
    let mut rest = element.numerator_over(&denominator);
    for (i, row) in basis.iter().map(|b| b.numerator_over(&denominator)).enumerate().rev() {
        rest -= &(&row * &rest.coefficient(i).div_floor(row.leading()));
    }
    rest.is_zero()
}

/// Products of random elements stay in the lattice. Multiplication is bilinear, so if the lattice
/// is no ring, each product shows it with a chance of at least a quarter.
fn check_closed(rng: &mut Rng, f: &IntPoly, basis: &[RatPoly]) {
    let denominator = basis.iter().fold(Integer::from(1), |d, b| d.lcm(b.denominator()));
    let rows: Vec<IntPoly> = basis.iter().map(|b| b.numerator_over(&denominator)).collect();
    let mut element = || rows.iter().fold(IntPoly::zero(), |sum, row| sum + &(row * &rng.integer(16)));
    for _ in 0..6 {
        let product = (&element() * &element()).div_rem(f).1;
        assert!(spans(basis, &RatPoly::new(product, denominator.pow(2))), "the basis spans no ring");
    }
}

#[test]
fn integral_bases_are_closed_under_multiplication() {
    for mut rng in cases("closure", 100) {
        let degree = rng.size(2..=7);
        let f = rng.smooth_monic(degree);
        check_closed(&mut rng, &f, &elements(&Subject::new(f.clone()).maximal_order(), Form::Hermite));
    }
}

/// A ring that holds θ and has the right index is the p-maximal order, so this needs no oracle.
#[test]
fn large_trees_give_rings_of_the_index_that_they_were_built_with() {
    for mut rng in cases("large trees", 120) {
        let tree = Branching::any(&mut rng, 36);
        let (subject, p) = (Subject::new(tree.polynomial.clone()), &tree.prime);
        assert_eq!(subject.splitting(p), tree.splitting, "at {p}");
        assert_eq!(subject.valuations(p), (tree.index_valuation, tree.discriminant_valuation), "at {p}");
        let basis = elements(
            &subject.order_at(std::slice::from_ref(p)),
            rng.pick(&[Form::Hermite, Form::Triangular]),
        );
        assert!(basis.iter().all(|element| element.numerator().is_monic()), "at {p}");
        let index: Integer = basis.iter().map(|element| element.denominator().clone()).product();
        assert_eq!(index, p.pow(tree.index_valuation));
        assert!(spans(&basis, &IntPoly::x().into()), "at {p}");
        check_closed(&mut rng, &tree.polynomial, &basis);
    }
}

#[test]
fn the_discriminant_and_the_splitting_do_not_depend_on_the_generator() {
    for mut rng in cases("change of generator", 150) {
        let degree = rng.size(2..=7);
        let f = rng.any_polynomial(degree);
        let draw = |rng: &mut Rng| {
            let generator = IntPoly::new((0..degree).map(|_| rng.range(-6..=6) * rng.pick(&[1, 1, 2, 4, 9])));
            polynomial(&format!("charpoly(Mod(({generator}) / {}, {f}))", rng.pick(&[1, 1, 1, 2, 6])))
        };
        let g = rng.until(draw, |g| is_irreducible(g.numerator()));
        let subject = Subject::new(f);
        // Only factoring could tell a large ramified prime from the square of the index beside it.
        let ramified = subject.field.discriminant_factors().unwrap().complete().unwrap();
        let other =
            Subject::with_options(g, &Options::new().known_primes(ramified.into_iter().map(|(p, _)| p)));
        assert_eq!(
            other.maximal_order().discriminant().unwrap(),
            subject.maximal_order().discriminant().unwrap()
        );
        let p = rng.any_prime();
        assert_eq!(other.splitting(&p), subject.splitting(&p), "at {p}");
    }
}

//! What every record must satisfy, checked without the engine's types and residue rings.

use montes_arith::{IntPoly, Integer, NumberTheory};
use montes_explain::record::{Branch, Local, Ordinate, Origin, Outcome, Scalar, Side, Step};
use montes_testkit::{Branching, cases};

use super::{REFINEMENTS, algebra, tower};
use crate::{Element, ExplanationFormat, NumberField, Prime, PrimeIdeal, Rational};

type Residual = Vec<Vec<Integer>>;

fn integer(scalar: &Scalar) -> Integer {
    let Scalar::Integer(number) = scalar else { panic!("{scalar:?}") };
    number.clone()
}

fn poly(scalars: &[Scalar]) -> IntPoly {
    IntPoly::new(scalars.iter().map(integer))
}

fn integers(residual: &[Vec<Scalar>]) -> Residual {
    residual.iter().map(|coordinates| coordinates.iter().map(integer).collect()).collect()
}

/// The product of two polynomials over the field that `tower` builds on F_p.
fn product(p: &Integer, tower: &[&Residual], a: &[Vec<Integer>], b: &[Vec<Integer>]) -> Residual {
    let mut result = vec![vec![Integer::ZERO; a[0].len()]; a.len() + b.len() - 1];
    for (i, a) in a.iter().enumerate() {
        b.iter().enumerate().for_each(|(j, b)| add(p, &mut result[i + j], &times(p, tower, a, b), 1));
    }
    result
}

fn add(p: &Integer, sum: &mut [Integer], term: &[Integer], sign: i64) {
    sum.iter_mut().zip(term).for_each(|(sum, term)| *sum = (term * sign + &*sum).modulo(p));
}

/// The product of two elements of that field.
fn times(p: &Integer, tower: &[&Residual], a: &[Integer], b: &[Integer]) -> Vec<Integer> {
    let Some((psi, below)) = tower.split_last() else { return vec![(&a[0] * &b[0]).modulo(p)] };
    let parts = |element: &[Integer]| element.chunks(psi[0].len()).map(<[_]>::to_vec).collect::<Vec<_>>();
    let mut rest = product(p, below, &parts(a), &parts(b));
    while rest.len() >= psi.len() {
        let (start, top) = (rest.len() - psi.len(), rest.pop().unwrap());
        rest[start..].iter_mut().zip(*psi).for_each(|(sum, c)| add(p, sum, &times(p, below, &top, c), -1));
    }
    rest.concat()
}

fn multiplied_out(p: &Integer, tower: &[&Residual], branches: &[Branch]) -> Residual {
    let factors = branches.iter().flat_map(|branch| vec![integers(&branch.psi); branch.multiplicity]);
    factors.reduce(|a, b| product(p, tower, &a, &b)).unwrap()
}

fn check_expansion(step: &Step, model: &IntPoly, p: &Integer) {
    assert!(step.coefficients.iter().all(|a| a.len() < step.key.len()));
    let sum =
        step.coefficients.iter().rev().fold(IntPoly::zero(), |sum, a| &sum * &poly(&step.key) + &poly(a));
    let Some(digits) = step.precision else { return assert_eq!(sum, *model) };
    let rest = (model - &sum).div_rem(&poly(&step.key).pow(step.coefficients.len() as u64)).1;
    assert!(rest.modulo(&p.pow(digits)).is_zero());
}

/// Checks that no point is below a side, and counts the lattice points one by one.
fn lattice_points(step: &Step) -> u64 {
    let excess = |side: &Side, x: usize, y: i64| {
        let (run, rise) = (side.to.0 as i64 - side.from.0 as i64, side.to.1 - side.from.1);
        (y - side.from.1) * run - rise * (x as i64 - side.from.0 as i64)
    };
    for (x, ordinate) in step.ordinates.iter().enumerate() {
        if let Ordinate::Exact(y) | Ordinate::AtLeast(y) = *ordinate {
            assert!(step.sides.iter().all(|side| excess(side, x, y) >= 0));
        }
    }
    let (length, bottom) = step.end();
    let grid = (1..length).flat_map(|x| (bottom..=step.sides[0].from.1).map(move |y| (x, y)));
    let counts = |&(x, y): &(usize, i64)| {
        y > bottom + step.cutting_slope * (length - x) as i64
            && step.sides.iter().any(|side| excess(side, x, y) <= 0)
    };
    grid.filter(counts).count() as u64
}

/// The prime ideals at the leaves beyond a branch.
fn leaves(local: &Local, branch: &Branch) -> Vec<usize> {
    match branch.outcome {
        Outcome::Ideal(ideal) => vec![ideal],
        Outcome::Step(step) => {
            let branches = local.steps[step].sides.iter().flat_map(|side| &side.branches);
            branches.flat_map(|branch| leaves(local, branch)).collect()
        }
    }
}

/// Checks the record of `field` at `p`, and gives it to `inspect`.
fn check(field: &NumberField, p: &Integer, inspect: impl FnOnce(&Local)) {
    let prime = Prime::new(p.clone()).unwrap();
    let (explanation, model) = (field.explain(&prime).unwrap(), field.model().monic());
    let (local, ideals) = (&explanation.record().locals[0], field.primes_above(&prime).unwrap());
    let reduction: Residual = model.coefficients().iter().map(|c| vec![c.modulo(p)]).collect();
    assert_eq!(multiplied_out(p, &[], &local.branches), reduction);
    let mut reached: Vec<_> = local.branches.iter().flat_map(|branch| leaves(local, branch)).collect();
    reached.sort();
    assert!(reached.into_iter().eq(0..ideals.len()));

    let mut index = 0;
    for step in &local.steps {
        check_expansion(step, model, p);
        index += lattice_points(step) * step.type_.residue_degree() as u64;
        let tower: Vec<_> = step.type_.factors().map(|psi| integers(psi)).collect();
        for side in &step.sides {
            if let Some(residual) = &side.residual {
                assert_eq!(
                    multiplied_out(p, &tower.iter().collect::<Vec<_>>(), &side.branches),
                    integers(residual)
                );
            }
            for branch in &side.branches {
                let Outcome::Ideal(number) = branch.outcome else { continue };
                let e = side.slope().denominator() * step.ramification;
                let f = step.type_.residue_degree() * (branch.psi.len().max(2) - 1);
                assert_eq!(
                    (e, f),
                    (ideals[number].ramification_index().into(), ideals[number].residue_degree())
                );
            }
        }
    }
    assert_eq!(index - local.excess, field.index_valuation(&prime).unwrap());
    assert_eq!(local.exponents.iter().sum::<u64>(), index);
    for format in [ExplanationFormat::Text, ExplanationFormat::Html, ExplanationFormat::Latex] {
        assert!(!explanation.render(format).contains(['⟦', '‖', '⟧', '~']));
    }
    inspect(local);
}

#[test]
fn records_of_trees_known_by_construction() {
    let mut orders = 0;
    for mut rng in cases("explain: known trees", 60) {
        let known = Branching::any(&mut rng, 24);
        check(&algebra(known.polynomial.clone().into()), &known.prime, |local| {
            let splitting: Vec<_> = local.ideals.iter().map(|ideal| (ideal.e, ideal.f)).collect();
            assert_eq!(splitting, known.splitting);
            assert_eq!(local.index_valuation(), known.index_valuation);
            assert_eq!(local.discriminant_valuation(), known.discriminant_valuation);
            orders = local.steps.iter().map(Step::order).fold(orders, usize::max);
        });
    }
    assert!(orders >= 3);
}

#[test]
fn records_of_fields_that_are_not_monic() {
    for mut rng in cases("explain: not monic", 30) {
        let (degree, p) = (rng.size(2..=6), Integer::from(rng.pick(&[2, 3])));
        let field = algebra(rng.fractional(degree).into());
        check(&field, &p, |local| {
            let exponent = 2 * local.index_valuation() + local.discriminant_valuation();
            assert_eq!(field.polynomial_discriminant().unwrap().valuation(&p), Some(exponent));
        });
    }
}

#[test]
fn records_with_rare_steps() {
    let has = |polynomial: &str, p: u32, wanted: fn(&Step) -> bool| {
        let field = algebra(polynomial.parse().unwrap());
        check(&field, &p.into(), |local| assert!(local.steps.iter().any(wanted), "{polynomial}"));
    };
    has(REFINEMENTS, 7, |step| step.origin == Origin::Newton);
    has(&tower(), 2, |step| step.type_.degrees().iter().filter(|&&f| f > 1).count() > 3);
    has("x^3 + 4*x", 2, |step| step.ordinates[0] == Ordinate::Infinite);
    has("(x + 1)^3 + 4*(x + 1) + 2^30000", 2, |step| matches!(step.ordinates[0], Ordinate::AtLeast(_)));
    has("(x + 1)^3 + 4*(x + 1) + 2^100", 2, |step| step.ordinates[0] == Ordinate::Exact(100));
}

/// Reads a branch's formulas in the field itself, at one of the prime ideals beyond it.
struct Reading<'a> {
    field: &'a NumberField,
    local: &'a Local,
    ideal: &'a PrimeIdeal,
}

impl Reading<'_> {
    fn element(&self, scalars: &[Scalar]) -> Element {
        self.field.element(&poly(scalars).into()).unwrap()
    }

    fn value(&self, element: &Element) -> Option<Rational> {
        Some(
            &Rational::from(self.ideal.valuation(element).unwrap()?)
                / &self.ideal.ramification_index().into(),
        )
    }

    /// The value at the last of `roots` of a polynomial whose coordinates refer to the others.
    fn evaluate(&self, coordinates: &[Integer], roots: &[(Element, usize)]) -> Element {
        let Some(((root, count), below)) = roots.split_last() else {
            return self.field.rational(coordinates[0].clone());
        };
        let parts = coordinates.chunks(coordinates.len() / count).rev();
        parts.fold(self.field.rational(0), |sum, part| &(&sum * root) + &self.evaluate(part, below))
    }

    /// Checks that `root` is one of the branch's factor, and follows the branch.
    fn follow(&self, number: usize, branch: &Branch, root: Element, mut roots: Vec<(Element, usize)>) {
        let all = [&roots[..], &[(root.clone(), branch.psi.len())]].concat();
        assert!(
            self.value(&self.evaluate(&integers(&branch.psi).concat(), &all))
                .is_none_or(|value| value > 0.into())
        );
        let Outcome::Step(step) = branch.outcome else { return };
        let step = &self.local.steps[step];
        roots.extend((step.origin == Origin::Representative).then_some((root, branch.psi.len() - 1)));

        let keys = step.type_.levels.iter().map(|level| self.element(&level.key));
        let bases = [self.field.rational(integer(&self.local.prime))].into_iter().chain(keys);
        let power = |base: &Element, exponent: &Integer| base.pow(exponent.try_into().unwrap()).unwrap();
        let pi =
            bases.zip(&step.uniformizer).fold(self.field.rational(1), |pi, (base, k)| &pi * &power(&base, k));
        for side in step.sides.iter().filter(|side| side.residual.is_some()) {
            for branch in side.branches.iter().filter(|branch| leaves(self.local, branch).contains(&number)) {
                let (key, value) = (self.element(&step.key), step.key_value_on(side));
                assert_eq!(self.value(&key).as_ref(), Some(&value));
                let e = side.slope().denominator().clone();
                let units = &value * &Rational::from(&e * step.ramification);
                self.follow(number, branch, &power(&key, &e) / &power(&pi, units.numerator()), roots.clone());
            }
        }
    }
}

#[test]
fn each_factor_has_the_root_that_the_text_names() {
    let mut towers = 0;
    for mut rng in cases("explain: roots", 60) {
        let known = Branching::any(&mut rng, 10);
        let Ok(field) = NumberField::new(known.blurred(&mut rng).into()) else { continue };
        let ideals = field.primes_above(&Prime::new(known.prime.clone()).unwrap()).unwrap();
        check(&field, &known.prime, |local| {
            towers +=
                local.steps.iter().filter(|step| step.order() > 1 && step.type_.residue_degree() > 1).count();
            for branch in &local.branches {
                for number in leaves(local, branch) {
                    let reading = Reading { field: &field, local, ideal: &ideals[number] };
                    reading.follow(number, branch, field.generator(), Vec::new());
                }
            }
        });
    }
    assert!(towers > 0);
}

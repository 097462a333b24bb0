//! The shortcut against the engine, which `Method::MaxMin` runs at every modulus.

use montes_testkit::{Rng, cases};

use super::*;
use crate::maximal::component::bases;
use crate::{Basis, Effort, Form, Method, NumberField, Options, Prime};

/// A polynomial that has some clusters of roots at `modulus`, mostly pairs of one depth. It may be
/// a polynomial in a power of x, and need not be monic.
fn clustered(rng: &mut Rng, modulus: &Integer) -> IntPoly {
    let (depth, degree) = (rng.pick(&[1, 2, 2, 2, 3, 4, 7]), rng.size(1..=4));
    let mut f = rng.monic(degree, 9);
    if rng.one_in(3) {
        f = &f * &IntPoly::new([rng.range(1..=9), rng.pick(&[2, 3, 7])]);
    }
    for _ in 0..rng.pick(&[1, 1, 2, 3]) {
        let (degree, size) = (rng.pick(&[1, 1, 1, 2]), rng.pick(&[2, 2, 2, 2, 2, 3, 5]));
        let depth = if rng.one_in(6) { rng.pick(&[1, 2, 3]) } else { depth };
        let gap = IntPoly::constant(modulus.pow(depth) * rng.pick(&[1, -1, 2]));
        f = &f * &(rng.monic(degree, 40).pow(size) + &gap);
    }
    f.inflated(rng.pick(&[1, 1, 1, 2, 3]))
}

/// How the shortcut met the cases.
#[derive(Debug, Default)]
struct Tally {
    declined: u32,
    equation_order: u32,
    one_root: u32,
    several_roots: u32,
}

impl Tally {
    /// Holds the shortcut's order at `modulus` against the engine's at its `primes`.
    fn compare(&mut self, f: IntPoly, modulus: &Integer, primes: &[Integer]) {
        let options = Options::new().allow_reducible(true).method(Method::MaxMin).effort(Effort::Quick);
        let Ok(field) = NumberField::with_options(f.clone().into(), &options) else { return };
        let discriminant = field.equation().discriminant_with_subresultants().unwrap();
        let (exponent, cofactor) = discriminant.value.remove(modulus);
        if exponent == 0 || !cofactor.gcd(modulus).is_one() {
            return;
        }
        let (mut roots, power) =
            (DoubleRoots::new(field.model(), &discriminant), Power { modulus: modulus.clone(), exponent });
        let found = match modulus.bits() {
            ..=64 => roots.at_word_prime(&power).unwrap(),
            _ => roots.at_composite(&power).unwrap(),
        };
        let Some(LocalOrder { order: component, ramification, .. }) = found else {
            return self.declined += 1;
        };
        let primes: Vec<Prime> = primes.iter().map(|p| Prime::new(p.clone()).unwrap()).collect();
        let expected = field.order_maximal_at(&primes).unwrap();
        assert_eq!(expected.index().pow(2) * modulus.pow(ramification) * cofactor, discriminant.value, "{f}");
        let Some(component) = component else {
            assert!(expected.index().is_one(), "{f} at {modulus}");
            return self.equation_order += 1;
        };
        let ours = Basis::new(
            field.model(),
            bases(field.model(), &[component]).unwrap(),
            Form::Hermite,
            Default::default(),
        );
        let [ours, engine] = [ours, expected.basis(Form::Hermite).unwrap()].map(Iterator::collect::<Vec<_>>);
        assert_eq!(ours, engine, "{f} at {modulus}");
        let rows =
            ours.iter().filter(|row| row.as_ref().unwrap().denominator().is_multiple_of(modulus)).count();
        *if rows > discriminant.step { &mut self.several_roots } else { &mut self.one_root } += 1;
    }

    fn check(&self, least: u32) {
        let counts = [self.declined, self.equation_order, self.one_root, self.several_roots];
        assert!(counts.iter().all(|&count| count >= least), "{self:?}");
    }
}

#[test]
fn word_primes_agree_with_the_engine() {
    let mut tally = Tally::default();
    for mut rng in cases("double roots at word primes", 600) {
        let p = Integer::from(rng.pick(&[3u64, 5, 7, 101, 65537, (1 << 61) - 1]));
        tally.compare(clustered(&mut rng, &p), &p, std::slice::from_ref(&p));
    }
    tally.check(10);
}

#[test]
fn composites_agree_with_the_engine_at_their_primes() {
    let mut tally = Tally::default();
    for mut rng in cases("double roots at composites", 200) {
        let primes = [rng.prime(40), rng.prime(45)];
        let modulus = &primes[0] * &primes[1];
        tally.compare(clustered(&mut rng, &modulus), &modulus, &primes);
    }
    tally.check(5);
}

/// In each, the exponent of the prime in disc F is the degree of the gcd, and still it divides the index.
#[test]
fn a_multiplicity_that_the_prime_divides_is_left_to_the_engine() {
    for (f, index) in [("x^15 + 9*x^5 + 1", 243), ("x^10 + 2000*x + 100001", 25)] {
        let order =
            NumberField::new(f.parse().unwrap()).unwrap().maximal_order().unwrap().complete().unwrap();
        assert_eq!(order.index(), index, "{f}");
    }
}

#[test]
fn subresultants_split_a_modulus_by_the_number_of_double_roots() {
    let mut rng = Rng::new("pieces of a modulus");
    let [p, q] = [rng.prime(100), rng.prime(101)];
    let pair = |root: i64, gap: Integer| IntPoly::new([-root, 1]).pow(2) - &IntPoly::constant(gap.pow(2) * 5);
    let f = &(&pair(1, &p * &q) * &pair(4, q.clone())) * &IntPoly::new([7, 1, 1]);
    let field = NumberField::with_options(f.into(), &Options::new().allow_reducible(true)).unwrap();
    let discriminant = field.equation().discriminant_with_subresultants().unwrap();
    let power = Power { modulus: &p * &q * &q, exponent: 2 };
    match DoubleRoots::new(field.model(), &discriminant).at_composite(&power) {
        Err(Obstacle::Divisor(divisor)) => assert_eq!(divisor, q.pow(2)),
        _ => panic!("the modulus was not split"),
    }
}

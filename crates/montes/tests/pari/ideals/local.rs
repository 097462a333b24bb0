//! Valuations, residues and congruences.

use std::collections::HashSet;

use montes::Error;
use montes_arith::{IntPoly, RatPoly};
use montes_testkit::{Branching, cases, gp, pari};

use super::{Sample, holds, named};
use crate::support::{Subject, prime, reducible};

#[test]
fn valuations_agree_with_nfeltval() {
    for mut rng in cases("valuations", 60) {
        let sample = Sample::any(&mut rng);
        let (a, ideals) = (sample.rich_element(&mut rng), sample.prime_ideals());
        for ideal in &ideals {
            let pi = ideal.uniformizer().unwrap();
            let code = format!(
                "P = prime_of({}); [nfeltval(K, elt({a}), P), nfeltval(K, elt({pi}), P), idealval(K, K.diff, P)]",
                named(ideal)
            );
            let ours = [ideal.valuation(&a).unwrap().unwrap(), 1, ideal.different_exponent().unwrap() as i64];
            assert_eq!(pari::values::<i64>(&gp(&code)), ours, "{a} at {ideal:?}");
            assert!(pi.is_integral().unwrap());
            for other in ideals.iter().filter(|other| other.prime() == ideal.prime() && *other != ideal) {
                assert_eq!(other.valuation(&pi).unwrap(), Some(0));
            }
        }
    }
}

#[test]
fn reduction_is_a_homomorphism_onto_the_residue_field() {
    for mut rng in cases("residues", 60) {
        let sample = Sample::any(&mut rng);
        let ideal = rng.pick(&sample.prime_ideals());
        let (residues, p, pi) = (ideal.residue_field().unwrap(), ideal.prime(), ideal.uniformizer().unwrap());
        let mut unit = || {
            let a = sample.rich_element(&mut rng);
            &a * &pi.pow(-ideal.valuation(&a).unwrap().unwrap()).unwrap()
        };
        let (a, b, modulus) = (unit(), unit(), residues.modulus());
        let class =
            |element| format!("Mod(Mod(1, {p}) * ({}), {modulus})", residues.reduce(element).unwrap());
        assert!(holds(&format!("polisirreducible(Mod(1, {p}) * ({modulus}))")));
        assert_eq!(modulus.degree(), ideal.residue_degree());
        let (sum, product, one) = (&a + &b, &a * &b, sample.field().rational(1));
        assert!(holds(&format!("{} + {} == {}", class(&a), class(&b), class(&sum))), "{a} + {b}");
        assert!(holds(&format!("{} * {} == {}", class(&a), class(&b), class(&product))), "{a} * {b}");
        assert!(holds(&format!("{} == 1 && {} == 0 && {} != 0", class(&one), class(&pi), class(&a))));
        assert!(matches!(residues.reduce(&(&a / &pi)), Err(Error::InvalidArgument { .. })));

        let lift = residues.lift(&residues.reduce(&a).unwrap()).unwrap();
        let code = format!(
            "is_in(elt({lift}), 1) && nfeltval(K, elt({}), prime_of({})) > 0",
            &a - &lift,
            named(&ideal)
        );
        assert!(holds(&code), "{lift} for {a}");
    }
}

#[test]
fn congruences_agree_with_idealchinese() {
    for mut rng in cases("chinese remainders", 60) {
        let sample = Sample::any(&mut rng);
        let mut wanted = Vec::new();
        for ideal in sample.prime_ideals() {
            if wanted.is_empty() || !rng.one_in(3) {
                wanted.push((sample.rich_element(&mut rng), ideal, rng.range(0..=7)));
            }
        }
        let x = sample.field().chinese_remainder(&wanted).unwrap();
        let rows = pari::vector(wanted.iter().map(|(a, ideal, k)| format!("[{}, {a}, {k}]", named(ideal))));
        assert!(holds(&format!("is_solution({x}, {rows})")), "{x} for {rows}");

        wanted.iter_mut().for_each(|(_, _, k)| *k -= 4);
        let x = sample.field().chinese_remainder(&wanted).unwrap();
        for ideal in sample.prime_ideals() {
            let own = wanted.iter().find(|(_, own, _)| *own == ideal);
            let (difference, least) = own.map_or((x.clone(), 0), |(a, _, k)| (&x - a, *k));
            assert!(ideal.valuation(&difference).unwrap().is_none_or(|valuation| valuation >= least));
        }
        wanted[0].2 = i64::MAX;
        assert!(matches!(sample.field().chinese_remainder(&wanted), Err(Error::TooLarge { .. })));
        wanted.push(wanted[0].clone());
        assert!(matches!(sample.field().chinese_remainder(&wanted), Err(Error::InvalidArgument { .. })));
    }
}

#[test]
fn valuations_in_high_degree_add_up_to_that_of_the_norm() {
    for mut rng in cases("valuations and norms", 30) {
        let tree = Branching::any(&mut rng, 48);
        let algebra = Subject::etale(tree.polynomial.clone());
        let near = rng.pick(&tree.factors) + &IntPoly::constant(tree.prime.pow(rng.size(1..=30) as u64));
        let a = algebra.field.element(&near.clone().into()).unwrap();
        let ideals = algebra.field.primes_above(&prime(&tree.prime)).unwrap();
        let total: Option<i64> =
            ideals.iter().map(|p| Some(p.residue_degree() as i64 * p.valuation(&a).unwrap()?)).sum();
        let norm = tree.polynomial.resultant(&near);
        assert_eq!(total, montes_arith::NumberTheory::valuation(&norm, &tree.prime).map(|v| v as i64));
    }
}

#[test]
fn a_zero_divisor_is_infinite_exactly_at_the_primes_of_its_factor() {
    for mut rng in cases("zero divisors", 60) {
        let f: RatPoly = reducible(&mut rng);
        let (factor, p) = (rng.pick(&f.numerator().factor()).0, prime(&rng.pick(&[2, 3, 7]).into()));
        let algebra = Subject::etale(f);
        let a = algebra.field.element(&factor.clone().into()).unwrap();
        let ideals = algebra.field.primes_above(&p).unwrap();
        let vanishing = ideals.iter().filter(|ideal| ideal.valuation(&a).unwrap().is_none());
        assert_eq!(
            vanishing.map(|p| p.ramification_index() * p.residue_degree()).sum::<usize>(),
            factor.degree()
        );
        assert!(matches!(algebra.field.ideal(&[a]), Err(Error::InvalidArgument { .. })));
    }
}

#[test]
fn prime_ideals_do_not_depend_on_what_was_computed_before() {
    for mut rng in cases("identity of prime ideals", 200) {
        let tree = Branching::any(&mut rng, 8);
        let (f, p) = (tree.blurred(&mut rng), prime(&tree.prime));
        let (fresh, used) = (Subject::etale(f.clone()), Subject::etale(f));
        used.field.index_valuation(&p).unwrap();
        let (first, second) = (fresh.field.primes_above(&p).unwrap(), used.field.primes_above(&p).unwrap());
        assert_eq!(first, second);
        assert_eq!(first.iter().chain(&second).collect::<HashSet<_>>().len(), first.len());
        for (a, b) in first.iter().zip(&second) {
            assert_eq!(b.valuation(&a.uniformizer().unwrap()).unwrap(), Some(1));
        }
    }
}

#[test]
fn small_primes_in_small_degrees_split_as_in_pari() {
    for mut rng in cases("kummer", 120) {
        let degree = rng.size(1..=8);
        Subject::new(rng.monic(degree, 30)).check_primes(&rng.pick(&[2, 2, 3, 3, 5, 7, 61]).into());
    }
}

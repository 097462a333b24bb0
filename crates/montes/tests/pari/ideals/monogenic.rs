//! Power bases and common index divisors.

use montes::{Effort, Options, Polynomial, Verdict};
use montes_testkit::{Rng, cases, pari};

use super::{Sample, field, holds};
use crate::support::{Subject, prime};

#[test]
fn verdicts_agree_with_a_search_in_pari() {
    let mut seen = Vec::new();
    for mut rng in cases("monogenic", 150) {
        let sample = Sample::small(&mut rng);
        let found = sample.field().monogenity().unwrap().complete().unwrap();
        let list = |code: &str| pari::values(code).iter().map(prime).collect::<Vec<_>>();
        assert_eq!(found.index_divisors(), list(&format!("factor({})[, 1]~", pari::index(&sample.subject))));
        assert_eq!(found.common_index_divisors(), list("[p | p <- [2, 3, 5], divides_every_index(p)]"));
        assert!(found.verdict() == Verdict::NotMonogenic || found.common_index_divisors().is_empty());
        assert_eq!(found.verdict() == Verdict::Monogenic, found.generator().is_some());
        if let Some(generator) = found.generator() {
            assert!(holds(&format!("is_in(elt({generator}), 1) && element_index({generator}) == 1")));
        }
        seen.push(found.verdict());
    }
    assert!(
        [Verdict::Monogenic, Verdict::NotMonogenic, Verdict::Undecided]
            .iter()
            .all(|kind| seen.contains(kind))
    );
}

#[test]
fn every_other_prime_has_an_element_of_index_prime_to_it() {
    for mut rng in cases("local generators", 80) {
        let sample = Sample::any(&mut rng);
        let common = sample.field().common_index_divisors().unwrap();
        for p in &sample.primes {
            let found = sample.field().element_of_index_prime_to(p).unwrap();
            assert_eq!(found.is_none(), common.contains(p));
            if let Some(a) = found {
                assert!(holds(&format!("is_in(elt({a}), 1) && element_index({a}) % {p} != 0")), "{a} at {p}");
            }
        }
    }
}

#[test]
fn a_maximal_equation_order_need_not_have_a_power_basis() {
    let found = field("2*x^3 + x^2 + 3*x + 2").monogenity().unwrap().complete().unwrap();
    assert!(found.index_divisors().is_empty());
    assert_eq!(found.verdict(), Verdict::NotMonogenic);
}

#[test]
fn an_unfactored_discriminant_leaves_the_question_open() {
    let mut rng = Rng::new("open monogenity");
    let composite = rng.prime(150) * rng.prime(160);
    let f: Polynomial = format!("x^2 - 2*{composite}").parse().unwrap();
    let subject = Subject::with_options(f, &Options::new().effort(Effort::Quick));
    let (found, unfactored) = subject.field.monogenity().unwrap().into_parts();
    assert_eq!((found.verdict(), unfactored), (Verdict::Undecided, vec![composite]));
}

//! The splitting types of many primes and the coefficients of the zeta function, against PARI.

use montes::{Error, Monitor, NumberField, Options, Prime};
use montes_testkit::{cases, gp, pari};

use crate::support::modest_tree;

fn field(f: &impl ToString) -> NumberField {
    NumberField::with_options(f.to_string().parse().unwrap(), &Options::new().allow_reducible(true)).unwrap()
}

/// The sorted pairs [e, f] at each prime of a range, from `idealprimedec` where p divides the discriminant.
fn expected(f: &impl std::fmt::Display, first: u64, last: u64) -> String {
    gp(&format!(
        "my(f = poltomonic({f}), D = poldisc(f), L = List()); forprime(p = {first}, {last}, listput(L, [p, vecsort(
            if(D % p, [[1, d] | d <- factormod(f, p, 1)[, 1]], [[P.e, P.f] | P <- idealprimedec(nfinit([f, [p]], 4), p)]))]));
        Vec(L)"
    ))
}

fn found(field: &NumberField, first: u64, last: u64) -> String {
    let types = field.splitting_types(first..=last).map(Result::unwrap);
    let all: Vec<_> = types.map(|(p, splitting)| (p, splitting.pairs().to_vec())).collect();
    format!("{all:?}").replace('(', "[").replace(')', "]")
}

#[test]
fn splitting_types_agree_with_pari() {
    for (round, mut rng) in cases("splitting types", 40).enumerate() {
        let degree = if round % 10 == 9 { rng.size(13..=26) } else { rng.size(1..=12) };
        let f = if round % 4 == 0 {
            modest_tree(&mut rng, 10).polynomial.into()
        } else {
            rng.any_polynomial(degree)
        };
        let Ok(field) = NumberField::new(f.to_string().parse().unwrap()) else { continue };
        let high = rng.pick(&[10u64.pow(6), 3 * 10u64.pow(7), 1 << 32, 1 << 42, u64::MAX - 150]);
        for (first, last) in [(0, 400), (high - 150, high + 150)] {
            assert_eq!(found(&field, first, last), expected(&f, first, last), "{f}");
        }
        let p = rng.any_prime();
        assert_eq!(
            field.splitting_type(&Prime::new(p.clone()).unwrap()).unwrap().pairs(),
            pari::splitting(&f, &p)
        );
    }
}

#[test]
fn no_prime_is_lost_or_repeated_between_blocks() {
    for (f, last) in [("x^2 + 1", 300_000), ("x^40 - x - 1", 25_000), ("x^90 - x - 1", 2_200)] {
        let primes: Vec<u64> = field(&f).splitting_types(1..=last).map(|found| found.unwrap().0).collect();
        assert_eq!(primes, pari::values::<u64>(&format!("primes([1, {last}])")));
    }
}

#[test]
fn zeta_coefficients_agree_with_pari() {
    for mut rng in cases("zeta coefficients", 40) {
        let (degree, count) = (rng.size(1..=9), rng.pick(&[0, 1, 2, 3, 4, 49, 120, 121, 1500]));
        let f = rng.any_polynomial(degree);
        let code = format!("dirzetak(nfinit([poltomonic({f}), {count} + 2]), {count})");
        let expected: Vec<u64> = if count == 0 { Vec::new() } else { pari::values(&code) };
        assert_eq!(field(&f).zeta_coefficients(count).unwrap(), expected, "{f}");
    }
    // The zeta function of Q × Q is ζ², whose coefficients count divisors.
    assert_eq!(
        field(&"x^2 - 900").zeta_coefficients(400).unwrap(),
        pari::values::<u64>("vector(400, m, numdiv(m))")
    );
}

#[test]
fn long_work_is_refused_or_interrupted() {
    let (field, monitor) = (field(&"x^3 - 2"), Monitor::new());
    assert!(matches!(field.zeta_coefficients(usize::MAX), Err(Error::TooLarge { .. })));
    monitor.cancel();
    assert_eq!(
        monitor.run(|| field.splitting_types(2..=u64::MAX).collect::<Vec<_>>()),
        [Err(Error::Interrupted)]
    );
}

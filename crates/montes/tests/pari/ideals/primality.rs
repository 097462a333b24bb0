//! Whether an ideal is prime, and the size of the generators of those that are.

use montes::{Effort, Integer, NumberField, Options};
use montes_testkit::{cases, gp};

use super::{Sample, element, field, holds};
use crate::support::prime;

#[test]
fn an_ideal_is_prime_when_pari_finds_one_factor() {
    let (mut primes, mut others) = (0, 0);
    for mut rng in cases("prime ideals among ideals", 60) {
        let sample = Sample::small(&mut rng);
        let field = &sample.subject.field;
        for _ in 0..8 {
            let mut any = |bound| {
                element(
                    field,
                    &format!(
                        "{}*x^2 + {}*x + {}",
                        rng.range(-1..=1),
                        rng.range(-2..=2),
                        rng.range(1..=bound)
                    ),
                )
            };
            let mut generators = vec![any(9), any(30)];
            match rng.size(0..=3) {
                0 => generators.truncate(1),
                1 => generators[0] = field.rational(rng.pick(&[2, 3, 6, 35, 49, 11 * 13])),
                2 => {
                    let above = field.primes_above(&prime(&rng.pick(&[2, 3, 11]).into())).unwrap();
                    let ideal = &above[rng.size(0..=above.len() - 1)];
                    let alpha = field.element(&ideal.generator().unwrap()).unwrap();
                    let times = |factor: i64| &alpha * &field.rational(factor);
                    generators = vec![times(13), field.rational(ideal.prime().value() * 17 * 19), times(23)];
                }
                _ => {}
            }
            let Ok(ideal) = field.ideal(&generators) else { continue };
            let expected = holds(&format!("idealfactor(K, ideal_of({generators:?}))[, 2] == [1]~"));
            assert_eq!(ideal.is_prime().unwrap(), expected, "{field:?} {generators:?}");
            *if expected { &mut primes } else { &mut others } += 1;
        }
    }
    assert!(primes > 50 && others > 50, "{primes} prime, {others} not");
}

#[test]
fn a_norm_that_resists_factoring_does_not_matter() {
    let field =
        NumberField::with_options("x^2 + 1".parse().unwrap(), &Options::new().effort(Effort::Quick)).unwrap();
    // Gaussian primes of norms near 10¹⁰⁰.
    let [a, b, c] = [1, 2, 3].map(|k| {
        element(
            &field,
            &gp(&format!("my(b = 1); while(!ispseudoprime(({k}*10^50)^2 + b^2), b += 2); {k}*10^50*x + b")),
        )
    });
    let is_prime = |generators: &[montes::Element]| field.ideal(generators).unwrap().is_prime().unwrap();
    let norm = |element: &montes::Element| field.rational(element.norm().unwrap());
    let (ab, ac) = (&a * &b, &a * &c);
    assert!(field.ideal(std::slice::from_ref(&ab)).unwrap().factors().unwrap().complete().is_err());
    assert!(!is_prime(std::slice::from_ref(&ab)) && !is_prime(&[norm(&ab), ab.clone()]));
    assert!(is_prime(std::slice::from_ref(&a)) && is_prime(&[ab.clone(), ac]));
    // The norms of these share that of b, though the elements do not share b.
    assert!(is_prime(&[ab.clone(), &(&a * &norm(&b)) / &b]));
    assert!(!is_prime(&[b.clone(), &norm(&b) / &b]) && !is_prime(&[a.inverse().unwrap()]));
}

#[test]
fn generators_are_small_for_a_polynomial_that_is_not_monic() {
    for (text, leading) in
        [("1000003*x^9 + 5*x^4 + 7*x + 11", 1_000_003), ("720*x^8 + 36*x^5 + 6*x^2 + x + 30", 720)]
    {
        let field = field(text);
        for p in [2, 3, 5, 7, 13, 101] {
            for ideal in field.primes_above(&prime(&p.into())).unwrap() {
                for generator in [ideal.generator().unwrap(), ideal.uniformizer().unwrap().polynomial()] {
                    let bound = generator.denominator() * Integer::from(2 * p * leading);
                    assert!(generator.numerator().iter().all(|c| c.abs() <= bound), "{generator} above {p}");
                    let pair = [field.rational(p), field.element(&generator).unwrap()];
                    assert!(field.ideal(&pair).unwrap().equals(&ideal.clone().into()).unwrap());
                }
            }
        }
    }
}

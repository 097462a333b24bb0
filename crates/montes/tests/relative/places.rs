//! Valuations and residue fields at relative prime ideals.

use montes::{NumberField, Polynomial, Prime, RelativePrime};
use montes_testkit::{Rng, cases, gp};

use crate::sample::sample;
use crate::support::{Pari, extension, read};

fn text(rng: &mut Rng, p: i64) -> String {
    let mut term =
        |i| format!("({} + ({})*y)*{p}^{}*x^{i}", rng.range(-4..=4) | 1, rng.range(-2..=2), rng.range(0..=3));
    format!("{} + {} + {}", term(0), term(1), term(2))
}

#[test]
fn valuations_and_residues_agree_with_pari_in_the_absolute_field() {
    for mut rng in cases("relative places", 40) {
        let sample = sample(&mut rng);
        let Ok(ground) = NumberField::new(sample.ground.parse().unwrap()) else { continue };
        let Ok(extension) = ground.extension(read(&ground, &sample.polynomial)) else { continue };
        let (absolute, p) = (extension.absolute_field().unwrap(), sample.p);
        let write = |element| absolute.to_absolute(element).unwrap().polynomial();
        let mut element = || extension.element(&read(&ground, &text(&mut rng, p))).unwrap();
        let (a, b) = (element(), element());
        if a.is_zero() || b.is_zero() {
            continue;
        }
        // The high power exhausts the first precision of the completion.
        let elements = [&a / &b, (&a * &extension.generator()).pow(40).unwrap()];
        let below = ground.primes_above(&Prime::new(p).unwrap()).unwrap();
        let ideals: Vec<RelativePrime> =
            below.iter().flat_map(|below| extension.primes_above(below).unwrap()).collect();
        let generators: Vec<_> = ideals.iter().map(|ideal| ideal.generator().unwrap()).collect();
        gp(&format!("FIELD = nfinit([{}, [{p}]])", absolute.field().polynomial()));
        for (ideal, generator) in ideals.iter().zip(&generators) {
            gp(&format!(
                "P = [P | P <- idealprimedec(FIELD, {p}), nfeltval(FIELD, {}, P) > 0][1]",
                write(generator)
            ));
            let value = |element: &Polynomial| gp(&format!("nfeltval(FIELD, {element}, P)"));
            for element in elements.iter().filter(|element| !element.is_zero()) {
                let ours = ideal.valuation(element).unwrap().unwrap();
                assert_eq!(ours.to_string(), value(&write(element)), "{extension:?}: {element}");
            }
            let residues = ideal.residue_field().unwrap();
            assert_eq!(residues.degree().to_string(), gp("P.f"));
            let (quotient, least) = (&elements[0], ideal.valuation(&elements[0]).unwrap());
            assert_eq!(residues.reduce(quotient).is_err(), least < Some(0));
            // An element with no pole is congruent to the lift of its class, which is integral.
            let integral = if least < Some(0) { quotient.inverse().unwrap() } else { quotient.clone() };
            let lift = residues.lift(&residues.reduce(&integral).unwrap()).unwrap();
            let [lift, integral] = [&lift, &integral].map(|e| absolute.to_absolute(e).unwrap());
            assert!(lift.is_integral().unwrap(), "{extension:?}");
            assert_eq!(gp(&format!("nfeltval(FIELD, {}, P) > 0", (&lift - &integral).polynomial())), "1");
        }
    }
}

#[test]
fn a_polynomial_that_is_not_monic_has_the_discriminant_of_its_reversal() {
    // The first took seconds while its discriminant came from the monic model.
    let texts = ["(y^4 + 3*y + 10^100)*x^20 + (x + y)^19", "y^4 + 3*y + 10^100 + x*(1 + y*x)^19"];
    let primes = [7, 19].map(|p| Prime::new(p).unwrap());
    let [given, reversed] =
        texts.map(|text| extension("y^5 - y - 1", text).order_maximal_at(&primes).unwrap());
    assert_eq!(given.discriminant(), reversed.discriminant());
    for degree in [5, 6] {
        let extension = extension("y^3 - 2", &format!("(2^24 - y)*x^{degree} + y*(x + 1)^{degree}"));
        let (order, pari) = (extension.maximal_order().unwrap().complete().unwrap(), Pari::new(&extension));
        pari.has_discriminant(&order);
        pari.has_primes(&order, &[]);
    }
}

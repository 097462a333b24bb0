//! What holds on every curve.

use montes::{Divisor, Function, FunctionField, GroundPrime, Integer, Place};
use montes_testkit::{Rng, cases};

use crate::sample::{FIELDS, TINY, field_of, function, ground, polynomial, singular};

fn invariants(field: &FunctionField, most: usize) -> (u64, usize, Vec<Integer>) {
    (field.genus().unwrap(), field.constant_degree().unwrap(), field.place_counts(most).unwrap())
}

/// Infinity, and the primes at which the sample is singular or not monic.
fn primes(field: &FunctionField) -> Vec<GroundPrime> {
    ["t", "t + 1", "t^2 + t + 1", "infinity"]
        .iter()
        .filter_map(|text| field.ground().prime(text).ok())
        .collect()
}

pub fn places(field: &FunctionField) -> Vec<Place> {
    primes(field).iter().flat_map(|prime| field.places_above(prime).unwrap()).collect()
}

pub fn value(place: &Place, function: &Function) -> i64 {
    place.valuation(function).unwrap().unwrap_or(i64::MAX)
}

/// Whether θ is.
fn is_constant(field: &FunctionField) -> bool {
    field.generator().is_zero() || field.generator().divisor().unwrap().terms().is_empty()
}

#[test]
fn another_model_has_the_same_invariants() {
    for mut rng in cases("models", 30) {
        let kind = rng.size(0..=FIELDS.len() - 1);
        let (field, most) = (singular(&mut rng, FIELDS[kind]), if kind < TINY { 2 } else { 0 });
        let (text, expected) = (field.to_string(), invariants(&field, most));
        let shift = polynomial(&mut rng, field.ground(), 2);
        let models = [
            text.replace('x', &format!("(x/(t^2 + t) + {shift})")),
            text.replace('t', "(1/t + 1)"),
            text.replace('x', "(t*x)"),
        ];
        for model in models {
            assert_eq!(invariants(&field_of(field.ground(), &model).unwrap(), most), expected, "{model}");
        }
        // With the variables exchanged it may be inseparable, or reducible by a factor in t alone.
        if let Some(exchanged) = field_of(&ground(FIELDS[kind], "x"), &text).filter(|_| !is_constant(&field))
        {
            assert_eq!(invariants(&exchanged, most), expected);
        }
    }
}

/// The counts come from a sweep and the zeta function, and the lists from trees.
#[test]
fn places_are_as_many_as_counted() {
    for mut rng in cases("counts", 15) {
        let constants = rng.pick(&FIELDS[..TINY]);
        let field = singular(&mut rng, constants);
        let most = if *field.ground().order() < 4 { 4 } else { 2 };
        let listed: Vec<Integer> =
            (1..=most).map(|degree| field.places(degree).unwrap().len().into()).collect();
        assert_eq!(listed, field.place_counts(most).unwrap());
    }
}

/// The determinant of the trace form on `basis`.
fn discriminant(field: &FunctionField, basis: &[Function]) -> Function {
    let mut rows: Vec<Vec<_>> =
        basis.iter().map(|a| basis.iter().map(|b| (a * b).trace()).collect()).collect();
    let mut determinant = field.element("1").unwrap();
    for column in 0..basis.len() {
        let pivot = rows.swap_remove(rows.iter().position(|row| !row[column].is_zero()).unwrap());
        for row in &mut rows {
            let weight = &row[column] / &pivot[column];
            row.iter_mut().zip(&pivot).for_each(|(entry, above)| *entry = &*entry - &(&weight * above));
        }
        determinant = &determinant * &pivot[column];
    }
    determinant
}

fn is_polynomial(function: &Function) -> bool {
    function.to_fraction().1.degree() == 0
}

/// Integral elements whose trace form has the discriminant that the different gives are a basis.
#[test]
fn bases_are_integral_and_have_the_discriminant() {
    for mut rng in cases("bases", 25) {
        let constants = rng.pick(&FIELDS[..=TINY]);
        let field = singular(&mut rng, constants);
        let basis = field.integral_basis().unwrap();
        let quotient = &discriminant(&field, &basis)
            / &field.element(&field.discriminant().unwrap().to_string()).unwrap();
        assert!(is_polynomial(&quotient) && is_polynomial(&quotient.inverse().unwrap()));
        assert!(basis.iter().all(|b| is_polynomial(&b.norm().unwrap())));
        for prime in primes(&field) {
            let (above, local) =
                (field.places_above(&prime).unwrap(), field.basis_at(std::slice::from_ref(&prime)).unwrap());
            let global = basis.iter().filter(|_| prime.polynomial().is_some());
            assert!(local.iter().chain(global).all(|b| above.iter().all(|place| value(place, b) >= 0)));
            let exponent =
                value(&above[0], &discriminant(&field, &local)) as usize / above[0].ramification_index();
            assert_eq!(exponent as u64, field.discriminant_valuation(&prime).unwrap());
        }
        // The Hermite form is unique, so trees at all primes give what the short cuts at nodes and poles do.
        let mut finite = field.critical_primes().unwrap();
        finite.pop();
        assert_eq!(field.basis_at(&finite).unwrap(), basis);
    }
}

#[test]
fn valuations_and_residues_respect_the_arithmetic() {
    for mut rng in cases("valuations", 20) {
        let constants = rng.pick(&FIELDS);
        let field = singular(&mut rng, constants);
        let (f, g) = (function(&mut rng, &field), function(&mut rng, &field));
        let (product, quotient) = (&f * &g, &f / &g);
        assert_eq!(
            (&quotient * &g, field.element(&quotient.to_string()).unwrap()),
            (f.clone(), quotient.clone())
        );
        assert_eq!(product.norm().unwrap(), &f.norm().unwrap() * &g.norm().unwrap());
        let divisor = f.divisor().unwrap();
        assert_eq!((divisor.degree(), field.divisor(&divisor.to_string()).unwrap()), (0, divisor));
        for place in places(&field) {
            assert_eq!(value(&place, &quotient), value(&place, &f) - value(&place, &g));
            let [a, b] =
                [&f, &g].map(|h| if value(&place, h) < 0 { h.inverse().unwrap() } else { h.clone() });
            let [r, s] = [&a, &b].map(|h| place.residue(h).unwrap());
            assert_eq!(place.residue(&(&a * &b)), r.checked_mul(&s));
            assert_eq!(place.residue(&(&a - &b)), r.checked_sub(&s));
            assert_eq!(r.pow(&field.ground().order().pow(place.degree() as u64)).unwrap(), r);
            if field.ground().generator().is_some() {
                assert_eq!(place.residue(&field.element("z").unwrap()).unwrap().to_string(), "z");
            }
        }
    }
}

pub fn divisor(rng: &mut Rng, field: &FunctionField) -> Divisor {
    field.divisor_of(places(field).into_iter().map(|place| (place, rng.range(-2..=4)))).unwrap()
}

#[test]
fn riemann_and_roch() {
    for mut rng in cases("Riemann-Roch", 20) {
        let constants = rng.pick(&FIELDS[..TINY + 2]);
        let field = singular(&mut rng, constants);
        let (genus, k) = (field.genus().unwrap() as i64, field.constant_degree().unwrap() as i64);
        let (divisor, canonical) = (divisor(&mut rng, &field), field.canonical_divisor().unwrap());
        let dimension = |divisor: &Divisor| divisor.riemann_roch_basis().unwrap().len() as i64;
        assert_eq!(
            dimension(&divisor) - dimension(&(&canonical - &divisor)),
            divisor.degree() + k * (1 - genus)
        );
        assert_eq!(
            (dimension(&canonical), divisor.dimension().unwrap() as i64),
            (k * genus, dimension(&divisor))
        );
        let basis = divisor.riemann_roch_basis().unwrap();
        for f in basis.iter().take(2).chain(basis.last()) {
            assert!(
                (&f.divisor().unwrap() + &divisor).terms().iter().all(|(_, multiplicity)| *multiplicity > 0)
            );
        }
        // Only the constant multiples of 1/f lie in the space of a principal divisor.
        let f = function(&mut rng, &field);
        let space = f.divisor().unwrap().riemann_roch_basis().unwrap();
        assert!(space.len() as i64 == k && (&space[0] * &f).divisor().unwrap().terms().is_empty());
    }
}

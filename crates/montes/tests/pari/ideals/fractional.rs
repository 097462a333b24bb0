//! Fractional ideals.

use montes::{Answer, Effort, Element, Error, Ideal, Integer, Options, Polynomial, Rational};
use montes_testkit::{Rng, cases, gp, pari};

use super::{Sample, element, field, holds, named};
use crate::support::{Subject, prime};

/// The norm, the basis and the two generators are those of PARI's ideal `code`.
fn check_presentation(ideal: &Ideal, code: &str) {
    gp(&format!("A = idealhnf(K, {code}); 0"));
    let basis: Vec<Polynomial> =
        ideal.basis().unwrap().into_parts().0.iter().map(Element::polynomial).collect();
    let want: Vec<Polynomial> = pari::elements("ideal_basis(A)").into_iter().map(Into::into).collect();
    assert_eq!(basis, want, "the basis of {code}");
    assert_eq!(ideal.norm().unwrap().into_parts().0.to_string(), gp("idealnorm(K, A)"), "the norm of {code}");
    let [m, alpha] = ideal.two_generators().unwrap().into_parts().0;
    assert!(
        holds(&format!("ideal_minimum(A) == {m} && ideal_of([{m}, {alpha}]) == A")),
        "{m}, {alpha} for {code}"
    );
    assert_eq!(ideal.is_integral().unwrap(), holds("denominator(A) == 1"), "{code}");
}

fn check_factors(ideal: &Ideal, code: &str) {
    let factors = ideal.factors().unwrap().complete().unwrap();
    let rows = pari::vector(factors.iter().map(|(p, exponent)| format!("[{}, {exponent}]", named(p))));
    assert!(holds(&format!("are_factors({code}, {rows})")), "{rows} for {code}");
}

#[test]
fn ideals_agree_with_idealfactor_and_idealhnf() {
    for mut rng in cases("ideals", 100) {
        let sample = Sample::any(&mut rng);
        let (ideal, code) = sample.ideal(&mut rng);
        let above = ideal.factors_above(&sample.primes).unwrap();
        check_factors(&ideal, &code);
        check_presentation(&ideal, &code);
        assert_eq!(ideal.part_above(&sample.primes).unwrap().factors().unwrap(), Answer::Complete(above));
    }
}

fn check_operations(
    sample: &Sample,
    rng: &mut Rng,
    (a, first): &(Ideal, String),
    (b, second): &(Ideal, String),
) {
    let member = &rng.pick(&a.basis().unwrap().into_parts().0) * &sample.plain_element(rng);
    assert_eq!(
        a.contains(&member).unwrap(),
        holds(&format!("is_in(elt({member}), {first})")),
        "{member} in {first}"
    );
    assert_eq!(a.equals(b).unwrap(), holds(&format!("{first} == {second}")));
    assert!(a.equals(&sample.field().ideal(&a.basis().unwrap().into_parts().0).unwrap()).unwrap());
    let k = rng.range(0..=3);
    check_presentation(&a.sum(b).unwrap(), &format!("idealadd(K, {first}, {second})"));
    check_presentation(&a.product(b).unwrap(), &format!("idealmul(K, {first}, {second})"));
    check_presentation(&a.pow(k).unwrap(), &format!("idealpow(K, {first}, {k})"));
}

#[test]
fn operations_agree_with_pari() {
    for mut rng in cases("ideal operations", 30) {
        let sample = Sample::any(&mut rng);
        let (first, second) = (sample.ideal(&mut rng), sample.ideal(&mut rng));
        check_operations(&sample, &mut rng, &first, &second);
        let ((a, first), (b, second)) = (first, second);
        check_presentation(&a.quotient(&b).unwrap(), &format!("idealdiv(K, {first}, {second})"));
        check_presentation(&a.intersection(&b).unwrap(), &format!("idealintersect(K, {first}, {second})"));
    }
}

#[test]
fn the_different_agrees_with_pari() {
    for mut rng in cases("different", 60) {
        let sample = Sample::small(&mut rng);
        let different = sample.field().different().unwrap().complete().unwrap();
        check_factors(&different, "K.diff");
        check_presentation(&different, "K.diff");
    }
}

#[test]
fn only_the_factors_depend_on_factoring_the_norm() {
    let mut conditional = 0;
    for mut rng in cases("unfactored norms", 10) {
        let degree = rng.size(2..=4);
        let sample = Sample::global(rng.any_polynomial(degree), &Options::new().effort(Effort::Quick));
        let hard = |rng: &mut Rng| {
            let large = Polynomial::from_coefficients((0..degree).map(|_| rng.integer(90)));
            let shared = sample.field().element(&large).unwrap().pow(rng.range(1..=2)).unwrap();
            let shared = if rng.one_in(3) { shared.inverse().unwrap() } else { shared };
            let generators: Vec<_> =
                (0..rng.size(1..=3)).map(|_| &shared * &sample.plain_element(rng)).collect();
            (sample.field().ideal(&generators).unwrap(), format!("ideal_of({})", pari::vector(&generators)))
        };
        let (first, second) =
            (hard(&mut rng), if rng.one_in(2) { hard(&mut rng) } else { sample.ideal(&mut rng) });
        check_presentation(&first.0, &first.1);
        check_operations(&sample, &mut rng, &first, &second);
        let (factors, composites) = first.0.factors().unwrap().into_parts();
        for (p, exponent) in factors {
            assert_eq!(
                pari::value::<i64>(&format!("idealval(K, {}, prime_of({}))", first.1, named(&p))),
                exponent
            );
        }
        conditional += composites.len();
    }
    assert!(conditional > 0);
}

#[test]
fn a_composite_in_the_discriminant_is_a_condition_unless_the_ideal_avoids_it() {
    let mut rng = Rng::new("ramified composite");
    let composite = rng.prime(150) * rng.prime(160);
    let quick = Options::new().effort(Effort::Quick);
    let root = Subject::with_options(format!("x^2 - 2*{composite}").parse::<Polynomial>().unwrap(), &quick);
    let ideal = root.field.ideal(&[root.field.generator(), root.field.rational(composite.clone())]).unwrap();
    assert_eq!(ideal.factors().unwrap().into_parts(), (vec![], vec![composite.clone()]));
    assert_eq!(ideal.norm().unwrap().into_parts(), (composite.clone().into(), vec![composite.clone()]));
    assert_eq!(format!("{:?}", ideal.basis().unwrap().into_parts().0), format!("[{composite}, x]"));
    assert!(matches!(ideal.inverse(), Err(Error::Unfactored { .. })));

    // The composite is in the index only, and the golden ratio is a unit.
    let hidden =
        Subject::with_options(format!("x^2 - 5*{composite}^2").parse::<Polynomial>().unwrap(), &quick);
    let unit = element(&hidden.field, &format!("(1 + x/{composite})/2"));
    assert_eq!(hidden.field.ideal(&[unit]).unwrap().factors().unwrap(), Answer::Complete(vec![]));
}

#[test]
fn large_primes_in_higher_degree_agree_with_pari() {
    for mut rng in cases("ideals of higher degree", 2) {
        let n = rng.size(24..=28);
        let f: Polynomial = format!("x^{n} - {}", rng.pick(&[2, 3, 5])).parse().unwrap();
        let sample = Sample::global(f, &Options::new());
        let text = format!(
            "{} * (x - {})^2 * (x^2 + x + {})",
            rng.pick(&[1, 7]),
            rng.range(2..=3),
            rng.range(1..=2)
        );
        let ideal = sample.field().ideal(&[element(sample.field(), &text)]).unwrap();
        let code = format!("ideal_of([{text}])");
        check_factors(&ideal, &code);
        let other =
            sample.field().ideal(&[element(sample.field(), "x + 2"), sample.field().rational(0)]).unwrap();
        check_presentation(&ideal.quotient(&other).unwrap(), &format!("idealdiv(K, {code}, x + 2)"));
        for (p, _) in ideal.factors().unwrap().complete().unwrap() {
            assert!(sample.field().primes_above(p.prime()).unwrap().contains(&p));
        }
    }
}

#[test]
fn a_large_hermite_basis_lies_in_the_ideal_and_has_its_covolume() {
    let field = field("(x + 1)^120 - 7*3^601");
    let factor =
        |(p, exponent): (i64, i64)| (field.primes_above(&prime(&p.into())).unwrap().remove(0), exponent);
    let ideal = field.ideal_from_factors(&[(3, -77), (5, 40), (241, 300), (7, 5)].map(factor)).unwrap();
    let basis = ideal.basis().unwrap().complete().unwrap();
    assert!(basis.iter().step_by(7).all(|element| ideal.contains(element).unwrap()));
    let rows: Vec<Vec<Rational>> = basis.iter().map(|element| element.polynomial().coefficients()).collect();
    let is_reduced =
        |row: &Vec<Rational>| (0..row.len() - 1).all(|j| row[j] >= 0.into() && row[j] < rows[j][j]);
    assert!(rows.iter().all(is_reduced));
    let index = Rational::from(field.maximal_order().unwrap().complete().unwrap().index());
    let covolume = rows.iter().enumerate().fold(index, |product, (i, row)| &product * &row[i]);
    assert_eq!(Answer::Complete(covolume), ideal.norm().unwrap());
}

#[test]
fn zero_divisors_may_generate_an_ideal_together() {
    let algebra = Subject::etale("x^2 - 9".parse::<Polynomial>().unwrap());
    let ideal =
        algebra.field.ideal(&["x - 3", "5*x + 15"].map(|text| element(&algebra.field, text))).unwrap();
    // It is 30Z × 6Z.
    assert_eq!(ideal.norm().unwrap(), Answer::Complete(180.into()));
    assert_eq!(format!("{:?}", ideal.basis().unwrap().complete().unwrap()), "[30, x + 27]");
}

#[test]
fn huge_exponents_are_exact_or_refused() {
    let gaussian = field("x^2 + 1");
    let p = gaussian.primes_above(&prime(&Integer::from(5))).unwrap().remove(0);
    let huge = Ideal::from(p.clone()).pow(1 << 61).unwrap();
    assert_eq!(huge.valuation(&p).unwrap(), 1 << 61);
    assert!(!huge.contains(&gaussian.rational(5)).unwrap());
    let refused =
        [huge.product(&huge).err(), huge.norm().err(), huge.basis().err(), huge.two_generators().err()];
    assert!(refused.iter().all(|error| matches!(error, Some(Error::TooLarge { .. }))));
    assert!(matches!(gaussian.ideal(&[gaussian.rational(0)]), Err(Error::InvalidArgument { .. })));
    assert_eq!(
        huge.sum(&field("x^2 + 2").ideal_from_factors(&[]).unwrap()).err(),
        Some(Error::DifferentFields)
    );
}

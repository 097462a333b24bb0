use montes_core::{Error, Polynomial};
use montes_padic::LocalField;
use montes_testkit::pari;

use crate::{all_fields, field, prime};

/// The least p-adic valuation of a coefficient of a GP expression in the field.
fn valuation(field: &LocalField, code: &str) -> i64 {
    let (canonical, p) = (field.canonical_polynomial(), field.prime());
    pari::value(&format!("min(10^6, valuation(content(lift(Mod(1, {canonical}) * ({code}))), {p}))"))
}

#[test]
fn roots_are_right_to_their_precision() {
    for (given, p, other, count) in [
        ("x^4 + 1", 2, "(x^2 + 1)*(x^2 - 2)*(x^2 - 5)*(3*x - 1)", 5),
        ("x^6 + 3", 3, "9*x^3 - 1", 3),
        ("x^4 + 2*x^2 + 4", 2, "(x^2 + x + 1)*(4*x^2 - 17)", 4),
        ("x - 1", 5, "x^4 - 1", 4),
        ("x^2 + 1", 1_000_003, "x^3 - x + 1000003^5", 3),
    ] {
        let (local, other) = (field(given, p), other.parse::<Polynomial>().unwrap());
        let [short, long] = [3, 120].map(|precision| local.roots(&other, precision).unwrap());
        assert_eq!((short.len(), long.len()), (count, count), "{given}");
        for (short, long) in short.iter().zip(&long) {
            assert!(valuation(&local, &format!("({short}) - ({long})")) >= 3);
            assert!(valuation(&local, &format!("subst({other}, x, {long})")) >= 110);
        }
    }
    assert!(matches!(
        field("x^2 + 2", 2).roots(&"x".parse().unwrap(), u64::MAX),
        Err(Error::TooLarge { .. })
    ));
    assert!(matches!(
        field("x^2 + 2", 2).roots(&"x".parse().unwrap(), 0),
        Err(Error::InvalidArgument { .. })
    ));
}

#[test]
fn embeddings_are_counted_as_roots_are() {
    let small = [all_fields(2, 1), all_fields(2, 2), all_fields(2, 3)].concat();
    for large in all_fields(2, 4).iter().chain(all_fields(2, 6).iter().step_by(5)) {
        for other in small.iter().chain([large]) {
            let roots = large.roots(other.canonical_polynomial(), 1).unwrap();
            assert_eq!(large.count_embeddings_of(other), Ok(roots.len()));
        }
    }
    // Q_2 has seven fields with the group C₂², each with three quadratic subfields.
    let quadratic =
        |l: &LocalField| all_fields(2, 2).iter().map(|k| l.count_embeddings_of(k).unwrap()).sum::<usize>();
    assert_eq!(all_fields(2, 4).iter().filter(|l| quadratic(l) == 6).count(), 7);
    assert_eq!(field("x^2 + 2", 2).count_embeddings_of(&field("x", 3)), Err(Error::DifferentFields));
}

#[test]
fn each_completion_takes_the_root_of_its_own_factor() {
    // The factors are close, and the first two define the same field.
    let f: Polynomial = "(4*x^2 + 2)*(4*x^2 + 2 + 2^9)*(x^3 - 2)*(x^4 + 2*x^2 + 4)".parse().unwrap();
    let factors = ["4*x^2 + 2", "4*x^2 + 2 + 2^9", "x^3 - 2", "x^4 + 2*x^2 + 4"];
    let mut vanishing: Vec<&&str> = Vec::new();
    for local in LocalField::completions(&f, &prime(2)).unwrap() {
        let image = |text: &str, precision| local.image(&text.parse().unwrap(), precision).unwrap();
        let (rough, theta) = (image("x", 1), image("x", 60));
        assert!(valuation(&local, &format!("({rough}) - ({theta})")) >= 1);
        assert!(valuation(&local, &format!("({theta})^3/12 + 1/5 - ({})", image("x^3/12 + 1/5", 50))) >= 50);
        vanishing.extend(factors.iter().filter(|factor| image(factor, 40).numerator().is_empty()));
    }
    vanishing.sort();
    assert_eq!(vanishing, factors.iter().collect::<Vec<_>>());
    assert_eq!(all_fields(2, 2)[1].image(&"x^2".parse().unwrap(), 3).unwrap().to_string(), "6*x + 6");
}

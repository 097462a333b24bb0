use std::collections::BTreeSet;

use montes_core::Error;
use montes_padic::{LocalField, LocalFields};
use montes_testkit::pari;

use crate::{all_fields, polynomials, prime};

fn request(p: i64, degree: usize) -> LocalFields {
    LocalFields::new(&prime(p), degree).unwrap()
}

/// From the tables of Jones and Roberts, and of the LMFDB.
#[test]
fn the_counts_are_the_published_ones() {
    for (p, degree, count) in
        [(2, 1, 1), (2, 2, 7), (2, 4, 59), (2, 6, 47), (2, 8, 1823), (3, 6, 75), (3, 9, 795), (5, 10, 258)]
    {
        assert_eq!(request(p, degree).count().unwrap(), count);
        assert_eq!(all_fields(p, degree).len() as i64, count);
    }
    assert_eq!(request(2, 16).count().unwrap(), 890_111);
}

#[test]
fn the_lists_are_those_of_padicfields() {
    for (p, degree) in [(2, 4), (2, 6), (2, 9), (3, 3), (3, 6), (3, 8), (5, 5), (5, 12), (7, 6), (13, 12)] {
        let canonical = |f| LocalField::new(f, &prime(p)).unwrap().canonical_polynomial().to_string();
        let theirs = polynomials(&format!("padicfields({p}, {degree})"));
        let ours: BTreeSet<_> =
            all_fields(p, degree).iter().map(|l| l.canonical_polynomial().to_string()).collect();
        assert_eq!((ours.len(), &ours), (theirs.len(), &theirs.iter().map(canonical).collect()));
    }
}

#[test]
fn a_listed_field_is_what_its_polynomial_gives() {
    for (p, degree, step) in [(2, 8, 7), (2, 10, 1), (3, 9, 5), (3, 12, 9), (5, 10, 3), (7, 14, 11)] {
        for listed in all_fields(p, degree).into_iter().step_by(step) {
            let found = LocalField::new(&listed.eisenstein_polynomial(), &prime(p)).unwrap();
            let facts = |l: &LocalField| {
                let of_digits = (l.residual_polynomials(), l.indices_of_inseparability());
                (
                    l.canonical_polynomial().clone(),
                    l.automorphisms(),
                    l.family().label().unwrap().to_owned(),
                    of_digits,
                )
            };
            assert_eq!(facts(&found), facts(&listed));
        }
    }
}

/// A label is counted for one field, and comes from sorting in a list.
#[test]
fn labels_agree_with_the_order_of_the_families() {
    for (p, degree, c) in [(2, 16, 46), (2, 32, 100), (2, 24, 58), (3, 27, 75)] {
        let families =
            request(p, degree).ramification_index(degree).discriminant_exponent(c).families().unwrap();
        assert!(families.len() > 2);
        for family in families {
            // The vertex (−i, h) comes from the coefficient of degree h modulo e.
            let terms = family.ramification_polygon().into_iter().filter(|(_, h)| h % degree as u64 > 0).map(|(i, h)| {
                format!("{p}^({h} \\ {degree} + 1 - valuation(binomial({h} % {degree}, {}), {p})) * x^({h} % {degree})", -i)
            });
            let member = polynomials(&format!("[x^{degree} + {p} + vecsum(Set({}))]", pari::vector(terms)));
            assert_eq!(LocalField::new(&member[0], &prime(p)).unwrap().family().label(), family.label());
        }
    }
}

#[test]
fn the_conditions_choose_parts_of_the_list() {
    for (p, degree) in [(2, 4), (2, 6), (3, 6), (3, 4)] {
        let all = all_fields(p, degree);
        for family in request(p, degree).families().unwrap() {
            let count =
                |wanted: &dyn Fn(&LocalField) -> bool| all.iter().filter(|l| wanted(l)).count() as i64;
            let (e, c) = (family.ramification_index(), family.discriminant_exponent());
            let chosen = request(p, degree).family(family.label().unwrap()).unwrap();
            assert_eq!(chosen.count().unwrap(), count(&|l| *l.family() == family));
            assert_eq!(chosen.fields().unwrap().count() as i64, count(&|l| *l.family() == family));
            assert_eq!(
                request(p, degree).ramification_index(e).count().unwrap(),
                count(&|l| l.ramification_index() == e)
            );
            assert_eq!(
                request(p, degree).discriminant_exponent(c).count().unwrap(),
                count(&|l| l.discriminant_exponent() == c)
            );
        }
    }
}

#[test]
fn an_endless_or_meaningless_request_is_refused() {
    let size = request(2, 32).count().unwrap();
    let message = request(2, 32).fields().unwrap_err().to_string();
    assert_eq!(message, format!("there are {size} fields, and at most 10^10 are listed"));
    assert!(matches!(request(2, 8192).fields(), Err(Error::TooLarge { .. })));
    assert!(matches!(request(2, 64).discriminant_exponent(447).fields(), Err(Error::TooLarge { .. })));
    assert!(matches!(request(2, 512).families(), Err(Error::TooLarge { .. })));
    for label in [
        "",
        "2.1.4.8",
        "2.1.4.8z",
        "2.1.4.7a",
        "3.1.4.3a",
        "2.1.8.8a",
        "2.1.4.8a1.1",
        "2.1.4.99999999999999a",
    ] {
        assert!(matches!(request(2, 4).family(label), Err(Error::InvalidArgument { .. })), "{label}");
    }
    assert!(LocalFields::new(&prime(2), 0).is_err());
}

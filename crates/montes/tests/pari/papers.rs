//! The worked examples of Guàrdia, Montes and Nart, "Higher Newton polygons and integral bases".

use montes::{Form, Integer};
use montes_arith::RatPoly;
use montes_testkit::{gp, pari};

use crate::support::{Subject, elements, expand_stem, polynomial, prime};

/// A polynomial of the benchmark's families.
fn member(code: &str) -> Subject {
    gp(&format!("read({:?})", concat!(env!("CARGO_MANIFEST_DIR"), "/../../bench/families.gp")));
    Subject::new(polynomial(code))
}

#[test]
fn the_stem_of_section_4_4() {
    let (subject, two) = (Subject::new(polynomial("x^12 + 4*x^6 + 16*x^3 + 64")), Integer::from(2));
    assert_eq!(subject.valuations(&two), (27, 15));
    assert_eq!(subject.splitting(&two), [(3, 2), (6, 1)]);
    subject.check_primes(&two);

    let printed = pari::elements(
        "[1, x^3/2, (x^5 + 2*x^2)/4, (x^6 + 2*x^3)/8, (x^8 + 2*x^5 + 8*x^2)/16, (x^11 + 4*x^5 + 16*x^2)/32]",
    );
    let stem = elements(&subject.order_at(&[two]), Form::Stem);
    let shape = |stem: &[RatPoly]| -> Vec<_> {
        stem.iter().map(|element| (element.numerator().degree(), element.denominator().clone())).collect()
    };
    assert_eq!(shape(&stem), shape(&printed));
    assert_eq!(pari::hermite(&expand_stem(&stem, 12)), pari::hermite(&expand_stem(&printed, 12)));
}

#[test]
fn the_indices_of_the_tower_of_example_1() {
    let two = Integer::from(2);
    for (j, printed) in (2..).zip([12, 72, 352, 3696, 15408, 142416, 573696, 2303520]) {
        let subject = member(&format!("tower({j})"));
        assert_eq!(subject.field.index_valuation(&prime(&two)).unwrap(), printed, "member {j}");
        assert_eq!(subject.splitting(&two).len(), 1, "member {j}");
        if j <= 4 {
            subject.check_local(std::slice::from_ref(&two));
        }
    }
}

#[test]
fn the_refinements_of_example_2() {
    for (p, index) in
        [("7", 1000), ("7", 20000), ("13", 2000), ("1009", 1000), ("10^9 + 9", 1000), ("10^69 + 9", 100)]
    {
        let (subject, p) = (member(&format!("refine({p}, {index})")), pari::value(p));
        assert_eq!(subject.valuations(&p), (index, 2));
        assert_eq!(subject.splitting(&p), [(2, 1), (2, 1)]);
    }
}

#[test]
fn small_members_of_the_hard_families() {
    let members = [
        ("refine(2, 200)", 2),
        ("refine(3, 100)", 3),
        ("ramified(5, 4)", 5),
        ("ramified(2, 3)", 2),
        ("clusters(101, 3, 4, 5)", 101),
        ("deep(5, 20)", 5),
        ("cyclo(7, 2, 4, 21)", 2),
        ("shifted(2, 16, 41)", 2),
    ];
    for (code, p) in members {
        member(code).check_local(&[p.into()]);
    }
}

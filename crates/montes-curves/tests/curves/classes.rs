//! Zeta functions and divisor classes.

use montes::Integer;
use montes_testkit::{cases, gp};

use crate::laws::{divisor, places};
use crate::refusals::refuses;
use crate::sample::{FIELDS, TINY, curve, function, singular};

#[test]
fn the_class_number_kills_every_class_of_degree_zero() {
    for mut rng in cases("classes", 12) {
        let constants = rng.pick(&FIELDS[..TINY]);
        let field = rng.until(
            |rng| singular(rng, constants),
            |field| field.genus().unwrap() <= 3 && field.degree() <= 4,
        );
        let (divisor, place) = (divisor(&mut rng, &field), rng.pick(&places(&field)));
        let class =
            &(&divisor * place.degree() as i64) - &field.divisor_of([(place, divisor.degree())]).unwrap();
        let (h, order) = (
            i64::try_from(&field.class_number().unwrap()).unwrap(),
            i64::try_from(&class.order().unwrap()).unwrap(),
        );
        assert!(h % order == 0 && (&class * h).is_principal().unwrap());
        assert!(order == 1 || !(&class * (order - 1)).is_principal().unwrap());
        let principal = function(&mut rng, &field).divisor().unwrap();
        assert_eq!(principal.principal_function().unwrap().unwrap().divisor().unwrap(), principal);
        let reduced = divisor.reduced().unwrap();
        assert!(reduced.is_equivalent(&divisor).unwrap());
        if field.base_place().unwrap().degree() == field.constant_degree().unwrap() {
            assert_eq!((&(&divisor + &principal) + &(&class * (1000 * order))).reduced().unwrap(), reduced);
        }
    }
}

/// All but the first two are beyond counting, and several have groups that are far from cyclic.
#[test]
fn l_polynomials_agree_with_pari() {
    for (p, f) in [
        (7, "3*t^6 + t + 2"),
        (5, "t^9 + t^2 + 2"),
        (1031, "t^5 + 3*t + 1"),
        (1039, "t^5 + 1"),
        (1031, "7*t^6 + 7"),
        (103, "t^7 + t"),
        (107, "2*t^8 + t^3 + 5"),
    ] {
        let expected = gp(&format!("Vec(hyperellcharpoly(Mod(1, {p})*subst({f}, t, x)))"));
        let field = curve(&format!("GF({p})"), &format!("x^2 = {f}"));
        let texts: Vec<String> = field.l_polynomial().unwrap().iter().map(Integer::to_string).collect();
        assert_eq!(format!("[{}]", texts.join(", ")), expected.trim(), "{f}");
    }
}

/// The curves are maximal over GF(r²), so L(T) = (1 + r·T)^2g and the group is (Z/(r + 1))^2g.
#[test]
fn maximal_curves() {
    for (r, equation, genus) in [(3, "x^3 + x = t^4", 3), (11, "x^4 + t^4 = 1", 3), (64, "x^2 + x = t^5", 2)]
    {
        let field = curve(&format!("GF({r}^2)"), equation);
        assert_eq!(field.class_number().unwrap(), Integer::from(r + 1).pow(2 * genus), "{equation}");
    }
}

#[test]
fn orders_and_limits() {
    // The point (0, 0) of X₁(11) has order 5 in every characteristic but 11.
    let field = curve("GF(2^89 - 1)", "x^2 + x = t^3 - t^2");
    let class = field.divisor("Place (t, x) - Place (1/t, x/t^2)").unwrap();
    assert_eq!(class.order().unwrap(), 5);
    assert!((&class * 1_000_000).is_principal().unwrap());
    assert!((&class * 1_000_001).riemann_roch_basis().unwrap().is_empty());
    refuses((&class * 1_000_000).principal_function(), "too large");
    refuses(field.class_number(), "q^g <= 2^44");
    refuses(field.divisor("t").unwrap().order(), "no finite order");
    let zero = field.divisor("0").unwrap();
    assert!(class.partial_cmp(&zero).is_none() && field.divisor("t").unwrap() > class);
}

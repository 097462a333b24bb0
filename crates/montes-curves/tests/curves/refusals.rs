//! What is read, and what is refused.

use std::fmt::Debug;

use montes::{Error, FunctionField, Monitor, RationalFunctionField};
use montes_testkit::cases;

use crate::sample::{FIELDS, curve, ground, singular};

#[track_caller]
pub fn refuses<T: Debug>(outcome: montes::Result<T>, cause: &str) {
    let message = outcome.unwrap_err().to_string();
    assert!(message.contains(cause), "{message}");
}

#[test]
fn spellings_of_the_ground_field() {
    let read = |text: &str| text.parse::<RationalFunctionField>();
    for text in [
        "GF(7)(t)",
        "GF(7)[t]",
        "F_7(t)",
        "F7(t)",
        "F_{7}(t)",
        "𝔽₇(t)",
        r"\mathbb{F}_7(t)",
        " GF( 7 ) ( t ) ",
    ] {
        assert_eq!(read(text).unwrap().to_string(), "GF(7)(t)", "{text}");
    }
    for text in
        ["GF(9)(t)", "GF(3^2)(t)", "GF(3**2)(t)", "GF(3, 2)(t)", "F_{3^2}(t)", "FiniteField(9, 'z')['t']"]
    {
        assert_eq!(read(text).unwrap().to_string(), "GF(9, z^2 + 2*z + 2)(t)", "{text}");
    }
    for text in ["GF(9, 2*a^2 - 1)(z)", "GF(9, 'a', modulus=x^2 + 1)(z)", "GF(9, polcyclo(4, a))(z)"] {
        assert_eq!(read(text).unwrap().to_string(), "GF(9, a^2 + 1)(z)", "{text}");
    }
    for (text, cause) in [
        ("GF(6)(t)", "6 is not a power of a prime"),
        ("GF(1)(t)", "not a power of a prime"),
        ("GF(-7)(t)", "not a power of a prime"),
        ("GF(7)", "name its variable"),
        ("GF(7)(t)(x)", "no field of rational functions"),
        ("GF(9, z^2 + 2)(t)", "reducible over GF(3): it has the factor z + 1"),
        ("GF(9, z^3 + 2*z + 1)(t)", "needs degree 2"),
        ("GF(9)(z)", "names both"),
        ("GF(9, modulus='primitive')(t)", "no field of rational functions"),
        ("GF(9, impl=givaro)(t)", "no field of rational functions"),
        ("GF(3, name=2)(t)", "no field of rational functions"),
        ("GF(3, 1, 2)(t)", "needs degree 1"),
        ("GF(7)(infinity)", "names a prime"),
        ("GF(1000003^7)(t)", "give a modulus"),
        ("GF(3^1000000 + 2, z^2 + 1)(t)", "fewer than 2^1024"),
        ("GF(2^5000)(t)", "fewer than 2^1024"),
    ] {
        refuses(read(text), cause);
    }
}

#[test]
fn polynomials_that_define_no_field() {
    for (constants, text, cause) in [
        ("GF(7)", "x^2 = t^2", "reducible: it has the factor x + "),
        ("GF(7)", "x*(x^2 - t)", "reducible"),
        ("GF(7)", "(t*x^2 + 1)^2*(x + t)", "the factor t*x^2 + 1"),
        ("GF(3)", "(x^3 - t)*(x + 1)", "the factor x^3 + 2*t"),
        ("GF(4)", "x^2 + z*t^2", "the factor x + (z + 1)*t"),
        ("GF(9)", "x^2 + t^2", "reducible"),
        ("GF(3)", "x^6 + x^3 = t", "exchange the two variables x and t"),
        ("GF(7)", "7*x + t", "a constant"),
        ("GF(7)", "x^2 + t/7", "division by zero"),
        ("GF(7)", "x + 1/x = t", "denominator"),
        ("GF(7)", "x^2 + z*t^2", "two variables"),
        ("GF(7)", "ZZ^2 + t", "names a ring"),
        ("GF(7)", "x^2 - t, ZZ^2 + x", "names a ring"),
        ("GF(7)", "x^1001 + t", "at most 1000"),
        ("GF(7)", "x^2 + t^100001", "at most 100000"),
        ("GF(7)", "x^2 + (t + 1)^(10^15)", "coefficients"),
        ("GF(7)", "x^500 + t^99999", "too large"),
        ("GF(7)", "t^3000000*x + t^3000000", "coefficients"),
    ] {
        refuses(FunctionField::new(&ground(constants, "t"), text), cause);
    }
}

#[test]
fn a_product_is_refused_with_one_of_its_factors() {
    for mut rng in cases("products", 30) {
        let constants = rng.pick(&FIELDS);
        let factors = [0; 2].map(|_| singular(&mut rng, constants));
        let outcome = FunctionField::new(factors[0].ground(), &format!("({})*({})", factors[0], factors[1]));
        let Err(Error::ReducibleCurve { factor, .. }) = outcome else { panic!("{outcome:?}") };
        assert!(factors.contains(&curve(constants, &factor)), "{factor}");
    }
}

#[test]
fn divisors_are_read_as_written() {
    let field = curve("GF(7)", "x^2 = t^3 + 1");
    for (text, degree) in [
        ("0", 0),
        ("3*infinity - 2*(t, x + 1)", 4),
        ("-oo+2(t^2 + 1)", 6),
        ("t^2 + 1", 4),
        ("t + 1", 2),
        ("t + t", 4),
        ("2*t", 4),
        ("(infinity, t/x) - (1/t)", -1),
        ("(t + 1, x^2)", 1),
        ("(t, x = 1) + (t)", 3),
        ("t^3 - 2", 6),
    ] {
        assert_eq!(field.divisor(text).unwrap().degree(), degree, "{text}");
    }
    for (text, cause) in [
        ("(t, x + 2)", "there is no place (t, x + 2): those above t are (t, x + 1), (t, x + 6)"),
        ("(t, t)", "2 places fit"),
        ("(t^2 - 1)", "it has the factor t + 1"),
        ("infinity + t + 1", "no term of a divisor"),
        ("infinity*2", "no term"),
        ("t*2", "no term"),
        ("2*3*t", "no term"),
        ("2*t + 1", "no term"),
        ("", "no term"),
        ("t + t + 2", "no term"),
        ("t + (t + 1) + 2", "no term"),
        ("t^2 + 1 + (t + 2)", "no term"),
        ("(2*t)", "two readings"),
        ("3*(t + (t + 1))", "two readings"),
        ("(t, y)", "unknown name 'y'"),
        ("x", "not a prime"),
        ("99999999999999999999*t", "at most 2^31"),
    ] {
        refuses(field.divisor(text), cause);
    }
}

#[test]
fn work_that_would_never_end() {
    let field = curve("GF(101)", "x^9 + t^9 = 1");
    refuses(field.place_counts(10), "GF(101^10)");
    refuses(field.place_counts(usize::MAX), "up to degree 1000");
    refuses(field.places(5), "at most 2^18");
    refuses(field.divisor("1000000000*infinity").unwrap().riemann_roch_basis(), "at most 2^20 members");
    refuses(field.divisor("1000000*(t, x - 1)").unwrap().riemann_roch_basis(), "too large");
    refuses(field.element("t + 1").unwrap().pow(1 << 40), "coefficients");
    assert_eq!(field.divisor("1000000000*infinity").unwrap().dimension(), Ok(9_000_000_000 - 27));
}

#[test]
fn misuse_and_interruption() {
    let (field, other) = (curve("GF(7)", "x^3 = t^4 + t^2"), curve("GF(5)", "x^3 = t^4 + t^2"));
    let monitor = Monitor::new();
    monitor.cancel();
    assert_eq!(monitor.run(|| field.genus()), Err(Error::Interrupted));
    assert_eq!(field.genus(), Ok(2));
    let (place, infinity) = (field.place("infinity").unwrap(), field.ground().infinity());
    assert_eq!(place.valuation(&other.generator()), Err(Error::DifferentFields));
    assert_eq!(other.places_above(&infinity), Err(Error::DifferentFields));
    refuses(field.element("y = 1"), "an equation is not an element");
    refuses(place.residue(&field.generator()), "pole");
    refuses(field.element("1/(x^3 - t^4 - t^2)"), "division by zero");
    refuses(field.basis_at(&[infinity, field.ground().prime("t").unwrap()]), "apart from the finite primes");
}

#[test]
fn classes_modulo_p_and_a_lone_variable_on_the_left() {
    assert_eq!(curve("GF(7)", "Mod(1, 7)*x^2 + Mod(6, 7)*t"), curve("GF(7)", "x^2 = t"));
    refuses(FunctionField::new(&ground("GF(7)", "t"), "x^2 + Mod(1, 5)*t"), "the modulus is not 7");
    refuses(FunctionField::new(&ground("GF(7)", "t"), "x^Mod(2, 7) + t"), "must be an integer");
    assert_eq!(curve("GF(7)", "y = t^3 + 1").to_string(), "y + 6*t^3 + 6");
    assert_eq!(curve("GF(7)", "y = Polrev([t, 0, 1])").to_string(), "x^2 + t");
}

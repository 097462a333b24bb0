//! Named polynomials and fields.

use montes_expr::{Template, expanded_size, parse_integer, parse_named, parse_polynomial};
use montes_testkit::gp;

#[track_caller]
fn reads_as_in_gp(text: &str, in_gp: &str) {
    let ours = parse_polynomial(text, None).unwrap_or_else(|error| panic!("{error:#}"));
    assert_eq!(gp(&format!("({in_gp}) == ({ours})")).trim(), "1", "{text}");
    let bits: u64 = ours.numerator().coefficients().iter().map(|c| c.bits()).sum();
    assert!(bits <= 8 * expanded_size(text, None).unwrap(), "{text}");
}

#[test]
fn each_sequence_is_that_of_gp() {
    for call in [
        "polcyclo(N + 1, X)",
        "polchebyshev(N, 1, X)",
        "polchebyshev(N, 2, X)",
        "polchebyshev(N, , X)",
        "polhermite(N, X)",
        "pollegendre(N, X)",
        "pollaguerre(N, 0, X)",
    ] {
        for (n, argument) in [(0, "x"), (1, "x"), (6, "x^2/3 - 2"), (11, "-5/2"), (104, "x")] {
            let at = |argument| call.replace('N', &n.to_string()).replace('X', argument);
            reads_as_in_gp(&at(argument), &format!("subst({}, x, {argument})", at("x")));
        }
    }
    for text in ["quadpoly(-23)", "quadpoly(12)", "polchebyshev(4)", "pollaguerre(3)", "2*polcyclo(3)^2 - x"]
    {
        reads_as_in_gp(text, text);
    }
}

#[test]
fn the_spellings_of_other_systems() {
    for text in [
        "cyclotomic_polynomial(12)",
        "cyclotomic_polynomial(12, var='t')",
        "CyclotomicPolynomial(3*4);",
        "cyclotomic(12, t)",
        "Cyclotomic[12, x]",
        "K.<z> = CyclotomicField(12)",
        "K, z = cyclotomic_field(12, \"z\")",
        "bnfinit(polcyclo(12, 'y), 1)",
    ] {
        reads_as_in_gp(text, "polcyclo(12)");
    }
    for text in [
        "QuadraticField(-5)",
        "K<s> := QuadraticField(-5);",
        "QuadraticField(-5, 'a')",
        "quadratic_field(-5)",
    ] {
        reads_as_in_gp(text, "x^2 + 5");
    }
    reads_as_in_gp("chebyshev_T(5, x) + chebyshev_U(3, x)", "polchebyshev(5) + polchebyshev(3, 2)");
    reads_as_in_gp(
        "legendre_P(5, t) - hermite(3, t)*laguerre(2, t)",
        "pollegendre(5) - polhermite(3)*pollaguerre(2)",
    );
}

#[test]
fn names_numbers_and_parameters() {
    assert_eq!(parse_named("polcyclo(25, y)", None).unwrap().variable.as_deref(), Some("y"));
    assert_eq!(parse_named("K.<z> = CyclotomicField(5)", None).unwrap().generator.as_deref(), Some("z"));
    assert_eq!(parse_integer("polcyclo(7, 2)").unwrap(), 127);
    for (text, expected) in [("polcyclo(n)", "x^2 + x + 1"), ("QuadraticField(n)", "x^2 - 3")] {
        let member = Template::parse(text, &["n"], None).unwrap().evaluate(&[3.into()]);
        assert_eq!(member.unwrap().to_string(), expected);
    }
}

#[test]
fn limits_and_refusals() {
    assert_eq!(parse_polynomial("polcyclo(46410)", None).unwrap().numerator().degree(), 9216);
    for (text, cause) in [
        ("polcyclo(10007)", "degree limit"),
        ("CyclotomicField(10^30)", "degree limit"),
        ("polcyclo(101, x^101)", "degree limit"),
        ("polhermite(10001)", "degree limit"),
        ("pollegendre(9000, 10^10^5)", "size limit"),
        ("polcyclo(0)", "at least 1"),
        ("polhermite(-1)", "at least 0"),
        ("polcyclo(5/2)", "must be an integer"),
        ("polcyclo(n, n)", "must be an integer"),
        ("polcyclo(5) + y", "two variables"),
        ("polcyclo(5, x, 1)", "expected ')'"),
        ("polchebyshev(5, x)", "1 or 2"),
        ("pollaguerre(5, 1)", "expected 0"),
        ("quadpoly(7)", "modulo 4"),
        ("QuadraticField(d)", "'d' is a name"),
        ("QuadraticField(x + 1)", "expected a number"),
        ("QuadraticField([2, 3])", "expected ']'"),
        ("CyclotomicField(5, 3)", "not read"),
        ("CyclotomicField(5) + 1", "found '+'"),
    ] {
        let error = parse_polynomial(text, None).expect_err(text).to_string();
        assert!(error.contains(cause), "{text}: {error}");
    }
}

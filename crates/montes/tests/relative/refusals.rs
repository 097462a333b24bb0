//! What is refused.

use montes::{Error, Monitor, Options, Prime, RelativePolynomial};

use crate::support::{extension, ground, read};

#[test]
fn bad_polynomials_are_refused_with_their_cause() {
    let field = ground("y^2 + 5", &Options::new());
    for (text, cause) in [
        ("x^2 + z", "two variables"),
        ("x^2 + 1/x", "divided only"),
        ("x^2 + 1/(y^2 + 5)", "division by zero"),
        ("(x + y)^20000", "limit of 10000"),
        ("x + (y + 1)^(10^15)", "256 MB"),
        ("x + (-1 + y - y)^(-2^63)", "an exponent is too large"),
        ("y^2 + 1", "a constant"),
        ("x^2 + 5", "it has the factor x"),
        ("(3*x^2 + y)^2*(x + 1)", "repeated factor x^2 + 1/3*y"),
    ] {
        let outcome = RelativePolynomial::parse(&field, text, "y").and_then(|g| field.extension(g));
        let message = outcome.unwrap_err().to_string();
        assert!(message.contains(cause), "{text}: {message}");
    }
    let long = ground("y^2 + 10^1000", &Options::new());
    assert!(
        RelativePolynomial::parse(&long, "(x + y)^5000", "y").unwrap_err().to_string().contains("256 MB")
    );
    let algebra = ground("y^2 - 1", &Options::new().allow_reducible(true));
    assert!(matches!(algebra.extension(read(&algebra, "x^2 + y + 2")), Err(Error::Reducible { .. })));
    assert_eq!(field.extension(read(&algebra, "x^2 + 7")), Err(Error::DifferentFields));
}

#[test]
fn elements_and_primes_keep_to_their_fields() {
    let (first, second) = (extension("y^2 + 5", "x^2 - y"), extension("y^2 + 1", "x^2 - y"));
    let root = first.generator();
    assert_eq!(root.checked_mul(&second.generator()), Err(Error::DifferentFields));
    assert!(matches!(root.checked_div(&root.checked_sub(&root).unwrap()), Err(Error::NotInvertible { .. })));
    assert!(matches!(root.pow(i64::MAX), Err(Error::TooLarge { .. })));
    assert_eq!(second.generator().pow(8 << 50).unwrap().to_string(), "1");
    assert!((&(&root / &root) - &(&root * &root.inverse().unwrap())).is_zero());
    assert_eq!(extension("y^2 + 5", "2*x + y").generator().to_string(), "-1/2*y");
    let foreign = second.ground().primes_above(&Prime::new(2).unwrap()).unwrap();
    assert_eq!(first.primes_above(&foreign[0]).unwrap_err(), Error::DifferentFields);
}

#[test]
fn an_interrupted_extension_can_be_asked_again() {
    let (extension, monitor) = (extension("y^2 + 23", "x^3 - x - 1"), Monitor::new());
    monitor.cancel();
    assert_eq!(monitor.run(|| extension.maximal_order()).unwrap_err(), Error::Interrupted);
    assert!(extension.maximal_order().unwrap().complete().unwrap().discriminant().is_empty());
}

#[test]
fn a_polynomial_is_read_as_gp_prints_it() {
    let (field, plain) = (ground("2*y^2 + 10", &Options::new()), "x^3 - (y/2 + 3)*x + 7");
    let printed = montes_testkit::gp(&format!("({plain}) * Mod(1, y^2 + 5)"));
    assert!(printed.contains("Mod("));
    assert_eq!(read(&field, &printed), read(&field, plain));
    for modulus in ["y^2 + 1", "x^2 + 5", "(y^2 + 5)*(y + 1)", "0", "5", ""] {
        let error = RelativePolynomial::parse(&field, &format!("x^2 + Mod(y, {modulus})"), "y").unwrap_err();
        assert!(error.to_string().contains("the modulus is not 2*y^2 + 10"), "{error}");
    }
}

//! What is refused, and the signatures that programs rely on.

use std::fmt::Debug;

use montes::{
    AbsoluteField, Answer, Element, Error, Extension, Ideal, Integer, Monitor, NumberField, Options, Prime,
    PrimeIdeal, PseudoElement, RelativeElement, RelativeOrder, RelativePolynomial, RelativePrime, Result,
};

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
        ("y^2 + 1", "a constant"),
        ("x^2 + 5", "it has the factor x"),
        ("(3*x^2 + y)^2*(x + 1)", "repeated factor x^2 + 1/3*y"),
    ] {
        let outcome = RelativePolynomial::parse(&field, text, "y").and_then(|g| field.extension(g));
        let message = outcome.unwrap_err().to_string();
        assert!(message.contains(cause), "{text}: {message}");
    }
    let algebra = ground("y^2 - 1", &Options::new().allow_reducible(true));
    assert!(matches!(algebra.extension(read(&algebra, "x^2 + y + 2")), Err(Error::Reducible { .. })));
    assert_eq!(field.extension(read(&algebra, "x^2 + 7")), Err(Error::DifferentFields));
}

#[test]
fn elements_and_primes_keep_to_their_fields() {
    let (first, second) = (extension("y^2 + 5", "x^2 - y"), extension("y^2 + 1", "x^2 - y"));
    let root = first.generator().unwrap();
    assert_eq!(root.checked_mul(&second.generator().unwrap()), Err(Error::DifferentFields));
    assert!(matches!(root.checked_div(&root.checked_sub(&root).unwrap()), Err(Error::NotInvertible { .. })));
    assert!(matches!(root.pow(i64::MAX), Err(Error::TooLarge { .. })));
    assert_eq!(second.generator().unwrap().pow(8 << 50).unwrap().to_string(), "1");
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

/// Lines may be added here, and none may be changed or removed.
#[allow(clippy::type_complexity)]
const _: () = {
    const fn is_shareable<T: Send + Sync + Clone + Debug>() {}
    is_shareable::<(Extension, RelativeElement, RelativeOrder, RelativePolynomial, RelativePrime)>();
    is_shareable::<(AbsoluteField, PseudoElement)>();

    let _: fn(&NumberField, Vec<Element>) -> Result<RelativePolynomial> = RelativePolynomial::new;
    let _: fn(&NumberField, &str, &str) -> Result<RelativePolynomial> = RelativePolynomial::parse;
    let _: fn(&RelativePolynomial) -> Result<Vec<AbsoluteField>> = RelativePolynomial::absolute_fields;
    let _: fn(&NumberField, RelativePolynomial) -> Result<Extension> = NumberField::extension;
    let _: fn(&Extension) -> Result<Answer<RelativeOrder>> = Extension::maximal_order;
    let _: fn(&Extension, &[Prime]) -> Result<RelativeOrder> = Extension::order_maximal_at;
    let _: fn(&Extension, &PrimeIdeal) -> Result<Vec<RelativePrime>> = Extension::primes_above;
    let _: fn(&Extension) -> Result<AbsoluteField> = Extension::absolute;
    let _: fn(&Extension, &RelativePolynomial) -> Result<RelativeElement> = Extension::element;
    let _: fn(&RelativeOrder) -> &[(PrimeIdeal, i64)] = RelativeOrder::discriminant;
    let _: fn(&RelativeOrder) -> Integer = RelativeOrder::discriminant_norm;
    let _: fn(&RelativeOrder) -> Option<Integer> = RelativeOrder::absolute_discriminant;
    let _: fn(&RelativeOrder) -> &[Prime] = RelativeOrder::critical_primes;
    let _: fn(&RelativeOrder) -> Result<Vec<PseudoElement>> = RelativeOrder::pseudo_basis;
    let _: fn(&PseudoElement) -> &RelativeElement = PseudoElement::element;
    let _: fn(&PseudoElement) -> &Ideal = PseudoElement::ideal;
    let _: fn(&PseudoElement) -> [&Element; 2] = PseudoElement::ideal_generators;
    let _: fn(&RelativePrime) -> Result<RelativeElement> = RelativePrime::generator;
    let _: fn(&RelativeElement, &RelativeElement) -> Result<RelativeElement> = RelativeElement::checked_add;
    let _: [fn(&RelativeElement) -> Result<Element>; 2] = [RelativeElement::norm, RelativeElement::trace];
    let _: fn(&AbsoluteField, &RelativeElement) -> Result<Element> = AbsoluteField::to_absolute;
    let _: fn(&AbsoluteField, &Element) -> Result<RelativeElement> = AbsoluteField::to_relative;
};

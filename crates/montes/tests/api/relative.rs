//! The public items for extensions of number fields. Add to this file; never change or remove a line.

#![allow(clippy::type_complexity)]

use std::fmt::{Debug, Display};
use std::hash::Hash;
use std::ops::{Add, Div, Mul, Neg, Sub};

use montes::{
    AbsoluteField, Answer, Element, Error, Extension, Ideal, Integer, NumberField, Polynomial, Prime,
    PrimeIdeal, PseudoElement, RelativeElement, RelativeOrder, RelativePolynomial, RelativePrime, Result,
};
use montes_testkit::implements;

implements!(Extension: Send + Sync + Debug + Clone + PartialEq + Eq + Hash);
implements!(RelativePolynomial: Send + Sync + Debug + Clone + PartialEq + Eq + Hash + Display);
implements!(RelativeElement: Send + Sync + Debug + Clone + PartialEq + Eq + Hash + Display);
implements!(&RelativeElement: Add<Output = RelativeElement> + Sub<Output = RelativeElement>);
implements!(&RelativeElement: Mul<Output = RelativeElement> + Div<Output = RelativeElement>);
implements!(&RelativeElement: Neg<Output = RelativeElement>);
implements!(RelativeOrder: Send + Sync + Debug + Clone);
implements!(RelativePrime: Send + Sync + Debug + Clone);
implements!(AbsoluteField: Send + Sync + Debug + Clone);
implements!(PseudoElement: Send + Sync + Debug + Clone);

const _: fn(Error) -> Option<(Vec<Polynomial>, String, bool)> = |error| match error {
    Error::ReducibleOverGround { factor, text, repeated, .. } => Some((factor, text, repeated)),
    _ => None,
};

const _: () = {
    let _: fn(&AbsoluteField, &RelativeElement) -> Result<Element> = AbsoluteField::to_absolute;
    let _: fn(&AbsoluteField, &Element) -> Result<RelativeElement> = AbsoluteField::to_relative;
    let _: fn(&AbsoluteField) -> &NumberField = AbsoluteField::field;
    let _: fn(&AbsoluteField) -> &Extension = AbsoluteField::extension;
    let _: fn(&AbsoluteField) -> &Element = AbsoluteField::base_root;
    let _: fn(&AbsoluteField) -> &Element = AbsoluteField::root;
    let _: fn(&Extension) -> Result<Answer<RelativeOrder>> = Extension::maximal_order;
    let _: fn(&Extension, &[Prime]) -> Result<RelativeOrder> = Extension::order_maximal_at;
    let _: fn(&Extension, &PrimeIdeal) -> Result<Vec<RelativePrime>> = Extension::primes_above;
    let _: fn(&Extension) -> Result<AbsoluteField> = Extension::absolute_field;
    let _: fn(&Extension, &RelativePolynomial) -> Result<RelativeElement> = Extension::element;
    let _: fn(&Extension) -> RelativeElement = Extension::generator;
    let _: fn(&Extension) -> &NumberField = Extension::ground;
    let _: fn(&Extension) -> &RelativePolynomial = Extension::polynomial;
    let _: fn(&Extension) -> usize = Extension::degree;
    let _: fn(&NumberField, RelativePolynomial) -> Result<Extension> = NumberField::extension;
    let _: fn(&PseudoElement) -> &RelativeElement = PseudoElement::element;
    let _: fn(&PseudoElement) -> &Ideal = PseudoElement::ideal;
    let _: fn(&PseudoElement) -> [&Element; 2] = PseudoElement::ideal_generators;
    let _: fn(&RelativeElement, &RelativeElement) -> Result<RelativeElement> = RelativeElement::checked_add;
    let _: [fn(&RelativeElement) -> Result<Element>; 2] = [RelativeElement::norm, RelativeElement::trace];
    let _: fn(&RelativeElement) -> &Extension = RelativeElement::extension;
    let _: fn(&RelativeElement) -> &RelativePolynomial = RelativeElement::polynomial;
    let _: fn(&RelativeElement, &RelativeElement) -> Result<RelativeElement> = RelativeElement::checked_sub;
    let _: fn(&RelativeElement, &RelativeElement) -> Result<RelativeElement> = RelativeElement::checked_mul;
    let _: fn(&RelativeElement, &RelativeElement) -> Result<RelativeElement> = RelativeElement::checked_div;
    let _: fn(&RelativeElement) -> bool = RelativeElement::is_zero;
    let _: fn(&RelativeElement) -> Result<RelativeElement> = RelativeElement::inverse;
    let _: fn(&RelativeElement, i64) -> Result<RelativeElement> = RelativeElement::pow;
    let _: fn(&RelativeOrder) -> &[(PrimeIdeal, i64)] = RelativeOrder::discriminant;
    let _: fn(&RelativeOrder) -> Integer = RelativeOrder::discriminant_norm;
    let _: fn(&RelativeOrder) -> Option<Integer> = RelativeOrder::absolute_discriminant;
    let _: fn(&RelativeOrder) -> &[Prime] = RelativeOrder::critical_primes;
    let _: fn(&RelativeOrder) -> Result<Vec<PseudoElement>> = RelativeOrder::pseudo_basis;
    let _: fn(&RelativeOrder) -> &Extension = RelativeOrder::extension;
    let _: fn(&NumberField, Vec<Element>) -> Result<RelativePolynomial> = RelativePolynomial::new;
    let _: fn(&NumberField, &str, &str) -> Result<RelativePolynomial> = RelativePolynomial::parse;
    let _: fn(&RelativePolynomial) -> Result<Vec<AbsoluteField>> = RelativePolynomial::absolute_fields;
    let _: fn(&RelativePolynomial) -> &NumberField = RelativePolynomial::ground;
    let _: fn(&RelativePolynomial) -> &[Element] = RelativePolynomial::coefficients;
    let _: fn(&RelativePolynomial) -> usize = RelativePolynomial::degree;
    let _: fn(&RelativePrime) -> Result<RelativeElement> = RelativePrime::generator;
    let _: fn(&RelativePrime) -> &PrimeIdeal = RelativePrime::below;
    let _: fn(&RelativePrime) -> usize = RelativePrime::ramification_index;
    let _: fn(&RelativePrime) -> usize = RelativePrime::residue_degree;
};

const _: () = {
    use montes::RelativeResidueField;
    implements!(RelativeResidueField: Send + Sync + Debug + Clone);
    let _: fn(&RelativePrime, &RelativeElement) -> Result<Option<i64>> = RelativePrime::valuation;
    let _: fn(&RelativePrime) -> Result<RelativeResidueField> = RelativePrime::residue_field;
    let _: fn(&RelativeResidueField) -> &Prime = RelativeResidueField::characteristic;
    let _: fn(&RelativeResidueField) -> usize = RelativeResidueField::degree;
    let _: fn(&RelativeResidueField) -> Integer = RelativeResidueField::order;
    let _: fn(&RelativeResidueField) -> Polynomial = RelativeResidueField::modulus;
    let _: fn(&RelativeResidueField, &RelativeElement) -> Result<Polynomial> = RelativeResidueField::reduce;
    let _: fn(&RelativeResidueField, &Polynomial) -> Result<RelativeElement> = RelativeResidueField::lift;
};

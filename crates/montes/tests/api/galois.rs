//! The public items of factors, subfields and splitting fields. Add lines for a new item. Never change or remove one.

use std::fmt::Debug;

use montes::{
    Element, NumberField, Polynomial, RelativePolynomial, Result, SplittingField, Subfield, Subfields,
};
use montes_testkit::implements;

implements!(Subfield: Send + Sync + Unpin + Debug + Clone + PartialEq + Eq);
implements!(Subfields: Send + Sync + Unpin + Debug + Iterator + ExactSizeIterator);
implements!(SplittingField: Send + Sync + Unpin + Debug + Clone);

type Factors = Vec<(RelativePolynomial, usize)>;

const _: fn(&RelativePolynomial) -> Result<Factors> = RelativePolynomial::factor;
const _: fn(&NumberField, &RelativePolynomial) -> Result<Vec<Element>> = NumberField::roots;
const _: fn(&NumberField) -> Result<Vec<Element>> = NumberField::automorphisms;
const _: fn(&NumberField) -> Result<usize> = NumberField::number_of_automorphisms;
const _: fn(&NumberField) -> Result<bool> = NumberField::is_galois;
const _: fn(&NumberField) -> Result<bool> = NumberField::is_abelian;
const _: fn(&NumberField) -> Result<bool> = NumberField::is_cm;
const _: fn(&NumberField) -> Result<usize> = NumberField::number_of_roots_of_unity;
const _: fn(&NumberField) -> Result<Subfields> = NumberField::subfields;
const _: fn(&NumberField, usize) -> Result<Subfields> = NumberField::subfields_of_degree;
const _: fn(&mut Subfields) -> Option<Result<Subfield>> = Subfields::next;
const _: fn(&mut Subfields, usize) -> Result<Subfield> = Subfields::get;
const _: fn(&Subfield) -> usize = Subfield::degree;
const _: fn(&Subfield) -> &Polynomial = Subfield::polynomial;
const _: fn(&Subfield) -> &Element = Subfield::root;
const _: fn(&NumberField) -> Result<SplittingField> = NumberField::splitting_field;
const _: fn(&Polynomial) -> Result<SplittingField> = SplittingField::new;
const _: fn(&SplittingField) -> &NumberField = SplittingField::field;
const _: fn(&SplittingField) -> &[Vec<usize>] = SplittingField::galois_generators;
const _: fn(&SplittingField) -> Result<Vec<Element>> = SplittingField::roots;

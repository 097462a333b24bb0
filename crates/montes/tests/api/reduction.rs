//! The public items of reduction and isomorphism. Add lines for a new item. Never change or remove one.

use std::fmt::Debug;

use montes::{Answer, Element, Form, NumberField, Polynomial, Reduction, Result};
use montes_testkit::implements;

implements!(Reduction: Send + Sync + Unpin + Debug + Clone + PartialEq + Eq);

const _: Form = Form::Lll;
const _: fn(&Reduction) -> &Polynomial = Reduction::polynomial;
const _: fn(&Reduction) -> &Element = Reduction::root;
const _: fn(&Reduction) -> (usize, usize) = Reduction::signature;
const _: fn(&NumberField) -> (usize, usize) = NumberField::signature;
const _: fn(&NumberField) -> Result<Reduction> = NumberField::reduced_polynomial;
const _: fn(&NumberField) -> Result<Answer<Reduction>> = NumberField::canonical_polynomial;
const _: fn(&NumberField, &NumberField) -> Result<Vec<Element>> = NumberField::embeddings_of;
const _: fn(&NumberField, &NumberField) -> Result<bool> = NumberField::is_isomorphic;
const _: fn(&Reduction) -> bool = Reduction::assumes_tie;

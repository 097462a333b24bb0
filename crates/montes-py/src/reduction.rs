//! Small polynomials, signatures and embeddings.

use pyo3::prelude::*;

use crate::element::Element;
use crate::failure::Result;
use crate::field::Field;
use crate::numbers::{Conditional, conditional};
use crate::polynomial::Polynomial;
use crate::work::{is_light, run};

type Reduction = (Polynomial, Element, (usize, usize), bool);

fn reduction(found: montes::Reduction) -> Reduction {
    (found.polynomial().clone().into(), found.root().clone().into(), found.signature(), found.assumes_tie())
}

#[pyfunction]
pub fn reduce(py: Python<'_>, field: &Field, canonical: bool) -> Result<Conditional<Reduction>> {
    let field = field.0.clone();
    run(py, is_light(field.polynomial()), move || match canonical {
        true => Ok(conditional(field.canonical_polynomial()?, reduction)),
        false => Ok((reduction(field.reduced_polynomial()?), Vec::new())),
    })
}

#[pyfunction]
pub fn signature(py: Python<'_>, field: &Field) -> Result<(usize, usize)> {
    let field = field.0.clone();
    run(py, is_light(field.polynomial()), move || Ok(field.signature()))
}

#[pyfunction]
pub fn embeddings(py: Python<'_>, field: &Field, other: &Field) -> Result<Vec<Element>> {
    let (field, other) = (field.0.clone(), other.0.clone());
    run(py, is_light(field.polynomial()) && is_light(other.polynomial()), move || {
        Ok(field.embeddings_of(&other)?.into_iter().map(Element::from).collect())
    })
}

#[pyfunction]
pub fn is_isomorphic(py: Python<'_>, field: &Field, other: &Field) -> Result<bool> {
    let (field, other) = (field.0.clone(), other.0.clone());
    run(py, is_light(field.polynomial()) && is_light(other.polynomial()), move || {
        Ok(field.is_isomorphic(&other)?)
    })
}

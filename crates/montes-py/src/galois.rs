//! Factors over a number field, automorphisms, subfields and splitting fields.

use std::sync::{Arc, Mutex, PoisonError};

use montes::NumberField;
use pyo3::prelude::*;

use crate::element::Element;
use crate::failure::Result;
use crate::field::Field;
use crate::polynomial::Polynomial;
use crate::relative::{coefficients, is_short, polynomial};
use crate::work::{is_light, run};

fn ask<T: Send + 'static>(
    py: Python<'_>,
    field: &Field,
    work: fn(&NumberField) -> montes::Result<T>,
) -> Result<T> {
    let field = field.0.clone();
    run(py, is_light(field.polynomial()), move || Ok(work(&field)?))
}

fn elements(found: Vec<montes::Element>) -> Vec<Element> {
    found.into_iter().map(Element::from).collect()
}

/// The coefficients of each factor, and its multiplicity.
#[pyfunction]
pub fn factor_polynomial(
    py: Python<'_>,
    ground: &Field,
    given: Vec<Element>,
) -> Result<Vec<(Vec<Element>, usize)>> {
    let given = polynomial(&ground.0, &given)?;
    run(py, is_short(&given), move || {
        Ok(given.factor()?.iter().map(|(factor, times)| (coefficients(factor), *times)).collect())
    })
}

#[pyfunction]
pub fn automorphisms(py: Python<'_>, field: &Field) -> Result<Vec<Element>> {
    ask(py, field, NumberField::automorphisms).map(elements)
}

#[pyfunction]
pub fn is_galois(py: Python<'_>, field: &Field) -> Result<bool> {
    ask(py, field, NumberField::is_galois)
}

#[pyfunction]
pub fn is_abelian(py: Python<'_>, field: &Field) -> Result<bool> {
    ask(py, field, NumberField::is_abelian)
}

#[pyfunction]
pub fn is_cm(py: Python<'_>, field: &Field) -> Result<bool> {
    ask(py, field, NumberField::is_cm)
}

#[pyfunction]
pub fn number_of_roots_of_unity(py: Python<'_>, field: &Field) -> Result<usize> {
    ask(py, field, NumberField::number_of_roots_of_unity)
}

#[pyclass(frozen, module = "montes._native")]
pub struct Subfields {
    #[pyo3(get)]
    count: usize,
    found: Arc<Mutex<montes::Subfields>>,
}

#[pymethods]
impl Subfields {
    #[new]
    fn new(py: Python<'_>, field: &Field, degree: Option<usize>) -> Result<Subfields> {
        let field = field.0.clone();
        run(py, is_light(field.polynomial()), move || {
            let found =
                degree.map_or_else(|| field.subfields(), |degree| field.subfields_of_degree(degree))?;
            Ok(Subfields { count: found.len(), found: Arc::new(Mutex::new(found)) })
        })
    }

    fn get(&self, py: Python<'_>, index: usize) -> Result<(Polynomial, Element)> {
        let found = self.found.clone();
        run(py, false, move || {
            let subfield = found.lock().unwrap_or_else(PoisonError::into_inner).get(index)?;
            Ok((subfield.polynomial().clone().into(), subfield.root().clone().into()))
        })
    }
}

#[pyclass(frozen, module = "montes._native")]
pub struct SplittingField(montes::SplittingField);

#[pymethods]
impl SplittingField {
    #[new]
    fn new(py: Python<'_>, of: &Polynomial) -> Result<SplittingField> {
        let of = montes::Polynomial::clone(&of.0);
        run(py, false, move || Ok(SplittingField(montes::SplittingField::new(&of)?)))
    }

    fn field(&self) -> (Field, Polynomial) {
        (Field(self.0.field().clone()), self.0.field().polynomial().clone().into())
    }

    fn galois_generators(&self) -> Vec<Vec<usize>> {
        self.0.galois_generators().to_vec()
    }

    fn roots(&self, py: Python<'_>) -> Result<Vec<Element>> {
        let splitting = self.0.clone();
        run(py, false, move || Ok(elements(splitting.roots()?)))
    }
}

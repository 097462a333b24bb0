//! p-adic fields, and lists of them.

use std::sync::{Arc, Mutex, PoisonError};

use pyo3::prelude::*;

use crate::failure::Result;
use crate::ideal::PrimeIdeal;
use crate::numbers::{Fraction, Int, fraction};
use crate::polynomial::{Polynomial, polynomials};
use crate::work::{Wrapper, is_light, run};

/// The label, e, f and c; the slopes, the means and the rams; the vertices of the polygon; and the mass.
type Family = (String, usize, usize, u64, [Vec<Fraction>; 3], Vec<(i64, u64)>, Int);

fn family(family: &montes::LocalFamily) -> montes::Result<Family> {
    let lists = [family.slopes(), family.means(), family.rams()]
        .map(|list| list.iter().cloned().map(fraction).collect());
    let (e, f, c) = (family.ramification_index(), family.residue_degree(), family.discriminant_exponent());
    Ok((family.label()?.to_owned(), e, f, c, lists, family.ramification_polygon(), Int(family.mass())))
}

#[pyclass(frozen, from_py_object, module = "montes._native")]
#[derive(Clone)]
pub struct LocalField(Arc<montes::LocalField>);

impl From<montes::LocalField> for LocalField {
    fn from(field: montes::LocalField) -> LocalField {
        LocalField(Arc::new(field))
    }
}

impl Wrapper<Arc<montes::LocalField>> for LocalField {
    fn subject(&self) -> (Arc<montes::LocalField>, bool) {
        (self.0.clone(), is_light(self.0.canonical_polynomial()))
    }
}

#[pymethods]
impl LocalField {
    #[new]
    fn new(py: Python<'_>, polynomial: Polynomial, p: Int) -> Result<LocalField> {
        let light = is_light(&polynomial.0) && p.is_light();
        run(py, light, move || Ok(montes::LocalField::new(&polynomial.0, &p.prime()?)?.into()))
    }

    #[staticmethod]
    fn completions(py: Python<'_>, polynomial: Polynomial, p: Int) -> Result<Vec<LocalField>> {
        run(py, is_light(&polynomial.0) && p.is_light(), move || {
            Ok(montes::LocalField::completions(&polynomial.0, &p.prime()?)?
                .into_iter()
                .map(Into::into)
                .collect())
        })
    }

    #[staticmethod]
    fn at(py: Python<'_>, ideal: &PrimeIdeal) -> Result<LocalField> {
        ideal.ask(py, true, |ideal| ideal.completion().map(Into::into))
    }

    /// e, f, c and the number of automorphisms.
    fn numbers(&self) -> (usize, usize, u64, usize) {
        let field = &self.0;
        (
            field.ramification_index(),
            field.residue_degree(),
            field.discriminant_exponent(),
            field.automorphisms(),
        )
    }

    fn family(&self, py: Python<'_>) -> Result<Family> {
        self.ask(py, true, |field| family(field.family()))
    }

    fn canonical(&self) -> Polynomial {
        self.0.canonical_polynomial().clone().into()
    }

    fn eisenstein(&self) -> Polynomial {
        self.0.eisenstein_polynomial().into()
    }

    fn unramified(&self) -> Polynomial {
        self.0.unramified_polynomial().into()
    }

    /// Each with its associated inertia.
    fn residual_polynomials(&self, py: Python<'_>) -> Result<Vec<(String, usize)>> {
        self.ask(py, true, |field| {
            Ok(field
                .residual_polynomials()?
                .iter()
                .map(|side| (side.to_string(), side.associated_inertia()))
                .collect())
        })
    }

    fn indices_of_inseparability(&self) -> Vec<u64> {
        self.0.indices_of_inseparability()
    }

    fn is_isomorphic(&self, other: LocalField) -> bool {
        self.0.is_isomorphic(&other.0)
    }

    fn count_embeddings_of(&self, py: Python<'_>, other: LocalField) -> Result<usize> {
        self.ask(py, true, move |field| field.count_embeddings_of(&other.0))
    }

    fn roots(&self, py: Python<'_>, polynomial: Polynomial, precision: u64) -> Result<Vec<Polynomial>> {
        let light = is_light(&polynomial.0) && precision <= 100;
        self.ask(py, light, move |field| Ok(polynomials(&field.roots(&polynomial.0, precision)?)))
    }

    fn image(&self, py: Python<'_>, element: Polynomial, precision: u64) -> Result<Polynomial> {
        self.ask(py, false, move |field| field.image(&element.0, precision).map(Into::into))
    }

    fn svg(&self, py: Python<'_>) -> Result<String> {
        self.ask(py, true, |field| {
            montes::LocalField::svg(std::slice::from_ref(field), field.canonical_polynomial(), None)
        })
    }
}

#[pyclass(frozen, module = "montes._native")]
pub struct LocalFields(montes::LocalFields);

impl Wrapper<montes::LocalFields> for LocalFields {
    fn subject(&self) -> (montes::LocalFields, bool) {
        (self.0.clone(), false)
    }
}

#[pymethods]
impl LocalFields {
    #[new]
    fn new(
        py: Python<'_>,
        p: Int,
        degree: usize,
        e: Option<usize>,
        c: Option<u64>,
        label: Option<String>,
    ) -> Result<LocalFields> {
        run(py, p.is_light(), move || {
            let request = montes::LocalFields::new(&p.prime()?, degree)?;
            let request = e.into_iter().fold(request, montes::LocalFields::ramification_index);
            let request = c.into_iter().fold(request, montes::LocalFields::discriminant_exponent);
            Ok(LocalFields(label.as_deref().into_iter().try_fold(request, montes::LocalFields::family)?))
        })
    }

    fn count(&self, py: Python<'_>) -> Result<Int> {
        self.ask(py, false, |request| request.count().map(Int))
    }

    fn families(&self, py: Python<'_>) -> Result<Vec<Family>> {
        self.ask(py, false, |request| request.families()?.iter().map(family).collect())
    }

    fn fields(&self, py: Python<'_>) -> Result<LocalFieldBatches> {
        self.ask(py, false, |request| Ok(LocalFieldBatches(Arc::new(Mutex::new(request.fields()?)))))
    }
}

#[pyclass(frozen, module = "montes._native")]
pub struct LocalFieldBatches(Arc<Mutex<montes::LocalFieldIter>>);

#[pymethods]
impl LocalFieldBatches {
    /// The next fields, or none at the end.
    fn take(&self, py: Python<'_>) -> Result<Vec<LocalField>> {
        let fields = self.0.clone();
        run(py, false, move || {
            let mut fields = fields.lock().unwrap_or_else(PoisonError::into_inner);
            fields.by_ref().take(1000).map(|field| Ok(field?.into())).collect()
        })
    }
}

//! The data with which a field is handed over to PARI.

use montes_pari::{Handover, NFINIT};
use pyo3::prelude::*;

use crate::failure::Result;
use crate::field::Field;
use crate::polynomial::Polynomial;
use crate::work::Wrapper;

/// A GP function, its first argument, and the new generator as a polynomial in the old.
#[pyfunction]
pub fn handover(py: Python<'_>, field: &Field) -> Result<(&'static str, String, Polynomial)> {
    let Handover { generator, data } = field.ask(py, true, Handover::new)?;
    Ok((NFINIT, data, generator.polynomial().into()))
}

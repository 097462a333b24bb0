//! The splitting types of many primes, and the zeta function.

use std::collections::BTreeMap;

use montes::SplittingType;
use pyo3::prelude::*;
use pyo3::types::PyList;

use crate::failure::Result;
use crate::field::Field;
use crate::numbers::Int;
use crate::work::Wrapper;

#[pyfunction]
pub fn splitting_type(py: Python<'_>, field: &Field, p: Int) -> Result<Vec<(usize, usize)>> {
    field.ask(py, p.is_light(), move |field| Ok(field.splitting_type(&p.prime()?)?.pairs().to_vec()))
}

#[pyfunction]
pub fn splitting_types<'py>(
    py: Python<'py>,
    field: &Field,
    first: u64,
    last: u64,
) -> Result<Vec<(u64, Bound<'py, PyList>)>> {
    let found: Vec<(u64, SplittingType)> =
        field.ask(py, last - first < 1000, move |field| field.splitting_types(first..=last).collect())?;
    // Each prime gets its own list, but those of one type share their pairs.
    let (mut known, mut types) = (BTreeMap::new(), Vec::with_capacity(found.len()));
    for (p, splitting) in &found {
        if !known.contains_key(splitting) {
            known.insert(splitting, PyList::new(py, splitting.pairs())?);
        }
        types.push((*p, known[splitting].get_slice(0, splitting.pairs().len())));
    }
    Ok(types)
}

#[pyfunction]
pub fn zeta_coefficients(py: Python<'_>, field: &Field, count: usize) -> Result<Vec<u64>> {
    field.ask(py, count < 1000, move |field| field.zeta_coefficients(count))
}

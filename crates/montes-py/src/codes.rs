//! Algebraic geometry codes.

use pyo3::prelude::*;
use pyo3::types::PyBytes;

use crate::curves::{Place, ask, places};
use crate::failure::Result;

#[pyclass(frozen, module = "montes._native")]
pub struct Code(pub montes::Code);

#[pymethods]
impl Code {
    fn points(&self) -> Vec<Place> {
        places(self.0.points().to_vec())
    }

    fn length(&self) -> usize {
        self.0.length()
    }

    fn is_dual(&self) -> bool {
        self.0.is_dual()
    }

    fn dual(&self) -> Code {
        Code(self.0.dual())
    }

    fn dimension(&self, py: Python<'_>) -> Result<usize> {
        ask(py, &self.0, montes::Code::dimension)
    }

    fn designed_distance(&self, py: Python<'_>) -> Result<u64> {
        ask(py, &self.0, montes::Code::designed_distance)
    }

    /// The entries, and the number of bytes in each.
    fn generator_matrix<'py>(&self, py: Python<'py>) -> Result<(Bound<'py, PyBytes>, usize)> {
        let matrix = ask(py, &self.0, montes::Code::generator_matrix)?;
        Ok((PyBytes::new(py, matrix.as_bytes()), matrix.entry_size()))
    }
}

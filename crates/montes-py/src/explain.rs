//! Derivations.

use montes::{Answer, ExplanationFormat};
use pyo3::prelude::*;

use crate::failure::Result;
use crate::field::Field;
use crate::numbers::{Conditional, Int, conditional, primes, values};
use crate::work::run;

#[pyclass(frozen, module = "montes._native")]
pub struct Explanation(pub montes::Explanation);

#[pymethods]
impl Explanation {
    /// Without primes, at each whose square divides the discriminant of the polynomial.
    #[staticmethod]
    fn at(py: Python<'_>, field: &Field, at: Option<Vec<Int>>) -> Result<Conditional<Explanation>> {
        let field = field.0.clone();
        run(py, false, move || {
            let answer = match &at {
                Some(at) => Answer::Complete(field.explain_at(&primes(at)?)?),
                None => field.explain_all()?,
            };
            Ok(conditional(answer, Explanation))
        })
    }

    fn primes(&self) -> Vec<Int> {
        values(self.0.primes())
    }

    fn render(&self, py: Python<'_>, format: &str, label: Option<String>) -> Result<String> {
        let format: ExplanationFormat = format.parse()?;
        let explanation = label.iter().fold(self.0.clone(), |bare, label| bare.with_label(label));
        run(py, false, move || Ok(explanation.render(format)))
    }
}

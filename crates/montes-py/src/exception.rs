//! Failures as the exceptions of `montes._errors`.

use montes::Error;
use pyo3::exceptions::PyKeyboardInterrupt;
use pyo3::prelude::*;

use crate::failure::Failure;
use crate::numbers::integers;
use crate::polynomial::Polynomial;

impl Failure {
    fn exception(self, py: Python<'_>) -> PyResult<PyErr> {
        let errors = py.import("montes._errors")?;
        let text = self.to_string();
        let plain = |name: &str| errors.call_method1(name, (&text,));
        let exception = match self {
            Failure::Python(error) => return Ok(error),
            _ if self.is_interruption() => return Ok(PyKeyboardInterrupt::new_err(())),
            Failure::Parse(error) | Failure::Library(Error::Parse(error)) => {
                errors.call_method1("ParseError", (format!("{error:#}"),))
            }
            Failure::Library(Error::Reducible { factor, .. }) => {
                let class = py.import("montes._polynomial")?.getattr("Polynomial")?;
                errors.call_method1("ReducibleError", (&text, class.call1((Polynomial::from(factor),))?))
            }
            Failure::Library(Error::Unfactored { composites, .. }) => {
                errors.call_method1("ConditionalError", (&text, integers(composites)))
            }
            Failure::Library(Error::ReducibleCurve { .. } | Error::ReducibleOverGround { .. }) => {
                plain("ReducibleError")
            }
            Failure::Library(Error::OutOfRange { .. }) => plain("OutOfRangeError"),
            Failure::Library(Error::NotInvertible { .. }) => plain("NotInvertibleError"),
            Failure::Library(Error::TooLarge { .. })
            | Failure::Certificate(montes_verify::Error::TooLarge { .. }) => plain("TooLargeError"),
            Failure::Certificate(montes_verify::Error::Rejected { claim, .. }) => {
                errors.call_method1("CertificateError", (&text, claim.to_string()))
            }
            Failure::Library(Error::Internal { .. }) | Failure::Panic(_) => plain("InternalError"),
            Failure::Library(_) | Failure::Invalid(_) => plain("InputError"),
            Failure::Certificate(_) => plain("MontesError"),
        };
        exception.map(PyErr::from_value)
    }
}

impl From<Failure> for PyErr {
    fn from(failure: Failure) -> PyErr {
        Python::attach(|py| failure.exception(py).unwrap_or_else(|error| error))
    }
}

//! Errors, on their way to becoming the exceptions of `montes._errors`.

use std::any::Any;

use montes::{Error, ParseError};
use montes_input::InputError;
use pyo3::exceptions::{PyKeyboardInterrupt, PyOSError};
use pyo3::prelude::*;

use crate::numbers::{Int, integers};
use crate::polynomial::Polynomial;

pub type Result<T> = std::result::Result<T, Failure>;

pub enum Failure {
    Library(Error),
    Certificate(montes_verify::Error),
    Parse(ParseError),
    Invalid(String),
    Panic(String),
    Python(PyErr),
}

impl Failure {
    pub fn is_interruption(&self) -> bool {
        matches!(
            self,
            Failure::Library(Error::Interrupted) | Failure::Certificate(montes_verify::Error::Interrupted)
        )
    }

    pub fn panic(payload: Box<dyn Any + Send>) -> Failure {
        Failure::Panic(montes_cli::policy::panic_message(&*payload))
    }

    /// The cause, in one line.
    pub fn message(&self) -> String {
        match self {
            Failure::Library(error) => error.to_string(),
            Failure::Certificate(error) => error.to_string(),
            Failure::Parse(error) => error.to_string(),
            Failure::Invalid(text) | Failure::Panic(text) => text.clone(),
            Failure::Python(error) => error.to_string(),
        }
    }

    fn exception(self, py: Python<'_>) -> PyResult<PyErr> {
        let errors = py.import("montes._errors")?;
        let text = self.message();
        let plain = |name: &str| errors.call_method1(name, (&text,));
        let exception = match self {
            Failure::Python(error) => return Ok(error),
            _ if self.is_interruption() => return Ok(PyKeyboardInterrupt::new_err(())),
            Failure::Parse(error) => errors.call_method1("ParseError", (format!("{error:#}"),)),
            Failure::Library(Error::Reducible { factor, .. }) => {
                let class = py.import("montes._polynomial")?.getattr("Polynomial")?;
                errors.call_method1("ReducibleError", (&text, class.call1((Polynomial::from(factor),))?))
            }
            Failure::Library(Error::Unfactored { composites, .. }) => {
                let composites: Vec<Int> = integers(composites);
                errors.call_method1("ConditionalError", (&text, composites))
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

impl From<Error> for Failure {
    fn from(error: Error) -> Failure {
        Failure::Library(error)
    }
}

impl From<montes_verify::Error> for Failure {
    fn from(error: montes_verify::Error) -> Failure {
        Failure::Certificate(error)
    }
}

impl From<ParseError> for Failure {
    fn from(error: ParseError) -> Failure {
        Failure::Parse(error)
    }
}

impl From<PyErr> for Failure {
    fn from(error: PyErr) -> Failure {
        Failure::Python(error)
    }
}

impl From<InputError> for Failure {
    fn from(error: InputError) -> Failure {
        match error {
            InputError::Io(error) => Failure::Python(PyOSError::new_err(error.to_string())),
            InputError::Parse(error) => Failure::Parse(error),
            InputError::Unreadable(text) => Failure::Invalid(text),
        }
    }
}

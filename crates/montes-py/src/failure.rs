//! Errors of every origin, as one type.

use std::any::Any;

use montes::{Error, ParseError};
use montes_input::InputError;
use pyo3::exceptions::PyOSError;
use pyo3::prelude::*;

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

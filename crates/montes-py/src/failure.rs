//! Errors of every origin, as one type.

use montes::{Error, ParseError};
use montes_input::InputError;
use pyo3::exceptions::PyOSError;
use pyo3::prelude::*;

pub type Result<T> = std::result::Result<T, Failure>;

/// It prints as its cause, in one line.
#[derive(Debug, thiserror::Error)]
pub enum Failure {
    #[error(transparent)]
    Library(#[from] Error),
    #[error(transparent)]
    Certificate(#[from] montes_verify::Error),
    #[error(transparent)]
    Parse(#[from] ParseError),
    #[error("{0}")]
    Invalid(String),
    #[error("{0}")]
    Panic(String),
    #[error(transparent)]
    Python(#[from] PyErr),
}

impl Failure {
    pub fn is_interruption(&self) -> bool {
        matches!(
            self,
            Failure::Library(Error::Interrupted) | Failure::Certificate(montes_verify::Error::Interrupted)
        )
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

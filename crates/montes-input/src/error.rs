//! Why an input cannot be read any further.

use montes_expr::ParseError;

/// Why an input cannot be read any further. A fault in one record is a [`RecordError`](crate::RecordError) instead.
#[derive(Debug, thiserror::Error)]
pub enum InputError {
    /// The system could not read the file.
    #[error(transparent)]
    Io(#[from] std::io::Error),
    /// The polynomial of a family cannot be read.
    #[error(transparent)]
    Parse(#[from] ParseError),
    /// The input is ambiguous or of no known kind. The message names the option that settles it.
    #[error("{0}")]
    Unreadable(String),
}

impl InputError {
    pub(crate) fn at(line: u64, cause: impl std::fmt::Display) -> InputError {
        InputError::Unreadable(format!("line {line}: {cause}"))
    }
}

//! The arithmetic of number fields, by Newton polygons.

mod answer;
mod error;
mod options;
mod polynomial;
mod prime;

pub use answer::{Answer, Conditional};
pub use error::{Error, Result};
pub use montes_arith::monitor::{Monitor, Progress};
pub use montes_arith::{Integer, ParseIntegerError, Rational, TryFromIntegerError};
pub use options::{Effort, Form, Method, Options};
pub use polynomial::Polynomial;
pub use prime::Prime;

//! The public types that every subject of montes shares. This crate is internal: `montes` exports them.

#![warn(unreachable_pub, missing_debug_implementations)]

mod answer;
mod choices;
mod degrees;
pub mod error;
pub mod explain;
pub mod field_index;
pub mod model;
mod operators;
mod padic;
mod polynomial;
mod prime;

pub use answer::{Answer, Conditional};
pub use choices::{Effort, ExplanationFormat, Form, Method};
pub use degrees::{FactorDegrees, elements_of_degree};
pub use error::{Error, Result};
pub use explain::Explanation;
use montes_arith::{Integer, Rational};
use montes_expr::ParseError;
pub use padic::PadicFactor;
pub use polynomial::Polynomial;
pub use prime::Prime;

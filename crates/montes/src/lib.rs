//! The arithmetic of number fields, by Newton polygons.

mod answer;
mod basis;
mod element;
mod error;
mod explain;
mod field;
mod ideal;
mod methods;
mod monogenic;
mod om;
mod options;
mod order;
mod padic;
mod parallel;
mod polynomial;
mod prime;
mod small;

pub use answer::{Answer, Conditional};
pub use basis::Basis;
pub use element::Element;
pub use error::{Error, Result};
pub use explain::Explanation;
pub use field::NumberField;
pub use ideal::{Ideal, PrimeIdeal, ResidueField};
pub use methods::{MethodReport, OreReport, TrinomialBasis, TrinomialSplitting};
pub use monogenic::{Monogenity, Verdict};
pub use montes_arith::monitor::{Monitor, Progress};
pub use montes_arith::{Integer, ParseIntegerError, Rational, TryFromIntegerError};
pub use montes_expr::ParseError;
pub use options::{Effort, ExplanationFormat, Form, Method, Options};
pub use order::Order;
pub use padic::PadicFactor;
pub use polynomial::Polynomial;
pub use prime::Prime;

#[cfg(doctest)]
#[doc = include_str!("../../../docs/library.md")]
struct Manual;

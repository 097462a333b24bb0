//! The arithmetic of number fields, by Newton polygons.

mod answer;
mod basis;
mod error;
mod field;
mod ideal;
mod methods;
mod om;
mod options;
mod order;
mod parallel;
mod polynomial;
mod prime;
mod small;

pub use answer::{Answer, Conditional};
pub use basis::Basis;
pub use error::{Error, Result};
pub use field::NumberField;
pub use ideal::PrimeIdeal;
pub use methods::{MethodReport, OreReport, TrinomialBasis, TrinomialSplitting};
pub use montes_arith::monitor::{Monitor, Progress};
pub use montes_arith::{Integer, ParseIntegerError, Rational, TryFromIntegerError};
pub use options::{Effort, Form, Method, Options};
pub use order::Order;
pub use polynomial::Polynomial;
pub use prime::Prime;

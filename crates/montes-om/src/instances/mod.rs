//! The local bases that montes runs the engine over.

mod completion;
mod integers;
mod number_field;
mod polynomials;

pub use completion::{Completion, LocalPoly, LocalRing, LocalRings, Localization, Section};
pub use integers::Zp;
pub use number_field::IdealName;
pub use polynomials::FqLocal;

//! The local bases that montes runs the engine over.

mod integers;
mod polynomials;

pub use integers::Zp;
pub use polynomials::FqLocal;

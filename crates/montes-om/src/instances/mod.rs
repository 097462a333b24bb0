//! The local bases that montes runs the engine over.

mod integers;

pub use integers::Zp;

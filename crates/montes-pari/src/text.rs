//! Values as GP reads them.

use std::fmt::Display;

use montes::{Integer, Polynomial};
use montes_arith::numeric::Matrix;

fn joined(items: impl IntoIterator<Item = impl Display>, separator: &str) -> String {
    let mut text = String::new();
    for (position, item) in items.into_iter().enumerate() {
        std::fmt::write(&mut text, format_args!("{}{item}", if position > 0 { separator } else { "" })).ok();
    }
    text
}

pub(crate) fn vector(items: impl IntoIterator<Item = impl Display>) -> String {
    format!("[{}]", joined(items, ","))
}

/// A matrix with at least two rows.
pub(crate) fn matrix(matrix: &Matrix<Integer>) -> String {
    format!("[{}]", joined(matrix.rows().map(|row| joined(row, ",")), ";"))
}

/// The ascending coefficients of the numerator, and the denominator.
pub(crate) fn fraction(polynomial: &Polynomial) -> String {
    format!("[{},{}]", vector(polynomial.numerator()), polynomial.denominator())
}

/// A string literal with exactly this text.
pub(crate) fn string(text: &str) -> String {
    format!("\"{}\"", text.replace('\\', "\\\\").replace('"', "\\\"").replace('\n', "\\n"))
}

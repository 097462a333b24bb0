//! The record against the paper and against fields whose answers are known, and each format.

mod formats;
mod laws;
mod paper;

use crate::{Explanation, NumberField, Options, Polynomial, Prime};

/// Section 4.4 of Guàrdia, Montes and Nart, "Higher Newton polygons and integral bases".
const WORKED_EXAMPLE: &str = "x^12 + 4*x^6 + 16*x^3 + 64";

/// Example 2 of its section 5, which takes about a thousand plain refinements.
const REFINEMENTS: &str = "(x^2 + x + 1)^2 - 7^1001";

fn algebra(polynomial: Polynomial) -> NumberField {
    NumberField::with_options(polynomial, &Options::new().allow_reducible(true)).unwrap()
}

fn explained(polynomial: &str, p: u64) -> Explanation {
    algebra(polynomial.parse().unwrap()).explain(&Prime::new(p).unwrap()).unwrap()
}

/// The polynomial φ₅ of Example 1 of section 5, of degree 48 and order 5.
fn tower() -> String {
    let first = "(x^2 + 2*x + 4)";
    let second = format!("({first}^2 + 16*x*{first} + 1024)");
    let third = format!("({second}^2 + 2^11*(x + 2)*{second} + 2^18*x*{first})");
    let fourth = format!("({third}^2 + 2^25*x*{third} + 2^35*{first}*{second})");
    format!("{fourth}^3 + 2^29*{third}*{fourth}^2 + 2^139*{third} + 2^153*{second}")
}

//! Polynomials in the form `1/6*x^4 - x^2 + 5/2`.

use std::fmt;

use super::{IntPoly, RatPoly};
use crate::sum::Style;
use crate::{Integer, NumberTheory};

fn push_fraction(above: &Integer, below: &Integer, out: &mut Vec<u8>) {
    above.push_decimal(out);
    if !below.is_one() {
        out.push(b'/');
        below.push_decimal(out);
    }
}

/// Appends `numerator / denominator` from the highest term down, each coefficient in lowest terms.
fn push_text(numerator: &IntPoly, denominator: &Integer, variable: &str, out: &mut Vec<u8>) {
    if numerator.is_zero() {
        return out.push(b'0');
    }
    for (i, coefficient) in numerator.coefficients().iter().enumerate().rev().filter(|(_, c)| !c.is_zero()) {
        let push = |out: &mut Vec<u8>| {
            if denominator.is_one() {
                coefficient.push_decimal(out);
            } else {
                let common = coefficient.gcd(denominator);
                push_fraction(&coefficient.div_exact(&common), &denominator.div_exact(&common), out);
            }
            false
        };
        Style::INFIX.push_term(i == numerator.degree(), push, (variable, i), out);
    }
}

impl IntPoly {
    /// Appends the polynomial as UTF-8 text in `variable`.
    pub fn push_text(&self, variable: &str, out: &mut Vec<u8>) {
        push_text(self, &Integer::ONE, variable, out);
    }
}

impl RatPoly {
    /// Appends the polynomial as UTF-8 text in `variable`.
    pub fn push_text(&self, variable: &str, out: &mut Vec<u8>) {
        push_text(self.numerator(), self.denominator(), variable, out);
    }
}

macro_rules! display_in_x {
    ($($Trait:ident for $Poly:ty),*) => {$(
        impl fmt::$Trait for $Poly {
            fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
                let mut text = Vec::new();
                self.push_text("x", &mut text);
                out.pad(&String::from_utf8_lossy(&text))
            }
        }
    )*};
}

display_in_x!(Display for IntPoly, Debug for IntPoly, Display for RatPoly, Debug for RatPoly);

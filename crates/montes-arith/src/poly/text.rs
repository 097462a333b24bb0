//! Polynomials in the form `1/6*x^4 - x^2 + 5/2`.

use std::fmt;

use super::{IntPoly, RatPoly};
use crate::{Integer, NumberTheory};

/// Appends `numerator / denominator` from the highest term down, each coefficient in lowest terms.
fn push_text(numerator: &IntPoly, denominator: &Integer, variable: &str, out: &mut Vec<u8>) {
    if numerator.is_zero() {
        return out.push(b'0');
    }
    for (i, coefficient) in numerator.coefficients().iter().enumerate().rev() {
        if coefficient.is_zero() {
            continue;
        }
        match (i == numerator.degree(), coefficient.is_negative()) {
            (true, false) => {}
            (true, true) => out.push(b'-'),
            (false, false) => out.extend_from_slice(b" + "),
            (false, true) => out.extend_from_slice(b" - "),
        }
        let (mut above, mut below) = (coefficient.abs(), Integer::ONE);
        if !denominator.is_one() {
            let common = above.gcd(denominator);
            (above, below) = (above.div_exact(&common), denominator.div_exact(&common));
        }
        if i == 0 || !above.is_one() || !below.is_one() {
            above.push_decimal(out);
            if !below.is_one() {
                out.push(b'/');
                below.push_decimal(out);
            }
            if i > 0 {
                out.push(b'*');
            }
        }
        if i > 0 {
            out.extend_from_slice(variable.as_bytes());
        }
        if i > 1 {
            out.push(b'^');
            Integer::from(i).push_decimal(out);
        }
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

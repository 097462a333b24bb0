//! Polynomials in the form `x^2 + ((z + 1)*t^2 + 3)*x`.

use std::fmt;

use super::{BiPoly, FqPoly};
use crate::IntPoly;
use crate::sum::{Style, grouped};

/// What the generator of F_q and the two variables are called.
#[derive(Debug, Clone, Copy)]
pub struct Names<'a> {
    /// The generator of F_q over F_p.
    pub z: &'a str,
    /// The variable of an [`FqPoly`].
    pub t: &'a str,
    /// The variable of a [`BiPoly`].
    pub x: &'a str,
}

impl Names<'_> {
    /// The letters z, t and x.
    pub const USUAL: Names<'static> = Names { z: "z", t: "t", x: "x" };
}

impl FqPoly {
    /// The text, with integers in `[0, p)`.
    pub fn text(&self, names: Names<'_>) -> String {
        let plain = |poly: IntPoly, variable: &str| {
            let mut text = Vec::new();
            poly.push_text(variable, &mut text);
            String::from_utf8_lossy(&text).into_owned()
        };
        if self.field().degree() == 1 {
            return plain(self.lift(), names.t);
        }
        Style::INFIX.sum((0..self.length()).rev().map(|i| (i, plain(self.coordinates(i), names.z))), names.t)
    }
}

impl BiPoly {
    /// The text, with integers in `[0, p)`.
    pub fn text(&self, names: Names<'_>) -> String {
        Style::INFIX.sum(self.terms().rev().map(|(i, c)| (i, c.text(names))), names.x)
    }

    /// The text of its quotient by a monic `denominator`.
    pub fn text_over(&self, denominator: &FqPoly, names: Names<'_>) -> String {
        match (self.text(names), denominator.text(names)) {
            (above, _) if denominator.is_one() => above,
            (above, below) => format!("{}/{}", grouped(&above), grouped(&below)),
        }
    }
}

impl fmt::Debug for FqPoly {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        out.write_str(&self.text(Names::USUAL))
    }
}

impl fmt::Debug for BiPoly {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        out.write_str(&self.text(Names::USUAL))
    }
}

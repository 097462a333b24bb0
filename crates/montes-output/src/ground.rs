//! Ground fields other than Q, and their values as formulas.

use std::fmt;

use montes::{Integer, Polynomial};
use montes_arith::sum::{Style, grouped};
use montes_arith::{IntPoly, NumberTheory};

use crate::syntax::written;

/// The ground field of `--over`, with the letters that its values are written in.
#[derive(Debug, Clone, PartialEq, Eq)]
pub enum Ground {
    /// A number field.
    NumberField {
        /// Its defining polynomial.
        polynomial: Polynomial,
        /// The name of the root.
        variable: String,
    },
    /// The rational functions over a finite field.
    FunctionField {
        /// The characteristic.
        p: Integer,
        /// Unless the constants are a prime field, the name of their generator and its minimal polynomial.
        generator: Option<(String, Polynomial)>,
        /// The name of the variable.
        variable: String,
    },
}

impl Ground {
    /// The variable, then the generator of the constants if there is one.
    pub fn letters(&self) -> Vec<&str> {
        match self {
            Ground::FunctionField { variable, generator: Some((name, _)), .. } => vec![variable, name],
            Ground::FunctionField { variable, .. } | Ground::NumberField { variable, .. } => vec![variable],
        }
    }

    /// The first of `names` that is free to stand for the root of a polynomial over this field.
    pub(crate) fn root(&self, names: [&'static str; 3]) -> &'static str {
        let letters = self.letters();
        names.into_iter().find(|name| !letters.contains(name)).expect("there are at most two letters")
    }
}

/// The text that `--over` reads as this field.
impl fmt::Display for Ground {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        let text = |polynomial: &Polynomial, letter| polynomial.to_string().replace('x', letter);
        match self {
            Ground::NumberField { polynomial, variable } => match text(polynomial, variable) {
                // A lone letter would not be read as a polynomial.
                lone if lone == *variable => write!(out, "{lone} + 0"),
                text => out.write_str(&text),
            },
            Ground::FunctionField { p, generator: None, variable } => write!(out, "GF({p})({variable})"),
            Ground::FunctionField { p, generator: Some((name, modulus)), variable } => {
                write!(out, "GF({p}^{}, {})({variable})", modulus.degree(), text(modulus, name))
            }
        }
    }
}

/// An element of a function field. Each text is a polynomial, written as a formula is.
#[derive(Debug, Clone)]
pub struct Fraction {
    /// The ascending coefficients in θ.
    pub numerator: Vec<String>,
    /// Their common denominator.
    pub denominator: String,
}

impl Fraction {
    /// The relative element with these `coefficients`, over their common denominator.
    pub(crate) fn of(coefficients: &[Polynomial], variable: &str) -> Fraction {
        let denominator = coefficients.iter().fold(Integer::ONE, |lcm, c| lcm.lcm(c.denominator()));
        let text = |c: &Polynomial| {
            let scale = denominator.div_exact(c.denominator());
            let scaled = IntPoly::new(c.numerator().iter().map(|a| a * &scale));
            String::from_utf8_lossy(&written(|out| scaled.push_text(variable, out))).into_owned()
        };
        Fraction { numerator: coefficients.iter().map(text).collect(), denominator: denominator.to_string() }
    }

    /// As in `(θ^2 + (t + 1)*θ)/t^2`.
    pub(crate) fn formula(&self, root: &str) -> String {
        let sum = Style::INFIX.sum(self.numerator.iter().enumerate().rev(), root);
        match self.denominator.as_str() {
            "1" => sum,
            below if below.contains([' ', '*']) => format!("{}/({below})", grouped(&sum)),
            below => format!("{}/{below}", grouped(&sum)),
        }
    }
}

/// The numbers, names and single signs of a formula.
pub(crate) fn tokens(mut formula: &str) -> impl Iterator<Item = &str> {
    std::iter::from_fn(move || {
        let first = formula.chars().next()?;
        let is_end = |c: char| if first.is_ascii_digit() { !c.is_ascii_digit() } else { is_sign(c) };
        let token;
        (token, formula) = formula.split_at(formula.find(is_end).unwrap_or(formula.len()).max(1));
        Some(token)
    })
}

pub(crate) fn is_sign(character: char) -> bool {
    "+-*/^() ".contains(character)
}

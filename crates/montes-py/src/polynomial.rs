//! Polynomials over Q.

use std::sync::Arc;

use montes_arith::RatPoly;
use montes_expr::{Named, expanded_size, parse_element, parse_named};
use pyo3::prelude::*;

use crate::failure::{Failure, Result};
use crate::numbers::{Int, integers};
use crate::work::{is_light, run};

#[pyclass(frozen, eq, hash, from_py_object, module = "montes._native")]
#[derive(Clone, PartialEq, Eq, Hash)]
pub struct Polynomial(pub Arc<montes::Polynomial>);

impl From<montes::Polynomial> for Polynomial {
    fn from(polynomial: montes::Polynomial) -> Polynomial {
        Polynomial(Arc::new(polynomial))
    }
}

impl From<RatPoly> for Polynomial {
    fn from(polynomial: RatPoly) -> Polynomial {
        montes::Polynomial::from(polynomial).into()
    }
}

pub fn polynomials(list: &[montes::Polynomial]) -> Vec<Polynomial> {
    list.iter().cloned().map(Polynomial::from).collect()
}

/// A short text can still expand to megabytes, but only through brackets or a long exponent.
fn is_light_text(text: &str) -> bool {
    let is_plain = || {
        let is_short = |power: &str| power.bytes().take_while(u8::is_ascii_digit).count() <= 3;
        text.bytes().all(|c| c.is_ascii_alphanumeric() || b" +-*/^".contains(&c))
            && text.split('^').skip(1).all(is_short)
    };
    text.len() < 10_000 && (is_plain() || expanded_size(text, None).is_ok_and(|bytes| bytes < 100_000))
}

#[pymethods]
impl Polynomial {
    #[new]
    fn new(numerator: Vec<Int>, denominator: Int) -> Result<Polynomial> {
        if denominator.0.is_zero() {
            return Err(Failure::Invalid("the denominator is zero".into()));
        }
        let numerator: Vec<_> = numerator.into_iter().map(|c| c.0).collect();
        Ok(RatPoly::new(numerator.into(), denominator.0).into())
    }

    /// The polynomial, and the names that the text gives to its root.
    #[staticmethod]
    fn parse(py: Python<'_>, text: String) -> Result<(Polynomial, Option<String>, Option<String>)> {
        run(py, is_light_text(&text), move || {
            let named = parse_named(&text, None)?;
            Ok((named.polynomial.into(), named.variable, named.generator))
        })
    }

    /// An element of this polynomial's field, whose root is called `name`.
    fn parse_element(&self, py: Python<'_>, text: String, name: String) -> Result<Polynomial> {
        let polynomial = self.0.rat_poly().clone();
        let field = Named { polynomial, variable: None, generator: Some(name) };
        run(py, is_light_text(&text), move || Ok(parse_element(&text, &field, None)?.into()))
    }

    fn degree(&self) -> usize {
        self.0.degree()
    }

    fn numerator(&self) -> Vec<Int> {
        integers(self.0.numerator().iter().cloned())
    }

    fn denominator(&self) -> Int {
        Int(self.0.denominator().clone())
    }

    fn text(&self, py: Python<'_>, variable: &str) -> String {
        let mut text = Vec::new();
        py.detach(|| self.0.rat_poly().push_text(variable, &mut text));
        String::from_utf8_lossy(&text).into_owned()
    }

    fn latex_numerator(&self, variable: &str) -> String {
        let terms = self.0.numerator().iter().map(ToString::to_string).enumerate().rev();
        montes_arith::sum::Style::LATEX.sum(terms, variable)
    }

    fn padic_factors(
        &self,
        py: Python<'_>,
        p: Int,
        precision: u64,
    ) -> Result<Vec<(Polynomial, usize, usize, usize)>> {
        let polynomial = self.0.clone();
        run(py, is_light(&polynomial) && p.is_light() && precision <= 1000, move || {
            let factors = polynomial.padic_factors(&p.prime()?, precision)?;
            Ok(factors
                .iter()
                .map(|g| {
                    (g.polynomial().into(), g.ramification_index(), g.residue_degree(), g.ideal_position())
                })
                .collect())
        })
    }
}

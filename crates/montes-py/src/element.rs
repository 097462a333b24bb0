//! Elements of a number field.

use std::sync::Arc;

use pyo3::prelude::*;

use crate::failure::Result;
use crate::numbers::{Fraction, fraction};
use crate::polynomial::Polynomial;
use crate::work::{Work, is_light, run};

#[pyclass(frozen, eq, hash, from_py_object, module = "montes._native")]
#[derive(Clone, PartialEq, Eq, Hash)]
pub struct Element {
    pub value: Arc<montes::Element>,
    /// Whether both it and its field are light.
    pub light: bool,
}

impl From<montes::Element> for Element {
    fn from(value: montes::Element) -> Element {
        let light = is_light(value.field().polynomial()) && is_light(&value.polynomial());
        Element { value: Arc::new(value), light }
    }
}

type Operation = fn(&montes::Element, &montes::Element) -> montes::Result<montes::Element>;

impl Element {
    fn ask<T: Send + 'static>(
        &self,
        py: Python<'_>,
        light: bool,
        work: impl Work<montes::Element, T>,
    ) -> Result<T> {
        let value = self.value.clone();
        run(py, light && self.light, move || Ok(work(&value)?))
    }

    fn combine(&self, py: Python<'_>, other: Element, operation: Operation) -> Result<Element> {
        self.ask(py, other.light, move |value| operation(value, &other.value).map(Element::from))
    }
}

#[pymethods]
impl Element {
    fn polynomial(&self) -> Polynomial {
        self.value.polynomial().into()
    }

    fn is_zero(&self) -> bool {
        self.value.is_zero()
    }

    fn negative(&self) -> Element {
        Element { value: Arc::new(-&*self.value), light: self.light }
    }

    fn sum(&self, py: Python<'_>, other: Element) -> Result<Element> {
        self.combine(py, other, montes::Element::checked_add)
    }

    fn difference(&self, py: Python<'_>, other: Element) -> Result<Element> {
        self.combine(py, other, montes::Element::checked_sub)
    }

    fn product(&self, py: Python<'_>, other: Element) -> Result<Element> {
        self.combine(py, other, montes::Element::checked_mul)
    }

    fn quotient(&self, py: Python<'_>, other: Element) -> Result<Element> {
        self.combine(py, other, montes::Element::checked_div)
    }

    fn power(&self, py: Python<'_>, exponent: i64) -> Result<Element> {
        self.ask(py, exponent.unsigned_abs() <= 100, move |value| value.pow(exponent).map(Element::from))
    }

    fn norm(&self, py: Python<'_>) -> Result<Fraction> {
        self.ask(py, true, |value| value.norm().map(fraction))
    }

    fn trace(&self, py: Python<'_>) -> Result<Fraction> {
        self.ask(py, true, |value| value.trace().map(fraction))
    }

    fn characteristic_polynomial(&self, py: Python<'_>) -> Result<Polynomial> {
        self.ask(py, true, |value| value.characteristic_polynomial().map(Polynomial::from))
    }

    fn minimal_polynomial(&self, py: Python<'_>) -> Result<Polynomial> {
        self.ask(py, true, |value| value.minimal_polynomial().map(Polynomial::from))
    }

    fn is_integral(&self, py: Python<'_>) -> Result<bool> {
        self.ask(py, true, montes::Element::is_integral)
    }
}

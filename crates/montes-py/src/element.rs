//! Elements of a number field.

use std::sync::Arc;

use pyo3::prelude::*;

use crate::failure::Result;
use crate::numbers::{Fraction, fraction};
use crate::polynomial::Polynomial;
use crate::work::{Wrapper, is_light};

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

impl Wrapper<Arc<montes::Element>> for Element {
    fn subject(&self) -> (Arc<montes::Element>, bool) {
        (self.value.clone(), self.light)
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
        self.ask(py, other.light, move |value| value.checked_add(&other.value).map(Element::from))
    }

    fn difference(&self, py: Python<'_>, other: Element) -> Result<Element> {
        self.ask(py, other.light, move |value| value.checked_sub(&other.value).map(Element::from))
    }

    fn product(&self, py: Python<'_>, other: Element) -> Result<Element> {
        self.ask(py, other.light, move |value| value.checked_mul(&other.value).map(Element::from))
    }

    fn quotient(&self, py: Python<'_>, other: Element) -> Result<Element> {
        self.ask(py, other.light, move |value| value.checked_div(&other.value).map(Element::from))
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
        self.ask(py, true, |value| value.is_integral())
    }
}

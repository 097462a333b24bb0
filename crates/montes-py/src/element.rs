//! Elements of a number field.
//!
//! In a small field a call in Python costs more than the arithmetic. So the public class is native too, and
//! `_element.py` adds its other methods.

use std::sync::Arc;
use std::time::Duration;

use pyo3::prelude::*;
use pyo3::types::{PyInt, PyType};
use pyo3::{IntoPyObjectExt, intern};

use crate::failure::Result;
use crate::ideal::PrimeIdeal;
use crate::numbers::{Int, Number};
use crate::polynomial::Polynomial;
use crate::work::{ARITHMETIC_TRIAL, Work, Wrapper, guarded, is_moderate};

/// An element as the other native classes take and return it.
#[pyclass(frozen, eq, hash, from_py_object, module = "montes._native")]
#[derive(Clone, PartialEq, Eq, Hash)]
pub struct Element {
    pub value: Arc<montes::Element>,
    /// Whether it and its field are of moderate size.
    pub light: bool,
    /// Whether a product, a norm or an inverse takes only microseconds.
    tiny: bool,
}

impl From<montes::Element> for Element {
    fn from(value: montes::Element) -> Element {
        let (degree, bits) = (value.field().degree(), value.max_bits());
        Element { value: Arc::new(value), light: is_moderate(degree, bits), tiny: degree <= 8 && bits <= 256 }
    }
}

impl Wrapper<Arc<montes::Element>> for Element {
    const TRIAL: Duration = ARITHMETIC_TRIAL;

    fn subject(&self) -> (Arc<montes::Element>, bool) {
        (self.value.clone(), self.light)
    }
}

impl Element {
    /// Does `work`: at once and with the GIL if it `is_instant`.
    #[inline]
    fn compute<T: Send + 'static>(
        &self,
        py: Python<'_>,
        is_instant: bool,
        work: impl Work<Arc<montes::Element>, T>,
    ) -> Result<T> {
        if is_instant { guarded(|| Ok(work(&self.value)?)) } else { self.ask(py, true, work) }
    }
}

#[pymethods]
impl Element {
    fn polynomial(&self) -> Polynomial {
        self.value.polynomial().into()
    }

    fn characteristic_polynomial(&self, py: Python<'_>) -> Result<Polynomial> {
        self.compute(py, self.tiny, |value| value.characteristic_polynomial().map(Polynomial::from))
    }

    fn minimal_polynomial(&self, py: Python<'_>) -> Result<Polynomial> {
        self.compute(py, self.tiny, |value| value.minimal_polynomial().map(Polynomial::from))
    }

    fn is_integral(&self, py: Python<'_>) -> Result<bool> {
        self.ask(py, true, |value| value.is_integral())
    }
}

/// The class `montes.Element`: an element with the Python object of its field.
#[pyclass(frozen, name = "Element", module = "montes._element")]
pub struct FieldElement {
    #[pyo3(get, name = "_field")]
    field: Py<PyAny>,
    #[pyo3(get, name = "_raw")]
    pub raw: Element,
}

#[pyfunction]
pub fn element_class(py: Python<'_>) -> Bound<'_, PyType> {
    py.get_type::<FieldElement>()
}

/// These elements, as those of the Python object `field`.
pub fn elements_of(
    field: &Bound<'_, PyAny>,
    list: impl IntoIterator<Item = montes::Element>,
) -> Vec<FieldElement> {
    list.into_iter().map(|value| FieldElement { field: field.clone().unbind(), raw: value.into() }).collect()
}

#[derive(Clone, Copy)]
enum Operator {
    Add,
    Sub,
    Mul,
    Div,
}

impl Operator {
    fn apply(self, left: &montes::Element, right: &montes::Element) -> montes::Result<montes::Element> {
        match self {
            Operator::Add => left.checked_add(right),
            Operator::Sub => left.checked_sub(right),
            Operator::Mul => left.checked_mul(right),
            Operator::Div => left.checked_div(right),
        }
    }
}

impl FieldElement {
    fn like(&self, py: Python<'_>, value: montes::Element) -> FieldElement {
        FieldElement { field: self.field.clone_ref(py), raw: value.into() }
    }

    /// Applies `operator` to this element and `other`, in the other order if it is `reflected`.
    fn combine(
        slf: &Bound<'_, Self>,
        operator: Operator,
        other: &Bound<'_, PyAny>,
        reflected: bool,
    ) -> Result<Py<PyAny>> {
        let (py, this, converted) = (slf.py(), slf.get(), Self::convert(slf, other)?);
        let operand = match (other.cast_exact::<FieldElement>(), &converted) {
            (Ok(element), _) => &element.get().raw,
            (_, Some(number)) => number,
            _ => return Ok(py.NotImplemented()),
        };
        let (left, right) = if reflected { (operand, &this.raw) } else { (&this.raw, operand) };
        let is_linear = matches!(operator, Operator::Add | Operator::Sub);
        let value = if left.tiny && right.tiny || is_linear && left.light && right.light {
            guarded(|| Ok(operator.apply(&left.value, &right.value)?))?
        } else {
            let operand = right.value.clone();
            left.ask(py, right.light, move |value| operator.apply(value, &operand))?
        };
        Ok(this.like(py, value).into_py_any(py)?)
    }

    /// The element for `other`, if that is a number.
    #[inline]
    fn convert(slf: &Bound<'_, Self>, other: &Bound<'_, PyAny>) -> PyResult<Option<Element>> {
        if other.is_exact_instance_of::<FieldElement>() {
            Ok(None)
        } else if other.is_exact_instance_of::<PyInt>() {
            Ok(Some(slf.get().raw.value.field().rational(other.extract::<Int>()?.0).into()))
        } else {
            Ok(slf.call_method1(intern!(slf.py(), "_number"), (other,))?.extract()?)
        }
    }

    fn power(&self, py: Python<'_>, exponent: i64) -> Result<FieldElement> {
        let (raw, size) = (&self.raw, exponent.unsigned_abs());
        let work = move |value: &Arc<montes::Element>| value.pow(exponent);
        Ok(self.like(
            py,
            if size <= 8 { raw.compute(py, raw.tiny, work) } else { raw.ask(py, size <= 100, work) }?,
        ))
    }
}

#[pymethods]
impl FieldElement {
    #[new]
    fn new(field: Py<PyAny>, raw: Element) -> FieldElement {
        FieldElement { field, raw }
    }

    fn __add__(slf: &Bound<'_, Self>, other: &Bound<'_, PyAny>) -> Result<Py<PyAny>> {
        Self::combine(slf, Operator::Add, other, false)
    }

    fn __radd__(slf: &Bound<'_, Self>, other: &Bound<'_, PyAny>) -> Result<Py<PyAny>> {
        Self::combine(slf, Operator::Add, other, true)
    }

    fn __sub__(slf: &Bound<'_, Self>, other: &Bound<'_, PyAny>) -> Result<Py<PyAny>> {
        Self::combine(slf, Operator::Sub, other, false)
    }

    fn __rsub__(slf: &Bound<'_, Self>, other: &Bound<'_, PyAny>) -> Result<Py<PyAny>> {
        Self::combine(slf, Operator::Sub, other, true)
    }

    fn __mul__(slf: &Bound<'_, Self>, other: &Bound<'_, PyAny>) -> Result<Py<PyAny>> {
        Self::combine(slf, Operator::Mul, other, false)
    }

    fn __rmul__(slf: &Bound<'_, Self>, other: &Bound<'_, PyAny>) -> Result<Py<PyAny>> {
        Self::combine(slf, Operator::Mul, other, true)
    }

    fn __truediv__(slf: &Bound<'_, Self>, other: &Bound<'_, PyAny>) -> Result<Py<PyAny>> {
        Self::combine(slf, Operator::Div, other, false)
    }

    fn __rtruediv__(slf: &Bound<'_, Self>, other: &Bound<'_, PyAny>) -> Result<Py<PyAny>> {
        Self::combine(slf, Operator::Div, other, true)
    }

    fn __pow__(
        slf: &Bound<'_, Self>,
        exponent: &Bound<'_, PyAny>,
        modulus: &Bound<'_, PyAny>,
    ) -> Result<Py<PyAny>> {
        let py = slf.py();
        if !modulus.is_none() {
            return Ok(py.NotImplemented());
        }
        let exponent = match exponent.cast_exact::<PyInt>().ok().and_then(|small| small.extract::<i32>().ok())
        {
            Some(small) => small.into(),
            None => slf.call_method1(intern!(py, "_exponent"), (exponent,))?.extract()?,
        };
        Ok(slf.get().power(py, exponent)?.into_py_any(py)?)
    }

    fn __neg__(&self, py: Python<'_>) -> FieldElement {
        self.like(py, -&*self.raw.value)
    }

    fn __bool__(&self) -> bool {
        !self.raw.value.is_zero()
    }

    /// The inverse.
    fn inverse(&self, py: Python<'_>) -> Result<FieldElement> {
        self.power(py, -1)
    }

    /// The norm to Q.
    fn norm(&self, py: Python<'_>) -> Result<Number> {
        self.raw.compute(py, self.raw.tiny, |value| value.norm().map(Number))
    }

    /// The trace to Q.
    fn trace(&self, py: Python<'_>) -> Result<Number> {
        self.raw.compute(py, self.raw.light, |value| value.trace().map(Number))
    }

    /// The exponent of a prime ideal in it; `math.inf` where it vanishes.
    fn valuation(&self, py: Python<'_>, prime: &Bound<'_, PyAny>) -> Result<Py<PyAny>> {
        let name = intern!(py, "_prime");
        let held = prime.getattr(name).ok().and_then(|held| held.cast_into::<PrimeIdeal>().ok());
        let prime = match held {
            Some(prime) => prime,
            None => self.field.bind(py).call_method1(name, (prime,))?.cast_into().map_err(PyErr::from)?,
        };
        let (prime, raw) = (prime.get(), &self.raw);
        let exponent = match raw.light.then(|| prime.0.tabulated_valuation(&raw.value)).flatten() {
            None => {
                let element = raw.value.clone();
                prime.ask(py, raw.light, move |prime| prime.valuation(&element))?
            }
            found => found,
        };
        Ok(exponent.map_or_else(|| f64::INFINITY.into_py_any(py), |exponent| exponent.into_py_any(py))?)
    }
}

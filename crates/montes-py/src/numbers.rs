//! Integers and fractions. Large ones cross as bytes, in linear time.

use montes::{Answer, Integer, Prime, Rational};
use pyo3::intern;
use pyo3::prelude::*;
use pyo3::types::{PyBytes, PyDict, PyInt};

use crate::failure::Result;

/// A Python `int`.
pub struct Int(pub Integer);

/// A Python `int`, or a `Fraction` if it is not whole.
pub struct Number(pub Rational);

/// A numerator and a positive denominator.
pub type Fraction = (Int, Int);

/// A value, and the composites that make it conditional.
pub type Conditional<T> = (T, Vec<Int>);

fn signed(py: Python<'_>) -> PyResult<Bound<'_, PyDict>> {
    let keywords = PyDict::new(py);
    keywords.set_item(intern!(py, "signed"), true)?;
    Ok(keywords)
}

impl<'py> FromPyObject<'_, 'py> for Int {
    type Error = PyErr;

    fn extract(object: Borrowed<'_, 'py, PyAny>) -> PyResult<Int> {
        let (py, number) = (object.py(), object.cast::<PyInt>()?);
        if let Ok(word) = number.extract::<i64>() {
            return Ok(Int(word.into()));
        }
        let bits: usize = number.call_method0(intern!(py, "bit_length"))?.extract()?;
        let bytes =
            number.call_method(intern!(py, "to_bytes"), (bits / 8 + 1, "little"), Some(&signed(py)?))?;
        Ok(Int(Integer::from_signed_bytes_le(bytes.cast::<PyBytes>()?.as_bytes())))
    }
}

impl<'py> IntoPyObject<'py> for Int {
    type Target = PyAny;
    type Output = Bound<'py, PyAny>;
    type Error = PyErr;

    fn into_pyobject(self, py: Python<'py>) -> PyResult<Bound<'py, PyAny>> {
        if let Ok(word) = i64::try_from(&self.0) {
            return Ok(word.into_pyobject(py)?.into_any());
        }
        let bytes = PyBytes::new(py, &self.0.to_signed_bytes_le());
        py.get_type::<PyInt>().call_method(intern!(py, "from_bytes"), (bytes, "little"), Some(&signed(py)?))
    }
}

impl<'py> IntoPyObject<'py> for Number {
    type Target = PyAny;
    type Output = Bound<'py, PyAny>;
    type Error = PyErr;

    fn into_pyobject(self, py: Python<'py>) -> PyResult<Bound<'py, PyAny>> {
        let (numerator, denominator) = (Int(self.0.numerator().clone()), self.0.denominator());
        if denominator.is_one() {
            return numerator.into_pyobject(py);
        }
        let module = py.import(intern!(py, "fractions"))?;
        module.call_method1(intern!(py, "Fraction"), (numerator, Int(denominator.clone())))
    }
}

impl Int {
    /// Whether a test of primality is immediate.
    pub fn is_light(&self) -> bool {
        self.0.bits() <= 1024
    }

    pub fn prime(&self) -> montes::Result<Prime> {
        Prime::new(self.0.clone())
    }
}

impl From<&Prime> for Int {
    fn from(p: &Prime) -> Int {
        Int(p.value().clone())
    }
}

pub fn integers(numbers: impl IntoIterator<Item = Integer>) -> Vec<Int> {
    numbers.into_iter().map(Int).collect()
}

pub fn values<'a>(primes: impl IntoIterator<Item = &'a Prime>) -> Vec<Int> {
    primes.into_iter().map(Int::from).collect()
}

pub fn primes(numbers: &[Int]) -> montes::Result<Vec<Prime>> {
    numbers.iter().map(Int::prime).collect()
}

pub fn fraction(number: Rational) -> Fraction {
    (Int(number.numerator().clone()), Int(number.denominator().clone()))
}

pub fn conditional<T, U>(answer: Answer<T>, convert: impl FnOnce(T) -> U) -> Conditional<U> {
    let (value, composites) = answer.into_parts();
    (convert(value), integers(composites))
}

/// Unlike Python's `str`, this takes any number of digits.
#[pyfunction]
pub fn decimal(py: Python<'_>, number: Int) -> String {
    py.detach(|| number.0.to_string())
}

#[pyfunction]
pub fn parse_integer(py: Python<'_>, text: &str) -> Result<Int> {
    Ok(Int(py.detach(|| montes_expr::parse_integer(text))?))
}

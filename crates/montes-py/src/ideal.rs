//! Fractional ideals, prime ideals and residue fields.

use pyo3::prelude::*;

use crate::element::Element;
use crate::failure::Result;
use crate::numbers::{Conditional, Fraction, Int, conditional, fraction, primes};
use crate::polynomial::Polynomial;
use crate::work::{Wrapper, is_light, run};

#[pyclass(frozen, from_py_object, module = "montes._native")]
#[derive(Clone)]
pub struct Ideal {
    pub value: montes::Ideal,
    /// Whether all that it was made from is light.
    pub light: bool,
}

type Operation = fn(&montes::Ideal, &montes::Ideal) -> montes::Result<montes::Ideal>;

fn powers(factors: Vec<(montes::PrimeIdeal, i64)>) -> Vec<(PrimeIdeal, i64)> {
    factors.into_iter().map(|(ideal, exponent)| (PrimeIdeal(ideal), exponent)).collect()
}

fn elements(list: impl IntoIterator<Item = montes::Element>) -> Vec<Element> {
    list.into_iter().map(Element::from).collect()
}

impl Wrapper<montes::Ideal> for Ideal {
    fn subject(&self) -> (montes::Ideal, bool) {
        (self.value.clone(), self.light)
    }
}

impl Ideal {
    fn combine(&self, py: Python<'_>, other: Ideal, operation: Operation) -> Result<Ideal> {
        let light = self.light && other.light;
        self.ask(py, light, move |value| Ok(Ideal { value: operation(value, &other.value)?, light }))
    }
}

#[pymethods]
impl Ideal {
    fn product(&self, py: Python<'_>, other: Ideal) -> Result<Ideal> {
        self.combine(py, other, montes::Ideal::product)
    }

    fn quotient(&self, py: Python<'_>, other: Ideal) -> Result<Ideal> {
        self.combine(py, other, montes::Ideal::quotient)
    }

    fn sum(&self, py: Python<'_>, other: Ideal) -> Result<Ideal> {
        self.combine(py, other, montes::Ideal::sum)
    }

    fn intersection(&self, py: Python<'_>, other: Ideal) -> Result<Ideal> {
        self.combine(py, other, montes::Ideal::intersection)
    }

    fn power(&self, py: Python<'_>, exponent: i64) -> Result<Ideal> {
        let light = self.light && exponent.unsigned_abs() <= 100;
        self.ask(py, light, move |value| Ok(Ideal { value: value.pow(exponent)?, light }))
    }

    fn equals(&self, py: Python<'_>, other: Ideal) -> Result<bool> {
        self.ask(py, other.light, move |value| value.equals(&other.value))
    }

    fn contains(&self, py: Python<'_>, element: Element) -> Result<bool> {
        self.ask(py, element.light, move |value| value.contains(&element.value))
    }

    fn is_integral(&self, py: Python<'_>) -> Result<bool> {
        self.ask(py, true, montes::Ideal::is_integral)
    }

    fn is_prime(&self, py: Python<'_>) -> Result<bool> {
        self.ask(py, true, montes::Ideal::is_prime)
    }

    fn valuation(&self, py: Python<'_>, prime: PrimeIdeal) -> Result<i64> {
        self.ask(py, prime.is_light(), move |value| value.valuation(&prime.0))
    }

    fn factors(&self, py: Python<'_>) -> Result<Conditional<Vec<(PrimeIdeal, i64)>>> {
        self.ask(py, true, |value| Ok(conditional(value.factors()?, powers)))
    }

    fn factors_above(&self, py: Python<'_>, at: Vec<Int>) -> Result<Vec<(PrimeIdeal, i64)>> {
        self.ask(py, at.iter().all(Int::is_light), move |value| {
            value.factors_above(&primes(&at)?).map(powers)
        })
    }

    fn norm(&self, py: Python<'_>) -> Result<Conditional<Fraction>> {
        self.ask(py, true, |value| Ok(conditional(value.norm()?, fraction)))
    }

    fn generators(&self) -> Vec<Element> {
        elements(self.value.generators().iter().cloned())
    }

    fn two_generators(&self, py: Python<'_>) -> Result<Conditional<Vec<Element>>> {
        self.ask(py, true, |value| Ok(conditional(value.two_generators()?, elements)))
    }

    fn basis(&self, py: Python<'_>) -> Result<Conditional<Vec<Element>>> {
        self.ask(py, true, |value| Ok(conditional(value.basis()?, elements)))
    }
}

#[pyclass(frozen, eq, hash, from_py_object, module = "montes._native")]
#[derive(Clone, PartialEq, Eq, Hash)]
pub struct PrimeIdeal(pub montes::PrimeIdeal);

impl Wrapper<montes::PrimeIdeal> for PrimeIdeal {
    fn subject(&self) -> (montes::PrimeIdeal, bool) {
        (self.0.clone(), self.is_light())
    }
}

impl PrimeIdeal {
    pub fn is_light(&self) -> bool {
        is_light(self.0.field().polynomial()) && Int::from(self.0.prime()).is_light()
    }
}

#[pymethods]
impl PrimeIdeal {
    fn prime(&self) -> Int {
        self.0.prime().into()
    }

    fn ramification_index(&self) -> usize {
        self.0.ramification_index()
    }

    fn residue_degree(&self) -> usize {
        self.0.residue_degree()
    }

    fn ideal(&self) -> Ideal {
        Ideal { value: self.0.clone().into(), light: self.is_light() }
    }

    fn generator(&self, py: Python<'_>) -> Result<Element> {
        self.ask(py, true, |value| value.field().element(&value.generator()?).map(Element::from))
    }

    fn valuation(&self, py: Python<'_>, element: Element) -> Result<Option<i64>> {
        self.ask(py, element.light, move |value| value.valuation(&element.value))
    }

    fn uniformizer(&self, py: Python<'_>) -> Result<Element> {
        self.ask(py, true, |value| value.uniformizer().map(Element::from))
    }

    fn different_exponent(&self, py: Python<'_>) -> Result<u64> {
        self.ask(py, true, montes::PrimeIdeal::different_exponent)
    }

    fn residue_field(&self, py: Python<'_>) -> Result<ResidueField> {
        let light = self.is_light();
        self.ask(py, true, move |value| Ok(ResidueField { value: value.residue_field()?.into(), light }))
    }
}

#[pyclass(frozen, module = "montes._native")]
pub struct ResidueField {
    value: std::sync::Arc<montes::ResidueField>,
    light: bool,
}

#[pymethods]
impl ResidueField {
    fn modulus(&self) -> Polynomial {
        self.value.modulus().into()
    }

    fn reduce(&self, py: Python<'_>, element: Element) -> Result<Polynomial> {
        let value = self.value.clone();
        run(py, self.light && element.light, move || Ok(value.reduce(&element.value)?.into()))
    }

    fn lift(&self, py: Python<'_>, residue: Polynomial) -> Result<Element> {
        let value = self.value.clone();
        run(py, self.light && is_light(&residue.0), move || Ok(value.lift(&residue.0)?.into()))
    }
}

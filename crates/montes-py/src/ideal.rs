//! Fractional ideals, prime ideals and residue fields.

use std::time::Duration;

use pyo3::prelude::*;
use pyo3::types::{PyInt, PyTuple};

use crate::element::{Element, FieldElement, elements_of};
use crate::failure::Result;
use crate::field::Field;
use crate::numbers::{Conditional, Int, Number, conditional, primes};
use crate::polynomial::Polynomial;
use crate::work::{ARITHMETIC_TRIAL, Wrapper, guarded, is_light, is_moderate, is_moderate_field, run};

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

impl Wrapper<montes::Ideal> for Ideal {
    const TRIAL: Duration = ARITHMETIC_TRIAL;

    fn subject(&self) -> (montes::Ideal, bool) {
        (self.value.clone(), self.light)
    }
}

impl Ideal {
    /// An ideal that is held as its generators.
    pub fn generated(value: montes::Ideal) -> Ideal {
        let light = value.generators().iter().all(|g| is_moderate(g.field().degree(), g.max_bits()));
        Ideal { value, light }
    }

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

    fn norm(&self, py: Python<'_>) -> Result<Conditional<Number>> {
        self.ask(py, true, |value| Ok(conditional(value.norm()?, Number)))
    }

    fn generators(&self, field: &Bound<'_, PyAny>) -> Vec<FieldElement> {
        elements_of(field, self.value.generators().iter().cloned())
    }

    fn two_generators(&self, field: &Bound<'_, PyAny>) -> Result<Conditional<Vec<FieldElement>>> {
        let answer = self.ask(field.py(), true, montes::Ideal::two_generators)?;
        Ok(conditional(answer, |pair| elements_of(field, pair)))
    }

    fn basis(&self, field: &Bound<'_, PyAny>) -> Result<Conditional<Vec<FieldElement>>> {
        if let Some(basis) = guarded(|| Ok(self.value.basis_in_words()))? {
            return Ok((elements_of(field, basis), Vec::new()));
        }
        let answer = self.ask(field.py(), true, montes::Ideal::basis)?;
        Ok(conditional(answer, |basis| elements_of(field, basis)))
    }

    fn reduce(&self, py: Python<'_>, element: Element) -> Result<Conditional<Element>> {
        self.ask(py, element.light, move |value| {
            Ok(conditional(value.reduce(&element.value)?, Element::from))
        })
    }

    /// The ideal of `generators`, if each is an `int` or an element of `field`.
    #[staticmethod]
    fn of_elements(field: &Field, generators: &Bound<'_, PyTuple>) -> Result<Option<Ideal>> {
        let (mut elements, mut light) = (Vec::with_capacity(generators.len()), true);
        for generator in generators.iter_borrowed() {
            let element = if generator.is_exact_instance_of::<PyInt>() {
                field.0.rational(generator.extract::<Int>()?.0)
            } else {
                match generator.cast_exact::<FieldElement>() {
                    Ok(own) if *own.get().raw.value.field() == field.0 => (*own.get().raw.value).clone(),
                    _ => return Ok(None),
                }
            };
            light &= is_moderate(field.0.degree(), element.max_bits());
            elements.push(element);
        }
        let field = field.0.clone();
        let work = move || Ok(Some(Ideal { value: field.ideal(&elements)?, light }));
        if light { guarded(work) } else { run(generators.py(), false, work) }
    }

    /// The ideals of norm at most `bound`, with their norms.
    #[staticmethod]
    fn of_bounded_norm(py: Python<'_>, field: &Field, bound: u64) -> Result<Vec<(u64, Ideal)>> {
        let (ideals, light) =
            (field.ask(py, true, move |field| field.ideals_of_bdd_norm(bound))?, is_moderate_field(&field.0));
        Ok(ideals.into_iter().map(|(norm, value)| (norm, Ideal { value, light })).collect())
    }
}

#[pyclass(frozen, eq, hash, from_py_object, module = "montes._native")]
#[derive(Clone, PartialEq, Eq, Hash)]
pub struct PrimeIdeal(pub montes::PrimeIdeal);

impl Wrapper<montes::PrimeIdeal> for PrimeIdeal {
    const TRIAL: Duration = ARITHMETIC_TRIAL;

    fn subject(&self) -> (montes::PrimeIdeal, bool) {
        (self.0.clone(), self.is_light())
    }
}

impl PrimeIdeal {
    pub fn is_light(&self) -> bool {
        is_moderate_field(self.0.field()) && Int::from(self.0.prime()).is_light()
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

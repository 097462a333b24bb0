//! Orders that are held as their basis.

use pyo3::prelude::*;

use crate::element::{Element, FieldElement, elements_of};
use crate::failure::Result;
use crate::field::Field;
use crate::ideal::Ideal;
use crate::numbers::{Conditional, Int, Number, conditional};
use crate::work::{Wrapper, is_light};

#[pyclass(frozen, eq, module = "montes._native")]
#[derive(PartialEq)]
pub struct GeneratedOrder(pub montes::GeneratedOrder);

impl Wrapper<montes::GeneratedOrder> for GeneratedOrder {
    fn subject(&self) -> (montes::GeneratedOrder, bool) {
        (self.0.clone(), is_light(self.0.field().polynomial()))
    }
}

#[pymethods]
impl GeneratedOrder {
    #[new]
    fn new(py: Python<'_>, field: &Field, generators: Vec<Element>) -> Result<GeneratedOrder> {
        let light = generators.iter().all(|element| element.light);
        let generators: Vec<_> = generators.iter().map(|element| (*element.value).clone()).collect();
        field.ask(py, light, move |field| field.order(&generators).map(GeneratedOrder))
    }

    fn basis(&self, field: &Bound<'_, PyAny>) -> Vec<FieldElement> {
        elements_of(field, self.0.basis())
    }

    fn coordinates(&self, py: Python<'_>, element: Element) -> Result<Vec<Number>> {
        self.ask(py, element.light, move |order| {
            Ok(order.coordinates(&element.value)?.into_iter().map(Number).collect())
        })
    }

    fn discriminant(&self, py: Python<'_>) -> Result<Int> {
        self.ask(py, true, |order| order.discriminant().map(Int))
    }

    fn index_in(&self, py: Python<'_>, other: &GeneratedOrder) -> Result<Number> {
        let other = other.0.clone();
        self.ask(py, true, move |order| order.index_in(&other).map(Number))
    }

    fn conductor(&self, py: Python<'_>) -> Result<Conditional<Ideal>> {
        self.ask(py, true, |order| Ok(conditional(order.conductor()?, Ideal::generated)))
    }
}

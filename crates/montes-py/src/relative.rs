//! Extensions of a number field. A relative polynomial crosses as the list of its coefficients.

use std::sync::Arc;

use montes::{NumberField, RelativePolynomial};
use montes_expr::Formula;
use pyo3::prelude::*;

use crate::element::Element;
use crate::failure::Result;
use crate::field::Field;
use crate::ideal::{Ideal, PrimeIdeal};
use crate::numbers::{Conditional, Int, conditional, primes};
use crate::polynomial::Polynomial;
use crate::work::{is_light, run};

pub fn polynomial(ground: &NumberField, coefficients: &[Element]) -> montes::Result<RelativePolynomial> {
    RelativePolynomial::new(ground, coefficients.iter().map(|c| (*c.value).clone()).collect())
}

pub fn coefficients(polynomial: &RelativePolynomial) -> Vec<Element> {
    polynomial.coefficients().iter().cloned().map(Element::from).collect()
}

/// Whether arithmetic modulo such a polynomial takes less time than it does to watch for Ctrl-C.
pub fn is_short(polynomial: &RelativePolynomial) -> bool {
    let (ground, mut coefficients) = (polynomial.ground(), polynomial.coefficients().iter());
    polynomial.degree() * ground.degree() <= 24
        && is_light(ground.polynomial())
        && coefficients.all(|c| is_light(&c.polynomial()))
}

/// The factor, the absolute field and its polynomial, the images of the two roots, and the root of the absolute polynomial.
type Absolute = (Extension, Field, Polynomial, Polynomial, Polynomial, RelativeElement);

fn absolute(field: &montes::AbsoluteField) -> montes::Result<Absolute> {
    Ok((
        Extension(field.extension().clone()),
        Field(field.field().clone()),
        field.field().polynomial().clone().into(),
        field.base_root().polynomial().into(),
        field.root().polynomial().into(),
        field.to_relative(&field.field().generator())?.into(),
    ))
}

#[pyclass(frozen, eq, hash, module = "montes._native")]
#[derive(PartialEq, Eq, Hash)]
pub struct Extension(montes::Extension);

impl Extension {
    fn ask<T: Send + 'static>(
        &self,
        py: Python<'_>,
        work: impl Fn(&montes::Extension) -> montes::Result<T> + Send + Sync + 'static,
    ) -> Result<T> {
        let extension = self.0.clone();
        run(py, false, move || Ok(work(&extension)?))
    }
}

#[pymethods]
impl Extension {
    /// An error names a factor in `variable` and `letter`.
    #[new]
    fn new(
        py: Python<'_>,
        ground: &Field,
        given: Vec<Element>,
        variable: String,
        letter: String,
    ) -> Result<Extension> {
        let given = polynomial(&ground.0, &given)?;
        run(py, is_short(&given), move || {
            Ok(Extension(given.ground().extension_with_names(given.clone(), &variable, &letter)?))
        })
    }

    /// The coefficients, and the name of the variable if the text has one.
    #[staticmethod]
    fn parse(
        py: Python<'_>,
        ground: &Field,
        text: String,
        letter: String,
    ) -> Result<(Vec<Element>, Option<String>)> {
        let ground = ground.0.clone();
        run(py, false, move || {
            let (read, variable) = RelativePolynomial::read(&ground, &Formula::new(&text, None), &letter)?;
            Ok((coefficients(&read), variable))
        })
    }

    #[staticmethod]
    fn absolute_fields(py: Python<'_>, ground: &Field, given: Vec<Element>) -> Result<Vec<Absolute>> {
        let given = polynomial(&ground.0, &given)?;
        run(py, false, move || {
            Ok(given.absolute_fields()?.iter().map(absolute).collect::<montes::Result<_>>()?)
        })
    }

    fn coefficients(&self) -> Vec<Element> {
        coefficients(self.0.polynomial())
    }

    fn text(&self, variable: &str, letter: &str) -> String {
        self.0.polynomial().formula(variable, letter)
    }

    fn element(&self, py: Python<'_>, given: Vec<Element>) -> Result<RelativeElement> {
        let (extension, given) = (self.0.clone(), polynomial(self.0.ground(), &given)?);
        let light =
            given.degree() < extension.degree() || is_short(&given) && is_short(extension.polynomial());
        run(py, light, move || Ok(extension.element(&given)?.into()))
    }

    fn maximal_order(&self, py: Python<'_>) -> Result<Conditional<RelativeOrder>> {
        self.ask(py, |extension| Ok(conditional(extension.maximal_order()?, RelativeOrder::from)))
    }

    fn order_maximal_at(&self, py: Python<'_>, at: Vec<Int>) -> Result<RelativeOrder> {
        self.ask(py, move |extension| extension.order_maximal_at(&primes(&at)?).map(RelativeOrder::from))
    }

    /// The ramification index, the residue degree and the generator of each.
    fn primes_above(
        &self,
        py: Python<'_>,
        below: PrimeIdeal,
    ) -> Result<Vec<(usize, usize, RelativeElement)>> {
        self.ask(py, move |extension| {
            let row = |p: &montes::RelativePrime| {
                Ok((p.ramification_index(), p.residue_degree(), p.generator()?.into()))
            };
            extension.primes_above(&below.0)?.iter().map(row).collect()
        })
    }

    /// The prime ideal above `below` that holds `generator`.
    fn prime(&self, py: Python<'_>, below: PrimeIdeal, generator: RelativeElement) -> Result<RelativePrime> {
        self.ask(py, move |extension| {
            for prime in extension.primes_above(&below.0)? {
                if prime.valuation(&generator.0)?.is_none_or(|value| value > 0) {
                    return Ok(RelativePrime(prime));
                }
            }
            Err(montes::Error::invalid("the generator lies in no prime ideal above the one below"))
        })
    }

    fn absolute(&self, py: Python<'_>) -> Result<Absolute> {
        self.ask(py, |extension| absolute(&extension.absolute_field()?))
    }
}

/// A prime ideal with its residue field.
#[pyclass(frozen, module = "montes._native")]
pub struct RelativePrime(montes::RelativePrime);

#[pymethods]
impl RelativePrime {
    fn valuation(&self, py: Python<'_>, element: RelativeElement) -> Result<Option<i64>> {
        let prime = self.0.clone();
        element.ask(py, true, move |element| prime.valuation(element))
    }

    fn modulus(&self, py: Python<'_>) -> Result<Polynomial> {
        let prime = self.0.clone();
        run(py, false, move || Ok(prime.residue_field()?.modulus().into()))
    }

    fn reduce(&self, py: Python<'_>, element: RelativeElement) -> Result<Polynomial> {
        let prime = self.0.clone();
        element.ask(py, false, move |element| prime.residue_field()?.reduce(element))
    }

    fn lift(&self, py: Python<'_>, residue: Polynomial) -> Result<RelativeElement> {
        let prime = self.0.clone();
        run(py, false, move || Ok(prime.residue_field()?.lift(&residue.0)?.into()))
    }
}

#[pyclass(frozen, module = "montes._native")]
pub struct RelativeOrder(Arc<montes::RelativeOrder>);

impl From<montes::RelativeOrder> for RelativeOrder {
    fn from(order: montes::RelativeOrder) -> RelativeOrder {
        RelativeOrder(Arc::new(order))
    }
}

#[pymethods]
impl RelativeOrder {
    fn discriminant(&self) -> Result<Ideal> {
        Ok(Ideal {
            value: self.0.extension().ground().ideal_from_factors(self.0.discriminant())?,
            light: false,
        })
    }

    fn absolute_discriminant(&self) -> Option<Int> {
        self.0.absolute_discriminant().map(Int)
    }

    /// Each element, with two generators of its ideal.
    fn pseudo_basis(&self, py: Python<'_>) -> Result<Vec<(RelativeElement, Vec<Element>)>> {
        let order = self.0.clone();
        let row = |member: &montes::PseudoElement| {
            (member.element().clone().into(), member.ideal_generators().map(|g| g.clone().into()).into())
        };
        run(py, false, move || Ok(order.pseudo_basis()?.iter().map(row).collect()))
    }
}

#[pyclass(frozen, eq, hash, from_py_object, module = "montes._native")]
#[derive(Clone, PartialEq, Eq, Hash)]
pub struct RelativeElement(Arc<montes::RelativeElement>);

impl From<montes::RelativeElement> for RelativeElement {
    fn from(element: montes::RelativeElement) -> RelativeElement {
        RelativeElement(Arc::new(element))
    }
}

type Operation =
    fn(&montes::RelativeElement, &montes::RelativeElement) -> montes::Result<montes::RelativeElement>;

impl RelativeElement {
    fn ask<T: Send + 'static, U: From<T>>(
        &self,
        py: Python<'_>,
        light: bool,
        work: impl Fn(&montes::RelativeElement) -> montes::Result<T> + Send + Sync + 'static,
    ) -> Result<U> {
        let value = self.0.clone();
        let light = light && is_short(value.polynomial()) && is_short(value.extension().polynomial());
        run(py, light, move || Ok(work(&value)?)).map(U::from)
    }

    fn combine(
        &self,
        py: Python<'_>,
        other: RelativeElement,
        operation: Operation,
    ) -> Result<RelativeElement> {
        self.ask(py, is_short(other.0.polynomial()), move |value| operation(value, &other.0))
    }
}

#[pymethods]
impl RelativeElement {
    fn coefficients(&self) -> Vec<Element> {
        coefficients(self.0.polynomial())
    }

    fn text(&self, variable: &str, letter: &str) -> String {
        self.0.polynomial().formula(variable, letter)
    }

    fn sum(&self, py: Python<'_>, other: RelativeElement) -> Result<RelativeElement> {
        self.combine(py, other, montes::RelativeElement::checked_add)
    }

    fn difference(&self, py: Python<'_>, other: RelativeElement) -> Result<RelativeElement> {
        self.combine(py, other, montes::RelativeElement::checked_sub)
    }

    fn product(&self, py: Python<'_>, other: RelativeElement) -> Result<RelativeElement> {
        self.combine(py, other, montes::RelativeElement::checked_mul)
    }

    fn power(&self, py: Python<'_>, exponent: i64) -> Result<RelativeElement> {
        self.ask(py, (0..=100).contains(&exponent), move |value| value.pow(exponent))
    }

    fn norm(&self, py: Python<'_>) -> Result<Element> {
        self.ask(py, false, montes::RelativeElement::norm)
    }

    fn trace(&self, py: Python<'_>) -> Result<Element> {
        self.ask(py, true, montes::RelativeElement::trace)
    }
}

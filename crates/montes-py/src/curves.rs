//! Function fields, with their elements, places, divisors and residues.

use montes::{GroundPolynomial, GroundPrime, Integer};
use pyo3::prelude::*;

use crate::codes::Code;
use crate::explain::Explanation;
use crate::failure::Result;
use crate::numbers::{Int, integers};
use crate::work::run;

/// The text of a polynomial in t, and the coordinates of its coefficients.
type Spelled = (String, Vec<Vec<Int>>);

fn coordinates(coefficients: Vec<Vec<Integer>>) -> Vec<Vec<Int>> {
    coefficients.into_iter().map(integers).collect()
}

fn bare(coefficients: Vec<Vec<Int>>) -> Vec<Vec<Integer>> {
    coefficients.into_iter().map(|coordinates| coordinates.into_iter().map(|c| c.0).collect()).collect()
}

fn spelled(polynomial: &GroundPolynomial) -> Spelled {
    (polynomial.to_string(), coordinates(polynomial.coefficients()))
}

/// Does `work` on a copy of `value`, on another thread.
pub fn ask<V: Clone + Send + Sync + 'static, T: Send + 'static>(
    py: Python<'_>,
    value: &V,
    work: impl Fn(&V) -> montes::Result<T> + Send + Sync + 'static,
) -> Result<T> {
    let value = value.clone();
    run(py, false, move || Ok(work(&value)?))
}

fn primes(field: &montes::FunctionField, texts: &[String]) -> montes::Result<Vec<GroundPrime>> {
    texts.iter().map(|text| field.ground().prime(text)).collect()
}

fn differentials(values: Vec<montes::Differential>) -> Vec<Differential> {
    values.into_iter().map(Differential).collect()
}

fn functions(values: Vec<montes::Function>) -> Vec<Function> {
    values.into_iter().map(Function).collect()
}

pub fn places(values: Vec<montes::Place>) -> Vec<Place> {
    values.into_iter().map(Place).collect()
}

#[pyclass(frozen, eq, module = "montes._native")]
#[derive(PartialEq)]
pub struct Curve(montes::FunctionField);

#[pymethods]
impl Curve {
    #[new]
    fn new(py: Python<'_>, polynomial: String, over: String) -> Result<Curve> {
        run(py, false, move || Ok(Curve(montes::FunctionField::new(&over.parse()?, &polynomial)?)))
    }

    fn text(&self) -> String {
        self.0.equations().join(", ")
    }

    fn over(&self) -> String {
        self.0.ground().to_string()
    }

    /// Those of t and θ.
    fn names(&self) -> (&str, &str) {
        (self.0.ground().variable(), self.0.variable())
    }

    fn degree(&self) -> usize {
        self.0.degree()
    }

    fn residue(&self, modulus: Vec<Vec<Int>>, coefficients: Vec<Vec<Int>>) -> Result<Residue> {
        Ok(Residue(montes::Residue::restored(self.0.ground(), &bare(modulus), &bare(coefficients))?))
    }

    fn genus(&self, py: Python<'_>) -> Result<u64> {
        ask(py, &self.0, montes::FunctionField::genus)
    }

    fn constant_degree(&self, py: Python<'_>) -> Result<usize> {
        ask(py, &self.0, montes::FunctionField::constant_degree)
    }

    fn polynomial_discriminant(&self, py: Python<'_>) -> Result<Spelled> {
        ask(py, &self.0, |field| Ok(spelled(&field.polynomial_discriminant()?)))
    }

    fn discriminant(&self, py: Python<'_>) -> Result<Spelled> {
        ask(py, &self.0, |field| Ok(spelled(&field.discriminant()?)))
    }

    fn index(&self, py: Python<'_>) -> Result<Spelled> {
        ask(py, &self.0, |field| Ok(spelled(&field.index()?)))
    }

    fn index_valuation(&self, py: Python<'_>, prime: String) -> Result<u64> {
        ask(py, &self.0, move |field| field.index_valuation(&field.ground().prime(&prime)?))
    }

    fn discriminant_valuation(&self, py: Python<'_>, prime: String) -> Result<u64> {
        ask(py, &self.0, move |field| field.discriminant_valuation(&field.ground().prime(&prime)?))
    }

    fn basis(&self, py: Python<'_>, at: Option<Vec<String>>) -> Result<Vec<Function>> {
        ask(py, &self.0, move |field| match &at {
            Some(at) => field.basis_at(&primes(field, at)?).map(functions),
            None => field.integral_basis().map(functions),
        })
    }

    fn explain(&self, py: Python<'_>, at: Option<Vec<String>>) -> Result<Explanation> {
        ask(py, &self.0, move |field| match &at {
            Some(at) => field.explain_at(&primes(field, at)?).map(Explanation),
            None => field.explain_all().map(Explanation),
        })
    }

    fn element(&self, py: Python<'_>, text: String) -> Result<Function> {
        ask(py, &self.0, move |field| field.element(&text).map(Function))
    }

    fn place(&self, py: Python<'_>, text: String) -> Result<Place> {
        ask(py, &self.0, move |field| field.place(&text).map(Place))
    }

    fn places_above(&self, py: Python<'_>, prime: String) -> Result<Vec<Place>> {
        ask(py, &self.0, move |field| field.places_above(&field.ground().prime(&prime)?).map(places))
    }

    fn places(&self, py: Python<'_>, degree: usize) -> Result<Vec<Place>> {
        ask(py, &self.0, move |field| field.places(degree).map(places))
    }

    fn place_counts(&self, py: Python<'_>, most: usize) -> Result<Vec<Int>> {
        ask(py, &self.0, move |field| field.place_counts(most).map(integers))
    }

    fn divisor(&self, py: Python<'_>, text: String) -> Result<Divisor> {
        ask(py, &self.0, move |field| field.divisor(&text).map(Divisor))
    }

    fn canonical_divisor(&self, py: Python<'_>) -> Result<Divisor> {
        ask(py, &self.0, |field| field.canonical_divisor().map(Divisor))
    }

    fn sum(&self, divisors: Vec<PyRef<'_, Divisor>>) -> Result<Divisor> {
        Ok(Divisor(self.0.divisor_of(divisors.iter().flat_map(|divisor| divisor.0.terms().iter().cloned()))?))
    }

    fn constant(&self, value: &Residue) -> Result<Function> {
        Ok(Function(self.0.constant_function(&value.0)?))
    }

    fn extension(&self, py: Python<'_>, equation: String) -> Result<Curve> {
        ask(py, &self.0, move |field| field.extension(&equation).map(Curve))
    }

    fn variables(&self) -> Vec<&str> {
        self.0.variables()
    }

    fn embed(&self, py: Python<'_>, function: Function) -> Result<Function> {
        ask(py, &self.0, move |field| field.embed(&function.0).map(Function))
    }

    fn l_polynomial(&self, py: Python<'_>) -> Result<Vec<Int>> {
        ask(py, &self.0, |field| field.l_polynomial().map(integers))
    }

    fn differential(&self, py: Python<'_>, u: Function) -> Result<Differential> {
        ask(py, &self.0, move |field| field.differential(&u.0).map(Differential))
    }

    fn base_place(&self, py: Python<'_>) -> Result<Place> {
        ask(py, &self.0, |field| field.base_place().map(Place))
    }
}

#[pyclass(frozen, eq, hash, from_py_object, module = "montes._native")]
#[derive(Clone, PartialEq, Eq, Hash)]
pub struct Function(montes::Function);

#[pymethods]
impl Function {
    fn text(&self) -> String {
        self.0.to_string()
    }

    fn fraction(&self) -> (Vec<Spelled>, Spelled) {
        let (numerator, denominator) = self.0.to_fraction();
        (numerator.iter().map(spelled).collect(), spelled(&denominator))
    }

    fn is_zero(&self) -> bool {
        self.0.is_zero()
    }

    fn sum(&self, py: Python<'_>, other: Function) -> Result<Function> {
        ask(py, &self.0, move |value| value.checked_add(&other.0).map(Function))
    }

    fn difference(&self, py: Python<'_>, other: Function) -> Result<Function> {
        ask(py, &self.0, move |value| value.checked_sub(&other.0).map(Function))
    }

    fn product(&self, py: Python<'_>, other: Function) -> Result<Function> {
        ask(py, &self.0, move |value| value.checked_mul(&other.0).map(Function))
    }

    fn power(&self, py: Python<'_>, exponent: i64) -> Result<Function> {
        ask(py, &self.0, move |value| value.pow(exponent).map(Function))
    }

    fn norm(&self, py: Python<'_>) -> Result<Function> {
        ask(py, &self.0, |value| value.norm().map(Function))
    }

    fn trace(&self, py: Python<'_>) -> Result<Function> {
        ask(py, &self.0, |value| Ok(Function(value.trace())))
    }

    fn divisor(&self, py: Python<'_>) -> Result<Divisor> {
        ask(py, &self.0, |value| value.divisor().map(Divisor))
    }

    fn differential(&self, py: Python<'_>) -> Result<Differential> {
        ask(py, &self.0, |value| value.differential().map(Differential))
    }
}

#[pyclass(frozen, eq, hash, from_py_object, module = "montes._native")]
#[derive(Clone, PartialEq, Eq, Hash)]
pub struct Differential(montes::Differential);

#[pymethods]
impl Differential {
    fn is_zero(&self) -> bool {
        self.0.is_zero()
    }

    fn coefficient(&self, py: Python<'_>) -> Result<Function> {
        ask(py, &self.0, |omega| omega.coefficient().map(Function))
    }

    fn numerator(&self, py: Python<'_>) -> Result<Function> {
        ask(py, &self.0, |omega| omega.numerator().map(Function))
    }

    fn divisor(&self, py: Python<'_>) -> Result<Divisor> {
        ask(py, &self.0, |omega| omega.divisor().map(Divisor))
    }

    fn valuation(&self, py: Python<'_>, place: Place) -> Result<Option<i64>> {
        ask(py, &self.0, move |omega| omega.valuation(&place.0))
    }

    fn residue(&self, py: Python<'_>, place: Place) -> Result<Residue> {
        ask(py, &self.0, move |omega| omega.residue(&place.0).map(Residue))
    }

    fn sum(&self, py: Python<'_>, other: Differential) -> Result<Differential> {
        ask(py, &self.0, move |omega| omega.checked_add(&other.0).map(Differential))
    }

    fn product(&self, py: Python<'_>, factor: Function) -> Result<Differential> {
        ask(py, &self.0, move |omega| omega.checked_mul(&factor.0).map(Differential))
    }
}

#[pyclass(frozen, eq, hash, from_py_object, module = "montes._native")]
#[derive(Clone, PartialEq, Eq, Hash)]
pub struct Place(montes::Place);

#[pymethods]
impl Place {
    fn prime(&self) -> String {
        self.0.prime().to_string()
    }

    fn ramification_index(&self) -> usize {
        self.0.ramification_index()
    }

    fn residue_degree(&self) -> usize {
        self.0.residue_degree()
    }

    fn different_exponent(&self, py: Python<'_>) -> Result<u64> {
        ask(py, &self.0, montes::Place::different_exponent)
    }

    fn generator(&self, py: Python<'_>) -> Result<Function> {
        ask(py, &self.0, |place| place.generator().map(Function))
    }

    fn valuation(&self, py: Python<'_>, function: Function) -> Result<Option<i64>> {
        ask(py, &self.0, move |place| place.valuation(&function.0))
    }

    fn residue(&self, py: Python<'_>, function: Function) -> Result<Residue> {
        ask(py, &self.0, move |place| place.residue(&function.0).map(Residue))
    }

    fn divisor(&self) -> Divisor {
        Divisor(self.0.clone().into())
    }

    fn uniformizer(&self, py: Python<'_>) -> Result<Function> {
        ask(py, &self.0, |place| place.uniformizer().map(Function))
    }

    fn gaps(&self, py: Python<'_>) -> Result<Vec<u64>> {
        ask(py, &self.0, montes::Place::gaps)
    }

    /// The text, the valuation and the coefficients.
    fn expansion(
        &self,
        py: Python<'_>,
        function: Function,
        terms: usize,
    ) -> Result<(String, i64, Vec<Residue>)> {
        let series = ask(py, &self.0, move |place| place.expansion(&function.0, terms))?;
        Ok((
            series.to_string(),
            series.valuation(),
            series.coefficients().iter().cloned().map(Residue).collect(),
        ))
    }
}

#[pyclass(frozen, eq, hash, module = "montes._native")]
#[derive(PartialEq, Eq, Hash)]
pub struct Divisor(montes::Divisor);

#[pymethods]
impl Divisor {
    fn text(&self, py: Python<'_>) -> Result<String> {
        ask(py, &self.0, |divisor| Ok(divisor.to_string()))
    }

    fn terms(&self) -> Vec<(Place, i64)> {
        self.0.terms().iter().map(|(place, multiplicity)| (Place(place.clone()), *multiplicity)).collect()
    }

    fn degree(&self) -> i64 {
        self.0.degree()
    }

    fn sum(&self, other: &Divisor) -> Result<Divisor> {
        Ok(Divisor(self.0.checked_add(&other.0)?))
    }

    fn multiple(&self, factor: Int) -> Result<Divisor> {
        Ok(Divisor(self.0.checked_mul(i64::try_from(&factor.0).unwrap_or(i64::MAX))?))
    }

    fn dimension(&self, py: Python<'_>) -> Result<u64> {
        ask(py, &self.0, montes::Divisor::dimension)
    }

    fn basis(&self, py: Python<'_>) -> Result<Vec<Function>> {
        ask(py, &self.0, |divisor| divisor.riemann_roch_basis().map(functions))
    }

    fn size(&self) -> usize {
        self.0.terms().len()
    }

    fn multiplicity(&self, place: &Place) -> i64 {
        self.0.multiplicity(&place.0)
    }

    fn is_effective(&self) -> bool {
        self.0.is_effective()
    }

    fn differentials(&self, py: Python<'_>) -> Result<Vec<Differential>> {
        ask(py, &self.0, |divisor| divisor.differential_basis().map(differentials))
    }

    fn code(&self, py: Python<'_>, points: Option<Vec<Place>>) -> Result<Code> {
        let points: Option<Vec<_>> = points.map(|points| points.into_iter().map(|point| point.0).collect());
        ask(py, &self.0, move |divisor| divisor.code(points.as_deref()).map(Code))
    }

    fn is_principal(&self, py: Python<'_>) -> Result<bool> {
        ask(py, &self.0, montes::Divisor::is_principal)
    }

    fn principal_function(&self, py: Python<'_>) -> Result<Option<Function>> {
        ask(py, &self.0, |divisor| Ok(divisor.principal_function()?.map(Function)))
    }

    fn reduced(&self, py: Python<'_>, base: Place) -> Result<Divisor> {
        ask(py, &self.0, move |divisor| divisor.reduced_along(&base.0).map(Divisor))
    }

    fn order(&self, py: Python<'_>) -> Result<Int> {
        ask(py, &self.0, |divisor| divisor.order().map(Int))
    }
}

#[pyclass(frozen, eq, hash, module = "montes._native")]
#[derive(PartialEq, Eq, Hash)]
pub struct Residue(montes::Residue);

#[pymethods]
impl Residue {
    fn text(&self) -> String {
        self.0.to_string()
    }

    fn coefficients(&self) -> Vec<Vec<Int>> {
        coordinates(self.0.coefficients())
    }

    fn modulus(&self) -> Spelled {
        spelled(&self.0.modulus())
    }

    fn with_coefficients(&self, coefficients: Vec<Vec<Int>>) -> Residue {
        Residue(self.0.with_coefficients(&bare(coefficients)))
    }

    fn is_zero(&self) -> bool {
        self.0.is_zero()
    }

    fn sum(&self, other: &Residue) -> Result<Residue> {
        Ok(Residue(self.0.checked_add(&other.0)?))
    }

    fn difference(&self, other: &Residue) -> Result<Residue> {
        Ok(Residue(self.0.checked_sub(&other.0)?))
    }

    fn product(&self, other: &Residue) -> Result<Residue> {
        Ok(Residue(self.0.checked_mul(&other.0)?))
    }

    fn power(&self, exponent: Int) -> Result<Residue> {
        Ok(Residue(self.0.pow(&exponent.0)?))
    }
}

//! Number fields and their orders.

use montes::{Form, NumberField, Prime};
use pyo3::prelude::*;

use crate::element::{Element, FieldElement, elements_of};
use crate::failure::Result;
use crate::ideal::{Ideal, PrimeIdeal};
use crate::numbers::{Conditional, Int, Number, conditional, primes, values};
use crate::order::GeneratedOrder;
use crate::polynomial::Polynomial;
use crate::reports;
use crate::work::{Work, Wrapper, guarded, is_light, is_moderate_field, run};

#[pyclass(frozen, module = "montes._native")]
pub struct Options(pub montes::Options);

#[pymethods]
impl Options {
    #[new]
    fn new(
        py: Python<'_>,
        effort: &str,
        method: &str,
        known_primes: Vec<Int>,
        allow_reducible: bool,
    ) -> Result<Options> {
        let options = montes::Options::new().effort(effort.parse()?).method(method.parse()?);
        let known = run(py, known_primes.iter().all(Int::is_light), move || Ok(primes(&known_primes)?))?;
        Ok(Options(options.known_primes(known).allow_reducible(allow_reducible)))
    }
}

#[pyclass(frozen, eq, hash, module = "montes._native")]
#[derive(PartialEq, Eq, Hash)]
pub struct Field(pub NumberField);

/// Whether disc F is so short that the maximal order takes less time than it does to watch for Ctrl-C.
fn is_instant(polynomial: &montes::Polynomial) -> bool {
    let most_bits = 100 / (2 * polynomial.degree().max(2) as u64 - 2);
    polynomial.degree() <= 8 && polynomial.numerator().iter().all(|c| c.bits() <= most_bits)
}

fn basis(order: &montes::Order, form: Form) -> montes::Result<Vec<montes::Element>> {
    order.basis(form)?.map(|b| order.field().element(&b?)).collect()
}

impl Wrapper<NumberField> for Field {
    fn subject(&self) -> (NumberField, bool) {
        (self.0.clone(), is_light(self.0.polynomial()))
    }
}

impl Field {
    /// What `read` finds in the maximal order.
    fn ask_maximal<T: Send + 'static>(
        &self,
        py: Python<'_>,
        read: impl Work<montes::Order, T>,
    ) -> Result<Conditional<T>> {
        let work = move |field: &NumberField| {
            let (order, composites) = conditional(field.maximal_order()?, |order| order);
            Ok((read(&order)?, composites))
        };
        if is_instant(self.0.polynomial()) {
            guarded(|| Ok(work(&self.0)?))
        } else {
            self.ask(py, true, work)
        }
    }

    fn ask_at<T: Send + 'static>(
        &self,
        py: Python<'_>,
        p: Int,
        work: impl Fn(&NumberField, &Prime) -> montes::Result<T> + Send + Sync + 'static,
    ) -> Result<T> {
        self.ask(py, p.is_light(), move |field| work(field, &p.prime()?))
    }
}

#[pymethods]
impl Field {
    #[new]
    fn new(py: Python<'_>, polynomial: Polynomial, options: &Options) -> Result<Field> {
        if is_instant(&polynomial.0) {
            return guarded(|| Ok(Field(NumberField::with_options((*polynomial.0).clone(), &options.0)?)));
        }
        let options = options.0.clone();
        run(py, is_light(&polynomial.0), move || {
            Ok(Field(NumberField::with_options((*polynomial.0).clone(), &options)?))
        })
    }

    fn polynomial_discriminant(&self, py: Python<'_>) -> Result<Int> {
        self.ask(py, true, |field| Ok(Int(field.polynomial_discriminant()?)))
    }

    fn maximal_order(&self, py: Python<'_>) -> Result<Conditional<Order>> {
        self.ask_maximal(py, |order| Ok(Order(order.clone())))
    }

    fn discriminant(&self, py: Python<'_>) -> Result<Conditional<Int>> {
        self.ask_maximal(py, |order| order.discriminant().map(Int))
    }

    fn index(&self, py: Python<'_>) -> Result<Conditional<Int>> {
        self.ask_maximal(py, |order| Ok(Int(order.index())))
    }

    fn integral_basis(&self, field: &Bound<'_, PyAny>, form: &str) -> Result<Conditional<Vec<FieldElement>>> {
        let form = form.parse()?;
        let (found, composites) = self.ask_maximal(field.py(), move |order| basis(order, form))?;
        Ok((elements_of(field, found), composites))
    }

    fn order_maximal_at(&self, py: Python<'_>, at: Vec<Int>) -> Result<Order> {
        self.ask(py, at.iter().all(Int::is_light), move |field| {
            field.order_maximal_at(&primes(&at)?).map(Order)
        })
    }

    fn index_valuation(&self, py: Python<'_>, p: Int) -> Result<u64> {
        self.ask_at(py, p, NumberField::index_valuation)
    }

    fn discriminant_valuation(&self, py: Python<'_>, p: Int) -> Result<u64> {
        self.ask_at(py, p, NumberField::discriminant_valuation)
    }

    fn discriminant_factors(&self, py: Python<'_>) -> Result<Conditional<Vec<(Int, u64)>>> {
        let convert = |factors: Vec<(Prime, u64)>| factors.iter().map(|(p, k)| (p.into(), *k)).collect();
        self.ask(py, true, move |field| Ok(conditional(field.discriminant_factors()?, convert)))
    }

    fn critical_primes(&self, py: Python<'_>) -> Result<Conditional<Vec<Int>>> {
        self.ask(py, true, |field| Ok(conditional(field.critical_primes()?, |found| values(&found))))
    }

    fn primes_above(&self, py: Python<'_>, p: Int) -> Result<Vec<PrimeIdeal>> {
        self.ask_at(py, p, |field, p| Ok(field.primes_above(p)?.into_iter().map(PrimeIdeal).collect()))
    }

    fn element(&self, py: Python<'_>, polynomial: Polynomial) -> Result<Element> {
        if polynomial.0.degree() < self.0.degree()
            && self.0.polynomial().numerator().last().is_some_and(|a| a.is_one())
        {
            // With a monic polynomial, this is a copy.
            return Ok(self.0.element(&polynomial.0)?.into());
        }
        self.ask(py, is_light(&polynomial.0), move |field| field.element(&polynomial.0).map(Element::from))
    }

    fn ideal_from_factors(&self, py: Python<'_>, factors: Vec<(PrimeIdeal, i64)>) -> Result<Ideal> {
        let light = factors.iter().all(|(ideal, k)| ideal.is_light() && k.unsigned_abs() <= 100);
        let factors: Vec<_> = factors.into_iter().map(|(ideal, k)| (ideal.0, k)).collect();
        let value = py.detach(|| self.0.ideal_from_factors(&factors))?;
        Ok(Ideal { value, light: light && is_moderate_field(&self.0) })
    }

    fn different(&self, py: Python<'_>) -> Result<Conditional<Ideal>> {
        self.ask(py, true, |field| {
            Ok(conditional(field.different()?, |value| Ideal { value, light: is_moderate_field(field) }))
        })
    }

    fn chinese_remainder(
        &self,
        py: Python<'_>,
        congruences: Vec<(Element, PrimeIdeal, i64)>,
    ) -> Result<Element> {
        let light =
            congruences.iter().all(|(a, ideal, k)| a.light && ideal.is_light() && k.unsigned_abs() <= 100);
        let congruences: Vec<_> =
            congruences.into_iter().map(|(a, ideal, k)| ((*a.value).clone(), ideal.0, k)).collect();
        self.ask(py, light, move |field| field.chinese_remainder(&congruences).map(Element::from))
    }

    fn monogenity(&self, py: Python<'_>) -> Result<Conditional<reports::Monogenity>> {
        self.ask(py, true, |field| Ok(conditional(field.monogenity()?, reports::monogenity)))
    }

    fn common_index_divisors(&self, py: Python<'_>) -> Result<Vec<Int>> {
        self.ask(py, true, |field| Ok(values(&field.common_index_divisors()?)))
    }

    fn element_of_index_prime_to(&self, py: Python<'_>, p: Int) -> Result<Option<Element>> {
        self.ask_at(py, p, |field, p| Ok(field.element_of_index_prime_to(p)?.map(Element::from)))
    }

    fn method_report(&self, py: Python<'_>, method: &str, p: Int) -> Result<reports::Method> {
        let method = method.parse()?;
        self.ask_at(py, p, move |field, p| field.method_report(method, p).map(reports::method))
    }

    fn ore_report(&self, py: Python<'_>, p: Int) -> Result<reports::Ore> {
        self.ask_at(py, p, |field, p| field.ore_report(p).map(reports::ore))
    }

    fn trinomial_basis(&self, py: Python<'_>, method: &str) -> Result<Conditional<reports::TrinomialBasis>> {
        let method = method.parse()?;
        self.ask(py, true, move |field| {
            Ok(conditional(field.trinomial_basis(method)?, reports::trinomial_basis))
        })
    }

    fn trinomial_splitting(&self, py: Python<'_>, p: Int) -> Result<reports::TrinomialSplitting> {
        self.ask_at(py, p, |field, p| field.trinomial_splitting(p).map(reports::trinomial_splitting))
    }
}

#[pyclass(frozen, module = "montes._native")]
pub struct Order(montes::Order);

impl Wrapper<montes::Order> for Order {
    fn subject(&self) -> (montes::Order, bool) {
        (self.0.clone(), is_light(self.0.field().polynomial()))
    }
}

#[pymethods]
impl Order {
    fn index(&self, py: Python<'_>) -> Result<Int> {
        self.ask(py, true, |order| Ok(Int(order.index())))
    }

    fn index_valuation(&self, py: Python<'_>, p: Int) -> Result<u64> {
        self.ask(py, p.is_light(), move |order| Ok(order.index_valuation(&p.prime()?)))
    }

    fn discriminant(&self, py: Python<'_>) -> Result<Int> {
        self.ask(py, true, |order| Ok(Int(order.discriminant()?)))
    }

    fn basis(&self, field: &Bound<'_, PyAny>, form: &str) -> Result<Vec<FieldElement>> {
        let form = form.parse()?;
        Ok(elements_of(field, self.ask(field.py(), true, move |order| basis(order, form))?))
    }

    fn coordinates(&self, py: Python<'_>, element: Element) -> Result<Vec<Number>> {
        let order = self.0.clone();
        element.ask(py, true, move |value| Ok(order.coordinates(value)?.into_iter().map(Number).collect()))
    }

    fn to_generated(&self, py: Python<'_>) -> Result<GeneratedOrder> {
        self.ask(py, true, |order| order.to_generated().map(GeneratedOrder))
    }

    fn certificate(&self, py: Python<'_>) -> Result<String> {
        self.ask(py, true, montes::Order::certificate)
    }
}

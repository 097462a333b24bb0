//! What a table asks of each field.

use std::sync::Arc;
use std::time::{Duration, Instant};

use montes::{Error, Form, Integer, Monitor, NumberField, Order, Polynomial, Prime};
use montes_arith::{RatPoly, monitor};
use pyo3::prelude::*;

use super::column::{Column, push_decimal};
use super::source::{Batch, Entries, Item};
use crate::failure::{Failure, Result};
use crate::field::Options;
use crate::numbers::{Int, primes};
use crate::work::{Threads, guarded, watch};

/// A column of results.
enum Ask {
    Polynomial,
    Degree,
    Discriminant,
    Index,
    Basis,
    LocalBasis(Vec<Prime>),
    IndexValuation(Prime),
    DiscriminantValuation(Prime),
    Splitting(Prime),
}

impl Ask {
    fn new(name: &str, at: Vec<Prime>) -> Result<Ask> {
        Ok(match (name, &at[..]) {
            ("polynomial", []) => Ask::Polynomial,
            ("degree", []) => Ask::Degree,
            ("discriminant", []) => Ask::Discriminant,
            ("index", []) => Ask::Index,
            ("basis", []) => Ask::Basis,
            ("local_basis", _) => Ask::LocalBasis(at),
            ("index_valuation", [p]) => Ask::IndexValuation(p.clone()),
            ("discriminant_valuation", [p]) => Ask::DiscriminantValuation(p.clone()),
            ("splitting", [p]) => Ask::Splitting(p.clone()),
            _ => return Err(Failure::Invalid(format!("unknown column {name:?}"))),
        })
    }

    fn is_text(&self) -> bool {
        matches!(self, Ask::Polynomial | Ask::Basis | Ask::LocalBasis(_) | Ask::Splitting(_))
    }

    fn needs_maximal_order(&self) -> bool {
        matches!(self, Ask::Discriminant | Ask::Index | Ask::Basis)
    }

    /// `maximal` is missing where it is conditional and that is not accepted.
    fn answer(
        &self,
        field: &NumberField,
        maximal: Option<&Order>,
        column: &mut Column,
    ) -> montes::Result<()> {
        match (self, maximal) {
            (Ask::Polynomial, _) => column.push_with(|out| push_polynomial(field.polynomial(), out)),
            (Ask::Degree, _) => column.push_integer(field.degree().into()),
            (Ask::Discriminant, Some(order)) => column.push_integer(order.discriminant()?),
            (Ask::Index, Some(order)) => column.push_integer(order.index()),
            (Ask::Basis, Some(order)) => push_basis(order, column)?,
            (Ask::Discriminant | Ask::Index | Ask::Basis, None) => column.push_gap(),
            (Ask::LocalBasis(at), _) => push_basis(&field.order_maximal_at(at)?, column)?,
            (Ask::IndexValuation(p), _) => column.push_integer(field.index_valuation(p)?.into()),
            (Ask::DiscriminantValuation(p), _) => {
                column.push_integer(field.discriminant_valuation(p)?.into())
            }
            (Ask::Splitting(p), _) => push_list(column, field.primes_above(p)?, |ideal, out| {
                out.extend(format!("[{}, {}]", ideal.ramification_index(), ideal.residue_degree()).bytes());
            }),
        }
        Ok(())
    }
}

fn push_polynomial(polynomial: &Polynomial, out: &mut Vec<u8>) {
    <&RatPoly>::from(polynomial).push_text("x", out);
}

fn push_list<T>(column: &mut Column, items: Vec<T>, write: impl Fn(&T, &mut Vec<u8>)) {
    column.push_with(|out| {
        out.push(b'[');
        for (i, item) in items.iter().enumerate() {
            out.extend_from_slice(if i == 0 { b"" } else { b", " });
            write(item, out);
        }
        out.push(b']');
    });
}

fn push_basis(order: &Order, column: &mut Column) -> montes::Result<()> {
    push_list(column, order.basis(Form::Hermite)?.collect::<montes::Result<_>>()?, push_polynomial);
    Ok(())
}

/// The columns that are the same for every source.
struct Results {
    rows: usize,
    answers: Vec<Column>,
    unfactored: Column,
    error: Column,
}

struct Plan {
    options: montes::Options,
    asks: Vec<Ask>,
    conditional: bool,
    timeout: Option<Duration>,
    monitor: Monitor,
}

impl Plan {
    /// Fills the answers of one row, and gives its unfactored composites.
    fn fill(&self, polynomial: Polynomial, columns: &mut [Column]) -> Result<Vec<Integer>> {
        let field = NumberField::with_options(polynomial, &self.options)?;
        let (mut maximal, mut composites) = (None, Vec::new());
        if self.asks.iter().any(Ask::needs_maximal_order) {
            let order;
            (order, composites) = field.maximal_order()?.into_parts();
            maximal = (self.conditional || composites.is_empty()).then_some(order);
        }
        for (ask, column) in self.asks.iter().zip(columns) {
            ask.answer(&field, maximal.as_ref(), column)?;
        }
        Ok(composites)
    }

    /// Adds a row, and says so. A member of a family that defines no field gets none.
    fn row(
        &self,
        results: &mut Results,
        is_member: bool,
        read: impl FnOnce() -> Result<Polynomial>,
    ) -> Result<bool> {
        monitor::checkpoint().map_err(Error::from)?;
        let work = || guarded(|| self.fill(read()?, &mut results.answers));
        let outcome = match self.timeout.and_then(|timeout| Instant::now().checked_add(timeout)) {
            Some(deadline) => self.monitor.clone().deadline(deadline).run(work),
            None => work(),
        };
        match outcome {
            Ok(composites) if composites.is_empty() => {
                results.unfactored.push_gap();
                results.error.push_gap();
            }
            Ok(composites) => {
                push_list(&mut results.unfactored, composites, push_decimal);
                results.error.push_gap();
            }
            Err(Failure::Library(Error::Reducible { .. } | Error::Constant { .. })) if is_member => {
                return Ok(false);
            }
            Err(failure) => {
                monitor::checkpoint().map_err(Error::from)?;
                let message = match self.timeout {
                    Some(limit) if failure.is_interruption() => {
                        format!("timed out after {} s", limit.as_secs_f64())
                    }
                    _ => failure.message(),
                };
                for column in results.answers.iter_mut().chain([&mut results.unfactored]) {
                    column.truncate(results.rows);
                    column.push_gap();
                }
                results.error.push_text(Some(&message));
            }
        }
        results.rows += 1;
        Ok(true)
    }

    /// The columns that tell the entries apart, then the answers, the composites and the errors.
    fn table(&self, entries: &Entries) -> Result<Vec<Column>> {
        let answers = self.asks.iter().map(|ask| Column::empty(ask.is_text())).collect();
        let mut results =
            Results { rows: 0, answers, unfactored: Column::empty(true), error: Column::empty(true) };
        let mut columns = match entries {
            Entries::Members(family, range) => {
                let mut parameters: Vec<_> = family.names().map(|_| Column::empty(false)).collect();
                let mut values = Vec::new();
                for position in range.clone() {
                    family.values(position, &mut values);
                    if self.row(&mut results, true, || Ok(family.member(&values)?.into()))? {
                        parameters
                            .iter_mut()
                            .zip(values.drain(..))
                            .for_each(|(to, value)| to.push_integer(value));
                    }
                }
                parameters
            }
            Entries::Records(chunks) => {
                let [mut line, mut label, mut input] = [false, true, true].map(Column::empty);
                for record in chunks.iter().flat_map(|chunk| (0..chunk.len()).map(|i| chunk.get(i))) {
                    let read = || record.parse().map_err(|error| Failure::Invalid(error.to_string()));
                    self.row(&mut results, false, || read().map(Polynomial::from))?;
                    line.push_integer(record.line().into());
                    label.push_text(record.label());
                    input.push_text(Some(record.text()));
                }
                vec![line, label, input]
            }
            Entries::Items(items) => {
                let mut input = Column::empty(true);
                for item in items {
                    match item {
                        Item::Text(text) => {
                            input.push_text(Some(text));
                            self.row(&mut results, false, || Ok(text.parse()?))?
                        }
                        Item::Given(polynomial) => {
                            input.push_with(|out| push_polynomial(polynomial, out));
                            self.row(&mut results, false, || Ok(polynomial.clone()))?
                        }
                    };
                }
                vec![input]
            }
        };
        columns.extend(results.answers.into_iter().chain([results.unfactored, results.error]));
        Ok(columns)
    }
}

#[pyclass(frozen, module = "montes._native")]
pub struct Question(Arc<Plan>);

#[pymethods]
impl Question {
    #[new]
    fn new(
        options: &Options,
        columns: Vec<(String, Vec<Int>)>,
        conditional: bool,
        timeout: Option<f64>,
    ) -> Result<Question> {
        let asks = columns.iter().map(|(name, at)| Ask::new(name, primes(at)?)).collect::<Result<_>>()?;
        let timeout = timeout.and_then(|seconds| Duration::try_from_secs_f64(seconds).ok());
        let options = options.0.clone();
        Ok(Question(Arc::new(Plan { options, asks, conditional, timeout, monitor: Monitor::new() })))
    }

    fn answer(&self, py: Python<'_>, batch: &Batch) -> Result<Vec<Column>> {
        let (plan, entries) = (self.0.clone(), batch.0.clone());
        watch(py, Threads::One, self.0.monitor.clone(), move || plan.table(&entries))
    }

    /// Stops `answer` on every thread, now and from now on.
    fn cancel(&self) {
        self.0.monitor.cancel();
    }
}

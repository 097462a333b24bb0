//! What a table asks of each field.

use std::sync::Arc;
use std::time::{Duration, Instant};

use montes::{Error, Integer, Monitor, NumberField, Polynomial, Prime};
use montes_arith::monitor;
use montes_batch::columns::COLUMNS;
use montes_batch::policy::{Fault, attempt};
use montes_batch::table::{self, Kind, Row, Scope, Value};
use pyo3::prelude::*;

use super::column::Column;
use super::source::{Batch, Entries, Item};
use crate::failure::{Failure, Result};
use crate::field::Options;
use crate::numbers::{Int, primes};
use crate::work::{Threads, watch};

/// A column of results, with the primes that it is about.
struct Ask {
    column: &'static table::Column,
    at: Vec<Prime>,
}

impl Ask {
    fn new(name: &str, at: Vec<Prime>) -> Result<Ask> {
        let fits = |column: &&table::Column| {
            column.name == name && (column.scope != Scope::EachPrime || at.len() == 1)
        };
        let column = COLUMNS.iter().find(fits);
        Ok(Ask { column: column.ok_or_else(|| Failure::Invalid(format!("unknown column {name:?}")))?, at })
    }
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
    fn fill(&self, polynomial: Polynomial, results: &mut Results) -> montes::Result<Vec<Integer>> {
        let row = Row::new(NumberField::with_options(polynomial, &self.options)?, self.conditional);
        for (ask, column) in self.asks.iter().zip(&mut results.answers) {
            (ask.column.fill)(&row, &ask.at, &mut |value| {
                column.push(value);
                Ok(())
            })?;
            column.resize(results.rows + 1);
        }
        Ok(row.into_composites())
    }

    /// Adds a row unless the record is skipped, and says which.
    fn row(
        &self,
        results: &mut Results,
        is_member: bool,
        read: impl FnOnce() -> std::result::Result<Polynomial, Fault>,
    ) -> Result<bool> {
        monitor::checkpoint().map_err(Error::from)?;
        let work = || attempt(is_member, || Ok(self.fill(read()?, results)?));
        let outcome = match self.timeout.and_then(|timeout| Instant::now().checked_add(timeout)) {
            Some(deadline) => self.monitor.clone().deadline(deadline).run(work),
            None => work(),
        };
        if !matches!(outcome, Ok(Some(_))) {
            results.answers.iter_mut().for_each(|column| column.resize(results.rows));
        }
        match outcome {
            Ok(None) => return Ok(false),
            Ok(Some(composites)) if composites.is_empty() => {}
            Ok(Some(composites)) => results.unfactored.push(Value::Integers(&composites)),
            Err(fault) => {
                monitor::checkpoint().map_err(Error::from)?;
                let fault = match (fault, self.timeout) {
                    (Fault::Library(Error::Interrupted), Some(limit)) => Fault::timed_out(limit),
                    (fault, _) => fault,
                };
                results.error.push(Value::Text(fault.into_stop(false).message()));
                results.answers.iter_mut().for_each(Column::push_gap);
            }
        }
        results.rows += 1;
        results.unfactored.resize(results.rows);
        results.error.resize(results.rows);
        Ok(true)
    }

    /// The columns that tell the entries apart, then the answers, the composites and the errors.
    fn table(&self, entries: &Entries) -> Result<Vec<Column>> {
        let answers = self.asks.iter().map(|ask| Column::empty(ask.column.kind == Kind::Text)).collect();
        let mut results =
            Results { rows: 0, answers, unfactored: Column::empty(true), error: Column::empty(true) };
        let mut columns = match entries {
            Entries::Members(family, range) => {
                let mut parameters: Vec<_> = family.names().map(|_| Column::empty(false)).collect();
                let mut values = Vec::new();
                for position in range.clone() {
                    family.values(position, &mut values);
                    if self.row(&mut results, true, || Ok(family.member(&values)?.into()))? {
                        parameters.iter_mut().zip(&values).for_each(|(to, n)| to.push(Value::Integer(n)));
                    }
                }
                parameters
            }
            Entries::Records(chunks) => {
                let [mut line, mut label, mut input] = [false, true, true].map(Column::empty);
                for record in chunks.iter().flat_map(|chunk| (0..chunk.len()).map(|i| chunk.get(i))) {
                    let read = || match record.over() {
                        Some(over) => Err(Fault::NoField(format!(
                            "a table is for fields over Q, and the record is over {over}"
                        ))),
                        None => Ok(record.parse()?.into()),
                    };
                    if !self.row(&mut results, record.is_step(), read)? {
                        continue;
                    }
                    line.push(Value::count(record.line()));
                    match record.label() {
                        Some(text) => label.push(Value::Text(text)),
                        None => label.push_gap(),
                    }
                    input.push(Value::Text(record.text()));
                }
                vec![line, label, input]
            }
            Entries::Items(items) => {
                let mut input = Column::empty(true);
                for item in items {
                    match item {
                        Item::Text(text) => {
                            input.push(Value::Text(text));
                            self.row(&mut results, false, || Ok(text.parse()?))?
                        }
                        Item::Given(polynomial) => {
                            input.push(Value::Polynomial(polynomial));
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

    /// The name, kind and scope of every column of answers.
    #[staticmethod]
    fn columns() -> Vec<(&'static str, String, String)> {
        let name = |variant: &dyn std::fmt::Debug| format!("{variant:?}").to_lowercase();
        COLUMNS.iter().map(|column| (column.name, name(&column.kind), name(&column.scope))).collect()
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

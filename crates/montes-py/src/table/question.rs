//! What a table asks of each field.

use std::cell::OnceCell;
use std::sync::Arc;
use std::time::{Duration, Instant};

use montes::{Error, FunctionField, Integer, Monitor, NumberField, Polynomial, Prime};
use montes_arith::monitor;
use montes_batch::columns::{COLUMNS, CURVE_COLUMNS, EXTENSION_COLUMNS};
use montes_batch::ground::{self, Line, Name, NumberGround, Prepared};
use montes_batch::policy::{Fault, Stop, attempt};
use montes_batch::table::{self, ExtensionRow, Kind, Relative, Row, Scope, Value};
use montes_expr::Formula;
use montes_input::Settings;
use pyo3::prelude::*;

use super::column::Column;
use super::source::{Batch, Entries, Item};
use crate::failure::{Failure, Result};
use crate::field::Options;
use crate::numbers::{Int, primes, values};
use crate::work::{Threads, watch};

/// A column of results, with the primes that it is about, and how each kind of field fills it.
struct Ask {
    kind: Kind,
    at: Vec<Prime>,
    of_field: Option<&'static table::Column>,
    of_extension: Option<&'static table::Column<ExtensionRow>>,
    of_curve: Option<&'static table::Column<Relative<FunctionField>>>,
}

/// The name, kind and scope of every column. Where two share a name, that for the ground field `over` is first.
fn columns(over: Option<&str>) -> Vec<(&'static str, Kind, Scope)> {
    fn described<R>(columns: &[table::Column<R>]) -> Vec<(&'static str, Kind, Scope)> {
        columns.iter().map(|column| (column.name, column.kind, column.scope)).collect()
    }
    let mut all = [described(COLUMNS), described(EXTENSION_COLUMNS), described(CURVE_COLUMNS)];
    if over.is_some_and(|over| Name::own(over).kind == ground::Kind::FunctionField) {
        all.reverse();
    }
    all.concat()
}

impl Ask {
    fn new(name: &str, at: Vec<Prime>, over: Option<&str>) -> Result<Ask> {
        fn find<R>(
            all: &'static [table::Column<R>],
            name: &str,
            kind: Kind,
        ) -> Option<&'static table::Column<R>> {
            all.iter().find(|column| column.name == name && column.kind == kind)
        }
        let found = columns(over)
            .into_iter()
            .find(|own| own.0 == name && (own.2 != Scope::EachPrime || at.len() == 1));
        let (_, kind, _) = found.ok_or_else(|| Failure::Invalid(format!("unknown column {name:?}")))?;
        Ok(Ask {
            kind,
            at,
            of_field: find(COLUMNS, name, kind),
            of_extension: find(EXTENSION_COLUMNS, name, kind),
            of_curve: find(CURVE_COLUMNS, name, kind),
        })
    }
}

enum Ground {
    Rationals,
    NumberField(NumberGround),
    Line(Line),
}

impl Ground {
    fn new(name: Name, options: &montes::Options) -> std::result::Result<Arc<Ground>, Stop> {
        Ok(Arc::new(match name.kind {
            ground::Kind::Rationals => Ground::Rationals,
            ground::Kind::NumberField => Ground::NumberField(NumberGround::new(name, None, options)?),
            _ => Ground::Line(Line::new(name)?),
        }))
    }
}

/// The outcome of the work on one row.
type Attempt<T> = std::result::Result<T, Fault>;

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
    /// The text that names the `usual` ground field, unless that is Q.
    over: Option<String>,
    usual: Arc<Ground>,
    /// The ground fields that records name.
    grounds: Prepared<Ground>,
    conditional: bool,
    timeout: Option<Duration>,
    monitor: Monitor,
}

impl Plan {
    /// Fills the answers of one `row` by the columns that `choose` picks. A column for another kind of field has a gap.
    fn fill<R: 'static>(
        &self,
        row: &R,
        choose: fn(&Ask) -> Option<&'static table::Column<R>>,
        results: &mut Results,
    ) -> Attempt<()> {
        if !self.asks.is_empty() && self.asks.iter().all(|ask| choose(ask).is_none()) {
            return Err(
                Stop::refused("none of the columns is offered over the ground field of this row").into()
            );
        }
        for (ask, column) in self.asks.iter().zip(&mut results.answers) {
            if let Some(chosen) = choose(ask) {
                (chosen.fill)(row, &ask.at, &mut |value| {
                    column.push(value);
                    Ok(())
                })?;
            }
            column.resize(results.rows + 1);
        }
        Ok(())
    }

    /// Fills the answers for a record over its `own` ground field or the usual one, and gives its unfactored
    /// composites. Over Q it is read as a `polynomial`, and otherwise as a `formula`.
    fn answer<'a>(
        &self,
        own: Option<&str>,
        polynomial: impl FnOnce() -> Attempt<Polynomial>,
        formula: impl FnOnce() -> Attempt<Formula<'a>>,
        results: &mut Results,
    ) -> Attempt<Vec<Integer>> {
        let own = own
            .map(|text| self.grounds.get(text, || Ground::new(Name::own(text), &self.options)))
            .transpose()?;
        match &**own.as_ref().unwrap_or(&self.usual) {
            Ground::Rationals => {
                let row =
                    Row::new(NumberField::with_options(polynomial()?, &self.options)?, self.conditional);
                self.fill(&row, |ask| ask.of_field, results).map(|()| row.into_composites())
            }
            Ground::NumberField(ground) => {
                let (read, variable) = ground.read(&formula()?)?;
                let (polynomial, over) = (ground.text(&read, &variable), ground.shown.to_string());
                let row = Row::new(
                    Relative { field: ground.extension(read, &variable)?, polynomial, over },
                    self.conditional,
                );
                self.fill(&row, |ask| ask.of_extension, results).map(|()| row.into_composites())
            }
            Ground::Line(line) => {
                let field = line.open(formula()?)?;
                let row = Relative { polynomial: field.to_string(), over: line.shown.to_string(), field };
                self.fill(&row, |ask| ask.of_curve, results).map(|()| Vec::new())
            }
        }
    }

    /// Adds the row that `answer` fills unless the record is skipped, and says which.
    fn row(
        &self,
        results: &mut Results,
        may_be_skipped: bool,
        answer: impl FnOnce(&mut Results) -> Attempt<Vec<Integer>>,
    ) -> Result<bool> {
        monitor::checkpoint().map_err(Error::from)?;
        let work = || attempt(may_be_skipped, || answer(results));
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
        let answers = self.asks.iter().map(|ask| Column::empty(ask.kind == Kind::Text)).collect();
        let mut results =
            Results { rows: 0, answers, unfactored: Column::empty(true), error: Column::empty(true) };
        let mut columns = match entries {
            Entries::Members(family, range) => {
                let mut parameters: Vec<_> = family.names().map(|_| Column::empty(false)).collect();
                let mut values = Vec::new();
                for position in range.clone() {
                    family.values(position, &mut values);
                    let (member, formula) =
                        (|| Ok(family.member(&values)?.into()), || Ok(family.template().formula(&values)));
                    if self.row(&mut results, true, |results| self.answer(None, member, formula, results))? {
                        parameters.iter_mut().zip(&values).for_each(|(to, n)| to.push(Value::Integer(n)));
                    }
                }
                parameters
            }
            Entries::Records(chunks) => {
                let [mut line, mut label, mut input] = [false, true, true].map(Column::empty);
                for record in chunks.iter().flat_map(|chunk| (0..chunk.len()).map(|i| chunk.get(i))) {
                    let (polynomial, formula) = (|| Ok(record.parse()?.into()), || Ok(record.formula()?));
                    let answer =
                        |results: &mut Results| self.answer(record.over(), polynomial, formula, results);
                    if !self.row(&mut results, record.is_step(), answer)? {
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
                    let text = OnceCell::new();
                    input.push(match item {
                        Item::Text(text) => Value::Text(text),
                        Item::Given(polynomial) => Value::Polynomial(polynomial),
                    });
                    let polynomial = || match item {
                        Item::Text(text) => Ok(text.parse()?),
                        Item::Given(polynomial) => Ok(polynomial.clone()),
                    };
                    let formula = || match item {
                        Item::Text(text) => Ok(Formula::new(text, None)),
                        Item::Given(polynomial) => {
                            Ok(Formula::new(text.get_or_init(|| polynomial.to_string()).as_str(), None))
                        }
                    };
                    self.row(&mut results, false, |results| self.answer(None, polynomial, formula, results))?;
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

impl Question {
    /// The letters of the usual ground field.
    pub(super) fn letters(&self) -> Vec<&str> {
        match &*self.0.usual {
            Ground::Rationals => Vec::new(),
            Ground::NumberField(ground) => ground.shown.letters(),
            Ground::Line(line) => line.shown.letters(),
        }
    }

    /// What the reader of a file needs to know of the question.
    pub(super) fn settings(&self) -> Settings {
        let Plan { over, asks, .. } = &*self.0;
        let is_relative = over.is_some() || !asks.is_empty() && asks.iter().all(|ask| ask.of_field.is_none());
        Settings { over: over.clone(), is_relative, ..Settings::default() }
    }
}

#[pymethods]
impl Question {
    #[new]
    fn new(
        options: &Options,
        columns: Vec<(String, Vec<Int>)>,
        conditional: bool,
        timeout: Option<f64>,
        over: Option<String>,
    ) -> Result<Question> {
        let asks = columns
            .iter()
            .map(|(name, at)| Ask::new(name, primes(at)?, over.as_deref()))
            .collect::<Result<_>>()?;
        let timeout = timeout.and_then(|seconds| Duration::try_from_secs_f64(seconds).ok());
        let options = options.0.clone();
        let name =
            over.as_deref().map_or(Name::RATIONALS, |text| Name { place: "`over`", ..Name::own(text) });
        let usual = Ground::new(name, &options).map_err(|stop| Failure::Invalid(stop.message().into()))?;
        let over = over.filter(|_| !matches!(*usual, Ground::Rationals));
        Ok(Question(Arc::new(Plan {
            options,
            asks,
            over,
            usual,
            grounds: Prepared::default(),
            conditional,
            timeout,
            monitor: Monitor::new(),
        })))
    }

    /// The name, kind and scope of every column of answers.
    #[staticmethod]
    fn columns(over: Option<&str>) -> Vec<(&'static str, String, String)> {
        let name = |variant: &dyn std::fmt::Debug| format!("{variant:?}").to_lowercase();
        columns(over).into_iter().map(|(column, kind, scope)| (column, name(&kind), name(&scope))).collect()
    }

    /// The kind of the ground field that `text` names.
    #[staticmethod]
    fn kind_of(text: &str) -> String {
        format!("{:?}", Name::own(text).kind)
    }

    /// The primes of a text such as `2..20` or `2,3`.
    #[staticmethod]
    fn primes(py: Python<'_>, text: String) -> Result<Vec<Int>> {
        let primes = py.detach(|| montes_batch::primes::primes("primes", &[text]));
        Ok(values(primes.map_err(|stop| Failure::Invalid(stop.message().into()))?.iter().flatten()))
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

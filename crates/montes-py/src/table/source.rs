//! Where the polynomials of a table come from.

use std::fs::File;
use std::ops::Range;
use std::path::PathBuf;
use std::str::FromStr;
use std::sync::Arc;

use montes_expr::vocabulary::is_among;
use montes_input::{Chunk, Settings};
use pyo3::prelude::*;
use pyo3::types::{PyInt, PyList, PyString};

use super::Question;
use crate::failure::{Failure, Result};
use crate::numbers::Int;
use crate::polynomial::Polynomial;

/// Consecutive polynomials, not yet read or evaluated, and a count of lines that define no new field.
///
/// The last batch of a script has all such lines. They count in its length, and so as skipped.
#[pyclass(frozen, module = "montes._native")]
pub struct Batch(pub Arc<Entries>, usize);

pub enum Entries {
    Members(Arc<montes_input::Family>, Range<u64>),
    Records(Vec<Chunk>),
    Items(Vec<Item>),
}

pub enum Item {
    Text(String),
    Given(montes::Polynomial),
}

fn item(object: &Bound<'_, PyAny>, convert: &Bound<'_, PyAny>) -> PyResult<Item> {
    if let Ok(text) = object.cast::<PyString>() {
        return Ok(Item::Text(text.to_string_lossy().into_owned()));
    }
    if let Ok(list) = object.cast::<PyList>()
        && list.iter().all(|c| c.is_exact_instance_of::<PyInt>())
    {
        let coefficients: Vec<_> = list.iter().map(|c| Ok(c.extract::<Int>()?.0)).collect::<PyResult<_>>()?;
        return Ok(Item::Given(montes_arith::IntPoly::from(coefficients).into()));
    }
    let polynomial: Polynomial = convert.call1((object,))?.extract()?;
    Ok(Item::Given(Arc::unwrap_or_clone(polynomial.0)))
}

#[pymethods]
impl Batch {
    /// `convert` makes a polynomial of whatever is neither a string nor a list of integers.
    #[new]
    fn new(items: &Bound<'_, PyList>, convert: &Bound<'_, PyAny>) -> PyResult<Batch> {
        let items = items.iter().map(|object| item(&object, convert)).collect::<PyResult<_>>()?;
        Ok(Batch(Arc::new(Entries::Items(items)), 0))
    }

    fn __len__(&self) -> usize {
        match &*self.0 {
            Entries::Members(_, range) => (range.end - range.start) as usize,
            Entries::Records(chunks) => self.1 + chunks.iter().map(Chunk::len).sum::<usize>(),
            Entries::Items(items) => items.len(),
        }
    }
}

/// The letters that a family may have for a ground field. Any other is refused at once, as a missing parameter.
const GROUND_LETTERS: &str = "a i s t u w y z alpha theta zeta α θ ζ";

#[pyclass(frozen, module = "montes._native")]
pub struct Family {
    family: Arc<montes_input::Family>,
    count: u64,
}

#[pymethods]
impl Family {
    /// The ranges are written as on the command line. The template may have the letters of the ground field of
    /// `question`, or, before the question is known, those of `GROUND_LETTERS`.
    #[new]
    fn new(template: &str, ranges: Vec<String>, question: Option<&Question>) -> Result<Family> {
        let ranges: Vec<montes_input::Range> =
            ranges.iter().map(|range| range.parse().map_err(Failure::Invalid)).collect::<Result<_>>()?;
        let over = |letters: &[&str]| montes_input::Family::over(letters, template, ranges.clone(), None);
        let family = match question {
            Some(question) => over(&question.letters())?,
            None => over(&[]).or_else(|error| {
                let letters =
                    montes_expr::Formula::new(template, None).letters_beside_x().unwrap_or_default();
                let mut letters: Vec<&str> = letters.iter().map(String::as_str).collect();
                letters.retain(|letter| ranges.iter().all(|range| range.name() != *letter));
                let is_usual = letters.iter().all(|letter| is_among(letter, GROUND_LETTERS));
                over(&letters).ok().filter(|_| is_usual).ok_or(error)
            })?,
        };
        let count = family.count().filter(|&count| count < 1 << 63);
        let count = count.ok_or_else(|| Failure::Invalid("a family must have under 2^63 members".into()))?;
        Ok(Family { family: Arc::new(family), count })
    }

    fn count(&self) -> u64 {
        self.count
    }

    fn batch(&self, start: u64, stop: u64) -> Batch {
        let stop = stop.min(self.count);
        Batch(Arc::new(Entries::Members(self.family.clone(), start.min(stop)..stop)), 0)
    }
}

#[pyclass(module = "montes._native")]
pub struct Reader {
    reader: std::sync::Mutex<montes_input::Reader>,
    has_ended: bool,
}

fn setting<T: FromStr<Err = String>>(name: &str, text: Option<&str>) -> Result<Option<T>> {
    text.map(str::parse).transpose().map_err(|cause| Failure::Invalid(format!("{name}: {cause}")))
}

impl Reader {
    fn inner(&mut self) -> &mut montes_input::Reader {
        self.reader.get_mut().unwrap_or_else(std::sync::PoisonError::into_inner)
    }

    /// Hands up to `count` records to `keep`, and says how many there were.
    fn read(&mut self, py: Python<'_>, count: usize, mut keep: impl FnMut(Chunk)) -> Result<usize> {
        let (reader, mut done) = (self.inner(), 0);
        while done < count {
            let Some(chunk) = py.detach(|| reader.next_chunk(count - done))? else { break };
            done += chunk.len();
            keep(chunk);
            py.check_signals()?;
        }
        Ok(done)
    }
}

#[pymethods]
impl Reader {
    #[new]
    #[allow(clippy::too_many_arguments, reason = "they are the keywords of `montes.File`")]
    fn new(
        py: Python<'_>,
        path: PathBuf,
        format: Option<&str>,
        column: Option<String>,
        label_column: Option<String>,
        encoding: Option<&str>,
        coefficients: Option<&str>,
        question: Option<&Question>,
    ) -> Result<Reader> {
        let settings = Settings {
            format: setting("format", format)?,
            column,
            label_column,
            encoding: setting("encoding", encoding)?,
            coefficients: setting("coefficients", coefficients)?,
            is_regular: path.is_file(),
            ..question.map(Question::settings).unwrap_or_default()
        };
        let reader = py.detach(|| montes_input::Reader::new(File::open(path)?, &settings))?;
        Ok(Reader { reader: reader.into(), has_ended: false })
    }

    fn take(&mut self, py: Python<'_>, count: usize) -> Result<Batch> {
        let mut chunks = Vec::new();
        let is_last = self.read(py, count, |chunk| chunks.push(chunk))? < count && !self.has_ended;
        self.has_ended |= is_last;
        let passed = if is_last { self.inner().passed_lines() as usize } else { 0 };
        Ok(Batch(Arc::new(Entries::Records(chunks)), passed))
    }

    fn skip(&mut self, py: Python<'_>, count: usize) -> Result<usize> {
        self.read(py, count, drop)
    }

    /// The ground fields that the first records name, with `None` for a record that names none.
    fn first_grounds(&mut self, py: Python<'_>) -> Vec<Option<String>> {
        let reader = self.inner();
        py.detach(|| {
            let first = reader.ahead(1000);
            (0..first.len()).map(|index| first.get(index).over().map(String::from)).collect()
        })
    }

    fn notice(&mut self) -> Option<String> {
        self.inner().take_notice()
    }
}

//! A column of integers or of texts, with gaps.

use montes::Integer;
use montes_batch::table::{Value, push_cell};
use pyo3::prelude::*;
use pyo3::types::{PyBytes, PyList};

use crate::failure::{Failure, Result};
use crate::numbers::Int;

/// It is laid out as in Apache Arrow. A gap holds zero or the empty text.
#[pyclass(frozen, eq, module = "montes._native")]
#[derive(PartialEq, Eq)]
pub struct Column {
    present: Vec<bool>,
    cells: Cells,
}

#[derive(PartialEq, Eq)]
enum Cells {
    Integers(Vec<Integer>),
    Texts { ends: Vec<usize>, bytes: Vec<u8> },
}

impl Column {
    pub fn empty(of_text: bool) -> Column {
        let cells = if of_text {
            Cells::Texts { ends: Vec::new(), bytes: Vec::new() }
        } else {
            Cells::Integers(Vec::new())
        };
        Column { present: Vec::new(), cells }
    }

    pub fn push(&mut self, value: Value) {
        match (&mut self.cells, value) {
            (Cells::Integers(numbers), Value::Number(number)) => numbers.push(number.into()),
            (Cells::Integers(numbers), Value::Integer(number)) => numbers.push(number.clone()),
            (Cells::Integers(_), _) => unreachable!("a column of integers"),
            (Cells::Texts { ends, bytes }, _) => {
                push_cell(value, bytes);
                ends.push(bytes.len());
            }
        }
        self.present.push(true);
    }

    pub fn push_gap(&mut self) {
        self.resize(self.present.len() + 1);
    }

    /// Cuts it to this many rows, or fills it with gaps.
    #[inline]
    pub fn resize(&mut self, rows: usize) {
        if rows == self.present.len() {
            return;
        }
        self.present.resize(rows, false);
        match &mut self.cells {
            Cells::Integers(numbers) => numbers.resize(rows, Integer::ZERO),
            Cells::Texts { ends, bytes } => {
                ends.resize(rows, bytes.len());
                bytes.truncate(ends.last().copied().unwrap_or(0));
            }
        }
    }

    fn append(&mut self, more: &Column) -> Result<()> {
        match (&mut self.cells, &more.cells) {
            (Cells::Integers(numbers), Cells::Integers(more)) => numbers.extend_from_slice(more),
            (Cells::Texts { ends, bytes }, Cells::Texts { ends: more_ends, bytes: more_bytes }) => {
                ends.extend(more_ends.iter().map(|end| bytes.len() + end));
                bytes.extend_from_slice(more_bytes);
            }
            _ => return Err(Failure::Invalid("the columns are of different types".into())),
        }
        self.present.extend_from_slice(&more.present);
        Ok(())
    }
}

fn offsets(ends: &[usize]) -> Vec<u8> {
    let mut bytes = Vec::with_capacity(8 * ends.len() + 8);
    [0].iter().chain(ends).for_each(|&end| bytes.extend_from_slice(&(end as i64).to_ne_bytes()));
    bytes
}

#[pymethods]
impl Column {
    /// An integer may also be given in decimal.
    #[new]
    fn new(of_text: bool, values: &Bound<'_, PyList>) -> PyResult<Column> {
        let mut column = Column::empty(of_text);
        for value in values {
            if value.is_none() {
                column.push_gap();
            } else if of_text {
                column.push(Value::Text(value.extract()?));
            } else if let Ok(text) = value.extract::<&str>() {
                let wrong = |_| Failure::Invalid(format!("expected an integer, found {text:.40}"));
                column.push(Value::Integer(&text.parse().map_err(wrong)?));
            } else {
                column.push(Value::Integer(&value.extract::<Int>()?.0));
            }
        }
        Ok(column)
    }

    #[staticmethod]
    fn joined(of_text: bool, parts: Vec<Bound<'_, Column>>) -> Result<Column> {
        let mut whole = Column::empty(of_text);
        parts.iter().try_for_each(|part| whole.append(part.get()))?;
        Ok(whole)
    }

    fn __len__(&self) -> usize {
        self.present.len()
    }

    fn is_text(&self) -> bool {
        matches!(self.cells, Cells::Texts { .. })
    }

    fn gaps(&self) -> usize {
        self.present.iter().filter(|present| !**present).count()
    }

    fn values<'py>(&self, py: Python<'py>, start: usize, stop: usize) -> PyResult<Bound<'py, PyList>> {
        let rows = (start..stop.min(self.present.len())).map(|row| self.present[row].then_some(row));
        match &self.cells {
            Cells::Integers(numbers) => PyList::new(py, rows.map(|row| Some(Int(numbers[row?].clone())))),
            Cells::Texts { ends, bytes } => {
                let text = |row: usize| &bytes[if row == 0 { 0 } else { ends[row - 1] }..ends[row]];
                PyList::new(py, rows.map(|row| Some(String::from_utf8_lossy(text(row?)))))
            }
        }
    }

    /// One bit for each row, set where it is no gap.
    fn validity(&self) -> Vec<u8> {
        let byte = |rows: &[bool]| rows.iter().rfold(0, |byte, &present| byte << 1 | u8::from(present));
        self.present.chunks(8).map(byte).collect()
    }

    /// The integers in 64 bits each, if they all fit.
    fn words(&self, py: Python<'_>) -> Option<Vec<u8>> {
        let Cells::Integers(numbers) = &self.cells else { return None };
        py.detach(|| {
            let mut bytes = Vec::with_capacity(8 * numbers.len());
            for number in numbers {
                bytes.extend_from_slice(&i64::try_from(number).ok()?.to_ne_bytes());
            }
            Some(bytes)
        })
    }

    /// The offsets, in 64 bits each, and the bytes of the texts. Integers are written in decimal.
    fn texts<'py>(&self, py: Python<'py>) -> (Vec<u8>, Bound<'py, PyBytes>) {
        match &self.cells {
            Cells::Texts { ends, bytes } => (offsets(ends), PyBytes::new(py, bytes)),
            Cells::Integers(numbers) => {
                let mut bytes = Vec::with_capacity(8 * numbers.len());
                let write = |number| {
                    push_cell(Value::Integer(number), &mut bytes);
                    bytes.len()
                };
                let offsets = py.detach(|| offsets(&numbers.iter().map(write).collect::<Vec<_>>()));
                (offsets, PyBytes::new(py, &bytes))
            }
        }
    }
}

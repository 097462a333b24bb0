//! Records as the reader hands them out: found, but not yet cut or parsed.

use std::borrow::Cow;
use std::sync::Arc;

use montes_arith::RatPoly;
use montes_expr::parse_polynomial;

use crate::cells::cells;
use crate::columns::{Columns, link_text};
use crate::source::trimmed;
use crate::{CoefficientOrder, MAX_RECORD_BYTES, ParseError, Settings, json};

/// Why one record gives no polynomial. The records after it are not affected.
#[derive(Debug, Clone, PartialEq, Eq, thiserror::Error)]
pub enum RecordError {
    /// Its text is not a polynomial. The alternate form, `{:#}`, points at the cause.
    #[error(transparent)]
    Parse(#[from] ParseError),
    /// No text could be taken from it.
    #[error("{0}")]
    Malformed(String),
}

/// How to take the label and the polynomial from a record's text.
#[derive(Debug, Clone)]
pub(crate) enum Shape {
    /// A polynomial, perhaps after `label:`.
    Line,
    /// A polynomial under the lone header `coeffs`.
    Ascending,
    Polynomial,
    Row(Arc<Columns>),
    Object,
    Malformed(Box<str>),
}

impl Shape {
    pub(crate) fn too_long() -> Shape {
        Shape::Malformed(
            format!("over the size limit of {} MB for the text of a record", MAX_RECORD_BYTES >> 20).into(),
        )
    }
}

#[derive(Debug)]
struct Entry {
    line: u64,
    end: usize,
    shape: Shape,
}

/// Consecutive records of a file.
#[derive(Debug)]
pub struct Chunk {
    text: String,
    entries: Vec<Entry>,
    settings: Arc<Settings>,
}

impl Chunk {
    pub(crate) fn new(settings: Arc<Settings>) -> Chunk {
        Chunk { text: String::new(), entries: Vec::new(), settings }
    }

    #[inline]
    pub(crate) fn push(&mut self, line: u64, text: &str, shape: Shape) {
        self.text.push_str(text);
        self.entries.push(Entry { line, end: self.text.len(), shape });
    }

    /// Adds a record that cannot be read, with the start of its text.
    pub(crate) fn push_malformed(&mut self, line: u64, text: &str, shape: Shape) {
        self.push(line, &trimmed(text).chars().take(200).collect::<String>(), shape);
    }

    /// Keeps the first `count` records, and gives the others.
    pub(crate) fn split_off(&mut self, count: usize) -> Chunk {
        let mut later = Chunk::new(self.settings.clone());
        if count < self.len() {
            let cut = self.entries[count - 1].end;
            (later.text, later.entries) = (self.text.split_off(cut), self.entries.split_off(count));
            later.entries.iter_mut().for_each(|entry| entry.end -= cut);
        }
        later
    }

    /// The number of records.
    pub fn len(&self) -> usize {
        self.entries.len()
    }

    /// Whether there is no record.
    pub fn is_empty(&self) -> bool {
        self.entries.is_empty()
    }

    /// The length of all the records' text.
    pub fn bytes(&self) -> usize {
        self.text.len()
    }

    /// The record at `index`, which must be below [`len`](Chunk::len).
    #[inline]
    pub fn get(&self, index: usize) -> Record<'_> {
        let Entry { line, end, shape } = &self.entries[index];
        let text = &self.text[index.checked_sub(1).map_or(0, |previous| self.entries[previous].end)..*end];
        let mut record = Record {
            line: *line,
            label: None,
            text: text.into(),
            order: self.settings.coefficients,
            problem: None,
        };
        let cut = match shape {
            Shape::Polynomial => Ok(()),
            Shape::Line => record.cut_line(text),
            Shape::Ascending => {
                record.presume_ascending();
                record.cut_line(text)
            }
            Shape::Row(columns) => record.cut_row(text, columns),
            Shape::Object => json::cut(&mut record, text, &self.settings),
            Shape::Malformed(cause) => Err(cause.to_string()),
        };
        record.problem = cut.err();
        record
    }
}

/// One polynomial of a file, or one place where there should have been one.
#[derive(Debug, Clone)]
pub struct Record<'a> {
    line: u64,
    pub(crate) label: Option<Cow<'a, str>>,
    pub(crate) text: Cow<'a, str>,
    order: Option<CoefficientOrder>,
    problem: Option<String>,
}

impl<'a> Record<'a> {
    /// The line in which it starts, from 1.
    pub fn line(&self) -> u64 {
        self.line
    }

    /// Its label, if it has one that is not empty.
    pub fn label(&self) -> Option<&str> {
        self.label.as_deref().filter(|label| !label.is_empty())
    }

    /// The text of the polynomial, or of the whole record if that is malformed.
    pub fn text(&self) -> &str {
        &self.text
    }

    /// The polynomial, which may be constant or zero.
    #[inline]
    pub fn parse(&self) -> Result<RatPoly, RecordError> {
        match &self.problem {
            None => Ok(parse_polynomial(&self.text, self.order)?),
            Some(cause) => Err(RecordError::Malformed(cause.clone())),
        }
    }

    /// The polynomial, for a reader that knows the letters of its ground field.
    pub fn formula(&self) -> Result<montes_expr::Formula<'_>, RecordError> {
        let formula = montes_expr::Formula::new(&self.text, self.order);
        self.problem.clone().map_or(Ok(formula), |cause| Err(RecordError::Malformed(cause)))
    }

    pub(crate) fn presume_ascending(&mut self) {
        self.order.get_or_insert(CoefficientOrder::Ascending);
    }

    #[inline]
    fn cut_line(&mut self, line: &'a str) -> Result<(), String> {
        if line.starts_with("+ ") {
            return Err("this line seems to continue the one before: end that one with '\\', or use --input-format single".into());
        }
        if memchr::memchr2(b':', b'\t', line.as_bytes()).is_none() {
            return Ok(());
        }
        let (label, text) = labelled(line);
        (self.label, self.text) = (label.map(Cow::from), text.into());
        let code = text.split('#').next().unwrap_or(text);
        let is_signed_number =
            |cell: &str| cell.strip_prefix('-').is_some_and(|n| n.starts_with(|c: char| c.is_ascii_digit()));
        if code.split('\t').skip(1).any(is_signed_number) {
            return Err(
                "the number after the tab may be a term or a column: use a space, or --input-format tsv"
                    .into(),
            );
        }
        Ok(())
    }

    fn cut_row(&mut self, row: &'a str, columns: &Columns) -> Result<(), String> {
        let mut polynomial = None;
        for (index, cell) in cells(row, columns.syntax).enumerate() {
            if cell.is_open() {
                return Err("a quote in this row is never closed".into());
            } else if index >= columns.width && !cell.is_empty() && !cell.text().starts_with('#') {
                return Err(format!(
                    "this row has more than {} cells: quote a cell that holds the delimiter",
                    columns.width
                ));
            } else if index == columns.polynomial {
                polynomial = Some(cell).filter(|cell| !cell.is_empty());
            } else if Some(index) == columns.label {
                let label = cell.text();
                let shown = link_text(&label).filter(|_| columns.links).map(str::to_owned);
                self.label = Some(shown.map_or(label, Cow::from));
            }
        }
        let cell = polynomial
            .ok_or_else(|| format!("this row has no polynomial in column {}", columns.polynomial + 1))?;
        self.text = cell.text();
        // An apostrophe keeps a spreadsheet from taking `-x^2 - 5` for a formula.
        if self.text.starts_with('\'') && !self.text.ends_with('\'') {
            self.text.to_mut().remove(0);
        }
        if columns.ascending {
            self.presume_ascending();
        }
        Ok(())
    }
}

/// Cuts `label: polynomial`, where the colon is no part of `:=`, a prompt, a call or a comment.
pub(crate) fn labelled(line: &str) -> (Option<&str>, &str) {
    match line.split_once(':') {
        Some((label, text))
            if !text.starts_with('=')
                && label != "sage"
                && !label.contains(['#', '\\', '=', ';', ',', '\t', '/', '^']) =>
        {
            (Some(trimmed(label)), trimmed(text))
        }
        _ => (None, line),
    }
}

//! Records as the reader hands them out: found, but not yet cut or parsed.

use std::borrow::Cow;
use std::sync::Arc;

use montes_arith::RatPoly;
use montes_expr::vocabulary::is_usual_variable;
use montes_expr::{CoefficientOrder, ParseError, parse_polynomial};

use crate::cells::cells;
use crate::columns::Columns;
use crate::json;
use crate::label::{has_loose_term, has_second_constant, labelled, starts_with_loose_number};
use crate::names::{Role, link_text};
use crate::settings::Settings;
use crate::source::{MAX_RECORD_BYTES, trimmed};

const LOOSE_TERM: &str = "a signed number after a space may be a term or a column: write `label: polynomial`, \
                          or part the columns by commas or tabs";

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
    /// A polynomial, perhaps after a label.
    Line,
    /// A polynomial after its first word, which is the label whatever it looks like.
    Numbered,
    /// A polynomial under the lone header `coeffs`.
    Ascending,
    Polynomial,
    /// A polynomial of a script that may be only a step towards another.
    Step,
    /// A polynomial over this ground field.
    Over(Arc<str>),
    /// A polynomial with this label.
    Labelled(Box<str>),
    Row(Arc<Columns>),
    Object,
    Malformed(Box<str>),
}

impl Shape {
    pub(crate) fn over(ground: Option<String>) -> Shape {
        ground.map_or(Shape::Polynomial, |ground| Shape::Over(ground.into()))
    }
}

pub(crate) fn too_long() -> String {
    format!("over the size limit of {} MB for the text of a record", MAX_RECORD_BYTES >> 20)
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
    pub(crate) fn push_malformed(&mut self, line: u64, text: &str, cause: &str) {
        self.push(line, &trimmed(text).chars().take(200).collect::<String>(), Shape::Malformed(cause.into()));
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

    /// The line, the text and the shape of its only record.
    pub(crate) fn into_first(mut self) -> Option<(u64, String, Shape)> {
        self.entries.pop().map(|entry| (entry.line, self.text, entry.shape))
    }

    /// Adds a row or an object. One that `montes absolute` wrote gives a record for each of its fields over Q,
    /// unless the user asks for another column or for extensions.
    pub(crate) fn push_row(&mut self, line: u64, text: &str, shape: &Shape) {
        let (label, fields) = match shape {
            _ if self.settings.column.is_some() || self.settings.is_relative => Default::default(),
            Shape::Row(columns) => columns.absolute_fields(text),
            Shape::Object => json::absolute_fields(text).unwrap_or_default(),
            _ => Default::default(),
        };
        fields.iter().for_each(|field| self.push(line, field, Shape::Labelled(label.as_str().into())));
        if fields.is_empty() {
            self.push(line, text, shape.clone());
        }
    }

    pub(crate) fn shape(&self, index: usize) -> &Shape {
        &self.entries[index].shape
    }

    /// The record at `index`, which must be below [`len`](Chunk::len).
    #[inline]
    pub fn get(&self, index: usize) -> Record<'_> {
        let Entry { line, end, shape } = &self.entries[index];
        let text = &self.text[index.checked_sub(1).map_or(0, |previous| self.entries[previous].end)..*end];
        let mut record = Record {
            line: *line,
            label: if let Shape::Labelled(label) = shape { Some(Cow::from(&**label)) } else { None },
            over: if let Shape::Over(ground) = shape { Some(Cow::from(&**ground)) } else { None },
            is_step: matches!(shape, Shape::Step),
            text: text.into(),
            order: self.settings.coefficients,
            problem: None,
        };
        let cut = match shape {
            Shape::Polynomial | Shape::Step | Shape::Over(_) | Shape::Labelled(_) => Ok(()),
            Shape::Line => record.cut_line(text),
            Shape::Numbered => record.cut_numbered(text),
            Shape::Ascending => {
                record.presume_ascending();
                record.cut_line(text)
            }
            Shape::Row(columns) => record.cut_row(text, columns),
            Shape::Object => record.cut_object(text, &self.settings),
            Shape::Malformed(cause) => Err(cause.to_string()),
        };
        record.problem = cut.and_then(|()| check_defined(&record.text)).err();
        record
    }
}

/// Refuses a lone name such as `f` or `B`, which the parser would take for a variable, and so for the field Q.
#[inline]
fn check_defined(text: &str) -> Result<(), String> {
    let name = text.trim_end_matches(';');
    let is_letter = |stem: &str| stem.chars().count() == 1 && stem.chars().all(char::is_alphabetic);
    let is_name = name.len() < 8 && name.chars().all(|c| c.is_alphanumeric() || c == '_');
    match is_name
        && name.split('_').find(|stem| !stem.is_empty()).is_some_and(is_letter)
        && !is_usual_variable(name)
    {
        true => Err(format!("'{name}' is a name that was given no polynomial")),
        false => Ok(()),
    }
}

/// One polynomial of a file, or one place where there should have been one.
#[derive(Debug, Clone)]
pub struct Record<'a> {
    line: u64,
    label: Option<Cow<'a, str>>,
    over: Option<Cow<'a, str>>,
    text: Cow<'a, str>,
    is_step: bool,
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

    /// The ground field that it names for itself, as `--over` takes it.
    pub fn over(&self) -> Option<&str> {
        self.over.as_deref().filter(|over| !over.is_empty())
    }

    /// Whether a script may have it only as a step towards another polynomial. It is then no error if it
    /// defines no field.
    pub fn is_step(&self) -> bool {
        self.is_step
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

    fn presume_ascending(&mut self) {
        self.order.get_or_insert(CoefficientOrder::Ascending);
    }

    #[inline]
    fn cut_line(&mut self, line: &'a str) -> Result<(), String> {
        if line.starts_with("+ ") {
            return Err("this line seems to continue the one before: end that one with '\\', or use --input-format single".into());
        }
        // A label of words has no `^`, and most polynomials have one after their first letter.
        if line.as_bytes().get(1) == Some(&b'^') && memchr::memchr(b'\t', line.as_bytes()).is_none() {
            return if has_second_constant(line) { Err(LOOSE_TERM.into()) } else { Ok(()) };
        }
        let (label, text) = labelled(line);
        (self.label, self.text) = (label.map(Cow::from), text.into());
        let has_columns = label.is_some() && !line.contains(':');
        if has_columns && has_loose_term(text) || has_second_constant(text) {
            return Err(LOOSE_TERM.into());
        }
        if starts_with_loose_number(text, has_columns) {
            return Err("the first number may be a label or a coefficient: write ':' or '*' after it, \
                        or give --label-column 1"
                .into());
        }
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

    fn cut_numbered(&mut self, line: &'a str) -> Result<(), String> {
        const UNLABELLED: &str = "this line has no label before its polynomial";
        let (label, text) = line.split_once(char::is_whitespace).ok_or(UNLABELLED)?;
        if label.contains(['^', '*', ',', '[', '('])
            || text.trim_start().starts_with(['+', '*', '='])
            || text.starts_with("- ")
        {
            return Err(UNLABELLED.into());
        }
        (self.label, self.text) = (Some(label.trim_end_matches(':').into()), trimmed(text).into());
        if !label.ends_with(':') && has_loose_term(&self.text) { Err(LOOSE_TERM.into()) } else { Ok(()) }
    }

    fn cut_object(&mut self, object: &'a str, settings: &Settings) -> Result<(), String> {
        let (text, role) = json::polynomial(object, settings, &mut self.label, &mut self.over)?;
        self.text = text;
        if role == Role::Coefficients {
            self.presume_ascending();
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
            } else if Some(index) == columns.over {
                self.over = (!cell.is_empty()).then(|| cell.text());
            } else if Some(index) == columns.label && !cell.is_empty() {
                let label = cell.text();
                // Among coefficients, a column of numbers is no label unless its name says so.
                if columns.is_label_guessed && label.parse::<f64>().is_ok() {
                    continue;
                }
                let shown = link_text(&label).filter(|_| columns.links).map(str::to_owned);
                self.label = Some(shown.map_or(label, Cow::from));
            }
        }
        if let Some(coefficients) = &columns.coefficients {
            self.text = coefficients.polynomial(cells(row, columns.syntax))?.into();
            return Ok(());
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

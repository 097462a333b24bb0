//! What kind of file this is, judged from the lines up to its first polynomial.

use std::sync::Arc;

use montes_expr::{Kind, classify};

use crate::cells::{Syntax, cells, inside};
use crate::columns::{Columns, GLANCE, Role, is_polynomial, listed, names, role, survey};
use crate::reader::{Layout, row_length};
use crate::record::{Shape, labelled};
use crate::source::{Source, comment, is_blank, trimmed};
use crate::vector::{Vectors, is_lead_in, is_row, opening, starts_object};
use crate::{Format, InputError, MAX_RECORD_BYTES, Settings, cado};

/// A file in which this many lines, or bytes, show nothing is a plain list of bad lines.
const MAX_UNDECIDED: (usize, usize) = (100, 1 << 22);

/// A line that may be a table's header.
struct Header {
    text: String,
    /// Where the next line starts in the window.
    end: usize,
}

struct Detector<'a> {
    settings: &'a Settings,
    /// The last line with a known name for the polynomials' column.
    named: Option<Header>,
    /// The last line that was neither data nor a comment.
    previous: Option<Header>,
    commented_names: Vec<String>,
}

/// A layout, and where in the window its records start.
type Verdict = Option<(Layout, usize)>;

/// Finds the layout, and consumes the titles and the header.
pub(crate) fn detect(source: &mut Source, settings: &Settings) -> Result<Layout, InputError> {
    match settings.format {
        Some(Format::Plain) => return Ok(Layout::Lines(Shape::Line)),
        Some(Format::Cado) => return Ok(Layout::Cado),
        Some(Format::Single) => return Ok(Layout::Single),
        _ => {}
    }
    let mut detector = Detector { settings, named: None, previous: None, commented_names: Vec::new() };
    let (mut offset, mut undecided, mut number) = (0, 0, source.line);
    let mut verdict = None;
    while verdict.is_none()
        && undecided < MAX_UNDECIDED.0
        && offset < MAX_UNDECIDED.1
        && source.reaches(offset)?
    {
        let glance = source.peek(offset, GLANCE)?;
        if offset == 0 && trimmed(glance).starts_with("/*") {
            let indent = glance.find('/').unwrap_or(0);
            source.consume(indent);
            if !source.skip_block_comment()? {
                return Err(InputError::at(number, "this comment is never closed"));
            }
            number = source.line;
            continue;
        }
        let in_table = detector.named.is_some() && comment(glance).is_some_and(|text| !text.starts_with(' '));
        let mut is_preamble = is_blank(glance) || comment(glance).is_some() && !in_table;
        if is_preamble {
            detector.note_comment(glance);
        } else if let Some(layout) = detector.structured(source, offset)? {
            // Titles stand above a vector too.
            verdict = Some((layout, detector.titles_end()));
            break;
        }
        let first = source.peek(offset, MAX_RECORD_BYTES)?.len();
        if first >= MAX_RECORD_BYTES {
            break;
        }
        let mut length = first;
        for syntax in detector.syntaxes().filter(|_| !is_preamble) {
            length = length.max(row_length(source, offset, first, syntax)?);
        }
        let line = &source.window()[offset..offset + length];
        let end = offset + line.len() + 1;
        is_preamble |= line.len() < GLANCE && classify(line) == Kind::Declaration;
        if !is_preamble {
            verdict = detector.judge(line, offset, end).map_err(|cause| InputError::at(number, cause))?;
            undecided += 1;
        }
        number += 1 + line.matches('\n').count() as u64;
        if is_preamble && offset == 0 {
            source.consume(end);
        } else {
            offset = end;
        }
    }
    let (layout, start) = match verdict {
        Some(verdict) => verdict,
        None => detector.fall_back().map_err(InputError::Unreadable)?,
    };
    source.consume(start);
    Ok(layout)
}

fn filled(row: &str, syntax: Syntax) -> usize {
    cells(row, syntax).filter(|cell| !cell.is_empty()).count()
}

/// Whether a line that cannot be read was still meant as a polynomial, and not as a title.
fn is_formula(line: &str) -> bool {
    let has_word = line.split(|c: char| !c.is_alphabetic()).any(|word| word.chars().count() > 3);
    !has_word && (line.contains('^') || line.contains("**")) && !line.contains([',', ';', '\t'])
}

impl Detector<'_> {
    fn syntaxes(&self) -> impl Iterator<Item = Syntax> + use<> {
        let delimiters: &[u8] = match self.settings.format {
            Some(Format::Csv) => b";,",
            Some(Format::Tsv) => b"\t",
            _ => b"\t;,",
        };
        delimiters.iter().map(|&delimiter| Syntax::Delimited(delimiter))
    }

    fn must_be_table(&self) -> bool {
        matches!(self.settings.format, Some(Format::Csv | Format::Tsv))
            || self.settings.column.as_deref().is_some_and(|column| column != "1")
    }

    fn titles_end(&self) -> usize {
        self.previous.as_ref().filter(|title| !is_lead_in(&title.text)).map_or(0, |title| title.end)
    }

    /// The syntax under which `line` names the polynomials' column and has the most cells.
    fn header_syntax(&self, line: &str) -> Option<Syntax> {
        let is_name = |name: &String| role(name, self.settings).is_polynomial();
        let fitting = self.syntaxes().filter(|&syntax| names(line, syntax).iter().any(is_name));
        fitting.max_by_key(|&syntax| cells(line, syntax).count())
    }

    /// Keeps the names in a comment such as `# [Label, Polynomial, Discriminant]`.
    fn note_comment(&mut self, line: &str) {
        let Some(text) = comment(line) else { return };
        let text = inside(text).unwrap_or(text);
        if let Some(syntax) = self.header_syntax(text).filter(|&syntax| filled(text, syntax) > 1) {
            self.commented_names = names(text, syntax);
        }
    }

    /// Recognises JSON, vectors and CADO-NFS files by the start of the line at `offset`.
    fn structured(&mut self, source: &mut Source, offset: usize) -> Result<Option<Layout>, InputError> {
        let format = self.settings.format;
        let in_table = self.named.as_ref().is_some_and(|header| header.text.contains([',', ';', '\t']));
        if matches!(format, Some(Format::Csv | Format::Tsv)) || in_table && format.is_none() {
            return Ok(None);
        }
        let is_object = starts_object(source, offset)?;
        let line = source.peek(offset, GLANCE)?;
        let is_vector = match opening(line) {
            _ if is_object && trimmed(line) != "{" => return Ok(Some(Layout::Lines(Shape::Object))),
            _ if is_object || format.is_some() => true,
            None if cado::is_telling(line) => {
                // Its first lines were taken for titles.
                self.previous = None;
                return Ok(Some(Layout::Cado));
            }
            None => false,
            Some(opening)
                if ["columns", "data"].iter().any(|name| opening.name.eq_ignore_ascii_case(name)) =>
            {
                true
            }
            Some(opening) if opening.name.is_empty() && is_lone_row(line) => false,
            Some(opening) => {
                let closed = format!("[{}]", opening.rest);
                let first =
                    cells(&closed, Syntax::Bracketed).next().map(|cell| cell.text()).unwrap_or_default();
                let first = first.split([']', '#', '\\']).next().unwrap_or_default();
                // `[x + 1]^2` is a polynomial, and a list of numbers is one too.
                !is_polynomial(classify(line))
                    && (first.len() < GLANCE / 2 || first.contains(char::is_alphabetic))
                    && (classify(first) != Kind::Number
                        || opening
                            .rest
                            .split('#')
                            .next()
                            .is_some_and(|code| code.contains(char::is_alphabetic)))
                    && !is_table_row(line)
            }
        };
        Ok(is_vector
            .then(|| Layout::Vectors(Box::new(Vectors::new(std::mem::take(&mut self.commented_names))))))
    }

    /// Decides on a list or a table if `line` holds a polynomial.
    fn judge(&mut self, line: &str, start: usize, end: usize) -> Result<Verdict, String> {
        let header = || Some(Header { text: line.into(), end });
        let text = labelled(trimmed(line)).1;
        // A long line is parsed only if it may be a row of cells.
        let kind = match text.len() >= GLANCE
            && self.syntaxes().all(|syntax| cells(text, syntax).nth(1).is_none())
        {
            true => Kind::Expression,
            false => classify(text),
        };
        let has_polynomial = |syntax| survey(line, syntax).iter().any(|&(_, kind)| is_polynomial(kind));
        let continues =
            |cell: &str| cell.starts_with(['+', '=', '#']) || cell.starts_with("- ") || cell == "-";
        let has_tabs =
            trimmed(line).contains('\t') && !line.split('\t').skip(1).any(|cell| continues(trimmed(cell)));
        let is_plain = is_polynomial(kind) && !has_tabs;
        if let Some(named) = &self.named
            && let Some(syntax) = self.header_syntax(&named.text)
            && filled(&named.text, syntax) > 1
            && (is_plain || has_polynomial(syntax))
        {
            return self.table(Some(named), line, syntax).map(|layout| Some((layout, named.end)));
        }
        if is_plain && (self.named.is_some() || !self.must_be_table()) {
            return self.list(line, kind).map(Some);
        }
        let syntax = match is_lone_row(line) {
            true => Some(Syntax::Bracketed),
            false => self.syntaxes().find(|&syntax| filled(line, syntax) > 1 && has_polynomial(syntax)),
        };
        if let Some(syntax) = syntax {
            // A bad row above the first good one is no header and no title: it stays, to be reported.
            let is_bad_row = |above: &Header| {
                above.text.contains(['^', '['])
                    || survey(&above.text, syntax).iter().skip(1).any(|cell| cell.1 == Kind::Number)
            };
            let fits = |above: &Header| {
                cells(&above.text, syntax).count() == cells(line, syntax).count()
                    && filled(&above.text, syntax) > 1
            };
            let (header, start) = match &self.previous {
                Some(above) if is_bad_row(above) => (None, 0),
                Some(above) if fits(above) => (Some(above), above.end),
                _ => (None, start),
            };
            return self.table(header, line, syntax).map(|layout| Some((layout, start)));
        }
        if is_plain && self.settings.column.is_none()
            || self.named.is_none() && !self.must_be_table() && is_formula(line)
        {
            return self.list(line, kind).map(Some);
        }
        if self.header_syntax(line).is_some() {
            self.named = header();
        }
        self.previous = header();
        Ok(None)
    }

    /// A plain list, perhaps under a header of one cell.
    fn list(&self, line: &str, kind: Kind) -> Result<(Layout, usize), String> {
        if let Some(header) = &self.named {
            let name = header.text.trim_matches([',', ';']);
            let ascending = role(name, self.settings) == Role::Coefficients;
            return Ok((Layout::Lines(if ascending { Shape::Ascending } else { Shape::Line }), header.end));
        }
        let commas = Syntax::Delimited(b',');
        if let Some(header) = self.previous.as_ref().filter(|_| kind == Kind::List)
            && let width @ 2.. = filled(line, commas)
            && filled(&header.text, commas) == width
        {
            return Err(format!(
                "these numbers under the header {} may or may not be the coefficients: if they are, remove the \
                 header and give --coefficients ascending|descending",
                listed(names(&header.text, commas).iter().map(String::as_str))
            ));
        }
        Ok((Layout::Lines(Shape::Line), 0))
    }

    fn table(&self, header: Option<&Header>, first: &str, syntax: Syntax) -> Result<Layout, String> {
        let names = match header {
            Some(header) => names(&header.text, syntax),
            None if self.commented_names.len() == cells(first, syntax).count() => {
                self.commented_names.clone()
            }
            None => Vec::new(),
        };
        let columns = Columns::choose(&names, first, syntax, self.settings)?;
        if names.is_empty() && self.settings.column.is_none() && may_be_decimal_comma(first, &columns) {
            return Err(
                "the comma after the polynomial may be a decimal mark or start a column: write a point, \
                        or give --column NUMBER"
                    .into(),
            );
        }
        Ok(Layout::Lines(Shape::Row(Arc::new(columns))))
    }

    /// The layout of a file whose first lines show no polynomial.
    fn fall_back(&self) -> Result<(Layout, usize), String> {
        let syntax = self.named.as_ref().and_then(|header| self.header_syntax(&header.text));
        match (self.named.as_ref().zip(syntax), &self.settings.column) {
            (Some((header, syntax)), _) if filled(&header.text, syntax) > 1 => {
                Ok((self.table(Some(header), "", syntax)?, header.end))
            }
            (None, Some(column)) if self.must_be_table() && self.previous.is_some() => {
                Err(format!("--column {column}: the input is no table with such a column"))
            }
            _ => self.list("", Kind::Other),
        }
    }
}

/// Whether a line is a row such as `[x^2 + 5, -20]`, as a loop in GP writes them, and not a vector.
fn is_lone_row(line: &str) -> bool {
    if line.len() >= GLANCE || !trimmed(line).starts_with('[') || is_table_row(line) || !is_row(line) {
        return false;
    }
    let row = survey(line, Syntax::Bracketed);
    let is_label = |index: usize| row[index].0.is_quoted() && !row[index].0.text().contains(['^', '*']);
    let expressions = row.iter().filter(|(_, kind)| *kind == Kind::Expression).count();
    let is_other = |index: usize| {
        row[index].1 == Kind::Other && !is_label(index) && !row[index].0.text().starts_with('[')
    };
    expressions <= 1
        && !(0..row.len()).any(is_other)
        && (0..row.len())
            .any(|index| row[index].1 == Kind::Number || row[index].1 == Kind::Other && is_label(index))
}

/// Whether a line that opens with a bracket goes on after it with more cells, as in `[5, 0, 1], first`.
fn is_table_row(line: &str) -> bool {
    b"\t;,".iter().any(|&delimiter| {
        let mut cells = cells(line, Syntax::Delimited(delimiter));
        cells.next().is_some_and(|first| first.text().ends_with(']') && classify(&first.text()) == Kind::List)
            && cells.any(|cell| !cell.is_empty())
    })
}

/// Whether a row such as `x^2 + 2,5` may be one polynomial.
fn may_be_decimal_comma(row: &str, columns: &Columns) -> bool {
    let is_digit = |c: char| c.is_ascii_digit();
    let mut cells = cells(row, columns.syntax).skip(columns.polynomial);
    let Some(cell) = cells.next().filter(|cell| !cell.is_quoted() && cell.text().ends_with(is_digit)) else {
        return false;
    };
    let glued =
        row.split_once(&format!("{},", cell.text())).is_some_and(|(_, after)| after.starts_with(is_digit));
    columns.syntax == Syntax::Delimited(b',') && columns.polynomial == 0 && glued
}

//! What kind of file this is, judged from the lines up to its first polynomial.

use std::sync::Arc;

use montes_expr::{Kind, classify};

use crate::brackets::{is_lead_in, is_lone_row, is_vector, starts_object};
use crate::cado;
use crate::cells::{Syntax, cells, framed, inside};
use crate::coefficients::CoefficientColumns;
use crate::columns::{Columns, is_polynomial, survey};
use crate::error::InputError;
use crate::label::labelled;
use crate::lines::{is_row_of_types, row_length};
use crate::names::{Role, listed, names, number, role};
use crate::record::Shape;
use crate::script::{Script, is_formula, is_statement, opens_julia_comment, shows_script};
use crate::settings::{Format, Settings};
use crate::source::{GLANCE, MAX_RECORD_BYTES, Source, comment, is_blank, trimmed};

pub(crate) enum Layout {
    /// One record of this shape on each line.
    Lines(Shape),
    /// Polynomials, vectors and statements, in any mixture.
    Script(Box<Script>),
    Cado,
    Single,
}

/// A file in which this many lines, or bytes, show nothing is a plain list of bad lines.
const MAX_UNDECIDED: (usize, usize) = (100, 1 << 22);

const NUMBERED: &str = "the lines seem to be numbered, so the first word of each is taken for its label: to read it as a \
                        coefficient, give --input-format plain; to confirm the labels, give --label-column 1";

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
    /// The last comment, if it names one coefficient a column.
    commented_header: Option<(Header, Syntax)>,
    /// Where the first line starts that may be a title or a statement of a script.
    first_statement: Option<usize>,
}

/// A layout, and where in the window its records start.
type Verdict = Option<(Layout, usize)>;

/// Finds the layout, and consumes the titles and the header. A layout that is a guess comes with a warning.
pub(crate) fn detect(
    source: &mut Source,
    settings: &Settings,
) -> Result<(Layout, Option<String>), InputError> {
    match settings.format {
        Some(Format::Plain) if is_labelled_by_word(settings) => {
            return Ok((Layout::Lines(Shape::Numbered), None));
        }
        Some(Format::Plain) => return Ok((Layout::Lines(Shape::Line), None)),
        Some(Format::Cado) => return Ok((Layout::Cado, None)),
        Some(Format::Single) => return Ok((Layout::Single, None)),
        _ => {}
    }
    let mut detector = Detector {
        settings,
        named: None,
        previous: None,
        commented_names: Vec::new(),
        commented_header: None,
        first_statement: None,
    };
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
            if !source.skip_block_comment("*/")? {
                return Err(InputError::at(number, "this comment is never closed"));
            }
            number = source.line;
            continue;
        }
        let is_in_script = detector.first_statement.is_some() && trimmed(glance).starts_with("/*");
        if detector.named.is_none() && (is_in_script || opens_julia_comment(trimmed(glance))) {
            return Ok((detector.script(), None));
        }
        let in_table = detector.named.is_some() && comment(glance).is_some_and(|text| !text.starts_with(' '));
        let is_preamble = is_blank(glance) || comment(glance).is_some() && !in_table;
        if is_preamble {
            detector.note_comment(glance);
        } else if let Some(found) = detector.structured(source, offset)? {
            verdict = Some(found);
            break;
        }
        let first = source.peek(offset, MAX_RECORD_BYTES)?.len();
        if first >= MAX_RECORD_BYTES {
            break;
        }
        let mut length = first;
        for syntax in detector.syntaxes("").filter(|_| !is_preamble) {
            length = length.max(row_length(source, offset, first, syntax)?);
        }
        let line = &source.window()[offset..offset + length];
        let end = offset + line.len() + 1;
        if !is_preamble && line.len() < GLANCE && is_statement(line) {
            detector.first_statement.get_or_insert(offset);
        }
        let is_declaration = line.len() < GLANCE && classify(line) == Kind::Declaration;
        if !is_preamble && !is_declaration && !is_row_of_types(line) {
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
    // A list under a header starts after that header.
    let is_guess =
        matches!(layout, Layout::Lines(Shape::Numbered)) && start == 0 && !is_labelled_by_word(settings);
    Ok((layout, is_guess.then(|| NUMBERED.into())))
}

/// Whether the user says that the first word of each line is its label.
fn is_labelled_by_word(settings: &Settings) -> bool {
    settings.label_column.as_deref() == Some("1")
}

fn filled(row: &str, syntax: Syntax) -> usize {
    cells(row, syntax).filter(|cell| !cell.is_empty()).count()
}

impl Detector<'_> {
    /// The ways to cut `line` into cells, the least likely to be chance first.
    fn syntaxes(&self, line: &str) -> impl Iterator<Item = Syntax> + use<> {
        let delimiters: &[u8] = match self.settings.format {
            Some(Format::Csv) => b"|;,",
            Some(Format::Tsv) => b"\t",
            _ => b"\t|;,",
        };
        let bars = if framed(line).is_some() { Syntax::Framed } else { Syntax::Delimited(b'|') };
        delimiters
            .iter()
            .map(move |&delimiter| if delimiter == b'|' { bars } else { Syntax::Delimited(delimiter) })
    }

    fn must_be_table(&self) -> bool {
        matches!(self.settings.format, Some(Format::Csv | Format::Tsv))
            || self.settings.column_of_table().is_some()
    }

    fn script(&self) -> Layout {
        Layout::Script(Box::new(Script::new(self.settings, self.commented_names.clone())))
    }

    /// The syntax under which `line` is a header with one coefficient a column.
    fn coefficient_syntax(&self, line: &str) -> Option<Syntax> {
        let fits = |&syntax: &Syntax| {
            !matches!(CoefficientColumns::find(&names(line, syntax), self.settings), Ok(None))
        };
        let is_words = line.chars().all(|c| c.is_alphanumeric() || c.is_whitespace() || "_[]".contains(c));
        self.syntaxes(line)
            .chain(is_words.then_some(Syntax::Spaced))
            .filter(|_| line.len() < GLANCE)
            .find(fits)
    }

    /// The syntax under which `line` names the polynomials' column and has the most cells.
    fn header_syntax(&self, line: &str) -> Option<Syntax> {
        let is_name = |name: &String| role(name, self.settings).is_polynomial();
        let fitting = self.syntaxes(line).filter(|&syntax| names(line, syntax).iter().any(is_name));
        fitting.max_by_key(|&syntax| cells(line, syntax).count())
    }

    /// Keeps the names in a comment such as `# [Label, Polynomial, Discriminant]`.
    fn note_comment(&mut self, line: &str) {
        let Some(text) = comment(line) else { return };
        let text = inside(text).unwrap_or(text);
        if let Some(syntax) = self.header_syntax(text).filter(|&syntax| filled(text, syntax) > 1) {
            self.commented_names = names(text, syntax);
        }
        self.commented_header =
            self.coefficient_syntax(text).map(|syntax| (Header { text: text.into(), end: 0 }, syntax));
    }

    /// Recognises JSON, vectors, scripts and CADO-NFS files by the start of the line at `offset`.
    fn structured(&self, source: &mut Source, offset: usize) -> Result<Verdict, InputError> {
        let format = self.settings.format;
        let in_table = self.named.as_ref().is_some_and(|header| header.text.contains([',', ';', '\t', '|']));
        if matches!(format, Some(Format::Csv | Format::Tsv)) || in_table && format.is_none() {
            return Ok(None);
        }
        if format.is_none() && cado::is_at(source, offset)? {
            return Ok(Some((Layout::Cado, 0)));
        }
        let is_object = starts_object(source, offset)?;
        let line = source.peek(offset, GLANCE)?;
        // Titles stand above a vector too.
        let titles_end = self.previous.as_ref().map_or(0, |title| title.end);
        Ok(if is_object && trimmed(line) != "{" {
            Some((Layout::Lines(Shape::Object), titles_end))
        } else if is_object || format.is_some() || is_lead_in(line) || is_vector(line) {
            Some((self.script(), self.first_statement.unwrap_or(titles_end)))
        } else {
            (self.named.is_none() && shows_script(line)).then(|| (self.script(), 0))
        })
    }

    /// Decides on a list or a table if `line` holds a polynomial.
    fn judge(&mut self, line: &str, start: usize, end: usize) -> Result<Verdict, String> {
        let header = || Some(Header { text: line.into(), end });
        if let Some(syntax) = self.coefficient_syntax(line).filter(|_| self.named.is_none()) {
            return self.table(header().as_ref(), "", syntax).map(|layout| Some((layout, end)));
        }
        if let Some((header, syntax)) = &self.commented_header
            && cells(line, *syntax).count() == cells(&header.text, *syntax).count()
            && survey(line, *syntax).iter().filter(|(_, kind)| *kind == Kind::Number).count() > 2
        {
            return self.table(Some(header), "", *syntax).map(|layout| Some((layout, start)));
        }
        let text = labelled(trimmed(line)).1;
        // A long line is parsed only if it may be a row of cells.
        let kind = match text.len() >= GLANCE
            && self.syntaxes(line).all(|syntax| cells(text, syntax).nth(1).is_none())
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
            false => self.syntaxes(line).find(|&syntax| filled(line, syntax) > 1 && has_polynomial(syntax)),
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
            if let Some(column) = self.settings.column_of_table().filter(|column| number(column).is_some()) {
                return Err(format!("--column {column}: the table has only one column"));
            }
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
                "these numbers under the header {} may or may not be coefficients: name the columns of \
                 those that are by their degrees, from a0 for the constant term to the leading one",
                listed(names(&header.text, commas).iter().map(String::as_str))
            ));
        }
        let is_header = |above: &&Header| {
            let roles: Vec<Role> =
                names(&above.text, Syntax::Spaced).iter().map(|name| role(name, self.settings)).collect();
            matches!(roles[..], [Role::Label(_), Role::Polynomial])
        };
        if let Some(header) = self.previous.as_ref().filter(is_header) {
            return Ok((Layout::Lines(Shape::Numbered), header.end));
        }
        // Nobody writes the coefficient 1, so such a list has its lines numbered.
        let after_one = trimmed(line).strip_prefix("1 ").map(str::trim_start);
        let is_numbered = after_one.is_some_and(|rest| rest.starts_with(char::is_alphabetic));
        if is_numbered
            || is_labelled_by_word(self.settings) && trimmed(line).contains(' ') && !line.contains(':')
        {
            return Ok((Layout::Lines(Shape::Numbered), 0));
        }
        Ok((self.script(), 0))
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

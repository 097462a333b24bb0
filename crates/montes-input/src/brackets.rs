//! What a line that opens a bracket is: a vector, a row, a list of coefficients or a JSON object.

use montes_expr::{Kind, classify};

use crate::cells::{Syntax, cells, inside, string_length};
use crate::columns::{is_polynomial, survey};
use crate::error::InputError;
use crate::source::{GLANCE, Source, trimmed};

/// How far to look for the start of a vector, or for the end of a string in single quotes.
pub(crate) const LOOKAHEAD: usize = 1024;

/// The start of a vector, such as `{v = [` or `data := [*`.
pub(crate) struct Opening<'a> {
    pub(crate) name: &'a str,
    /// What follows it in the line.
    pub(crate) rest: &'a str,
    pub(crate) braced: bool,
    pub(crate) magma: bool,
}

pub(crate) fn opening(line: &str) -> Option<Opening<'_>> {
    let is_padding = |c: char| c.is_whitespace() || matches!(c, '{' | '\u{feff}');
    let mut rest = line.trim_start_matches(is_padding);
    let name = &rest[..rest.find(|c: char| !c.is_alphanumeric() && !"_%".contains(c)).unwrap_or(rest.len())];
    if !name.is_empty() {
        let after = rest[name.len()..].trim_start();
        rest = after
            .strip_prefix(":=")
            .or(after.strip_prefix('='))?
            .trim_start_matches(|c| is_padding(c) || c == '\\');
        rest = rest.strip_prefix("Any").unwrap_or(rest);
    }
    let head = &line[..line.len() - rest.len()];
    let rest = rest.strip_prefix("[*").or(rest.strip_prefix('['))?;
    Some(Opening { name, rest, braced: head.contains('{'), magma: head.contains(':') })
}

/// Whether a line is only the `{` or `v =` before a vector that opens on the next one.
pub(crate) fn is_lead_in(line: &str) -> bool {
    line.len() < LOOKAHEAD
        && opening(&format!("{}[", line.trim_end_matches('\\')))
            .is_some_and(|opening| opening.rest.is_empty())
}

/// Whether `text` is a row such as `["first", [5, 0, 1], -20]`: a polynomial among things that are not.
pub(crate) fn is_row(text: &str) -> bool {
    if inside(text).is_none() || is_polynomial(classify(text)) {
        return false;
    }
    let row = survey(text, Syntax::Bracketed);
    row.len() > 1 && row.iter().any(|&(_, kind)| is_polynomial(kind))
}

/// Whether `text` starts a vector of polynomials, of lists of coefficients or of rows.
pub(crate) fn is_vector(text: &str) -> bool {
    let Some(opening) = opening(text) else { return false };
    if opening.name.is_empty() && is_lone_row(text) {
        return false;
    }
    let closed = format!("[{}]", opening.rest);
    let first = cells(&closed, Syntax::Bracketed).next().map(|cell| cell.text()).unwrap_or_default();
    let first = first.split([']', '#', '\\']).next().unwrap_or_default();
    let has_letter =
        opening.rest.split(['#', ';']).next().is_some_and(|code| code.contains(char::is_alphabetic));
    // `[x + 1]^2` is a polynomial, and a list of numbers is one too.
    !is_polynomial(classify(text))
        && (first.len() < GLANCE / 2 || first.contains(char::is_alphabetic))
        && (classify(first) != Kind::Number || has_letter)
        && !is_table_row(text)
}

/// Whether a line is a row such as `[x^2 + 5, -20]`, as a loop in GP writes them, and not a vector.
pub(crate) fn is_lone_row(line: &str) -> bool {
    if line.len() >= GLANCE || !trimmed(line).starts_with('[') || is_table_row(line) || !is_row(line) {
        return false;
    }
    let row = survey(line, Syntax::Bracketed);
    let is_label = |index: usize| row[index].0.is_quoted() && !row[index].0.text().contains(['^', '*']);
    let expressions =
        row.iter().filter(|(cell, kind)| *kind == Kind::Expression && !cell.is_bracketed()).count();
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
    b"\t;,|".iter().any(|&delimiter| {
        let mut cells = cells(line, Syntax::Delimited(delimiter));
        let is_list =
            |text: &str| text.starts_with('[') && text.ends_with(']') && classify(text) == Kind::List;
        cells.next().is_some_and(|first| is_list(&first.text())) && cells.any(|cell| !cell.is_empty())
    })
}

pub(crate) fn is_object(text: &str) -> bool {
    let Some(key) = text.strip_prefix('{').map(str::trim_start).filter(|key| key.starts_with('"')) else {
        return false;
    };
    string_length(key.as_bytes()).is_some_and(|length| key[length..].trim_start().starts_with(':'))
}

/// Whether a JSON object starts at `offset`, with its first key in that line or the next.
pub(crate) fn starts_object(source: &mut Source, offset: usize) -> Result<bool, InputError> {
    let line = source.peek(offset, LOOKAHEAD)?;
    let next = offset + line.len() + 1;
    if trimmed(line) != "{" || line.len() >= LOOKAHEAD {
        return Ok(is_object(trimmed(line)));
    }
    Ok(source.reaches(next)? && is_object(&format!("{{{}", source.peek(next, LOOKAHEAD)?)))
}

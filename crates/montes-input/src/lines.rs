//! Records that are one line each, unless a backslash, an operator or a quote carries them on.

use crate::brackets::LOOKAHEAD;
use crate::cells::{Syntax, cells};
use crate::columns::Columns;
use crate::error::InputError;
use crate::label::labelled;
use crate::record::{Chunk, Shape, too_long};
use crate::script::is_assignment;
use crate::source::{MAX_RECORD_BYTES, Source, comment, is_blank, trimmed};

/// A quoted cell may run over this many lines. Beyond them its quote counts as never closed.
const MAX_CELL_LINES: usize = 100;

/// The same for the bytes that follow its first line.
const MAX_CELL_BYTES: usize = 1 << 20;

/// Reads one record, of whose line `passed` bytes of indentation are consumed already.
#[inline]
pub(crate) fn read_line(
    source: &mut Source,
    chunk: &mut Chunk,
    shape: &Shape,
    passed: usize,
) -> Result<(), InputError> {
    let number = source.line;
    let line = source.peek(0, MAX_RECORD_BYTES)?;
    let length = line.len();
    if length >= MAX_RECORD_BYTES {
        chunk.push_malformed(number, line, &too_long());
        return source.skip_to_line_end();
    }
    let text = trimmed(line);
    match shape {
        _ if is_blank(text) => {}
        Shape::Row(columns) if is_comment_in_table(text, columns) || is_of_database(text, columns) => {}
        Shape::Row(columns) => {
            let length = row_length(source, 0, length, columns.syntax)?;
            chunk.push_row(number, &source.window()[..length], shape);
            source.consume(length + 1);
            return Ok(());
        }
        _ if comment(text).is_some() => {}
        _ if text.starts_with("/*") => {
            let indent = line.find('/').unwrap_or(0);
            source.consume(indent);
            if !source.skip_block_comment("*/")? {
                chunk.push_malformed(number, "/*", "this comment is never closed");
            }
            return Ok(());
        }
        Shape::Object if !is_continued(text) => chunk.push_row(number, text, shape),
        _ => {
            let indent = passed + indentation(line);
            if is_continued(text) || is_open(text) || is_tail(source, length + 1, indent)? {
                return read_continued(source, chunk, shape, indent);
            }
            chunk.push(number, trimmed(&source.window()[..length]), shape.clone());
        }
    }
    source.consume_line(length);
    Ok(())
}

/// In a table `#12` may be a label, so a full row is a comment only with a space after its mark.
fn is_comment_in_table(line: &str, columns: &Columns) -> bool {
    comment(line)
        .is_some_and(|text| text.starts_with(' ') || cells(line, columns.syntax).count() != columns.width)
}

/// Whether this is the `(12 rows)` after a table of `psql`, or the row of types in a dump of the LMFDB.
fn is_of_database(line: &str, columns: &Columns) -> bool {
    matches!(columns.syntax, Syntax::Delimited(b'|') | Syntax::Delimited(b'\t'))
        && (line.ends_with(" rows)") || line == "(1 row)" || is_row_of_types(line))
}

pub(crate) fn is_row_of_types(line: &str) -> bool {
    const TYPES: [&str; 9] =
        ["text", "numeric", "integer", "smallint", "bigint", "boolean", "jsonb", "real", "double precision"];
    line.split(['|', '\t']).all(|cell| TYPES.contains(&cell.trim().trim_end_matches("[]")))
        && line.contains(['|', '\t'])
}

/// The length of the row at `offset`, whose first line has length `first`. A quoted cell may carry it on.
pub(crate) fn row_length(
    source: &mut Source,
    offset: usize,
    first: usize,
    syntax: Syntax,
) -> Result<usize, InputError> {
    let is_open = |row: &str| cells(row, syntax).last().is_some_and(|cell| cell.is_open());
    let mut end = offset + first;
    let line = &source.window()[offset..end];
    if memchr::memchr_iter(b'"', line.as_bytes()).count().is_multiple_of(2) || !is_open(line) {
        return Ok(first);
    }
    for _ in 0..MAX_CELL_LINES {
        if !source.reaches(end + 1)? {
            break;
        }
        let next = source.peek(end + 1, MAX_CELL_BYTES)?;
        let has_quote = next.contains('"');
        end += 1 + next.len();
        let row = &source.window()[offset..end];
        if row.len() >= first + MAX_CELL_BYTES {
            break;
        }
        if has_quote && !is_open(row) {
            // If the lines do not make one well-formed row, only the first is at fault.
            let is_stray = cells(row, syntax).any(|cell| !cell.is_quoted() && cell.text().contains('\n'));
            return Ok(if is_stray { first } else { row.len() });
        }
    }
    Ok(first)
}

/// GP, Magma and Python carry a line on after a backslash.
#[inline]
pub(crate) fn is_continued(line: &str) -> bool {
    line.ends_with('\\') && !line.contains("\\\\") && !line.contains('#')
}

/// `line` without a comment at its end.
fn code(line: &str) -> &str {
    let comment =
        memchr::memchr2_iter(b'#', b'\\', line.as_bytes()).find(|&at| comment(&line[at..]).is_some());
    trimmed(&line[..comment.unwrap_or(line.len())])
}

/// Whether `line` ends in an operator or an open bracket, or in a comma inside brackets.
fn is_open(line: &str) -> bool {
    let code = code(line);
    code.ends_with(['+', '-', '−', '*', '/', '^', '=', '(', '[', '{']) && !code.ends_with("*/")
        || code.ends_with(',') && code.matches(['(', '[']).count() > code.matches([')', ']']).count()
}

fn indentation(line: &str) -> usize {
    line.len() - line.trim_start_matches([' ', '\t']).len()
}

/// Whether the line at `offset` is indented by more than `indent` and starts with a sign and a space, as where
/// Magma wraps a polynomial. A line that has not arrived is not waited for.
fn is_tail(source: &mut Source, offset: usize, indent: usize) -> Result<bool, InputError> {
    let has_arrived = source.window().get(offset..).is_some_and(|rest| rest.contains('\n'));
    if !(has_arrived || source.is_regular && source.reaches(offset)?) {
        return Ok(false);
    }
    let next = source.peek(offset, LOOKAHEAD)?;
    Ok(indentation(next) > indent && ["+ ", "- "].iter().any(|sign| next.trim_start().starts_with(sign)))
}

/// Reads a line with those that carry it on. `indent` is that of the first.
fn read_continued(
    source: &mut Source,
    chunk: &mut Chunk,
    shape: &Shape,
    indent: usize,
) -> Result<(), InputError> {
    let (number, mut text) = (source.line, String::new());
    let (mut has_backslash, mut goes_on) = (false, true);
    while goes_on && source.reaches(0)? {
        let line = source.peek(0, MAX_RECORD_BYTES)?;
        let piece = trimmed(line);
        let starts_record = || is_assignment(piece) || labelled(piece).0.is_some();
        if !text.is_empty() && !has_backslash && indentation(line) <= indent && starts_record() {
            break;
        }
        let is_empty = !has_backslash && (piece.is_empty() || comment(piece).is_some());
        if !is_empty && text.len() < MAX_RECORD_BYTES {
            text.extend((!text.is_empty() && !has_backslash).then_some(' '));
            text.push_str(if is_continued(piece) { &piece[..piece.len() - 1] } else { code(piece) });
        }
        has_backslash = is_continued(piece);
        // The bracket before a last comma may be in an earlier line.
        goes_on = has_backslash
            || is_empty
            || is_open(piece)
            || piece.ends_with(',')
                && !piece.contains([')', ']'])
                && text.len() < MAX_RECORD_BYTES
                && text.contains(['(', '[']);
        source.skip_to_line_end()?;
        source.consume(1);
        goes_on = goes_on || is_tail(source, 0, indent)?;
    }
    if text.len() >= MAX_RECORD_BYTES {
        chunk.push_malformed(number, &text, &too_long());
    } else if has_backslash {
        chunk.push_malformed(number, &text, "the file ends after a '\\': it may have been cut short");
    } else {
        chunk.push(number, &text, shape.clone());
    }
    Ok(())
}

/// Reads all that is left as one polynomial.
pub(crate) fn read_whole(source: &mut Source, chunk: &mut Chunk) -> Result<(), InputError> {
    if source.reaches(MAX_RECORD_BYTES)? {
        return Err(InputError::Unreadable(format!(
            "the input is over the size limit of {} MB",
            MAX_RECORD_BYTES >> 20
        )));
    }
    let mut text = String::new();
    for line in source.window().lines().map(trimmed).filter(|line| comment(line).is_none()) {
        text.push_str(&line[..line.len() - usize::from(is_continued(line))]);
        text.extend((!is_continued(line)).then_some('\n'));
    }
    chunk.push(1, trimmed(&text), Shape::Polynomial);
    source.consume(usize::MAX);
    Ok(())
}

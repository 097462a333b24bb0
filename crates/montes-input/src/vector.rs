//! Vectors in the syntax of GP, Sage, Magma, Julia and JSON, read one item at a time.
//!
//! Only brackets, strings and comments are understood. Nothing is evaluated.

use std::sync::Arc;

use montes_expr::{Kind, classify};

use crate::cells::{Syntax, cells, inside, string_length};
use crate::columns::{Columns, is_polynomial, names, survey};
use crate::record::Shape;
use crate::source::{Source, comment, is_blank, trimmed};
use crate::{Chunk, InputError, MAX_RECORD_BYTES, Settings};

/// How far to look for the start of a vector, or for the end of a string in single quotes.
const LOOKAHEAD: usize = 1024;

/// The start of a vector, such as `{v = [` or `data := [*`.
pub(crate) struct Opening<'a> {
    pub(crate) name: &'a str,
    /// What follows it in the line.
    pub(crate) rest: &'a str,
    braced: bool,
    magma: bool,
}

pub(crate) fn opening(line: &str) -> Option<Opening<'_>> {
    let is_padding = |c: char| c.is_whitespace() || matches!(c, '{' | '\u{feff}');
    let mut rest = line.trim_start_matches(is_padding);
    let name = &rest[..rest.find(|c: char| !c.is_alphanumeric() && !"_%".contains(c)).unwrap_or(rest.len())];
    if !name.is_empty() {
        let after = rest[name.len()..].trim_start();
        rest = after.strip_prefix(":=").or(after.strip_prefix('='))?.trim_start_matches(is_padding);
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

/// What ended an item.
#[derive(PartialEq)]
enum End {
    Comma,
    Bracket,
    File,
}

#[derive(Default)]
pub(crate) struct Vectors {
    inside: bool,
    /// Inside GP's braces a line may break in the middle of a number.
    braced: bool,
    /// In Magma `//` always opens a comment; in Julia it makes a fraction.
    magma: bool,
    /// Whether `data` has been read, after which a download holds only code.
    after_data: bool,
    names: Vec<String>,
    /// The names that a comment gives, which count if their number is right.
    commented_names: Vec<String>,
    columns: Option<Arc<Columns>>,
    item: String,
    item_line: u64,
    overlong: bool,
}

impl Vectors {
    pub(crate) fn new(commented_names: Vec<String>) -> Vectors {
        Vectors { commented_names, ..Vectors::default() }
    }

    pub(crate) fn is_inside(&self) -> bool {
        self.inside
    }

    /// Reads one item, or one piece of what stands between vectors.
    pub(crate) fn step(
        &mut self,
        source: &mut Source,
        chunk: &mut Chunk,
        settings: &Settings,
    ) -> Result<(), InputError> {
        if !self.inside {
            return self.step_outside(source, chunk, settings);
        }
        let end = self.read_item(source, false)?;
        self.inside = end == End::Comma;
        if end == End::File {
            let cause = "the file ends inside a vector: it may have been cut short";
            chunk.push_malformed(self.item_line, &self.item, Shape::Malformed(cause.into()));
            return Ok(());
        }
        self.push_item(chunk, settings)
    }

    fn step_outside(
        &mut self,
        source: &mut Source,
        chunk: &mut Chunk,
        settings: &Settings,
    ) -> Result<(), InputError> {
        let number = source.line;
        let line = source.peek(0, LOOKAHEAD)?;
        let is_code = self.after_data && !line.starts_with("data") && !line.starts_with("columns");
        let code = line.trim_start_matches(|c: char| c.is_whitespace() || ";}~,\u{feff}".contains(c));
        let (length, indent) = (line.len(), line.len() - code.len());
        self.braced &= !line[..indent].contains('}');
        if is_code || is_blank(code) || comment(code).is_some() {
            source.skip_to_line_end()?;
            source.consume(1);
        } else if code.starts_with("/*") {
            source.consume(indent);
            if !source.skip_block_comment()? {
                chunk.push(number, "/*", Shape::Malformed("this comment is never closed".into()));
            }
        } else if let Some(Opening { name, rest, braced, magma }) = opening(code) {
            let (is_names, is_data) =
                (name.eq_ignore_ascii_case("columns"), name.eq_ignore_ascii_case("data"));
            (self.braced, self.magma, self.columns) = (self.braced || braced, magma, None);
            self.after_data = is_data;
            let opened = length - rest.len();
            source.consume(opened);
            if is_names {
                self.read_names(source)?;
            }
            self.inside = !is_names;
        } else if starts_object(source, indent)? {
            self.read_item(source, true)?;
            self.push_item(chunk, settings)?;
        } else {
            let line = source.peek(indent, MAX_RECORD_BYTES)?;
            if is_lead_in(line) {
                self.braced |= line.contains('{');
            } else if line.len() >= MAX_RECORD_BYTES {
                chunk.push_malformed(number, line, Shape::too_long());
            } else if !self.after_data && classify(line) != Kind::Declaration {
                chunk.push(number, trimmed(line), Shape::Polynomial);
            }
            source.skip_to_line_end()?;
        }
        Ok(())
    }

    fn read_names(&mut self, source: &mut Source) -> Result<(), InputError> {
        let (number, mut list) = (source.line, String::from("["));
        loop {
            let end = self.read_item(source, false)?;
            if end == End::File || list.len() > 1 << 20 {
                return Err(InputError::at(number, "the list of columns is never closed"));
            }
            list.push_str(&self.item);
            list.push(if end == End::Comma { ',' } else { ']' });
            if end == End::Bracket {
                self.names = names(&list, Syntax::Bracketed);
                return Ok(());
            }
        }
    }

    fn push_item(&mut self, chunk: &mut Chunk, settings: &Settings) -> Result<(), InputError> {
        let (mut item, line) = (trimmed(&self.item), self.item_line);
        if self.overlong {
            chunk.push_malformed(line, item, Shape::too_long());
            return Ok(());
        }
        if item.is_empty() {
            return Ok(());
        }
        if self.magma && !item.starts_with(['[', '<', '"']) {
            // Magma's universe, as in `[R | x^2 + 1, …]`.
            item = item.split_once('|').map_or(item, |(_, first)| trimmed(first));
        }
        let is_bracketed = inside(item).is_some();
        if self.columns.is_none()
            && is_bracketed
            && (!self.names.is_empty() || may_be_row(item) && is_row(item))
        {
            let fits = self.commented_names.len() == cells(item, Syntax::Bracketed).count();
            let names = if self.names.is_empty() && fits { &self.commented_names } else { &self.names };
            let columns = Columns::choose(names, item, Syntax::Bracketed, settings);
            self.columns = Some(Arc::new(columns.map_err(|cause| InputError::at(line, cause))?));
        }
        match &self.columns {
            Some(columns) if is_bracketed => chunk.push(line, item, Shape::Row(columns.clone())),
            _ if is_object(item) => chunk.push(line, item, Shape::Object),
            _ => chunk.push(line, item, Shape::Polynomial),
        }
        Ok(())
    }

    fn append(&mut self, text: &str) {
        self.overlong |= self.item.len() + text.len() > MAX_RECORD_BYTES;
        if !self.overlong {
            self.item.push_str(text);
        }
    }

    /// Moves `length` bytes from the source to the item.
    fn take(&mut self, source: &mut Source, length: usize) {
        let mut text = &source.window()[..length];
        if self.item.is_empty() {
            (text, self.item_line) = (text.trim_start(), source.line);
        }
        if self.item.ends_with('\n') {
            text = text.trim_start();
            if self.braced && text.starts_with(|c: char| c.is_ascii_digit()) {
                let before = self.item.trim_end();
                if before.ends_with(|c: char| c.is_ascii_digit() || c == '.') {
                    self.item.truncate(before.len());
                }
            }
        }
        self.append(text);
        source.consume(length);
    }

    /// Reads up to the next comma or closing bracket of the vector, or to the end of one `object`.
    fn read_item(&mut self, source: &mut Source, object: bool) -> Result<End, InputError> {
        self.item.clear();
        self.item.shrink_to(1 << 20);
        (self.item_line, self.overlong) = (source.line, false);
        // Square brackets are counted apart, so that a stray parenthesis cannot hide the vector's end.
        let (mut squares, mut others) = (0usize, 0usize);
        while source.reaches(0)? {
            let window = source.window().as_bytes();
            let byte = window[0];
            let is_special = |byte: &u8| b"[](){}<>,\"'#/\\\n".contains(byte);
            let mut length = window.iter().position(is_special).unwrap_or(window.len()).max(1);
            match byte {
                b',' | b']' if squares == 0 && (others == 0 || byte == b']') => {
                    source.consume(1);
                    if byte == b']' && self.item.ends_with('*') {
                        self.item.pop();
                    }
                    return Ok(if byte == b',' { End::Comma } else { End::Bracket });
                }
                b'[' => squares += 1,
                b']' => squares -= 1,
                b'(' | b'{' | b'<' => others += 1,
                b')' | b'}' | b'>' => others = others.saturating_sub(1),
                b'"' => length = quoted_length(source)?,
                b'\'' => {
                    // GP's `'x` has no closing quote.
                    let text = source.peek(0, LOOKAHEAD)?;
                    let is_closed = |&end: &usize| {
                        text[end..].trim_start().chars().next().is_none_or(|c| ",])*".contains(c))
                    };
                    length = string_length(text.as_bytes()).filter(is_closed).unwrap_or(1);
                }
                b'#' | b'/' | b'\\' => {
                    let next = if source.reaches(1)? { source.window().as_bytes()[1] } else { b'\n' };
                    let after_value =
                        || !trimmed(&self.item).chars().next_back().is_none_or(|c| ",[]".contains(c));
                    match (byte, next) {
                        (b'\\', b'\n') => source.consume(2),
                        (b'/', b'*') => drop(source.skip_block_comment()?),
                        (b'/', b'/') if !self.magma && after_value() => self.take(source, 2),
                        (b'#', _) | (b'/', b'/') | (b'\\', b'\\') => source.skip_to_line_end()?,
                        (b'\\', b' ') if trimmed(source.peek(1, LOOKAHEAD)?).is_empty() => {
                            source.skip_to_line_end()?;
                            source.consume(1);
                        }
                        _ => self.take(source, 1),
                    }
                    continue;
                }
                _ => {}
            }
            self.take(source, length);
            if object && byte == b'}' && others == 0 {
                return Ok(End::Bracket);
            }
        }
        Ok(End::File)
    }
}

/// The length of the string that starts here. One that is never closed ends with its line.
fn quoted_length(source: &mut Source) -> Result<usize, InputError> {
    let mut most = 64;
    loop {
        let text = source.peek(0, most)?;
        match string_length(text.as_bytes()) {
            None if text.len() >= most && most < MAX_RECORD_BYTES => most *= 4,
            length => return Ok(length.unwrap_or(text.len())),
        }
    }
}

/// A cheap test that spares a long vector of coefficient lists the full one.
fn may_be_row(item: &str) -> bool {
    item.contains(',') && item[1..].contains(|c: char| c == '[' || c.is_alphabetic())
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

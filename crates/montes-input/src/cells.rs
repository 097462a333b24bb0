//! A row cut into cells.
//!
//! Rows are cut here and not by a CSV library, because each is cut alone on a worker's thread, and
//! because people leave lists such as `[5, 0, 1]` unquoted.

use std::borrow::Cow;

use crate::source::trimmed;

/// How the cells of a row are set apart.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(crate) enum Syntax {
    /// By this byte, with the quotes of CSV.
    Delimited(u8),
    /// As in `| first | x^2 + 5 |`, a row of Markdown.
    Framed,
    /// By runs of spaces.
    Spaced,
    /// As in `["first", [5, 0, 1], -20]`, with the strings of a programming language.
    Bracketed,
}

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
enum Quoting {
    None,
    Doubled,
    Escaped,
    /// The closing quote is missing.
    Open,
}

#[derive(Debug, Clone, Copy)]
pub(crate) struct Cell<'a> {
    raw: &'a str,
    quoting: Quoting,
}

impl<'a> Cell<'a> {
    pub(crate) fn text(&self) -> Cow<'a, str> {
        match self.quoting {
            Quoting::Doubled if self.raw.contains('"') => self.raw.replace("\"\"", "\"").into(),
            Quoting::Escaped if self.raw.contains('\\') => serde_json::from_str(&format!("\"{}\"", self.raw))
                .unwrap_or_else(|_| self.raw.replace("\\\"", "\"").replace("\\'", "'").replace("\\\\", "\\"))
                .into(),
            _ => self.raw.into(),
        }
    }

    /// A dump of PostgreSQL writes `\N` for an empty cell.
    pub(crate) fn is_empty(&self) -> bool {
        self.raw.is_empty() || self.raw == "\\N"
    }

    pub(crate) fn is_quoted(&self) -> bool {
        self.quoting != Quoting::None
    }

    /// Whether it is one pair of square brackets with their content.
    pub(crate) fn is_bracketed(&self) -> bool {
        self.raw.starts_with('[') && bracket_length(self.raw.as_bytes(), true) == Some(self.raw.len())
    }

    pub(crate) fn is_open(&self) -> bool {
        self.quoting == Quoting::Open
    }
}

pub(crate) struct Cells<'a> {
    rest: Option<&'a str>,
    syntax: Syntax,
    /// Cleared by the first bracket that is never closed, which keeps the work linear.
    balanced: bool,
}

/// What stands inside the brackets of `[…]`, `[*…*]`, `(…)` or `<…>`.
pub(crate) fn inside(row: &str) -> Option<&str> {
    let row = trimmed(row).trim_end_matches([';', ',', '~']);
    let pairs = [("[*", "*]"), ("[", "]"), ("(", ")"), ("<", ">")];
    pairs.iter().find_map(|(open, close)| row.strip_prefix(open)?.strip_suffix(close))
}

/// What stands between the bars at the two ends of a row.
pub(crate) fn framed(row: &str) -> Option<&str> {
    trimmed(row).strip_prefix('|')?.strip_suffix('|')
}

pub(crate) fn cells(row: &str, syntax: Syntax) -> Cells<'_> {
    let rest = match syntax {
        Syntax::Bracketed => inside(row),
        Syntax::Framed => framed(row).or(trimmed(row).strip_prefix('|')).or(Some(row)),
        Syntax::Spaced => Some(trimmed(row)),
        Syntax::Delimited(_) => Some(row),
    };
    Cells { rest, syntax, balanced: true }
}

/// The length of the string that opens `text`, with both its quotes.
pub(crate) fn string_length(text: &[u8]) -> Option<usize> {
    let mut at = 1;
    while *text.get(at)? != text[0] {
        at += if text[at] == b'\\' { 2 } else { 1 };
    }
    Some(at + 1)
}

/// The length of the bracket that opens `text`, up to the one that closes it.
fn bracket_length(text: &[u8], has_strings: bool) -> Option<usize> {
    let (mut depth, mut at) = (0usize, 0);
    loop {
        match text.get(at)? {
            b'[' | b'(' | b'{' => depth += 1,
            b']' | b')' | b'}' => depth -= 1,
            b'"' if has_strings => at += string_length(&text[at..])? - 1,
            _ => {}
        }
        at += 1;
        if depth == 0 {
            return Some(at);
        }
    }
}

impl<'a> Cells<'a> {
    /// The quoted cell that opens `text`, and its length with the quotes.
    fn quoted(&self, text: &'a str) -> Option<(Cell<'a>, usize)> {
        let (length, quoting) = match (self.syntax, text.as_bytes().first()?) {
            (Syntax::Bracketed, b'"' | b'\'') => (string_length(text.as_bytes())?, Quoting::Escaped),
            (Syntax::Delimited(_), b'"') => {
                let mut at = 1;
                loop {
                    let Some(quote) = text[at..].find('"') else {
                        return Some((Cell { raw: text, quoting: Quoting::Open }, text.len()));
                    };
                    at += quote + 1;
                    if !text[at..].starts_with('"') {
                        break (at, Quoting::Doubled);
                    }
                    at += 1;
                }
            }
            _ => return None,
        };
        Some((Cell { raw: &text[1..length - 1], quoting }, length))
    }

    fn unquoted_length(&mut self, text: &[u8], delimiter: u8) -> usize {
        let mut at = 0;
        while at < text.len() && text[at] != delimiter {
            let mut step = Some(1);
            if delimiter == b',' && self.balanced && matches!(text[at], b'[' | b'(' | b'{') {
                step = bracket_length(&text[at..], self.syntax == Syntax::Bracketed);
                self.balanced = step.is_some();
            }
            at += step.unwrap_or(1);
        }
        at
    }
}

impl<'a> Iterator for Cells<'a> {
    type Item = Cell<'a>;

    fn next(&mut self) -> Option<Cell<'a>> {
        let delimiter = match self.syntax {
            Syntax::Delimited(delimiter) => delimiter,
            Syntax::Framed => b'|',
            Syntax::Bracketed => b',',
            Syntax::Spaced => {
                let text = self.rest?.trim_start();
                let (raw, rest) = text.split_once(char::is_whitespace).unzip();
                self.rest = rest;
                return Some(Cell { raw: raw.unwrap_or(text), quoting: Quoting::None });
            }
        };
        let is_padding = |c: char| c != char::from(delimiter) && (c.is_whitespace() || c == '\u{feff}');
        let text = self.rest?.trim_start_matches(is_padding);
        if let Some((cell, length)) = self.quoted(text) {
            let after = text[length..].trim_start_matches(is_padding);
            if after.as_bytes().first().is_none_or(|&next| next == delimiter) {
                self.rest = after.get(1..);
                return Some(cell);
            }
        }
        let length = self.unquoted_length(text.as_bytes(), delimiter);
        self.rest = text.get(length + 1..);
        let raw = trimmed(&text[..length]);
        let raw = if self.syntax == Syntax::Framed { raw.trim_matches('`') } else { raw };
        Some(Cell { raw, quoting: Quoting::None })
    }
}

//! A vector in the syntax of GP, Sage, Magma, Julia or JSON, cut one item at a time.
//!
//! Only brackets, strings and comments are understood.

use crate::brackets::LOOKAHEAD;
use crate::cells::string_length;
use crate::error::InputError;
use crate::source::{MAX_RECORD_BYTES, Source, trimmed};

/// What ended an item.
#[derive(PartialEq)]
pub(crate) enum End {
    Comma,
    Bracket,
    File,
}

/// Holds the item that was read last.
#[derive(Default)]
pub(crate) struct Items {
    /// Inside GP's braces a line may break in the middle of a number.
    braced: bool,
    /// In Magma `//` always opens a comment; in Julia it makes a fraction.
    magma: bool,
    item: String,
    pub(crate) line: u64,
    pub(crate) overlong: bool,
}

impl Items {
    pub(crate) fn new(braced: bool, magma: bool) -> Items {
        Items { braced, magma, ..Items::default() }
    }

    pub(crate) fn text(&self) -> &str {
        let item = trimmed(&self.item);
        match item.split_once('|') {
            // Magma's universe, as in `[R | x^2 + 1, …]`.
            Some((_, first)) if self.magma && !item.starts_with(['[', '<', '"']) => trimmed(first),
            _ => item,
        }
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
            (text, self.line) = (text.trim_start(), source.line);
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
    pub(crate) fn read(&mut self, source: &mut Source, object: bool) -> Result<End, InputError> {
        self.item.clear();
        self.item.shrink_to(1 << 20);
        (self.line, self.overlong) = (source.line, false);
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
                        (b'/', b'*') => drop(source.skip_block_comment("*/")?),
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

//! A window on the decoded text, which reads no further than it is asked to look.

use std::io::{ErrorKind, Read};

use memchr::{memchr, memchr_iter, memrchr};

use crate::decode::Decoder;
use crate::error::InputError;
use crate::settings::Encoding;

/// The most bytes of text in one record.
pub const MAX_RECORD_BYTES: usize = 256 << 20;

/// No more of a text than this is parsed to find the kind of a file.
pub(crate) const GLANCE: usize = 1 << 16;

const BLOCK: usize = 1 << 16;

pub(crate) struct Source {
    input: Box<dyn Read + Send>,
    block: Vec<u8>,
    pub(crate) decoder: Decoder,
    text: String,
    /// How much of `text` has been consumed.
    start: usize,
    /// How much of `text` is whole lines.
    whole: usize,
    ended: bool,
    /// Whether reading never waits for another program.
    pub(crate) is_regular: bool,
    /// The number of the line in which the window starts.
    pub(crate) line: u64,
    pub(crate) bytes_read: u64,
}

impl Source {
    pub(crate) fn new(input: Box<dyn Read + Send>, encoding: Option<Encoding>) -> Source {
        let (block, decoder, text) = (vec![0; BLOCK], Decoder::new(encoding), String::new());
        Source {
            input,
            block,
            decoder,
            text,
            start: 0,
            whole: 0,
            ended: false,
            is_regular: false,
            line: 1,
            bytes_read: 0,
        }
    }

    /// The text that has been read and not consumed.
    #[inline]
    pub(crate) fn window(&self) -> &str {
        &self.text[self.start..]
    }

    /// Whether a line can be had without waiting.
    #[inline]
    pub(crate) fn has_line(&self) -> bool {
        self.start < self.whole
    }

    /// Reads one more block. Says whether there may have been one.
    fn fill(&mut self) -> Result<bool, InputError> {
        if self.ended {
            return Ok(false);
        }
        if 2 * self.start >= self.text.len() {
            self.text.drain(..self.start);
            self.text.shrink_to(4 * BLOCK.max(self.text.len()));
            (self.start, self.whole) = (0, self.whole.saturating_sub(self.start));
        }
        let length = loop {
            match self.input.read(&mut self.block) {
                Err(error) if error.kind() == ErrorKind::Interrupted => {}
                other => break other?,
            }
        };
        (self.ended, self.bytes_read) = (length == 0, self.bytes_read + length as u64);
        let old = self.text.len();
        // Doubling would take twice the limit on a record.
        if self.text.capacity() - old < 4 * BLOCK {
            self.text.reserve_exact(4 * BLOCK + old / 4);
        }
        self.decoder.decode(&self.block[..length], &mut self.text)?;
        if let Some(last) = memrchr(b'\n', &self.text.as_bytes()[old..]) {
            self.whole = old + last + 1;
        }
        Ok(true)
    }

    /// Whether the text goes on beyond `offset` in the window.
    #[inline]
    pub(crate) fn reaches(&mut self, offset: usize) -> Result<bool, InputError> {
        while self.window().len() <= offset {
            if !self.fill()? {
                return Ok(false);
            }
        }
        Ok(true)
    }

    /// The rest of the line from `offset` in the window, without its end, cut after about `most` bytes.
    #[inline]
    pub(crate) fn peek(&mut self, offset: usize, most: usize) -> Result<&str, InputError> {
        let mut searched = offset;
        let end = loop {
            let window = self.window();
            let limit = window.len().min(offset + most);
            if let Some(found) = memchr(b'\n', &window.as_bytes()[searched..limit]) {
                break searched + found;
            }
            searched = limit;
            if limit == offset + most || !self.fill()? {
                break (limit..).find(|&end| self.window().is_char_boundary(end)).unwrap_or(limit);
            }
        };
        Ok(&self.window()[offset..end])
    }

    /// Moves on by `length` bytes, or to the window's end.
    pub(crate) fn consume(&mut self, length: usize) {
        let length = length.min(self.window().len());
        self.line += memchr_iter(b'\n', &self.window().as_bytes()[..length]).count() as u64;
        self.start += length;
    }

    /// Moves past a line of `length` bytes that `peek` gave whole.
    #[inline]
    pub(crate) fn consume_line(&mut self, length: usize) {
        (self.start, self.line) = (self.text.len().min(self.start + length + 1), self.line + 1);
    }

    /// Moves to the end of the line, however long it is.
    pub(crate) fn skip_to_line_end(&mut self) -> Result<(), InputError> {
        while let length @ 1.. = self.peek(0, BLOCK)?.len() {
            self.start += length;
        }
        Ok(())
    }

    /// Moves past a comment that opens here, and ends with `close`, which is as long as its opening.
    /// Says whether it was closed.
    pub(crate) fn skip_block_comment(&mut self, close: &str) -> Result<bool, InputError> {
        self.consume(close.len());
        while self.reaches(close.len() - 1)? {
            let window = self.window();
            if let Some(end) = window.find(close) {
                self.consume(end + close.len());
                return Ok(true);
            }
            let begun = (0..close.len()).rfind(|&length| window.ends_with(&close[..length]));
            self.consume(window.len() - begun.unwrap_or(0));
        }
        self.consume(close.len());
        Ok(false)
    }
}

/// `text` without the spaces and byte-order marks around it.
#[inline]
pub(crate) fn trimmed(text: &str) -> &str {
    match text.as_bytes() {
        [b'!'..=b'~', .., b'!'..=b'~'] => text,
        _ => text.trim_matches(|c: char| c.is_whitespace() || matches!(c, '\u{feff}' | '\u{200b}' | '\x1a')),
    }
}

/// Whether a line holds nothing, or only the empty cells of a row, or the rule under a header.
#[inline]
pub(crate) fn is_blank(line: &str) -> bool {
    let is_empty = |c: char| matches!(c, ',' | ';' | '"' | '|') || c.is_whitespace();
    let rest = trimmed(line).trim_start_matches(is_empty);
    rest.is_empty()
        || rest.chars().all(|c| is_empty(c) || matches!(c, '-' | '+' | ':')) && rest.contains("--")
}

/// The text of a line that is a comment.
#[inline]
pub(crate) fn comment(line: &str) -> Option<&str> {
    let line = trimmed(line);
    match line.as_bytes() {
        [b'#', ..] | [b'%', b' ' | b'%', ..] | [b'%'] => Some(&line[1..]),
        [b'\\', b'\\', ..] | [b'/', b'/', ..] => Some(&line[2..]),
        // The fence around a block that was copied from Markdown.
        [b'`', b'`', b'`', ..] => Some(""),
        // A spreadsheet quotes a comment that holds its delimiter.
        [b'"', b'#', b' ', ..] => Some(&line[2..]),
        _ => None,
    }
}

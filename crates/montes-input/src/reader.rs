//! Cuts a file into records.

use std::io::Read;
use std::sync::Arc;

use crate::cells::{Syntax, cells};
use crate::columns::Columns;
use crate::detect::detect;
use crate::record::Shape;
use crate::source::{Source, comment, is_blank, trimmed};
use crate::vector::Vectors;
use crate::{Chunk, InputError, MAX_RECORD_BYTES, Settings, cado};

/// A chunk takes no further record once it has this much text.
const CHUNK_BYTES: usize = 1 << 20;

/// A quoted cell may run over this many lines. Beyond them its quote counts as never closed.
const MAX_CELL_LINES: usize = 100;

pub(crate) enum Layout {
    /// One record of this shape on each line.
    Lines(Shape),
    Vectors(Box<Vectors>),
    Cado,
    Single,
}

/// Reads the records of a file of any known kind, in order and in bounded memory.
pub struct Reader {
    source: Source,
    layout: Layout,
    settings: Arc<Settings>,
    /// Records that are read and not yet handed out.
    waiting: Chunk,
    /// An error that comes after those records.
    failure: Option<InputError>,
    noticed: bool,
}

impl Reader {
    /// Finds the encoding and the kind of `input`, and reads its first record. An ambiguous file fails here.
    pub fn new(input: impl Read + Send + 'static, settings: &Settings) -> Result<Reader, InputError> {
        let mut source = Source::new(Box::new(input), settings.encoding);
        let layout = detect(&mut source, settings)?;
        let settings = Arc::new(settings.clone());
        let waiting = Chunk::new(settings.clone());
        let mut reader = Reader { source, layout, settings, waiting, failure: None, noticed: false };
        reader.gather(1)?;
        Ok(reader)
    }

    /// The next records, at most `most` and at least one, or `None` at the end.
    ///
    /// Once it has a record it does not wait for another, so a program may write a line and await its answer.
    pub fn next_chunk(&mut self, most: usize) -> Result<Option<Chunk>, InputError> {
        let most = most.max(1);
        if self.failure.is_none() {
            self.failure = self.gather(most).err();
        }
        if self.waiting.is_empty() {
            return self.failure.take().map_or(Ok(None), Err);
        }
        let later = self.waiting.split_off(most);
        Ok(Some(std::mem::replace(&mut self.waiting, later)))
    }

    /// A warning for the user, given once: that a code page had to be assumed.
    pub fn take_notice(&mut self) -> Option<String> {
        let is_due = self.source.decoder.guessed && !self.noticed;
        self.noticed |= is_due;
        is_due.then(|| {
            "the input is not UTF-8 and is read as Windows-1252: name another code page with --encoding"
                .into()
        })
    }

    /// How many bytes have been taken from the input.
    pub fn bytes_read(&self) -> u64 {
        self.source.bytes_read
    }

    fn gather(&mut self, most: usize) -> Result<(), InputError> {
        let Reader { source, waiting: chunk, .. } = self;
        while chunk.len() < most && chunk.bytes() < CHUNK_BYTES {
            let in_vector = matches!(&self.layout, Layout::Vectors(vectors) if vectors.is_inside());
            let is_ready = source.has_line() || in_vector && !source.window().is_empty();
            if !chunk.is_empty() && !is_ready || !source.reaches(0)? && !in_vector {
                break;
            }
            match &mut self.layout {
                Layout::Lines(shape) => read_line(source, chunk, shape)?,
                Layout::Vectors(vectors) => vectors.step(source, chunk, &self.settings)?,
                Layout::Cado => cado::read_pair(source, chunk)?,
                Layout::Single => read_whole(source, chunk)?,
            }
        }
        Ok(())
    }
}

#[inline]
fn read_line(source: &mut Source, chunk: &mut Chunk, shape: &Shape) -> Result<(), InputError> {
    let number = source.line;
    let line = source.peek(0, MAX_RECORD_BYTES)?;
    let length = line.len();
    if length >= MAX_RECORD_BYTES {
        chunk.push_malformed(number, line, Shape::too_long());
        return source.skip_to_line_end();
    }
    let text = trimmed(line);
    match shape {
        _ if is_blank(text) => {}
        Shape::Row(columns) if is_comment_in_table(text, columns) => {}
        Shape::Row(columns) => {
            let length = row_length(source, 0, length, columns.syntax)?;
            chunk.push(number, &source.window()[..length], shape.clone());
            source.consume(length + 1);
            return Ok(());
        }
        _ if comment(text).is_some() => {}
        _ if text.starts_with("/*") => {
            let indent = line.find('/').unwrap_or(0);
            source.consume(indent);
            if !source.skip_block_comment()? {
                chunk.push(number, "/*", Shape::Malformed("this comment is never closed".into()));
            }
            return Ok(());
        }
        _ if is_continued(text) => return read_continued(source, chunk, shape),
        _ => chunk.push(number, text, shape.clone()),
    }
    source.consume_line(length);
    Ok(())
}

/// In a table `#12` may be a label, so a full row is a comment only with a space after its mark.
fn is_comment_in_table(line: &str, columns: &Columns) -> bool {
    comment(line)
        .is_some_and(|text| text.starts_with(' ') || cells(line, columns.syntax).count() != columns.width)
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
        let next = source.peek(end + 1, CHUNK_BYTES)?;
        let has_quote = next.contains('"');
        end += 1 + next.len();
        let row = &source.window()[offset..end];
        if row.len() >= first + CHUNK_BYTES {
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
fn is_continued(line: &str) -> bool {
    line.ends_with('\\') && !line.contains("\\\\") && !line.contains('#')
}

fn read_continued(source: &mut Source, chunk: &mut Chunk, shape: &Shape) -> Result<(), InputError> {
    let (number, mut text) = (source.line, String::new());
    let mut continued = true;
    while continued && source.reaches(0)? {
        let line = source.peek(0, MAX_RECORD_BYTES)?;
        let piece = trimmed(line);
        continued = is_continued(piece);
        if text.len() < MAX_RECORD_BYTES {
            text.push_str(&piece[..piece.len() - usize::from(continued)]);
        }
        source.skip_to_line_end()?;
        source.consume(1);
    }
    if text.len() >= MAX_RECORD_BYTES {
        chunk.push_malformed(number, &text, Shape::too_long());
    } else if continued {
        chunk.push_malformed(
            number,
            &text,
            Shape::Malformed("the file ends after a '\\': it may have been cut short".into()),
        );
    } else {
        chunk.push(number, &text, shape.clone());
    }
    Ok(())
}

fn read_whole(source: &mut Source, chunk: &mut Chunk) -> Result<(), InputError> {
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

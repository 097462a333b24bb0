//! Cuts a file into records.

use std::collections::VecDeque;
use std::io::Read;
use std::sync::Arc;

use crate::cado;
use crate::detect::{Layout, detect};
use crate::error::InputError;
use crate::lines::{read_line, read_whole};
use crate::record::{Chunk, Shape};
use crate::settings::{Format, Settings};
use crate::source::Source;

/// A chunk takes no further record once it has this much text.
const CHUNK_BYTES: usize = 1 << 20;

/// Whether `text` may be a list whose order `--coefficients` settles, unlike `Pol([…])` and `R![…]`.
pub fn is_bare_list(text: &str) -> bool {
    text.contains(',') && !text.contains("Pol") && !text.contains("![")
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
    notices: VecDeque<String>,
    has_noticed_encoding: bool,
    /// Whether `--coefficients` was given, and no record has had a list so far.
    awaits_list: bool,
}

impl Reader {
    /// Finds the encoding and the kind of `input`, and reads its first record. An ambiguous file fails here.
    pub fn new(input: impl Read + Send + 'static, settings: &Settings) -> Result<Reader, InputError> {
        let mut source = Source::new(Box::new(input), settings.encoding);
        source.is_regular = settings.is_regular;
        let (layout, notices) = detect(&mut source, settings)?;
        let settings = Arc::new(settings.clone());
        let mut reader = Reader {
            source,
            layout,
            waiting: Chunk::new(settings.clone()),
            failure: None,
            notices: notices.into_iter().collect(),
            has_noticed_encoding: false,
            awaits_list: settings.coefficients.is_some(),
            settings,
        };
        reader.gather(1, Chunk::is_empty)?;
        reader.notice_idle_options();
        Ok(reader)
    }

    /// The next records, at most `most` and at least one, or `None` at the end.
    ///
    /// Once it has a record it does not wait for another, so a program may write a line and await its
    /// answer. Only a polynomial that is given a name waits, for what the script does with it.
    pub fn next_chunk(&mut self, most: usize) -> Result<Option<Chunk>, InputError> {
        let most = most.max(1);
        if self.failure.is_none() {
            self.failure = self.gather(most, Chunk::is_empty).err();
        }
        if self.waiting.is_empty() {
            if std::mem::take(&mut self.awaits_list) && self.failure.is_none() {
                self.notices
                    .push_back("--coefficients does nothing to this input: it has no bare list".into());
            }
            return self.failure.take().map_or(Ok(None), Err);
        }
        let later = self.waiting.split_off(most);
        let chunk = std::mem::replace(&mut self.waiting, later);
        self.awaits_list =
            self.awaits_list && !(0..chunk.len()).any(|index| is_bare_list(chunk.get(index).text()));
        Ok(Some(chunk))
    }

    /// The records that come next, up to about `most`, which stay to be read. Of input that is no regular
    /// file, it gives only those that have arrived.
    pub fn ahead(&mut self, most: usize) -> &Chunk {
        let may_wait = self.settings.is_regular;
        if self.failure.is_none() {
            self.failure = self.gather(most, |_| may_wait).err();
        }
        &self.waiting
    }

    /// The next warning for the user: that a code page was assumed, or that an option does not apply.
    pub fn take_notice(&mut self) -> Option<String> {
        if self.source.decoder.guessed && !std::mem::replace(&mut self.has_noticed_encoding, true) {
            return Some(
                "the input is not UTF-8 and is read as Windows-1252: name another code page with --encoding"
                    .into(),
            );
        }
        self.notices.pop_front().or_else(|| match &mut self.layout {
            Layout::Script(script) => script.take_notice(),
            _ => None,
        })
    }

    /// How many lines of a script define no new field. This is final once the last record is taken.
    pub fn passed_lines(&self) -> u64 {
        if let Layout::Script(script) = &self.layout { script.passed_lines() } else { 0 }
    }

    /// How many bytes have been taken from the input.
    pub fn bytes_read(&self) -> u64 {
        self.source.bytes_read
    }

    /// Warns of the options for which the first record has no use.
    fn notice_idle_options(&mut self) {
        let Reader { settings, waiting, notices, .. } = self;
        let mut notice =
            |option: &str, cause: &str| notices.push_back(format!("{option} does nothing: {cause}"));
        let has_no_columns = matches!(self.layout, Layout::Cado | Layout::Single)
            || settings.format == Some(Format::Plain) && settings.column_of_table().is_some();
        if settings.column.is_some() && has_no_columns {
            notice("--column", "this kind of file has no columns");
        }
        if settings.label_column.is_some() && !waiting.is_empty() {
            match waiting.shape(0) {
                Shape::Row(_) | Shape::Numbered | Shape::Malformed(_) => {}
                Shape::Object if waiting.get(0).label().is_some() => {}
                Shape::Object => notice("--label-column", "the first object has no key of that name"),
                _ => notice("--label-column", "the input is no table"),
            }
        }
        if settings.encoding.is_some() && self.source.decoder.encoding() != settings.encoding {
            notice("--encoding", "the file's byte-order mark names another one");
        }
    }

    /// Reads until `most` records are waiting. `may_wait` says from those whether to wait for more input.
    fn gather(&mut self, most: usize, may_wait: impl Fn(&Chunk) -> bool) -> Result<(), InputError> {
        let Reader { source, waiting: chunk, .. } = self;
        while chunk.len() < most && chunk.bytes() < CHUNK_BYTES {
            let in_vector = matches!(&self.layout, Layout::Script(script) if script.is_in_vector());
            let is_ready = source.has_line() || in_vector && !source.window().is_empty();
            if !is_ready && !may_wait(chunk) {
                break;
            }
            let is_at_end = !source.reaches(0)? && !in_vector;
            match &mut self.layout {
                Layout::Script(script) if is_at_end => return script.finish(chunk),
                _ if is_at_end => break,
                Layout::Lines(shape) => read_line(source, chunk, shape, 0)?,
                Layout::Script(script) => script.step(source, chunk)?,
                Layout::Cado => cado::read_pair(source, chunk)?,
                Layout::Single => read_whole(source, chunk)?,
            }
        }
        Ok(())
    }
}

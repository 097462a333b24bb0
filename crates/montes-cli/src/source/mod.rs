//! Where records come from: the command line, a file or a family.

mod chunk;
mod files;

use std::fs::File;
use std::path::{Path, PathBuf};
use std::sync::Arc;
use std::sync::atomic::{AtomicU64, Ordering};

use montes_input::{Family, InputError, Reader, Settings};

pub use chunk::{Chunk, Entry};
pub use files::{is_same_file, read_whole};

use crate::args::Input;
use crate::outcome::{Stop, say};
use crate::progress::Counter;
use chunk::Records;

pub struct Source {
    origin: Origin,
    /// The number of records handed out or skipped.
    position: u64,
    settings: Settings,
}

enum Origin {
    Single(String),
    Family(Arc<Family>),
    File(Box<Stream>),
}

struct Stream {
    path: PathBuf,
    /// Gone after the end or an error.
    reader: Option<Reader>,
    /// The first record, read before anything is written.
    first: Option<montes_input::Chunk>,
    /// The lines of a script that define no new field, once it has ended.
    passed: Arc<AtomicU64>,
}

impl Stream {
    fn next_chunk(&mut self, most: u64) -> Result<Option<montes_input::Chunk>, Stop> {
        if let Some(first) = self.first.take() {
            return Ok(Some(first));
        }
        let Some(reader) = &mut self.reader else { return Ok(None) };
        let chunk = reader.next_chunk(most as usize);
        std::iter::from_fn(|| reader.take_notice()).for_each(say);
        if !matches!(chunk, Ok(Some(_))) {
            self.passed.store(reader.passed_lines(), Ordering::Relaxed);
            self.reader = None;
        }
        chunk.map_err(|error| files::unreadable(&self.path, error))
    }
}

/// Warns of the options that have no use for a polynomial on the command line.
fn notice_idle_options(settings: &Settings, has_list: bool) {
    let Settings { format, column, label_column, encoding, coefficients, .. } = settings;
    let for_files = [
        ("--input-format", format.is_some()),
        ("--column", column.is_some()),
        ("--label-column", label_column.is_some()),
        ("--encoding", encoding.is_some()),
    ];
    for (option, _) in for_files.iter().filter(|(_, is_given)| *is_given) {
        say(format_args!("{option} does nothing: it is for a file, given with -i"));
    }
    if coefficients.is_some() && !has_list {
        say("--coefficients does nothing to the polynomial: it is no bare list");
    }
}

impl Source {
    /// The records that `input` names, or else those of `subject`, the text on the command line.
    /// They may hold the `letters` of a ground field. If the run `is_relative`, it takes no field over Q.
    pub fn open(
        subject: Option<&str>,
        input: &Input,
        letters: &[&str],
        is_relative: bool,
    ) -> Result<Source, Stop> {
        let mut settings = Settings { is_relative, ..input.settings() };
        let origin = match (subject, &input.input, &input.ranges[..]) {
            (_, Some(_), [_, ..]) => {
                return Err(Stop::refused("--for runs over POLY, and cannot go with -i"));
            }
            (Some(_), Some(_), _) => return Err(Stop::refused("give a polynomial or -i, not both")),
            (None, None, _) => return Err(Stop::refused("give a polynomial, or a file of them with -i")),
            (Some(text), None, []) => Origin::Single(text.to_owned()),
            (Some(text), None, ranges) => {
                match Family::over(letters, text, ranges.to_vec(), settings.coefficients) {
                    Ok(family) => Origin::Family(Arc::new(family)),
                    Err(InputError::Parse(error)) => return Err(Stop::Refused(format!("{error:#}"))),
                    Err(error) => return Err(Stop::refused(error)),
                }
            }
            (None, Some(path), []) => {
                let file = files::open(path)?;
                settings.is_regular = file.metadata().is_ok_and(|metadata| metadata.is_file());
                let reader = Reader::new(file, &settings);
                let reader = Some(reader.map_err(|error| files::unreadable(path, error))?);
                let mut stream = Stream { path: path.clone(), reader, first: None, passed: Arc::default() };
                let first = stream.next_chunk(1)?;
                stream.first = Some(first.ok_or_else(|| files::unreadable(path, "it holds no polynomial"))?);
                Origin::File(Box::new(stream))
            }
        };
        if subject.is_some() {
            notice_idle_options(&settings, input.has_list);
        }
        Ok(Source { origin, position: 0, settings })
    }

    /// Gives, after the last record, the count of a script's other lines in words.
    pub fn script_summary(&self) -> impl FnOnce() -> Option<String> + use<> {
        let passed =
            if let Origin::File(stream) = &self.origin { stream.passed.clone() } else { Arc::default() };
        move || match passed.load(Ordering::Relaxed) {
            0 => None,
            1 => Some("1 line of the script defines no new field".into()),
            count => Some(format!("{count} lines of the script define no new field")),
        }
    }

    pub fn is_batch(&self) -> bool {
        !matches!(self.origin, Origin::Single(_))
    }

    /// Whether the first record has a label, or `None` if no record can have one.
    pub fn labelled(&self) -> Option<bool> {
        let Origin::File(stream) = &self.origin else { return None };
        Some(stream.first.as_ref().is_some_and(|first| first.get(0).label().is_some()))
    }

    /// The ground fields that the first records name, with `None` for a record that names none.
    pub fn first_grounds(&mut self) -> Vec<Option<String>> {
        /// The number of records that are looked at.
        const FIRST: usize = 1000;
        let Origin::File(stream) = &mut self.origin else { return vec![None] };
        let ahead = stream.reader.as_mut().map(|reader| reader.ahead(FIRST));
        let records =
            stream.first.iter().chain(ahead).flat_map(|chunk| (0..chunk.len()).map(|i| chunk.get(i)));
        let mut grounds: Vec<_> = records.map(|record| record.over().map(String::from)).collect();
        grounds.dedup();
        grounds
    }

    /// Why no text could be taken from the first record of a file, if that is so.
    pub fn first_fault(&self) -> Option<Stop> {
        let Origin::File(stream) = &self.origin else { return None };
        let record = stream.first.as_ref()?.get(0);
        let cause = record.formula().err()?;
        Some(Stop::Refused(format!("line {}: {cause}", record.line())))
    }

    pub fn parameters(&self) -> Vec<String> {
        let Origin::Family(family) = &self.origin else { return Vec::new() };
        family.names().map(str::to_owned).collect()
    }

    /// Whether there is no second record. If there is one, it may be lost.
    pub fn has_one_record(&mut self) -> Result<bool, Stop> {
        let Origin::File(stream) = &mut self.origin else { return Ok(self.known_end() == Some(1)) };
        let first = stream.first.take();
        let second = stream.next_chunk(1)?;
        stream.first = first;
        Ok(second.is_none())
    }

    pub fn position(&self) -> u64 {
        self.position
    }

    /// The number of records, if it is known without reading them.
    pub fn known_end(&self) -> Option<u64> {
        match &self.origin {
            Origin::Single(_) => Some(1),
            Origin::Family(family) => family.count(),
            Origin::File(_) => None,
        }
    }

    /// The next records, at least one and at most `most`.
    pub fn next_chunk(&mut self, most: u64) -> Result<Option<Chunk>, Stop> {
        let mut count = most.min(self.known_end().unwrap_or(u64::MAX) - self.position);
        let records = match &mut self.origin {
            _ if count == 0 => return Ok(None),
            Origin::Single(text) => Records::Single(std::mem::take(text), self.settings.coefficients),
            Origin::Family(family) => Records::Family(Arc::clone(family)),
            Origin::File(stream) => {
                let Some(chunk) = stream.next_chunk(most)? else { return Ok(None) };
                count = chunk.len() as u64;
                Records::File(chunk)
            }
        };
        self.position += count;
        Ok(Some(Chunk { positions: self.position - count..self.position, records }))
    }

    /// Passes over the first `count` records and gives their digest, unless there are fewer.
    pub fn skip(&mut self, count: u64) -> Result<Option<u64>, Stop> {
        if let Origin::Family(family) = &self.origin {
            self.position = count;
            return Ok(family.count().is_none_or(|members| count <= members).then_some(0));
        }
        let mut digest = 0u64;
        while self.position < count {
            let Some(chunk) = self.next_chunk((count - self.position).min(4096))? else { return Ok(None) };
            digest = chunk.positions().fold(digest, |sum, at| sum.wrapping_add(chunk.entry(at).hash()));
        }
        Ok(Some(digest))
    }

    /// The input, if it is a file that can be read a second time.
    fn regular_file(&self) -> Option<&Path> {
        let Origin::File(stream) = &self.origin else { return None };
        Some(&*stream.path).filter(|path| files::is_rereadable(path))
    }

    pub fn file_hash(&self) -> Option<u64> {
        files::hash(self.regular_file()?).ok()
    }

    /// For the progress bar of a batch.
    pub fn counter(&self) -> Option<Counter> {
        let (known, path) = (self.known_end(), self.regular_file().map(Path::to_owned));
        let settings = self.settings.clone();
        let count = move || {
            let mut reader = Reader::new(File::open(path?).ok()?, &settings).ok()?;
            let lengths = std::iter::from_fn(|| Some(reader.next_chunk(4096).ok()??.len() as u64));
            Some(lengths.sum())
        };
        self.is_batch().then(|| Box::new(move || known.or_else(count)) as Counter)
    }
}

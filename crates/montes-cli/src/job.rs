//! Turning one record of the input into its bytes of output, whatever goes wrong with it.

use std::any::Any;
use std::fs::File;
use std::panic::{AssertUnwindSafe, catch_unwind};
use std::time::Duration;

use montes_expr::ParseError;
use montes_output::{Document, Key, Record, Value, printable};

use crate::outcome::{Stop, Tally};
use crate::source::{Chunk, Entry};

/// A failed record repeats at most this many characters of its input.
const INPUT_CHARACTERS: usize = 1000;

/// What a run asks of each record.
pub trait Question: Send + Sync {
    /// The keys that an answer may have, as in [`montes_output::Outline`].
    fn keys(&self) -> Vec<&'static Key>;

    /// Whether an answer fits one row of a table.
    fn is_brief(&self) -> bool {
        false
    }

    fn answer(&self, entry: &Entry, record: &mut Record) -> Result<Verdict, Fault>;
}

/// The standing of an answer that was written.
pub enum Verdict {
    Complete,
    /// It rests on this assumption.
    Conditional(String),
    /// It says that a certificate is wrong, for this reason.
    Rejected(String),
}

/// Why a record has no answer.
pub enum Fault {
    Syntax(ParseError),
    Library(montes::Error),
    Other(Stop),
}

impl From<ParseError> for Fault {
    fn from(error: ParseError) -> Fault {
        Fault::Syntax(error)
    }
}

impl From<montes::Error> for Fault {
    fn from(error: montes::Error) -> Fault {
        Fault::Library(error)
    }
}

/// The output for some consecutive records.
#[derive(Default)]
pub struct Piece {
    /// A temporary file with the bytes that come before `bytes`.
    pub spool: Option<File>,
    pub bytes: Vec<u8>,
    /// For standard error.
    pub messages: Vec<String>,
    pub tally: Tally,
}

impl Piece {
    /// Roughly the memory that it holds. An open file counts for much, so that few are open at once.
    pub fn weight(&self) -> usize {
        256 + self.bytes.len() + 256 * self.messages.len() + if self.spool.is_some() { 1 << 20 } else { 0 }
    }

    /// Empties it, keeping its buffer.
    pub fn clear(&mut self) {
        self.bytes.clear();
        self.messages.clear();
        (self.spool, self.tally) = (None, Tally::default());
    }

    /// Moves its contents out, keeping its buffer.
    pub fn take(&mut self) -> Piece {
        let (spool, messages) = (self.spool.take(), std::mem::take(&mut self.messages));
        let piece = Piece { spool, bytes: self.bytes.clone(), messages, tally: self.tally };
        self.clear();
        piece
    }
}

pub struct Job {
    pub question: Box<dyn Question>,
    pub document: Document,
    /// Whether the run goes on after a record fails.
    pub batch: bool,
    /// Whether the records' hashes are needed.
    pub hashes: bool,
    pub timeout: Option<Duration>,
}

impl Job {
    /// Adds the record at `position` to `piece`. The start of a long answer goes to `drain`.
    #[inline]
    pub fn answer(
        &self,
        chunk: &Chunk,
        position: u64,
        piece: &mut Piece,
        drain: &mut dyn FnMut(&[u8]),
    ) -> Result<(), Stop> {
        self.write(&chunk.entry(position), piece, drain, |entry, record| {
            catch_unwind(AssertUnwindSafe(|| self.question.answer(entry, record)))
                .unwrap_or_else(|payload| Err(Fault::Other(Stop::Failed(panic_message(&*payload)))))
        })
    }

    /// Adds the record at `position` to `piece`, as one that has timed out.
    pub fn time_out(&self, chunk: &Chunk, position: u64, piece: &mut Piece) -> Result<(), Stop> {
        let message = format!("timed out after {} s", self.timeout.unwrap_or_default().as_secs_f64());
        self.write(&chunk.entry(position), piece, &mut |_| {}, |_, _| {
            Err(Fault::Other(Stop::Failed(message)))
        })
    }

    #[inline]
    fn write(
        &self,
        entry: &Entry,
        piece: &mut Piece,
        drain: &mut dyn FnMut(&[u8]),
        answer: impl FnOnce(&Entry, &mut Record) -> Result<Verdict, Fault>,
    ) -> Result<(), Stop> {
        let Piece { bytes, messages, tally, .. } = piece;
        tally.records += 1;
        if self.hashes {
            tally.digest = tally.digest.wrapping_add(entry.hash());
        }
        let mut record = self.document.record(bytes, drain);
        identify(entry, &mut record);
        match answer(entry, &mut record) {
            Ok(Verdict::Complete) => {}
            Ok(Verdict::Conditional(condition)) => {
                tally.conditional += 1;
                record.entry(&Key::CONDITION, Value::Text(&condition));
                if !self.batch && !record.is_for_reading() {
                    messages.push(format!("the answer is conditional: {condition}"));
                }
            }
            Ok(Verdict::Rejected(reason)) => {
                tally.failed += 1;
                messages.push(reason);
            }
            Err(Fault::Library(montes::Error::Reducible { .. } | montes::Error::Constant { .. }))
                if entry.parameters().is_some() =>
            {
                tally.skipped += 1;
                record.discard();
                return Ok(());
            }
            Err(fault) if self.batch => {
                tally.failed += 1;
                messages.push(fail(entry, fault.into_stop(false).message(), &mut record));
            }
            Err(fault) => return Err(fault.into_stop(true)),
        }
        record.close();
        Ok(())
    }
}

impl Fault {
    /// Only the message of a run's one field may take several lines.
    fn into_stop(self, alone: bool) -> Stop {
        match self {
            Fault::Syntax(error) if alone => Stop::Refused(format!("{error:#}")),
            Fault::Syntax(error) => Stop::refused(error),
            Fault::Library(error @ montes::Error::Reducible { repeated: false, .. }) if alone => {
                Stop::Refused(format!(
                    "{error}\n  With --allow-reducible, montes works in its étale algebra."
                ))
            }
            Fault::Library(error) => error.into(),
            Fault::Other(stop) => stop,
        }
    }
}

#[inline]
fn identify(entry: &Entry, record: &mut Record) {
    if let Some(label) = entry.label() {
        record.entry(&Key::LABEL, Value::Text(label));
    }
    if let Some(values) = entry.parameters() {
        record.parameters(values);
    }
}

/// Makes `record` the report of a failure, and gives the message for standard error.
#[cold]
fn fail(entry: &Entry, reason: &str, record: &mut Record) -> String {
    if record.withdraw() {
        identify(entry, record);
    }
    let input = entry.text();
    let input = match input.char_indices().nth(INPUT_CHARACTERS) {
        Some((end, _)) => format!("{}…", &input[..end]),
        None => input.into_owned(),
    };
    record.entry(&Key::LINE, Value::count(entry.line()));
    record.entry(&Key::INPUT, Value::Text(&input));
    record.entry(&Key::ERROR, Value::Text(reason));
    match entry.parameters() {
        Some(_) => format!("member {} ({}): {}", entry.line(), printable(&input), printable(reason)),
        None => format!("line {}: {}", entry.line(), printable(reason)),
    }
}

pub fn panic_message(payload: &(dyn Any + Send)) -> String {
    let text =
        payload.downcast_ref::<String>().map(String::as_str).or(payload.downcast_ref::<&str>().copied());
    format!("internal fault, please report it: {}", text.unwrap_or("a panic"))
}

#[cfg(test)]
mod tests {
    use montes::Polynomial;
    use montes_output::{Format, Outline};

    use super::*;
    use crate::source::Source;

    const ROWS: Key = Key::new("rows", "rows");

    /// For the member a of a family, it writes a rows and then panics.
    struct Faulty;

    impl Question for Faulty {
        fn keys(&self) -> Vec<&'static Key> {
            vec![&ROWS]
        }

        fn answer(&self, entry: &Entry, record: &mut Record) -> Result<Verdict, Fault> {
            let count = usize::try_from(&entry.parameters().unwrap()[0]).unwrap();
            let row = |k| {
                if k < count { Ok::<_, Fault>(Polynomial::from_coefficients([1])) } else { panic!("row {k}") }
            };
            record.elements(&ROWS, (0..).map(row))?;
            Ok(Verdict::Complete)
        }
    }

    // No input makes the real commands panic, so this cannot go through the binary.
    #[test]
    fn a_panic_fails_one_record_and_leaves_the_output_well_formed() {
        let arguments =
            crate::args::parse(["montes", "--for", "a=3,50000,0"].map(Into::into).into()).unwrap();
        let chunk = Source::open(Some("x + a"), &arguments.input).unwrap().next_chunk(3).unwrap().unwrap();
        let outline = Outline { batch: true, parameters: vec!["a".into()], ..Outline::default() };
        let document = Document::new(Format::Json, outline);
        let job = Job { question: Box::new(Faulty), document, batch: true, hashes: false, timeout: None };
        let (mut piece, mut out) = (Piece::default(), Vec::new());
        // On one thread, rows are drained as soon as they fill a megabyte.
        let pool = rayon::ThreadPoolBuilder::new().num_threads(1).build().unwrap();
        for position in chunk.positions() {
            pool.install(|| job.answer(&chunk, position, &mut piece, &mut |bytes| out.extend(bytes)))
                .unwrap();
        }
        out.extend(&piece.bytes);
        let objects = serde_json::Deserializer::from_slice(&out).into_iter::<serde_json::Value>();
        let objects: Vec<_> = objects.map(Result::unwrap).collect();
        let error = "internal fault, please report it: row 3";
        let first =
            serde_json::json!({"parameters": {"a": "3"}, "line": 1, "input": "a = 3", "error": error});
        assert_eq!((objects.len(), piece.tally.failed, &objects[0]), (3, 3, &first));
        assert!(objects[1]["rows"].is_array() && objects[1]["error"].is_string());
    }
}

//! Turning one record of the input into its bytes of output, whatever goes wrong with it.

use std::time::Duration;

use montes_output::{Document, Key, Record, Value, printable};

use crate::grounds::{Foreseen, Grounds, OVER};
use crate::outcome::Stop;
use crate::policy::{Fault, attempt};
use crate::question::Verdict;
use crate::sink::{Mark, Piece};
use crate::source::{Chunk, Entry};

/// A failed record repeats at most this many characters of its input.
const INPUT_CHARACTERS: usize = 1000;

pub struct Job {
    pub grounds: Grounds,
    pub foreseen: Foreseen,
    pub document: Document,
    /// Whether the run goes on after a record fails.
    pub batch: bool,
    /// Whether the records' hashes are needed.
    pub hashes: bool,
    /// Whether an answer may yet be dropped, so that it must stay whole in its piece.
    pub distinct: bool,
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
        self.write(&chunk.entry(position), piece, drain, |entry, record| self.ask(entry, record))
    }

    /// Asks the question that suits the ground field of `entry`.
    #[inline]
    fn ask(&self, entry: &Entry, record: &mut Record) -> Result<Verdict, Fault> {
        let (own, prepared) = (entry.over(), entry.over().map(|own| self.grounds.question(Some(own))));
        let question = prepared.as_ref().unwrap_or(&self.grounds.usual).as_ref().map_err(Stop::clone)?;
        if self.foreseen.is_mixed || own.is_some() {
            self.foreseen.admit(self.grounds.kind(own), &**question)?;
        }
        if let Some(ground) = question.ground().filter(|_| self.foreseen.names_ground(own.is_some())) {
            record.entry(&OVER, Value::Text(&ground.to_string()));
        }
        question.answer(entry, record)
    }

    /// Adds the record at `position` to `piece`, as one that has timed out.
    pub fn time_out(&self, chunk: &Chunk, position: u64, piece: &mut Piece) -> Result<(), Stop> {
        let fault = Fault::timed_out(self.timeout.unwrap_or_default());
        self.write(&chunk.entry(position), piece, &mut |_| {}, |_, _| Err(fault))
    }

    #[inline]
    fn write(
        &self,
        entry: &Entry,
        piece: &mut Piece,
        drain: &mut dyn FnMut(&[u8]),
        answer: impl FnOnce(&Entry, &mut Record) -> Result<Verdict, Fault>,
    ) -> Result<(), Stop> {
        let Piece { bytes, messages, tally, marks, .. } = piece;
        tally.records += 1;
        if self.hashes {
            tally.digest = tally.digest.wrapping_add(entry.hash());
        }
        let start = bytes.len();
        let mut record = Record::open(&self.document, bytes, if self.distinct { None } else { Some(drain) });
        identify(entry, &mut record);
        let (key, outcome) = match attempt(entry.may_be_skipped(), || answer(entry, &mut record)) {
            Ok(Some(Verdict::Keyed(key, verdict))) => {
                (Some(key).filter(|_| self.distinct), Ok(Some(*verdict)))
            }
            outcome => (None, outcome),
        };
        let is_conditional = matches!(outcome, Ok(Some(Verdict::Conditional(_))));
        match outcome {
            Ok(Some(Verdict::Complete | Verdict::Keyed(..))) => {}
            Ok(Some(Verdict::Conditional(condition))) => {
                tally.conditional += 1;
                record.entry(&Key::CONDITION, Value::Text(&condition));
                if !self.batch && !record.is_for_reading() {
                    messages.push(format!("the answer is conditional: {condition}"));
                }
            }
            Ok(Some(Verdict::Rejected(reason))) => {
                tally.failed += 1;
                messages.push(reason);
            }
            Ok(None) => {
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
        if let Some(key) = key {
            marks.push(Mark { key, bytes: start..bytes.len(), name: name(entry), is_conditional });
        }
        Ok(())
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
    record.entry(&Key::LINE, Value::count(entry.line()));
    record.entry(&Key::INPUT, Value::Text(&input(entry)));
    record.entry(&Key::ERROR, Value::Text(reason));
    format!("{}: {}", name(entry), printable(reason))
}

fn input(entry: &Entry) -> String {
    let input = entry.text();
    match input.char_indices().nth(INPUT_CHARACTERS) {
        Some((end, _)) => format!("{}…", &input[..end]),
        None => input.into_owned(),
    }
}

/// What messages call the record.
fn name(entry: &Entry) -> String {
    match entry.parameters() {
        Some(_) => format!("member {} ({})", entry.line(), printable(&input(entry))),
        None => format!("line {}", entry.line()),
    }
}

#[cfg(test)]
mod tests {
    use montes::Polynomial;
    use montes_output::{Format, Outline};

    use super::*;
    use crate::plan::Request;
    use crate::question::Question;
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
        let call = crate::grammar::parse(["montes", "--for", "a=3,50000,0"].map(Into::into).into()).unwrap();
        let chunk = Source::open(Some("x + a"), &call.context.input, &[], false)
            .unwrap()
            .next_chunk(3)
            .unwrap()
            .unwrap();
        let outline = Outline { batch: true, parameters: vec!["a".into()], ..Outline::default() };
        let document = Document::new(Format::Json, outline);
        let grounds = Grounds::new(Request::new(Faulty, &[]).unwrap().ask, &call.context);
        let job = Job {
            foreseen: grounds.foresee(&[None], Format::Json).unwrap(),
            grounds,
            document,
            batch: true,
            hashes: false,
            distinct: false,
            timeout: None,
        };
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

//! A run that reads no records, and writes a list that it makes itself.
//!
//! The list comes in *sections*. A checkpoint has the number of finished sections in place of the digest of the
//! input, and a resumed run starts with the next section.

use std::io::{self, IsTerminal};
use std::panic::{AssertUnwindSafe, catch_unwind};
use std::path::Path;
use std::sync::Arc;
use std::time::Instant;

use montes::Monitor;
use montes_batch::policy::panic_message;
use montes_output::{Document, Key, Outline, Record, Value};
use rayon::ThreadPoolBuilder;

use crate::grammar::Call;
use crate::outcome::{Stop, Tally};
use crate::progress::Progress;
use crate::run::{check_format, identity, threads};
use crate::sink::{OutputFile, Piece, Sink};

type Write = Box<dyn FnOnce(&mut Pages) -> Result<(), Stop> + Send>;

pub struct Listing {
    /// The keys of its records.
    pub keys: Vec<&'static Key>,
    /// Whether there may be more than one record.
    pub is_batch: bool,
    pub write: Write,
}

/// Turns entries into the bytes of a record, on any thread.
#[derive(Clone)]
pub struct Printer(Arc<Document>);

impl Printer {
    pub fn record<'a>(&self, entries: impl Iterator<Item = (&'a Key, Value<'a>)>, out: &mut Vec<u8>) {
        let mut record = Record::open(&self.0, out, None);
        entries.for_each(|(key, value)| record.entry(key, value));
        record.close();
    }
}

/// The output of a listing.
pub struct Pages {
    printer: Printer,
    sink: Sink,
    /// The records of the section that is not finished.
    open_records: u64,
}

impl Pages {
    pub fn printer(&self) -> Printer {
        self.printer.clone()
    }

    pub fn finished_sections(&self) -> usize {
        self.sink.tally().digest as usize
    }

    pub fn finished_records(&self) -> u64 {
        self.sink.tally().records
    }

    /// Writes the `bytes` of this many records.
    pub fn write(&mut self, bytes: &[u8], records: usize, ends_section: bool) -> Result<(), Stop> {
        self.sink.write(bytes)?;
        self.open_records += records as u64;
        if ends_section {
            let tally =
                Tally { records: std::mem::take(&mut self.open_records), digest: 1, ..Tally::default() };
            self.sink.commit(&mut Piece { tally, ..Piece::default() })?;
        }
        self.sink.show_progress();
        Ok(())
    }
}

pub fn run(Listing { keys, is_batch, write }: Listing, path: Option<&Path>, call: &Call) -> Result<u8, Stop> {
    let (output, timeout) = (&call.context.output, call.context.work.timeout);
    check_format(output.format, output)?;
    let mut file =
        OutputFile::open(path, (is_batch && path.is_some()).then(|| identity(call, 0)), output.resume)?;
    let tally = if output.resume { file.resume(true)? } else { Tally::default() };
    let (brief, spreadsheet) = (true, output.spreadsheet);
    let outline = Outline { batch: is_batch, keys, brief, spreadsheet, ..Outline::default() };
    let document = Arc::new(Document::new(output.format, outline));
    let progress = (!output.no_progress && io::stderr().is_terminal()).then(|| Progress::new(None));
    let sink = Sink::new(file, [document.prologue(), document.epilogue()], tally, progress);

    let mut monitor = sink.stage().map_or_else(Monitor::new, |stage| stage.monitor());
    let deadline = timeout.and_then(|timeout| Instant::now().checked_add(timeout));
    if let Some(deadline) = deadline {
        monitor = monitor.deadline(deadline);
    }
    let mut pages = Pages { printer: Printer(document), sink, open_records: 0 };
    let pool = ThreadPoolBuilder::new().num_threads(threads(call)).build();
    let pool = pool.map_err(|error| Stop::Failed(format!("cannot start a thread: {error}")))?;
    match catch_unwind(AssertUnwindSafe(|| pool.install(|| monitor.run(|| write(&mut pages))))) {
        Ok(Ok(())) => pages.sink.finish().map(|_| 0),
        Ok(Err(Stop::Failed(_))) if deadline.is_some_and(|deadline| Instant::now() >= deadline) => {
            Err(Stop::Failed(format!("timed out after {} s", timeout.unwrap_or_default().as_secs_f64())))
        }
        Ok(Err(stop)) => Err(stop),
        Err(payload) => Err(Stop::Failed(panic_message(&*payload))),
    }
}

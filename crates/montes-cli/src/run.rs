//! Setting up a run: its input, its document and its output.

use std::io::{self, IsTerminal};
use std::path::Path;
use std::sync::Arc;
use std::sync::atomic::Ordering;

use montes_output::{Document, Format, Ground, Outline};
use xxhash_rust::xxh3::xxh3_64;

use crate::args::Output;
use crate::grammar::{Call, grammar};
use crate::grounds::Grounds;
use crate::job::Job;
use crate::listing;
use crate::outcome::{Stop, Tally, require, say};
use crate::plan::{Context, Plan, Request};
use crate::progress::Progress;
use crate::schedule;
use crate::sink::{Identity, OutputFile, Sink};
use crate::source::{self, Source};

/// Gives the exit status of a run that reaches its end.
pub fn execute(call: &Call) -> Result<u8, Stop> {
    let output = &call.context.output;
    let path = output.output.as_deref().filter(|path| *path != Path::new("-"));
    require(path.is_some() || !output.resume, "--resume needs an output file, given with -o")?;
    match call.plan()? {
        Plan::Answers(request) => answer(*request, path, call),
        Plan::Listing(listing) => listing::run(listing, path, call),
        Plan::Text(make) => {
            let text = make(grammar()).map_err(|error| Stop::Failed(error.to_string()))?;
            OutputFile::open(path, None, false)?.finish(&text, &Tally::default()).map(|()| 0)
        }
    }
}

fn answer(request: Request, path: Option<&Path>, call: &Call) -> Result<u8, Stop> {
    let Request { ask, subject, letters, distinct, one_record, stands_alone, several_records, reads } =
        request;
    let Context { input, output, work, .. } = &call.context;
    let grounds = Grounds::new(ask, &call.context);
    // Only a file has records that name their own ground fields.
    let usual = match &grounds.usual {
        Err(stop) if input.over.is_some() || input.input.is_none() => return Err(stop.clone()),
        usual => usual.as_ref().ok(),
    };
    let format = if stands_alone { Format::Text } else { output.format };
    check_format(format, output)?;
    let read = reads.as_ref().or(input.input.as_ref());
    let overwrites = read.zip(path).is_some_and(|(read, path)| source::is_same_file(read, path));
    require(!overwrites, "the output file is the input file")?;

    let letters = usual
        .and_then(|question| question.ground())
        .map_or(letters.iter().map(String::as_str).collect(), Ground::letters);
    let mut source =
        Source::open(subject.as_deref(), input, &letters, input.over.is_some() || usual.is_none())?;
    let foreseen = grounds.foresee(&source.first_grounds(), format);
    // A script whose field cannot be read names no ground field, and that is the cause to report.
    let foreseen = foreseen.map_err(|stop| source.first_fault().unwrap_or(stop))?;
    if let Some(refusal) = one_record {
        require((!stands_alone || input.ranges.is_empty()) && source.has_one_record()?, refusal)?;
    }
    let (batch, labelled) = (source.is_batch() && !stands_alone, source.labelled());
    let identity = (batch && path.is_some()).then(|| identity(call, source.file_hash().unwrap_or(0)));
    let mut file = OutputFile::open(path, identity, output.resume)?;
    let mut tally = Tally::default();
    if output.resume {
        tally = file.resume(work.timeout.is_none())?;
        if source.skip(tally.records)? != Some(tally.digest) {
            return Err(file.refusal("it belongs to other input"));
        }
    }

    let outline = Outline {
        batch,
        several_records,
        labelled,
        parameters: source.parameters(),
        keys: foreseen.keys.clone(),
        brief: foreseen.brief,
        spreadsheet: output.spreadsheet,
        ground: foreseen.ground.clone(),
        abridged: (!output.full && file.is_terminal).then(Arc::default),
    };
    let abridged = outline.abridged.clone();
    let document = Document::new(format, outline);
    let shows_progress = !output.no_progress && io::stderr().is_terminal();
    let progress = shows_progress.then(|| Progress::new(source.counter()));
    let mut sink = Sink::new(file, [document.prologue(), document.epilogue()], tally, progress);
    sink.long_cells = (format == Format::Csv).then(Default::default);
    let script = source.script_summary();
    let job = Job {
        grounds,
        foreseen,
        document,
        batch,
        hashes: identity.is_some(),
        distinct,
        timeout: work.timeout,
    };
    let tally = schedule::run(job, source, sink, threads(call))?;
    if abridged.is_some_and(|abridged| abridged.load(Ordering::Relaxed)) {
        say("long values are abridged; --full prints them whole");
    }
    if let Some(summary) = tally.summary().filter(|_| batch) {
        say(summary);
    }
    script().into_iter().for_each(say);
    Ok(tally.status())
}

/// Refuses a format in which records cannot be written, and the options of another format.
pub fn check_format(format: Format, output: &Output) -> Result<(), Stop> {
    let refusal = "the formats html and svg are for `explain`, and svg is for `local` too";
    require(!matches!(format, Format::Html | Format::Svg), refusal)?;
    require(format == Format::Csv || !output.spreadsheet, "--spreadsheet is for --format csv")
}

pub fn threads(call: &Call) -> usize {
    let cores = || std::thread::available_parallelism().map_or(1, usize::from);
    call.context.work.jobs.map_or_else(cores, |jobs| jobs.get().into())
}

/// `input` is the hash of the input file, or 0.
pub fn identity(call: &Call, input: u64) -> Identity {
    Identity {
        release: xxh3_64(env!("CARGO_PKG_VERSION").as_bytes()),
        options: xxh3_64(&call.fingerprint),
        input,
    }
}

#[cfg(test)]
mod tests {
    use std::fs;
    use std::sync::atomic::AtomicU64;

    use montes_output::{Key, Record, Value};

    use super::*;
    use crate::policy::Fault;
    use crate::question::{Question, Verdict};
    use crate::source::Entry;

    const SQUARE: Key = Key::new("square", "square");

    /// Takes the members a of a family for the same field if they have the same square modulo 101.
    struct Squares(Arc<AtomicU64>);

    impl Question for Squares {
        fn keys(&self) -> Vec<&'static Key> {
            vec![&SQUARE]
        }

        fn answer(&self, entry: &Entry, record: &mut Record) -> Result<Verdict, Fault> {
            self.0.fetch_add(1, Ordering::Relaxed);
            let square = i64::try_from(&entry.parameters().unwrap()[0]).unwrap().pow(2) % 101;
            record.entry(&SQUARE, Value::Number(square));
            Ok(Verdict::Keyed(square.to_string(), Box::new(Verdict::Complete)))
        }
    }

    #[test]
    fn a_resumed_run_knows_the_fields_that_were_kept() {
        let path = std::env::temp_dir().join(format!("montes-distinct-{}", std::process::id()));
        let journal = path.with_extension("resume");
        // Gives the number of members that were computed.
        let run = |last: u32| {
            let words = ["montes", "--format=csv", "--resume", "-j2", &format!("--for=a=1..{last}")];
            let mut call = crate::grammar::parse(words.map(Into::into).into()).unwrap();
            call.fingerprint.clear();
            let count = Arc::default();
            let request = Request::new(Squares(Arc::clone(&count)), &["x + a".into()]).unwrap();
            assert_eq!(answer(Request { distinct: true, ..request }, Some(&path), &call).unwrap(), 0);
            count.load(Ordering::Relaxed)
        };
        let rows: String = (1..=50).chain([101]).map(|a| format!("{a},{},,,\n", a * a % 101)).collect();
        let expected = format!("a,square,line,input,error\n{rows}");
        // The stored run ends after 53 members. It is never edited.
        let stored = Path::new(env!("CARGO_MANIFEST_DIR")).join("tests/version-1-distinct");
        fs::copy(stored.join("out.csv"), &path).unwrap();
        fs::copy(stored.join("out.csv.resume"), &journal).unwrap();
        assert_eq!(run(102), 49);
        assert_eq!(fs::read_to_string(&path).unwrap(), expected);
        // If the last kept field is lost, all is computed again and compared.
        let text = fs::read_to_string(&journal).unwrap();
        assert!(text.contains(&format!("dropped     {:20}\n", 51)));
        fs::write(&journal, &text[..text.len() - 2]).unwrap();
        assert_eq!((run(103), fs::read_to_string(&path).unwrap()), (103, expected));
        [path, journal].iter().for_each(|file| fs::remove_file(file).unwrap());
    }
}

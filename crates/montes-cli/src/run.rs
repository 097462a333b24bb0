//! Setting up a run: its input, its document and its output.

use std::io::{self, IsTerminal};
use std::path::Path;
use std::sync::Arc;
use std::sync::atomic::Ordering;

use montes_output::{Document, Outline};
use xxhash_rust::xxh3::xxh3_64;

use crate::args::{Arguments, Command, Format};
use crate::job::Job;
use crate::outcome::{Stop, Tally, say};
use crate::plan::{Plan, Request, plan, require};
use crate::progress::Progress;
use crate::schedule;
use crate::sink::{Identity, OutputFile, Sink, Target};
use crate::source::{self, Source};

/// Gives the exit status of a run that reaches its end.
pub fn execute(arguments: &Arguments) -> Result<u8, Stop> {
    let path = arguments.output.output.as_deref().filter(|path| *path != Path::new("-"));
    require(path.is_some() || !arguments.output.resume, "--resume needs an output file, given with -o")?;
    match plan(arguments)? {
        Plan::Answers(request) => answer(request, path, arguments),
        Plan::Text(text) => {
            let file = path.map(|path| OutputFile::open(path, None, false)).transpose()?;
            Target::new(file)?.finish(&text, &Tally::default()).map(|()| 0)
        }
    }
}

fn answer(
    Request { question, subject }: Request,
    path: Option<&Path>,
    arguments: &Arguments,
) -> Result<u8, Stop> {
    let Arguments { input, output, work, .. } = arguments;
    // Such an explanation is a whole document, with no frame around it and no place for a failure.
    let stands_alone = matches!(arguments.command, Some(Command::Explain(_)))
        && matches!(output.format, Format::Latex | Format::Html | Format::Svg);
    let format = match output.format {
        _ if stands_alone => montes_output::Format::Text,
        Format::Text => montes_output::Format::Text,
        Format::Json => montes_output::Format::Json,
        Format::Csv => montes_output::Format::Csv,
        Format::Gp => montes_output::Format::Gp,
        Format::Sage => montes_output::Format::Sage,
        Format::Magma => montes_output::Format::Magma,
        Format::Latex => montes_output::Format::Latex,
        Format::Html | Format::Svg => {
            return Err(Stop::refused("the formats html and svg are for `explain`"));
        }
    };
    let read = match &arguments.command {
        Some(Command::Verify { file }) => Some(file),
        _ => input.input.as_ref(),
    };
    let overwrites = read.zip(path).is_some_and(|(read, path)| source::is_same_file(read, path));
    require(!overwrites, "the output file is the input file")?;

    let mut source = Source::open(subject, input)?;
    if matches!(arguments.command, Some(Command::Basis { certificate: Some(_), .. })) {
        require(source.has_one_record()?, "a certificate is for one field, and the input has several")?;
    }
    if stands_alone {
        let has_one_field = input.ranges.is_empty() && source.has_one_record()?;
        require(has_one_field, "this format explains one field: for many, use text or json")?;
    }
    let (batch, labelled) = (source.is_batch() && !stands_alone, source.labelled());
    let identity = (batch && path.is_some()).then(|| identity(arguments, &source));
    let mut file = path.map(|path| OutputFile::open(path, identity, output.resume)).transpose()?;
    let mut tally = Tally::default();
    if let Some(file) = file.as_mut().filter(|_| output.resume) {
        tally = file.resume(work.timeout.is_none())?;
        if source.skip(tally.records)? != Some(tally.digest) {
            return Err(file.refusal("it belongs to other input"));
        }
    }
    let target = Target::new(file)?;

    let outline = Outline {
        batch,
        labelled,
        parameters: source.parameters(),
        keys: question.keys(),
        brief: question.is_brief(),
        abridged: (!output.full && target.is_terminal()).then(Arc::default),
    };
    let abridged = outline.abridged.clone();
    let document = Document::new(format, outline);
    let shows_progress = !output.no_progress && io::stderr().is_terminal();
    let progress = shows_progress.then(|| Progress::new(source.counter()));
    let sink = Sink::new(target, [document.prologue(), document.epilogue()], tally, progress);
    let job = Job { question, document, batch, hashes: identity.is_some(), timeout: work.timeout };
    let cores = || std::thread::available_parallelism().map_or(1, usize::from);
    let tally = schedule::run(job, source, sink, work.jobs.map_or_else(cores, |jobs| jobs.get().into()))?;
    if abridged.is_some_and(|abridged| abridged.load(Ordering::Relaxed)) {
        say("long values are abridged; --full prints them whole");
    }
    if let Some(summary) = tally.summary().filter(|_| batch) {
        say(summary);
    }
    Ok(tally.status())
}

fn identity(arguments: &Arguments, source: &Source) -> Identity {
    Identity {
        release: xxh3_64(env!("CARGO_PKG_VERSION").as_bytes()),
        options: xxh3_64(&arguments.fingerprint),
        input: source.file_hash().unwrap_or(0),
    }
}

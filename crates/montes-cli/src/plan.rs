//! From the command line to the question that it asks, refusing options that make no sense together.

use std::path::Path;

use montes::{ExplanationFormat, Form, Method, Options, Prime};

use crate::args::{self, Arguments, AtPrimes, Command, Format};
use crate::commands::{self, OfField};
use crate::job::Question;
use crate::manual;
use crate::outcome::Stop;
use crate::source;

/// What a command line asks for.
pub enum Plan<'a> {
    /// A fixed text.
    Text(Vec<u8>),
    Answers(Request<'a>),
}

pub struct Request<'a> {
    pub question: Box<dyn Question>,
    /// The text of the one record or of the family, if the command line has it.
    pub subject: Option<&'a str>,
}

pub fn plan(arguments: &Arguments) -> Result<Plan<'_>, Stop> {
    let method = arguments.work.method;
    let Some(command) = &arguments.command else {
        if let [first, rest @ ..] = &arguments.words[..]
            && (!rest.is_empty() || arguments.input.input.is_some())
            && first.len() > 2
            && first.chars().all(char::is_alphabetic)
        {
            return Err(Stop::Refused(format!("there is no command '{first}': `montes --help` lists them")));
        }
        let summary = commands::Summary { form: arguments.form.unwrap_or_default(), method };
        return ask(OfField { command: summary, options: options(arguments, &None)? }, &arguments.words);
    };
    check_options(command, arguments)?;
    match command {
        Command::Basis { field, form, certificate } => {
            basis(field, form.or(arguments.form).unwrap_or_default(), certificate.as_deref(), arguments)
        }
        Command::Disc(field) => {
            let primes = args::primes("-p", &field.primes)?;
            let options = options(arguments, &primes)?;
            ask(OfField { command: commands::Discriminant { primes, method }, options }, &field.words)
        }
        Command::Primes(field) => {
            let primes = args::primes("-p", &field.primes)?;
            let options = options(arguments, &primes)?;
            ask(OfField { command: commands::Primes { primes, method }, options }, &field.words)
        }
        Command::Padic { words, prime, precision } => {
            require(!prime.contains(','), "`padic` takes one prime")?;
            ask(commands::Padic { prime: args::prime("-p", prime)?, precision: *precision }, words)
        }
        Command::Ideal { words, primes } => ideal(words, args::primes("-p", primes)?, arguments),
        Command::Monogenic { words } => {
            ask(OfField { command: commands::Monogenic, options: options(arguments, &None)? }, words)
        }
        Command::Explain(field) => explain(field, arguments),
        Command::Verify { file } => {
            require(!is_batch(arguments), "`verify` takes one certificate, and neither -i nor --for")?;
            let question = Box::new(commands::Verify { certificate: source::read_whole(file)? });
            Ok(Plan::Answers(Request { question, subject: Some("") }))
        }
        Command::Completions { shell } => Ok(Plan::Text(manual::completions(*shell))),
        Command::Man => manual::page().map(Plan::Text).map_err(|error| Stop::Failed(error.to_string())),
    }
}

pub fn require(holds: bool, otherwise: &str) -> Result<(), Stop> {
    if holds { Ok(()) } else { Err(Stop::refused(otherwise)) }
}

/// Refuses what the command would have to ignore.
fn check_options(command: &Command, arguments: &Arguments) -> Result<(), Stop> {
    require(arguments.words.is_empty(), "the polynomial comes after the command")?;
    let has_form = matches!(command, Command::Basis { .. });
    require(has_form || arguments.form.is_none(), "--form is for the summary and for `basis`")?;
    match (command, arguments.work.method) {
        (_, Method::Auto) | (Command::Basis { .. } | Command::Disc(_), _) => Ok(()),
        (Command::Primes(_), method) => {
            require(method == Method::Trinomial, "`primes` has the methods auto and trinomial")
        }
        _ => Err(Stop::refused("--method is for the summary, `basis`, `disc` and `primes`")),
    }
}

fn basis<'a>(
    field: &'a AtPrimes,
    form: Form,
    certificate: Option<&Path>,
    arguments: &Arguments,
) -> Result<Plan<'a>, Stop> {
    let primes = args::primes("-p", &field.primes)?;
    let has_one_prime = primes.as_ref().is_some_and(|primes| primes.len() == 1);
    require(form != Form::Stem || has_one_prime, "--form stem needs exactly one prime, given with -p")?;
    if let Some(path) = certificate {
        require(path != Path::new("-"), "--certificate needs the name of a file")?;
        let mut others = arguments.output.output.iter().chain(&arguments.input.input);
        let is_taken = others.any(|other| source::is_same_file(other, path));
        require(!is_taken, "--certificate names the same file as -o or -i")?;
        // A name that cannot be written is refused before the work, not after it.
        crate::sink::OutputFile::open(path, None, false)?;
    }
    let options = options(arguments, &primes)?;
    let (method, certificate) = (arguments.work.method, certificate.map(Path::to_owned));
    ask(OfField { command: commands::Basis { primes, form, method, certificate }, options }, &field.words)
}

fn ideal<'a>(
    words: &'a [String],
    primes: Option<Vec<Prime>>,
    arguments: &Arguments,
) -> Result<Plan<'a>, Stop> {
    let input = &arguments.input;
    let (polynomial, generators) = words.split_at(usize::from(input.input.is_none()).min(words.len()));
    require(!generators.is_empty(), "`ideal` needs a polynomial and at least one generator")?;
    let ideal = commands::Ideal {
        generators: generators.iter().map(|text| text.trim_start().to_owned()).collect(),
        order: input.coefficients,
        options: options(arguments, &primes)?,
        primes,
    };
    ideal
        .check_parameters(|name| input.ranges.iter().any(|range| range.name().eq_ignore_ascii_case(name)))?;
    ask(ideal, polynomial)
}

fn explain<'a>(field: &'a AtPrimes, arguments: &Arguments) -> Result<Plan<'a>, Stop> {
    let format = match arguments.output.format {
        Format::Text => ExplanationFormat::Text,
        Format::Json => ExplanationFormat::Json,
        Format::Latex => ExplanationFormat::Latex,
        Format::Html => ExplanationFormat::Html,
        Format::Svg => ExplanationFormat::Svg,
        _ => return Err(Stop::refused("`explain` has the formats text, json, latex, html and svg")),
    };
    let primes = args::primes("-p", &field.primes)?;
    let options = options(arguments, &primes)?;
    let spaced = format == ExplanationFormat::Text && is_batch(arguments);
    ask(commands::Explain { primes, format, options, spaced }, &field.words)
}

fn is_batch(arguments: &Arguments) -> bool {
    arguments.input.input.is_some() || !arguments.input.ranges.is_empty()
}

/// The library's options. The `primes` of -p count as known, since they often prove irreducibility.
fn options(arguments: &Arguments, primes: &Option<Vec<Prime>>) -> Result<Options, Stop> {
    let work = &arguments.work;
    let known = args::primes("--known-primes", &work.known_primes)?;
    Ok(Options::new()
        .method(work.method)
        .effort(work.effort)
        .known_primes(primes.iter().chain(&known).flatten().cloned())
        .allow_reducible(work.allow_reducible))
}

fn ask(question: impl Question + 'static, words: &[String]) -> Result<Plan<'_>, Stop> {
    require(words.len() <= 1, "give one polynomial, in quotes if it has spaces, or a file of many with -i")?;
    Ok(Plan::Answers(Request {
        question: Box::new(question),
        subject: words.first().map(|text| text.trim_start()),
    }))
}

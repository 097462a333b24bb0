//! From the command line to the question that it asks, refusing options that make no sense together.

use std::path::Path;

use montes::{Form, Method, Options, Prime};

use crate::args::{self, Arguments, Command};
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
    let is_batch = arguments.input.input.is_some() || !arguments.input.ranges.is_empty();
    let Some(command) = &arguments.command else {
        let summary = commands::Summary { form: arguments.form.unwrap_or_default(), method };
        return of_field(summary, &arguments.words, &None, arguments);
    };
    require(
        arguments.form.is_none() || matches!(command, Command::Basis { .. }),
        "--form is for the summary and for `basis`",
    )?;
    require(arguments.words.is_empty(), "the polynomial comes after the command")?;
    match command {
        Command::Basis { field, form, certificate } => {
            let primes = args::primes("-p", &field.primes)?;
            let form = form.or(arguments.form).unwrap_or_default();
            let has_one_prime = primes.as_ref().is_some_and(|primes| primes.len() == 1);
            require(
                form != Form::Stem || has_one_prime,
                "--form stem needs exactly one prime, given with -p",
            )?;
            if let Some(path) = certificate {
                require(path != Path::new("-"), "--certificate needs the name of a file")?;
                let mut others = arguments.output.output.iter().chain(&arguments.input.input);
                let is_taken = others.any(|other| source::is_same_file(path, other));
                require(!is_taken, "--certificate names the same file as -o or -i")?;
            }
            let basis =
                commands::Basis { primes: primes.clone(), form, method, certificate: certificate.clone() };
            of_field(basis, &field.words, &primes, arguments)
        }
        Command::Disc(field) => {
            let primes = args::primes("-p", &field.primes)?;
            of_field(
                commands::Discriminant { primes: primes.clone(), method },
                &field.words,
                &primes,
                arguments,
            )
        }
        Command::Primes(field) => {
            let has_method = matches!(method, Method::Auto | Method::Trinomial);
            require(has_method, "`primes` has the methods auto and trinomial")?;
            let primes = args::primes("-p", &field.primes)?;
            of_field(commands::Primes { primes: primes.clone(), method }, &field.words, &primes, arguments)
        }
        Command::Verify { file } => {
            require(!is_batch, "`verify` takes one certificate, and neither -i nor --for")?;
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

fn of_field<'a>(
    command: impl commands::Command + 'static,
    words: &'a [String],
    primes: &Option<Vec<Prime>>,
    arguments: &Arguments,
) -> Result<Plan<'a>, Stop> {
    let work = &arguments.work;
    // The primes of -p often prove the polynomial irreducible.
    let known = primes
        .iter()
        .flatten()
        .cloned()
        .chain(args::primes("--known-primes", &work.known_primes)?.unwrap_or_default());
    let options = Options::new()
        .method(work.method)
        .effort(work.effort)
        .known_primes(known)
        .allow_reducible(work.allow_reducible);
    let subject = match words {
        [] => None,
        [polynomial] => Some(polynomial.trim_start()),
        [first, ..]
            if arguments.command.is_none() && first.len() > 2 && first.chars().all(char::is_alphabetic) =>
        {
            return Err(Stop::Refused(format!("there is no command '{first}': `montes --help` lists them")));
        }
        _ => {
            return Err(Stop::refused(
                "give one polynomial, in quotes if it has spaces, or a file of many with -i",
            ));
        }
    };
    Ok(Plan::Answers(Request { question: Box::new(OfField { command, options }), subject }))
}

//! The command line's grammar and its help.

mod examples;
mod fingerprint;
mod values;

use std::ffi::OsString;
use std::num::NonZeroU16;
use std::path::PathBuf;
use std::time::Duration;

use clap::builder::{PossibleValuesParser, TypedValueParser};
use clap::error::ContextKind::InvalidArg;
use clap::error::ContextValue;
use clap::error::ErrorKind::UnknownArgument;
use clap::{Args, CommandFactory, FromArgMatches, Parser, Subcommand, ValueEnum, ValueHint};
use montes::{Effort, Form, Method};
use montes_input::{CoefficientOrder, Encoding, Range, Settings};

pub use values::{prime, primes};

const INPUT: &str = "Input";
const OUTPUT: &str = "Output";
const WORK: &str = "Computation";

/// Rings of integers, discriminants and prime ideals of number fields, by Newton polygons
///
/// With no command, montes prints a summary of the field of POLY: its discriminant, the index of
/// the equation order, an integral basis, and how the ramified primes split. Elements are written
/// in a root θ of POLY as given.
#[derive(Debug, Parser)]
#[command(name = "montes", bin_name = "montes", version, arg_required_else_help = true)]
#[command(override_usage = "montes [OPTIONS] POLY\n       montes COMMAND [OPTIONS] POLY")]
#[command(after_help = examples::MAIN)]
pub struct Arguments {
    /// The polynomial, in quotes: "x^4 + 72*x + 27", "x⁴ + 72x + 27" or "[27, 72, 0, 0, 1]"
    #[arg(value_name = "POLY")]
    pub words: Vec<String>,

    /// The shape of the summary's basis [default: hnf]
    #[arg(long, value_parser = named::<Form>(&["hnf", "triangular"]))]
    pub form: Option<Form>,

    #[command(subcommand)]
    pub command: Option<Command>,

    #[command(flatten)]
    pub input: Input,

    #[command(flatten)]
    pub output: Output,

    #[command(flatten)]
    pub work: Work,

    /// What decides the output, in a form that is the same in every release.
    #[arg(skip)]
    pub fingerprint: Vec<u8>,
}

#[derive(Debug, Subcommand)]
pub enum Command {
    /// An integral basis; with -p, of the order that is maximal at those primes
    #[command(after_help = examples::BASIS)]
    Basis {
        #[command(flatten)]
        field: AtPrimes,

        /// The shape of the basis: Hermite form, unreduced, or the stem at one prime [default: hnf]
        #[arg(long, value_parser = named::<Form>(&["hnf", "triangular", "stem"]))]
        form: Option<Form>,

        /// Also write a certificate that `montes verify` can check
        #[arg(long, value_name = "FILE", value_hint = ValueHint::FilePath)]
        certificate: Option<PathBuf>,
    },

    /// The field discriminant and the index; with -p, their valuations only
    #[command(after_help = examples::DISC)]
    Disc(AtPrimes),

    /// Prime ideals; without -p, above the ramified primes and the divisors of the index
    #[command(after_help = examples::PRIMES)]
    Primes(AtPrimes),

    /// The irreducible factors over Q_p of any squarefree polynomial
    #[command(after_help = examples::PADIC)]
    Padic {
        /// The polynomial, in quotes
        #[arg(value_name = "POLY")]
        words: Vec<String>,

        /// The prime; it may be an expression such as 10^69+9
        #[arg(short, long, value_name = "P", allow_negative_numbers = true)]
        prime: String,

        /// Each factor is right modulo p^N
        #[arg(long, value_name = "N", allow_negative_numbers = true, value_parser = values::precision)]
        precision: u64,
    },

    /// The fractional ideal that some elements generate: factors, norm, two generators, basis
    #[command(after_help = examples::IDEAL, override_usage = "montes ideal [OPTIONS] POLY GENERATOR...")]
    Ideal {
        /// The polynomial, unless -i is given; then the generators, as polynomials in its root
        #[arg(value_name = "POLY GENERATOR")]
        words: Vec<String>,

        /// Only the part of the ideal above these primes, which needs no discriminant
        #[arg(short, long, alias = "prime", value_name = "P,...", allow_negative_numbers = true)]
        primes: Vec<String>,
    },

    /// Whether Z[θ] is maximal, and which primes divide every index
    #[command(after_help = examples::MONOGENIC)]
    Monogenic {
        /// The polynomial, in quotes
        #[arg(value_name = "POLY")]
        words: Vec<String>,
    },

    /// The derivation, with its Newton polygons; without -p, at each prime whose square divides disc F
    #[command(after_help = examples::EXPLAIN)]
    Explain(AtPrimes),

    /// Check a certificate
    #[command(after_help = examples::VERIFY)]
    Verify {
        /// What `montes basis --certificate` wrote; - is standard input
        #[arg(value_hint = ValueHint::FilePath)]
        file: PathBuf,
    },

    /// Print a script of completions for a shell
    #[command(after_help = examples::COMPLETIONS)]
    Completions {
        /// The shell
        shell: clap_complete::Shell,
    },

    /// Print the manual page
    #[command(after_help = examples::MAN)]
    Man,
}

#[derive(Debug, Args)]
pub struct AtPrimes {
    /// The polynomial, in quotes
    #[arg(value_name = "POLY")]
    pub words: Vec<String>,

    /// Primes, separated by commas; each may be an expression such as 10^69+9
    #[arg(short, long = "primes", alias = "prime", value_name = "P,...", allow_negative_numbers = true)]
    pub primes: Vec<String>,
}

#[derive(Debug, Args)]
#[command(next_help_heading = INPUT)]
pub struct Input {
    /// Many polynomials in place of POLY; - is standard input
    #[arg(short, long, global = true, value_name = "FILE", value_hint = ValueHint::FilePath)]
    pub input: Option<PathBuf>,

    /// Run over a family, ends included; once for each parameter, the last varying fastest
    #[arg(long = "for", global = true, value_name = "a=FROM..TO")]
    pub ranges: Vec<Range>,

    /// How to read a bare list of coefficients
    #[arg(long, global = true, value_name = "ORDER", value_parser = coefficient_order())]
    pub coefficients: Option<CoefficientOrder>,

    /// The kind of file, if its content leaves that open: plain, csv, tsv, json, vector, cado or single
    #[arg(long, global = true, value_name = "KIND")]
    pub input_format: Option<montes_input::Format>,

    /// The column or key that holds the polynomials, by name or by number from 1
    #[arg(long, global = true, value_name = "NAME")]
    pub column: Option<String>,

    /// The column or key that holds the labels, by name or by number from 1
    #[arg(long, global = true, value_name = "NAME")]
    pub label_column: Option<String>,

    /// The file's encoding, if it is neither UTF-8, UTF-16 nor Windows-1252
    #[arg(long, global = true, value_name = "NAME")]
    pub encoding: Option<Encoding>,
}

impl Input {
    pub fn settings(&self) -> Settings {
        Settings {
            format: self.input_format,
            column: self.column.clone(),
            label_column: self.label_column.clone(),
            encoding: self.encoding,
            coefficients: self.coefficients,
        }
    }
}

#[derive(Debug, Args)]
#[command(next_help_heading = OUTPUT)]
pub struct Output {
    /// Write there, and not to standard output
    #[arg(short, long, global = true, value_name = "FILE", value_hint = ValueHint::FilePath)]
    pub output: Option<PathBuf>,

    /// With -o, go on where an interrupted run stopped
    #[arg(long, global = true)]
    pub resume: bool,

    /// The format of the output; `explain` has text, json, latex, html and svg
    #[arg(long, global = true, value_enum, default_value_t = Format::Text, ignore_case = true)]
    pub format: Format,

    /// On a terminal, print long integers and polynomials whole
    #[arg(long, global = true)]
    pub full: bool,

    /// Show no progress bar
    #[arg(long, global = true)]
    pub no_progress: bool,
}

#[derive(Debug, Clone, Copy, PartialEq, Eq, ValueEnum)]
pub enum Format {
    Text,
    Json,
    Csv,
    Gp,
    Sage,
    Magma,
    Latex,
    Html,
    Svg,
}

#[derive(Debug, Args)]
#[command(next_help_heading = WORK)]
pub struct Work {
    /// How to compute; a named method refuses what it does not cover
    #[arg(long, global = true, default_value = "auto")]
    #[arg(value_parser = named::<Method>(&["auto", "maxmin", "quotients", "ore", "quartic", "trinomial", "congruence"]))]
    pub method: Method,

    /// How hard to try to factor the discriminant
    #[arg(long, global = true, default_value = "normal")]
    #[arg(value_parser = named::<Effort>(&["quick", "normal", "unlimited"]))]
    pub effort: Effort,

    /// Prime factors of the discriminant that you already have
    #[arg(long, global = true, value_name = "Q,...", allow_negative_numbers = true)]
    pub known_primes: Vec<String>,

    /// Take any squarefree polynomial, and work in its étale algebra
    #[arg(long, global = true)]
    pub allow_reducible: bool,

    /// Give up on a field after this long
    #[arg(long, global = true, value_name = "SECONDS", allow_negative_numbers = true, value_parser = values::seconds)]
    pub timeout: Option<Duration>,

    /// The number of threads; the output does not depend on it [default: all cores]
    #[arg(short, long, global = true, value_name = "N", allow_negative_numbers = true, value_parser = values::jobs)]
    pub jobs: Option<NonZeroU16>,
}

/// One of the library's named choices.
fn named<T>(names: &'static [&'static str]) -> impl TypedValueParser<Value = T>
where
    T: std::str::FromStr<Err = montes::Error> + Clone + Send + Sync + 'static,
{
    PossibleValuesParser::new(names).try_map(|name| name.parse())
}

fn coefficient_order() -> impl TypedValueParser<Value = CoefficientOrder> {
    PossibleValuesParser::new(["ascending", "descending"]).map(|name| match &*name {
        "ascending" => CoefficientOrder::Ascending,
        _ => CoefficientOrder::Descending,
    })
}

/// Reads the command line, in which a polynomial may start with a minus sign.
pub fn parse(mut words: Vec<OsString>) -> Result<Arguments, clap::Error> {
    // A space in front hides the sign from clap, and means nothing in a polynomial.
    for index in 1..words.len() {
        if words[index].to_str().is_some_and(is_negative_formula) && !takes_value(&words[index - 1]) {
            words[index] = format!(" {}", words[index].display()).into();
        }
    }
    let mut grammar = Arguments::command();
    let matches = grammar.try_get_matches_from_mut(words).map_err(|error| match error.get(InvalidArg) {
        Some(ContextValue::String(option)) if option == "-p" && error.kind() == UnknownArgument => grammar
            .error(
                UnknownArgument,
                "-p needs one of the commands basis, disc, primes, padic, ideal and explain",
            ),
        _ => error,
    })?;
    let arguments = Arguments::from_arg_matches(&matches).map_err(|error| error.format(&mut grammar))?;
    Ok(Arguments { fingerprint: fingerprint::of(&grammar, &matches), ..arguments })
}

/// Whether `word` is a formula such as `-x^2-5` or `-p^2+3`, and not an option such as `-p2`.
fn is_negative_formula(word: &str) -> bool {
    let Some(rest) = word.strip_prefix('-') else { return false };
    let mut characters = rest.chars();
    match (characters.next(), characters.next()) {
        (None | Some('-'), _) | (Some('h' | 'V' | 'i' | 'o' | 'p' | 'j'), None) => false,
        (Some('i' | 'o' | 'p' | 'j'), Some(next)) => {
            "^*+ ²³⁴⁵⁶⁷⁸⁹¹".contains(next) || (next == '-' && characters.next().is_some())
        }
        _ => true,
    }
}

fn takes_value(word: &OsString) -> bool {
    let Some(word) = word.to_str().filter(|word| word.starts_with('-')) else { return false };
    let is_named = |option: &clap::Arg| match word.strip_prefix("--") {
        Some(long) => option.get_long() == Some(long),
        None => option.get_short().is_some_and(|short| word == format!("-{short}")),
    };
    let main = Arguments::command();
    let mut options = main.get_subcommands().chain([&main]).flat_map(clap::Command::get_arguments);
    options.any(|option| is_named(option) && option.get_action().takes_values())
}

//! The options that commands share.

mod values;

use std::error::Error;
use std::num::NonZeroU16;
use std::path::PathBuf;
use std::time::Duration;

use clap::builder::{PossibleValuesParser, TypedValueParser};
use clap::{Args, ValueHint};
use montes::{Effort, Method};
use montes_input::{CoefficientOrder, Encoding, Range, Settings};
pub use montes_output::Format;

pub use montes_batch::primes::{prime, primes};
pub use values::precision;

const INPUT: &str = "Input";
const OUTPUT: &str = "Output";
const WORK: &str = "Computation";

#[derive(Debug, Clone, Args)]
pub struct AtPrimes {
    /// The polynomial, in quotes
    #[arg(value_name = "POLY")]
    pub words: Vec<String>,

    /// Primes, separated by commas; each may be an expression such as 10^69+9, or a range such as 2..80
    #[arg(short, long = "primes", alias = "prime", value_name = "P,...", allow_negative_numbers = true)]
    pub primes: Vec<String>,
}

#[derive(Debug, Clone, Args)]
#[command(next_help_heading = INPUT)]
pub struct Input {
    /// Many polynomials in place of POLY; - is standard input
    #[arg(short, long, global = true, value_name = "FILE", value_hint = ValueHint::FilePath)]
    pub input: Option<PathBuf>,

    /// Run over a family, ends included; once for each parameter, the last varying fastest
    #[arg(long = "for", global = true, value_name = "a=FROM..TO")]
    pub ranges: Vec<Range>,

    /// The ground field, as "y^2 + 5" or "GF(7)(t)", of the records that do not name their own
    #[arg(long, global = true, value_name = "FIELD")]
    pub over: Option<String>,

    /// How to read a bare list of coefficients
    #[arg(long, global = true, value_name = "ORDER")]
    #[arg(value_parser = named::<CoefficientOrder>(&["ascending", "descending"]))]
    pub coefficients: Option<CoefficientOrder>,

    /// The kind of file, if its content leaves that open: plain, csv, tsv, json, vector, script, cado or single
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

    /// Whether any polynomial of the command line is a bare list, be it a generator or the ground field.
    #[arg(skip)]
    pub has_list: bool,
}

impl Input {
    /// Whether there may be more than one record.
    pub fn is_batch(&self) -> bool {
        self.input.is_some() || !self.ranges.is_empty()
    }

    pub fn settings(&self) -> Settings {
        Settings {
            format: self.input_format,
            column: self.column.clone(),
            label_column: self.label_column.clone(),
            encoding: self.encoding,
            coefficients: self.coefficients,
            over: self.over.clone(),
            ..Settings::default()
        }
    }
}

#[derive(Debug, Clone, Args)]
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

    /// In CSV, put an apostrophe before what a spreadsheet would round or take for a date
    #[arg(long, global = true)]
    pub spreadsheet: bool,

    /// On a terminal, print long integers and polynomials whole
    #[arg(long, global = true)]
    pub full: bool,

    /// Show no progress bar
    #[arg(long, global = true)]
    pub no_progress: bool,
}

#[derive(Debug, Clone, Args)]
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

/// One of some named choices.
pub fn named<T>(names: &'static [&'static str]) -> impl TypedValueParser<Value = T>
where
    T: std::str::FromStr<Err: Into<Box<dyn Error + Send + Sync>>> + Clone + Send + Sync + 'static,
{
    PossibleValuesParser::new(names).try_map(|name| name.parse())
}

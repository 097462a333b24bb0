//! The grammar of the command line, put together from the commands' declarations.

use std::ffi::OsString;

use clap::error::ContextKind::InvalidArg;
use clap::error::ContextValue;
use clap::error::ErrorKind::UnknownArgument;
use clap::{ArgMatches, CommandFactory, FromArgMatches, Parser};

use crate::commands::{self, COMMANDS};
use crate::fingerprint;
use crate::outcome::{Stop, require};
use crate::plan::{Context, Plan};

const EXAMPLES: &str = r#"Examples:
  montes "x^4 + 72*x + 27"
  montes basis "x^12 + 4*x^6 + 16*x^3 + 64" -p 2 --form stem
  montes primes "x^3 - x^2 - 2*x - 8" -p 2,503 --format gp
  montes disc "x^4 + a*x + b" --for a=-5..5 --for b=1..5
  montes basis -i fields.txt --format json -o bases.jsonl --resume

Exit status:
  0  every answer is complete
  1  a field failed or timed out, a certificate was rejected, or the output could not be written
  2  bad usage or bad input
  3  nothing failed, but some answer is conditional"#;

/// Rings of integers, discriminants and prime ideals of number fields, by Newton polygons
///
/// With no command, montes prints a summary of the field of POLY: its discriminant, the index of
/// the equation order, an integral basis, and how the ramified primes split. Elements are written
/// in a root θ of POLY as given.
#[derive(Parser)]
#[command(name = "montes", bin_name = "montes", version, arg_required_else_help = true)]
#[command(override_usage = "montes [OPTIONS] POLY\n       montes COMMAND [OPTIONS] POLY")]
#[command(after_help = EXAMPLES)]
struct Arguments {
    /// The polynomial, in quotes: "x^4 + 72*x + 27", "x⁴ + 72x + 27" or "[27, 72, 0, 0, 1]"
    #[arg(value_name = "POLY")]
    words: Vec<String>,

    #[command(flatten)]
    context: Context,
}

pub fn grammar() -> clap::Command {
    let built = format!("{}\n{}", env!("CARGO_PKG_VERSION"), montes_arith::platform::description());
    Arguments::command()
        .long_version(&*built.leak())
        .subcommands(COMMANDS.iter().map(|command| (command.grammar)()))
}

/// A command line that the grammar accepts.
pub struct Call {
    pub context: Context,
    /// What decides the output, in a form that is the same in every release. Only a run with -o has it.
    pub fingerprint: Vec<u8>,
    words: Vec<String>,
    matches: ArgMatches,
}

impl Call {
    pub fn plan(&self) -> Result<Plan, Stop> {
        let Some((name, matches)) = self.matches.subcommand() else {
            return commands::summary(&self.words, &self.context);
        };
        require(self.words.is_empty(), "the polynomial comes after the command")?;
        let command =
            COMMANDS.iter().find(|command| command.name == name).expect("the grammar has no others");
        (command.plan)(matches, &self.context)
    }
}

/// Reads the command line, in which a polynomial may start with a minus sign.
pub fn parse(mut words: Vec<OsString>) -> Result<Call, clap::Error> {
    // A space in front hides the sign from clap, and means nothing in a polynomial.
    for index in 1..words.len() {
        let is_formula = words[index].to_str().is_some_and(is_negative_formula);
        if is_formula && (words[index - 1] == "--over" || !takes_value(&words[index - 1])) {
            words[index] = format!(" {}", words[index].display()).into();
        }
    }
    // Building the whole grammar takes longer than a small field, so only help and errors get it.
    let is_named = |name: &str| words.iter().any(|word| word == name || word == "help");
    let named = COMMANDS.iter().filter(|command| is_named(command.name));
    let brief = Arguments::command().subcommands(named.map(|command| (command.grammar)()));
    read(brief, &words).or_else(|_| read(grammar(), &words))
}

fn read(mut main: clap::Command, words: &[OsString]) -> Result<Call, clap::Error> {
    let matches = main.try_get_matches_from_mut(words).map_err(|error| match error.get(InvalidArg) {
        Some(ContextValue::String(option)) if option == "-p" && error.kind() == UnknownArgument => {
            let has_p =
                |command: &&clap::Command| command.get_arguments().any(|a| a.get_short() == Some('p'));
            let names: Vec<&str> =
                main.get_subcommands().filter(has_p).map(clap::Command::get_name).collect();
            let message = format!("-p needs one of the commands {}", names.join(", "));
            main.error(UnknownArgument, message)
        }
        _ => error,
    })?;
    let Arguments { words, mut context } =
        Arguments::from_arg_matches(&matches).map_err(|error| error.format(&mut main))?;
    let own = matches.subcommand().map_or(&matches, |(_, own)| own).try_get_many::<String>("words");
    let mut texts = own.ok().flatten().into_iter().flatten().chain(&context.input.over);
    context.input.has_list = texts.any(|text| montes_input::is_bare_list(text));
    let fingerprint = context.output.output.as_ref().map(|_| fingerprint::of(&main, &matches));
    Ok(Call { context, fingerprint: fingerprint.unwrap_or_default(), words, matches })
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
    let main = grammar();
    let mut options = main.get_subcommands().chain([&main]).flat_map(clap::Command::get_arguments);
    options.any(|option| is_named(option) && option.get_action().takes_values())
}

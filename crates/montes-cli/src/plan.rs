//! How a command is declared, and what it makes of a command line.

use std::path::PathBuf;

use clap::ArgMatches;
use montes::{Form, Method, Options, Prime};
use montes_output::Ground;

use crate::args::{self, Input, Output, Work};
use crate::outcome::{Stop, require};
use crate::question::Question;
use crate::table::Column;

/// A command, as the struct of its own arguments. Its doc comment is its help.
pub trait Command: clap::Args {
    const NAME: &str;
    /// The end of its help. A test runs every example.
    const EXAMPLES: &str;
    /// Which of the options that only some commands have it takes. The others are refused.
    const TAKES: &[Takes] = &[];
    /// What it adds to Python's tables.
    const COLUMNS: &[Column] = &[];

    fn plan(self, context: &Context) -> Result<Plan, Stop>;
}

#[derive(PartialEq, Eq)]
pub enum Takes {
    Form,
    Method,
    Over,
}

/// A [`Command`] as an item of a list.
pub struct Declaration {
    pub name: &'static str,
    pub columns: &'static [Column],
    examples: &'static str,
    takes: &'static [Takes],
    augment: fn(clap::Command) -> clap::Command,
    plan: fn(&ArgMatches, &Context) -> Result<Plan, Stop>,
}

pub const fn declare<C: Command>() -> Declaration {
    Declaration {
        name: C::NAME,
        columns: C::COLUMNS,
        examples: C::EXAMPLES,
        takes: C::TAKES,
        augment: C::augment_args,
        plan: |matches, context| C::from_arg_matches(matches).map_err(Stop::refused)?.plan(context),
    }
}

impl Declaration {
    pub fn grammar(&self) -> clap::Command {
        (self.augment)(clap::Command::new(self.name)).after_help(self.examples)
    }

    /// Refuses what the command would have to ignore, and asks it for the rest.
    pub fn plan(&self, matches: &ArgMatches, context: &Context) -> Result<Plan, Stop> {
        let lacks = |option| !self.takes.contains(&option);
        require(context.form.is_none() || !lacks(Takes::Form), "--form is for the summary and for `basis`")?;
        require(
            context.work.method == Method::Auto || !lacks(Takes::Method),
            "--method is for the summary, `basis`, `disc` and `primes`",
        )?;
        if context.input.over.is_some() && lacks(Takes::Over) {
            return Err(Stop::Refused(format!("`{}` works over Q, and takes no --over", self.name)));
        }
        (self.plan)(matches, context)
    }
}

/// What a command line gives beside the command's own arguments.
pub struct Context {
    pub input: Input,
    pub output: Output,
    pub work: Work,
    /// A `--form` that stands before the command.
    pub form: Option<Form>,
    pub grammar: fn() -> clap::Command,
}

impl Context {
    /// The library's options. The `primes` of -p count as known, since they often prove irreducibility.
    pub fn options(&self, primes: &Option<Vec<Prime>>) -> Result<Options, Stop> {
        let known = args::primes("--known-primes", &self.work.known_primes)?;
        Ok(Options::new()
            .method(self.work.method)
            .effort(self.work.effort)
            .known_primes(primes.iter().chain(&known).flatten().cloned())
            .allow_reducible(self.work.allow_reducible))
    }
}

/// What a command line asks for.
pub enum Plan {
    /// A fixed text.
    Text(Vec<u8>),
    Answers(Box<Request>),
}

pub struct Request {
    pub question: Box<dyn Question>,
    /// The text of the one record or of the family, if the command line has it.
    pub subject: Option<String>,
    /// The ground field, unless it is Q. Records are then read by `Entry::formula`.
    pub ground: Option<Ground>,
    /// Further letters that the subject may have beside its variable and those of --for.
    pub letters: Vec<String>,
    /// Whether only the first answer with each `Verdict::Keyed` key is written.
    pub distinct: bool,
    /// If present, the input must be one record, and this is the refusal of more.
    pub one_record: Option<&'static str>,
    /// Whether the one answer is a whole document in any format, put in place by `Record::replace`.
    pub stands_alone: bool,
    /// A file that the command reads in place of -i.
    pub reads: Option<PathBuf>,
}

impl Request {
    /// Asks `question` of the polynomial among the `words`, or of those of -i or --for.
    pub fn new(question: impl Question + 'static, words: &[String]) -> Result<Request, Stop> {
        require(
            words.len() <= 1,
            "give one polynomial, in quotes if it has spaces, or a file of many with -i",
        )?;
        Ok(Request {
            question: Box::new(question),
            subject: words.first().map(|text| text.trim_start().to_owned()),
            ground: None,
            letters: Vec::new(),
            distinct: false,
            one_record: None,
            stands_alone: false,
            reads: None,
        })
    }
}

impl From<Request> for Plan {
    fn from(request: Request) -> Plan {
        Plan::Answers(Box::new(request))
    }
}

/// The plan of a [`Request::new`] that needs nothing more.
pub fn ask(question: impl Question + 'static, words: &[String]) -> Result<Plan, Stop> {
    Request::new(question, words).map(Plan::from)
}

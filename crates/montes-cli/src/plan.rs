//! How a command is declared, and what it makes of a command line.

use std::path::PathBuf;
use std::sync::Arc;

use clap::ArgMatches;
use montes::{Form, Method, Options, Prime};
use montes_batch::ground::{Kind, Name};

use crate::args::{self, Input, Output, Work};
use crate::listing::Listing;
use crate::outcome::{Stop, require};
use crate::question::{Ask, Asked, Question};

/// A command, as the struct of its own arguments. Its doc comment is its help.
pub trait Command: clap::Args {
    const NAME: &str;
    /// The end of its help. A test runs every example.
    const EXAMPLES: &str;
    /// Which of the options that only some commands have it takes. The others are refused.
    const TAKES: &[Takes] = &[];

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
    pub grammar: fn() -> clap::Command,
    pub plan: fn(&ArgMatches, &Context) -> Result<Plan, Stop>,
}

pub const fn declare<C: Command>() -> Declaration {
    Declaration {
        name: C::NAME,
        grammar: || C::augment_args(clap::Command::new(C::NAME)).after_help(C::EXAMPLES),
        plan: |matches, context| {
            context.check(C::NAME, C::TAKES)?;
            C::from_arg_matches(matches).map_err(Stop::refused)?.plan(context)
        },
    }
}

// What a command line gives beside the command's own arguments. A doc comment would replace the help text.
#[derive(Clone, clap::Args)]
pub struct Context {
    /// The shape of the summary's basis [default: hnf]
    #[arg(long, value_parser = args::named::<Form>(&["hnf", "triangular"]))]
    pub form: Option<Form>,
    #[command(flatten)]
    pub input: Input,
    #[command(flatten)]
    pub output: Output,
    #[command(flatten)]
    pub work: Work,
}

impl Context {
    /// Refuses what the command of this `name` would have to ignore.
    fn check(&self, name: &str, takes: &[Takes]) -> Result<(), Stop> {
        require(
            self.form.is_none() || takes.contains(&Takes::Form),
            "--form is for the summary and for `basis`",
        )?;
        require(
            self.work.method == Method::Auto || takes.contains(&Takes::Method),
            "--method is for the summary, `basis`, `disc` and `primes`",
        )?;
        let refusal = format!("`{name}` works over Q, and takes no --over");
        require(self.input.over.is_none() || takes.contains(&Takes::Over), &refusal)
    }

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
    /// A text that is made from the grammar.
    Text(Box<dyn FnOnce(clap::Command) -> std::io::Result<Vec<u8>>>),
    Answers(Box<Request>),
    Listing(Listing),
}

pub struct Request {
    pub ask: Ask,
    /// The text of the one record or of the family, if the command line has it.
    pub subject: Option<String>,
    /// Further letters that the subject may have beside its variable and those of --for.
    pub letters: Vec<String>,
    /// Whether only the first answer with each `Verdict::Keyed` key is written.
    pub distinct: bool,
    /// If present, the input must be one record, and this is the refusal of more.
    pub one_record: Option<&'static str>,
    /// Whether the one answer is a whole document in any format, put in place by `Record::replace`.
    pub stands_alone: bool,
    /// Whether one answer may be several records, parted by `Record::start_another`.
    pub several_records: bool,
    /// A file that the command reads in place of -i.
    pub reads: Option<PathBuf>,
}

impl Request {
    /// Asks `question` of the polynomial among the `words`, or of those of -i or --for.
    pub fn new(question: impl Question + 'static, words: &[String]) -> Result<Request, Stop> {
        let question: Arc<dyn Question> = Arc::new(question);
        Request::over(words, move |name, _| match name.kind {
            Kind::Rationals => Ok(question.clone()),
            _ => {
                Err(Stop::Refused(format!("this command works over Q, and the record is over {}", name.text)))
            }
        })
    }

    /// The same for a command that takes other ground fields than Q. `ask` gives its question over each.
    pub fn over(
        words: &[String],
        ask: impl Fn(Name, &Context) -> Asked + Send + Sync + 'static,
    ) -> Result<Request, Stop> {
        require(
            words.len() <= 1,
            "give one polynomial, in quotes if it has spaces, or a file of many with -i; a list of primes takes commas",
        )?;
        Ok(Request {
            ask: Box::new(ask),
            subject: words.first().map(|text| text.trim_start().to_owned()),
            letters: Vec::new(),
            distinct: false,
            one_record: None,
            stands_alone: false,
            several_records: false,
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

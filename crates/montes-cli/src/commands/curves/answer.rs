//! What the answers about curves share.

use montes::{Error, Function, FunctionField, GroundPrime, RationalFunctionField};
use montes_output::{Fraction, Ground, Key, Over, Record, Value};

use crate::commands::ground::{Kind, ground};
use crate::commands::keys;
use crate::outcome::{Stop, require};
use crate::plan::{Context, Plan, Request};
use crate::policy::Fault;
use crate::question::{Question, Verdict};
use crate::source::Entry;

/// A question about a function field.
pub trait CurveQuestion: Send + Sync + 'static {
    /// The keys that [`CurveQuestion::answer`] may write, in order, with a table's columns for the table.
    fn keys(&self) -> Vec<&'static Key>;

    /// Whether an answer fits one row of a table.
    fn is_brief(&self) -> bool {
        false
    }

    fn answer(&self, field: &FunctionField, line: &Line, record: &mut Record) -> montes::Result<()>;
}

/// The ground field, for the library and for the output.
pub struct Line {
    pub field: RationalFunctionField,
    pub shown: Ground,
}

impl Line {
    pub fn new(text: &str, context: &Context) -> Result<Line, Stop> {
        require(context.work.known_primes.is_empty(), "--known-primes is for number fields")?;
        let field: RationalFunctionField =
            text.parse().map_err(|error| Stop::Refused(format!("--over: {error}")))?;
        let shown = Ground::FunctionField {
            p: field.characteristic().clone(),
            generator: field.generator().map(String::from).zip(field.modulus()),
            variable: field.variable().into(),
        };
        Ok(Line { field, shown })
    }

    /// That of --over, which the `command` needs.
    pub fn of(command: &str, context: &Context) -> Result<Line, Stop> {
        match ground(context)? {
            Some((text, Kind::FunctionField)) => Line::new(text, context),
            _ => Err(Stop::Refused(format!(
                "`{command}` is for curves: name their ground field, as in --over \"GF(7)(t)\""
            ))),
        }
    }

    /// The primes of -p, ascending, if it is given.
    pub fn primes(&self, lists: &[String]) -> Result<Option<Vec<GroundPrime>>, Stop> {
        let primes = lists.iter().flat_map(|list| list.split(',')).map(|text| self.field.prime(text));
        let mut primes =
            primes.collect::<Result<Vec<_>, _>>().map_err(|error| Stop::Refused(format!("-p: {error}")))?;
        primes.sort();
        primes.dedup();
        Ok(Some(primes).filter(|primes| !primes.is_empty()))
    }

    /// The function field of a record.
    pub fn open(&self, entry: &Entry) -> Result<FunctionField, Fault> {
        FunctionField::from_formula(&self.field, entry.formula()?).map_err(|error| match error {
            Error::Constant { zero: false, .. } => Fault::NoField(format!(
                "the polynomial has no variable beside {}, and so defines no curve",
                self.shown.letters().join(" and ")
            )),
            Error::ReducibleCurve { .. } | Error::Inseparable { .. } => Fault::NoField(error.to_string()),
            error => error.into(),
        })
    }

    /// Asks `question` of the curve among the `words`, or of those of -i or --for.
    pub fn ask(self, question: impl CurveQuestion, words: &[String]) -> Result<Plan, Stop> {
        let ground = Some(self.shown.clone());
        Ok(Request { ground, ..Request::new(OfCurve { question: Box::new(question), line: self }, words)? }
            .into())
    }

    pub fn formula<'a>(&'a self, text: &'a str) -> Value<'a> {
        Value::Over(&self.shown, Over::Formula(text))
    }

    pub fn function<'a>(&'a self, fraction: &'a Fraction) -> Value<'a> {
        Value::Over(&self.shown, Over::Function(fraction))
    }

    pub fn write_basis(&self, basis: &[Function], record: &mut Record) {
        let fractions: Vec<Fraction> = basis.iter().map(fraction).collect();
        record.list(&keys::BASIS, fractions.iter().map(|fraction| self.function(fraction)));
    }
}

pub fn fraction(function: &Function) -> Fraction {
    let (numerator, denominator) = function.to_fraction();
    Fraction {
        numerator: numerator.iter().map(ToString::to_string).collect(),
        denominator: denominator.to_string(),
    }
}

struct OfCurve {
    question: Box<dyn CurveQuestion>,
    line: Line,
}

impl Question for OfCurve {
    fn keys(&self) -> Vec<&'static Key> {
        [vec![&keys::POLYNOMIAL, &keys::DEGREE], self.question.keys()].concat()
    }

    fn is_brief(&self) -> bool {
        self.question.is_brief()
    }

    fn answer(&self, entry: &Entry, record: &mut Record) -> Result<Verdict, Fault> {
        let field = self.line.open(entry)?;
        record.entry(&keys::POLYNOMIAL, self.line.formula(&field.to_string()));
        record.entry(&keys::DEGREE, Value::count(field.degree()));
        self.question.answer(&field, &self.line, record)?;
        Ok(Verdict::Complete)
    }
}

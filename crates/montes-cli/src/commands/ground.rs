//! Questions about an extension of a number field and about a curve, as `answer.rs` has them about a field over Q.
//!
//! A command that takes such ground fields plans with [`Request::over`], and gives there its question for
//! each [`GroundKind`].

use std::sync::Arc;

use montes::{
    Element, Extension, Function, FunctionField, GroundPrime, Polynomial, Prime, RelativeElement,
    RelativePolynomial,
};
pub use montes_batch::ground::{Kind as GroundKind, Line, Name, NumberGround, fraction};
use montes_output::{Fraction, Ground, Key, Over, Record, Value};

use super::keys;
use crate::outcome::{Stop, require};
use crate::plan::{Context, Plan, Request};
use crate::policy::Fault;
use crate::question::{Asked, Question, Verdict};
use crate::source::Entry;

/// A question about an extension of a number field.
pub trait ExtensionQuestion: Send + Sync + 'static {
    /// The keys that [`ExtensionQuestion::answer`] may write, in order, with a table's columns for the table.
    fn keys(&self) -> Vec<&'static Key>;

    fn answer(&self, extension: &Extension, ground: &Ground, record: &mut Record) -> Result<Verdict, Fault>;
}

/// The number field of this `name`. The `primes` of -p count as known.
pub fn number_ground(
    name: Name,
    primes: &Option<Vec<Prime>>,
    context: &Context,
) -> Result<NumberGround, Stop> {
    NumberGround::new(name, context.input.coefficients, &context.options(primes)?)
}

/// The polynomial of `entry`, which starts the record with its degree, and the name of its variable.
pub fn open_polynomial(
    ground: &NumberGround,
    entry: &Entry,
    record: &mut Record,
) -> Result<(RelativePolynomial, String), Fault> {
    let (polynomial, variable) = ground.read(&entry.formula()?)?;
    let text = ground.text(&polynomial, &variable);
    record.entry(&keys::POLYNOMIAL, Value::Over(&ground.shown, Over::Formula(&text)));
    record.entry(&keys::DEGREE, Value::count(polynomial.degree()));
    Ok((polynomial, variable))
}

/// The `question`, asked of the extension of `ground` that each record defines.
pub fn of_extension(ground: NumberGround, question: impl ExtensionQuestion) -> Asked {
    Ok(Arc::new(OfExtension { question: Box::new(question), ground }))
}

struct OfExtension {
    question: Box<dyn ExtensionQuestion>,
    ground: NumberGround,
}

impl Question for OfExtension {
    fn keys(&self) -> Vec<&'static Key> {
        [vec![&keys::POLYNOMIAL, &keys::DEGREE], self.question.keys()].concat()
    }

    fn ground(&self) -> Option<&Ground> {
        Some(&self.ground.shown)
    }

    fn answer(&self, entry: &Entry, record: &mut Record) -> Result<Verdict, Fault> {
        let (polynomial, variable) = open_polynomial(&self.ground, entry, record)?;
        self.question.answer(&self.ground.extension(polynomial, &variable)?, &self.ground.shown, record)
    }
}

/// The ascending coefficients of `element` in θ, each in the root of the ground field.
pub fn coefficients(element: &RelativeElement) -> Vec<Polynomial> {
    element.polynomial().coefficients().iter().map(Element::polynomial).collect()
}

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

/// The field of rational functions of this `name`.
pub fn line(name: Name, context: &Context) -> Result<Line, Stop> {
    require(context.work.known_primes.is_empty(), "--known-primes is for number fields")?;
    Line::new(name)
}

/// The `question`, asked of the curve over `line` that each record defines.
pub fn of_curve(line: Line, question: impl CurveQuestion) -> Asked {
    Ok(Arc::new(OfCurve { question: Box::new(question), line }))
}

/// The plan of a `command` that takes curves alone.
pub fn ask_of_curves(
    command: &'static str,
    question: impl CurveQuestion + Clone,
    words: &[String],
) -> Result<Plan, Stop> {
    let request = Request::over(words, move |name, context| match name.kind {
        GroundKind::FunctionField => of_curve(line(name, context)?, question.clone()),
        _ => Err(Stop::Refused(format!(
            "`{command}` is for curves: name their ground field, as in --over \"GF(7)(t)\""
        ))),
    });
    request.map(Plan::from)
}

pub fn texts(primes: &[GroundPrime]) -> Vec<String> {
    primes.iter().map(ToString::to_string).collect()
}

pub fn write_functions(key: &Key, functions: &[Function], line: &Line, record: &mut Record) {
    let fractions: Vec<Fraction> = functions.iter().map(fraction).collect();
    record.list(key, fractions.iter().map(|fraction| line.function(fraction)));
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

    fn ground(&self) -> Option<&Ground> {
        Some(&self.line.shown)
    }

    fn answer(&self, entry: &Entry, record: &mut Record) -> Result<Verdict, Fault> {
        let field = self.line.open(entry.formula()?)?;
        record.entry(&keys::POLYNOMIAL, self.line.formula(&field.to_string()));
        record.entry(&keys::DEGREE, Value::count(field.degree()));
        self.question.answer(&field, &self.line, record)?;
        Ok(Verdict::Complete)
    }
}

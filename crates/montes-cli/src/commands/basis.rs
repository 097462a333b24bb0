//! `montes basis`.

use std::path::{Path, PathBuf};

use clap::ValueHint;
use montes::{Form, Method, NumberField, Order, Prime};

use super::ground::Asked;
use super::invariants::{GLOBAL_KEYS, write_invariants};
use super::prelude::*;
use super::{over, reports};
use crate::args::{self, AtPrimes, named};
use crate::outcome::Tally;
use crate::sink::OutputFile;
use crate::source::is_same_file;
use crate::table::Cell;

/// An integral basis; with -p, of the order that is maximal at those primes
#[derive(Args)]
pub struct Arguments {
    #[command(flatten)]
    field: AtPrimes,

    /// The shape of the basis: Hermite form, unreduced, the stem at one prime, or LLL-reduced [default: hnf]
    #[arg(long, value_parser = named::<Form>(&["hnf", "triangular", "stem", "lll"]))]
    form: Option<Form>,

    /// Also write a certificate that `montes verify` can check
    #[arg(long, value_name = "FILE", value_hint = ValueHint::FilePath)]
    certificate: Option<PathBuf>,
}

impl Command for Arguments {
    const NAME: &str = "basis";
    const EXAMPLES: &str = r#"Examples:
  montes basis "x^4 + 72*x + 27"
  montes basis "x^4 + 72*x + 27" --method quartic
  montes basis "x^12 + 4*x^6 + 16*x^3 + 64" -p 2 --form stem
  montes basis "x^3 - x^2 - 2*x - 8" --certificate cubic.json"#;
    const TAKES: &[Takes] = &[Takes::Form, Takes::Method, Takes::Over];
    const COLUMNS: &[Column] = &[
        Column::new("basis", Kind::Text, Scope::Field, |row, _, cell| {
            row.with_maximal_order(|order| fill(order, cell))
        }),
        Column::new("local_basis", Kind::Text, Scope::AllPrimes, |row, at, cell| {
            fill(&row.field.order_maximal_at(at)?, cell)
        }),
    ];

    fn plan(self, context: &Context) -> Result<Plan, Stop> {
        let (form, certificate) = (self.form.or(context.form).unwrap_or_default(), self.certificate);
        require(
            certificate.is_none() || context.input.over.is_none(),
            "a certificate is for a field over Q",
        )?;
        require(form != Form::Lll || context.input.over.is_none(), "--form lll is for a field over Q")?;
        if let Some(plan) = over::plan(Asked::Basis(form), &self.field, context)? {
            return Ok(plan);
        }
        let primes = args::primes("-p", &self.field.primes)?;
        let (options, method) = (context.options(&primes)?, context.work.method);
        let has_one_prime = primes.as_ref().is_some_and(|primes| primes.len() == 1);
        require(form != Form::Stem || has_one_prime, "--form stem needs exactly one prime, given with -p")?;
        if let Some(path) = &certificate {
            require(path != Path::new("-"), "--certificate needs the name of a file")?;
            let mut others = context.output.output.iter().chain(&context.input.input);
            let is_taken = others.any(|other| is_same_file(other, path));
            require(!is_taken, "--certificate names the same file as -o or -i")?;
            // A name that cannot be written is refused before the work, not after it.
            OutputFile::open(Some(path), None, false)?;
        }
        let one_record =
            certificate.as_ref().map(|_| "a certificate is for one field, and the input has several");
        let question = OfField { question: Basis { primes, form, method, certificate }, options };
        Ok(Request { one_record, ..Request::new(question, &self.field.words)? }.into())
    }
}

fn fill(order: &Order, cell: Cell) -> montes::Result<()> {
    let elements = order.basis(Form::Hermite)?.collect::<montes::Result<Vec<_>>>()?;
    cell(Value::List(&elements.iter().map(Value::Element).collect::<Vec<_>>()))
}

struct Basis {
    primes: Option<Vec<Prime>>,
    form: Form,
    method: Method,
    certificate: Option<PathBuf>,
}

impl FieldQuestion for Basis {
    fn keys(&self) -> Vec<&'static Key> {
        let cases = reports::keys(self.method);
        match self.primes {
            None => [&GLOBAL_KEYS[..], &[&keys::BASIS], cases, &[&Key::CONDITION]].concat(),
            Some(_) => {
                let form: &[&Key] = if self.form == Form::Stem { &[&keys::FORM] } else { &[] };
                [&[&keys::P, &keys::INDEX_VALUATION], form, &[&keys::BASIS], cases].concat()
            }
        }
    }

    #[inline]
    fn answer(&self, field: &NumberField, record: &mut Record) -> Result<Verdict, Fault> {
        let (order, composites) = match &self.primes {
            None => field.maximal_order()?.into_parts(),
            Some(primes) => (field.order_maximal_at(primes)?, Vec::new()),
        };
        match &self.primes {
            None => write_invariants(field, &order, &composites, record)?,
            Some(primes) => {
                let row = |p| [Value::Integer(Prime::value(p)), Value::count(order.index_valuation(p))];
                let cells: Vec<Value> = primes.iter().flat_map(row).collect();
                record.table(&keys::MAXIMAL_AT, &[&keys::P, &keys::INDEX_VALUATION], &cells);
            }
        }
        if let Some(path) = &self.certificate {
            let text = order.certificate()?;
            let written = OutputFile::open(Some(path), None, false)
                .and_then(|mut file| file.finish(text.as_bytes(), &Tally::default()));
            written.map_err(Fault::Other)?;
        }
        if self.form == Form::Stem && !record.is_for_reading() {
            record.entry(&keys::FORM, Value::Text("stem"));
        }
        let key = if self.form == Form::Stem { &keys::STEM } else { &keys::BASIS };
        record.elements(key, order.basis(self.form)?)?;
        reports::of_order(field, self.method, self.primes.as_deref(), record)?;
        Ok(if_squarefree(&composites))
    }
}

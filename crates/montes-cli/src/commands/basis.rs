//! `montes basis`.

use std::path::{Path, PathBuf};

use clap::ValueHint;
use montes::{Element, Extension, Form, FunctionField, GroundPrime, Method, NumberField, Prime};
use montes_output::Over;

use super::ground::{coefficients, texts, write_functions};
use super::invariants::{
    CURVE_KEYS, GLOBAL_KEYS, RELATIVE_DISCRIMINANT, relative_keys, write_curve_invariants, write_invariants,
    write_relative_order,
};
use super::prelude::*;
use super::reports;
use crate::args::{self, AtPrimes, named};
use crate::outcome::Tally;
use crate::sink::OutputFile;
use crate::source::is_same_file;

const PSEUDO_BASIS: Key = Key::new("pseudo_basis", "pseudo-basis");
const ELEMENT: Key = Key::new("element", "element");
const IDEAL: Key = Key::new("ideal", "ideal");
const LOCAL_COLUMNS: [&Key; 2] = [&keys::P, &keys::INDEX_VALUATION];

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

    fn plan(self, context: &Context) -> Result<Plan, Stop> {
        let (form, certificate) = (self.form.or(context.form).unwrap_or_default(), self.certificate);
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
        let is_triangular = matches!(form, Form::Hermite | Form::Triangular);
        let AtPrimes { words, primes: lists } = self.field;
        let request = Request::over(&words, move |name, context| match name.kind {
            GroundKind::Rationals => {
                let (primes, method) = (args::primes("-p", &lists)?, context.work.method);
                let has_one_prime = primes.as_ref().is_some_and(|primes| primes.len() == 1);
                require(
                    form != Form::Stem || has_one_prime,
                    "--form stem needs exactly one prime, given with -p",
                )?;
                of_field(
                    context.options(&primes)?,
                    Basis { primes, form, method, certificate: certificate.clone() },
                )
            }
            _ if certificate.is_some() => Err(Stop::refused("a certificate is for a field over Q")),
            _ if form == Form::Lll => Err(Stop::refused("--form lll is for a field over Q")),
            GroundKind::NumberField => {
                require(is_triangular, "a pseudo-basis is triangular, and has no other --form")?;
                let primes = args::primes("-p", &lists)?;
                of_extension(number_ground(name, &primes, context)?, OverNumberField(primes))
            }
            GroundKind::FunctionField => {
                require(is_triangular, "a curve has the forms hnf and triangular")?;
                let line = line(name, context)?;
                let primes = line.primes(&lists)?;
                of_curve(line, OverLine(primes))
            }
        });
        Ok(Request { one_record, ..request? }.into())
    }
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
                record.table(&keys::MAXIMAL_AT, &LOCAL_COLUMNS, &cells);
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

/// Over a number field, with the primes of -p.
struct OverNumberField(Option<Vec<Prime>>);

impl ExtensionQuestion for OverNumberField {
    fn keys(&self) -> Vec<&'static Key> {
        relative_keys(self.0.is_none(), &[&RELATIVE_DISCRIMINANT], &[&ELEMENT, &IDEAL])
    }

    fn answer(&self, extension: &Extension, ground: &Ground, record: &mut Record) -> Result<Verdict, Fault> {
        // The rows of a CSV file are those of one table, which is the pseudo-basis.
        let as_table = record.is_for_reading();
        let (order, verdict) = write_relative_order(extension, self.0.as_deref(), as_table, ground, record)?;
        let basis = order.pseudo_basis()?;
        let elements: Vec<_> = basis.iter().map(|member| coefficients(member.element())).collect();
        let generators: Vec<_> =
            basis.iter().flat_map(|member| member.ideal_generators()).map(Element::polynomial).collect();
        let generators: Vec<_> =
            generators.iter().map(|generator| Value::Over(ground, Over::Base(generator))).collect();
        let mut cells = Vec::with_capacity(2 * basis.len());
        for (element, ideal) in elements.iter().zip(generators.chunks(2)) {
            cells.extend([Value::Over(ground, Over::Relative(element)), Value::List(ideal)]);
        }
        record.table(&PSEUDO_BASIS, &[&ELEMENT, &IDEAL], &cells);
        Ok(verdict)
    }
}

/// Over F_q(t), with the primes of -p.
struct OverLine(Option<Vec<GroundPrime>>);

impl CurveQuestion for OverLine {
    fn keys(&self) -> Vec<&'static Key> {
        [if self.0.is_some() { &LOCAL_COLUMNS[..] } else { &CURVE_KEYS }, &[&keys::BASIS]].concat()
    }

    fn answer(&self, field: &FunctionField, line: &Line, record: &mut Record) -> montes::Result<()> {
        let Some(primes) = &self.0 else {
            write_curve_invariants(field, line, record)?;
            return field.integral_basis().map(|basis| write_functions(&keys::BASIS, &basis, line, record));
        };
        let (basis, names, mut cells) = (field.basis_at(primes)?, texts(primes), Vec::new());
        for (prime, name) in primes.iter().zip(&names) {
            cells.extend([line.formula(name), Value::count(field.index_valuation(prime)?)]);
        }
        record.table(&keys::MAXIMAL_AT, &LOCAL_COLUMNS, &cells);
        write_functions(&keys::BASIS, &basis, line, record);
        Ok(())
    }
}

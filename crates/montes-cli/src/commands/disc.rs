//! `montes disc`.

use montes::{Extension, FunctionField, GroundPrime, Method, NumberField, Prime};

use super::ground::texts;
use super::invariants::{
    CURVE_KEYS, FACTOR_COLUMNS, GLOBAL_KEYS, relative_keys, write_curve_invariants, write_invariants,
    write_relative_order,
};
use super::prelude::*;
use super::reports;
use crate::args::{self, AtPrimes};

/// The field discriminant and the index; with -p, their valuations only
#[derive(Args)]
pub struct Arguments {
    #[command(flatten)]
    field: AtPrimes,
}

impl Command for Arguments {
    const NAME: &str = "disc";
    const EXAMPLES: &str = r#"Examples:
  montes disc "x^2 + 5"
  montes disc "(x^2 + x + 1)^2 - 7^1001" -p 7
  montes disc "x^4 + a*x + b" --for a=-5..5 --for b=1..5 --format csv"#;
    const TAKES: &[Takes] = &[Takes::Method, Takes::Over];

    fn plan(self, _: &Context) -> Result<Plan, Stop> {
        let AtPrimes { words, primes: lists } = self.field;
        let request = Request::over(&words, move |name, context| match name.kind {
            GroundKind::Rationals => {
                let (primes, method) = (args::primes("-p", &lists)?, context.work.method);
                of_field(context.options(&primes)?, Discriminant { primes, method })
            }
            GroundKind::NumberField => {
                let primes = args::primes("-p", &lists)?;
                of_extension(number_ground(name, &primes, context)?, OverNumberField(primes))
            }
            GroundKind::FunctionField => {
                let line = line(name, context)?;
                let primes = line.primes(&lists)?;
                of_curve(line, OverLine(primes))
            }
        });
        request.map(Plan::from)
    }
}

struct Discriminant {
    primes: Option<Vec<Prime>>,
    method: Method,
}

const LOCAL_COLUMNS: [&Key; 3] = [&keys::P, &keys::INDEX_VALUATION, &keys::DISCRIMINANT_VALUATION];

impl FieldQuestion for Discriminant {
    fn keys(&self) -> Vec<&'static Key> {
        let cases = reports::keys(self.method);
        match self.primes {
            None => [&GLOBAL_KEYS[..], cases, &[&Key::CONDITION]].concat(),
            Some(_) => [&LOCAL_COLUMNS[..], cases].concat(),
        }
    }

    fn is_brief(&self) -> bool {
        reports::keys(self.method).is_empty()
    }

    #[inline]
    fn answer(&self, field: &NumberField, record: &mut Record) -> Result<Verdict, Fault> {
        let Some(primes) = &self.primes else {
            let (order, composites) = field.maximal_order()?.into_parts();
            write_invariants(field, &order, &composites, record)?;
            reports::of_order(field, self.method, None, record)?;
            return Ok(if_squarefree(&composites));
        };
        let mut cells = Vec::with_capacity(3 * primes.len());
        for p in primes {
            let (index, discriminant) = (field.index_valuation(p)?, field.discriminant_valuation(p)?);
            cells.extend([Value::Integer(p.value()), Value::count(index), Value::count(discriminant)]);
        }
        record.table(&keys::LOCAL, &LOCAL_COLUMNS, &cells);
        reports::of_order(field, self.method, Some(primes), record)?;
        Ok(Verdict::Complete)
    }
}

/// Over a number field, with the primes of -p.
struct OverNumberField(Option<Vec<Prime>>);

impl ExtensionQuestion for OverNumberField {
    fn keys(&self) -> Vec<&'static Key> {
        relative_keys(self.0.is_none(), &FACTOR_COLUMNS, &[])
    }

    fn answer(&self, extension: &Extension, ground: &Ground, record: &mut Record) -> Result<Verdict, Fault> {
        Ok(write_relative_order(extension, self.0.as_deref(), true, ground, record)?.1)
    }
}

/// Over F_q(t), with the primes of -p.
struct OverLine(Option<Vec<GroundPrime>>);

impl CurveQuestion for OverLine {
    fn keys(&self) -> Vec<&'static Key> {
        if self.0.is_some() { LOCAL_COLUMNS.into() } else { CURVE_KEYS.into() }
    }

    fn is_brief(&self) -> bool {
        true
    }

    fn answer(&self, field: &FunctionField, line: &Line, record: &mut Record) -> montes::Result<()> {
        let Some(primes) = &self.0 else { return write_curve_invariants(field, line, record) };
        let (names, mut cells) = (texts(primes), Vec::new());
        for (prime, name) in primes.iter().zip(&names) {
            let (discriminant, index) = (field.discriminant_valuation(prime)?, field.index_valuation(prime)?);
            cells.extend([line.formula(name), Value::count(index), Value::count(discriminant)]);
        }
        record.table(&keys::LOCAL, &LOCAL_COLUMNS, &cells);
        Ok(())
    }
}

//! `montes disc`.

use montes::{Method, NumberField, Prime};

use super::ground::Asked;
use super::invariants::{GLOBAL_KEYS, write_invariants};
use super::prelude::*;
use super::{over, reports};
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
    const COLUMNS: &[Column] = &[
        Column::new("discriminant", Kind::Integer, Scope::Field, |row, _, cell| {
            row.with_maximal_order(|order| cell(Value::Integer(&order.discriminant()?)))
        }),
        Column::new("index", Kind::Integer, Scope::Field, |row, _, cell| {
            row.with_maximal_order(|order| cell(Value::Integer(&order.index())))
        }),
        Column::new("index_valuation", Kind::Word, Scope::EachPrime, |row, at, cell| {
            cell(Value::count(row.field.index_valuation(&at[0])?))
        }),
        Column::new("discriminant_valuation", Kind::Word, Scope::EachPrime, |row, at, cell| {
            cell(Value::count(row.field.discriminant_valuation(&at[0])?))
        }),
    ];

    fn plan(self, context: &Context) -> Result<Plan, Stop> {
        if let Some(plan) = over::plan(Asked::Disc, &self.field, context)? {
            return Ok(plan);
        }
        let primes = args::primes("-p", &self.field.primes)?;
        let (options, method) = (context.options(&primes)?, context.work.method);
        ask(OfField { question: Discriminant { primes, method }, options }, &self.field.words)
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

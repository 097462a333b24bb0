//! `montes primes`.

use montes::{Method, NumberField, Prime, PrimeIdeal};

use super::ground::Asked;
use super::prelude::*;
use super::{over, reports};
use crate::args::{self, AtPrimes};

pub const COLUMNS: [&Key; 4] = [&keys::P, &keys::E, &keys::F, &keys::GENERATOR];

/// Prime ideals; without -p, above the ramified primes and the divisors of the index
#[derive(Args)]
pub struct Arguments {
    #[command(flatten)]
    field: AtPrimes,
}

impl Command for Arguments {
    const NAME: &str = "primes";
    const EXAMPLES: &str = r#"Examples:
  montes primes "x^3 - x^2 - 2*x - 8"
  montes primes "x^2 + 1" -p 2,3,10^69+9"#;
    const TAKES: &[Takes] = &[Takes::Method, Takes::Over];
    const COLUMNS: &[Column] = &[Column::new("splitting", Kind::Text, Scope::EachPrime, |row, at, cell| {
        let pair =
            |ideal: &PrimeIdeal| [ideal.ramification_index(), ideal.residue_degree()].map(Value::count);
        let pairs: Vec<_> = row.field.primes_above(&at[0])?.iter().map(pair).collect();
        cell(Value::List(&pairs.iter().map(|pair| Value::List(pair)).collect::<Vec<_>>()))
    })];

    fn plan(self, context: &Context) -> Result<Plan, Stop> {
        if let Some(plan) = over::plan(Asked::Primes, &self.field, context)? {
            return Ok(plan);
        }
        let primes = args::primes("-p", &self.field.primes)?;
        let (options, method) = (context.options(&primes)?, context.work.method);
        require(
            matches!(method, Method::Auto | Method::Trinomial),
            "`primes` has the methods auto and trinomial",
        )?;
        ask(OfField { question: Primes { primes, method }, options }, &self.field.words)
    }
}

struct Primes {
    /// Ascending.
    primes: Option<Vec<Prime>>,
    method: Method,
}

impl FieldQuestion for Primes {
    fn keys(&self) -> Vec<&'static Key> {
        let cases = reports::keys(self.method);
        match self.primes {
            None => [&[&keys::UNFACTORED], &COLUMNS[..], cases, &[&Key::CONDITION]].concat(),
            Some(_) => [&COLUMNS[..], cases].concat(),
        }
    }

    fn answer(&self, field: &NumberField, record: &mut Record) -> Result<Verdict, Fault> {
        let (primes, composites) = match &self.primes {
            Some(primes) => (primes.clone(), Vec::new()),
            None => field.critical_primes()?.into_parts(),
        };
        if self.primes.is_none() {
            write_unfactored(&composites, record);
        }
        write_ideals(field, &primes, &keys::PRIMES, record)?;
        reports::of_splitting(field, self.method, &primes, record)?;
        Ok(verdict(&composites, |composite| format!("the primes that divide {composite} are not listed")))
    }
}

/// Writes the table of the prime ideals above `primes`.
pub fn write_ideals<'a>(
    field: &NumberField,
    primes: impl IntoIterator<Item = &'a Prime>,
    key: &Key,
    record: &mut Record,
) -> montes::Result<()> {
    let mut rows = Vec::new();
    for p in primes {
        for ideal in field.primes_above(p)? {
            rows.push((p.value(), ideal.ramification_index(), ideal.residue_degree(), ideal.generator()?));
        }
    }
    let mut cells = Vec::with_capacity(COLUMNS.len() * rows.len());
    for (p, e, f, generator) in &rows {
        cells.extend([Value::Integer(p), Value::count(*e), Value::count(*f), Value::Element(generator)]);
    }
    record.table(key, &COLUMNS, &cells);
    Ok(())
}

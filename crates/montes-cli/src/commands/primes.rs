//! `montes primes`.

use std::sync::Arc;

use montes::{Extension, FunctionField, GroundPrime, Integer, Method, NumberField, Prime};
use montes_batch::primes::PrimeRanges;
use montes_output::Over;

use super::ground::{coefficients, fraction};
use super::local::{C, discriminant_exponent};
use super::prelude::*;
use super::reports;
use super::splitting::{Counts, Types};
use crate::args::{self, AtPrimes};

pub const COLUMNS: [&Key; 4] = [&keys::P, &keys::E, &keys::F, &keys::GENERATOR];
const COLUMNS_WITH_C: [&Key; 5] = [&keys::P, &keys::E, &keys::F, &C, &keys::GENERATOR];
const BELOW: Key = Key::new("below", "below");
const RELATIVE_COLUMNS: [&Key; 5] = [&keys::P, &BELOW, &keys::E, &keys::F, &keys::GENERATOR];
const PLACES: Key = Key::new("primes", "places");

/// Prime ideals; without -p, above the ramified primes and the divisors of the index
#[derive(Args)]
pub struct Arguments {
    #[command(flatten)]
    field: AtPrimes,

    /// Only e and f, in one record for each prime of -p, whose ranges may then be of any length
    #[arg(long, requires = "primes")]
    types: bool,

    /// Only the number of primes of -p that have each splitting type
    #[arg(long, requires = "primes")]
    count: bool,
}

impl Command for Arguments {
    const NAME: &str = "primes";
    const EXAMPLES: &str = r#"Examples:
  montes primes "x^3 - x^2 - 2*x - 8"
  montes primes "x^2 + 1" -p 2,3,10^69+9
  montes primes "x^3 - 2" -p 2..10^5 --types --count"#;
    const TAKES: &[Takes] = &[Takes::Method, Takes::Over];

    fn plan(self, _: &Context) -> Result<Plan, Stop> {
        let AtPrimes { words, primes: lists } = self.field;
        let (types, count) = (self.types, self.count);
        let request = Request::over(&words, move |name, context| match name.kind {
            kind if types || count => {
                require(kind == GroundKind::Rationals, "--types and --count are for fields over Q")?;
                require(context.work.method == Method::Auto, "--types and --count take no --method")?;
                let (primes, options) = (PrimeRanges::new("-p", &lists)?, context.options(&None)?);
                if count {
                    of_field(options, Counts(primes))
                } else {
                    Ok(Arc::new(Types { primes, options }))
                }
            }
            GroundKind::Rationals => {
                let (primes, method) = (args::primes("-p", &lists)?, context.work.method);
                require(
                    matches!(method, Method::Auto | Method::Trinomial),
                    "`primes` has the methods auto and trinomial",
                )?;
                of_field(context.options(&primes)?, Primes { primes, method })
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
        Ok(Request { several_records: types && !count, ..request? }.into())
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
        write_ideals(field, &primes, &keys::PRIMES, record.has_room(), record)?;
        reports::of_splitting(field, self.method, &primes, record)?;
        Ok(unless_unlisted(&composites))
    }
}

fn unless_unlisted(composites: &[Integer]) -> Verdict {
    verdict(composites, |composite| format!("the primes that divide {composite} are not listed"))
}

/// Writes the table of the prime ideals above `primes`, with the exponent c of each local discriminant if it `has_c`.
pub fn write_ideals<'a>(
    field: &NumberField,
    primes: impl IntoIterator<Item = &'a Prime>,
    key: &Key,
    has_c: bool,
    record: &mut Record,
) -> montes::Result<()> {
    let mut rows = Vec::new();
    for p in primes {
        for ideal in field.primes_above(p)? {
            let c = has_c.then(|| discriminant_exponent(&ideal)).transpose()?;
            rows.push((p.value(), ideal.ramification_index(), ideal.residue_degree(), c, ideal.generator()?));
        }
    }
    let mut cells = Vec::with_capacity(COLUMNS.len() * rows.len());
    for (p, e, f, c, generator) in &rows {
        cells.extend([Value::Integer(p), Value::count(*e), Value::count(*f)]);
        cells.extend(c.iter().copied().chain([Value::Element(generator)]));
    }
    record.table(key, if has_c { &COLUMNS_WITH_C } else { &COLUMNS }, &cells);
    Ok(())
}

/// Over a number field, with the primes of -p.
struct OverNumberField(Option<Vec<Prime>>);

impl ExtensionQuestion for OverNumberField {
    fn keys(&self) -> Vec<&'static Key> {
        match self.0 {
            None => [&[&keys::UNFACTORED], &RELATIVE_COLUMNS[..], &[&Key::CONDITION]].concat(),
            Some(_) => RELATIVE_COLUMNS.into(),
        }
    }

    fn answer(&self, extension: &Extension, ground: &Ground, record: &mut Record) -> Result<Verdict, Fault> {
        let (primes, composites) = match &self.0 {
            Some(primes) => (primes.clone(), Vec::new()),
            None => {
                let (order, composites) = extension.maximal_order()?.into_parts();
                write_unfactored(&composites, record);
                (order.critical_primes().to_vec(), composites)
            }
        };
        let (mut ideals, mut generators) = (Vec::new(), Vec::new());
        for p in &primes {
            for below in extension.ground().primes_above(p)? {
                for ideal in extension.primes_above(&below)? {
                    generators.push((below.generator()?, coefficients(&ideal.generator()?)));
                    ideals.push(ideal);
                }
            }
        }
        let mut below = Vec::with_capacity(ideals.len());
        for (ideal, (generator, _)) in ideals.iter().zip(&generators) {
            let [e, f] =
                [ideal.below().ramification_index(), ideal.below().residue_degree()].map(Value::count);
            below.push([("e", e), ("f", f), ("generator", Value::Over(ground, Over::Base(generator)))]);
        }
        let mut cells = Vec::with_capacity(RELATIVE_COLUMNS.len() * ideals.len());
        for ((ideal, (_, generator)), below) in ideals.iter().zip(&generators).zip(&below) {
            cells.extend([Value::Integer(ideal.below().prime().value()), Value::Record(below)]);
            cells.extend([ideal.ramification_index(), ideal.residue_degree()].map(Value::count));
            cells.push(Value::Over(ground, Over::Relative(generator)));
        }
        record.table(&keys::PRIMES, &RELATIVE_COLUMNS, &cells);
        Ok(unless_unlisted(&composites))
    }
}

/// Over F_q(t), with the primes of -p.
struct OverLine(Option<Vec<GroundPrime>>);

impl CurveQuestion for OverLine {
    fn keys(&self) -> Vec<&'static Key> {
        COLUMNS.into()
    }

    fn answer(&self, field: &FunctionField, line: &Line, record: &mut Record) -> montes::Result<()> {
        let mut rows = Vec::new();
        for prime in self.0.clone().map_or_else(|| field.critical_primes(), Ok)? {
            for place in field.places_above(&prime)? {
                rows.push((prime.to_string(), fraction(&place.generator()?), place));
            }
        }
        let cells = rows.iter().flat_map(|(prime, generator, place)| {
            let [e, f] = [place.ramification_index(), place.residue_degree()].map(Value::count);
            [line.formula(prime), e, f, line.function(generator)]
        });
        record.table(&PLACES, &COLUMNS, &cells.collect::<Vec<_>>());
        Ok(())
    }
}

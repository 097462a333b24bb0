//! `montes`, `montes basis` and `montes disc`.

use std::path::PathBuf;

use montes::{Form, Integer, Method, NumberField, Order, Prime};
use montes_arith::NumberTheory;
use montes_arith::factor::trial_divide;
use montes_output::{Key, Record, Value};

use super::primes::{self, write_ideals};
use super::{Command, keys, reports, verdict, write_unfactored};
use crate::job::{Fault, Verdict};
use crate::outcome::Tally;
use crate::sink::OutputFile;

const GLOBAL_KEYS: [&Key; 3] = [&keys::DISCRIMINANT, &keys::INDEX, &keys::UNFACTORED];

pub struct Summary {
    pub form: Form,
    pub method: Method,
}

impl Command for Summary {
    fn keys(&self) -> Vec<&'static Key> {
        let cases = reports::keys(self.method);
        [&GLOBAL_KEYS[..], &[&keys::BASIS], &primes::COLUMNS, cases, &[&Key::CONDITION]].concat()
    }

    fn answer(&self, field: &NumberField, record: &mut Record) -> Result<Verdict, Fault> {
        let (order, composites) = field.maximal_order()?.into_parts();
        let (factors, rest) = field.discriminant_factors()?.into_parts();
        let composites = if composites.is_empty() { rest } else { composites };
        write_invariants(field, &order, &composites, record)?;
        record.elements(&keys::BASIS, order.basis(self.form)?)?;
        write_ideals(field, factors.iter().map(|(p, _)| p), &keys::RAMIFICATION, record)?;
        reports::of_order(field, self.method, None, record)?;
        Ok(verdict(&composites, |composite| {
            format!("this holds if {composite} is squarefree; the primes that divide it are not listed")
        }))
    }
}

pub struct Basis {
    pub primes: Option<Vec<Prime>>,
    pub form: Form,
    pub method: Method,
    pub certificate: Option<PathBuf>,
}

impl Command for Basis {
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
            let written = OutputFile::open(path, None, false)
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

pub struct Discriminant {
    pub primes: Option<Vec<Prime>>,
    pub method: Method,
}

const LOCAL_COLUMNS: [&Key; 3] = [&keys::P, &keys::INDEX_VALUATION, &keys::DISCRIMINANT_VALUATION];

impl Command for Discriminant {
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

#[inline]
pub fn if_squarefree(composites: &[Integer]) -> Verdict {
    verdict(composites, |composite| format!("this holds if {composite} is squarefree"))
}

#[inline]
fn write_invariants(
    field: &NumberField,
    order: &Order,
    composites: &[Integer],
    record: &mut Record,
) -> montes::Result<()> {
    let (discriminant, index) = (order.discriminant()?, order.index());
    if record.has_room() {
        let (primes, rest) = field.discriminant_factors()?.into_parts();
        let primes = primes.into_iter().map(|(p, exponent)| (p.value().clone(), exponent)).collect();
        record.entry(
            &keys::DISCRIMINANT,
            Value::Factored(&discriminant, &with_rest(&discriminant, primes, &rest)),
        );
        record.entry(&keys::INDEX, Value::Factored(&index, &small_factors(&index)));
    } else {
        record.entry(&keys::DISCRIMINANT, Value::Integer(&discriminant));
        record.entry(&keys::INDEX, Value::Integer(&index));
    }
    write_unfactored(composites, record);
    Ok(())
}

/// The `primes` of `number`, then the powers of the `composites` in it.
fn with_rest(
    number: &Integer,
    mut primes: Vec<(Integer, u64)>,
    composites: &[Integer],
) -> Vec<(Integer, u64)> {
    primes.extend(composites.iter().map(|c| (c.clone(), number.valuation(c).unwrap_or(0))));
    primes.retain(|(_, exponent)| *exponent > 0);
    let product = primes.iter().fold(Integer::ONE, |product, (base, exponent)| product * base.pow(*exponent));
    if product != number.abs() {
        primes.clear();
    }
    primes
}

/// The factorization of `number` if trial division finds all of it, and otherwise nothing.
fn small_factors(number: &Integer) -> Vec<(Integer, u64)> {
    let (primes, cofactor) = trial_divide(number, 0);
    primes.into_iter().filter(|_| cofactor.is_one()).map(|(p, exponent)| (p.into(), exponent)).collect()
}

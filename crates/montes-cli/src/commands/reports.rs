//! What a named method did: for people its working as the paper has it, for programs its cases.

use std::fmt::Display;

use montes::{Method, NumberField, Prime, Result};
use montes_output::{Key, Record, Value};

use super::keys;

const COLUMNS: [&Key; 2] = [&keys::CASE_PRIME, &keys::CASE];

/// The keys that the reports of `method` add.
#[inline]
pub fn keys(method: Method) -> &'static [&'static Key] {
    if matches!(method, Method::Auto | Method::MaxMin) { &[] } else { &COLUMNS }
}

/// Reports on the order that is maximal at `primes`, or on the maximal order.
#[inline]
pub fn of_order(
    field: &NumberField,
    method: Method,
    primes: Option<&[Prime]>,
    record: &mut Record,
) -> Result<()> {
    if keys(method).is_empty() { Ok(()) } else { report_order(field, method, primes, record) }
}

fn report_order(
    field: &NumberField,
    method: Method,
    primes: Option<&[Prime]>,
    record: &mut Record,
) -> Result<()> {
    let mut report = Report::default();
    let listed = match primes {
        Some(primes) => primes.to_vec(),
        None => square_divisors(field)?,
    };
    for p in listed {
        let local = field.method_report(method, &p)?;
        report.add(p, local.rows(), &local, record);
    }
    // These two papers go on to glue the local bases.
    if primes.is_none() && matches!(method, Method::Trinomial | Method::Congruence) && record.is_for_reading()
    {
        report.working += &field.trinomial_basis(method)?.into_parts().0.to_string();
    }
    report.write(record);
    Ok(())
}

/// The primes at which a method has work to do: those whose square divides the polynomial's discriminant.
fn square_divisors(field: &NumberField) -> Result<Vec<Prime>> {
    let mut primes = Vec::new();
    for p in field.critical_primes()?.into_parts().0 {
        if field.index_valuation(&p)? > 0 || field.discriminant_valuation(&p)? > 1 {
            primes.push(p);
        }
    }
    Ok(primes)
}

/// Reports on the splitting of `primes`.
pub fn of_splitting(
    field: &NumberField,
    method: Method,
    primes: &[Prime],
    record: &mut Record,
) -> Result<()> {
    if method != Method::Trinomial {
        return Ok(());
    }
    let mut report = Report::default();
    for p in primes {
        let splitting = field.trinomial_splitting(p)?;
        report.add(p.clone(), splitting.rows(), &splitting, record);
    }
    report.write(record);
    Ok(())
}

#[derive(Default)]
struct Report {
    cases: Vec<(Prime, String)>,
    working: String,
}

impl Report {
    fn add(&mut self, p: Prime, rows: &[String], working: &dyn Display, record: &Record) {
        if record.is_for_reading() {
            self.working += &format!("{}\n", working.to_string().trim_end());
        } else {
            self.cases.push((p, rows.join(" / ")));
        }
    }

    fn write(&self, record: &mut Record) {
        if !record.is_for_reading() {
            let cells =
                self.cases.iter().flat_map(|(p, case)| [Value::Integer(p.value()), Value::Text(case)]);
            record.table(&keys::CASES, &COLUMNS, &cells.collect::<Vec<_>>());
        } else if !self.working.is_empty() {
            record.list(&keys::METHOD, self.working.lines().map(Value::Text));
        }
    }
}

//! What a named method did: for people its working as the paper has it, for programs its cases.

use std::fmt::Display;

use montes::{Method, MethodReport, NumberField, Prime, Result, TrinomialSplitting};
use montes_output::{Key, Record, Value};

use super::keys;

const COLUMNS: [&Key; 2] = [&keys::CASE_PRIME, &keys::CASE];

/// The keys that the reports of `method` add.
#[inline]
pub fn keys(method: Method) -> &'static [&'static Key] {
    if matches!(method, Method::Auto | Method::MaxMin) { &[] } else { &COLUMNS }
}

/// Reports on the order that is maximal at `primes`, or on the maximal order.
pub fn of_order(
    field: &NumberField,
    method: Method,
    primes: Option<&[Prime]>,
    record: &mut Record,
) -> Result<()> {
    if keys(method).is_empty() {
        return Ok(());
    }
    let listed = match primes {
        Some(primes) => primes.to_vec(),
        None => square_divisors(field)?,
    };
    let reports = listed.iter().map(|p| field.method_report(method, p)).collect::<Result<Vec<_>>>()?;
    // These two papers go on to glue the local bases.
    let glues = primes.is_none() && matches!(method, Method::Trinomial | Method::Congruence);
    let glued = (glues && record.is_for_reading()).then(|| field.trinomial_basis(method)).transpose()?;
    let ending = glued.map(|basis| basis.into_parts().0.to_string()).unwrap_or_default();
    write(&listed, &reports, MethodReport::rows, &ending, record);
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
    if method == Method::Trinomial {
        let reports = primes.iter().map(|p| field.trinomial_splitting(p)).collect::<Result<Vec<_>>>()?;
        write(primes, &reports, TrinomialSplitting::rows, "", record);
    }
    Ok(())
}

/// Writes one report for each of `primes`: for programs its `rows`, for people all of it and then `ending`.
fn write<R: Display>(
    primes: &[Prime],
    reports: &[R],
    rows: fn(&R) -> &[String],
    ending: &str,
    record: &mut Record,
) {
    if record.is_for_reading() {
        let mut working: String =
            reports.iter().map(|r| r.to_string().trim_end().to_owned() + "\n").collect();
        working += ending;
        if !working.is_empty() {
            record.list(&keys::METHOD, working.lines().map(Value::Text));
        }
    } else {
        let cases: Vec<String> = reports.iter().map(|report| rows(report).join(" / ")).collect();
        let cells =
            primes.iter().zip(&cases).flat_map(|(p, case)| [Value::Integer(p.value()), Value::Text(case)]);
        record.table(&keys::CASES, &COLUMNS, &cells.collect::<Vec<_>>());
    }
}

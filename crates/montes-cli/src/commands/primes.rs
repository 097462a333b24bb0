//! `montes primes`.

use montes::{Method, NumberField, Prime};
use montes_output::{Key, Record, Value};

use super::{Command, keys, reports, verdict, write_unfactored};
use crate::job::{Fault, Verdict};

pub const COLUMNS: [&Key; 4] = [&keys::P, &keys::E, &keys::F, &keys::GENERATOR];

pub struct Primes {
    /// Ascending.
    pub primes: Option<Vec<Prime>>,
    pub method: Method,
}

impl Command for Primes {
    fn keys(&self) -> Vec<&'static Key> {
        let cases = reports::keys(self.method);
        match self.primes {
            None => [&[&keys::UNFACTORED], &COLUMNS[..], cases, &[&Key::CONDITION]].concat(),
            Some(_) => [&COLUMNS[..], cases].concat(),
        }
    }

    fn answer(&self, field: &NumberField, record: &mut Record) -> Result<Verdict, Fault> {
        let (critical, composites);
        let primes = match &self.primes {
            Some(primes) => {
                composites = Vec::new();
                primes
            }
            None => {
                (critical, composites) = field.critical_primes()?.into_parts();
                write_unfactored(&composites, record);
                &critical
            }
        };
        write_ideals(field, primes, &keys::PRIMES, record)?;
        reports::of_splitting(field, self.method, primes, record)?;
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

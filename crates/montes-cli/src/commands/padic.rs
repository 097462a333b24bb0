//! `montes padic`.

use montes::{PadicFactor, Polynomial, Prime};
use montes_output::{Key, Record, Value};

use super::keys;
use crate::job::{Fault, Question, Verdict};
use crate::source::Entry;

const COLUMNS: [&Key; 3] = [&keys::E, &keys::F, &keys::COEFFICIENTS];

/// It asks about any squarefree polynomial, so no field is built.
pub struct Padic {
    pub prime: Prime,
    pub precision: u64,
}

impl Question for Padic {
    fn keys(&self) -> Vec<&'static Key> {
        [&[&keys::POLYNOMIAL, &keys::DEGREE, &keys::P, &keys::PRECISION], &COLUMNS[..]].concat()
    }

    fn answer(&self, entry: &Entry, record: &mut Record) -> Result<Verdict, Fault> {
        let polynomial = entry.polynomial()?;
        let factors = polynomial.padic_factors(&self.prime, self.precision)?;
        let polynomials: Vec<Polynomial> = factors.iter().map(PadicFactor::polynomial).collect();
        let mut cells = Vec::new();
        for (factor, polynomial) in factors.iter().zip(&polynomials) {
            let (e, f) = (factor.ramification_index(), factor.residue_degree());
            cells.extend([Value::count(e), Value::count(f), Value::Coefficients(polynomial)]);
        }
        record.entry(&keys::POLYNOMIAL, Value::Polynomial(&polynomial));
        record.entry(&keys::DEGREE, Value::count(polynomial.degree()));
        record.entry(&keys::P, Value::Integer(self.prime.value()));
        record.entry(&keys::PRECISION, Value::count(self.precision));
        record.table(&keys::FACTORS, &COLUMNS, &cells);
        Ok(Verdict::Complete)
    }
}

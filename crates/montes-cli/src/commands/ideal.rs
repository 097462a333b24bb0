//! `montes ideal`.

use montes::{Answer, Element, Integer, NumberField, Options, Prime, PrimeIdeal};
use montes_expr::{CoefficientOrder, parse_element, parse_named};
use montes_output::{Key, Record, Value};

use super::{keys, open_field, verdict, write_unfactored};
use crate::job::{Fault, Question, Verdict};
use crate::outcome::Stop;
use crate::source::Entry;

const COLUMNS: [&Key; 5] = [&keys::P, &keys::E, &keys::F, &keys::EXPONENT, &keys::GENERATOR];

pub struct Ideal {
    pub generators: Vec<String>,
    pub order: Option<CoefficientOrder>,
    /// If present, the answer is about the part of the ideal above these.
    pub primes: Option<Vec<Prime>>,
    pub options: Options,
}

impl Question for Ideal {
    fn keys(&self) -> Vec<&'static Key> {
        let scope = self.primes.as_ref().map(|_| &keys::ABOVE);
        let first = [&keys::POLYNOMIAL, &keys::DEGREE].into_iter().chain(scope).chain([&keys::NORM]);
        let last = [&keys::GENERATORS, &keys::BASIS, &keys::UNFACTORED, &Key::CONDITION];
        first.chain(COLUMNS).chain(last.into_iter().take(if scope.is_some() { 1 } else { 4 })).collect()
    }

    fn answer(&self, entry: &Entry, record: &mut Record) -> Result<Verdict, Fault> {
        let field = open_field(entry, &self.options, record)?;
        let mut ideal = field.ideal(&self.elements(&field, entry)?)?;
        if let Some(primes) = &self.primes {
            ideal = ideal.part_above(primes)?;
            let primes: Vec<Integer> = primes.iter().map(|p| p.value().clone()).collect();
            record.entry(&keys::ABOVE, Value::Integers(&primes));
        }
        let ((factors, unlisted), mut composites) = (ideal.factors()?.into_parts(), Vec::new());
        record.entry(&keys::NORM, Value::Rational(&accept(ideal.norm()?, &mut composites)));
        write_factors(&factors, record)?;
        let generators = accept(ideal.two_generators()?, &mut composites).map(|element| element.polynomial());
        record.list(&keys::GENERATORS, generators.iter().map(Value::Element));
        // A basis needs the whole ring of integers, which -p is there to avoid.
        if self.primes.is_none() {
            let basis = accept(ideal.basis()?, &mut composites);
            record
                .elements(&keys::BASIS, basis.iter().map(|element| Ok::<_, Fault>(element.polynomial())))?;
        }
        let is_sure = composites.is_empty();
        include(unlisted, &mut composites);
        if self.primes.is_none() {
            write_unfactored(&composites, record);
        }
        Ok(verdict(&composites, |composite| match is_sure {
            true => format!("the prime ideals above {composite} are not listed"),
            false => {
                format!("this holds if {composite} is squarefree; the prime ideals above it are not listed")
            }
        }))
    }
}

impl Ideal {
    fn elements(&self, field: &NumberField, entry: &Entry) -> Result<Vec<Element>, Fault> {
        let names = entry.names(field.polynomial());
        let element = |text: &String| Ok(field.element(&parse_element(text, &names, self.order)?.into())?);
        self.generators.iter().map(element).collect()
    }

    /// Refuses a generator that names a parameter of the family, which could be taken for the root.
    pub fn check_parameters(&self, is_parameter: impl Fn(&str) -> bool) -> Result<(), Stop> {
        let mut variables =
            self.generators.iter().filter_map(|text| parse_named(text, self.order).ok()?.variable);
        match variables.find(|name| is_parameter(name)) {
            Some(name) => Err(Stop::Refused(format!("a generator cannot depend on the parameter '{name}'"))),
            None => Ok(()),
        }
    }
}

/// The value of `answer`. What it rests on joins `composites`.
fn accept<T>(answer: Answer<T>, composites: &mut Vec<Integer>) -> T {
    let (value, more) = answer.into_parts();
    include(more, composites);
    value
}

/// Keeps `composites` ascending and distinct.
fn include(more: Vec<Integer>, composites: &mut Vec<Integer>) {
    composites.extend(more);
    composites.sort();
    composites.dedup();
}

fn write_factors(factors: &[(PrimeIdeal, i64)], record: &mut Record) -> montes::Result<()> {
    let generators =
        factors.iter().map(|(prime, _)| prime.generator()).collect::<montes::Result<Vec<_>>>()?;
    let mut cells = Vec::new();
    for ((prime, exponent), generator) in factors.iter().zip(&generators) {
        let (e, f) = (Value::count(prime.ramification_index()), Value::count(prime.residue_degree()));
        let p = Value::Integer(prime.prime().value());
        cells.extend([p, e, f, Value::Number(*exponent), Value::Element(generator)]);
    }
    record.table(&keys::FACTORS, &COLUMNS, &cells);
    Ok(())
}

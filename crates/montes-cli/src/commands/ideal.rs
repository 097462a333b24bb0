//! `montes ideal`.

use montes::{Element, Integer, NumberField, Options, Prime, PrimeIdeal};
use montes_expr::{CoefficientOrder, parse_element, parse_named};

use super::answer::open_field;
use super::prelude::*;
use crate::args;
use crate::policy::{accept, include};

const COLUMNS: [&Key; 5] = [&keys::P, &keys::E, &keys::F, &keys::EXPONENT, &keys::GENERATOR];

/// The fractional ideal that some elements generate: factors, norm, two generators, basis
#[derive(Args)]
#[command(override_usage = "montes ideal [OPTIONS] POLY GENERATOR...")]
pub struct Arguments {
    /// The polynomial, unless -i is given; then the generators, as polynomials in its root
    #[arg(value_name = "POLY GENERATOR")]
    words: Vec<String>,

    /// Only the part of the ideal above these primes, which needs no discriminant
    #[arg(short, long, alias = "prime", value_name = "P,...", allow_negative_numbers = true)]
    primes: Vec<String>,
}

impl Command for Arguments {
    const NAME: &str = "ideal";
    const EXAMPLES: &str = r#"Examples:
  montes ideal "x^3 + x + 1" "27*x - 9"
  montes ideal "x^2 + 5" 2 "(1 + x)/3"
  montes ideal "(x + 1)^100 + 2^301" "x + 1" -p 2"#;

    fn plan(self, context: &Context) -> Result<Plan, Stop> {
        let (input, primes) = (&context.input, args::primes("-p", &self.primes)?);
        let (polynomial, generators) =
            self.words.split_at(usize::from(input.input.is_none()).min(self.words.len()));
        require(!generators.is_empty(), "`ideal` needs a polynomial and at least one generator")?;
        let (order, options) = (input.coefficients, context.options(&primes)?);
        // A parameter of the family could be taken for the root.
        let is_parameter =
            |name: &String| input.ranges.iter().any(|range| range.name().eq_ignore_ascii_case(name));
        let mut variables = generators.iter().filter_map(|text| parse_named(text, order).ok()?.variable);
        if let Some(name) = variables.find(is_parameter) {
            return Err(Stop::Refused(format!("a generator cannot depend on the parameter '{name}'")));
        }
        let generators = generators.iter().map(|text| text.trim_start().to_owned()).collect();
        ask(Ideal { generators, order, primes, options }, polynomial)
    }
}

struct Ideal {
    generators: Vec<String>,
    order: Option<CoefficientOrder>,
    /// If present, the answer is about the part of the ideal above these.
    primes: Option<Vec<Prime>>,
    options: Options,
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
        record.entry(&keys::IS_PRIME, Value::Flag(ideal.is_prime()?));
        match factors.is_empty() && !unlisted.is_empty() && record.is_for_reading() {
            true => record.entry(&keys::FACTORS, Value::Text("not found")),
            false => write_factors(&factors, record)?,
        }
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

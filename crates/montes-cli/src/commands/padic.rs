//! `montes padic`.

use montes::{NumberField, Options, PadicFactor, Polynomial, Prime};

use super::local::{C, discriminant_exponent, one_prime};
use super::prelude::*;
use crate::args;

static COLUMNS: [&Key; 4] = [&keys::E, &keys::F, &keys::COEFFICIENTS, &keys::IDEAL_POSITION];

/// The irreducible factors over Q_p of any squarefree polynomial
#[derive(Args)]
pub struct Arguments {
    /// The polynomial, in quotes
    #[arg(value_name = "POLY")]
    words: Vec<String>,

    /// The prime; it may be an expression such as 10^69+9
    #[arg(short, long, value_name = "P", allow_negative_numbers = true)]
    prime: String,

    /// Each factor is right modulo p^N
    #[arg(long, value_name = "N", allow_negative_numbers = true, value_parser = args::precision)]
    precision: u64,

    /// Also give the position of each factor's prime ideal in the list of `montes primes -p P`, from 0
    #[arg(long)]
    ideals: bool,
}

impl Command for Arguments {
    const NAME: &str = "padic";
    const EXAMPLES: &str = r#"Examples:
  montes padic "x^3 - x^2 - 2*x - 8" -p 2 --precision 20"#;

    fn plan(self, _: &Context) -> Result<Plan, Stop> {
        let columns = &COLUMNS[..if self.ideals { 4 } else { 3 }];
        ask(
            Padic { prime: one_prime(Self::NAME, &self.prime)?, precision: self.precision, columns },
            &self.words,
        )
    }
}

/// It asks about any squarefree polynomial.
struct Padic {
    prime: Prime,
    precision: u64,
    columns: &'static [&'static Key],
}

impl Question for Padic {
    fn keys(&self) -> Vec<&'static Key> {
        [&[&keys::POLYNOMIAL, &keys::DEGREE, &keys::P, &keys::PRECISION], self.columns].concat()
    }

    fn answer(&self, entry: &Entry, record: &mut Record) -> Result<Verdict, Fault> {
        let polynomial = entry.polynomial()?;
        let factors = polynomial.padic_factors(&self.prime, self.precision)?;
        let polynomials: Vec<Polynomial> = factors.iter().map(PadicFactor::polynomial).collect();
        let (mut columns, mut cells, mut ideals) = (self.columns.to_vec(), Vec::new(), Vec::new());
        // People also see the exponent c of each local discriminant.
        if record.has_room() {
            let options = Options::new().allow_reducible(true);
            ideals = NumberField::with_options(polynomial.clone(), &options)?.primes_above(&self.prime)?;
            columns.insert(2, &C);
        }
        for (factor, polynomial) in factors.iter().zip(&polynomials) {
            let (e, f) = (factor.ramification_index(), factor.residue_degree());
            let c = ideals.get(factor.ideal_position()).map(discriminant_exponent).transpose()?;
            let last = [Value::Coefficients(polynomial), Value::count(factor.ideal_position())];
            cells.extend([e, f].map(Value::count).into_iter().chain(c).chain(last).take(columns.len()));
        }
        record.entry(&keys::POLYNOMIAL, Value::Polynomial(&polynomial));
        record.entry(&keys::DEGREE, Value::count(polynomial.degree()));
        record.entry(&keys::P, Value::Integer(self.prime.value()));
        record.entry(&keys::PRECISION, Value::count(self.precision));
        record.table(&keys::FACTORS, &columns, &cells);
        Ok(Verdict::Complete)
    }
}

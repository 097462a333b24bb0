//! `montes riemann-roch`.

use clap::Args;
use montes::FunctionField;
use montes_output::{Key, Record, Value};

use crate::commands::ground::{CurveQuestion, Line, ask_of_curves, write_functions};
use crate::commands::keys;
use crate::outcome::Stop;
use crate::plan::{Command, Context, Plan, Takes};

const DIVISOR_DEGREE: Key = Key::new("divisor_degree", "divisor degree");
const DIMENSION: Key = Key::new("dimension", "dimension");

/// A basis of the functions on a curve whose poles a divisor bounds
#[derive(Args)]
pub struct Arguments {
    /// The polynomial or equation, in quotes
    #[arg(value_name = "POLY")]
    words: Vec<String>,

    /// A sum of primes, and of places (p, g) as `primes` prints them, such as "3*infinity - 2*(t, x + 1)"
    #[arg(long, value_name = "D", allow_hyphen_values = true)]
    divisor: String,
}

impl Command for Arguments {
    const NAME: &str = "riemann-roch";
    const EXAMPLES: &str = r#"Examples:
  montes riemann-roch "x^3 + x = t^4" --over "GF(9)(t)" --divisor "2*infinity"
  montes riemann-roch "x^2 = t^3 + 1" --over "GF(7)(t)" --divisor "3*infinity - 2*(t, x + 1)""#;
    const TAKES: &[Takes] = &[Takes::Over];

    fn plan(self, _: &Context) -> Result<Plan, Stop> {
        ask_of_curves(Self::NAME, Space { divisor: self.divisor }, &self.words)
    }
}

#[derive(Clone)]
struct Space {
    divisor: String,
}

impl CurveQuestion for Space {
    fn keys(&self) -> Vec<&'static Key> {
        vec![&DIVISOR_DEGREE, &DIMENSION, &keys::BASIS]
    }

    fn answer(&self, field: &FunctionField, line: &Line, record: &mut Record) -> montes::Result<()> {
        let divisor = field.divisor(&self.divisor)?;
        let basis = divisor.riemann_roch_basis()?;
        basis.last().map_or(Ok(()), |last| super::check_printable(last, basis.len()))?;
        record.entry(&DIVISOR_DEGREE, Value::Number(divisor.degree()));
        record.entry(&DIMENSION, Value::count(basis.len()));
        write_functions(&keys::BASIS, &basis, line, record);
        Ok(())
    }
}

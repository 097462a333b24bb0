//! `montes differentials`.

use clap::Args;
use montes::FunctionField;
use montes_output::{Key, Record};

use super::check_printable;
use crate::commands::ground::{CurveQuestion, Line, ask_of_curves, write_functions};
use crate::outcome::Stop;
use crate::plan::{Command, Context, Plan, Takes};

const DIFFERENTIALS: Key = Key::new("differentials", "differentials");
const NUMERATORS: Key = Key::new("numerators", "numerators");

/// Functions u for which the u*dt are a basis of the holomorphic differentials of a curve
#[derive(Args)]
pub struct Arguments {
    /// The polynomial or equation, in quotes
    #[arg(value_name = "POLY")]
    words: Vec<String>,

    /// Give the much shorter A for which the differentials are A*dt/F'(x)
    #[arg(long)]
    numerators: bool,
}

impl Command for Arguments {
    const NAME: &str = "differentials";
    const EXAMPLES: &str = r#"Examples:
  montes differentials "x^2 = t^5 + 1" --over "GF(7)(t)"
  montes differentials "X^3*Y + Y^3*Z + Z^3*X" --over "GF(8)(t)" --numerators"#;
    const TAKES: &[Takes] = &[Takes::Over];

    fn plan(self, _: &Context) -> Result<Plan, Stop> {
        ask_of_curves(Self::NAME, Holomorphic { numerators: self.numerators }, &self.words)
    }
}

#[derive(Clone)]
struct Holomorphic {
    numerators: bool,
}

impl CurveQuestion for Holomorphic {
    fn keys(&self) -> Vec<&'static Key> {
        vec![if self.numerators { &NUMERATORS } else { &DIFFERENTIALS }]
    }

    fn answer(&self, field: &FunctionField, line: &Line, record: &mut Record) -> montes::Result<()> {
        let (basis, mut functions) = (field.holomorphic_differentials()?, Vec::new());
        // The last is the longest, so a list that cannot be printed is refused before the others are computed.
        for omega in basis.iter().rev() {
            functions.push(if self.numerators { omega.numerator() } else { omega.coefficient() }?);
            if let [last] = &functions[..] {
                check_printable(last, basis.len())?;
            }
        }
        functions.reverse();
        write_functions(self.keys()[0], &functions, line, record);
        Ok(())
    }
}

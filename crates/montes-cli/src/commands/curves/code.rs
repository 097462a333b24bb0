//! `montes code`.

use clap::Args;
use montes::FunctionField;
use montes_output::{Key, Over, Record, Value};

use crate::commands::ground::{CurveQuestion, Line, ask_of_curves};
use crate::outcome::Stop;
use crate::plan::{Command, Context, Plan, Takes};

const LENGTH: Key = Key::new("length", "length");
const DIMENSION: Key = Key::new("dimension", "dimension");
const DESIGNED_DISTANCE: Key = Key::new("designed_distance", "designed dist.");
const POINTS: Key = Key::new("points", "points");
const GENERATOR_MATRIX: Key = Key::new("generator_matrix", "generator mat.");

/// The algebraic geometry code of a divisor on a curve, or its dual
#[derive(Args, Clone)]
pub struct Arguments {
    /// The polynomial or equation, in quotes
    #[arg(value_name = "POLY")]
    words: Vec<String>,

    /// The divisor, as for riemann-roch. The points are the places of degree 1 outside it
    #[arg(long, value_name = "G", allow_hyphen_values = true)]
    divisor: String,

    /// Give the dual code
    #[arg(long)]
    dual: bool,
}

impl Command for Arguments {
    const NAME: &str = "code";
    const EXAMPLES: &str = r#"Examples:
  montes code "x^2 + x = t^3" --over "GF(4)(t)" --divisor "3*(infinity, t/x)"
  montes code "x^3 + x = t^4" --over "GF(9)(t)" --divisor "4*infinity + (t, x)" --dual --format gp"#;
    const TAKES: &[Takes] = &[Takes::Over];

    fn plan(self, _: &Context) -> Result<Plan, Stop> {
        ask_of_curves(Self::NAME, self.clone(), &self.words)
    }
}

impl CurveQuestion for Arguments {
    fn keys(&self) -> Vec<&'static Key> {
        vec![&LENGTH, &DIMENSION, &DESIGNED_DISTANCE, &POINTS, &GENERATOR_MATRIX]
    }

    fn answer(&self, field: &FunctionField, line: &Line, record: &mut Record) -> montes::Result<()> {
        let code = field.divisor(&self.divisor)?.code(None)?;
        let code = if self.dual { code.dual() } else { code };
        let matrix = code.generator_matrix()?;
        let points: Vec<String> = code.points().iter().map(ToString::to_string).collect();
        record.entry(&LENGTH, Value::count(code.length()));
        record.entry(&DIMENSION, Value::count(matrix.rows()));
        record.entry(&DESIGNED_DISTANCE, Value::count(code.designed_distance()?));
        record.list(&POINTS, points.iter().map(|point| Value::Text(point)));
        let rows = matrix.as_bytes().chunks(matrix.columns() * matrix.entry_size());
        let row = |bytes| Value::Over(&line.shown, Over::Constants { bytes, size: matrix.entry_size() });
        record.list(&GENERATOR_MATRIX, rows.map(row));
        Ok(())
    }
}

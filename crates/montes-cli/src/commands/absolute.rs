//! `montes absolute`.

use clap::Args;
use montes_output::{Key, Over, Record, Value};

use super::ground::{Kind, ground};
use super::keys;
use super::relative_ground::NumberGround;
use crate::outcome::Stop;
use crate::plan::{Command, Context, Plan, Takes};
use crate::policy::Fault;
use crate::question::{Question, Verdict};
use crate::source::Entry;

const FIELDS: Key = Key::new("fields", "fields");
const COLUMNS: [&Key; 4] = [
    &Key::new("factor", "factor"),
    &Key::new("absolute", "absolute polynomial"),
    &Key::new("base_root", "root of the ground field"),
    &Key::new("root", "root of the factor"),
];

/// With --over: a field over Q for each factor over the ground field, and so the composita
#[derive(Args)]
pub struct Arguments {
    /// The polynomial, in quotes
    #[arg(value_name = "POLY")]
    words: Vec<String>,
}

impl Command for Arguments {
    const NAME: &str = "absolute";
    const EXAMPLES: &str = r#"Examples:
  montes absolute "x^2 - y" --over "y^2 + 5"
  montes absolute "x^3 - 2" --over "y^3 - 2""#;
    const TAKES: &[Takes] = &[Takes::Over];

    fn plan(self, context: &Context) -> Result<Plan, Stop> {
        let Some((text, Kind::NumberField)) = ground(context)? else {
            return Err(Stop::refused("`absolute` needs a number field after --over, such as \"y^2 + 5\""));
        };
        let ground = NumberGround::new(text, &context.options(&None)?, context)?;
        ground.clone().ask(Absolute { ground }, &self.words)
    }
}

struct Absolute {
    ground: NumberGround,
}

impl Question for Absolute {
    fn keys(&self) -> Vec<&'static Key> {
        [&keys::POLYNOMIAL, &keys::DEGREE].into_iter().chain(COLUMNS).collect()
    }

    fn answer(&self, entry: &Entry, record: &mut Record) -> Result<Verdict, Fault> {
        let (polynomial, variable) = self.ground.polynomial(entry, record)?;
        let (fields, mut rows, mut cells) = (polynomial.absolute_fields()?, Vec::new(), Vec::new());
        for field in &fields {
            let factor = self.ground.text(field.extension().polynomial(), &variable);
            rows.push((factor, [field.base_root().polynomial(), field.root().polynomial()]));
        }
        for (field, (factor, roots)) in fields.iter().zip(&rows) {
            cells.push(Value::Over(&self.ground.written, Over::Formula(factor)));
            cells.push(Value::Polynomial(field.field().polynomial()));
            cells.extend(roots.iter().map(Value::Element));
        }
        record.table(&FIELDS, &COLUMNS, &cells);
        Ok(Verdict::Complete)
    }
}

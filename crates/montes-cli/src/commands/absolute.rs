//! `montes absolute`.

use std::sync::Arc;

use montes_output::Over;

use super::ground::{NumberGround, open_polynomial};
use super::prelude::*;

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

    fn plan(self, _: &Context) -> Result<Plan, Stop> {
        let request = Request::over(&self.words, |name, context| match name.kind {
            GroundKind::NumberField => {
                Ok(Arc::new(Absolute { ground: number_ground(name, &None, context)? }))
            }
            _ => Err(Stop::refused("`absolute` needs a number field after --over, such as \"y^2 + 5\"")),
        });
        request.map(Plan::from)
    }
}

struct Absolute {
    ground: NumberGround,
}

impl Question for Absolute {
    fn keys(&self) -> Vec<&'static Key> {
        [&keys::POLYNOMIAL, &keys::DEGREE].into_iter().chain(COLUMNS).collect()
    }

    fn ground(&self) -> Option<&Ground> {
        Some(&self.ground.shown)
    }

    fn answer(&self, entry: &Entry, record: &mut Record) -> Result<Verdict, Fault> {
        let (polynomial, variable) = open_polynomial(&self.ground, entry, record)?;
        let (fields, mut rows, mut cells) = (polynomial.absolute_fields()?, Vec::new(), Vec::new());
        for field in &fields {
            let factor = self.ground.text(field.extension().polynomial(), &variable);
            rows.push((factor, [field.base_root().polynomial(), field.root().polynomial()]));
        }
        for (field, (factor, roots)) in fields.iter().zip(&rows) {
            cells.push(Value::Over(&self.ground.shown, Over::Formula(factor)));
            cells.push(Value::Polynomial(field.field().polynomial()));
            cells.extend(roots.iter().map(Value::Element));
        }
        record.table(&FIELDS, &COLUMNS, &cells);
        Ok(Verdict::Complete)
    }
}

//! `montes reduce`.

use clap::Args;
use montes::NumberField;
use montes_output::{Key, Record, Value};

use super::answer::{FieldQuestion, OfField, verdict, write_unfactored};
use super::keys;
use crate::outcome::Stop;
use crate::plan::{Command, Context, Plan, Request};
use crate::policy::{Fault, accept};
use crate::question::Verdict;

const REDUCED: Key = Key::new("reduced", "reduced").column(32);
const ROOT: Key = Key::new("root", "root");
const SIGNATURE: Key = Key::new("signature", "signature").column(9);
const ASSUMES_TIE: Key = Key::new("assumes_tie", "assumes a tie");
/// The same for people. Under the name of a condition, a table of many fields has it as a remark.
const ASSUMPTION: Key = Key::new("condition", "assumption");
const TIE: &str =
    "this is the canonical polynomial if values of T2 that agree to over 1024 binary digits are equal";

/// A small polynomial of the same field; with --canonical, the LMFDB's
#[derive(Args)]
pub struct Arguments {
    /// The polynomial, in quotes
    #[arg(value_name = "POLY")]
    words: Vec<String>,

    /// The one polynomial that names the field, as PARI's polredabs. This needs the ring of integers
    #[arg(long)]
    canonical: bool,

    /// Keep only the first polynomial of each field, and count the others. This implies --canonical
    #[arg(long)]
    distinct: bool,

    /// Also give the field discriminant. This implies --canonical
    #[arg(long)]
    discriminant: bool,
}

impl Command for Arguments {
    const NAME: &str = "reduce";
    const EXAMPLES: &str = r#"Examples:
  montes reduce "x^3 - 6*x^2 - 528*x + 98332"
  montes reduce "x^4 + 72*x + 27" --canonical
  montes reduce "x^3 + a*x + b" --for a=-3..3 --for b=1..3 --distinct --discriminant"#;

    fn plan(self, context: &Context) -> Result<Plan, Stop> {
        let Arguments { words, canonical, distinct, discriminant } = self;
        let question = OfField {
            question: Reduce { canonical: canonical || distinct || discriminant, distinct, discriminant },
            options: context.options(&None)?,
        };
        Ok(Request { distinct, ..Request::new(question, &words)? }.into())
    }
}

fn pair((real, complex): (usize, usize)) -> [Value<'static>; 2] {
    [Value::count(real), Value::count(complex)]
}

struct Reduce {
    canonical: bool,
    distinct: bool,
    discriminant: bool,
}

impl FieldQuestion for Reduce {
    fn keys(&self) -> Vec<&'static Key> {
        let conditions: &[&Key] =
            if self.canonical { &[&ASSUMES_TIE, &keys::UNFACTORED, &Key::CONDITION] } else { &[] };
        let discriminant: &[&Key] = if self.discriminant { &[&keys::DISCRIMINANT] } else { &[] };
        [&[&REDUCED, &ROOT, &SIGNATURE], discriminant, conditions].concat()
    }

    fn is_brief(&self) -> bool {
        true
    }

    fn answer(&self, field: &NumberField, record: &mut Record) -> Result<Verdict, Fault> {
        let (found, mut composites) = match self.canonical {
            true => field.canonical_polynomial()?.into_parts(),
            false => (field.reduced_polynomial()?, Vec::new()),
        };
        record.entry(&REDUCED, Value::Polynomial(found.polynomial()));
        record.entry(&ROOT, Value::Element(&found.root().polynomial()));
        record.entry(&SIGNATURE, Value::List(&pair(found.signature())));
        if self.discriminant {
            let order = accept(field.maximal_order()?, &mut composites);
            record.entry(&keys::DISCRIMINANT, Value::Integer(&order.discriminant()?));
        }
        match (found.assumes_tie(), record.is_for_reading()) {
            (true, true) => record.entry(&ASSUMPTION, Value::Text(TIE)),
            (true, false) => record.entry(&ASSUMES_TIE, Value::Flag(true)),
            (false, _) => {}
        }
        if self.canonical {
            write_unfactored(&composites, record);
        }
        let verdict = verdict(&composites, |composite| {
            format!("this is the canonical polynomial if {composite} is squarefree")
        });
        Ok(if self.distinct {
            Verdict::Keyed(found.polynomial().to_string(), Box::new(verdict))
        } else {
            verdict
        })
    }
}

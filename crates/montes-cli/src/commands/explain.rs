//! `montes explain`, whose documents the library renders.

use montes::{NumberField, Options, Prime};

use super::ground::Asked;
use super::layout::Layout;
use super::over;
use super::prelude::*;
use crate::args::{self, AtPrimes};

/// The derivation, with its Newton polygons; without -p, at each prime whose square divides disc F
#[derive(Args)]
pub struct Arguments {
    #[command(flatten)]
    field: AtPrimes,
}

impl Command for Arguments {
    const NAME: &str = "explain";
    const EXAMPLES: &str = r#"Examples:
  montes explain "x^4 + 72*x + 27" -p 2
  montes explain "x^12 + 4*x^6 + 16*x^3 + 64" -p 2 --format html -o derivation.html"#;
    const TAKES: &[Takes] = &[Takes::Over];

    fn plan(self, context: &Context) -> Result<Plan, Stop> {
        if let Some(plan) = over::plan(Asked::Explain, &self.field, context)? {
            return Ok(plan);
        }
        let (layout, primes) = (Layout::of(context)?, args::primes("-p", &self.field.primes)?);
        let question = Explain { options: context.options(&primes)?, primes, layout };
        Ok(layout.frame(Request::new(question, &self.field.words)?).into())
    }
}

struct Explain {
    primes: Option<Vec<Prime>>,
    options: Options,
    layout: Layout,
}

impl Question for Explain {
    fn keys(&self) -> Vec<&'static Key> {
        Vec::new()
    }

    fn answer(&self, entry: &Entry, record: &mut Record) -> Result<Verdict, Fault> {
        let field = NumberField::with_options(entry.polynomial()?, &self.options)?;
        let (explanation, composites) = match &self.primes {
            Some(primes) => (field.explain_at(primes)?, Vec::new()),
            None => field.explain_all()?.into_parts(),
        };
        self.layout.write(explanation, entry, record);
        Ok(verdict(&composites, |composite| format!("the primes that divide {composite} are not explained")))
    }
}

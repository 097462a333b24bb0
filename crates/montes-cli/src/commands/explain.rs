//! `montes explain`, whose documents the library renders.

use std::sync::Arc;

use montes::{GroundPrime, NumberField, Options, Prime};

use super::layout::Layout;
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
        let (layout, AtPrimes { words, primes: lists }) = (Layout::of(context)?, self.field);
        let request = Request::over(&words, move |name, context| match name.kind {
            GroundKind::Rationals => {
                let primes = args::primes("-p", &lists)?;
                Ok(Arc::new(Explain { options: context.options(&primes)?, primes, layout }))
            }
            GroundKind::NumberField => Err(Stop::refused("`explain` takes no number field after --over")),
            GroundKind::FunctionField => {
                let line = line(name, context)?;
                Ok(Arc::new(OverLine { primes: line.primes(&lists)?, line, layout }))
            }
        });
        Ok(layout.frame(request?).into())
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

/// Over F_q(t).
struct OverLine {
    line: Line,
    primes: Option<Vec<GroundPrime>>,
    layout: Layout,
}

impl Question for OverLine {
    fn keys(&self) -> Vec<&'static Key> {
        Vec::new()
    }

    fn ground(&self) -> Option<&Ground> {
        Some(&self.line.shown)
    }

    fn answer(&self, entry: &Entry, record: &mut Record) -> Result<Verdict, Fault> {
        let field = self.line.open(entry.formula()?)?;
        let explanation =
            self.primes.as_ref().map_or_else(|| field.explain_all(), |primes| field.explain_at(primes))?;
        self.layout.write(explanation, entry, record);
        Ok(Verdict::Complete)
    }
}

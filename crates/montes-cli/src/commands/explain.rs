//! `montes explain`, whose documents the library renders.

use montes::{ExplanationFormat, NumberField, Options, Prime};
use montes_output::{Key, Record};

use super::verdict;
use crate::job::{Fault, Question, Verdict};
use crate::source::Entry;

pub struct Explain {
    pub primes: Option<Vec<Prime>>,
    pub format: ExplanationFormat,
    pub options: Options,
    /// Whether a blank line follows each explanation.
    pub spaced: bool,
}

impl Question for Explain {
    fn keys(&self) -> Vec<&'static Key> {
        Vec::new()
    }

    fn answer(&self, entry: &Entry, record: &mut Record) -> Result<Verdict, Fault> {
        let field = NumberField::with_options(entry.polynomial()?, &self.options)?;
        let (mut explanation, composites) = match &self.primes {
            Some(primes) => (field.explain_at(primes)?, Vec::new()),
            None => field.explain_all()?.into_parts(),
        };
        if self.format == ExplanationFormat::Json {
            // The record has the label and the parameters already.
            record.merge(&explanation.render(self.format));
        } else {
            let member = entry.parameters().map(|_| entry.text());
            if let Some(label) = entry.label().or(member.as_deref()) {
                explanation = explanation.with_label(label);
            }
            record.replace(&(explanation.render(self.format) + if self.spaced { "\n" } else { "" }));
        }
        Ok(verdict(&composites, |composite| format!("the primes that divide {composite} are not explained")))
    }
}

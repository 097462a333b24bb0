//! `montes` with no command.

use montes::{Form, Method, NumberField};

use super::invariants::{GLOBAL_KEYS, write_invariants};
use super::prelude::*;
use super::primes::{self, write_ideals};
use super::reports;

pub fn plan(words: &[String], context: &Context) -> Result<Plan, Stop> {
    if let [first, rest @ ..] = words
        && (!rest.is_empty() || context.input.input.is_some())
        && first.len() > 2
        && first.chars().all(char::is_alphabetic)
    {
        return Err(Stop::Refused(format!("there is no command '{first}': `montes --help` lists them")));
    }
    require(context.input.over.is_none(), "--over needs a command, such as `disc`, `basis` or `primes`")?;
    let question = Summary { form: context.form.unwrap_or_default(), method: context.work.method };
    ask(OfField { question, options: context.options(&None)? }, words)
}

struct Summary {
    form: Form,
    method: Method,
}

impl FieldQuestion for Summary {
    fn keys(&self) -> Vec<&'static Key> {
        let cases = reports::keys(self.method);
        [&GLOBAL_KEYS[..], &[&keys::BASIS], &primes::COLUMNS, cases, &[&Key::CONDITION]].concat()
    }

    fn answer(&self, field: &NumberField, record: &mut Record) -> Result<Verdict, Fault> {
        let (order, composites) = field.maximal_order()?.into_parts();
        let (factors, rest) = field.discriminant_factors()?.into_parts();
        let composites = if composites.is_empty() { rest } else { composites };
        write_invariants(field, &order, &composites, record)?;
        record.elements(&keys::BASIS, order.basis(self.form)?)?;
        write_ideals(field, factors.iter().map(|(p, _)| p), &keys::RAMIFICATION, false, record)?;
        reports::of_order(field, self.method, None, record)?;
        Ok(verdict(&composites, |composite| {
            format!("this holds if {composite} is squarefree; the primes that divide it are not listed")
        }))
    }
}

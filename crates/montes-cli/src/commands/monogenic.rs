//! `montes monogenic`.

use montes::{Answer, Integer, NumberField, Prime};

use super::prelude::*;
use crate::args::Format;

const FIELD_INDEX: Key = Key::new("field_index", "field index").column(11);
const COLUMNS: [&Key; 2] = [&keys::AVOIDED_PRIME, &keys::AVOIDING_ELEMENT];

/// Whether Z[θ] is maximal, and which primes divide every index
#[derive(Args)]
pub struct Arguments {
    /// The polynomial, in quotes
    #[arg(value_name = "POLY")]
    words: Vec<String>,
}

impl Command for Arguments {
    const NAME: &str = "monogenic";
    const EXAMPLES: &str = r#"Examples:
  montes monogenic "x^3 - x^2 - 2*x - 8"
  montes monogenic "x^4 + a*x + 16" --for a=1..20"#;

    fn plan(self, context: &Context) -> Result<Plan, Stop> {
        ask(
            OfField {
                question: Monogenic { is_csv: context.output.format == Format::Csv },
                options: context.options(&None)?,
            },
            &self.words,
        )
    }
}

struct Monogenic {
    /// CSV keeps its released columns, and so has none for the index of the field.
    is_csv: bool,
}

impl FieldQuestion for Monogenic {
    fn keys(&self) -> Vec<&'static Key> {
        let first = [&keys::VERDICT, &keys::REASON, &keys::GENERATOR, &keys::INDEX, &keys::INDEX_DIVISORS];
        let common = [&keys::COMMON_INDEX_DIVISORS, &FIELD_INDEX];
        [
            &first[..],
            &common[..if self.is_csv { 1 } else { 2 }],
            &COLUMNS,
            &[&keys::UNFACTORED, &Key::CONDITION],
        ]
        .concat()
    }

    fn is_brief(&self) -> bool {
        true
    }

    fn answer(&self, field: &NumberField, record: &mut Record) -> Result<Verdict, Fault> {
        let (monogenity, composites) = field.monogenity()?.into_parts();
        let integers = |primes: &[Prime]| primes.iter().map(|p| p.value().clone()).collect::<Vec<Integer>>();
        record.entry(&keys::VERDICT, Value::Text(&monogenity.verdict().to_string()));
        record.entry(&keys::REASON, Value::Text(&monogenity.reason()));
        if let Some(generator) = monogenity.generator() {
            record.entry(&keys::GENERATOR, Value::Element(&generator.polynomial()));
        }
        record.entry(&keys::INDEX, Value::Integer(monogenity.index()));
        record.entry(&keys::INDEX_DIVISORS, Value::Integers(&integers(monogenity.index_divisors())));
        record.entry(
            &keys::COMMON_INDEX_DIVISORS,
            Value::Integers(&integers(monogenity.common_index_divisors())),
        );
        monogenity
            .field_index()
            .into_iter()
            .for_each(|index| record.entry(&FIELD_INDEX, Value::Integer(index)));
        // A generator of the whole ring leaves people nothing to ask at single primes.
        if !record.is_for_reading() || record.has_room() && monogenity.generator().is_none() {
            write_elements(field, monogenity.index_divisors(), record)?;
        }
        write_unfactored(&composites, record);
        let is_index_sure = matches!(field.maximal_order()?, Answer::Complete(_));
        Ok(verdict(&composites, |composite| match is_index_sure {
            true => format!("the index divisors leave out the primes that divide {composite}"),
            false => format!("the index holds if {composite} is squarefree, and its primes are not listed"),
        }))
    }
}

/// For each of `primes` that is no common index divisor, an element whose index it does not divide.
fn write_elements(field: &NumberField, primes: &[Prime], record: &mut Record) -> montes::Result<()> {
    let mut rows = Vec::new();
    for p in primes {
        rows.extend(field.element_of_index_prime_to(p)?.map(|element| (p.value(), element.polynomial())));
    }
    let cells: Vec<Value> =
        rows.iter().flat_map(|(p, element)| [Value::Integer(p), Value::Element(element)]).collect();
    if !cells.is_empty() || !record.is_for_reading() {
        record.table(&keys::AVOIDING, &COLUMNS, &cells);
    }
    Ok(())
}

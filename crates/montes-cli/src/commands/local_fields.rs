//! `montes local-fields`.

use montes::{LocalField, LocalFields, Prime};

use super::local::{FAMILY_KEYS, Facts, FamilyFacts, KEYS, one_prime};
use super::prelude::*;
use crate::listing::{Listing, Pages};

const COUNT: Key = Key::new("count", "count");
const MASS: Key = Key::new("mass", "mass").numeric_column(10);
/// It has no column in a table that people read.
const P: Key = keys::P.column(0);

/// Every extension of Q_p of one degree, up to isomorphism
#[derive(Args)]
pub struct Arguments {
    /// The prime; it may be an expression such as 10^69+9
    #[arg(short, long, value_name = "P", allow_negative_numbers = true)]
    prime: String,

    /// The degree over Q_p
    #[arg(long, value_name = "N")]
    degree: usize,

    /// Only the fields with this ramification index
    #[arg(long, value_name = "E")]
    e: Option<usize>,

    /// Only the fields whose discriminant has this exponent
    #[arg(long, value_name = "C")]
    c: Option<u64>,

    /// Only the fields of this family, as 2.1.4.8b
    #[arg(long, value_name = "LABEL")]
    family: Option<String>,

    /// Only the number of fields
    #[arg(long)]
    count: bool,

    /// The families in place of their fields
    #[arg(long, conflicts_with = "count")]
    families: bool,
}

impl Command for Arguments {
    const NAME: &str = "local-fields";
    const EXAMPLES: &str = r#"Examples:
  montes local-fields -p 2 --degree 4
  montes local-fields -p 3 --degree 9 --c 15 --format csv
  montes local-fields -p 2 --degree 8 --families
  montes local-fields -p 2 --degree 64 --count"#;

    fn plan(self, context: &Context) -> Result<Plan, Stop> {
        require(
            !context.input.is_batch(),
            "`local-fields` reads no polynomials, and takes neither -i nor --for",
        )?;
        let prime = one_prime(Self::NAME, &self.prime)?;
        let mut request = LocalFields::new(&prime, self.degree)?;
        if let Some(e) = self.e {
            require(self.degree.is_multiple_of(e), "--e must divide the degree")?;
            request = request.ramification_index(e);
        }
        if let Some(c) = self.c {
            request = request.discriminant_exponent(c);
        }
        let (keys, is_batch) = match (self.count, self.families) {
            (true, _) => (vec![&P, &keys::DEGREE, &COUNT], false),
            (_, true) => ([&[&P], &KEYS[..FAMILY_KEYS], &[&MASS]].concat(), true),
            _ => ([&[&P], &KEYS[..]].concat(), true),
        };
        let write = move |pages: &mut Pages| {
            if let Some(label) = &self.family {
                request = request.family(label)?;
            }
            match (self.count, self.families) {
                (true, _) => write_count(&request, &prime, self.degree, pages),
                (_, true) => write_families(&request, pages),
                _ => write_fields(&request, pages),
            }
        };
        Ok(Plan::Listing(Listing { keys, is_batch, write: Box::new(write) }))
    }
}

fn write_count(request: &LocalFields, prime: &Prime, degree: usize, pages: &mut Pages) -> Result<(), Stop> {
    let (count, mut bytes) = (request.count()?, Vec::new());
    let cells = [Value::Integer(prime.value()), Value::count(degree), Value::Integer(&count)];
    pages.printer().record([&P, &keys::DEGREE, &COUNT].into_iter().zip(cells), &mut bytes);
    pages.write(&bytes, 1, true)
}

fn write_families(request: &LocalFields, pages: &mut Pages) -> Result<(), Stop> {
    for family in request.families()?.iter().skip(pages.finished_sections()) {
        let (facts, mass, mut bytes) = (FamilyFacts::of(family)?, family.mass(), Vec::new());
        let lists = facts.lists();
        let entries = KEYS.into_iter().zip(facts.cells(&lists)).chain([(&MASS, Value::Integer(&mass))]);
        pages
            .printer()
            .record([(&P, Value::Integer(family.prime().value()))].into_iter().chain(entries), &mut bytes);
        pages.write(&bytes, 1, true)?;
    }
    Ok(())
}

/// Each family is a section, so a resumed run checks the mass of all that it writes.
fn write_fields(request: &LocalFields, pages: &mut Pages) -> Result<(), Stop> {
    let (mut fields, printer) = (request.fields()?, pages.printer());
    fields.skip_families(pages.finished_sections(), pages.finished_records());
    let print = |fields: Vec<LocalField>| {
        let mut bytes = Vec::new();
        for field in &fields {
            let facts = Facts::of(field)?;
            let lists = facts.lists();
            let entries = KEYS.into_iter().zip(facts.cells(&lists));
            printer
                .record([(&P, Value::Integer(field.prime().value()))].into_iter().chain(entries), &mut bytes);
        }
        Ok((bytes, fields.len()))
    };
    loop {
        let parts = fields.next_batch(print)?;
        if parts.is_empty() {
            return Ok(());
        }
        for ((bytes, count), ends_family) in parts {
            pages.write(&bytes, count, ends_family)?;
        }
    }
}

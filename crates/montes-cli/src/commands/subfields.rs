//! `montes subfields`.

use std::num::NonZeroUsize;

use montes::{NumberField, Polynomial, Subfield};

use super::prelude::*;

const SUBFIELDS: Key = Key::new("subfields", "subfields");
const COLUMNS: [&Key; 3] = [
    &Key::new("degree", "degree").heading("subfield_degree"),
    &Key::new("polynomial", "polynomial").heading("subfield_polynomial"),
    &Key::new("root", "root"),
];
const AUTOMORPHISMS: Key = Key::new("automorphisms", "automorphisms");
const GALOIS: Key = Key::new("galois", "Galois");
const ABELIAN: Key = Key::new("abelian", "abelian");
const CM: Key = Key::new("cm", "CM");
const ROOTS_OF_UNITY: Key = Key::new("roots_of_unity", "roots of unity");

/// The subfields, the number of automorphisms and of roots of unity, and whether the field is Galois or CM
#[derive(Args)]
pub struct Arguments {
    /// The polynomial, in quotes
    #[arg(value_name = "POLY")]
    words: Vec<String>,

    /// List only the subfields of this degree
    #[arg(long, value_name = "D")]
    degree: Option<NonZeroUsize>,
}

impl Command for Arguments {
    const NAME: &str = "subfields";
    const EXAMPLES: &str = r#"Examples:
  montes subfields "x^6 + 108"
  montes subfields "polcyclo(105)" --degree 2"#;

    fn plan(self, context: &Context) -> Result<Plan, Stop> {
        ask(
            OfField { question: Subfields { degree: self.degree }, options: context.options(&None)? },
            &self.words,
        )
    }
}

struct Subfields {
    degree: Option<NonZeroUsize>,
}

impl FieldQuestion for Subfields {
    fn keys(&self) -> Vec<&'static Key> {
        [&COLUMNS[..], &[&AUTOMORPHISMS, &GALOIS, &ABELIAN, &CM, &ROOTS_OF_UNITY]].concat()
    }

    fn answer(&self, field: &NumberField, record: &mut Record) -> Result<Verdict, Fault> {
        let subfields = self
            .degree
            .map_or_else(|| field.subfields(), |degree| field.subfields_of_degree(degree.get()))?;
        let rows =
            subfields.map(|subfield| subfield.map(|subfield| (subfield.root().polynomial(), subfield)));
        record.rows(&SUBFIELDS, &COLUMNS, rows, cells)?;
        record.entry(&AUTOMORPHISMS, Value::count(field.number_of_automorphisms()?));
        record.entry(&GALOIS, Value::Flag(field.is_galois()?));
        record.entry(&ABELIAN, Value::Flag(field.is_abelian()?));
        record.entry(&CM, Value::Flag(field.is_cm()?));
        record.entry(&ROOTS_OF_UNITY, Value::count(field.number_of_roots_of_unity()?));
        Ok(Verdict::Complete)
    }
}

fn cells((root, subfield): &(Polynomial, Subfield)) -> Vec<Value<'_>> {
    vec![Value::count(subfield.degree()), Value::Polynomial(subfield.polynomial()), Value::Element(root)]
}

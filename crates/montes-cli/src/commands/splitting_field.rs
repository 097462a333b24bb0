//! `montes splitting-field`.

use montes::SplittingField;

use super::prelude::*;

const FIELD: Key = Key::new("splitting_field", "field");
const DEGREE: Key = Key::new("splitting_degree", "its degree");
const ROOTS: Key = Key::new("roots", "roots");
const GENERATORS: Key = Key::new("galois_generators", "Galois group");

/// The splitting field of any polynomial over Q, with the roots in it and generators of the Galois group
#[derive(Args)]
pub struct Arguments {
    /// The polynomial, in quotes
    #[arg(value_name = "POLY")]
    words: Vec<String>,

    /// Leave out the roots, which take most of the time and of the output
    #[arg(long)]
    no_roots: bool,
}

impl Command for Arguments {
    const NAME: &str = "splitting-field";
    const EXAMPLES: &str = r#"Examples:
  montes splitting-field "x^3 - 2"
  montes splitting-field "x^7 - 7*x + 3" --no-roots"#;

    fn plan(self, _: &Context) -> Result<Plan, Stop> {
        ask(Splitting { has_roots: !self.no_roots }, &self.words)
    }
}

/// It asks about any polynomial, so no field is built.
struct Splitting {
    has_roots: bool,
}

impl Question for Splitting {
    fn keys(&self) -> Vec<&'static Key> {
        let roots: &[&Key] = if self.has_roots { &[&ROOTS] } else { &[] };
        [&[&keys::POLYNOMIAL, &keys::DEGREE, &FIELD, &DEGREE], roots, &[&GENERATORS]].concat()
    }

    fn answer(&self, entry: &Entry, record: &mut Record) -> Result<Verdict, Fault> {
        let polynomial = entry.polynomial()?;
        let splitting = SplittingField::new(&polynomial)?;
        let roots = self.has_roots.then(|| splitting.roots()).transpose()?;
        record.entry(&keys::POLYNOMIAL, Value::Polynomial(&polynomial));
        record.entry(&keys::DEGREE, Value::count(polynomial.degree()));
        record.entry(&FIELD, Value::Polynomial(splitting.field().polynomial()));
        record.entry(&DEGREE, Value::count(splitting.field().degree()));
        if let Some(roots) = roots {
            record
                .elements(&ROOTS, roots.into_iter().map(|root| Ok::<_, montes::Error>(root.polynomial())))?;
        }
        let from_one =
            |images: &Vec<usize>| images.iter().map(|image| Value::count(image + 1)).collect::<Vec<Value>>();
        let generators: Vec<Vec<Value>> = splitting.galois_generators().iter().map(from_one).collect();
        if generators.is_empty() && record.is_for_reading() {
            record.entry(&GENERATORS, Value::Text("trivial"));
        } else {
            record.list(&GENERATORS, generators.iter().map(|images| Value::List(images)));
        }
        Ok(Verdict::Complete)
    }
}

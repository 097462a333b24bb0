//! `montes isomorphic`.

use montes::{Element, LocalField, NumberField, Options, Polynomial, Prime};
use montes_expr::parse_named;

use super::answer::open_field;
use super::local::{algebra, one_prime};
use super::prelude::*;

const ISOMORPHIC: Key = Key::new("isomorphic", "isomorphic");
const EMBEDDINGS: Key = Key::new("embeddings", "embeddings");
const ROOTS: Key = Key::new("roots", "roots of OTHER");

/// Whether two fields are isomorphic, with every root of OTHER in the field of POLY
#[derive(Args)]
#[command(override_usage = "montes isomorphic [OPTIONS] POLY OTHER")]
pub struct Arguments {
    /// The polynomial, unless -i is given; then the other one
    #[arg(value_name = "POLY OTHER")]
    words: Vec<String>,

    /// Compare the algebras over Q_p of any two squarefree polynomials, and count the roots in each completion
    #[arg(short, long, value_name = "P", allow_negative_numbers = true)]
    prime: Option<String>,
}

impl Command for Arguments {
    const NAME: &str = "isomorphic";
    const EXAMPLES: &str = r#"Examples:
  montes isomorphic "x^3 - 2" "x^3 + 4"
  montes isomorphic "x^4 + 1" "x^4 + 1"
  montes isomorphic "x^2 + 2" "x^2 - 14" -p 2
  montes isomorphic "x^4 + a*x^2 + 1" "x^2 + 1" --for a=3..12"#;

    fn plan(self, context: &Context) -> Result<Plan, Stop> {
        let input = &context.input;
        let (polynomial, [other]) =
            self.words.split_at(usize::from(input.input.is_none()).min(self.words.len()))
        else {
            return Err(Stop::Refused(
                "`isomorphic` needs two polynomials, each in quotes, or a file with -i and one polynomial"
                    .into(),
            ));
        };
        let refused = |cause: &dyn std::fmt::Display| Stop::Refused(format!("OTHER: {cause}"));
        let other = parse_named(other.trim_start(), input.coefficients).map_err(|cause| refused(&cause))?;
        if let Some(name) = other
            .variable
            .filter(|name| input.ranges.iter().any(|range| range.name().eq_ignore_ascii_case(name)))
        {
            return Err(refused(&format!("it cannot depend on the parameter '{name}'")));
        }
        if let Some(prime) = &self.prime {
            let prime = one_prime(Self::NAME, prime)?;
            let others =
                LocalField::completions(&other.polynomial.into(), &prime).map_err(|cause| refused(&cause))?;
            return ask(AtPrime { prime, others }, polynomial);
        }
        let other = NumberField::new(other.polynomial.into()).map_err(|cause| refused(&cause))?;
        ask(Isomorphic { other, options: context.options(&None)? }, polynomial)
    }
}

struct Isomorphic {
    other: NumberField,
    options: Options,
}

impl Question for Isomorphic {
    fn keys(&self) -> Vec<&'static Key> {
        vec![&keys::POLYNOMIAL, &keys::DEGREE, &ISOMORPHIC, &EMBEDDINGS]
    }

    fn answer(&self, entry: &Entry, record: &mut Record) -> Result<Verdict, Fault> {
        // For automorphisms the polynomial is given twice, and one proof of irreducibility will do.
        let is_other = entry.polynomial()? == *self.other.polynomial();
        let options =
            if is_other { self.options.clone().allow_reducible(true) } else { self.options.clone() };
        let opened = open_field(entry, &options, record)?;
        let field = if is_other { &self.other } else { &opened };
        let roots: Vec<Polynomial> =
            field.embeddings_of(&self.other)?.iter().map(Element::polynomial).collect();
        let is_proper_subfield = !roots.is_empty() && self.other.degree() < field.degree();
        record.entry(
            &ISOMORPHIC,
            match is_proper_subfield && record.is_for_reading() {
                true => Value::Text("to a proper subfield"),
                false => Value::Flag(!roots.is_empty() && !is_proper_subfield),
            },
        );
        if roots.is_empty() && record.is_for_reading() {
            record.entry(&EMBEDDINGS, Value::Text("none"));
        } else {
            record.elements(&EMBEDDINGS, roots.into_iter().map(Ok::<_, montes::Error>))?;
        }
        Ok(Verdict::Complete)
    }
}

struct AtPrime {
    prime: Prime,
    /// The completions of OTHER.
    others: Vec<LocalField>,
}

impl Question for AtPrime {
    fn keys(&self) -> Vec<&'static Key> {
        vec![&keys::POLYNOMIAL, &keys::DEGREE, &keys::P, &ISOMORPHIC, &ROOTS]
    }

    fn answer(&self, entry: &Entry, record: &mut Record) -> Result<Verdict, Fault> {
        let polynomial = entry.polynomial()?;
        let fields = LocalField::completions(&polynomial, &self.prime)?;
        let roots = |field: &LocalField| {
            let embeddings = self.others.iter().map(|other| field.count_embeddings_of(other));
            embeddings.sum::<montes::Result<usize>>().map(Value::count)
        };
        let roots = fields.iter().map(roots).collect::<montes::Result<Vec<_>>>()?;
        record.entry(&keys::POLYNOMIAL, Value::Polynomial(&polynomial));
        record.entry(&keys::DEGREE, Value::count(polynomial.degree()));
        record.entry(&keys::P, Value::Integer(self.prime.value()));
        record.entry(&ISOMORPHIC, Value::Flag(algebra(&fields) == algebra(&self.others)));
        record.entry(&ROOTS, Value::List(&roots));
        Ok(Verdict::Complete)
    }
}

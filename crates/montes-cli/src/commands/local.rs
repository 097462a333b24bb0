//! `montes local`, and the entries of a p-adic field.

use std::sync::Arc;

use montes::{LocalFamily, LocalField, Polynomial, Prime, PrimeIdeal, Rational, ResidualPolynomial};

use super::prelude::*;
use crate::args::{self, Format};

const E: Key = keys::E.numeric_column(3);
const F: Key = keys::F.numeric_column(3);
pub const C: Key = Key::new("c", "c").latex("$c$").numeric_column(4);
const FAMILY: Key = Key::new("family", "family").column(14);
const SLOPES: Key = Key::new("slopes", "Artin slopes").column(24);
const MEANS: Key = Key::new("means", "means");
const RAMS: Key = Key::new("rams", "rams");
const POLYGON: Key = Key::new("ramification_polygon", "ram. polygon");
const RESIDUALS: Key = Key::new("residual_polynomials", "residual polys");
const INERTIA: Key = Key::new("associated_inertia", "assoc. inertia");
const INDICES: Key = Key::new("indices_of_inseparability", "inseparability");
const AUTOMORPHISMS: Key = Key::new("automorphisms", "automorphisms").numeric_column(13);
const EISENSTEIN: Key = Key::new("eisenstein", "Eisenstein");
const CANONICAL: Key = Key::new("canonical", "canonical").column(40);

const COMPLETIONS: Key = Key::new("completions", "completion");
const UNRAMIFIED: Key = Key::new("unramified", "unramified");

/// The keys of a field. The first [`FAMILY_KEYS`] are those of its family.
pub static KEYS: [&Key; 14] = [
    &FAMILY,
    &E,
    &F,
    &C,
    &SLOPES,
    &MEANS,
    &RAMS,
    &POLYGON,
    &RESIDUALS,
    &INERTIA,
    &INDICES,
    &AUTOMORPHISMS,
    &EISENSTEIN,
    &CANONICAL,
];
pub const FAMILY_KEYS: usize = 8;

/// The completions at p of any squarefree polynomial: slopes, ramification polygons, automorphisms
#[derive(Args)]
pub struct Arguments {
    /// The polynomial, in quotes
    #[arg(value_name = "POLY")]
    words: Vec<String>,

    /// The prime; it may be an expression such as 10^69+9
    #[arg(short, long, value_name = "P", allow_negative_numbers = true)]
    prime: String,

    /// Also the one polynomial that names each p-adic field
    #[arg(long)]
    canonical: bool,

    /// Keep only the first polynomial of each algebra over Q_p, and report the others. This implies --canonical
    #[arg(long)]
    distinct: bool,
}

impl Command for Arguments {
    const NAME: &str = "local";
    const EXAMPLES: &str = r#"Examples:
  montes local "x^8 + 4*x^2 + 6" -p 2
  montes local "x^8 + 4*x^2 + 6" -p 2 --format svg -o polygon.svg
  montes local "x^2 - a" -p 2 --for a=1..20 --distinct --format csv"#;

    fn plan(self, context: &Context) -> Result<Plan, Stop> {
        let (distinct, draws) = (self.distinct, context.output.format == Format::Svg);
        let keys = &KEYS[..KEYS.len() - usize::from(!self.canonical && !distinct)];
        let question = Local { prime: one_prime(Self::NAME, &self.prime)?, keys, distinct, draws };
        let one_record = draws.then_some("a picture shows one polynomial: for many, use another format");
        Ok(Request { distinct, one_record, stands_alone: draws, ..Request::new(question, &self.words)? }
            .into())
    }
}

/// The value of the option -p of a command that takes no list.
pub fn one_prime(command: &str, text: &str) -> Result<Prime, Stop> {
    require(!text.contains(','), &format!("`{command}` takes one prime"))?;
    args::prime("-p", text)
}

/// The exponent c of p in the discriminant of the completion at `ideal`.
pub fn discriminant_exponent(ideal: &PrimeIdeal) -> montes::Result<Value<'static>> {
    Ok(Value::count(ideal.residue_degree() as u64 * ideal.different_exponent()?))
}

struct Local {
    prime: Prime,
    keys: &'static [&'static Key],
    distinct: bool,
    draws: bool,
}

impl Question for Local {
    fn keys(&self) -> Vec<&'static Key> {
        [&[&keys::POLYNOMIAL, &keys::DEGREE, &keys::P], self.keys].concat()
    }

    fn answer(&self, entry: &Entry, record: &mut Record) -> Result<Verdict, Fault> {
        let polynomial = entry.polynomial()?;
        let fields = LocalField::completions(&polynomial, &self.prime)?;
        if self.draws {
            record.replace(&LocalField::svg(&fields, &polynomial, entry.label())?);
            return Ok(Verdict::Complete);
        }
        record.entry(&keys::POLYNOMIAL, Value::Polynomial(&polynomial));
        record.entry(&keys::DEGREE, Value::count(polynomial.degree()));
        record.entry(&keys::P, Value::Integer(self.prime.value()));
        let facts = fields.iter().map(Facts::of).collect::<montes::Result<Vec<_>>>()?;
        let lists: Vec<_> = facts.iter().map(Facts::lists).collect();
        let rows = facts.iter().zip(&lists).map(|(facts, lists)| facts.cells(lists));
        if record.has_room() {
            for (number, (field, cells)) in fields.iter().zip(rows).enumerate() {
                record.entry(
                    &COMPLETIONS,
                    Value::Text(&format!("{} of {}: {}", number + 1, fields.len(), kind(field))),
                );
                self.write_page(field, &cells, record);
            }
        } else {
            let cells: Vec<Value> = rows.flat_map(|cells| cells.into_iter().take(self.keys.len())).collect();
            record.table(&COMPLETIONS, self.keys, &cells);
        }
        if !self.distinct {
            return Ok(Verdict::Complete);
        }
        Ok(Verdict::Keyed(algebra(&fields).join("; "), Box::new(Verdict::Complete)))
    }
}

impl Local {
    /// One line for each entry, without the lists that a tame field leaves empty.
    fn write_page(&self, field: &LocalField, cells: &[Value], record: &mut Record) {
        for (key, &cell) in self.keys.iter().zip(cells).filter(|(_, cell)| !matches!(cell, Value::List([]))) {
            if key.name == EISENSTEIN.name && field.residue_degree() > 1 {
                let nu = field.unramified_polynomial().to_string().replace('x', "t");
                record.entry(&UNRAMIFIED, Value::Text(&nu));
            }
            record.entry(key, cell);
        }
    }
}

/// As in `degree 8, wild, Galois`.
fn kind(field: &LocalField) -> String {
    let ramification = match field.ramification_index() {
        1 => "unramified",
        _ if field.family().slopes().is_empty() => "tame",
        _ => "wild",
    };
    let negation = if field.automorphisms() == field.degree() { "" } else { "not " };
    format!("degree {}, {ramification}, {negation}Galois", field.degree())
}

/// The canonical polynomials of the `fields`, sorted. They name the algebra that is their product.
pub fn algebra(fields: &[LocalField]) -> Vec<String> {
    let mut names: Vec<String> =
        fields.iter().map(|field| field.canonical_polynomial().to_string()).collect();
    names.sort();
    names
}

/// What the entries of a family refer to.
pub struct FamilyFacts<'a> {
    family: &'a LocalFamily,
    label: &'a str,
    vertices: Vec<[Value<'static>; 2]>,
}

impl<'a> FamilyFacts<'a> {
    pub fn of(family: &'a LocalFamily) -> montes::Result<FamilyFacts<'a>> {
        let vertices =
            family.ramification_polygon().into_iter().map(|(x, y)| [Value::Number(x), Value::count(y)]);
        Ok(FamilyFacts { family, label: family.label()?, vertices: vertices.collect() })
    }

    pub fn lists(&self) -> [Vec<Value<'_>>; 4] {
        let fractions = |list: &'a [Rational]| list.iter().map(Value::Rational).collect();
        let vertices = self.vertices.iter().map(|vertex| Value::List(vertex)).collect();
        [
            fractions(self.family.slopes()),
            fractions(self.family.means()),
            fractions(self.family.rams()),
            vertices,
        ]
    }

    /// The values of the keys of a family.
    pub fn cells<'b>(&'b self, lists: &'b [Vec<Value<'b>>; 4]) -> Vec<Value<'b>> {
        let (family, mut cells) = (self.family, Vec::with_capacity(KEYS.len()));
        cells.push(Value::Text(self.label));
        cells.extend([family.ramification_index(), family.residue_degree()].map(Value::count));
        cells.push(Value::count(family.discriminant_exponent()));
        cells.extend(lists.iter().map(|list| Value::List(list)));
        cells
    }
}

/// What the entries of a field refer to.
pub struct Facts<'a> {
    field: &'a LocalField,
    family: FamilyFacts<'a>,
    sides: Arc<[ResidualPolynomial]>,
    /// The Eisenstein form, where it is not the canonical polynomial.
    eisenstein: Option<Polynomial>,
}

type Lists<'a> = ([Vec<Value<'a>>; 4], [Vec<Value<'a>>; 3]);

impl<'a> Facts<'a> {
    pub fn of(field: &'a LocalField) -> montes::Result<Facts<'a>> {
        let (family, sides) = (FamilyFacts::of(field.family())?, field.shared_residual_polynomials()?);
        let eisenstein = (field.ramification_index() == 1).then(|| field.eisenstein_polynomial());
        Ok(Facts { field, family, sides, eisenstein })
    }

    pub fn lists(&self) -> Lists<'_> {
        let residuals = self.sides.iter().map(|side| Value::Text(side.text())).collect();
        let inertia = self.sides.iter().map(|side| Value::count(side.associated_inertia())).collect();
        let indices = self.field.indices_of_inseparability().into_iter().map(Value::count).collect();
        (self.family.lists(), [residuals, inertia, indices])
    }

    /// The values of all the [`KEYS`].
    pub fn cells<'b>(&'b self, (of_family, own): &'b Lists<'b>) -> Vec<Value<'b>> {
        let (mut cells, canonical) = (self.family.cells(of_family), self.field.canonical_polynomial());
        cells.extend(own.iter().map(|list| Value::List(list)));
        cells.push(Value::count(self.field.automorphisms()));
        cells.extend([self.eisenstein.as_ref().unwrap_or(canonical), canonical].map(Value::Polynomial));
        cells
    }
}

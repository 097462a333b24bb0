//! `montes factor`.

use std::sync::Arc;

use montes::{Element, NumberField, Polynomial, RelativePolynomial};
use montes_output::{Format, Over};

use super::ground::{NumberGround, open_polynomial};
use super::prelude::*;

const COLUMNS: [&Key; 2] = [&keys::COEFFICIENTS, &Key::new("multiplicity", "multiplicity")];

/// The irreducible factors over Q, or with --over over a number field
#[derive(Args)]
pub struct Arguments {
    /// The polynomial, in quotes
    #[arg(value_name = "POLY")]
    words: Vec<String>,
}

impl Command for Arguments {
    const NAME: &str = "factor";
    const EXAMPLES: &str = r#"Examples:
  montes factor "x^4 + 1" --over "y^2 + 2"
  montes factor "(x^3 - 2)*(x - y)" --over "y^3 - 2""#;
    const TAKES: &[Takes] = &[Takes::Over];

    fn plan(self, _: &Context) -> Result<Plan, Stop> {
        let request = Request::over(&self.words, |name, context| {
            let ground = match name.kind {
                GroundKind::Rationals => None,
                GroundKind::NumberField => Some(number_ground(name, &None, context)?),
                _ => return Err(Stop::refused("`factor` works over Q and over number fields")),
            };
            Ok(Arc::new(Factor { ground, is_json: context.output.format == Format::Json }))
        });
        request.map(Plan::from)
    }
}

struct Factor {
    /// `None` is Q.
    ground: Option<NumberGround>,
    /// JSON has the coefficients of a factor, and the other formats have its formula.
    is_json: bool,
}

impl Question for Factor {
    fn keys(&self) -> Vec<&'static Key> {
        [[&keys::POLYNOMIAL, &keys::DEGREE], COLUMNS].concat()
    }

    fn ground(&self) -> Option<&Ground> {
        self.ground.as_ref().map(|ground| &ground.shown)
    }

    fn answer(&self, entry: &Entry, record: &mut Record) -> Result<Verdict, Fault> {
        let (polynomial, variable) = match &self.ground {
            Some(ground) => open_polynomial(ground, entry, record)?,
            None => (open_over_q(entry, record)?, String::new()),
        };
        let factors = polynomial.factor()?;
        let written: Vec<Written> = factors.iter().map(|(factor, _)| self.write(factor, &variable)).collect();
        let lists: Vec<Vec<Value>> = written.iter().map(Written::coefficients).collect();
        let mut cells = Vec::new();
        for (((_, multiplicity), written), list) in factors.iter().zip(&written).zip(&lists) {
            cells.push(match written {
                Written::Coefficients(_) => Value::List(list),
                Written::Formula(ground, text) => Value::Over(ground, Over::Formula(text)),
                Written::OverQ(polynomial) => Value::Polynomial(polynomial),
            });
            cells.push(Value::count(*multiplicity));
        }
        record.table(&keys::FACTORS, &COLUMNS, &cells);
        Ok(Verdict::Complete)
    }
}

/// A factor, as a format wants it.
enum Written<'a> {
    Coefficients(Vec<Polynomial>),
    Formula(&'a Ground, String),
    OverQ(Polynomial),
}

impl Written<'_> {
    fn coefficients(&self) -> Vec<Value<'_>> {
        if let Written::Coefficients(all) = self {
            all.iter().map(Value::Element).collect()
        } else {
            Vec::new()
        }
    }
}

impl Factor {
    fn write(&self, factor: &RelativePolynomial, variable: &str) -> Written<'_> {
        let coefficients = factor.coefficients().iter().map(Element::polynomial);
        match &self.ground {
            _ if self.is_json => Written::Coefficients(coefficients.collect()),
            Some(ground) => Written::Formula(&ground.shown, ground.text(factor, variable)),
            None => Written::OverQ(Polynomial::from_coefficients(
                coefficients.map(|c| c.rat_poly().coefficient(0)),
            )),
        }
    }
}

/// The polynomial of `entry`, which starts the record, as one over a field of degree 1.
fn open_over_q(entry: &Entry, record: &mut Record) -> Result<RelativePolynomial, Fault> {
    let (polynomial, rationals) =
        (entry.polynomial()?, NumberField::new(Polynomial::from_coefficients([0, 1]))?);
    record.entry(&keys::POLYNOMIAL, Value::Polynomial(&polynomial));
    record.entry(&keys::DEGREE, Value::count(polynomial.degree()));
    Ok(RelativePolynomial::new(
        &rationals,
        polynomial.coefficients().into_iter().map(|c| rationals.rational(c)).collect(),
    )?)
}

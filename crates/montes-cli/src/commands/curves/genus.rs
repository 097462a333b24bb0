//! `montes genus`.

use clap::Args;
use montes::FunctionField;
use montes_output::{Key, Record, Value};

use crate::commands::ground::{CurveQuestion, Line, ask_of_curves};
use crate::outcome::Stop;
use crate::plan::{Command, Context, Plan, Takes};

const GENUS: Key = Key::new("genus", "genus").numeric_column(6);
const CONSTANT_DEGREE: Key = Key::new("constant_degree", "deg. constants").numeric_column(14);
const PLACES: Key = Key::new("places", "places").column(20);
const L_POLYNOMIAL: Key = Key::new("l_polynomial", "L-polynomial").column(30);
const CLASS_NUMBER: Key = Key::new("class_number", "class number").numeric_column(12);

/// The genus of a curve over a finite field, its numbers of places and its zeta function
#[derive(Args)]
pub struct Arguments {
    /// The polynomial or equation, in quotes
    #[arg(value_name = "POLY")]
    words: Vec<String>,

    /// Also count the places of each degree from 1 to N
    #[arg(long, value_name = "N", value_parser = clap::value_parser!(u32).range(1..))]
    places: Option<u32>,

    /// Also give the numerator of the zeta function, and the class number
    #[arg(long)]
    l_polynomial: bool,
}

impl Command for Arguments {
    const NAME: &str = "genus";
    const EXAMPLES: &str = r#"Examples:
  montes genus "y^2 = x^3 + 1" --over "GF(7)(x)" --places 3
  montes genus "y^2 = x^5 + 3*x + 1" --over "GF(101)(x)" --l-polynomial
  montes genus "x^3 + a*t*x + t^5 + 1" --over "GF(5)(t)" --for a=0..4"#;
    const TAKES: &[Takes] = &[Takes::Over];

    fn plan(self, _: &Context) -> Result<Plan, Stop> {
        ask_of_curves(Self::NAME, Genus { places: self.places, l_polynomial: self.l_polynomial }, &self.words)
    }
}

#[derive(Clone)]
struct Genus {
    places: Option<u32>,
    l_polynomial: bool,
}

impl CurveQuestion for Genus {
    fn keys(&self) -> Vec<&'static Key> {
        let zeta = [&L_POLYNOMIAL, &CLASS_NUMBER].into_iter().filter(|_| self.l_polynomial);
        [&GENUS, &CONSTANT_DEGREE].into_iter().chain(self.places.map(|_| &PLACES)).chain(zeta).collect()
    }

    fn is_brief(&self) -> bool {
        true
    }

    fn answer(&self, field: &FunctionField, _: &Line, record: &mut Record) -> montes::Result<()> {
        let counts = self.places.map(|most| field.place_counts(most as usize)).transpose()?;
        let l_polynomial = self.l_polynomial.then(|| field.l_polynomial()).transpose()?;
        record.entry(&GENUS, Value::count(field.genus()?));
        record.entry(&CONSTANT_DEGREE, Value::count(field.constant_degree()?));
        if let Some(counts) = counts {
            record.entry(&PLACES, Value::Integers(&counts));
        }
        if let Some(coefficients) = l_polynomial {
            record.entry(&L_POLYNOMIAL, Value::Integers(&coefficients));
            record.entry(&CLASS_NUMBER, Value::Integer(&field.class_number()?));
        }
        Ok(())
    }
}

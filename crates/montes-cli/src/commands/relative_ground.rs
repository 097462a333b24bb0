//! A number field after `--over`, and the polynomials over it.

use montes::{Error, Extension, NumberField, Options, RelativePolynomial};
use montes_expr::parse_named;
use montes_output::{Ground, Over, Record, Value};

use super::keys;
use crate::outcome::Stop;
use crate::plan::{Context, Plan, Request};
use crate::policy::Fault;
use crate::question::Question;
use crate::source::Entry;

const KINDS: &str = r#"--over takes a polynomial such as "y^2 + 5", or a field such as "GF(7)(t)""#;

/// An error repeats a ground polynomial of up to this many characters.
const SHORT: usize = 60;

#[derive(Clone)]
pub struct NumberGround {
    field: NumberField,
    /// The name of its root.
    letter: String,
    pub written: Ground,
}

impl NumberGround {
    pub fn new(text: &str, options: &Options, context: &Context) -> Result<NumberGround, Stop> {
        // As a polynomial, a lone letter would be Q with that letter equal to 0.
        if text.starts_with(char::is_alphabetic) && text.chars().all(|c| c.is_alphanumeric() || c == '_') {
            return Err(Stop::refused(
                "--over needs the polynomial of the ground field, such as \"i^2 + 1\"; over Q, leave it out",
            ));
        }
        let named = parse_named(text, context.input.coefficients)
            .map_err(|error| Stop::Refused(format!("in --over: {error:#}\n{KINDS}")))?;
        let letter = named.generator.or(named.variable.clone()).unwrap_or_else(|| "y".into());
        let field = NumberField::with_options(named.polynomial.into(), options).map_err(|error| {
            let (message, variable) = (error.to_string(), named.variable.as_deref().unwrap_or(&letter));
            // The library writes a factor in x.
            Stop::Refused(match (error, message.split_once(" factor ")) {
                (Error::Reducible { .. }, Some((cause, factor))) => {
                    format!("in --over: {cause} factor {}", factor.replace('x', variable))
                }
                _ => format!("in --over: {message}"),
            })
        })?;
        let written =
            Ground::NumberField { polynomial: field.polynomial().clone(), variable: letter.clone() };
        Ok(NumberGround { field, letter, written })
    }

    /// The plan that asks `question` of polynomials over this field.
    pub fn ask(self, question: impl Question + 'static, words: &[String]) -> Result<Plan, Stop> {
        Ok(Request { ground: Some(self.written), ..Request::new(question, words)? }.into())
    }

    /// The polynomial of `entry`, which starts the record with its degree, and the name of its variable.
    pub fn polynomial(
        &self,
        entry: &Entry,
        record: &mut Record,
    ) -> Result<(RelativePolynomial, String), Fault> {
        let letter = &self.letter;
        let (polynomial, variable) = RelativePolynomial::read(&self.field, &entry.formula()?, letter)?;
        if variable.is_none() && polynomial.degree() == 0 {
            return Err(Fault::NoField(self.clash()));
        }
        let variable = variable.unwrap_or_else(|| if letter == "x" { "y" } else { "x" }.into());
        record.entry(
            &keys::POLYNOMIAL,
            Value::Over(&self.written, Over::Formula(&self.text(&polynomial, &variable))),
        );
        record.entry(&keys::DEGREE, Value::count(polynomial.degree()));
        Ok((polynomial, variable))
    }

    /// What to type when a polynomial has no letter but that of the ground field.
    fn clash(&self) -> String {
        let (letter, other) = (&self.letter, if self.letter == "y" { "a" } else { "y" });
        let renamed = match self.field.polynomial().to_string().replace('x', other) {
            short if short.len() <= SHORT => short,
            _ => format!("K.<{other}> = …"),
        };
        format!(
            "the polynomial needs a variable of its own: '{letter}' is the root of the ground field. Write it in \
             another letter, or rename that root with --over \"{renamed}\""
        )
    }

    pub fn text(&self, polynomial: &RelativePolynomial, variable: &str) -> String {
        polynomial.formula(variable, &self.letter)
    }

    /// The extension that `entry` defines.
    pub fn extension(&self, entry: &Entry, record: &mut Record) -> Result<Extension, Fault> {
        let (polynomial, variable) = self.polynomial(entry, record)?;
        match self.field.extension_with_names(polynomial, &variable, &self.letter) {
            Err(error @ Error::ReducibleOverGround { .. }) => Err(Fault::NoField(error.to_string())),
            other => Ok(other?),
        }
    }
}

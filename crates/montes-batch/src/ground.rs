//! The ground field of a record: that of the whole batch, or one that the record names.

use std::collections::HashMap;
use std::sync::{Arc, Mutex, PoisonError};

use montes::{
    Error, Extension, FunctionField, GroundPrime, NumberField, Options, RationalFunctionField,
    RelativePolynomial,
};
use montes_expr::{CoefficientOrder, Formula, parse_named};
use montes_output::{Fraction, Ground, Over, Value};

use crate::policy::{Fault, Stop};

/// The kinds of ground field.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Kind {
    /// Q.
    Rationals,
    /// A number field, given by a polynomial.
    NumberField,
    /// F_q(t).
    FunctionField,
}

/// The text that names a ground field, not yet read.
#[derive(Debug, Clone, Copy)]
pub struct Name<'a> {
    /// The text itself.
    pub text: &'a str,
    /// The kind of field that the text looks like.
    pub kind: Kind,
    /// What messages call the text, such as `--over`.
    pub place: &'static str,
}

/// How the name of a finite field starts, before its order.
const FINITE_FIELDS: [&str; 7] = ["GF", "FiniteField", "GaloisField", "F", "𝔽", "\\mathbb{F}", "\\mathbf{F}"];

impl<'a> Name<'a> {
    /// The ground field when none is named.
    pub const RATIONALS: Name<'static> = Name { text: "Q", kind: Kind::Rationals, place: "" };

    /// The value of the option that `place` names.
    pub fn new(text: &'a str, place: &'static str) -> Name<'a> {
        let text = text.trim();
        let starts_order = |rest: &str| {
            let order = rest.trim_start_matches(['(', '_', '{', ' ']);
            order.starts_with(|c: char| c.is_ascii_digit() || matches!(c, '₀'..='₉'))
        };
        let is_finite = FINITE_FIELDS.iter().filter_map(|name| text.strip_prefix(name)).any(starts_order);
        let kind = if is_finite || text.contains("GF(") { Kind::FunctionField } else { Kind::NumberField };
        Name { text, kind, place }
    }

    /// The ground field that a record names for itself.
    pub fn own(text: &'a str) -> Name<'a> {
        match text.trim() {
            "Q" | "QQ" | "ℚ" => Name::RATIONALS,
            text => Name::new(text, "the record's `over`"),
        }
    }
}

/// What has been prepared for each ground field that records name, so that the field is read once.
pub struct Prepared<T: ?Sized>(Mutex<HashMap<String, Arc<T>>>);

impl<T: ?Sized> Default for Prepared<T> {
    fn default() -> Self {
        Prepared(Mutex::default())
    }
}

impl<T: ?Sized> Prepared<T> {
    /// With more fields than this, the cache starts afresh.
    const MOST: usize = 256;

    /// The value for the field that `text` names. `prepare` runs outside the lock, since it may be slow.
    pub fn get(&self, text: &str, prepare: impl FnOnce() -> Result<Arc<T>, Stop>) -> Result<Arc<T>, Stop> {
        let lock = || self.0.lock().unwrap_or_else(PoisonError::into_inner);
        if let Some(known) = lock().get(text) {
            return Ok(known.clone());
        }
        let (value, mut known) = (prepare()?, lock());
        if known.len() >= Self::MOST {
            known.clear();
        }
        known.insert(text.into(), value.clone());
        Ok(value)
    }
}

/// A number field as a ground field.
#[derive(Clone)]
pub struct NumberGround {
    /// The field, for the library.
    pub field: NumberField,
    /// The name of its root.
    pub letter: String,
    /// The field, for the output.
    pub shown: Ground,
    place: &'static str,
}

impl NumberGround {
    /// Reads the polynomial of the field. `order` is that of a bare list of coefficients.
    pub fn new(name: Name, order: Option<CoefficientOrder>, options: &Options) -> Result<NumberGround, Stop> {
        let Name { text, place, .. } = name;
        // As a polynomial, a lone letter would be Q with that letter equal to 0.
        if text.starts_with(char::is_alphabetic) && text.chars().all(|c| c.is_alphanumeric() || c == '_') {
            return Err(Stop::Refused(format!(
                "{place} needs the polynomial of the ground field, such as \"i^2 + 1\"; over Q, leave it out"
            )));
        }
        let named = parse_named(text, order).map_err(|error| {
            let kinds = r#"takes a polynomial such as "y^2 + 5", or a field such as "GF(7)(t)""#;
            Stop::Refused(format!("in {place}: {error:#}\n{place} {kinds}"))
        })?;
        let letter = named.generator.or(named.variable.clone()).unwrap_or_else(|| "y".into());
        let field = NumberField::with_options(named.polynomial.into(), options).map_err(|error| {
            let (message, variable) = (error.to_string(), named.variable.as_deref().unwrap_or(&letter));
            // The library writes a factor in x.
            Stop::Refused(match (error, message.split_once(" factor ")) {
                (Error::Reducible { .. }, Some((cause, factor))) => {
                    format!("in {place}: {cause} factor {}", factor.replace('x', variable))
                }
                _ => format!("in {place}: {message}"),
            })
        })?;
        let shown = Ground::NumberField { polynomial: field.polynomial().clone(), variable: letter.clone() };
        Ok(NumberGround { field, letter, shown, place })
    }

    /// The polynomial of a record, and the name of its variable.
    pub fn read(&self, formula: &Formula) -> Result<(RelativePolynomial, String), Fault> {
        let (polynomial, variable) = RelativePolynomial::read(&self.field, formula, &self.letter)?;
        if variable.is_none() && polynomial.degree() == 0 {
            return Err(Fault::NoField(self.clash()));
        }
        Ok((polynomial, variable.unwrap_or_else(|| if self.letter == "x" { "y" } else { "x" }.into())))
    }

    /// What to type when a polynomial has no letter but that of the ground field.
    fn clash(&self) -> String {
        /// The message repeats a ground polynomial of up to this many characters.
        const SHORT: usize = 60;
        let (letter, other) = (&self.letter, if self.letter == "y" { "a" } else { "y" });
        let renamed = match self.field.polynomial().to_string().replace('x', other) {
            short if short.len() <= SHORT => short,
            _ => format!("K.<{other}> = …"),
        };
        format!(
            "the polynomial needs a variable of its own: '{letter}' is the root of the ground field. Write it in \
             another letter, or rename that root with {} \"{renamed}\"",
            self.place
        )
    }

    /// The `polynomial` as a formula in `variable` and the root of this field.
    pub fn text(&self, polynomial: &RelativePolynomial, variable: &str) -> String {
        polynomial.formula(variable, &self.letter)
    }

    /// The extension that `polynomial` defines.
    pub fn extension(&self, polynomial: RelativePolynomial, variable: &str) -> Result<Extension, Fault> {
        match self.field.extension_with_names(polynomial, variable, &self.letter) {
            Err(error @ Error::ReducibleOverGround { .. }) => Err(Fault::NoField(error.to_string())),
            other => Ok(other?),
        }
    }
}

/// F_q(t), the function field of the projective line, as a ground field.
pub struct Line {
    /// The field, for the library.
    pub field: RationalFunctionField,
    /// The field, for the output.
    pub shown: Ground,
}

impl Line {
    /// Reads a text such as `GF(7)(t)`.
    pub fn new(name: Name) -> Result<Line, Stop> {
        let field: RationalFunctionField =
            name.text.parse().map_err(|error| Stop::Refused(format!("{}: {error}", name.place)))?;
        let shown = Ground::FunctionField {
            p: field.characteristic().clone(),
            generator: field.generator().map(String::from).zip(field.modulus()),
            variable: field.variable().into(),
        };
        Ok(Line { field, shown })
    }

    /// The primes in the `lists` of -p, ascending, if there are any.
    pub fn primes(&self, lists: &[String]) -> Result<Option<Vec<GroundPrime>>, Stop> {
        let primes = lists.iter().flat_map(|list| list.split(',')).map(|text| self.field.prime(text));
        let mut primes =
            primes.collect::<Result<Vec<_>, _>>().map_err(|error| Stop::Refused(format!("-p: {error}")))?;
        primes.sort();
        primes.dedup();
        Ok(Some(primes).filter(|primes| !primes.is_empty()))
    }

    /// The function field that `formula` defines.
    pub fn open(&self, formula: Formula) -> Result<FunctionField, Fault> {
        FunctionField::from_formula(&self.field, formula).map_err(|error| match error {
            Error::Constant { zero: false, .. } => Fault::NoField(format!(
                "the polynomial has no variable beside {}, and so defines no curve",
                self.shown.letters().join(" and ")
            )),
            Error::ReducibleCurve { .. } | Error::Inseparable { .. } => Fault::NoField(error.to_string()),
            error => error.into(),
        })
    }

    /// A polynomial or a prime, as a value of the output.
    pub fn formula<'a>(&'a self, text: &'a str) -> Value<'a> {
        Value::Over(&self.shown, Over::Formula(text))
    }

    /// An element of a function field, as a value of the output.
    pub fn function<'a>(&'a self, fraction: &'a Fraction) -> Value<'a> {
        Value::Over(&self.shown, Over::Function(fraction))
    }
}

/// The `function` as the output takes it.
pub fn fraction(function: &montes::Function) -> Fraction {
    let (numerator, denominator) = function.to_fraction();
    Fraction {
        numerator: numerator.iter().map(ToString::to_string).collect(),
        denominator: denominator.to_string(),
    }
}

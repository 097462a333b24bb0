//! Reads polynomials over Q as people, papers and algebra systems write them.
//!
//! This crate is internal. Only [`ParseError`], which the `montes` crate re-exports, is stable.
//!
//! A text is read twice: first to bound its degree and size, then to expand it. Nothing in it is
//! executed, and a text with two plausible readings is refused.
//!
//! ```
//! let f = montes_expr::parse_polynomial("K.<a> = NumberField((x-1)(x+1) + 3!)", None).unwrap();
//! assert_eq!(f.to_string(), "x^2 + 5");
//! ```

mod bound;
mod error;
pub mod escape;
mod expand;
mod fast;
mod formula;
mod lexer;
mod literal;
mod parser;
mod statement;
mod template;

use montes_arith::{Integer, RatPoly};

use bound::Bounds;
use error::abridged;
use expand::{Expansion, Sparse};
use lexer::{Lexer, is_among, same_name};
use statement::Statement;

pub use error::ParseError;
pub use formula::{Formula, Ring};
pub use template::Template;

/// The highest degree of a polynomial, and of each step towards it.
pub const MAX_DEGREE: usize = 10_000;

/// The most bytes that the coefficients of an expanded polynomial may take.
pub const MAX_BYTES: usize = 256 << 20;

/// The deepest nesting of brackets, and the highest tower of powers.
pub const MAX_NESTING: usize = 20_000;

/// How to read a bare list of coefficients. `Pol([…])` and its kin keep their own order.
///
/// Without one, a list is ascending, and is refused if it starts with 1 and does not end with 1.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash)]
pub enum CoefficientOrder {
    /// From the constant term up.
    Ascending,
    /// From the leading coefficient down.
    Descending,
}

impl std::str::FromStr for CoefficientOrder {
    type Err = String;

    fn from_str(name: &str) -> Result<CoefficientOrder, String> {
        match name.to_ascii_lowercase().as_str() {
            "ascending" => Ok(CoefficientOrder::Ascending),
            "descending" => Ok(CoefficientOrder::Descending),
            _ => Err("expected ascending or descending".into()),
        }
    }
}

/// A polynomial with the names that its text used.
#[derive(Debug, Clone, PartialEq, Eq)]
pub struct Named {
    /// The polynomial.
    pub polynomial: RatPoly,
    /// The variable, unless the text is a list or a constant.
    pub variable: Option<String>,
    /// The name that the text gives to a root, as the `a` of `K.<a> = NumberField(…)`.
    pub generator: Option<String>,
}

/// Reads a polynomial, which may be constant or zero.
#[inline]
pub fn parse_polynomial(text: &str, order: Option<CoefficientOrder>) -> Result<RatPoly, ParseError> {
    match fast::parse(text, order) {
        Some(polynomial) => Ok(polynomial.into()),
        None => parse_named(text, order).map(|named| named.polynomial),
    }
}

/// Reads a polynomial as [`parse_polynomial`] does, without its fast path, and keeps the names.
pub fn parse_named(text: &str, order: Option<CoefficientOrder>) -> Result<Named, ParseError> {
    Source::new(text, order).polynomial()
}

/// Reads an expression whose value is an integer, such as `10^69 + 9`.
pub fn parse_integer(text: &str) -> Result<Integer, ParseError> {
    let read = Source::new(text, None).expand(false)?;
    if let Some((name, at)) = read.variable {
        return Err(ParseError::new(
            text,
            at,
            format_args!("expected an integer, found '{}'", abridged(name)),
        ));
    }
    let value = read.value.into_polynomial();
    match (value.numerator().degree(), value.denominator().is_one()) {
        (0, true) => Ok(value.numerator().coefficient(0).clone()),
        (0, false) => Err(ParseError::new(text, 0, "expected an integer, found a fraction")),
        _ => Err(ParseError::new(text, 0, "expected one integer, found a list")),
    }
}

/// Reads an element of the field of `field`, as a polynomial in its root, not reduced.
///
/// The root is called as in `field`, or `x`, `a`, `θ`, `theta`, `$.1` or `K.1`. Other names are
/// refused, so that `1 + i` is never taken for 1 + θ. GP's `Mod(g, f)` needs the field's own `f`.
/// A list of coefficients needs a constructor such as `Polrev`, or square brackets and an `order`.
pub fn parse_element(
    text: &str,
    field: &Named,
    order: Option<CoefficientOrder>,
) -> Result<RatPoly, ParseError> {
    let read = Source::new(text, order).expand(true)?;
    if let Some((name, at)) = read.variable {
        let name: String = name.chars().map(lexer::plain).collect();
        let mut own = field.generator.iter().chain(&field.variable);
        if !(own.clone().any(|own| same_name(own, &name))
            || is_among(&name, "x a θ theta")
            || name.ends_with(".1"))
        {
            let root = abridged(own.next().map_or("x", String::as_str));
            return Err(ParseError::new(
                text,
                at,
                format!("unknown name '{}': write the element in {root}", abridged(&name)),
            ));
        }
    }
    let primitive = |polynomial: &RatPoly| polynomial.numerator().primitive_part();
    if read
        .modulus
        .is_some_and(|modulus| primitive(&modulus.into_polynomial()) != primitive(&field.polynomial))
    {
        return Err(ParseError::new(text, 0, "the modulus is not the field's polynomial"));
    }
    Ok(read.value.into_polynomial())
}

/// Checks the syntax and the limits of a polynomial without expanding it.
///
/// Gives an upper bound on the bytes of coefficients that the expansion holds at one time.
pub fn expanded_size(text: &str, order: Option<CoefficientOrder>) -> Result<u64, ParseError> {
    Source::new(text, order).bound(false)
}

/// What a text is, judged without expanding it.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Kind {
    /// An expression in a variable, other than a lone word or letter.
    Expression,
    /// Two or more coefficients.
    List,
    /// A constant.
    Number,
    /// A statement that only sets up a ring, such as `R.<x> = QQ[]`.
    Declaration,
    /// Anything that cannot be read, and a lone word.
    Other,
}

/// Tells polynomials from the labels, titles and numbers that stand beside them in a file.
pub fn classify(text: &str) -> Kind {
    let lexer = Lexer::new(text, &[]);
    match statement::read(lexer, Some(CoefficientOrder::Ascending), false, &mut Bounds::new(&[])) {
        _ if statement::is_declaration(lexer) => Kind::Declaration,
        Err(_) => Kind::Other,
        Ok(read) => match read.variable {
            None if read.value.degree() == 0 => Kind::Number,
            None => Kind::List,
            Some(_) if read.value.degree() > 1 => Kind::Expression,
            // `K-1` and `4T3` are labels.
            Some((name, _)) if parser::is_symbolic(name) && text.contains(['+', '*', ' ']) => {
                Kind::Expression
            }
            Some(_) => Kind::Other,
        },
    }
}

/// A text with all that is needed to give it a value.
struct Source<'a> {
    text: &'a str,
    order: Option<CoefficientOrder>,
    parameters: &'a [String],
    values: &'a [Integer],
}

impl<'a> Source<'a> {
    fn new(text: &'a str, order: Option<CoefficientOrder>) -> Source<'a> {
        Source { text, order, parameters: &[], values: &[] }
    }

    fn bound(&self, element: bool) -> Result<u64, ParseError> {
        let mut bounds = Bounds::new(self.values);
        statement::read(Lexer::new(self.text, self.parameters), self.order, element, &mut bounds)?;
        Ok(bounds.peak_bytes())
    }

    fn expand(&self, element: bool) -> Result<Statement<'a, Sparse>, ParseError> {
        self.bound(element)?;
        statement::read(
            Lexer::new(self.text, self.parameters),
            self.order,
            element,
            &mut Expansion(self.values),
        )
    }

    fn polynomial(&self) -> Result<Named, ParseError> {
        let read = self.expand(false)?;
        let polynomial = read.value.into_polynomial();
        // Any word is a linear polynomial in itself, and `x2 + 5` is a paste that lost its superscript.
        if let Some((name, at)) = read.variable
            && polynomial.numerator().degree() < 2
            && !parser::is_symbolic(name)
        {
            let cause = match name.ends_with(|c: char| c.is_ascii_digit()) {
                true => "is not a variable here: write a power with '^'",
                false => "is a word, not a polynomial",
            };
            return Err(ParseError::new(self.text, at, format_args!("'{}' {cause}", abridged(name))));
        }
        Ok(Named {
            polynomial,
            variable: read.variable.map(|(name, _)| name.into()),
            generator: read.generator.map(Into::into),
        })
    }
}

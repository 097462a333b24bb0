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

mod algebra;
mod bound;
mod error;
pub mod escape;
mod expand;
mod fast;
mod formula;
mod letters;
mod lexer;
mod limits;
mod list;
mod literal;
mod operator;
mod outline;
mod parser;
mod preamble;
mod sequence;
mod source;
mod statement;
mod template;
pub mod vocabulary;

use montes_arith::{Integer, RatPoly};

use error::abridged;
use lexer::{is_among, same_name};

pub use error::ParseError;
pub use formula::Ring;
pub use limits::{MAX_DEGREE, MAX_NESTING};
pub use list::CoefficientOrder;
pub use outline::{Kind, Outline, classify, outline};
pub use source::{Formula, Named};
pub use template::Template;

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
    Formula::new(text, order).polynomial()
}

/// Reads an expression whose value is an integer, such as `10^69 + 9`.
pub fn parse_integer(text: &str) -> Result<Integer, ParseError> {
    let read = Formula::new(text, None).expand(false)?;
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
/// The root is called as in `field`, or `x`, `a`, `_a`, `θ`, `theta`, `$.1` or `K.1`. Other names are
/// refused, so that `1 + i` is never taken for 1 + θ. GP's `Mod(g, f)` needs the field's own `f`.
/// A list of coefficients needs a constructor such as `Polrev`, or square brackets and an `order`.
pub fn parse_element(
    text: &str,
    field: &Named,
    order: Option<CoefficientOrder>,
) -> Result<RatPoly, ParseError> {
    let read = Formula::new(text, order).expand(true)?;
    let mut own = field.generator.iter().chain(&field.variable);
    let is_root = |name: &str| {
        let name: String = name.chars().map(lexer::plain).collect();
        own.clone().any(|own| same_name(own, &name))
            || is_among(&name, "x a _a θ theta")
            || name.ends_with(".1")
    };
    if read.is_equation || read.assigned.is_some_and(is_root) {
        let cause = "an equation is not an element: write one expression in the root";
        return Err(ParseError::new(text, text.find('=').unwrap_or(0), cause));
    }
    if let Some((name, at)) = read.variable.filter(|(name, _)| !is_root(name)) {
        let root = abridged(own.next().map_or("x", String::as_str));
        let cause = format!("unknown name '{}': write the element in {root}", abridged(name));
        return Err(ParseError::new(text, at, cause));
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
    Formula::new(text, order).bound(false)
}

//! Polynomials and products as formulas, in any notation.

use montes::{Integer, Polynomial, Rational};
use montes_arith::NumberTheory;
use montes_arith::sum::Style;

use crate::model::Value;
use crate::syntax::Put;

/// How a format writes the parts of a formula. The defaults are those of GP and Magma.
pub(crate) trait Notation {
    const STYLE: Style = Style::INFIX;
    /// Between the factors of a product.
    const PRODUCT: &str = " * ";

    #[inline]
    fn integer(&self, value: &Integer, out: &mut Vec<u8>) {
        value.push_decimal(out);
    }

    /// Asked of a long sum: whether to leave out its middle.
    fn abridge(&self) -> bool {
        false
    }

    /// Called after each term of a sum.
    fn after_term(&self, _index: usize, _out: &mut Vec<u8>) {}

    fn rational(&self, value: &Rational, out: &mut Vec<u8>) {
        self.integer(value.numerator(), out);
        self.over(value.denominator(), out);
    }

    fn over(&self, denominator: &Integer, out: &mut Vec<u8>) {
        if !denominator.is_one() {
            out.put("/");
            self.integer(denominator, out);
        }
    }

    /// The polynomial with these ascending coefficients, from the highest term down.
    fn sum(&self, coefficients: &[Integer], variable: &str, out: &mut Vec<u8>) {
        const KEPT: usize = 6;
        let count = term_count(coefficients);
        if count == 0 {
            return out.put("0");
        }
        let hidden = if count > 4 * KEPT && self.abridge() { KEPT..count - KEPT } else { 0..0 };
        let terms = coefficients.iter().enumerate().rev().filter(|(_, c)| !c.is_zero());
        for (index, (degree, coefficient)) in terms.enumerate() {
            if hidden.contains(&index) {
                if index == hidden.start {
                    out.put(&format!(" + … ({} terms)", hidden.len()));
                }
                continue;
            }
            let push = |out: &mut Vec<u8>| {
                self.integer(coefficient, out);
                false
            };
            Self::STYLE.push_term(index == 0, push, (variable, degree), out);
            self.after_term(index, out);
        }
    }

    /// A polynomial over its common denominator, as in `(x^2 + 3)/6`.
    fn quotient(&self, polynomial: &Polynomial, variable: &str, out: &mut Vec<u8>) {
        let bracketed = !polynomial.denominator().is_one() && term_count(polynomial.numerator()) > 1;
        out.put(if bracketed { "(" } else { "" });
        self.sum(polynomial.numerator(), variable, out);
        out.put(if bracketed { ")" } else { "" });
        self.over(polynomial.denominator(), out);
    }

    /// `value = -2^4 * 3`, or the value alone where the product would repeat it.
    fn factored(&self, value: &Integer, factors: &[(Integer, u64)], out: &mut Vec<u8>) {
        self.integer(value, out);
        if !matches!(factors, [] | [(_, 1)]) {
            out.put(if value.is_negative() { " = -" } else { " = " });
            out.put_joined(factors, Self::PRODUCT, |(base, exponent), out| {
                self.integer(base, out);
                Self::STYLE.push_exponent(*exponent, out);
            });
        }
    }
}

/// Spells a list as `[a, b]` and a record as `(e = a, f = b)`, where `name` and `item` spell their parts.
pub(crate) fn nested(
    value: Value,
    name: fn(&str, &mut Vec<u8>),
    item: &dyn Fn(Value, &mut Vec<u8>),
    out: &mut Vec<u8>,
) {
    if let Value::Record(entries) = value {
        out.put_within(["(", ", ", ")"], entries, |&(key, value), out| {
            name(key, out);
            out.put(" = ");
            item(value, out);
        });
    } else if let Value::List(items) = value {
        out.put_within(["[", ", ", "]"], items, |&value, out| item(value, out));
    }
}

/// The names for θ where people read it, and where programs do.
pub(crate) const THETA: [&str; 3] = ["θ", "α", "β"];
pub(crate) const ROOT: [&str; 3] = ["x", "y", "w"];

/// The notation with every default.
pub(crate) struct Infix;

impl Notation for Infix {}

pub(crate) fn term_count(coefficients: &[Integer]) -> usize {
    coefficients.iter().filter(|c| !c.is_zero()).count()
}

/// A polynomial as the library prints it, as in `1/6*x^2 + 1/2`.
#[inline]
pub(crate) fn canonical(polynomial: &Polynomial, out: &mut Vec<u8>) {
    polynomial.rat_poly().push_text("x", out);
}

//! Formulas in the three spellings of a table.

use montes_arith::{Integer, NumberTheory, Rational};
use montes_expr::escape::{latex_symbol, latex_text};

use super::record::Terms;

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Notation {
    /// As programs read it: `3*a^2`.
    Code,
    /// For a terminal.
    Unicode,
    /// For math mode.
    Latex,
}

/// A coefficient, and letters with their exponents.
pub(super) struct Term<'a> {
    pub(super) coefficient: Integer,
    pub(super) powers: Vec<(&'a str, u64)>,
}

/// The terms of `polynomial` in the letters `names`, from the highest down.
pub(super) fn terms<'a>(polynomial: &Terms, names: &'a [String]) -> Vec<Term<'a>> {
    let term = |(monomial, coefficient): &(Vec<u64>, Integer)| Term {
        coefficient: coefficient.clone(),
        powers: names.iter().map(String::as_str).zip(monomial.iter().copied()).collect(),
    };
    polynomial.iter().map(term).collect()
}

/// `text` in the small characters of `alphabet`, if it has them all.
fn small(text: &str, alphabet: &str) -> Option<String> {
    text.chars()
        .map(|c| Some("0123456789m".chars().zip(alphabet.chars()).find(|pair| pair.0 == c)?.1))
        .collect()
}

impl Notation {
    /// `latex` in math mode, and else `unicode`.
    pub(super) fn pick<T>(self, unicode: T, latex: T) -> T {
        if self == Notation::Latex { latex } else { unicode }
    }

    /// A letter, with any subscript. Whatever the user called it stays text.
    pub(super) fn name(self, name: &str) -> String {
        if self != Notation::Latex {
            return name.to_owned();
        }
        let letters = |text: &str| match (text.chars().next().and_then(latex_symbol), text.chars().count()) {
            (Some(symbol), 1) if text.starts_with(char::is_alphabetic) => format!("{{{symbol}}}"),
            (_, 0 | 1) if text.chars().all(|c| c.is_ascii_alphanumeric()) => text.to_owned(),
            _ if text.chars().all(|c| c.is_ascii_alphanumeric()) => format!("\\mathit{{{text}}}"),
            _ => format!("\\mbox{{{}}}", latex_text(text)),
        };
        let (name, primes) = name.split_at(name.find('′').unwrap_or(name.len()));
        let (stem, index) = name.split_at(name.find(|c: char| !c.is_alphabetic()).unwrap_or(name.len()));
        let digit =
            |c: char| "₀₁₂₃₄₅₆₇₈₉".chars().zip('0'..).find(|pair| pair.0 == c).map_or(c, |pair| pair.1);
        match index.chars().filter(|c| !"_{}".contains(*c)).map(digit).collect::<String>() {
            index if index.is_empty() => letters(stem) + &primes.replace('′', "'"),
            index => format!("{{{}_{{{}}}}}", letters(stem), letters(&index)),
        }
    }

    pub(super) fn subscript(self, base: &str, index: &Integer) -> String {
        self.pick(
            format!("{base}{}", small(&index.to_string(), "₀₁₂₃₄₅₆₇₈₉").unwrap_or_default()),
            format!("{base}_{{{index}}}"),
        )
    }

    pub(super) fn power(self, base: impl ToString, exponent: impl ToString) -> String {
        let (base, exponent) = (base.to_string(), exponent.to_string());
        match (self, small(&exponent, "⁰¹²³⁴⁵⁶⁷⁸⁹ᵐ")) {
            _ if exponent == "1" => base,
            (Notation::Code, _) => format!("{base}^{exponent}"),
            (Notation::Latex, _) => format!("{base}^{{{exponent}}}"),
            (Notation::Unicode, Some(raised)) => base + &raised,
            (Notation::Unicode, None) => format!("{base}^({exponent})"),
        }
    }

    pub(super) fn minus(self) -> &'static str {
        if self == Notation::Unicode { "−" } else { "-" }
    }

    pub(super) fn integer(self, number: &Integer) -> String {
        number.to_string().replace('-', self.minus())
    }

    /// Between the factors of a term.
    pub(super) fn times(self) -> &'static str {
        if self == Notation::Code { "*" } else { "" }
    }

    pub(super) fn sum(self, terms: &[Term<'_>]) -> String {
        let written = |Term { coefficient, powers }: &Term<'_>| {
            let powers: Vec<_> = powers.iter().filter(|(_, exponent)| *exponent > 0).collect();
            let has_word = powers.iter().any(|(name, _)| name.trim_end_matches('′').chars().count() > 1);
            let times = if has_word && self == Notation::Unicode { "·" } else { self.times() };
            let number = Some(coefficient.abs()).filter(|number| !number.is_one() || powers.is_empty());
            let letters = powers.iter().map(|(name, exponent)| self.power(self.name(name), exponent));
            let factors: Vec<String> = number.iter().map(Integer::to_string).chain(letters).collect();
            format!("{}{}", if coefficient.is_negative() { self.minus() } else { "" }, factors.join(times))
        };
        self.joined(terms.iter().filter(|term| !term.coefficient.is_zero()).map(written))
    }

    /// The sum of parts that may start with a minus.
    pub(super) fn joined(self, parts: impl Iterator<Item = String>) -> String {
        let add = |sum: String, part: String| match part.strip_prefix(self.minus()) {
            Some(rest) => format!("{sum} {} {rest}", self.minus()),
            None => format!("{sum} + {part}"),
        };
        parts.reduce(add).unwrap_or("0".into())
    }

    /// `above/below`, with brackets around a sum above and around all but a number below.
    pub(super) fn quotient(self, above: &str, below: &str) -> String {
        let is_sum = above.contains(" + ") || above.contains(&format!(" {} ", self.minus()));
        let is_plain = below.chars().count() == 1 || below.chars().all(|c| c.is_ascii_digit());
        let wrapped = |text: &str, needs: bool| if needs { format!("({text})") } else { text.to_owned() };
        if below == "1" {
            above.into()
        } else {
            format!("{}/{}", wrapped(above, is_sum), wrapped(below, !is_plain))
        }
    }

    /// A numerator over a denominator, both polynomials in `names`.
    pub(super) fn rational_function(self, parts: &[Terms; 2], names: &[String]) -> String {
        self.quotient(&self.sum(&terms(&parts[0], names)), &self.sum(&terms(&parts[1], names)))
    }

    /// A density. A long denominator shows its power of p.
    pub(super) fn density(self, density: &Rational, p: &Integer) -> String {
        let (exponent, rest) = density.denominator().remove(p);
        let (above, power) = (density.numerator(), self.power(p, exponent));
        match rest {
            _ if *density.denominator() < 10_000 || exponent == 0 => density.to_string(),
            one if one.is_one() => format!("{above}/{power}"),
            rest => format!("{above}/({rest}{}{power})", self.pick("·", "\\cdot ")),
        }
    }
}

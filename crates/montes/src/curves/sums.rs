//! Reading places, and sums of them.

use super::{Divisor, FunctionField, GroundPrime, Place};
use crate::error::abridged;
use crate::{Error, Result};

/// The parts of `text` that start at a symbol outside all brackets for which `starts_part` holds. It is
/// given the text before the symbol, and the symbol.
fn split_outside(text: &str, starts_part: impl Fn(&str, char) -> bool) -> Vec<&str> {
    let (mut parts, mut start, mut depth) = (Vec::new(), 0, 0);
    for (at, symbol) in text.char_indices() {
        depth += i32::from("([{".contains(symbol)) - i32::from(")]}".contains(symbol));
        if depth == 0 && starts_part(text[start..at].trim_end(), symbol) {
            parts.push(&text[start..at]);
            start = at;
        }
    }
    parts.push(&text[start..]);
    parts
}

/// The two parts of `(p, g)`.
fn pair(text: &str) -> Option<(&str, &str)> {
    match split_outside(text.trim().strip_prefix('(')?.strip_suffix(')')?, |_, symbol| symbol == ',')[..] {
        [prime, generator] => Some((prime, &generator[1..])),
        _ => None,
    }
}

fn quoted(text: &str) -> String {
    abridged(&text.trim().escape_debug())
}

impl FunctionField {
    /// Reads `(p, g)`: the one place above the prime p at which g vanishes. A prime alone will do if only one
    /// place lies above it.
    ///
    /// # Errors
    /// [`Error::Parse`], or [`Error::InvalidArgument`] if there is no such place or more than one.
    pub fn place(&self, text: &str) -> Result<Place> {
        let (prime, generator) = pair(text).unwrap_or((text, "0"));
        let (prime, generator) = (self.ground().prime(prime)?, self.element(generator)?);
        let (above, mut zeros) = (self.places_above(&prime)?, Vec::new());
        for place in &above {
            if place.valuation(&generator)?.is_none_or(|value| value > 0) {
                zeros.push(place);
            }
        }
        let cause = match zeros[..] {
            [place] => return Ok(place.clone()),
            [] => "there is no place".into(),
            _ => format!("{} places fit", zeros.len()),
        };
        let choices = abridged(&above.iter().map(Place::to_string).collect::<Vec<_>>().join(", "));
        Err(Error::invalid(format!(
            "{cause} {}: those above {} are {choices}",
            quoted(text),
            abridged(&prime)
        )))
    }

    /// Reads a sum such as `3*infinity - 2*(t, x + 1) + (t^2 + 1)`, or `0`.
    ///
    /// `(p, g)` is a [place](FunctionField::place). A prime alone is the sum of the places above it, each e
    /// times. In a sum, a prime of several terms needs its brackets.
    ///
    /// # Errors
    /// [`Error::Parse`], [`Error::InvalidArgument`] or [`Error::TooLarge`].
    pub fn divisor(&self, text: &str) -> Result<Divisor> {
        let text = text.replace('−', "-");
        let is_sign = |before: &str, symbol| {
            "+-".contains(symbol) && !before.is_empty() && !before.ends_with(['^', '*'])
        };
        let mut terms = Vec::new();
        for term in split_outside(&text, is_sign) {
            match self.term(term) {
                Ok(divisor) => terms.extend_from_slice(divisor.terms()),
                Err(error) => return self.lone_prime(&text).map_or(Err(error), |prime| self.conorm(&prime)),
            }
        }
        self.divisor_of(terms)
    }

    /// A text such as `t^2 + 1` as a whole. With its constant term, it is no sum of divisors as well.
    fn lone_prime(&self, text: &str) -> Option<GroundPrime> {
        let prime = self.ground().prime(text).ok()?;
        let has_constant = prime.polynomial()?.value.order() == Some(0);
        (has_constant && text.trim_start().starts_with(self.ground().variable())).then_some(prime)
    }

    /// A sign, a multiplicity, and a place or a prime.
    fn term(&self, text: &str) -> Result<Divisor> {
        let text = text.trim();
        let unsigned = text.strip_prefix(['+', '-']).unwrap_or(text).trim_start();
        let (digits, rest) = unsigned.split_at(unsigned.bytes().take_while(u8::is_ascii_digit).count());
        let atom = rest.trim_start().strip_prefix('*').filter(|_| !digits.is_empty()).unwrap_or(rest).trim();
        if digits == "0" && rest.is_empty() {
            return self.divisor_of([]);
        }
        // The polynomials in `t*2` and `2*3*t` are primes too, and their factors would be lost.
        let is_bracketed = matches!(split_outside(atom, |_, _| true)[..], [_, ")"]) && atom.starts_with('(');
        if atom.is_empty()
            || !is_bracketed && !atom.chars().all(|c| c.is_alphanumeric() || "_∞\\".contains(c))
            || atom.starts_with(|c: char| c.is_ascii_digit())
        {
            return Err(Error::invalid(format!(
                "'{}' is no term of a divisor: write a sum such as 3*infinity - 2*({t}, {x} + 1) + ({t} + 1)",
                quoted(text),
                t = self.ground().variable(),
                x = self.variable()
            )));
        }
        let divisor = if pair(atom).is_some() {
            self.place(atom)?.into()
        } else {
            self.conorm(&self.ground().prime(atom)?)?
        };
        let multiplicity = if digits.is_empty() { 1 } else { digits.parse().unwrap_or(i64::MAX) };
        divisor.checked_mul(if text.starts_with('-') { -multiplicity } else { multiplicity })
    }
}

//! Reading places, and sums of them.

use montes_expr::Formula;

use crate::error::abridged;
use crate::text::{arguments, quoted, split_outside};
use crate::{Divisor, FunctionField, GroundPrime, Place, reading};
use crate::{Error, Result};

/// The terms of a sum, each with its sign.
fn summands(text: &str) -> Vec<&str> {
    split_outside(text, |before, symbol| {
        "+-".contains(symbol) && before.trim_end().ends_with(|last| !"^*".contains(last))
    })
}

/// Sage prints a place as `Place (p, g)`.
fn without_word_place(text: &str) -> String {
    text.replace("Place (", "(").replace("Place(", "(")
}

/// The text within the brackets that enclose all of `text`.
fn inside(text: &str) -> Option<&str> {
    let is_one_group = matches!(split_outside(text, |_, _| true)[..], [_, ")"]);
    text.strip_prefix('(')?.strip_suffix(')').filter(|_| is_one_group)
}

/// The two parts of `(p, g)`.
fn pair(text: &str) -> Option<[&str; 2]> {
    arguments(inside(text.trim())?).try_into().ok()
}

/// A term of a divisor, as it was typed.
struct Term<'a> {
    multiplicity: i64,
    /// A place or a prime; `None` in the term `0`.
    atom: Option<&'a str>,
}

impl Term<'_> {
    /// Reads a sign, a multiplicity, and a name or something in brackets. `None` for any other text.
    fn read(text: &str) -> Option<Term<'_>> {
        let text = text.trim();
        let unsigned = text.strip_prefix(['+', '-']).unwrap_or(text).trim_start();
        if unsigned == "0" {
            return Some(Term { multiplicity: 0, atom: None });
        }
        let (digits, rest) = unsigned.split_at(unsigned.bytes().take_while(u8::is_ascii_digit).count());
        let atom = rest.trim_start().strip_prefix('*').filter(|_| !digits.is_empty()).unwrap_or(rest).trim();
        // The polynomials in `t*2` and `2*3*t` are primes too, and their factors would be lost.
        let is_name = atom.starts_with(|c: char| !c.is_ascii_digit())
            && atom.chars().all(|c| c.is_alphanumeric() || "_∞\\".contains(c));
        let size = if digits.is_empty() { 1 } else { digits.parse().unwrap_or(i64::MAX) };
        let multiplicity = if text.starts_with('-') { -size } else { size };
        (is_name || inside(atom).is_some()).then_some(Term { multiplicity, atom: Some(atom) })
    }
}

impl FunctionField {
    /// Reads `(p, g)`: the one place above the prime p at which g vanishes. An equation may stand for g, as
    /// in `(t, x = 1)`. A prime alone will do if only one place lies above it.
    ///
    /// # Errors
    /// [`Error::Parse`], or [`Error::InvalidArgument`] if there is no such place or more than one.
    pub fn place(&self, text: &str) -> Result<Place> {
        let text = &without_word_place(text);
        let [prime, generator] = pair(text).unwrap_or([text, "0"]);
        let (left, right) = generator.split_once('=').unwrap_or((generator, "0"));
        let prime = self.ground().prime(prime)?;
        let generator = self.element(left)?.checked_sub(&self.element(right)?)?;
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
        let text = without_word_place(text).replace('−', "-");
        if let Some(prime) = self.lone_prime(&text) {
            return self.conorm(&prime);
        }
        let mut terms = Vec::new();
        for summand in summands(&text) {
            let Some(Term { multiplicity, atom }) = Term::read(summand) else {
                return Err(Error::invalid(format!(
                    "'{}' is no term of a divisor: write a sum such as 3*infinity - 2*({t}, {x} + 1) + ({t} + 1)",
                    quoted(summand),
                    t = self.ground().variable(),
                    x = self.variable()
                )));
            };
            if let Some(atom) = atom {
                terms.extend_from_slice(self.atom(atom)?.checked_mul(multiplicity)?.terms());
            }
        }
        self.divisor_of(terms)
    }

    /// The prime that the whole of `text` spells, if it is written like `t^2 + 1`: descending monomials, and a
    /// constant term. In any other order, a sum of primes may be meant.
    fn lone_prime(&self, text: &str) -> Option<GroundPrime> {
        let ground = self.ground();
        let prime = ground.prime(text).ok().filter(|_| text.trim_start().starts_with(ground.variable()))?;
        let degree = |summand| match reading::polynomial(ground, Formula::new(summand, None)) {
            Ok((read, None)) if read.denominator.is_one() => match read.numerator.coefficients() {
                [term] => term.order().filter(|&order| order == term.degree()),
                _ => None,
            },
            _ => None,
        };
        let degrees = summands(text).into_iter().map(degree).collect::<Option<Vec<_>>>()?;
        (degrees.is_sorted_by(|a, b| a > b || *b == 0) && degrees.last() == Some(&0)).then_some(prime)
    }

    /// The divisor of a place or a prime.
    fn atom(&self, text: &str) -> Result<Divisor> {
        if pair(text).is_some() {
            return Ok(self.place(text)?.into());
        }
        let prime = self.ground().prime(text)?;
        // `(2*t)` and `(t + (t + 1))` are irreducible polynomials, and also sums of primes in brackets.
        let of_prime = |summand| {
            Term::read(summand).filter(|term| term.atom.is_some_and(|atom| self.ground().prime(atom).is_ok()))
        };
        match summands(inside(text).unwrap_or(text))
            .into_iter()
            .map(of_prime)
            .collect::<Option<Vec<_>>>()
            .as_deref()
        {
            None | Some([Term { multiplicity: 1, .. }]) => self.conorm(&prime),
            Some(_) => Err(Error::invalid(format!(
                "'{}' has two readings: write ({}) for the prime, or the sum without its brackets",
                quoted(text),
                abridged(&prime)
            ))),
        }
    }
}

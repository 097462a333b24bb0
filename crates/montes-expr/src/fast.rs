//! The expanded form with word-size coefficients, which is the bulk of every large input.
//!
//! Whatever this module does not recognise goes to the general parser, which also gives the errors.

use montes_arith::{IntPoly, Integer};

use crate::list::CoefficientOrder;

/// One more than the highest degree that is read here.
pub(crate) const LENGTH: usize = 16;

/// The polynomial with the first `length` of these ascending coefficients.
#[inline]
pub(crate) fn from_words(coefficients: &[i64; LENGTH], length: usize) -> IntPoly {
    IntPoly::new(coefficients[..length].iter().map(|&c| Integer::from(c)))
}

struct Bytes<'a> {
    bytes: &'a [u8],
    at: usize,
}

impl Bytes<'_> {
    /// The next byte that is not a space; 0xff, which UTF-8 never has, at the end.
    #[inline]
    fn peek(&mut self) -> u8 {
        loop {
            match self.bytes.get(self.at) {
                Some(b' ') => self.at += 1,
                other => return other.copied().unwrap_or(0xff),
            }
        }
    }

    #[inline]
    fn eat(&mut self, byte: u8) -> bool {
        let found = self.peek() == byte;
        self.at += usize::from(found);
        found
    }

    /// A number of at most 18 digits.
    #[inline]
    fn number(&mut self) -> Option<i64> {
        self.peek();
        let (start, mut value) = (self.at, 0i64);
        while let Some(digit @ b'0'..=b'9') = self.bytes.get(self.at) {
            value = value.wrapping_mul(10).wrapping_add(i64::from(digit - b'0'));
            self.at += 1;
        }
        (1..=18).contains(&(self.at - start)).then_some(value)
    }
}

/// Reads a sum of terms such as `-3*x^2`, or a list of integers.
#[inline]
pub(crate) fn parse(text: &str, order: Option<CoefficientOrder>) -> Option<IntPoly> {
    let mut bytes = Bytes { bytes: text.as_bytes(), at: 0 };
    if bytes.eat(b'[') { list(bytes, order) } else { sum(bytes) }
}

#[inline]
fn sum(mut bytes: Bytes<'_>) -> Option<IntPoly> {
    let (mut coefficients, mut length) = ([0i64; LENGTH], 0);
    let mut variable = None;
    let mut negative = bytes.eat(b'-');
    loop {
        let (mut coefficient, mut degree, mut needs_variable) = (1, 0, true);
        if bytes.peek().is_ascii_digit() {
            coefficient = bytes.number()?;
            needs_variable = bytes.eat(b'*');
        }
        let letter = bytes.peek();
        // After a number, `e` may start an exponent.
        if letter.is_ascii_alphabetic() && !letter.eq_ignore_ascii_case(&b'e') {
            if *variable.get_or_insert(letter) != letter {
                return None;
            }
            bytes.at += 1;
            degree = if bytes.eat(b'^') { usize::try_from(bytes.number()?).ok()? } else { 1 };
        } else if needs_variable {
            return None;
        }
        let place = coefficients.get_mut(degree)?;
        *place = place.checked_add(if negative { -coefficient } else { coefficient })?;
        length = length.max(degree + 1);
        negative = match bytes.peek() {
            b'+' => false,
            b'-' => true,
            0xff => return Some(from_words(&coefficients, length)),
            _ => return None,
        };
        bytes.at += 1;
    }
}

fn list(mut bytes: Bytes<'_>, order: Option<CoefficientOrder>) -> Option<IntPoly> {
    let (mut coefficients, mut length) = ([0i64; LENGTH], 0);
    while length == 0 || bytes.eat(b',') {
        let sign = if bytes.eat(b'-') { -1 } else { 1 };
        *coefficients.get_mut(length)? = sign * bytes.number()?;
        length += 1;
    }
    match order {
        Some(CoefficientOrder::Descending) => coefficients[..length].reverse(),
        None if coefficients[0] == 1 && coefficients[length - 1] != 1 => return None,
        _ => {}
    }
    (bytes.eat(b']') && bytes.peek() == 0xff).then(|| from_words(&coefficients, length))
}

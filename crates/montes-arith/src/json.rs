//! The one writer of JSON: for answers, explanations and certificates. Integers of any size are strings.

use std::sync::Arc;

use crate::{Integer, NumberTheory, RatPoly, Rational};

/// A value that can be written as JSON, on one line.
pub trait Json {
    /// Appends it.
    fn write(&self, out: &mut Vec<u8>);
}

/// The text of `value`.
pub fn to_string(value: &(impl Json + ?Sized)) -> String {
    let mut out = Vec::new();
    value.write(&mut out);
    String::from_utf8(out).expect("JSON is UTF-8")
}

/// An object with these entries, in this order.
pub struct Object<'a>(pub &'a [(&'a str, &'a dyn Json)]);

impl Json for Object<'_> {
    fn write(&self, out: &mut Vec<u8>) {
        sequence(*b"{}", self.0, out, |(key, value), out| {
            key.write(out);
            out.extend_from_slice(b": ");
            value.write(out);
        });
    }
}

#[inline]
fn sequence<T>(brackets: [u8; 2], items: &[T], out: &mut Vec<u8>, write: impl Fn(&T, &mut Vec<u8>)) {
    out.push(brackets[0]);
    for (index, item) in items.iter().enumerate() {
        if index > 0 {
            out.extend_from_slice(b", ");
        }
        write(item, out);
    }
    out.push(brackets[1]);
}

impl<T: Json> Json for [T] {
    #[inline]
    fn write(&self, out: &mut Vec<u8>) {
        sequence(*b"[]", self, out, T::write);
    }
}

/// It is a Python string too.
impl Json for str {
    fn write(&self, out: &mut Vec<u8>) {
        out.push(b'"');
        let mut copied = 0;
        // Some readers of lines take the last two for line ends.
        let is_unfit = |c: char| c.is_control() || matches!(c, '"' | '\\' | '\u{2028}' | '\u{2029}');
        for (at, character) in self.char_indices().filter(|&(_, c)| is_unfit(c)) {
            out.extend_from_slice(&self.as_bytes()[copied..at]);
            copied = at + character.len_utf8();
            out.extend(match character {
                '"' | '\\' | '\n' | '\t' => character.escape_default().to_string().into_bytes(),
                _ => format!("\\u{:04x}", u32::from(character)).into_bytes(),
            });
        }
        out.extend_from_slice(&self.as_bytes()[copied..]);
        out.push(b'"');
    }
}

#[doc(hidden)]
impl Json for Integer {
    #[inline]
    fn write(&self, out: &mut Vec<u8>) {
        // Most numbers in the bases of small fields are single digits.
        if let Some(digit @ 0..10) = self.small() {
            return out.extend_from_slice(&[b'"', b'0' + digit as u8, b'"']);
        }
        out.push(b'"');
        self.push_decimal(out);
        out.push(b'"');
    }
}

#[doc(hidden)]
impl Json for Rational {
    fn write(&self, out: &mut Vec<u8>) {
        self.to_string().write(out);
    }
}

/// Appends an element of a field, by the ascending coefficients of its numerator.
#[inline]
pub fn element<T: Json>(numerator: &[T], denominator: &T, out: &mut Vec<u8>) {
    out.extend_from_slice(b"{\"numerator\": ");
    numerator.write(out);
    out.extend_from_slice(b", \"denominator\": ");
    denominator.write(out);
    out.push(b'}');
}

/// As an [`element`].
impl Json for RatPoly {
    #[inline]
    fn write(&self, out: &mut Vec<u8>) {
        element(self.numerator().coefficients(), self.denominator(), out);
    }
}

impl<T: Json> Json for Option<T> {
    fn write(&self, out: &mut Vec<u8>) {
        match self {
            Some(value) => value.write(out),
            None => out.extend_from_slice(b"null"),
        }
    }
}

impl Json for bool {
    fn write(&self, out: &mut Vec<u8>) {
        out.extend_from_slice(if *self { b"true" } else { b"false" });
    }
}

macro_rules! as_number {
    ($($Word:ty),*) => {$(
        impl Json for $Word {
            #[inline]
            fn write(&self, out: &mut Vec<u8>) {
                out.extend_from_slice(itoa::Buffer::new().format(*self).as_bytes());
            }
        }
    )*};
}

macro_rules! as_contents {
    ($([$($generics:tt)*] $Holder:ty),*) => {$(
        impl<$($generics)*> Json for $Holder {
            fn write(&self, out: &mut Vec<u8>) {
                (**self).write(out);
            }
        }
    )*};
}

as_number!(i64, u64, usize);
as_contents!([] String, [T: Json] Vec<T>, [T: Json] Arc<T>, [T: Json + ?Sized] &T);

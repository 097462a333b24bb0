//! JSON Lines.

use montes::Integer;
use montes_arith::NumberTheory;

use super::{Brackets, Frame, Language};
use crate::notation::{Infix, Notation, canonical};
use crate::syntax::Put;
use crate::{Over, Value};

pub(crate) struct Json;

impl Language for Json {
    const SINGLE: Frame = Frame { prologue: "", record: ["{", ", ", "}\n"], epilogue: "" };
    const BATCH: Frame = Json::SINGLE;
    const KEY: [&str; 2] = ["\"", "\": "];
    const LIST: Brackets = ["[", ", ", "]"];
    const ROW: Brackets = ["{", ", ", "}"];
    const NAMED_CELLS: bool = true;

    #[inline]
    fn value(value: Value, out: &mut Vec<u8>) {
        match value {
            Value::Number(number) => out.put_number(number),
            Value::Integer(value) | Value::Factored(value, _) => quoted(out, |out| value.push_decimal(out)),
            Value::Integers(values) => integers(values, out),
            Value::Rational(value) => quoted(out, |out| Infix.rational(value, out)),
            Value::Flag(flag) => out.put(if flag { "true" } else { "false" }),
            Value::Text(text) => string(text, out),
            Value::Polynomial(polynomial) => quoted(out, |out| canonical(polynomial, out)),
            Value::Coefficients(polynomial) => integers(polynomial.numerator(), out),
            Value::List(items) => Json::list(items, out),
            Value::Record(entries) => Json::record(entries, Json::ROW, ["", ": ", ""], out),
            Value::Over(_, value) => over(value, out),
            Value::Element(element) => {
                out.put("{\"numerator\": ");
                integers(element.numerator(), out);
                out.put(", \"denominator\": \"");
                digits(element.denominator(), out);
                out.put("\"}");
            }
        }
    }
}

fn over(value: Over, out: &mut Vec<u8>) {
    match value {
        Over::Formula(text) => string(text, out),
        Over::Base(element) => Json::value(Value::Element(element), out),
        Over::Relative(all) => Json::list(&all.iter().map(Value::Element).collect::<Vec<_>>(), out),
        Over::Function(fraction) => {
            let numerator: Vec<Value> = fraction.numerator.iter().map(|text| Value::Text(text)).collect();
            let parts =
                [("numerator", Value::List(&numerator)), ("denominator", Value::Text(&fraction.denominator))];
            Json::value(Value::Record(&parts), out);
        }
    }
}

#[inline]
fn quoted(out: &mut Vec<u8>, contents: impl FnOnce(&mut Vec<u8>)) {
    out.push(b'"');
    contents(out);
    out.push(b'"');
}

/// Most numbers in the bases of small fields are 0 or 1.
#[inline]
fn digits(value: &Integer, out: &mut Vec<u8>) {
    if value.is_zero() || value.is_one() {
        out.push(b'0' + u8::from(value.is_one()));
    } else {
        value.push_decimal(out);
    }
}

#[inline]
fn integers(values: &[Integer], out: &mut Vec<u8>) {
    if values.is_empty() {
        return out.put("[]");
    }
    out.put("[\"");
    out.put_joined(values, "\", \"", digits);
    out.put("\"]");
}

/// A JSON string, which is a Python string too.
pub(super) fn string(text: &str, out: &mut Vec<u8>) {
    quoted(out, |out| {
        if text.bytes().all(|byte| matches!(byte, b' ' | b'!' | b'#'..=b'[' | b']'..=b'~')) {
            return out.put(text);
        }
        for character in text.chars() {
            match character {
                '"' => out.put("\\\""),
                '\\' => out.put("\\\\"),
                '\n' => out.put("\\n"),
                '\t' => out.put("\\t"),
                // Some readers of lines take the last two for line ends.
                _ if character.is_control() || matches!(character, '\u{2028}' | '\u{2029}') => {
                    out.put(&format!("\\u{:04x}", u32::from(character)));
                }
                _ => out.put_char(character),
            }
        }
    });
}

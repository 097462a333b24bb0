//! Scripts for GP, Sage and Magma. Each defines `field`, or the list `fields` for a batch.

use montes::{Integer, Polynomial};
use montes_arith::NumberTheory;

use super::{Brackets, Frame, Language, json};
use crate::Value;
use crate::notation::{Infix, Notation, term_count};
use crate::syntax::Put;

/// These systems parse a sum by recursion, so a longer one is written as a list of coefficients.
const LONG_SUM: usize = 64;

pub(crate) struct Gp;

impl Language for Gp {
    // `my` keeps a value that the user has given to x out of the polynomials.
    const SINGLE: Frame =
        Frame { prologue: "", record: ["{my(x = 'x); field = Map([\n", ";\n", "\n]);}\n"], epilogue: "" };
    const BATCH: Frame = Frame {
        prologue: "fields = List();\n",
        record: ["{my(x = 'x); listput(~fields, Map([\n", ";\n", "\n]));}\n"],
        epilogue: "fields = Vec(fields);\n",
    };
    const KEY: [&str; 2] = ["  \"", "\", "];
    const LIST: Brackets = ["[", ",\n    ", "]"];
    const ROW: Brackets = ["[", ", ", "]"];
    const NAMED_CELLS: bool = false;

    fn value(value: Value, out: &mut Vec<u8>) {
        match value {
            Value::Flag(flag) => out.put_number(u8::from(flag)),
            Value::Text(text) => string(text, out),
            // GP takes a number wherever it takes a polynomial.
            Value::Element(constant) if constant.degree() == 0 => Infix.quotient(constant, "x", out),
            other => mathematics(&Infix, ["Polrev(", ")"], other, out),
        }
    }
}

pub(crate) struct Sage;

// Nothing here needs Sage's preparser, so the script also runs as Python after `from sage.all import *`.
impl Notation for Sage {
    const POWER: [&str; 2] = ["**", ""];
}

impl Language for Sage {
    const SINGLE: Frame = Frame {
        prologue: "R = PolynomialRing(QQ, \"x\")\nx = R.gen()\n",
        record: ["field = {\n", ",\n", ",\n}\n"],
        epilogue: "",
    };
    const BATCH: Frame = Frame {
        prologue: "R = PolynomialRing(QQ, \"x\")\nx = R.gen()\nfields = []\n",
        record: ["fields.append({\n", ",\n", ",\n})\n"],
        epilogue: "",
    };
    const KEY: [&str; 2] = ["    \"", "\": "];
    const LIST: Brackets = ["[", ",\n        ", "]"];
    const ROW: Brackets = ["{", ", ", "}"];
    const NAMED_CELLS: bool = true;

    fn value(value: Value, out: &mut Vec<u8>) {
        match value {
            Value::Flag(flag) => out.put(if flag { "True" } else { "False" }),
            Value::Text(text) => json::string(text, out),
            Value::Rational(value) => {
                out.put("QQ(");
                value.numerator().push_decimal(out);
                out.put(")");
                Sage.over(value.denominator(), out);
            }
            other => mathematics(&Sage, ["R(", ")"], other, out),
        }
    }
}

pub(crate) struct Magma;

impl Language for Magma {
    const SINGLE: Frame = Frame {
        prologue: "R<x> := PolynomialRing(Rationals());\n",
        record: ["field := AssociativeArray();\n", ";\n", ";\n"],
        epilogue: "",
    };
    const BATCH: Frame = Frame {
        prologue: "R<x> := PolynomialRing(Rationals());\nfields := [* *];\n",
        record: ["field := AssociativeArray();\n", ";\n", ";\nAppend(~fields, field);\n"],
        epilogue: "",
    };
    const KEY: [&str; 2] = ["field[\"", "\"] := "];
    const LIST: Brackets = ["[", ",\n    ", "]"];
    const ROW: Brackets = ["<", ", ", ">"];
    const NAMED_CELLS: bool = false;

    fn value(value: Value, out: &mut Vec<u8>) {
        match value {
            Value::Flag(flag) => out.put(if flag { "true" } else { "false" }),
            Value::Text(text) => string(text, out),
            other => mathematics(&Infix, ["(R!", ")"], other, out),
        }
    }
}

/// A number or polynomial. `coercion` turns a constant or a list of ascending coefficients into a polynomial.
fn mathematics(notation: &impl Notation, coercion: [&str; 2], value: Value, out: &mut Vec<u8>) {
    let polynomial = |polynomial: &Polynomial, out: &mut Vec<u8>| {
        // A constant is coerced too, or it would be a number among polynomials.
        if polynomial.degree() > 0 && term_count(polynomial.numerator()) <= LONG_SUM {
            return notation.quotient(polynomial, "x", out);
        }
        out.put(coercion[0]);
        match polynomial.numerator() {
            [constant] => constant.push_decimal(out),
            coefficients => integers(coefficients, out),
        }
        out.put(coercion[1]);
        notation.over(polynomial.denominator(), out);
    };
    match value {
        Value::Number(number) => out.put_number(number),
        Value::Integer(value) | Value::Factored(value, _) => value.push_decimal(out),
        Value::Integers(values) => integers(values, out),
        Value::Rational(value) => notation.rational(value, out),
        Value::Polynomial(f) | Value::Coefficients(f) | Value::Element(f) => polynomial(f, out),
        Value::Flag(_) | Value::Text(_) => unreachable!("each language spells these itself"),
    }
}

fn integers(values: &[Integer], out: &mut Vec<u8>) {
    out.put("[");
    out.put_joined(values, ", ", Integer::push_decimal);
    out.put("]");
}

/// A string of GP or Magma. Neither has an escape for every control character.
fn string(text: &str, out: &mut Vec<u8>) {
    out.put("\"");
    for character in text.chars() {
        match character {
            '"' => out.put("\\\""),
            '\\' => out.put("\\\\"),
            '\n' => out.put("\\n"),
            '\t' => out.put("\\t"),
            _ if character.is_control() => out.put_char(char::REPLACEMENT_CHARACTER),
            _ => out.put_char(character),
        }
    }
    out.put("\"");
}

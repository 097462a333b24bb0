//! Comma-separated values that a spreadsheet opens without evaluating anything.

use montes_arith::NumberTheory;

use super::rows::{Cells, Column};
use crate::Value;
use crate::notation::{Infix, Notation};
use crate::spreadsheet::may_be_altered;
use crate::syntax::{Put, written};
use crate::text::push_cell;

const SEPARATOR: &str = "; ";

pub(crate) struct Csv {
    pub(crate) spreadsheet: bool,
}

impl Cells for Csv {
    const EVERY_KEY: bool = true;

    fn header(&self, columns: &[Column], out: &mut Vec<u8>) {
        out.put_joined(columns, ",", |column, out| {
            // A parameter may have the name of another column, such as p.
            let taken = |name: &str| columns.iter().any(|other| other.key.heading == name);
            out.put(if column.parameter.as_deref().is_some_and(taken) { "parameter_" } else { "" });
            out.put(column.parameter.as_deref().unwrap_or(column.key.heading));
        });
        self.end_row(out);
    }

    fn cell(&self, index: usize, _column: &Column, values: &[Value], out: &mut Vec<u8>) {
        out.put(if index > 0 { "," } else { "" });
        let quoted = match values {
            [Value::Text(text)] => text.contains([',', ';', '"', '\n', '\r', '\t']),
            [Value::Integers(values)] => values.len() > 1,
            [Value::List(_) | Value::Record(_) | Value::Over(..)] => true,
            _ => values.len() > 1,
        };
        out.put(if quoted { "\"" } else { "" });
        for (index, &value) in values.iter().enumerate() {
            self.item(index, value, out);
        }
        out.put(if quoted { "\"" } else { "" });
    }

    fn end_row(&self, out: &mut Vec<u8>) {
        out.put("\n");
    }

    fn item(&self, index: usize, value: Value, out: &mut Vec<u8>) {
        out.put(if index > 0 { SEPARATOR } else { "" });
        let start = out.len();
        match value {
            Value::Number(_)
            | Value::Integer(_)
            | Value::Factored(..)
            | Value::Rational(_)
            | Value::Flag(_) => push_cell(value, out),
            Value::Integers(values) => out.put_joined(values, SEPARATOR, NumberTheory::push_decimal),
            Value::Text(text) => {
                let is_formula =
                    text.trim_start().starts_with(['=', '+', '-', '@']) || text.starts_with(['\t', '\r']);
                out.put(if is_formula { "'" } else { "" });
                out.put_joined(text.split('"'), "\"\"", |part, out| out.put(part));
            }
            Value::Polynomial(_) | Value::Coefficients(_) => {
                without_leading_minus(out, |out| push_cell(value, out))
            }
            Value::List(_) | Value::Record(_) | Value::Over(..) => {
                let text = written(|text| without_leading_minus(text, |text| push_cell(value, text)));
                self.item(0, Value::Text(&String::from_utf8_lossy(&text)), out);
            }
            Value::Element(element) => without_leading_minus(out, |out| Infix.quotient(element, "x", out)),
        }
        if self.spreadsheet && index == 0 && may_be_altered(&out[start..], matches!(value, Value::Text(_))) {
            out.insert(start, b'\'');
        }
    }
}

/// A spreadsheet evaluates `-x^2 - 5`, but leaves `(-x^2 - 5)` alone.
fn without_leading_minus(out: &mut Vec<u8>, formula: impl FnOnce(&mut Vec<u8>)) {
    let start = out.len();
    formula(out);
    if out.get(start) == Some(&b'-') {
        out.insert(start, b'(');
        out.put(")");
    }
}

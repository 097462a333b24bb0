//! Text for reading: a block of aligned lines for each field.

use std::borrow::Cow;
use std::sync::Arc;
use std::sync::atomic::{AtomicBool, Ordering};

use montes::{Integer, Polynomial};
use montes_arith::NumberTheory;
use montes_arith::json::Json;

use crate::notation::{Infix, Notation, ROOT, THETA, canonical, nested};
use crate::syntax::{Page, Put, Syntax, pad, width, written};
use crate::{Key, Value};

/// The column at which values start.
const MARGIN: usize = 15;
/// An abridged integer has more digits than this.
const LONG_DIGITS: usize = 80;

/// `text` with control characters escaped, so that it stays on its line and cannot steer a terminal.
pub fn printable(text: &str) -> Cow<'_, str> {
    if !text.contains(char::is_control) {
        return text.into();
    }
    let escaped = |c: char| if c.is_control() { c.escape_default().to_string() } else { c.to_string() };
    text.chars().map(escaped).collect()
}

/// Appends `value` as a cell of a Python table has it, where an element is a polynomial in x.
pub fn push_cell(value: Value, out: &mut Vec<u8>) {
    match value {
        Value::Number(number) => number.write(out),
        Value::Integer(value) | Value::Factored(value, _) => value.push_decimal(out),
        Value::Integers(all) => {
            push_cell(Value::List(&all.iter().map(Value::Integer).collect::<Vec<_>>()), out)
        }
        Value::Rational(value) => Infix.rational(value, out),
        Value::Flag(flag) => out.put(if flag { "true" } else { "false" }),
        Value::Text(text) => out.put(text),
        Value::Polynomial(f) | Value::Coefficients(f) | Value::Element(f) => canonical(f, out),
        Value::List(_) | Value::Record(_) => nested(value, |name, out| out.put(name), &push_cell, out),
        Value::Over(ground, value) => out.put(&value.formula(ground, ROOT)),
    }
}

/// Values as people read them in a terminal.
pub(crate) struct Plain {
    pub abridged: Option<Arc<AtomicBool>>,
}

impl Notation for Plain {
    fn integer(&self, value: &Integer, out: &mut Vec<u8>) {
        let start = out.len() + usize::from(value.is_negative());
        value.push_decimal(out);
        let digits = out.len() - start;
        if digits > LONG_DIGITS && self.abridge() {
            out.splice(start + 12..out.len() - 12, format!("…({digits} digits)…").bytes());
        }
    }

    fn abridge(&self) -> bool {
        self.abridged.as_ref().inspect(|used| used.store(true, Ordering::Relaxed)).is_some()
    }
}

impl Plain {
    pub fn value(&self, value: Value, out: &mut Vec<u8>) {
        match value {
            Value::Number(number) => number.write(out),
            Value::Integer(value) => self.integer(value, out),
            Value::Factored(value, factors) => self.factored(value, factors, out),
            Value::Integers([]) => out.put("none"),
            Value::Integers(values) => out.put_joined(values, ", ", |value, out| self.integer(value, out)),
            Value::Rational(value) => self.rational(value, out),
            Value::Flag(flag) => out.put(if flag { "yes" } else { "no" }),
            Value::Text(text) => out.put(&printable(text)),
            Value::Polynomial(polynomial) | Value::Coefficients(polynomial) => {
                self.polynomial(polynomial, out)
            }
            Value::Element(element) => self.quotient(element, "θ", out),
            Value::List(_) | Value::Record(_) => {
                nested(value, |name, out| out.put(&printable(name)), &|item, out| self.value(item, out), out)
            }
            Value::Over(ground, value) => out.put(&printable(&value.formula(ground, THETA))),
        }
    }

    fn polynomial(&self, polynomial: &Polynomial, out: &mut Vec<u8>) {
        let integral = polynomial.denominator().is_one();
        let short = || {
            let numbers = polynomial.numerator().iter().chain([polynomial.denominator()]);
            numbers.map(|c| c.bits() + 16).sum::<u64>() < 1000
        };
        if self.abridged.is_some() && (integral || !short()) {
            self.quotient(polynomial, "x", out);
        } else {
            canonical(polynomial, out);
        }
    }
}

pub(crate) struct Blocks {
    pub plain: Plain,
    pub batch: bool,
}

fn title(key: &Key, out: &mut Vec<u8>) {
    out.put(key.title);
    pad(MARGIN.saturating_sub(width(key.title.as_bytes())).max(1), out);
}

impl Syntax for Blocks {
    fn close(&self, page: &mut Page) {
        page.out.put(if self.batch { "\n" } else { "" });
    }

    fn parameters(&self, page: &mut Page, names: &[String], values: &[Integer]) {
        title(&Key::PARAMETERS, page.out);
        page.out.put_joined(names.iter().zip(values), ", ", |(name, value), out| {
            out.put(name);
            out.put(" = ");
            self.plain.integer(value, out);
        });
        page.out.put("\n");
    }

    fn passage(&self, page: &mut Page, _key: &Key, text: &str) {
        for line in text.lines() {
            page.out.put(&printable(line));
            page.out.put("\n");
        }
    }

    fn open_list(&self, page: &mut Page, key: &Key) {
        title(key, page.out);
    }

    fn item(&self, index: usize, value: Value, out: &mut Vec<u8>) {
        if index > 0 {
            out.put("\n");
            pad(MARGIN, out);
        }
        self.plain.value(value, out);
    }

    fn close_list(&self, page: &mut Page) {
        page.out.put("\n");
    }

    fn table(&self, page: &mut Page, key: &Key, columns: &[&Key], cells: &[Value]) {
        let mut texts: Vec<Vec<u8>> = columns.iter().map(|column| column.title.into()).collect();
        texts.extend(cells.iter().map(|&cell| written(|out| self.plain.value(cell, out))));
        let widest = |j: usize| texts[j..].iter().step_by(columns.len()).map(|text| width(text)).max();
        let widths: Vec<usize> = (0..columns.len()).filter_map(widest).collect();
        title(key, page.out);
        page.out.put_joined(texts.chunks(columns.len()), &format!("\n{:MARGIN$}", ""), |row, out| {
            out.put_joined(row.iter().enumerate(), "  ", |(j, text), out| {
                let (gap, numeric) = (widths[j] - width(text), cells[j].is_numeric());
                pad(if numeric { gap } else { 0 }, out);
                out.extend_from_slice(text);
                pad(if numeric || j + 1 == row.len() { 0 } else { gap }, out);
            });
        });
        page.out.put("\n");
    }
}

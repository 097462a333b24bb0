//! The keys and values that records are made of.

use std::sync::Arc;
use std::sync::atomic::AtomicBool;

use montes::{Integer, Polynomial, Rational};
use montes_arith::json::Json;

use crate::ground::{Fraction, Ground};
use crate::syntax::{Put, written};

/// What is known of the records before the first is written.
#[derive(Debug, Clone, Default)]
pub struct Outline {
    /// Whether there may be more than one record.
    pub batch: bool,
    /// Whether one field may have several records.
    pub several_records: bool,
    /// Whether the first record has a label, or `None` if no record can have one.
    pub labelled: Option<bool>,
    /// The names of a family's parameters.
    pub parameters: Vec<String>,
    /// The command's keys in the order it writes them, with a table's columns in place of the table.
    pub keys: Vec<&'static Key>,
    /// Whether a record is short enough to be one row of a table that people read.
    pub brief: bool,
    /// Whether CSV marks as text the cells that a spreadsheet would alter.
    pub spreadsheet: bool,
    /// The ground field, unless it is Q.
    pub ground: Option<Ground>,
    /// If present, text leaves out the middle of long integers and polynomials, and then sets this.
    pub abridged: Option<Arc<AtomicBool>>,
}

impl Outline {
    /// Whether the document is laid out for more than one record.
    pub(crate) fn is_list(&self) -> bool {
        self.batch || self.several_records
    }
}

/// The name of an entry, or of a column of a table.
#[derive(Debug)]
pub struct Key {
    /// For programs: ASCII letters and underscores.
    pub name: &'static str,
    /// For CSV, where the columns of all tables share one header.
    pub(crate) heading: &'static str,
    /// For people.
    pub(crate) title: &'static str,
    /// For LaTeX, where it differs from the title.
    pub(crate) latex: Option<&'static str>,
    /// The characters to allow for it when it is a column of a table of many fields.
    pub(crate) width: usize,
    /// Whether that column is set flush right.
    pub(crate) numeric: bool,
}

impl Key {
    /// The label that the input gave a field.
    pub const LABEL: Key = Key::new("label", "label").column(16);
    /// The values of a family's parameters.
    pub const PARAMETERS: Key = Key::new("parameters", "parameters");
    /// The assumption that an answer rests on, in words.
    pub const CONDITION: Key = Key::new("condition", "conditional");
    /// The line of a field that failed.
    pub const LINE: Key = Key::new("line", "line");
    /// The text of a field that failed.
    pub const INPUT: Key = Key::new("input", "input");
    /// Why a field failed.
    pub const ERROR: Key = Key::new("error", "error");

    /// A key that programs know as `name`, which is ASCII letters and underscores, and people as `title`.
    pub const fn new(name: &'static str, title: &'static str) -> Key {
        Key { name, heading: name, title, latex: None, width: 0, numeric: false }
    }

    /// The same with a name of its own in CSV.
    pub const fn heading(self, heading: &'static str) -> Key {
        Key { heading, ..self }
    }

    /// The same with a title of its own in LaTeX.
    pub const fn latex(self, source: &'static str) -> Key {
        Key { latex: Some(source), ..self }
    }

    /// The same with a column of `width` characters in a table of many fields that people read.
    pub const fn column(self, width: usize) -> Key {
        Key { width, ..self }
    }

    /// As [`Key::column`], set flush right.
    pub const fn numeric_column(self, width: usize) -> Key {
        Key { width, numeric: true, ..self }
    }

    pub(crate) fn latex_title(&self) -> &'static str {
        self.latex.unwrap_or(self.title)
    }
}

/// The value of an entry, an item of a list or a cell of a table.
#[derive(Debug, Clone, Copy)]
pub enum Value<'a> {
    /// A degree, valuation or the like: a JSON number.
    Number(i64),
    /// An integer of any size.
    Integer(&'a Integer),
    /// An integer, which people also see as its sign times these powers.
    Factored(&'a Integer, &'a [(Integer, u64)]),
    /// Integers of any size.
    Integers(&'a [Integer]),
    /// A rational number.
    Rational(&'a Rational),
    /// Yes or no.
    Flag(bool),
    /// Any text. It stays text in every format.
    Text(&'a str),
    /// A polynomial in x, which JSON has as text.
    Polynomial(&'a Polynomial),
    /// A polynomial in x over Z, which JSON has as its ascending coefficients.
    Coefficients(&'a Polynomial),
    /// An element of the field, as a polynomial in θ.
    Element(&'a Polynomial),
    /// Any values.
    List(&'a [Value<'a>]),
    /// Values with their names: a JSON object.
    Record(&'a [(&'a str, Value<'a>)]),
    /// A value over another ground field than Q.
    Over(&'a Ground, Over<'a>),
}

/// A value over a [`Ground`]. The ground field's letters stand in it.
#[derive(Debug, Clone, Copy)]
pub enum Over<'a> {
    /// A text such as `x^2 + (z + 1)*t/2`, or `infinity`. Products have a `*`, exponents are digits, and a
    /// binary sign has a space on each side. A name that the ground field lacks is that of the root.
    Formula(&'a str),
    /// An element of a ground field that is a number field.
    Base(&'a Polynomial),
    /// An element of an extension of a number field, by its ascending coefficients in θ.
    Relative(&'a [Polynomial]),
    /// An element of a function field.
    Function(&'a Fraction),
    /// A vector over the constants of a function field. An entry Σ cᵢzⁱ is the integer Σ cᵢpⁱ, in `size` bytes
    /// with the least significant first. Scripts get elements of F_q, and the other formats these integers.
    Constants {
        /// The entries.
        bytes: &'a [u8],
        /// The length of each.
        size: usize,
    },
}

/// The integers of an [`Over::Constants`].
pub(crate) fn constants(bytes: &[u8], size: usize) -> impl Iterator<Item = u64> {
    bytes.chunks(size).map(|entry| entry.iter().rev().fold(0, |number, &byte| number << 8 | u64::from(byte)))
}

impl Over<'_> {
    /// The value as a formula. θ has the first of the names `root` that is free.
    pub(crate) fn formula(self, ground: &Ground, root: [&'static str; 3]) -> String {
        let relative = |coefficients| Fraction::of(coefficients, ground.letters()[0]);
        match self {
            Over::Formula(text) => text.to_owned(),
            Over::Base(element) => relative(std::slice::from_ref(element)).formula(""),
            Over::Relative(coefficients) => relative(coefficients).formula(ground.root(root)),
            Over::Function(fraction) => fraction.formula(ground.root(root)),
            Over::Constants { bytes, size } => {
                let text = written(|out| {
                    out.put_within(["[", ", ", "]"], constants(bytes, size), |entry, out| entry.write(out))
                });
                String::from_utf8_lossy(&text).into_owned()
            }
        }
    }
}

impl Value<'_> {
    /// A degree, valuation or line number. None comes near 2⁶³.
    #[inline]
    pub fn count(count: impl TryInto<i64>) -> Value<'static> {
        Value::Number(count.try_into().unwrap_or(i64::MAX))
    }

    pub(crate) fn is_numeric(&self) -> bool {
        matches!(self, Value::Number(_) | Value::Integer(_) | Value::Rational(_))
    }
}

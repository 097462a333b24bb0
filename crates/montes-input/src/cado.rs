//! The polynomial files of CADO-NFS and GGNFS.
//!
//! A side is given by lines `cK: value` or `YK: value` for the coefficient of x^K, or by one line
//! `polyN: …`. A linear side is no field to compute.

use std::collections::BTreeMap;
use std::collections::btree_map::Entry;

use montes_expr::{expanded_size, parse_polynomial};

use crate::record::Shape;
use crate::source::{Source, comment, is_blank, trimmed};
use crate::{Chunk, InputError, MAX_RECORD_BYTES};

/// No real pair has more lines with coefficients; the bound is that of two sides of the highest degree.
const MAX_LINES: usize = 2 * (montes_expr::MAX_DEGREE + 1);

enum Key {
    /// The side's letter, and the degree.
    Coefficient(char, u32),
    Side(u32),
    /// `n`, the number to factor, which opens each pair in a file of several.
    Number,
    /// `skew` and the sieve's parameters.
    Other,
}

fn key_and_value(line: &str) -> Option<(Key, &str)> {
    let (key, value) = line.split('#').next()?.split_once([':', '='])?;
    let key = trimmed(key).to_ascii_lowercase();
    let (stem, digits) = key.split_at(key.trim_end_matches(|c: char| c.is_ascii_digit()).len());
    let key = match (stem, digits.parse()) {
        ("c" | "x", Ok(degree)) => Key::Coefficient('c', degree),
        ("y", Ok(degree)) => Key::Coefficient('Y', degree),
        ("poly", Ok(side)) => Key::Side(side),
        ("n", Err(_)) => Key::Number,
        ("c" | "x" | "y", _) => return None,
        _ if key.bytes().all(|byte| byte.is_ascii_alphanumeric() || b"._".contains(&byte)) => Key::Other,
        _ => return None,
    };
    Some((key, trimmed(value)))
}

fn is_integer(text: &str) -> bool {
    let digits = text.strip_prefix(['-', '+', '−']).unwrap_or(text);
    !digits.is_empty() && digits.bytes().all(|byte| byte.is_ascii_digit())
}

/// Whether only such a file has this line.
pub(crate) fn is_telling(line: &str) -> bool {
    match key_and_value(line) {
        Some((Key::Coefficient(..), value)) => is_integer(value),
        Some((Key::Side(_), value)) => line.contains(':') && !line.contains(":=") && !value.is_empty(),
        _ => false,
    }
}

#[derive(Default)]
struct Side {
    line: u64,
    terms: BTreeMap<u32, String>,
}

/// Reads one pair of polynomials. A fault in any line spoils the pair, since it may hide a coefficient.
pub(crate) fn read_pair(source: &mut Source, chunk: &mut Chunk) -> Result<(), InputError> {
    let mut sides: BTreeMap<String, Side> = BTreeMap::new();
    let (mut has_number, mut lines, mut bytes) = (false, 0, 0);
    let mut fault = None;
    while source.reaches(0)? {
        let number = source.line;
        let line = source.peek(0, MAX_RECORD_BYTES)?;
        (bytes, lines) = (bytes + line.len(), lines + usize::from(is_telling(line)));
        if bytes >= MAX_RECORD_BYTES || lines > MAX_LINES {
            return Err(InputError::at(number, "this pair of polynomials is over the size limit"));
        }
        let mut spoil = |cause: &str| _ = fault.get_or_insert((number, line.to_owned(), cause.to_owned()));
        let term = match key_and_value(line) {
            _ if is_blank(line) || comment(line).is_some() => None,
            Some((Key::Number, _)) if has_number => break,
            Some((Key::Number, _)) => {
                has_number = true;
                None
            }
            Some((Key::Other, _)) => None,
            Some((Key::Coefficient(letter, degree), value)) if is_integer(value) => {
                Some((letter.to_string(), degree, format!("{value}*x^{degree}")))
            }
            Some((Key::Side(side), value)) if value.contains(',') => {
                Some((format!("poly{side}"), 0, format!("Polrev([{value}])")))
            }
            Some((Key::Side(side), value)) => Some((format!("poly{side}"), 0, value.into())),
            _ => {
                spoil("expected a line such as 'c3: -17' in a CADO-NFS file");
                None
            }
        };
        if let Some((name, degree, text)) = term {
            match sides.entry(name).or_insert(Side { line: number, ..Side::default() }).terms.entry(degree) {
                Entry::Vacant(place) => drop(place.insert(text)),
                Entry::Occupied(_) => {
                    spoil(
                        "this coefficient is given twice: in a file of several pairs, start each with its 'n:' line",
                    );
                }
            }
        }
        let length = line.len();
        source.consume_line(length);
    }
    match fault {
        Some((line, text, cause)) => chunk.push_malformed(line, &text, Shape::Malformed(cause.into())),
        None => push_fields(sides, source.line - 1, chunk),
    }
    Ok(())
}

fn push_fields(sides: BTreeMap<String, Side>, last_line: u64, chunk: &mut Chunk) {
    let mut fields = Vec::new();
    for (name, Side { line, terms }) in sides {
        let text = terms.into_values().rev().collect::<Vec<_>>().join(" + ");
        // A side that is costly to expand is left to the workers.
        let is_cheap = expanded_size(&text, None).is_ok_and(|size| size <= text.len() as u64 + (1 << 16));
        if !(is_cheap && parse_polynomial(&text, None).is_ok_and(|side| side.numerator().degree() <= 1)) {
            fields.push((line, name, text));
        }
    }
    fields.sort();
    match &fields[..] {
        [] => chunk.push(
            last_line.max(1),
            "",
            Shape::Malformed("no side of this pair has degree 2 or more".into()),
        ),
        [(line, _, text)] => chunk.push(*line, text, Shape::Polynomial),
        _ => fields
            .iter()
            .for_each(|(line, name, text)| chunk.push(*line, &format!("{name}: {text}"), Shape::Line)),
    }
}

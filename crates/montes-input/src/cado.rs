//! The polynomial files of CADO-NFS, GGNFS and msieve.
//!
//! A side is given by lines `cK: value` or `YK: value` for the coefficient of x^K, which msieve writes
//! `AK value` and `RK value`, or by one line `polyN: …`. A linear side is no field to compute.

use std::collections::BTreeMap;

use montes_expr::{expanded_size, parse_polynomial};

use crate::brackets::LOOKAHEAD;
use crate::error::InputError;
use crate::record::{Chunk, Shape};
use crate::source::{MAX_RECORD_BYTES, Source, comment, is_blank, trimmed};

/// How many lines are searched for code, where a coefficient may be a variable of a script.
const SEARCHED_LINES: usize = 100;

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

/// A line cut at its `:`, `=`, `:=` or first space.
struct Setting<'a> {
    key: Key,
    value: &'a str,
    /// Whether a lone colon stands between them, as in no script.
    has_colon: bool,
}

fn setting(line: &str) -> Option<Setting<'_>> {
    let line = trimmed(line.split('#').next()?).trim_end_matches([';', ',']).trim_end();
    let (key, rest) = line.split_at(line.find(|c: char| c.is_whitespace() || matches!(c, ':' | '='))?);
    let sign = [":=", ":", "=", ""].into_iter().find(|sign| rest.trim_start().starts_with(sign))?;
    let value = trimmed(&rest.trim_start()[sign.len()..]);
    // `x2 -5` is a polynomial that lost its superscript.
    let is_paste = key.starts_with('x') && sign.is_empty();
    let key = key.to_ascii_lowercase();
    let (stem, digits) = key.split_at(key.trim_end_matches(|c: char| c.is_ascii_digit()).len());
    let key = match (stem, digits.parse()) {
        ("c" | "x" | "a", Ok(degree)) if !is_paste => Key::Coefficient('c', degree),
        ("y" | "r", Ok(degree)) => Key::Coefficient('Y', degree),
        ("poly", Ok(side)) => Key::Side(side),
        ("n", Err(_)) => Key::Number,
        ("a" | "r", _) if digits.is_empty() && !value.contains(' ') => Key::Other,
        ("c" | "x" | "y" | "a" | "r" | "" | "co" | "ao", _) => return None,
        _ if key.bytes().all(|byte| byte.is_ascii_alphanumeric() || b"._".contains(&byte)) => Key::Other,
        _ => return None,
    };
    Some(Setting { key, value, has_colon: sign == ":" })
}

fn is_integer(text: &str) -> bool {
    let digits = text.strip_prefix(['-', '+', '−']).unwrap_or(text);
    !digits.is_empty() && digits.bytes().all(|byte| byte.is_ascii_digit())
}

/// Whether this line gives a coefficient or a side.
fn is_term(line: &str) -> bool {
    match setting(line) {
        Some(Setting { key: Key::Coefficient(..), value, .. }) => is_integer(value),
        Some(Setting { key: Key::Side(_), value, has_colon }) => has_colon && !value.is_empty(),
        _ => false,
    }
}

/// Whether the line at `offset` shows this to be such a file.
pub(crate) fn is_at(source: &mut Source, mut offset: usize) -> Result<bool, InputError> {
    let line = source.peek(offset, LOOKAHEAD)?;
    if !is_term(line) {
        return Ok(false);
    }
    if setting(line).is_some_and(|setting| setting.has_colon)
        && !trimmed(line).starts_with(['a', 'A', 'r', 'R'])
    {
        return Ok(true);
    }
    // `c0 = 27` may open a script, and `r1 = 2` may be a title.
    for _ in 0..SEARCHED_LINES {
        if !source.reaches(offset)? {
            break;
        }
        let line = source.peek(offset, MAX_RECORD_BYTES)?;
        let code = line.split('#').next().filter(|_| comment(line).is_none() && !is_term(line));
        if code.is_some_and(|code| code.contains(['^', '(', '[', '*'])) {
            return Ok(false);
        }
        offset += line.len() + 1;
    }
    Ok(true)
}

struct Side {
    line: u64,
    terms: BTreeMap<u32, String>,
}

/// Reads one pair of polynomials. A fault in any line spoils the pair, since it may hide a coefficient.
pub(crate) fn read_pair(source: &mut Source, chunk: &mut Chunk) -> Result<(), InputError> {
    let mut sides: BTreeMap<String, Side> = BTreeMap::new();
    let (mut has_number, mut lines, mut bytes) = (false, 0, 0);
    let (mut fault, mut after_gap) = (None, false);
    while source.reaches(0)? {
        let number = source.line;
        let line = source.peek(0, MAX_RECORD_BYTES)?;
        (bytes, lines) = (bytes + line.len(), lines + usize::from(is_term(line)));
        if bytes >= MAX_RECORD_BYTES || lines > MAX_LINES {
            return Err(InputError::at(number, "this pair of polynomials is over the size limit"));
        }
        let mut spoil = |cause: &str| _ = fault.get_or_insert((number, line.to_owned(), cause.to_owned()));
        let is_apart = std::mem::replace(&mut after_gap, is_blank(line) || comment(line).is_some());
        let is_bare_number = line
            .split('#')
            .next()
            .is_some_and(|code| trimmed(code).bytes().all(|byte| byte.is_ascii_digit()));
        let term = match setting(line).map(|Setting { key, value, .. }| (key, value)) {
            _ if after_gap => None,
            // The number may stand alone. Right after a coefficient it may be the rest of that.
            _ if is_bare_number && sides.is_empty() => {
                has_number = true;
                None
            }
            _ if is_bare_number && is_apart && has_number => break,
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
                spoil("expected a line such as 'c3: -17' or 'A3 -17' in a file of CADO-NFS or msieve");
                None
            }
        };
        if let Some((name, degree, text)) = term {
            let side = sides.entry(name).or_insert(Side { line: number, terms: BTreeMap::new() });
            if side.terms.insert(degree, text).is_some() {
                spoil(
                    "this coefficient is given twice: in a file of several pairs, start each with its 'n:' line",
                );
            }
        }
        let length = line.len();
        source.consume_line(length);
    }
    match fault {
        Some((line, text, cause)) => chunk.push_malformed(line, &text, &cause),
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
        [] => chunk.push_malformed(last_line.max(1), "", "no side of this pair has degree 2 or more"),
        [(line, _, text)] => chunk.push(*line, text, Shape::Polynomial),
        _ => fields
            .iter()
            .for_each(|(line, name, text)| chunk.push(*line, &format!("{name}: {text}"), Shape::Line)),
    }
}

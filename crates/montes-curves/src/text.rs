//! Cutting and quoting what a user typed.

use crate::error::abridged;

/// The parts of `text` that start at a symbol outside all brackets for which `starts_part` holds. It is
/// given the text before the symbol, and the symbol.
pub(crate) fn split_outside(text: &str, starts_part: impl Fn(&str, char) -> bool) -> Vec<&str> {
    let (mut parts, mut start, mut depth) = (Vec::new(), 0, 0);
    for (at, symbol) in text.char_indices() {
        depth += i32::from("([{".contains(symbol)) - i32::from(")]}".contains(symbol));
        if depth == 0 && starts_part(&text[start..at], symbol) {
            parts.push(&text[start..at]);
            start = at;
        }
    }
    parts.push(&text[start..]);
    parts
}

/// The parts of `text` between its commas outside all brackets.
pub(crate) fn arguments(text: &str) -> Vec<&str> {
    let mut parts = split_outside(text, |_, symbol| symbol == ',');
    parts.iter_mut().skip(1).for_each(|part| *part = &part[1..]);
    parts
}

/// The text as an error shows it.
pub(crate) fn quoted(text: &str) -> String {
    abridged(&text.trim().escape_debug())
}

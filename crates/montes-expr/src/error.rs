//! Why a text was refused, and where.

use std::fmt;

/// Characters shown on each side of the cause.
const CONTEXT: usize = 36;

/// A text could not be read as a polynomial or a number.
///
/// It prints as one line. The alternate form, `{:#}`, adds the text around the cause with a caret
/// under it. The messages are for people, and their wording may change.
///
/// ```
/// # let parse = |text| montes_expr::parse_polynomial(text, None);
/// let error = parse("x^2 + y").unwrap_err();
/// assert_eq!(error.position(), 6);
/// assert!(format!("{error:#}").ends_with("  x^2 + y\n        ^"));
/// ```
#[derive(Debug, Clone, PartialEq, Eq)]
pub struct ParseError(Box<Details>);

#[derive(Debug, Clone, PartialEq, Eq)]
struct Details {
    message: String,
    position: usize,
    excerpt: String,
    caret: usize,
}

impl ParseError {
    #[cold]
    pub(crate) fn new(text: &str, position: usize, cause: impl fmt::Display) -> ParseError {
        let (before, after) = text.split_at(position);
        let message = if text.trim().is_empty() {
            cause.to_string()
        } else if after.is_empty() {
            format!("{cause} (at the end of the text)")
        } else {
            format!("{cause} (at character {})", before.chars().count() + 1)
        };
        let start = before.char_indices().rev().nth(CONTEXT - 1).map_or(0, |(at, _)| at);
        let mut excerpt = String::from(if start > 0 { "…" } else { "" });
        excerpt.extend(before[start..].chars().map(printable));
        let caret = excerpt.chars().count();
        excerpt.push_str(&abridged(after));
        ParseError(Box::new(Details { message, position, excerpt, caret }))
    }

    /// The offset of the cause in the text, in bytes. It is the text's length if the text ends too soon.
    pub fn position(&self) -> usize {
        self.0.position
    }
}

fn printable(character: char) -> char {
    if character.is_control() { ' ' } else { character }
}

/// The start of `text`, fit to quote in a message.
pub(crate) fn abridged(text: &str) -> String {
    let mut characters = text.chars().map(printable);
    let mut shown: String = characters.by_ref().take(CONTEXT).collect();
    shown.extend(characters.next().map(|_| '…'));
    shown
}

impl fmt::Display for ParseError {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        let Details { message, excerpt, caret, .. } = &*self.0;
        out.write_str(message)?;
        if out.alternate() && !excerpt.trim().is_empty() {
            write!(out, "\n  {excerpt}\n  {:caret$}^", "")?;
        }
        Ok(())
    }
}

impl std::error::Error for ParseError {}

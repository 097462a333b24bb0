//! The label before a polynomial in a plain list.

use montes_expr::outline;

use crate::source::{GLANCE, trimmed};

/// Words that belong to a formula, so that a line with one is mistyped and not labelled.
const FUNCTIONS: [&str; 9] = ["sqrt", "sin", "cos", "tan", "exp", "log", "ln", "abs", "frac"];

/// Cuts `label: polynomial` or `4.2.61776.1 polynomial`.
pub(crate) fn labelled(line: &str) -> (Option<&str>, &str) {
    match before_colon(line).or_else(|| first_words(line)) {
        Some((label, text)) => (Some(trimmed(label)), trimmed(text)),
        None => (None, line),
    }
}

/// Cuts at a colon that is no part of `:=`, a prompt, a call or a comment.
fn before_colon(line: &str) -> Option<(&str, &str)> {
    line.split_once(':').filter(|(label, text)| {
        !text.starts_with('=')
            && *label != "sage"
            && !label.contains(['#', '\\', '=', ';', ',', '\t', '/', '^'])
            && label.matches('(').count() == label.matches(')').count()
    })
}

/// Cuts after the words that can be no part of the polynomial that follows them.
fn first_words(line: &str) -> Option<(&str, &str)> {
    let is_in_label = |c: char| c.is_alphanumeric() || matches!(c, '.' | '_' | '-');
    let mut rest = line;
    while let Some((word, after)) = rest.split_at_checked(rest.find(|c| !is_in_label(c))?)
        && after.starts_with(char::is_whitespace)
        && may_be_label(word, after.trim_start())
    {
        rest = after.trim_start();
    }
    let label = &line[..line.len() - rest.len()];
    if label.is_empty() {
        return None;
    }
    let (is_long, is_dotted) = (rest.len() >= GLANCE, label.split_whitespace().all(is_dotted));
    // `x2 x + 1` has lost its superscript, and `x-1 x^2` its brackets.
    let is_apart =
        |variable: &str| label.split(|c: char| !c.is_alphabetic()).all(|letters| letters != variable);
    let is_polynomial =
        || outline(rest).is_some_and(|rest| rest.degree > 0 && rest.variable.is_none_or(is_apart));
    (is_dotted || !is_long && is_polynomial() && outline(line).is_none()).then_some((label, rest))
}

/// Whether `word` is like the LMFDB's labels, and so like no number.
fn is_dotted(word: &str) -> bool {
    word.starts_with(|c: char| c.is_ascii_digit()) && word.matches('.').count() > 1 && !word.contains("..")
}

fn may_be_label(word: &str, after: &str) -> bool {
    // A name of two small letters is a product, as in `ab x^2`.
    let is_name = || {
        let is_product = word.len() < 4 && word.bytes().all(|byte| byte.is_ascii_lowercase());
        let is_letter = montes_expr::classify(&format!("{word} + 1")) == montes_expr::Kind::Expression
            && word.chars().all(char::is_alphabetic);
        word.contains(char::is_alphabetic)
            && !is_product
            && !is_letter
            && !FUNCTIONS.contains(&word)
            && !montes_expr::vocabulary::is_function(word)
    };
    let continues = after.starts_with(['+', '*', '=', ':']) || after.starts_with("- ");
    !continues && (is_dotted(word) || word.len() > 1 && !after.starts_with('-') && is_name())
}

/// Whether `text` has a number that is set apart as a column is, like the last one of `x^2+5 -20`.
pub(crate) fn has_loose_term(text: &str) -> bool {
    let code = text.split('#').next().unwrap_or(text);
    let is_number = |word: &str| {
        word.strip_prefix(['-', '+', '−']).is_some_and(|rest| rest.starts_with(|c: char| c.is_ascii_digit()))
    };
    !code.starts_with('[') && code.split_whitespace().skip(1).any(is_number)
}

/// Whether negative numbers follow a polynomial that has its constant term already, as in `x^2+5 -20`.
///
/// They are terms only if every sign is written so, as in `x^2 +5 -20`.
#[inline]
pub(crate) fn has_second_constant(text: &str) -> bool {
    fn without_number(text: &str) -> Option<&str> {
        let rest = text.trim_end_matches(|c: char| c.is_ascii_digit());
        (rest.len() < text.len()).then_some(rest)
    }
    let starts_comment = |&at: &usize| text[at..].starts_with('#') || text[at..].starts_with(r"\\");
    let comment = memchr::memchr2_iter(b'#', b'\\', text.as_bytes()).find(starts_comment);
    let text = comment.map_or(text, |at| text[..at].trim_end());
    let mut polynomial = text;
    while let Some(rest) = without_number(polynomial).and_then(|rest| rest.strip_suffix(" -")) {
        polynomial = rest.trim_end();
    }
    let (gap, signs) = (&text[polynomial.len()..], ['+', '-']);
    let ends_in_constant = || without_number(polynomial).is_some_and(|rest| rest.trim_end().ends_with(signs));
    let starts_with_constant = || {
        polynomial.trim_start_matches(|c: char| c == '-' || c.is_ascii_digit()).trim_start().starts_with('+')
    };
    let is_uniform = || {
        let is_term = |word: &str| word.len() > 1 && word.rfind(signs) == Some(0);
        !gap.starts_with("  ") && text.contains(" +") && text.split(' ').skip(1).all(is_term)
    };
    !gap.is_empty() && (ends_in_constant() || starts_with_constant()) && !is_uniform()
}

/// Whether `text` starts with a number that may be a column of its own, as in `61776 x^4 + 72*x + 27`.
///
/// It is a coefficient where one space follows it and no other product has a sign, as in `2 x^2 + 3 x`,
/// unless spaces set columns apart in the rest of the line too.
pub(crate) fn starts_with_loose_number(text: &str, has_columns: bool) -> bool {
    let unsigned = text.strip_prefix('-').unwrap_or(text);
    let after = unsigned.trim_start_matches(|c: char| c.is_ascii_digit());
    let code = after.split('#').next().unwrap_or(after);
    after.len() < unsigned.len()
        && after.starts_with(' ')
        && after.trim_start().starts_with(|c: char| c.is_alphabetic())
        && (has_columns || after.starts_with("  ") || code.split("**").any(|piece| piece.contains('*')))
}

//! Numbers as they are written.

use std::f64::consts::LOG2_10;

use montes_arith::{Integer, Rational};

const SUPERSCRIPTS: [char; 10] = ['⁰', '¹', '²', '³', '⁴', '⁵', '⁶', '⁷', '⁸', '⁹'];

/// The number `whole.fraction · 10^exponent / divisor`, not yet converted.
#[derive(Debug, Clone, Copy, PartialEq)]
pub(crate) struct Literal<'a> {
    /// Digits, on the line or raised, with any separators between them.
    whole: &'a str,
    fraction: &'a str,
    exponent: u32,
    divisor: u32,
}

pub(crate) fn raised_digit(character: char) -> Option<char> {
    SUPERSCRIPTS.iter().position(|&raised| raised == character).map(|digit| char::from(b'0' + digit as u8))
}

fn digit_run(text: &str) -> usize {
    text.bytes().take_while(u8::is_ascii_digit).count()
}

/// The length of the digits at the start of `text`, with separators as in `1_000` or `1\,000`.
fn grouped_run(text: &str) -> usize {
    let mut end = digit_run(text);
    while end > 0 {
        let rest = &text[end..];
        let Some(mark) = ["_", "\\,", "\u{2009}", "\u{202f}"].into_iter().find(|m| rest.starts_with(m))
        else {
            break;
        };
        match digit_run(&rest[mark.len()..]) {
            digits @ 1.. if mark == "_" || digits == 3 => end += mark.len() + digits,
            _ => break,
        }
    }
    end
}

impl<'a> Literal<'a> {
    pub(crate) fn integer(whole: &'a str) -> Literal<'a> {
        Literal { whole, fraction: "", exponent: 0, divisor: 1 }
    }

    /// A fraction written as one character.
    pub(crate) fn vulgar(character: char) -> Option<Literal<'static>> {
        let (whole, divisor) = match character {
            '½' => ("1", 2),
            '⅓' => ("1", 3),
            '⅔' => ("2", 3),
            '¼' => ("1", 4),
            '¾' => ("3", 4),
            '⅕' => ("1", 5),
            '⅙' => ("1", 6),
            '⅛' => ("1", 8),
            _ => return None,
        };
        Some(Literal { divisor, ..Literal::integer(whole) })
    }

    /// Reads the number at the start of `text`. Gives its length, and the number or why it is not exact.
    pub(crate) fn scan(text: &'a str) -> (usize, Result<Literal<'a>, &'static str>) {
        let mut end = grouped_run(text);
        let mut literal = Literal::integer(&text[..end]);
        let has_point = text[end..].starts_with('.') && !text[end..].starts_with("..");
        if has_point {
            let digits = digit_run(&text[end + 1..]);
            literal.fraction = text[end + 1..][..digits].trim_end_matches('0');
            end += 1 + digits;
        }
        let rest = &text[end..];
        let continues =
            ["..", "…", "\\ldots", "\\dots", "\\overline", "\u{305}"].iter().any(|m| rest.starts_with(m));
        let has_period = !literal.fraction.is_empty()
            && rest.strip_prefix('(').is_some_and(|inner| inner[digit_run(inner)..].starts_with(')'));
        if has_point && (continues || has_period) {
            return (end, Err("this is not an exact number: write a fraction such as 1/3"));
        }
        if let Some(power) = rest.strip_prefix(['e', 'E']) {
            let unsigned = power.strip_prefix(['+', '-']).unwrap_or(power);
            let digits = digit_run(unsigned);
            if digits > 0 {
                end = text.len() - unsigned.len() + digits;
                // Spreadsheets round long integers to this form, so its value cannot be trusted.
                if has_point || unsigned.len() < power.len() {
                    return (
                        end,
                        Err(
                            "a floating-point number is not an exact number: write all its digits, or use 10^k",
                        ),
                    );
                }
                literal.exponent = unsigned[..digits].parse().unwrap_or(u32::MAX);
            }
        }
        (end, Ok(literal))
    }

    /// Whether it is `number`, written as an integer.
    pub(crate) fn is(&self, number: u32) -> bool {
        *self == Literal::integer(self.whole) && self.whole.parse() == Ok(number)
    }

    /// Upper bounds on the base-2 logarithms of the number and of its denominator.
    pub(crate) fn logarithms(&self) -> (f64, f64) {
        let above = (self.whole.len() as f64 + f64::from(self.exponent)) * LOG2_10;
        (above, self.fraction.len() as f64 * LOG2_10 + f64::from(self.divisor - 1))
    }

    pub(crate) fn value(&self) -> Rational {
        let plain = *self == Literal::integer(self.whole);
        if plain && let Ok(value) = self.whole.parse::<Integer>() {
            return value.into();
        }
        let characters = self.whole.chars().chain(self.fraction.chars());
        let digits: String =
            characters.filter_map(|c| if c.is_ascii_digit() { Some(c) } else { raised_digit(c) }).collect();
        // Only `.0` has no digits left.
        let digits: Integer = digits.parse().unwrap_or(Integer::ZERO);
        let ten = Integer::from(10);
        let below = ten.pow(self.fraction.len() as u64) * i64::from(self.divisor);
        &Rational::from(digits * ten.pow(self.exponent.into())) / &Rational::from(below)
    }
}

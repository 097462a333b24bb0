//! The expression parser: no panic, the size bound holds, and all ways to read a text agree.

#![no_main]

use libfuzzer_sys::fuzz_target;
use montes_expr::{
    Template, classify, expanded_size, parse_element, parse_integer, parse_named, parse_polynomial,
};

/// Texts that are within the limits but expand to more than this are only bounded, to keep runs short.
const MAX_BYTES: u64 = 20_000;

fn check_polynomial(text: &str) {
    let size = expanded_size(text, None);
    if size.as_ref().is_ok_and(|&size| size > MAX_BYTES) {
        return;
    }
    let general = parse_named(text, None);
    assert_eq!(parse_polynomial(text, None), general.clone().map(|named| named.polynomial));
    let named = match general {
        Ok(named) => named,
        Err(error) => {
            return assert!(text.is_char_boundary(error.position()) && format!("{error:#}").len() < 2000);
        }
    };
    let polynomial = &named.polynomial;
    let bits: u64 = polynomial.numerator().coefficients().iter().map(|c| c.bits()).sum();
    assert!(bits <= 8 * size.expect("an expanded text was bounded") + 8);
    assert_eq!(parse_polynomial(&polynomial.to_string(), None).as_ref(), Ok(polynomial));
    assert!(parse_element(text, &named, None).ok().is_none_or(|element| element == *polynomial));
    if let Ok(integer) = parse_integer(text) {
        assert_eq!(integer.to_string(), polynomial.to_string());
    }
}

/// A member of a family is what its text gives with the value written in.
fn check_template(text: &str) {
    let Ok(template) = Template::parse(text, &["a"], None) else { return };
    let is_arithmetic = text.chars().all(|c| c.is_ascii_digit() || "xa +-*/^()".contains(c));
    let has_longer_name = text
        .as_bytes()
        .windows(2)
        .any(|pair| pair[0].is_ascii_alphabetic() && pair[1].is_ascii_alphanumeric());
    let written = text.replace('a', "(-3)");
    if is_arithmetic
        && !has_longer_name
        && expanded_size(&written, None).is_ok_and(|size| size <= MAX_BYTES)
        && let Ok(expected) = parse_polynomial(&written, None)
    {
        assert_eq!(template.evaluate(&[(-3).into()]), Ok(expected));
    }
}

fuzz_target!(|text: &str| {
    classify(text);
    check_polynomial(text);
    check_template(text);
});

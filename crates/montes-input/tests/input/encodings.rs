//! One table, saved in the ways that editors and spreadsheets save it.

use montes_input::{Reader, Settings};

use crate::{check, check_with, refused};

const TABLE: &str = "label;polynomial\nCafé;x² – 2\n\nb;x^3 + 2\n";
const RECORDS: [&str; 2] = ["2 <Café> x^2 - 2", "4 <b> x^3 + 2"];

#[test]
fn marks_and_line_ends() {
    for end in ["\n", "\r\n", "\r"] {
        for mark in ["", "\u{feff}"] {
            let text = format!("{mark}{}", TABLE.replace('\n', end));
            check(&text, &RECORDS);
            check(text.encode_utf16().flat_map(u16::to_le_bytes).collect::<Vec<_>>(), &RECORDS);
            check(text.encode_utf16().flat_map(u16::to_be_bytes).collect::<Vec<_>>(), &RECORDS);
        }
    }
}

#[test]
fn a_code_page_is_assumed_aloud_or_named() {
    let file = &b"label;polynomial\nCaf\xe9;x\xb2 \x96 2\n\nb;x^3 + 2\n"[..];
    check(file, &RECORDS);
    let mut reader = Reader::new(file, &Settings::default()).unwrap();
    assert!(reader.take_notice().unwrap().contains("--encoding"));
    assert_eq!(reader.take_notice(), None);
    assert_eq!(Reader::new(TABLE.as_bytes(), &Settings::default()).unwrap().take_notice(), None);

    let named = |name: &str| Settings { encoding: Some(name.parse().unwrap()), ..Settings::default() };
    check_with(b"label,poly\n\xef\xee\xeb\xe5,x^2+1\n", &named("CP1251"), &["2 <поле> x^2 + 1"]);
    check_with(b"label,poly\nCaf\x8e,x^2+1\n", &named("mac_roman"), &["2 <Café> x^2 + 1"]);
}

#[test]
fn only_the_first_line_decides_the_encoding() {
    check(b"x^2\n\0\0\0\0\nx^3\n", &["1 x^2", "2 ! expected", "3 x^3"]);
}

#[test]
fn other_files_are_named() {
    refused(b"\x1f\x8b\x08\0\0\0\0\0\0\x03", &Settings::default(), "gzip");
    refused(b"PK\x03\x04\x14\0\x06\0", &Settings::default(), "save it as CSV");
    refused([0; 64], &Settings::default(), "not text");
}

//! Tests of the readers and of families.

mod encodings;
mod families;
mod formats;
mod scripts;
mod streaming;
mod tables;

use std::io::{Cursor, Read};

use montes_input::{Reader, Settings};

/// Gives one byte at a time, so that every boundary between blocks is met.
struct Trickle(Cursor<Vec<u8>>);

impl Read for Trickle {
    fn read(&mut self, out: &mut [u8]) -> std::io::Result<usize> {
        self.0.read(&mut out[..1])
    }
}

fn drain(input: impl Read + Send + 'static, settings: &Settings, most: usize) -> Result<Vec<String>, String> {
    let mut reader = Reader::new(input, settings).map_err(|error| error.to_string())?;
    let mut records = Vec::new();
    while let Some(chunk) = reader.next_chunk(most).map_err(|error| error.to_string())? {
        assert!((1..=most).contains(&chunk.len()));
        for record in (0..chunk.len()).map(|index| chunk.get(index)) {
            if record.is_step()
                && record.parse().is_ok_and(|f| !matches!(f.numerator().factor()[..], [(_, 1)]))
            {
                continue;
            }
            let label = record.label().map(|label| format!(" <{label}>")).unwrap_or_default();
            let result = match record.over() {
                Some(over) => format!("{} over {over}", record.text()),
                None => record.parse().map_or_else(|error| format!("! {error}"), |f| f.to_string()),
            };
            records.push(format!("{}{label} {result}", record.line()));
        }
    }
    Ok(records)
}

/// Each record as `line <label> polynomial` or `line ! error`, or else the error that ends the file.
/// The reducible steps of a script are left out, as the program skips them.
fn read_with(file: impl AsRef<[u8]>, settings: &Settings) -> Result<Vec<String>, String> {
    let file = Cursor::new(file.as_ref().to_vec());
    let records = drain(file.clone(), settings, 1000);
    assert_eq!(records, drain(Trickle(file), settings, 1));
    records
}

fn column(choice: &str) -> Settings {
    Settings { column: Some(choice.into()), ..Settings::default() }
}

/// The warnings that reading all of `file` gives.
fn notices(file: &'static str, settings: &Settings) -> Vec<String> {
    let mut reader = Reader::new(file.as_bytes(), settings).unwrap();
    while reader.next_chunk(10).unwrap().is_some() {}
    std::iter::from_fn(|| reader.take_notice()).collect()
}

/// Checks the records. An expected error need only be the start of the real one.
#[track_caller]
fn check_with(file: impl AsRef<[u8]>, settings: &Settings, expected: &[&str]) {
    let records = read_with(file, settings).unwrap();
    let fits = |(record, expected): (&String, &&str)| {
        record == expected || expected.contains('!') && record.starts_with(expected)
    };
    assert!(records.len() == expected.len() && records.iter().zip(expected).all(fits), "{records:#?}");
}

#[track_caller]
fn check(file: impl AsRef<[u8]>, expected: &[&str]) {
    check_with(file, &Settings::default(), expected);
}

#[track_caller]
fn refused(file: impl AsRef<[u8]>, settings: &Settings, cause: &str) {
    let error = read_with(file, settings).unwrap_err();
    assert!(error.contains(cause), "{error}");
}

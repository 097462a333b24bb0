//! The file readers: no panic, and the records do not depend on how the bytes arrive.

#![no_main]

use std::io::{self, Cursor, Read};

use libfuzzer_sys::fuzz_target;
use montes_expr::{CoefficientOrder, expanded_size};
use montes_input::{InputError, Reader, Settings};

/// Gives at most this many bytes at a time.
struct Pieces(usize, Cursor<Vec<u8>>);

impl Read for Pieces {
    fn read(&mut self, out: &mut [u8]) -> io::Result<usize> {
        self.1.by_ref().take(self.0 as u64).read(out)
    }
}

fn records(file: &[u8], settings: &Settings, piece: usize) -> Result<Vec<String>, InputError> {
    let mut reader = Reader::new(Pieces(piece, Cursor::new(file.to_vec())), settings)?;
    let (mut records, mut line) = (Vec::new(), 1);
    while let Some(chunk) = reader.next_chunk(piece)? {
        for record in (0..chunk.len()).map(|index| chunk.get(index)) {
            assert!(record.line() >= line);
            line = record.line();
            let is_small = !expanded_size(record.text(), Some(CoefficientOrder::Ascending))
                .is_ok_and(|size| size > 2000);
            let parsed = is_small.then(|| record.parse());
            let (label, over, is_step) = (record.label(), record.over(), record.is_step());
            records.push(format!("{line} {label:?} {over:?} {is_step} {:?} {parsed:?}", record.text()));
        }
    }
    Ok(records)
}

// The first byte chooses an option; a line break, with which every seed starts, chooses none.
fuzz_target!(|data: &[u8]| {
    let Some((&choice, file)) = data.split_first() else { return };
    // From a pipe, a wrapped line is joined only if it has arrived.
    let mut settings = Settings { is_regular: true, ..Settings::default() };
    let pick = |names: &[&'static str]| names[usize::from(choice) % names.len()];
    match choice >> 4 {
        1 => {
            settings.format =
                pick(&["plain", "csv", "tsv", "json", "vector", "script", "cado", "single"]).parse().ok()
        }
        2 => settings.column = Some(pick(&["1", "2", "f"]).into()),
        3 => settings.label_column = Some(pick(&["1", "3", "f"]).into()),
        4 => settings.encoding = pick(&["utf-8", "utf-16be", "shift_jis", "cp1251"]).parse().ok(),
        5 => (settings.over, settings.is_relative) = (Some(pick(&["w^2 + 1", "GF(5)(y)"]).into()), true),
        _ => {}
    }
    let [whole, pieces] =
        [1 << 16, 3].map(|piece| records(file, &settings, piece).map_err(|error| error.to_string()));
    assert_eq!(whole, pieces);
});

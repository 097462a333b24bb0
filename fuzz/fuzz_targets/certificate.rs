//! The certificate reader and checker: any bytes get a verdict.

#![no_main]

use libfuzzer_sys::fuzz_target;

fuzz_target!(|file: &[u8]| {
    let verdict = match montes_verify::verify(file) {
        Ok(verified) => verified.to_string(),
        Err(error) => error.to_string(),
    };
    assert!(!verdict.is_empty());
});

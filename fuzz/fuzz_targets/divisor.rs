//! Primes, functions, places and divisors of a curve, which the first byte picks: each reads back from how it
//! prints, and a sum is read term by term.

#![no_main]

mod bounded;

use bounded::{briefly, reads_back};
use libfuzzer_sys::fuzz_target;
use montes::FunctionField;

const CURVES: [(&str, &str); 4] = [
    ("GF(7)(t)", "x^2 = t^3 + 1"),
    ("GF(4)(t)", "t*x^3 + z*x = (t + 1)^4/t"),
    ("GF(2)(t)", "x^4 + t^2*x = t^5 + t^2"),
    ("GF(3)(t)", "(x^2 + t)^2 + t^4"),
];

fn divisor(field: &FunctionField, text: &str) -> montes::Result<()> {
    let divisor = field.divisor(text)?;
    reads_back(field.divisor(&divisor.to_string()), &divisor);
    if let Ok(longer) = field.divisor(&format!("{text} - oo")) {
        reads_back(longer.checked_add(&field.conorm(&field.ground().infinity())?), &divisor);
    }
    if divisor.terms().iter().all(|(place, times)| place.degree() as i64 * times.abs() <= 20) {
        for function in divisor.riemann_roch_basis()? {
            for (place, times) in divisor.terms() {
                assert!(place.valuation(&function)?.is_some_and(|order| order >= -times));
            }
        }
    }
    Ok(())
}

fuzz_target!(|bytes: &[u8]| {
    let Some((first, Ok(text))) = bytes.split_first().map(|(first, rest)| (first, str::from_utf8(rest)))
    else {
        return;
    };
    let (ground, curve) = CURVES[usize::from(*first) % CURVES.len()];
    let ground = ground.parse().unwrap();
    let field = FunctionField::new(&ground, curve).unwrap();
    briefly(|| ground.prime(text).map(|prime| reads_back(ground.prime(&prime.to_string()), &prime)));
    briefly(|| {
        field.element(text).map(|function| reads_back(field.element(&function.to_string()), &function))
    });
    briefly(|| field.place(text).map(|place| reads_back(field.place(&place.to_string()), &place)));
    briefly(|| divisor(&field, text));
});

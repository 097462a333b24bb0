//! A polynomial over a ground field, which the first byte picks: it reads back from how it prints, vanishes at its
//! root, and fails no internal check.

#![no_main]

mod bounded;

use bounded::{briefly, reads_back};
use libfuzzer_sys::fuzz_target;
use montes::{Effort, FunctionField, NumberField, Options, Prime, RelativePolynomial};

const GROUNDS: [&str; 10] = [
    "GF(2)(t)",
    "GF(3)(t)",
    "GF(4)(t)",
    "GF(7)(t)",
    "GF((2^89 - 1)^2, z^2 + 1)(t)",
    "y^2 + 5",
    "y^4 + 1",
    "y^3 - y^2 - 2*y - 8",
    "4*y^2 + 2*y + 3",
    "2*y - 3",
];

/// Only a polynomial that prints this briefly is computed with, to keep runs short.
const SHORT: usize = 100;

fn curve(ground: &str, text: &str) -> montes::Result<()> {
    let ground = ground.parse().unwrap();
    let field = FunctionField::new(&ground, text)?;
    let printed = field.to_string();
    reads_back(FunctionField::new(&ground, &printed), &field);
    assert!(field.element(text).ok().is_none_or(|value| value.is_zero()));
    if printed.len() <= SHORT && field.degree() <= 12 && field.polynomial_discriminant()?.degree() <= 500 {
        // These hold the genus, the different and the basis against one another.
        let dimension = field.canonical_divisor()?.riemann_roch_basis()?.len();
        assert_eq!(dimension, field.genus()? as usize * field.constant_degree()?);
    }
    Ok(())
}

fn extension(ground: &str, text: &str) -> montes::Result<()> {
    let ground = NumberField::with_options(ground.parse().unwrap(), &Options::new().effort(Effort::Quick))?;
    let polynomial = RelativePolynomial::parse(&ground, text, "y")?;
    let printed = polynomial.to_string();
    if printed.len() > SHORT || polynomial.degree() > 12 {
        return Ok(());
    }
    reads_back(RelativePolynomial::parse(&ground, &printed, "y"), &polynomial);
    let extension = ground.extension(polynomial.clone())?;
    assert!(extension.element(&polynomial)?.is_zero());
    extension.maximal_order()?.into_parts().0.pseudo_basis()?;
    for below in ground.primes_above(&Prime::new(2)?)? {
        extension.primes_above(&below)?.iter().try_for_each(|prime| prime.generator().map(drop))?;
    }
    Ok(())
}

fuzz_target!(|bytes: &[u8]| {
    if let Some((first, Ok(text))) = bytes.split_first().map(|(first, rest)| (first, str::from_utf8(rest))) {
        let ground = GROUNDS[usize::from(first.wrapping_sub(b'0')) % GROUNDS.len()];
        briefly(|| if ground.starts_with("GF") { curve(ground, text) } else { extension(ground, text) });
    }
});

//! The text of `--over`: a field reads back from how it prints, and can be worked over.

#![no_main]

mod bounded;

use bounded::{briefly, reads_back};
use libfuzzer_sys::fuzz_target;
use montes::{FunctionField, NumberField, RationalFunctionField, RelativePolynomial};
use montes_expr::{expanded_size, parse_named};

/// A ground polynomial that expands to more than this is left out, to keep runs short.
const MAX_BYTES: u64 = 400;

fn function_field(text: &str) -> montes::Result<()> {
    let ground: RationalFunctionField = text.parse()?;
    reads_back(ground.to_string().parse(), &ground);
    reads_back(ground.prime(&ground.infinity().to_string()), &ground.infinity());
    let (t, z) = (ground.variable(), ground.generator().unwrap_or("1"));
    // Eisenstein's criterion holds at t. The root is named after the letters, and so differs from them.
    let x = format!("x_{}", t.len() + z.len());
    let field = FunctionField::new(&ground, &format!("{x}^2 + {t}*{x} + {z}*{t}"));
    reads_back(field.and_then(|field| field.genus()), &0);
    Ok(())
}

fn number_field(text: &str) -> montes::Result<()> {
    if expanded_size(text, None)? > MAX_BYTES {
        return Ok(());
    }
    let named = parse_named(text, None)?;
    let letter = named.generator.or(named.variable).unwrap_or_else(|| "y".into());
    let ground = NumberField::new(named.polynomial.into())?;
    // The letter names the root, or nothing at all, but never something else.
    let read = RelativePolynomial::parse(&ground, &letter, &letter)?;
    assert!(read.degree() > 0 || read == RelativePolynomial::new(&ground, vec![ground.generator()])?);
    Ok(())
}

fuzz_target!(|text: &str| {
    briefly(|| function_field(text));
    briefly(|| number_field(text));
});

//! The jobs on curves. A line of the input is a ground field, a tab and a polynomial, and each is timed alone.

use montes::{FunctionField, RationalFunctionField};

/// The job with this name, if it is one on curves. It gives one number.
pub fn job(name: &str) -> Option<fn(&FunctionField) -> montes::Result<u64>> {
    match name {
        "genus" => Some(FunctionField::genus),
        "space" => Some(|field| Ok(field.divisor("3*infinity")?.riemann_roch_basis()?.len() as u64)),
        _ => None,
    }
}

/// The ground field and the text of the polynomial.
pub fn read(line: &str) -> montes::Result<(RationalFunctionField, &str)> {
    let (ground, polynomial) = line.split_once('\t').unwrap_or((line, ""));
    Ok((ground.parse()?, polynomial))
}

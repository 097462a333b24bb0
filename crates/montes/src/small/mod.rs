//! Shortcuts for fields whose numbers fit machine words. Each may decline.

mod lattice;
mod ore;
mod residue;
#[cfg(test)]
mod tests;

use montes_arith::word::{SmallPoly, square_divisors};

pub(crate) use lattice::Lattice;

use crate::Result;
use crate::error::ensure;
use crate::order::MaximalOrder;

/// The maximal order, if it is quickly found.
pub(crate) fn maximal_order(f: &SmallPoly) -> Result<Option<MaximalOrder>> {
    let Some(lattice) = maximal_lattice(f) else { return Ok(None) };
    let index = lattice.index();
    let discriminant =
        if index == 1 { f.discriminant() } else { f.discriminant() / i128::from(index).pow(2) };
    ensure(discriminant & 3 < 2, "the discriminant contradicts Stickelberger's theorem")?;
    Ok(Some(MaximalOrder {
        components: Vec::new(),
        lattice: Some(lattice),
        index: index.into(),
        discriminant: discriminant.into(),
        primes: Vec::new(),
        unfactored: Vec::new(),
    }))
}

fn maximal_lattice(f: &SmallPoly) -> Option<Lattice> {
    let maximise = match f.degree() {
        2 => ore::maximise::<3>,
        3 => ore::maximise::<4>,
        4 => ore::maximise::<5>,
        5 => ore::maximise::<6>,
        6 => ore::maximise::<7>,
        7 => ore::maximise::<8>,
        8 => ore::maximise::<9>,
        _ => return None,
    };
    let mut lattice = Lattice::new(f.degree());
    for &(p, exponent) in &square_divisors(f.discriminant().unsigned_abs())? {
        maximise(&mut lattice, f, p, exponent)?;
    }
    lattice.reduce();
    Some(lattice)
}

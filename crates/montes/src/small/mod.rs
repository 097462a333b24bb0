//! Shortcuts for fields whose numbers fit machine words. Each may decline.
//!
//! The kernels work on the monic model, and write its root as θ.

mod lattice;
mod ore;
mod residue;
mod shrunk;
#[cfg(test)]
mod tests;

use montes_arith::word::{SmallPoly, square_divisors};
use montes_arith::{Integer, NumberTheory};

pub(crate) use lattice::Lattice;
pub(crate) use shrunk::Shrunk;

use crate::Result;
use crate::error::ensure;

/// A maximal order, with the index of the equation order in it.
pub(crate) struct Maximal {
    pub(crate) lattice: Lattice,
    pub(crate) index: Integer,
    pub(crate) discriminant: Integer,
}

/// The maximal order, if it is quickly found. `f` is the monic model, of the root `scale`·θ.
pub(crate) fn maximal_order(f: &SmallPoly, scale: &Integer) -> Result<Option<Maximal>> {
    let find = |scale| maximal_at(f, scale, &square_divisors(f.discriminant().unsigned_abs())?);
    let Some(lattice) = u32::try_from(scale).ok().and_then(find) else {
        return Ok(None);
    };
    let (mut index, mut discriminant) = (Integer::from(lattice.index()), f.discriminant());
    if !index.is_one() {
        discriminant /= i128::from(lattice.index()).pow(2);
    }
    if !scale.is_one() {
        let n = f.degree() as u64;
        let remainder;
        (index, remainder) = index.div_mod(&scale.pow((n - 1) * (n - 2) / 2));
        ensure(remainder.is_zero(), "an order does not contain the equation order")?;
    }
    ensure(discriminant & 3 < 2, "the discriminant contradicts Stickelberger's theorem")?;
    Ok(Some(Maximal { lattice, index, discriminant: discriminant.into() }))
}

/// The order of the monic model that is maximal at the prime `p`, if it is quickly found.
pub(crate) fn local_order(f: &SmallPoly, p: &Integer) -> Option<Lattice> {
    match Integer::from(f.discriminant()).valuation(p)? {
        0 | 1 => maximal_at(f, 1, &[]),
        exponent => maximal_at(f, 1, &[(u64::try_from(p).ok()?, exponent as u32)]),
    }
}

/// The order that is maximal at these primes, each given with its exponent in the discriminant.
fn maximal_at(f: &SmallPoly, scale: u32, primes: &[(u64, u32)]) -> Option<Lattice> {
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
    let mut lattice = Lattice::new(f.degree(), scale);
    for &(p, exponent) in primes {
        maximise(&mut lattice, f, p, exponent)?;
    }
    lattice.reduce();
    Some(lattice)
}

//! Theorem 2.4 of El Fadil, "Explicit factorization of prime integers in quartic number fields
//! defined by X⁴ + aX + b": the prime ideals above p, each as (p, β).
//!
//! There is one file for each of Tables A to D, with its sub-tables. The paper's θ = α − s is ξ
//! here. `docs/errata.md` lists the rows that are corrected or added.

mod row;
mod table_a;
mod table_b;
mod table_c;
mod table_d;

pub(super) use row::Splitting;
pub(crate) use row::TabulatedIdeal;

use super::local::Trinomial;
use crate::Result;
use crate::error::ensure;

pub(super) fn lookup(f: &Trinomial) -> Result<Splitting> {
    let mut splitting = match (f.va, f.vb) {
        (1.., 1..) => table_a::lookup(f)?,
        (0, 1..) => table_b::lookup(f)?,
        (1.., 0) => table_c::lookup(f)?,
        (0, 0) => table_d::lookup(f)?,
    };
    let degree: usize = splitting.ideals.iter().map(|ideal| ideal.e * ideal.f).sum();
    ensure(degree == 4, "the local degrees of a row do not add up to 4")?;
    for ideal in &mut splitting.ideals {
        ideal.generator = f.in_model(&ideal.generator);
    }
    Ok(splitting)
}

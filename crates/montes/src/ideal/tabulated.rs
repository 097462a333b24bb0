//! The prime ideals of El Fadil's tables, matched with those of the tree.

use std::sync::Arc;

use crate::error::ensure;
use crate::{NumberField, Prime, PrimeIdeal, Result, methods};

/// Gives each of `ideals`, which are all those above `p`, its generator from the tables.
pub(super) fn adopt(field: &NumberField, p: &Prime, ideals: &mut [PrimeIdeal]) -> Result<()> {
    const CHECK: &str = "the tables of prime ideals contradict the Newton polygons";
    let tabulated = methods::prime_ideals(field.model().monic(), p.value())?;
    ensure(tabulated.len() == ideals.len(), CHECK)?;
    let places = ideals.iter().map(PrimeIdeal::place).collect::<Result<Vec<_>>>()?;
    for row in tabulated {
        // The exponents of the ideal (p, generator) must be a single 1.
        let mut divisors = Vec::new();
        for (ideal, place) in ideals.iter_mut().zip(&places) {
            let e = ideal.ramification_index() as i64;
            match place.valuation(&row.generator)?.map_or(e, |valuation| valuation.min(e)) {
                0 => {}
                exponent => divisors.push((ideal, exponent)),
            }
        }
        let fits = |ideal: &PrimeIdeal| {
            ideal.tabulated.is_none()
                && (ideal.ramification_index(), ideal.residue_degree()) == (row.e, row.f)
        };
        ensure(matches!(&divisors[..], [(ideal, 1)] if fits(ideal)), CHECK)?;
        divisors[0].0.tabulated = Some(Arc::new(row.generator));
    }
    Ok(())
}

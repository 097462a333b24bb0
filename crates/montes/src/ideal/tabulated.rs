//! The prime ideals of El Fadil's tables, matched with those of the tree.

use montes_arith::{Integer, RatPoly};

use crate::error::ensure;
use crate::om::Place;
use crate::{NumberField, Result, methods};

/// The generator that the tables give for each of `places`, which are all those above `p`.
pub(super) fn generators(field: &NumberField, p: &Integer, places: &[Place]) -> Result<Vec<Option<RatPoly>>> {
    const CHECK: &str = "the tables of prime ideals contradict the Newton polygons";
    let tabulated = methods::prime_ideals(field.model().monic(), p)?;
    ensure(tabulated.len() == places.len(), CHECK)?;
    let mut generators = vec![None; places.len()];
    for row in tabulated {
        // The exponents of the ideal (p, generator) must be a single 1.
        let mut divisors = Vec::new();
        for (index, place) in places.iter().enumerate() {
            let e = place.leaf().e as i64;
            match place.valuation(&row.generator)?.map_or(e, |valuation| valuation.min(e)) {
                0 => {}
                exponent => divisors.push((index, exponent)),
            }
        }
        let fits = |index: usize| {
            let leaf = places[index].leaf();
            generators[index].is_none() && (leaf.e, leaf.f) == (row.e, row.f)
        };
        ensure(matches!(divisors[..], [(index, 1)] if fits(index)), CHECK)?;
        generators[divisors[0].0] = Some(row.generator);
    }
    Ok(generators)
}

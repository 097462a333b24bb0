//! A primitive element for `below[y]/(ψ)`, and the change of basis to its powers.
//!
//! Linear algebra is much cheaper here than finding a root of ψ in a large field.

use std::sync::Arc;

use montes_arith::monitor::checkpoint;
use montes_arith::{IntPoly, Integer, Modulus, NumberTheory};

use super::change::{ChangeOfBasis, Matrix, tower_coordinates};
use super::ring::{Extension, Residue, ResidueRing, from_constants};
use crate::obstacle::{Attempt, Obstacle};

/// About half of all elements are primitive in the rings that the engine builds.
const TRIES: u64 = 300;

impl ResidueRing {
    /// The ring `self[y]/(psi)` and the class of y, for a monic squarefree `psi`. A linear one
    /// gives this ring again.
    pub fn extend(self: &Arc<Self>, psi: &[Residue]) -> Attempt<(Arc<ResidueRing>, Residue)> {
        if let [constant, _] = psi {
            return Ok((self.clone(), self.modulus.reduce_owned(-constant)));
        }
        let (defining, change) = match self.dimension() {
            1 => (from_constants(psi), None),
            _ => primitive_element(self, psi).map(|(defining, change)| (defining, Some(change)))?,
        };
        let ring = ResidueRing {
            modulus: self.modulus.clone(),
            modulus_is_prime: self.modulus_is_prime,
            defining,
            ground_field: self.ground_field,
            depth: self.depth + 1,
            extension: Some(Extension { below: self.clone(), psi: psi.to_vec(), change }),
        };
        let root = ring.join(&[Residue::zero(), Residue::one()]);
        Ok((Arc::new(ring), root))
    }
}

/// The minimal polynomial of a primitive element, and the change of basis.
fn primitive_element(below: &ResidueRing, psi: &[Residue]) -> Attempt<(IntPoly, ChangeOfBasis)> {
    let (degree, modulus) = (psi.len() - 1, &below.modulus);
    let dimension = degree * below.dimension();
    let mut state = 0u64;
    let mut random = || {
        state = state.wrapping_mul(6364136223846793005).wrapping_add(1442695040888963407);
        Integer::from(state >> 34)
    };
    for attempt in 0..TRIES {
        // y itself first; then y plus an element from below; at last any element.
        let mut candidate = vec![Residue::zero(), Residue::one()];
        let random_parts = [0, 1, 1, 1].get(attempt as usize).copied().unwrap_or(degree);
        candidate.resize(random_parts.max(2), Residue::zero());
        for part in &mut candidate[..random_parts] {
            *part = modulus.reduce_owned(IntPoly::new((0..below.dimension()).map(|_| random())));
        }
        let (mut powers, mut power) = (Vec::with_capacity(dimension), vec![Residue::one()]);
        for _ in 0..dimension {
            checkpoint()?;
            powers.push(tower_coordinates(below.dimension(), &power, dimension));
            power = below.div_rem(product(below, &power, &candidate), psi).1;
        }
        if let Some(inverse) = invert(modulus, &powers)? {
            let change = ChangeOfBasis { powers, inverse, width: below.dimension() };
            let defining = IntPoly::one().shift_up(dimension) - &change.to_flat(modulus, &power);
            return Ok((modulus.reduce_owned(defining), change));
        }
    }
    Err(Obstacle::fault("no primitive element was found for a residue ring"))
}

fn product(ring: &ResidueRing, a: &[Residue], b: &[Residue]) -> Vec<Residue> {
    let mut product = vec![Residue::zero(); a.len() + b.len() - 1];
    for (i, a) in a.iter().enumerate() {
        product[i..].iter_mut().zip(b).for_each(|(c, b)| *c += &ring.mul(a, b));
    }
    product.into_iter().map(|c| ring.modulus.reduce_owned(c)).collect()
}

/// Gauss–Jordan elimination in place, written out because a pivot may split the modulus. Entries
/// are reduced only when they are used.
fn invert(modulus: &Modulus, matrix: &Matrix) -> Attempt<Option<Matrix>> {
    let (size, mut rows) = (matrix.len(), matrix.clone());
    let mut swaps = Vec::with_capacity(size);
    for column in 0..size {
        checkpoint()?;
        rows.iter_mut().for_each(|row| modulus.shorten(&mut row[column]));
        let Some(found) = (column..size).find(|&row| !rows[row][column].is_zero()) else {
            return Ok(None);
        };
        rows.swap(column, found);
        swaps.push(found);
        let mut pivot = std::mem::take(&mut rows[column]);
        let scale = modulus.inverse(&std::mem::replace(&mut pivot[column], Integer::ONE))?;
        for entry in &mut pivot {
            *entry *= &scale;
            modulus.shorten(entry);
        }
        for row in rows.iter_mut().filter(|row| row.get(column).is_some_and(|entry| !entry.is_zero())) {
            let weight = std::mem::take(&mut row[column]);
            row.iter_mut().zip(&pivot).for_each(|(entry, above)| entry.sub_mul(&weight, above));
        }
        rows[column] = pivot;
    }
    for row in &mut rows {
        swaps.iter().enumerate().rev().for_each(|(column, &found)| row.swap(column, found));
        row.iter_mut().for_each(|entry| modulus.shorten(entry));
    }
    Ok(Some(rows))
}

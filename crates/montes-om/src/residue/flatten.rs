//! A primitive element for `below[y]/(ψ)`, and the change of basis to its powers.
//!
//! Linear algebra is much cheaper here than finding a root of ψ in a large field.

use montes_arith::monitor::checkpoint;
use montes_arith::{IntPoly, Integer, Modulus, NumberTheory};

use super::{Residue, ResidueRing};
use crate::obstacle::{Attempt, Obstacle};

/// About half of all elements are primitive in the rings that the engine builds.
const TRIES: u64 = 300;

type Matrix = Vec<Vec<Integer>>;

/// Between powers of the primitive element t and *tower coordinates*, which list the coordinates
/// in the ring below of the coefficient of y⁰, then of y¹, and so on.
pub(super) struct ChangeOfBasis {
    /// Row k is tᵏ in tower coordinates.
    powers: Matrix,
    inverse: Matrix,
}

impl ChangeOfBasis {
    pub(super) fn to_flat(&self, below: &ResidueRing, parts: &[Residue]) -> Residue {
        let coordinates = tower_coordinates(below, parts, self.inverse.len());
        below.modulus.reduce_owned(combination(&coordinates, &self.inverse).into())
    }

    pub(super) fn to_tower(&self, below: &ResidueRing, element: &Residue) -> Vec<Residue> {
        let coordinates = combination(element.coefficients(), &self.powers);
        let part = |chunk: &[Integer]| below.modulus.reduce_owned(IntPoly::new(chunk.iter().cloned()));
        coordinates.chunks(below.dimension()).map(part).collect()
    }
}

fn tower_coordinates(below: &ResidueRing, parts: &[Residue], length: usize) -> Vec<Integer> {
    let width = below.dimension();
    let coordinate =
        |i: usize| parts.get(i / width).map_or(Integer::ZERO, |part| part.coefficient(i % width).clone());
    (0..length).map(coordinate).collect()
}

fn combination(weights: &[Integer], rows: &Matrix) -> Vec<Integer> {
    let mut sum = vec![Integer::ZERO; rows.len()];
    for (weight, row) in weights.iter().zip(rows).filter(|(weight, _)| !weight.is_zero()) {
        sum.iter_mut().zip(row).for_each(|(total, entry)| total.add_mul(weight, entry));
    }
    sum
}

/// The minimal polynomial of a primitive element, and the change of basis.
pub(super) fn primitive_element(below: &ResidueRing, psi: &[Residue]) -> Attempt<(IntPoly, ChangeOfBasis)> {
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
            powers.push(tower_coordinates(below, &power, dimension));
            power = below.div_rem(product(below, &power, &candidate), psi).1;
        }
        if let Some(inverse) = invert(modulus, &powers)? {
            let change = ChangeOfBasis { powers, inverse };
            let defining = IntPoly::one().shift_up(dimension) - &change.to_flat(below, &power);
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

//! The two sets of coordinates of a residue ring.

use montes_arith::{IntPoly, Integer, Modulus, NumberTheory};

pub(super) type Matrix = Vec<Vec<Integer>>;

/// Between powers of the primitive element t and *tower coordinates*, which list the coordinates
/// in the ring below of the coefficient of y⁰, then of y¹, and so on.
pub(super) struct ChangeOfBasis {
    /// Row k is tᵏ in tower coordinates.
    pub(super) powers: Matrix,
    pub(super) inverse: Matrix,
    /// The dimension of the ring below.
    pub(super) width: usize,
}

impl ChangeOfBasis {
    pub(super) fn to_flat(&self, modulus: &Modulus, parts: &[IntPoly]) -> IntPoly {
        let coordinates = tower_coordinates(self.width, parts, self.inverse.len());
        modulus.reduce_owned(combination(&coordinates, &self.inverse).into())
    }

    pub(super) fn to_tower(&self, modulus: &Modulus, element: &IntPoly) -> Vec<IntPoly> {
        let coordinates = combination(element.coefficients(), &self.powers);
        let part = |chunk: &[Integer]| modulus.reduce_owned(IntPoly::new(chunk.iter().cloned()));
        coordinates.chunks(self.width).map(part).collect()
    }
}

pub(super) fn tower_coordinates(width: usize, parts: &[IntPoly], length: usize) -> Vec<Integer> {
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

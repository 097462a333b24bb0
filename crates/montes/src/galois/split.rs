//! A prime at which F splits into linear factors. An algebraic integer is then known by its n images in Z/pᵏ.

use montes_arith::numeric::Matrix;
use montes_arith::{IntPoly, Integer, NumberTheory};

use crate::Result;
use crate::error::{check_size, ensure};
use crate::factoring::completion::numerator_sizes;
use crate::factoring::hensel::Ladder;

/// So many binary digits beyond a proved bound show that nothing went wrong.
pub(super) const GUARD: f64 = 24.0;

/// The ladder on which [`numerators`] finds the algebraic integers of this `size`.
pub(super) fn ladder(f: &IntPoly, p: u64, size: f64) -> Ladder {
    Ladder::above(p, size + numerator_sizes(f).into_iter().max().unwrap_or(0) as f64 + GUARD)
}

/// The numerators β·F′(θ) of the algebraic integers β whose `images` at the `roots` of F are the rows of a matrix.
///
/// By Lagrange's formula a numerator is Σ βᵢ·F(x)/(x − θᵢ).
pub(super) fn numerators(
    f: &IntPoly,
    roots: &[Integer],
    images: &Matrix<Integer>,
    ladder: &Ladder,
) -> Result<Vec<IntPoly>> {
    let (n, modulus) = (f.degree(), ladder.top());
    check_size((n * images.height()) as f64 * modulus.value().bits() as f64, "the interpolation")?;
    let cofactor = |root: &Integer| modulus.div_rem(f, &linear(root)).0;
    let cofactors: Vec<IntPoly> = roots.iter().map(cofactor).collect();
    let sums = images.mul(&Matrix::from_fn(n, n, |i, k| cofactors[i].coefficient(k).clone()));
    sums.rows().map(|row| over_z(row, ladder)).collect()
}

/// The polynomial x − `root`.
pub(super) fn linear(root: &Integer) -> IntPoly {
    IntPoly::new([-root, Integer::ONE])
}

/// The polynomial over Z with these `residues`, whose bound is [`GUARD`] digits below the top of `ladder`.
pub(super) fn over_z(residues: &[Integer], ladder: &Ladder) -> Result<IntPoly> {
    let modulus = ladder.top().value();
    let poly = IntPoly::new(residues.iter().map(|c| c.balanced(modulus)));
    ensure(poly.max_bits() + GUARD as u64 <= modulus.bits() + 1, "an integer exceeds its bound")?;
    Ok(poly)
}

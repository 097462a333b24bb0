//! The matrices of an integral basis ω₁ = 1, ω₂, …, ωₙ of Q(α). As in PARI, coordinates are columns.
//!
//! On a reduced basis the products have short coordinates, though the basis is long in α. PARI multiplies the
//! long polynomials, which takes most of the time of `nfinit`. Here the work is modulo a short integer.

use montes::{Error, Integer, Polynomial, Result};
use montes_arith::monitor::checkpoint;
use montes_arith::numeric::Matrix;
use montes_arith::{IntPoly, NumberTheory};
use montes_core::error::{ensure, invert};

use crate::inverse::coprime_modulus;

pub(crate) struct Tables {
    /// Column j has the coordinates of αʲ.
    pub(crate) powers: Matrix<Integer>,
    /// Column i·n + j has the coordinates of ωᵢωⱼ.
    pub(crate) products: Matrix<Integer>,
}

impl Tables {
    /// For the monic polynomial `g` of α, and a basis of an order that contains α, with the common `denominator`.
    pub(crate) fn new(g: &IntPoly, basis: &[Polynomial], denominator: &Integer) -> Result<Tables> {
        let n = basis.len();
        let numerators: Vec<IntPoly> =
            basis.iter().map(|b| b.rat_poly().numerator_over(denominator)).collect();
        let shifted: Vec<IntPoly> = numerators.iter().map(|b| b.shift_up(1).div_rem(g).1).collect();
        let columns = |all: &[IntPoly]| Matrix::from_fn(n, n, |j, i| all[i].coefficient(j).clone());
        let solution = columns(&numerators).solve(&columns(&shifted));
        let (scaled, scale) = solution.ok_or_else(|| Error::internal("a basis is dependent"))?;
        let alpha = scaled.map(|entry| entry.div_floor(&scale));
        ensure(alpha.map(|entry| entry * &scale) == scaled, "the order does not contain its generator")?;

        let mut powers = vec![Matrix::from_fn(n, 1, |i, _| i64::from(i == 0).into())];
        (1..n).for_each(|j| powers.push(alpha.mul(&powers[j - 1])));
        let powers = Matrix::from_fn(n, n, |i, j| powers[j][i][0].clone());

        // The matrix of ωᵢ is a polynomial in that of α, with coefficients that bound its entries.
        let longest = numerators.iter().map(IntPoly::max_bits).max().unwrap_or(0);
        let mut bits = alpha.max_bits() + 8;
        while bits <= 2 * (longest + n as u64 * (alpha.max_bits() + n as u64)) + 16 {
            if let Some(products) = products(&alpha, &numerators, denominator, bits)? {
                return Ok(Tables { powers, products });
            }
            bits = 2 * bits.next_multiple_of(24);
        }
        Err(Error::internal("an integral basis spans no ring"))
    }
}

/// The table of products, if a modulus of `bits` binary digits gives it.
///
/// A matrix that commutes with that of α is the matrix of an element, which its first column names. That proves
/// the result.
fn products(
    alpha: &Matrix<Integer>,
    numerators: &[IntPoly],
    denominator: &Integer,
    bits: u64,
) -> Result<Option<Matrix<Integer>>> {
    let (n, modulus) = (numerators.len(), coprime_modulus(denominator, bits));
    let reduced = |matrix: Matrix<Integer>| matrix.map(|entry| entry.balanced(&modulus));
    let (mut power, mut powers) = (Matrix::identity(n), Matrix::zero(n, n * n));
    for j in 0..n {
        checkpoint()?;
        powers[j].chunks_mut(n).zip(power.rows()).for_each(|(part, row)| part.clone_from_slice(row));
        power = reduced(power.mul(alpha));
    }
    let inverse = invert(denominator, &modulus, "a unit has no inverse")?;
    let weights = Matrix::from_fn(n, n, |i, j| numerators[i].coefficient(j).modulo(&modulus) * &inverse);
    let all = reduced(reduced(weights).mul(&powers));
    for (i, entries) in all.rows().enumerate() {
        checkpoint()?;
        let matrix = Matrix::from_fn(n, n, |row, column| entries[row * n + column].clone());
        if (0..n).any(|row| matrix[row][0] != i64::from(row == i)) || matrix.mul(alpha) != alpha.mul(&matrix)
        {
            return Ok(None);
        }
    }
    Ok(Some(Matrix::from_fn(n, n * n, |row, column| all[column / n][row * n + column % n].clone())))
}

//! From any generators of an order to its triangular basis, locally at p.

use std::collections::BTreeMap;

use montes_arith::monitor::checkpoint;
use montes_arith::{IntPoly, NumberTheory};

use super::derivation::Fraction;
use crate::error::{ensure, invert};
use crate::{Integer, Result};

/// A generator under elimination. Only its class modulo Z\[y\] counts, so the coefficients matter
/// modulo `p^exponent`; they are reduced when they come to the top, and not before.
struct Generator {
    coefficients: Vec<Integer>,
    exponent: u64,
}

/// The triangular basis of the module spanned by Z_(p)\[y\] and `generators`, whose degrees are
/// below `degree`: row i is monic of degree i.
///
/// The module must be closed under multiplication by y, as an order is. Then an element with the
/// largest denominator in its leading coefficient is a monic polynomial over that denominator, so
/// elimination needs no gcds and no precision beyond each row's own exponent.
pub(crate) fn triangular_rows(
    p: &Integer,
    degree: usize,
    generators: Vec<Fraction>,
) -> Result<Vec<Fraction>> {
    let mut powers = BTreeMap::new();
    let mut pool = Vec::new();
    for (numerator, exponent) in generators.into_iter().filter(|(_, exponent)| *exponent > 0) {
        ensure(numerator.degree() < degree, "a generator is not reduced modulo the polynomial")?;
        let power = powers.entry(exponent).or_insert_with(|| p.pow(exponent));
        pool.push(Generator { coefficients: numerator.modulo(power).into_coefficients(), exponent });
    }
    let mut rows = Vec::with_capacity(degree);
    for top in (0..degree).rev() {
        checkpoint()?;
        let mut best: Option<(usize, u64)> = None;
        for (i, row) in pool.iter_mut().enumerate() {
            let Some(leading) = row.coefficients.get_mut(top) else { continue };
            *leading = leading.modulo(&powers[&row.exponent]);
            let exponent = leading.valuation(p).map_or(0, |v| row.exponent - v);
            if exponent > best.map_or(0, |(_, most)| most) {
                best = Some((i, exponent));
            }
        }
        let pivot = match best {
            Some((i, exponent)) => (monic(p, pool.swap_remove(i), exponent)?, exponent),
            None => (IntPoly::one().shift_up(top), 0),
        };
        for row in pool.iter_mut().filter(|row| row.coefficients.len() > top) {
            let Some(leading) = row.coefficients.pop().filter(|leading| !leading.is_zero()) else { continue };
            for (entry, below) in row.coefficients.iter_mut().zip(pivot.0.coefficients()) {
                entry.sub_mul(&leading, below);
            }
        }
        rows.push(pivot);
    }
    rows.reverse();
    ensure(rows.is_sorted_by_key(|(_, exponent)| *exponent), "the denominators of a triangular basis fall")?;
    Ok(rows)
}

/// The monic numerator of `row` over `p^exponent`, the denominator of its leading coefficient.
fn monic(p: &Integer, row: Generator, exponent: u64) -> Result<IntPoly> {
    let (content, modulus) = (p.pow(row.exponent - exponent), p.pow(exponent));
    let numerator = IntPoly::from(row.coefficients);
    ensure(numerator.content_with(&content) == content, "a method's basis spans no order")?;
    let numerator = numerator.div_exact(&content).modulo(&modulus);
    let inverse = invert(numerator.leading(), &modulus, "a pivot is no unit")?;
    Ok((&numerator * &inverse).modulo(&modulus))
}

/// Whether the span of the triangular `rows` is closed under multiplication modulo `model`, which
/// proves every element of it integral.
pub(crate) fn is_ring(p: &Integer, model: &IntPoly, rows: &[Fraction]) -> bool {
    let contains = |mut numerator: IntPoly, exponent: u64| {
        rows.iter().enumerate().rev().all(|(i, (row, allowed))| {
            let leading = numerator.coefficient(i).clone();
            numerator -= &(row * &leading);
            exponent <= *allowed || leading.is_multiple_of(&p.pow(exponent - allowed))
        })
    };
    rows.iter().enumerate().skip(1).all(|(i, (a, j))| {
        rows[i..].iter().all(|(b, k)| j + k == 0 || contains((a * b).div_rem(model).1, j + k))
    })
}

//! From the factors of a squarefree G at one place to its factors over K.
//!
//! G·g′/g is additive in g. For a true factor g it is a sum of at most m quotients G(x)/(x − β), so its coefficients are
//! small algebraic integers, and their coordinates are the conditions of the knapsack. With enough digits these leave
//! only the true factors (Belabas, van Hoeij, Klüners and Steel), so the precision grows until the product is verified.

use std::sync::Arc;

use montes_arith::monitor::{checkpoint, report};
use montes_arith::{IntPoly, Integer, Modulus, NumberTheory, dot};

use super::completion::{Completion, MARGIN};
use super::exact;
use super::integral::{Integral, quotient_sizes};
use super::knapsack::{Knapsack, WINDOW};
use super::place::Place;
use crate::{Element, Error, Result};

/// The monic irreducible factors of a polynomial that is squarefree at `place`.
pub(super) fn factors(poly: &Integral, place: Place) -> Result<Vec<Vec<Element>>> {
    let (field, m) = (poly.field(), poly.degree());
    let lost = || Error::internal("a polynomial loses its degree at its place");
    let residues = Modulus::new(place.p.into()).factor(&place.image(poly).ok_or_else(lost)?);
    let residues: Vec<IntPoly> = residues.into_iter().map(|(factor, _)| factor).collect();
    // Entry t is the size of the coefficient of x^(m − 1 − t) in G·g′/g.
    let sizes = quotient_sizes(&poly.bounds()?.sizes);
    let sizes: Vec<f64> = sizes.iter().rev().map(|size| size + (m as f64).log2()).collect();
    // The n coordinates of one coefficient should have enough digits to settle the knapsack.
    let count = residues.len() as f64;
    let least_digits = 1.5 * count.log2() + MARGIN;
    let spare = least_digits + 6.0 + count * (6.0 + count / 16.0) / field.degree() as f64;
    let (mut knapsack, mut completion) =
        (Knapsack::new(residues.len()), Completion::new(field, place, sizes[1] + spare)?);
    loop {
        report("lifting factors", 0, None)?;
        let (image, modulus) = (completion.image(poly)?, completion.modulus());
        let lifted = completion.ladder.factors(modulus.monic(&image).map_err(|_| lost())?, &residues)?;
        let mut sums: Vec<Vec<Integer>> = lifted.iter().map(|factor| vec![factor.degree().into()]).collect();
        let (mut tried, mut wanted) = (None, 1.25 * completion.capacity + 8.0);
        for t in (1..m).take_while(|&t| sizes[t] + least_digits <= completion.capacity) {
            report("combining factors", t as u64, None)?;
            let coefficient = |(factor, sums)| next_coefficient(&image, factor, sums, modulus);
            let values: Vec<Integer> = lifted.iter().zip(&mut sums).map(coefficient).collect();
            let digits = (completion.capacity - sizes[t] + count.log2() - 2.0) as i64;
            impose(&mut knapsack, &completion, &values, digits, field.degree())?;
            let Some(mut classes) =
                knapsack.classes().filter(|classes| tried.replace(classes.clone()).as_ref() != Some(classes))
            else {
                continue;
            };
            // The factor of the highest degree is left to the exact division.
            let degree = |class: &Vec<usize>| class.iter().map(|&i| residues[i].degree()).sum::<usize>();
            classes.sort_by_key(degree);
            classes.pop();
            let product = |class: &Vec<usize>| {
                modulus.product(&class.iter().map(|&i| lifted[i].clone()).collect::<Vec<_>>())
            };
            if let Some(found) =
                completion.recover(poly, image.leading(), classes.iter().rev().map(product))?
                && let Some(factors) = with_cofactor(poly, found)?
            {
                if poly.is_own() {
                    *field.factoring_cache().completion.lock() = Some(Arc::new(completion));
                }
                return Ok(factors);
            }
            let highest = classes.last().map_or(1, degree);
            wanted = (sizes[1..=highest].iter().fold(0.0, |most, &size| size.max(most)) + MARGIN)
                .max(1.25 * completion.capacity + 8.0);
        }
        completion = completion.deepened(field, wanted)?;
    }
}

/// The `factors` and the monic quotient of `poly` by them, if they divide it.
pub(super) fn with_cofactor(
    poly: &Integral,
    mut factors: Vec<Vec<Element>>,
) -> Result<Option<Vec<Vec<Element>>>> {
    let cofactor = match factors.is_empty() {
        true => Some(poly.coefficients().to_vec()),
        false => exact::quotient(poly.coefficients(), &exact::product(&factors)?)?,
    };
    let Some(cofactor) = cofactor else { return Ok(None) };
    factors.push(exact::monic(&cofactor)?);
    Ok(Some(factors))
}

/// The next coefficient from the top of G·g′/g = G·Σ sₖ/x^(k + 1), for the `image` of G and a `factor` g.
///
/// `sums` holds the sums s₀, s₁, … of the powers of the roots of g, and gains one by Newton's identities.
fn next_coefficient(
    image: &IntPoly,
    factor: &IntPoly,
    sums: &mut Vec<Integer>,
    modulus: &Modulus,
) -> Integer {
    let (t, d) = (sums.len(), factor.degree());
    let mut sum = if t <= d { factor.coefficient(d - t) * -(t as i64) } else { Integer::ZERO };
    (1..=d.min(t - 1)).for_each(|j| sum.sub_mul(factor.coefficient(d - j), &sums[t - j]));
    sums.push(sum.modulo(modulus.value()));
    dot(&image.coefficients()[image.degree() - t..], sums).modulo(modulus.value())
}

/// Imposes the coordinates of `values` one by one, until one of them tells nothing new.
///
/// Over a true factor a coordinate adds up to within 2^−`digits`·r/4 of an integer. So its product with 2ᵏ is a
/// condition with k digits fewer.
fn impose(
    knapsack: &mut Knapsack,
    completion: &Completion,
    values: &[Integer],
    digits: i64,
    n: usize,
) -> Result<()> {
    let shifts: Vec<i64> = (0..(digits - 12).max(1)).step_by(WINDOW as usize - 6).collect();
    for i in 0..n {
        let windows: Vec<Vec<u64>> =
            values.iter().map(|value| completion.windows(value, i, &shifts)).collect();
        let mut is_new = false;
        for (k, shift) in shifts.iter().enumerate() {
            checkpoint()?;
            let values: Vec<u64> = windows.iter().map(|window| window[k]).collect();
            is_new |= knapsack.impose(&values, (digits - shift).min(WINDOW))?;
        }
        if !is_new {
            break;
        }
    }
    Ok(())
}

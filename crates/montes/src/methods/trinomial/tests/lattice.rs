//! Plain linear algebra, to compare orders and ideals without the engine's valuations.

use montes_arith::{IntPoly, NumberTheory, RatPoly};

use crate::{Integer, Polynomial};

/// Cancels the term of `rest` in the degree of `row`, and returns the multiple that it took.
fn cancel(rest: &mut RatPoly, row: &RatPoly) -> RatPoly {
    let degree = row.numerator().degree();
    let multiple = RatPoly::from_coefficients(&[&rest.coefficient(degree) / &row.coefficient(degree)]);
    *rest = &*rest - &(row * &multiple);
    multiple
}

/// The coordinates of `element` in a `triangular` basis, as a polynomial, if they are integers.
pub(super) fn coordinates(triangular: &[Polynomial], element: &Polynomial) -> Option<IntPoly> {
    let mut rest = element.rat_poly().clone();
    triangular.iter().rev().try_fold(IntPoly::zero(), |higher, row| {
        let multiple = cancel(&mut rest, row.rat_poly());
        multiple.denominator().is_one().then(|| higher.shift_up(1) + multiple.numerator())
    })
}

/// The ideal (p, β) of the order with this `basis` in the algebra of the quartic `f`, as the reduced
/// echelon form of its image modulo p. Panics unless β lies in the order.
pub(super) fn ideal_modulo_p(
    f: &Polynomial,
    basis: &[Polynomial],
    beta: &Polynomial,
    p: &Integer,
) -> Vec<IntPoly> {
    let eliminate =
        |row: &IntPoly, pivot: &IntPoly| (row - &(pivot * row.coefficient(pivot.degree()))).modulo(p);
    let mut echelon: Vec<IntPoly> = Vec::new();
    for element in basis {
        let mut product = element.rat_poly() * beta.rat_poly();
        while let Some(excess) = product.numerator().degree().checked_sub(4) {
            cancel(&mut product, &f.rat_poly().numerator().shift_up(excess).into());
        }
        let row =
            coordinates(basis, &product.into()).unwrap_or_else(|| panic!("{beta} is not integral for {f}"));
        let row = echelon.iter().fold(row.modulo(p), |row, pivot| eliminate(&row, pivot));
        if let Some(inverse) = row.leading().inverse_mod(p) {
            let pivot = (&row * &inverse).modulo(p);
            echelon.iter_mut().for_each(|row| *row = eliminate(row, &pivot));
            echelon.push(pivot);
        }
    }
    echelon.sort();
    echelon
}

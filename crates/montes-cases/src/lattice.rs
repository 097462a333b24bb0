//! Triangular lattices over Z_p in Hermite form, so that equal orders have equal bases.

use montes_arith::{IntPoly, NumberTheory, RatPoly};
pub(crate) use montes_explain::cases::record::BasisElement;

use crate::{Integer, Polynomial};

/// Each `numerator/p^exponent` of `basis` as a polynomial over Q.
pub(crate) fn polynomials(basis: &[BasisElement], p: &Integer) -> Vec<Polynomial> {
    basis
        .iter()
        .map(|element| RatPoly::new(element.numerator.clone(), p.pow(element.exponent)).into())
        .collect()
}

/// The Hermite form of elements of degree 0, 1, 2, … whose denominators ascend.
pub(crate) fn hermite(basis: impl Iterator<Item = BasisElement>, p: &Integer) -> Vec<BasisElement> {
    let mut reduced = Vec::new();
    for element in basis {
        reduced
            .push(BasisElement { numerator: remainder(&element, &reduced, p), exponent: element.exponent });
    }
    reduced
}

/// The numerator of `element` modulo the lattice of `basis`, in which no denominator is larger.
pub(crate) fn remainder(element: &BasisElement, basis: &[BasisElement], p: &Integer) -> IntPoly {
    basis.iter().enumerate().rev().fold(element.numerator.clone(), |rest, (degree, divisor)| {
        let step = p.pow(element.exponent - divisor.exponent);
        match rest.coefficient(degree).div_floor(&step) {
            zero if zero.is_zero() => rest,
            quotient => rest - &(&divisor.numerator * &(quotient * step)),
        }
    })
}

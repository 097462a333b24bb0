//! Triangular lattices over Z_p in Hermite form, so that equal orders have equal bases.

use montes_arith::{IntPoly, NumberTheory, RatPoly};

use crate::{Integer, Polynomial};

/// A monic numerator over `p^exponent`.
#[derive(Debug, Clone, PartialEq, Eq, Hash)]
pub(crate) struct Row {
    pub(crate) numerator: IntPoly,
    pub(crate) exponent: u64,
}

impl Row {
    pub(crate) fn element(&self, p: &Integer) -> Polynomial {
        RatPoly::new(self.numerator.clone(), p.pow(self.exponent)).into()
    }
}

/// The Hermite form of rows of degree 0, 1, 2, … whose exponents rise.
pub(crate) fn hermite(rows: impl Iterator<Item = Row>, p: &Integer) -> Vec<Row> {
    let mut reduced = Vec::new();
    for row in rows {
        reduced.push(Row { numerator: remainder(&row, &reduced, p), exponent: row.exponent });
    }
    reduced
}

/// The numerator of `element` modulo the lattice of `rows`, none of which has a higher exponent.
pub(crate) fn remainder(element: &Row, rows: &[Row], p: &Integer) -> IntPoly {
    rows.iter().enumerate().rev().fold(element.numerator.clone(), |rest, (degree, row)| {
        let step = p.pow(element.exponent - row.exponent);
        match rest.coefficient(degree).div_floor(&step) {
            zero if zero.is_zero() => rest,
            quotient => rest - &(&row.numerator * &(quotient * step)),
        }
    })
}

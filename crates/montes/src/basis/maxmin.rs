//! The local basis that MaxMin reads off a tree.

use montes_arith::IntPoly;

use super::LocalBasis;
use super::local::Row;
use super::plan::factor_rows;
use crate::om::{Attempt, MaxMin, Tree};

impl LocalBasis {
    /// The basis of the order that is maximal at the base of `tree`.
    pub(crate) fn from_tree(tree: &Tree) -> Attempt<LocalBasis> {
        let basis = MaxMin::of_order(tree)?;
        let exponents = basis.exponents();
        let plan = factor_rows(exponents.len(), &[&exponents]);
        let numerators = basis.numerators(|row| plan[row].is_none() && exponents[row] > 0)?;
        let row = |(row, numerator): (usize, Option<IntPoly>)| match plan[row] {
            Some(a) => Row::Product(a),
            None => Row::Generator(numerator.unwrap_or_else(|| IntPoly::one().shift_up(row))),
        };
        Ok(LocalBasis::new(tree.base.p(), exponents, numerators.into_iter().enumerate().map(row).collect())?)
    }
}

/// The exponents of p below the rows of the maximal order. They need no lifting.
pub(crate) fn denominator_exponents(tree: &Tree) -> Attempt<Vec<u64>> {
    Ok(MaxMin::of_order(tree)?.exponents())
}

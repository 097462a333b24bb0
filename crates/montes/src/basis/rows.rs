//! The rows of a global triangular basis, glued from local ones, one after the other.

use std::sync::Arc;

use montes_arith::{IntPoly, Integer, NumberTheory};

use super::LocalBasis;
use super::hermite::Reducer;
use super::local::shortened;
use super::plan::factor_rows;
use crate::{Error, Result};

/// The numerators and denominators of a triangular basis. A row is kept only while a later one needs it.
pub(super) struct Rows {
    /// The local bases, at coprime moduli, each with the products that it has made.
    locals: Vec<(Arc<LocalBasis>, Vec<Option<IntPoly>>)>,
    denominators: Vec<Integer>,
    plan: Vec<Option<usize>>,
    last_use: Vec<usize>,
    kept: Vec<Option<IntPoly>>,
    /// For the Hermite form.
    reducer: Option<Reducer>,
}

impl Rows {
    pub(super) fn new(degree: usize, locals: Vec<Arc<LocalBasis>>, hermite: bool) -> Rows {
        let exponents: Vec<&[u64]> = locals.iter().map(|local| local.exponents()).collect();
        let plan = factor_rows(degree, &exponents);
        let mut denominators = vec![Integer::ONE; degree];
        for row in 1..degree {
            let growth =
                locals.iter().map(|local| local.p().pow(local.exponents()[row] - local.exponents()[row - 1]));
            denominators[row] = growth.product::<Integer>() * &denominators[row - 1];
        }
        let mut last_use = vec![0; degree];
        for (row, a) in plan.iter().enumerate().filter_map(|(row, a)| Some((row, (*a)?))) {
            (last_use[a], last_use[row - a]) = (row, row);
        }
        let reducer = hermite.then(|| Reducer::new(&denominators));
        let locals = locals.into_iter().map(|local| (local, vec![None; degree])).collect();
        Rows { locals, denominators, plan, last_use, kept: vec![None; degree], reducer }
    }

    pub(super) fn denominators(&self) -> &[Integer] {
        &self.denominators
    }

    /// The numerator of `row`. Every row must be asked for, in order.
    pub(super) fn numerator(&mut self, row: usize) -> Result<IntPoly> {
        let numerator = match self.plan[row] {
            _ if self.denominators[row].is_one() => IntPoly::one().shift_up(row),
            Some(a) => {
                let factors = self.kept[a].as_ref().zip(self.kept[row - a].as_ref());
                factors.map(|(a, b)| a * b).ok_or_else(|| Error::internal("a row was dropped too soon"))?
            }
            None => self.glued(row)?,
        };
        let numerator = match &mut self.reducer {
            Some(reducer) => reducer.reduce(numerator, &self.denominators),
            None => shortened(numerator, &self.denominators[row]),
        };
        for used in
            self.plan[row].into_iter().flat_map(|a| [a, row - a]).filter(|&used| self.last_use[used] == row)
        {
            self.kept[used] = None;
        }
        if self.last_use[row] > row {
            self.kept[row] = Some(numerator.clone());
        }
        Ok(numerator)
    }

    /// The sum of the local rows has the right denominator d, and a leading coefficient that is a
    /// unit modulo d. So one inverse does the work of the Chinese remainder theorem.
    fn glued(&mut self, row: usize) -> Result<IntPoly> {
        let denominator = &self.denominators[row];
        let mut sum = vec![Integer::ZERO; row + 1];
        for (local, known) in self.locals.iter_mut().filter(|(local, _)| local.exponents()[row] > 0) {
            let cofactor = denominator.div_exact(&local.p().pow(local.exponents()[row]));
            let numerator = local.numerator(row, known);
            if cofactor.is_one() {
                return Ok(numerator.clone());
            }
            sum.iter_mut().zip(numerator.coefficients()).for_each(|(total, c)| total.add_mul(c, &cofactor));
        }
        let scale =
            sum[row].inverse_mod(denominator).ok_or_else(|| Error::internal("the moduli are not coprime"))?;
        Ok(IntPoly::new(sum.into_iter().map(|c| (c * &scale).modulo(denominator))))
    }
}

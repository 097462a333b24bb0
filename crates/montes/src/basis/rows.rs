//! The rows of a global triangular basis, glued from local ones, one after the other.

use std::sync::Arc;

use montes_arith::{IntPoly, Integer, NumberTheory};

use super::hermite::Reducer;
use super::local::shortened;
use super::plan::factor_rows;
use super::{LocalBasis, glue};
use crate::{Error, Result};

/// The numerators and denominators of a triangular basis. A row is kept only while a later one needs it.
pub(super) struct Rows {
    /// The local bases, at coprime moduli, each with the products that it has made.
    locals: Vec<(Arc<LocalBasis>, Vec<Option<IntPoly>>)>,
    denominators: Vec<Integer>,
    plan: Vec<Option<usize>>,
    last_use: Vec<usize>,
    kept: Vec<IntPoly>,
    /// Rows made and not yet asked for, the next one last.
    ready: Vec<IntPoly>,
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
        Rows {
            locals,
            denominators,
            plan,
            last_use,
            kept: vec![IntPoly::zero(); degree],
            ready: Vec::new(),
            reducer,
        }
    }

    pub(super) fn denominators(&self) -> &[Integer] {
        &self.denominators
    }

    /// The numerator of `row`. Every row must be asked for, in order.
    pub(super) fn numerator(&mut self, row: usize) -> Result<IntPoly> {
        if self.ready.is_empty() {
            self.prepare(row)?;
        }
        self.ready.pop().ok_or_else(|| Error::internal("a row past the last"))
    }

    /// Makes the next rows, as many as are best reduced together.
    fn prepare(&mut self, first: usize) -> Result<()> {
        let end = self.plan.len().min(first + self.reducer.as_ref().map_or(1, Reducer::batch));
        for row in first..end {
            let numerator = match self.plan[row] {
                _ if self.denominators[row].is_one() => IntPoly::one().shift_up(row),
                Some(a) => {
                    let made = |row: usize| {
                        row.checked_sub(first).map_or_else(|| &self.kept[row], |new| &self.ready[new])
                    };
                    made(a) * made(row - a)
                }
                None => self.glued(row)?,
            };
            self.ready.push(if self.reducer.is_some() {
                numerator
            } else {
                shortened(numerator, &self.denominators[row])
            });
        }
        if let Some(reducer) = &mut self.reducer {
            reducer.reduce(&mut self.ready, &self.denominators);
        }
        for (row, numerator) in (first..end).zip(&self.ready) {
            for used in self.plan[row]
                .into_iter()
                .flat_map(|a| [a, row - a])
                .filter(|&used| self.last_use[used] < end)
            {
                self.kept[used] = IntPoly::zero();
            }
            if self.last_use[row] >= end {
                self.kept[row] = numerator.clone();
            }
        }
        self.ready.reverse();
        Ok(())
    }

    fn glued(&mut self, row: usize) -> Result<IntPoly> {
        let denominator = &self.denominators[row];
        let mut sum = vec![Integer::ZERO; row + 1];
        for (local, known) in self.locals.iter_mut().filter(|(local, _)| local.exponents()[row] > 0) {
            let cofactor = denominator.div_exact(&local.p().pow(local.exponents()[row]));
            let numerator = local.numerator(row, known);
            if cofactor.is_one() {
                return Ok(numerator.clone());
            }
            glue::add(&mut sum, numerator, &cofactor);
        }
        glue::monic(sum, denominator)
    }
}

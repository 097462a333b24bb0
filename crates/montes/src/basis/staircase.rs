//! Triangular bases of fractional ideals.

use montes_arith::monitor;
use montes_arith::{IntPoly, Integer, NumberTheory, RatPoly};

use super::glue;
use super::hermite::Reducer;
use super::local::shortened;
use crate::om::{MaxMin, Tree};
use crate::{Error, Result};

/// A module over the order of the monic model, whose rational numbers are the integers.
///
/// Its basis has rows `gᵢ/dᵢ` with gᵢ monic of degree i, `d₀ = 1`, and each denominator dividing
/// the next. Where the denominator does not grow, a row is y times the one before.
#[derive(Clone)]
pub(crate) struct Staircase {
    denominators: Vec<Integer>,
    /// Row 0 and the rows at which the denominator grows.
    steps: Vec<IntPoly>,
}

impl Staircase {
    /// The module with these denominators and numerators. Only the steps need a numerator.
    pub(crate) fn new(rows: impl IntoIterator<Item = (Integer, Option<IntPoly>)>) -> Result<Staircase> {
        let mut staircase = Staircase::of_model(0);
        for (row, (denominator, numerator)) in rows.into_iter().enumerate() {
            let last = staircase.denominators.last().unwrap_or(&Integer::ONE).clone();
            if denominator != last {
                let fits = |g: &IntPoly| {
                    row > 0 && g.is_monic() && g.degree() == row && denominator.is_multiple_of(&last)
                };
                let numerator =
                    numerator.filter(fits).ok_or_else(|| Error::internal("a basis is not triangular"))?;
                staircase.steps.push(shortened(numerator, &denominator));
            }
            staircase.denominators.push(denominator);
        }
        Ok(staircase)
    }

    /// The order of the model itself.
    pub(crate) fn of_model(degree: usize) -> Staircase {
        Staircase { denominators: vec![Integer::ONE; degree], steps: vec![IntPoly::one()] }
    }

    /// The ideal at the prime of `tree` whose exponent at each leaf is minus its `depth`. No depth
    /// is negative, and one at least is below the leaf's ramification index.
    pub(crate) fn of_ideal(tree: &Tree, depths: &[i64]) -> Result<Staircase> {
        let basis = MaxMin::of_ideal(tree, depths.to_vec())?;
        let exponents = basis.exponents();
        let numerators = basis.numerators(|row| row > 0 && exponents[row] > exponents[row - 1])?;
        Staircase::new(exponents.into_iter().map(|exponent| tree.base.power(exponent)).zip(numerators))
    }

    pub(crate) fn denominators(&self) -> &[Integer] {
        &self.denominators
    }

    /// The numerators and denominators of the rows that generate it as a module.
    pub(crate) fn steps(&self) -> impl Iterator<Item = (&IntPoly, &Integer)> {
        self.steps.iter().map(|step| (step, &self.denominators[step.degree()]))
    }

    fn numerator(&self, row: usize) -> IntPoly {
        let step = &self.steps[self.steps.partition_point(|step| step.degree() <= row) - 1];
        step.shift_up(row - step.degree())
    }

    /// The Hermite basis of the sum of `parts`, whose denominators are coprime. There is at least one.
    pub(crate) fn hermite_form(parts: &[Staircase]) -> Result<Vec<RatPoly>> {
        let n = parts[0].denominators.len();
        let whole = |row: usize| parts.iter().map(|part| part.denominators[row].clone()).product();
        let denominators: Vec<Integer> = (0..n).map(whole).collect();
        let (mut reducer, mut last, mut basis) =
            (Reducer::new(&denominators), IntPoly::one(), Vec::with_capacity(n));
        for (row, denominator) in denominators.iter().enumerate() {
            monitor::report("basis", row as u64, Some(n as u64))?;
            let numerator = match row.checked_sub(1) {
                None => last,
                Some(before) if denominators[before] == *denominator => last.shift_up(1),
                Some(_) => glued(parts, row, denominator)?,
            };
            last = numerator;
            reducer.reduce(std::slice::from_mut(&mut last), &denominators);
            basis.push(RatPoly::new(last.clone(), denominator.clone()));
        }
        Ok(basis)
    }
}

fn glued(parts: &[Staircase], row: usize, denominator: &Integer) -> Result<IntPoly> {
    let mut sum = vec![Integer::ZERO; row + 1];
    for part in parts.iter().filter(|part| !part.denominators[row].is_one()) {
        glue::add(&mut sum, &part.numerator(row), &denominator.div_exact(&part.denominators[row]));
    }
    glue::monic(sum, denominator)
}

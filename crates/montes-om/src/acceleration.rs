//! A short cut through long runs of refinements. The main loop gives the same leaves and index without it.
//!
//! A plain refinement may gain only one unit of value, so ℓ roots that agree to k digits can cost k of
//! them. Newton's step towards the centre of those roots doubles the gain, and needs about log k.

use std::sync::Arc;

use crate::base::{LocalBase, Polynomial};
use crate::divider::Divider;
use crate::expansion::Expansion;
use crate::obstacle::Attempt;
use crate::task::Task;

/// After this many plain refinements in a row, Newton's step is tried.
const PLAIN_REFINEMENTS: u32 = 2;

/// The refinements in a row, without a fork, that led to a task.
#[derive(Clone, Copy, Default)]
pub(crate) struct Run {
    length: u32,
    /// The cut before the first of them.
    first_cut: i64,
    /// If the key comes from Newton's step, the digits that its polygon should need.
    jump_digits: Option<u64>,
}

impl Run {
    pub(crate) fn has_jumped(self) -> bool {
        self.jump_digits.is_some()
    }

    /// A guess at the digits that the next polygon needs.
    pub(crate) fn digits(self) -> u64 {
        self.jump_digits.unwrap_or(0)
    }

    /// The task that follows `parent`, perhaps with a better key than that of `next`, and its run.
    pub(crate) fn accelerate<B: LocalBase>(
        self,
        parent: &Task<B>,
        expansion: &Expansion<B>,
        mut next: Task<B>,
    ) -> Attempt<(Task<B>, Run)> {
        if next.key.degree() > parent.key.degree() || next.multiplicity < parent.multiplicity {
            let first_cut = next.cut;
            return Ok((next, Run { first_cut, ..Run::default() }));
        }
        let mut run = Run { length: self.length + 1, jump_digits: None, ..self };
        let goal = next.cut + (next.cut - run.first_cut);
        // The centre is kept only if it agrees with the plain step, and so represents the same branch.
        if run.length > PLAIN_REFINEMENTS
            && let Some(centre) = centre(parent, expansion, next.cut, goal)?
            && next.type_.value(&(centre.clone() - &*next.key)).is_none_or(|value| value > next.cut)
        {
            next.key = Arc::new(centre);
            run.jump_digits = Some(next.type_.digits(next.floor + next.multiplicity as i64 * (goal + 1)) + 2);
        }
        Ok((next, run))
    }
}

/// The centre `φ + a_{ℓ-1}/(ℓ·a_ℓ)` of a cluster of ℓ roots at which φ has the value `slope`, up to terms
/// of value `goal`.
///
/// When p divides ℓ the step loses v(ℓ) digits, so it fails at both ends of a run. When the characteristic
/// of the base divides ℓ there is no such step.
fn centre<B: LocalBase>(
    task: &Task<B>,
    expansion: &Expansion<B>,
    slope: i64,
    goal: i64,
) -> Attempt<Option<B::Poly>> {
    let (type_, length) = (&task.type_, task.multiplicity);
    let dividend = &expansion.coefficients[length - 1];
    let divisor = expansion.coefficients[length].times(&type_.base.natural(length));
    if divisor.is_zero() {
        return Ok(None);
    }
    let mut divider = Divider::new(type_, &divisor)?;
    if type_.value(dividend) != Some(divider.value() + slope) {
        return Ok(None);
    }
    Ok(Some(divider.quotient(dividend, &divisor, &task.key, slope, goal)? + &*task.key))
}

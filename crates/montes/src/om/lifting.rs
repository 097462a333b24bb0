//! Single-factor lifting, after Guàrdia, Nart and Pauli, "Single-factor lifting and factorization of
//! polynomials over local fields": Newton's method on one factor, with an approximate inverse.

use std::sync::Arc;

use montes_arith::monitor::checkpoint;
use montes_arith::{IntPoly, Integer};

use super::types::Type;
use super::{Attempt, Leaf, Tree};
use crate::error::ensure;
use crate::{Error, parallel};

/// From this many keys on, a tree of remainders is quicker than dividing by each.
const MANY_KEYS: usize = 16;

/// Divides by one polynomial b in Q_p\[x\] modulo a representative of a type.
///
/// b and the representative may change by terms of higher value from one call to the next.
#[derive(Clone)]
pub(crate) struct Divider {
    type_: Arc<Type>,
    value: i64,
    /// `p^content` divides b.
    content: u64,
    /// `inverse · b / p^content` is close to `p^shift`.
    inverse: IntPoly,
    shift: u64,
    /// How close, in units, relative to `p^shift`.
    accuracy: i64,
}

impl Divider {
    /// Starts from the residue of `divisor`, which must be a unit.
    pub(crate) fn new(type_: &Arc<Type>, divisor: &IntPoly) -> Attempt<Divider> {
        let initial =
            |poly: &IntPoly| type_.initial_form(poly).ok_or_else(|| Error::internal("division by zero"));
        let form = initial(divisor)?;
        let content = type_.digits(form.value - type_.key_value);
        let rest = form.value - content as i64 * type_.ramification;
        let shift = type_.digits(rest + type_.key_value);
        let target = type_.residue(&initial(&IntPoly::constant(type_.base.power(shift + content)))?);
        let residue = type_.ring.mul(&target, &type_.ring.inverse(&type_.residue(&form))?);
        let inverse = type_.lift(&residue, shift as i64 * type_.ramification - rest)?;
        Ok(Divider { type_: type_.clone(), value: form.value, content, inverse, shift, accuracy: 1 })
    }

    /// The value of b.
    pub(crate) fn value(&self) -> i64 {
        self.value
    }

    /// `dividend / divisor` modulo `key`, up to terms of value `goal`. The quotient must have at
    /// least the value `least`, and that must be at least the type's `key_value`.
    pub(crate) fn quotient(
        &mut self,
        dividend: &IntPoly,
        divisor: &IntPoly,
        key: &IntPoly,
        least: i64,
        goal: i64,
    ) -> Attempt<IntPoly> {
        let base = self.type_.base.clone();
        let Some((content, primitive)) = base.split_content(dividend) else {
            return Ok(IntPoly::zero());
        };
        if self.accuracy < goal - least {
            self.sharpen(&divisor.div_exact(&base.power(self.content)), key, goal - least)?;
        }
        let excess = content as i64 - (self.shift + self.content) as i64;
        let precision = base.precision((self.type_.digits(goal) as i64 - excess).max(1) as u64);
        let product = precision.mul_rem(&precision.reduce_owned(primitive), &self.inverse, key);
        let power = base.power(excess.unsigned_abs());
        Ok(if excess >= 0 { &product * &power } else { product.div_exact(&power) })
    }

    /// Newton's iteration for the inverse of `scaled`, which is `b / p^content`.
    fn sharpen(&mut self, scaled: &IntPoly, key: &IntPoly, accuracy: i64) -> Attempt<()> {
        if self.accuracy >= accuracy {
            return Ok(());
        }
        let precision = self.type_.base.precision(2 * self.shift + self.type_.digits(accuracy));
        let (scaled, key) = (precision.reduce(scaled), precision.reduce(key));
        self.sharpen(&scaled, &key, (accuracy + 1) / 2)?;
        checkpoint()?;
        let one: Integer = self.type_.base.power(self.shift);
        let error = IntPoly::constant(one.clone()) - &precision.mul_rem(&scaled, &self.inverse, &key);
        self.inverse += &precision.mul_rem(&self.inverse, &error, &key).div_exact(&one);
        self.accuracy = accuracy;
        Ok(())
    }
}

/// A monic polynomial that approaches the factor over Z_p at one leaf.
#[derive(Clone)]
pub(crate) struct Approximation {
    polynomial: Arc<IntPoly>,
    type_: Arc<Type>,
    key: IntPoly,
    /// The value of the key when it was last measured, and what it should have by now.
    value: i64,
    expected: i64,
    cut: i64,
    cofactor_value: i64,
    divider: Option<Divider>,
}

/// One step of Newton's method. It reads the first `terms` of the expansion in the key, to `digits`.
#[derive(Clone, Copy)]
struct Step {
    goal: i64,
    digits: u64,
    terms: usize,
}

impl Approximation {
    /// The first approximation at a leaf of `tree`.
    pub(crate) fn new(tree: &Tree, leaf: &Leaf) -> Attempt<Approximation> {
        let (type_, key) = leaf.complete()?;
        let polynomial = tree.polynomial.clone();
        let (key, value) =
            if tree.leaves.len() == 1 { ((*polynomial).clone(), i64::MAX) } else { (key, leaf.first_value) };
        Ok(Approximation {
            polynomial,
            type_,
            key,
            value,
            expected: value,
            cut: leaf.cut,
            cofactor_value: leaf.cofactor_value,
            divider: None,
        })
    }

    /// The complete type. It measures every polynomial of lower degree as the prime ideal does.
    pub(crate) fn type_(&self) -> &Arc<Type> {
        &self.type_
    }

    /// The approximation.
    pub(crate) fn key(&self) -> &IntPoly {
        &self.key
    }

    /// Lifts until the value of the key at the leaf is at least `target` units. The key then agrees
    /// with the factor modulo `p^digits(target - key_value)`.
    ///
    /// Each value is measured, not predicted, so a slip in the precisions cannot go unnoticed.
    pub(crate) fn lift_to(&mut self, target: i64) -> Attempt<()> {
        let polynomial = self.polynomial.clone();
        while let Some(step) = self.next_step(target) {
            self.take_step(step, &polynomial)?;
        }
        Ok(())
    }

    /// The keys of approximations of one polynomial, each lifted to its target.
    ///
    /// A step spends most of its time dividing the polynomial by the key. So when the work is
    /// `large` and the keys are many, they go in step, and share a tree of remainders.
    pub(crate) fn lifted_keys(mut lifts: Vec<(Approximation, i64)>, large: bool) -> Attempt<Vec<IntPoly>> {
        while large && lifts.len() >= MANY_KEYS {
            let polynomial = lifts[0].0.polynomial.clone();
            let open = lifts.iter_mut().filter_map(|(lift, target)| Some((lift.next_step(*target)?, lift)));
            let mut steps: Vec<_> = open.collect();
            if steps.len() < MANY_KEYS {
                break;
            }
            take_steps(&mut steps, &polynomial)?;
        }
        parallel::try_map(large, lifts, |(mut lift, target)| lift.lift_to(target).map(|()| lift.key))
    }

    /// A step doubles the excess over the cut. The last one only measures the key.
    fn next_step(&self, target: i64) -> Option<Step> {
        if self.value >= target {
            return None;
        }
        let mut goal = target;
        while goal > self.expected + 1 && goal - self.cut > 2 * (self.expected - self.cut) {
            goal = (self.cut + (goal - self.cut + 1) / 2).min(goal - 1);
        }
        let terms = if self.expected < target { 2 } else { 1 };
        Some(Step { goal, digits: self.type_.digits(self.cofactor_value + goal), terms })
    }

    /// `polynomial` must agree with the true one in the terms and the digits that the step reads.
    fn take_step(&mut self, Step { goal, digits, terms }: Step, polynomial: &IntPoly) -> Attempt<()> {
        checkpoint()?;
        let coefficients = self.type_.base.precision(digits).expand(polynomial, &self.key, terms);
        let known = digits as i64 * self.type_.ramification;
        self.value =
            self.type_.value(&coefficients[0]).map_or(known, |value| value.min(known)) - self.cofactor_value;
        ensure(self.value >= self.expected, "lifting a factor did not converge")?;
        if self.value < goal {
            let divider = match &mut self.divider {
                Some(divider) => divider,
                none => none.insert(Divider::new(&self.type_, &coefficients[1])?),
            };
            self.key += &divider.quotient(&coefficients[0], &coefficients[1], &self.key, self.value, goal)?;
            divider.accuracy = divider.accuracy.min(self.value - self.cut).max(1);
        }
        self.expected = goal.max(self.value);
        Ok(())
    }
}

/// Takes these steps, on the remainder of `polynomial` by the product of all that they divide by.
fn take_steps(steps: &mut [(Step, &mut Approximation)], polynomial: &IntPoly) -> Attempt<()> {
    checkpoint()?;
    if let [(step, lift)] = steps {
        return lift.take_step(*step, polynomial);
    }
    let degree: usize = steps.iter().map(|(step, lift)| step.terms * lift.key.degree()).sum();
    let remainder = (steps.len() > 3 && 3 * degree <= 2 * polynomial.degree()).then(|| {
        let digits = steps.iter().map(|(step, _)| step.digits).max().unwrap_or(1);
        let precision = steps[0].1.type_.base.precision(digits);
        let powers: Vec<_> = steps.iter().map(|(step, lift)| precision.pow(&lift.key, step.terms)).collect();
        precision.div_rem(polynomial, &precision.product(&powers)).1
    });
    let (left, right) = steps.split_at_mut(steps.len() / 2);
    let polynomial = remainder.as_ref().unwrap_or(polynomial);
    parallel::try_map(true, vec![left, right], |half| take_steps(half, polynomial)).map(drop)
}

//! Single-factor lifting, after \[GNP\]: Newton's method on one factor F of f.
//!
//! If `f = a₀ + a₁Φ + …` for an approximation Φ of F, then `Φ + a₀/a₁` is about twice as close.

use std::sync::Arc;

use montes_arith::monitor::checkpoint;
use montes_arith::parallel;

use crate::base::{LocalBase, Polynomial, Precision};
use crate::divider::Divider;
use crate::obstacle::{Attempt, ensure};
use crate::types::Type;

/// From this many keys on, a tree of remainders is quicker than dividing by each.
const MANY_KEYS: usize = 16;

/// A [`Neighbourhood`] of more terms costs more than the steps that it shortens.
const MOST_TERMS: usize = 10;

/// How a factor F of f lies among the others. Each is a value in units of 1/e, with e that of F.
#[derive(Clone, Copy)]
pub struct Separation {
    /// The value of the cofactor f/F at a root of F.
    pub cofactor_value: i64,
    /// No approximation of F has a higher value than this at a root of another factor.
    pub cut: i64,
    /// The first approximation has at least this value at a root of F. It is above the cut.
    pub first_value: i64,
}

/// A monic polynomial that approaches one factor over the completion of the base.
pub struct Approximation<B: LocalBase> {
    polynomial: Arc<B::Poly>,
    type_: Arc<Type<B>>,
    key: B::Poly,
    /// The value of the key when it was last measured.
    value: i64,
    /// The value that Newton's method predicts for the key after the steps so far.
    expected: i64,
    separation: Separation,
    divider: Option<Divider<B>>,
}

impl<B: LocalBase> Clone for Approximation<B> {
    fn clone(&self) -> Self {
        let (polynomial, type_, key) = (self.polynomial.clone(), self.type_.clone(), self.key.clone());
        Approximation { polynomial, type_, key, divider: self.divider.clone(), ..*self }
    }
}

/// One step of Newton's method. It reads the first `terms` of the expansion in the key, to `digits`.
#[derive(Clone, Copy)]
struct Step {
    goal: i64,
    digits: u64,
    terms: usize,
}

/// Every later key Φ agrees with the present one Φ₀ to the `agreed` digits, so `Φ₀^terms` is zero
/// modulo Φ² and `p^digits`. Only that many terms of the expansion of f in Φ₀ matter.
struct Neighbourhood {
    agreed: u64,
    digits: u64,
    terms: usize,
}

impl<B: LocalBase> Approximation<B> {
    /// Starts from a representative `key` of the complete `type_` of a factor of `polynomial`.
    pub(crate) fn start(
        polynomial: Arc<B::Poly>,
        type_: Arc<Type<B>>,
        key: B::Poly,
        separation: Separation,
    ) -> Self {
        let is_whole = key.degree() == polynomial.degree();
        let (key, value) =
            if is_whole { ((*polynomial).clone(), i64::MAX) } else { (key, separation.first_value) };
        Approximation { polynomial, type_, key, value, expected: value, separation, divider: None }
    }

    /// A proved lower bound for the value of the key at a root of the local factor.
    pub(crate) fn value(&self) -> i64 {
        self.value
    }

    /// The complete type. It measures every polynomial of lower degree as the prime ideal does.
    pub fn type_(&self) -> &Arc<Type<B>> {
        &self.type_
    }

    /// The monic polynomial that approximates the local factor.
    pub fn key(&self) -> &B::Poly {
        &self.key
    }

    /// Lifts until the value of the key at the leaf is at least `target` units. The key then agrees
    /// with the factor modulo `p^digits(target - key_value)`.
    ///
    /// Each value is measured, not predicted, so a slip in the precisions cannot go unnoticed.
    pub fn lift_to(&mut self, target: i64) -> Attempt<()> {
        let polynomial = self.polynomial.clone();
        while let Some(step) = self.next_step(target) {
            self.take_step(step, &polynomial)?;
        }
        Ok(())
    }

    /// The keys of approximations of one polynomial, each lifted to its target.
    ///
    /// A step spends most of its time dividing the polynomial by the key. So when the work is `large` and
    /// the keys are many, all take each step together: the polynomial is reduced modulo the product of
    /// half of the keys, then of a quarter, and so on, and each key divides only a short remainder.
    pub fn lifted_keys(mut lifts: Vec<(Self, i64)>, large: bool) -> Attempt<Vec<B::Poly>> {
        while large && lifts.len() >= MANY_KEYS {
            let polynomial = lifts[0].0.polynomial.clone();
            let distant = lifts.iter_mut().filter(|(lift, target)| lift.neighbourhood(*target).is_none());
            let open = distant.filter_map(|(lift, target)| Some((lift.next_step(*target)?, lift)));
            let mut steps: Vec<_> = open.collect();
            if steps.len() < MANY_KEYS {
                break;
            }
            take_steps(&mut steps, &polynomial)?;
        }
        parallel::try_map(large, lifts, |(lift, target)| lift.into_key(target))
    }

    /// The key, lifted to `target`. One that is already close needs only the first terms of the
    /// polynomial's expansion at it, and these are found once for all the steps.
    fn into_key(mut self, target: i64) -> Attempt<B::Poly> {
        let Some(Neighbourhood { agreed, digits, terms }) = self.neighbourhood(target) else {
            return self.lift_to(target).map(|()| self.key);
        };
        checkpoint()?;
        let base = self.type_.base.clone();
        let (centre, precision) = (base.precision(agreed).reduce(self.key.clone()), base.precision(digits));
        let coefficients = precision.expand(&self.polynomial, &centre, terms);
        let horner = |sum: B::Poly, coefficient: &B::Poly| precision.mul(&sum, &centre) + coefficient;
        self.polynomial = Arc::new(coefficients.iter().rev().fold(base.natural(0), horner));
        self.lift_to(target)?;
        let distance = base.valuation(&(centre - &self.key));
        ensure(distance.is_none_or(|distance| distance >= agreed), "a factor left its neighbourhood")?;
        Ok(self.key)
    }

    /// The terms of the expansion of f in the key that lifting to `target` depends on. `None` if lifting takes
    /// too few steps, or needs too many terms, to gain from truncating f.
    fn neighbourhood(&self, target: i64) -> Option<Neighbourhood> {
        let cut = self.separation.cut;
        if self.value >= target || target - cut <= 4 * (self.expected - cut) {
            return None;
        }
        let agreed = ((self.value - self.type_.key_value) / self.type_.ramification).max(0) as u64;
        let digits = self.type_.digits(self.separation.cofactor_value + target);
        let terms = digits.checked_div(agreed)? as usize + 2;
        let is_short = terms <= MOST_TERMS && 3 * terms * self.key.degree() <= self.polynomial.degree();
        is_short.then_some(Neighbourhood { agreed, digits, terms })
    }

    /// The next step towards the value `target`, or `None` once that is reached. A step doubles v(key) − cut,
    /// and the last one only measures v(key).
    fn next_step(&self, target: i64) -> Option<Step> {
        if self.value >= target {
            return None;
        }
        let (mut goal, cut) = (target, self.separation.cut);
        while goal > self.expected + 1 && goal - cut > 2 * (self.expected - cut) {
            goal = (cut + (goal - cut + 1) / 2).min(goal - 1);
        }
        let terms = if self.expected < target { 2 } else { 1 };
        Some(Step { goal, digits: self.type_.digits(self.separation.cofactor_value + goal), terms })
    }

    /// `polynomial` must agree with the true one in the terms and the digits that the step reads.
    fn take_step(&mut self, Step { goal, digits, terms }: Step, polynomial: &B::Poly) -> Attempt<()> {
        checkpoint()?;
        let coefficients = self.type_.base.precision(digits).expand(polynomial, &self.key, terms);
        let known = digits as i64 * self.type_.ramification;
        self.value = self.type_.value(&coefficients[0]).map_or(known, |value| value.min(known))
            - self.separation.cofactor_value;
        ensure(self.value >= self.expected, "lifting a factor did not converge")?;
        if self.value < goal {
            let divider = match &mut self.divider {
                Some(divider) => divider,
                none => none.insert(Divider::new(&self.type_, &coefficients[1])?),
            };
            self.key += &divider.quotient(&coefficients[0], &coefficients[1], &self.key, self.value, goal)?;
            divider.disturb(self.value - self.separation.cut);
        }
        self.expected = goal.max(self.value);
        Ok(())
    }
}

/// Takes one step for each approximation, after reducing `polynomial` modulo the product of the powers of
/// their keys that the steps read.
fn take_steps<B: LocalBase>(
    steps: &mut [(Step, &mut Approximation<B>)],
    polynomial: &B::Poly,
) -> Attempt<()> {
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

#[cfg(test)]
mod tests {
    use montes_arith::{IntPoly, Integer};

    use super::*;
    use crate::instances::Zp;
    use crate::residue::Detail;
    use crate::tree::Tree;

    /// The factors of P² − 3ᵏ come in close pairs, one pair at each factor of P.
    #[test]
    fn a_neighbourhood_gives_the_key_that_the_whole_polynomial_gives() {
        let base = Zp::prime(&3.into());
        let linear = |j: i64| IntPoly::new([-3 * j, 1]);
        let ramified = |j: i64| IntPoly::new([3 + 9 * j, 3 * j, 1]);
        for (factor, k) in [(&linear as &dyn Fn(i64) -> IntPoly, 200), (&ramified, 300)] {
            let product = (0..16).fold(IntPoly::one(), |product, j| &product * &factor(j));
            let f = product.pow(2) - &IntPoly::constant(Integer::from(3).pow(k));
            let tree = Tree::new(base.clone(), Arc::new(f), Detail::Primes).unwrap();
            for leaf in tree.leaves.iter().step_by(3) {
                let mut plain = tree.approximation(leaf).unwrap();
                let target = 400 * plain.type_.ramification + plain.type_.key_value;
                assert!(plain.neighbourhood(target).is_some());
                let key = plain.clone().into_key(target).unwrap();
                plain.lift_to(target).unwrap();
                assert!(base.valuation(&(key - &plain.key)).is_none_or(|digits| digits >= 400));
            }
        }
    }
}

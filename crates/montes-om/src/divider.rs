//! Division modulo a representative, with an approximate inverse, after \[GNP\].

use std::sync::Arc;

use montes_arith::monitor::checkpoint;

use crate::base::{LocalBase, Precision};
use crate::obstacle::{Attempt, Obstacle};
use crate::types::Type;

/// Divides by one polynomial b, over the field of fractions, modulo a representative of a type.
///
/// b and the representative may change by terms of higher value from one call to the next.
pub struct Divider<B: LocalBase> {
    type_: Arc<Type<B>>,
    value: i64,
    /// `p^content` divides b.
    content: u64,
    /// `inverse · b / p^content` is close to `p^shift`.
    inverse: B::Poly,
    shift: u64,
    /// A lower bound for the value of `inverse · b / p^(content + shift) − 1`, in the units of the type.
    accuracy: i64,
}

impl<B: LocalBase> Clone for Divider<B> {
    fn clone(&self) -> Self {
        Divider { type_: self.type_.clone(), inverse: self.inverse.clone(), ..*self }
    }
}

impl<B: LocalBase> Divider<B> {
    /// Starts from the residue of `divisor`, which must be a unit.
    pub fn new(type_: &Arc<Type<B>>, divisor: &B::Poly) -> Attempt<Self> {
        let form = type_.initial_form(divisor).ok_or_else(|| Obstacle::fault("division by zero"))?;
        let content = type_.digits(form.value - type_.key_value);
        let rest = form.value - content as i64 * type_.ramification;
        let shift = type_.digits(rest + type_.key_value);
        let residue = type_.ring.inverse(&type_.residue(&form))?;
        let residue = type_.ring.mul(&type_.residue_of_power(shift + content), &residue);
        let inverse = type_.lift(&residue, shift as i64 * type_.ramification - rest)?;
        Ok(Divider { type_: type_.clone(), value: form.value, content, inverse, shift, accuracy: 1 })
    }

    /// The value of b.
    pub fn value(&self) -> i64 {
        self.value
    }

    /// Lowers the accuracy of the stored inverse, after b or the representative has changed by terms whose value
    /// exceeds its own by `relative_value`.
    pub(crate) fn disturb(&mut self, relative_value: i64) {
        self.accuracy = self.accuracy.min(relative_value).max(1);
    }

    /// `dividend / divisor` modulo `key`, up to terms of value `goal`. The quotient must have at
    /// least the value `least`, and that must be at least the type's `key_value`.
    pub fn quotient(
        &mut self,
        dividend: &B::Poly,
        divisor: &B::Poly,
        key: &B::Poly,
        least: i64,
        goal: i64,
    ) -> Attempt<B::Poly> {
        let base = self.type_.base.clone();
        let Some((content, primitive)) = base.split_content(dividend) else { return Ok(base.natural(0)) };
        if self.accuracy < goal - least {
            self.sharpen(&base.shift(divisor, -(self.content as i64)), key, goal - least)?;
        }
        let excess = content as i64 - (self.shift + self.content) as i64;
        let precision = base.precision((self.type_.digits(goal) as i64 - excess).max(1) as u64);
        Ok(base.shift(&precision.mul_rem(&precision.reduce(primitive), &self.inverse, key), excess))
    }

    /// Newton's iteration for the inverse of `scaled`, which is `b / p^content`.
    fn sharpen(&mut self, scaled: &B::Poly, key: &B::Poly, accuracy: i64) -> Attempt<()> {
        if self.accuracy >= accuracy {
            return Ok(());
        }
        let precision = self.type_.base.precision(2 * self.shift + self.type_.digits(accuracy));
        let (scaled, key) = (precision.reduce(scaled.clone()), precision.reduce(key.clone()));
        self.sharpen(&scaled, &key, (accuracy + 1) / 2)?;
        checkpoint()?;
        let base = &self.type_.base;
        let error = base.constant_power(self.shift) - &precision.mul_rem(&scaled, &self.inverse, &key);
        self.inverse += &base.shift(&precision.mul_rem(&self.inverse, &error, &key), -(self.shift as i64));
        self.accuracy = accuracy;
        Ok(())
    }
}

//! Elements with prescribed values at the leaves of a tree: lifts, projections and generators.
//!
//! Polynomials stand for their values at a root θ of f, and values count units of 1/e.

use std::sync::Arc;

use montes_arith::monitor::checkpoint;

use crate::base::{LocalBase, Polynomial, Precision};
use crate::divider::Divider;
use crate::leaf::Leaf;
use crate::lifting::{Approximation, Separation};
use crate::obstacle::Attempt;
use crate::residue::Residue;
use crate::tree::Tree;
use crate::types::InitialForm;

/// The element `numerator(θ) / p^exponent`.
pub struct LocalElement<P> {
    /// Of degree at most that of f.
    pub numerator: P,
    /// The exponent of p in the denominator.
    pub exponent: u64,
}

impl<B: LocalBase> Tree<B> {
    /// An approximation of the factor at `leaf` with at least this value. The best so far is kept, so only
    /// what does not depend on the choice may be computed from it.
    pub fn approximation_to(&self, leaf: &Leaf<B>, target: i64) -> Attempt<Arc<Approximation<B>>> {
        let kept = || leaf.lifted.lock();
        let known = kept().clone();
        let mut factor = match known {
            Some(known) if known.value() >= target => return Ok(known),
            Some(known) => (*known).clone(),
            None => self.approximation(leaf)?,
        };
        factor.lift_to(target)?;
        Ok(kept().insert(Arc::new(factor)).clone())
    }

    /// The initial form of `poly` at `leaf`, for the leaf's complete type; or `None`, and then its value is
    /// at least `bound`.
    pub fn form_below(&self, leaf: &Leaf<B>, poly: &B::Poly, bound: i64) -> Attempt<Option<InitialForm>> {
        checkpoint()?;
        if poly.degree() < leaf.degree() {
            return Ok(self.approximation_to(leaf, 0)?.type_().initial_form(poly));
        }
        let factor = self.approximation_to(leaf, bound)?;
        let type_ = factor.type_();
        let remainder = self.base.precision(type_.digits(bound)).div_rem(poly, factor.key()).1;
        Ok(type_.initial_form(&remainder).filter(|form| form.value < bound))
    }

    /// An element of this value at `leaf` that, for the value 0, has this residue. It may have poles at
    /// the other leaves.
    pub fn element_with(
        &self,
        leaf: &Leaf<B>,
        residue: &Residue,
        value: i64,
    ) -> Attempt<LocalElement<B::Poly>> {
        let type_ = self.approximation_to(leaf, 0)?.type_().clone();
        let exponent = type_.digits(type_.key_value - value);
        let residue = type_.ring.mul(residue, &type_.residue_of_power(exponent));
        Ok(LocalElement {
            numerator: type_.lift(&residue, value + exponent as i64 * type_.ramification)?,
            exponent,
        })
    }

    /// An element that is `poly` at `leaf` and 0 at the other leaves, modulo `p^digits` times the integral
    /// closure. `digits` is at least 1.
    pub fn project(&self, leaf: &Leaf<B>, poly: &B::Poly, digits: u64) -> Attempt<LocalElement<B::Poly>> {
        if self.leaves.len() == 1 {
            return Ok(LocalElement { numerator: poly.clone(), exponent: 0 });
        }
        // With f = C·Φ + r, take C·z for z ≈ poly/C modulo Φ. At another leaf C is -r/Φ, where r loses
        // less than `key_value` on the way from here, and Φ has at most the value `cut`.
        let (base, Separation { cofactor_value, cut, .. }) = (&self.base, leaf.separation);
        let mut factor = self.approximation(leaf)?;
        let type_ = factor.type_().clone();
        let exponent = type_.digits(cofactor_value + type_.key_value);
        let units = |digits: u64| digits as i64 * type_.ramification - cofactor_value;
        factor.lift_to(units(digits + exponent) + cofactor_value.max(type_.key_value + cut) + 1)?;
        let (key, precision) = (factor.key(), base.precision(digits + exponent + 1));
        let cofactor = precision.div_rem(&self.polynomial, key).0;
        let divisor = precision.div_rem(&cofactor, key).1;
        let dividend = base.shift(&base.precision(digits).div_rem(poly, key).1, exponent as i64);
        let mut divider = Divider::new(&type_, &divisor)?;
        let z = divider.quotient(&dividend, &divisor, key, units(exponent), units(digits + exponent))?;
        Ok(LocalElement { numerator: precision.mul(&cofactor, &z), exponent })
    }

    /// An α that generates the prime ideal P at `leaf` together with p.
    ///
    /// It is a unit at the other leaves, and at P a uniformiser, or for e = 1 any element of P. Its
    /// numerator matters only modulo p times its denominator.
    pub fn second_generator(&self, leaf: &Leaf<B>) -> Attempt<LocalElement<B::Poly>> {
        let (base, is_alone) = (&self.base, self.leaves.len() == 1);
        if is_alone && leaf.e == 1 {
            return Ok(LocalElement { numerator: base.constant_power(1), exponent: 0 });
        }
        if let Some(generator) = &leaf.kummer_generator {
            return Ok(LocalElement { numerator: (**generator).clone(), exponent: 0 });
        }
        let Separation { cofactor_value, cut, .. } = leaf.separation;
        let mut factor = self.approximation(leaf)?;
        let type_ = factor.type_().clone();
        let exponent = type_.digits(cofactor_value + type_.key_value);
        let units = exponent as i64 * type_.ramification;
        let uniformiser =
            if leaf.e == 1 { base.natural(0) } else { type_.lift(&Residue::one(), units + 1)? };
        if is_alone {
            return Ok(LocalElement { numerator: uniformiser, exponent });
        }
        // With f = C·Φ + r, take α = 1 + C·z for z ≈ (uniformiser - 1)/C modulo Φ. At another leaf C is
        // -r/Φ. If Φ has the value u ≤ `cut` there, r and z each lose at most `key_value - u` against
        // their values at P. So C·z has a positive value there once Φ is lifted this far.
        factor.lift_to((2 * type_.key_value).max(cut) + 2)?;
        let (key, one, precision) =
            (factor.key(), base.constant_power(exponent), base.precision(exponent + 2));
        let cofactor = precision.div_rem(&self.polynomial, key).0;
        let (divisor, least) = (precision.div_rem(&cofactor, key).1, units - cofactor_value);
        let z = Divider::new(&type_, &divisor)?.quotient(
            &(uniformiser - &one),
            &divisor,
            key,
            least,
            least + 2,
        )?;
        Ok(LocalElement { numerator: base.precision(exponent + 1).mul(&cofactor, &z) + &one, exponent })
    }
}

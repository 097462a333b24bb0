//! The different and the discriminant of the integral closure, from the tree alone.

use montes_arith::{Integer, NumberTheory};

use crate::base::{LocalBase, Polynomial};
use crate::leaf::Leaf;
use crate::obstacle::{Attempt, ensure};
use crate::tree::Tree;

impl<B: LocalBase> Tree<B> {
    /// Whether the characteristic of the residue field divides the ramification index at this leaf.
    pub fn is_wild(&self, leaf: &Leaf<B>) -> bool {
        Integer::from(leaf.e).is_multiple_of(self.base.residues().modulus().value())
    }

    /// The sum of (e - 1)·f: the valuation of the discriminant if no leaf is wild.
    pub fn tame_discriminant(&self) -> u64 {
        self.leaves.iter().map(|leaf| ((leaf.e - 1) * leaf.f) as u64).sum()
    }

    /// Checks the index against the different, given the valuation of disc f. Returns the valuation of the
    /// discriminant of the integral closure, which is `v(disc f) − 2·index`.
    ///
    /// By Dedekind's theorem that is Σ (e − 1)·f if no leaf is wild, and each wild leaf adds at least its f.
    pub fn check_index(&self, discriminant: i64) -> Attempt<u64> {
        let wild: usize = self.leaves.iter().filter(|leaf| self.is_wild(leaf)).map(|leaf| leaf.f).sum();
        let exponent = discriminant - 2 * self.index as i64;
        let excess = exponent - self.tame_discriminant() as i64;
        let holds = if wild == 0 { excess == 0 } else { excess >= wild as i64 };
        ensure(holds, "the index contradicts the ramification")?;
        Ok(exponent as u64)
    }

    /// The exponent in the different of the prime ideal at `leaf`. A wild leaf must not be a bundle.
    ///
    /// With F its local factor, `v(disc F) = deg F · v(F'(θ)) = 2·ind F + f·exponent`.
    pub fn different_exponent(&self, leaf: &Leaf<B>) -> Attempt<u64> {
        let e = leaf.e as u64;
        if !self.is_wild(leaf) {
            return Ok(e - 1);
        }
        let mut factor = self.approximation(leaf)?;
        let (type_, conductor) = (factor.type_().clone(), 2 * leaf.own_index() / leaf.f as u64);
        // Hensel's bound. In positive characteristic there is none, and F is lifted until F' shows its value.
        let bound = self.base.valuation(&self.base.natural(leaf.e)).map(|digits| e * (1 + digits));
        let mut reach = bound.unwrap_or(2 * e);
        loop {
            factor.lift_to((conductor + reach) as i64 + type_.key_value)?;
            let value = type_.value(&factor.key().derivative());
            let exponent = value.map_or(reach, |value| (value as u64).saturating_sub(conductor));
            if exponent < reach || bound.is_some() || reach >> 40 > 0 {
                ensure((e..reach).contains(&exponent), "a wild different is out of bounds")?;
                return Ok(exponent);
            }
            reach *= 2;
        }
    }

    /// The valuation of the discriminant. No wild leaf may be a bundle.
    pub fn discriminant_valuation(&self) -> Attempt<u64> {
        self.leaves.iter().map(|leaf| Ok(leaf.f as u64 * self.different_exponent(leaf)?)).sum()
    }
}

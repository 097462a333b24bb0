//! What the engine needs from Z_p: the valuation, and arithmetic modulo powers of p.

use std::sync::Arc;

use montes_arith::{IntPoly, Integer, Modulus};

use super::residue::ResidueRing;

/// The ring Z_p, or the product of these over the primes of a composite.
pub(crate) struct Base {
    residues: Arc<ResidueRing>,
    word_digits: u64,
}

impl Base {
    /// The base at a prime.
    pub(crate) fn prime(p: &Integer) -> Arc<Base> {
        Base::new(p, true)
    }

    /// The base at a number that may be composite. Its primes must exceed the degree of the field.
    pub(crate) fn composite(modulus: &Integer) -> Arc<Base> {
        Base::new(modulus, false)
    }

    fn new(p: &Integer, is_prime: bool) -> Arc<Base> {
        let word_digits = u64::try_from(p).map_or(0, |p| ((1u64 << 62) - 1).ilog(p).into());
        Arc::new(Base { residues: ResidueRing::ground(p, is_prime), word_digits })
    }

    /// The prime, or the composite that stands for it.
    pub(crate) fn p(&self) -> &Integer {
        self.residues.modulus().value()
    }

    /// The ring Z/p.
    pub(crate) fn residues(&self) -> &Arc<ResidueRing> {
        &self.residues
    }

    /// How many p-adic digits a machine word holds.
    pub(crate) fn word_digits(&self) -> u64 {
        self.word_digits
    }

    /// The integer `p^digits`.
    pub(crate) fn power(&self, digits: u64) -> Integer {
        self.p().pow(digits)
    }

    /// Arithmetic to this many digits, and at least one.
    pub(crate) fn precision(&self, digits: u64) -> Modulus {
        Modulus::new(self.power(digits.max(1)))
    }

    /// The least valuation k of a coefficient, and `poly / p^k`; `None` for zero.
    pub(crate) fn split_content(&self, poly: &IntPoly) -> Option<(u64, IntPoly)> {
        let content = poly.valuation(self.p())?;
        Some((content, poly.div_exact(&self.power(content))))
    }
}

//! The basis at a modulus where F has only double roots, all of one depth.

use montes_arith::{IntPoly, Integer, Modulus};

use crate::basis::{LocalBasis, Model};
use crate::error::ensure;
use crate::{Error, Result};

/// The order that Q(θ)/Nᵉ generates, where N is the modulus and Q is the quotient of F by the polynomial
/// G of its double roots. This is the quotient basis of Ore's polygon with one side of length 2.
pub(super) struct QuotientOrder {
    /// A multiple of G by a unit, modulo Nᵉ.
    pub(super) roots: IntPoly,
    /// The exponent e.
    pub(super) denominator_exponent: u64,
}

impl QuotientOrder {
    /// The exponent of the modulus in the index.
    pub(super) fn index_exponent(&self) -> u64 {
        self.roots.degree() as u64 * self.denominator_exponent
    }

    /// The powers of the model's root below the degree of Q, and then Q/Nᵉ times such powers. The modulus
    /// is prime to the leading coefficient of F.
    pub(super) fn basis(&self, model: &Model, modulus: &Integer) -> Result<LocalBasis> {
        let ring = Modulus::new(modulus.pow(self.denominator_exponent));
        let roots = ring.monic(&self.roots).map_err(|_| Error::internal("a gcd has no monic multiple"))?;
        let (quotient, remainder) = ring.div_rem(model.monic(), &roots.scale_roots(model.scale()));
        ensure(remainder.is_zero(), "a double root is no root")?;
        Ok(LocalBasis::from_generator(modulus, model.monic(), quotient, self.denominator_exponent)?)
    }
}

//! One ring of a tower, and its products.

use std::sync::Arc;

use montes_arith::{IntPoly, Integer, Modulus, RatPoly, power};

use super::change::ChangeOfBasis;

/// An element of a [`ResidueRing`]: a polynomial in t, reduced.
pub type Residue = IntPoly;

/// A polynomial over Z/p as a polynomial over that residue ring.
pub fn to_constants(poly: &IntPoly) -> Vec<Residue> {
    poly.coefficients().iter().cloned().map(Residue::constant).collect()
}

/// The inverse of [`to_constants`].
pub fn from_constants(poly: &[Residue]) -> IntPoly {
    IntPoly::new(poly.iter().map(|c| c.coefficient(0).clone()))
}

/// A finite field, or a product of such where the modulus or some ψ was not factored.
pub struct ResidueRing {
    pub(super) modulus: Modulus,
    pub(super) modulus_is_prime: bool,
    pub(super) defining: IntPoly,
    /// The rank over Z/p of the residue ring of the base, if that is a field.
    pub(super) ground_field: Option<usize>,
    pub(super) depth: usize,
    pub(super) extension: Option<Extension>,
}

pub(super) struct Extension {
    pub(super) below: Arc<ResidueRing>,
    pub(super) psi: Vec<Residue>,
    /// `None` over Z/p, where t is the root of ψ itself.
    pub(super) change: Option<ChangeOfBasis>,
}

impl ResidueRing {
    /// The ring Z/p, as the residue ring of a base.
    pub fn integers(p: &Integer, is_prime: bool) -> Arc<ResidueRing> {
        ResidueRing::ground(p, is_prime, IntPoly::x(), is_prime)
    }

    /// The ring F_p\[t\]/(`defining`), as the residue ring of a base. The polynomial must be monic and
    /// squarefree, and irreducible if it `is_field`.
    pub fn finite(p: &Integer, defining: IntPoly, is_field: bool) -> Arc<ResidueRing> {
        ResidueRing::ground(p, true, defining, is_field)
    }

    fn ground(p: &Integer, modulus_is_prime: bool, defining: IntPoly, is_field: bool) -> Arc<ResidueRing> {
        let (modulus, ground_field) = (Modulus::new(p.clone()), is_field.then_some(defining.degree()));
        Arc::new(ResidueRing { modulus, modulus_is_prime, defining, ground_field, depth: 0, extension: None })
    }

    /// Arithmetic modulo p.
    pub fn modulus(&self) -> &Modulus {
        &self.modulus
    }

    /// The monic polynomial of t.
    pub fn defining(&self) -> &IntPoly {
        &self.defining
    }

    /// The rank over Z/p.
    pub fn dimension(&self) -> usize {
        self.defining.degree()
    }

    /// The number of proper extensions between the residue ring of the base and this one.
    pub fn depth(&self) -> usize {
        self.depth
    }

    /// The element `Σ parts[j]·yʲ`, with the parts in the ring below. Not for depth 0.
    pub fn join(&self, parts: &[Residue]) -> Residue {
        match &self.extension {
            Some(Extension { change: Some(change), .. }) => change.to_flat(&self.modulus, parts),
            _ => from_constants(parts),
        }
    }

    /// The inverse of [`ResidueRing::join`]. Zeros at the end may be missing.
    pub fn split(&self, element: &Residue) -> Vec<Residue> {
        match &self.extension {
            Some(Extension { change: Some(change), .. }) => change.to_tower(&self.modulus, element),
            _ => to_constants(element),
        }
    }

    /// The product.
    pub fn mul(&self, a: &Residue, b: &Residue) -> Residue {
        if a.degree() == 0 || b.degree() == 0 {
            let (constant, other) = if a.degree() == 0 { (a, b) } else { (b, a) };
            return self.modulus.reduce_owned(other * constant.coefficient(0));
        }
        self.modulus.mul_rem(a, b, &self.defining)
    }

    /// The product `factor · base^exponent`.
    pub fn times_power(&self, factor: Residue, base: &Residue, exponent: u64) -> Residue {
        if exponent == 0 || base.is_one() {
            return factor;
        }
        self.mul(&factor, &power(base, exponent, |a, b| self.mul(a, b)))
    }

    /// The class of a polynomial in t over Q, or `None` if its denominator is no unit modulo p.
    pub fn reduce(&self, poly: &RatPoly) -> Option<Residue> {
        let scale = self.modulus.inverse(poly.denominator()).ok()?;
        Some(self.modulus.div_rem(&(poly.numerator() * &scale), &self.defining).1)
    }

    pub(super) fn word_prime(&self) -> Option<u64> {
        u64::try_from(self.modulus.value()).ok().filter(|_| self.modulus_is_prime)
    }
}

//! Towers of residue rings.
//!
//! Each ring is an extension `below[y]/(ψ)`, but is kept flat, as (Z/p)\[t\] modulo one polynomial,
//! so that a product costs the same however high the tower is. Here p is the characteristic of the ring.

mod factoring;
mod flatten;
mod polynomials;

use std::sync::Arc;

use montes_arith::{IntPoly, Integer, Modulus, WordPoly};

pub use factoring::{Detail, Factor};
pub use polynomials::{from_constants, to_constants};

use crate::obstacle::{Attempt, Obstacle};

/// An element of a [`ResidueRing`]: a polynomial in t, reduced.
pub type Residue = IntPoly;

/// A finite field, or a product of such where the modulus or some ψ was not factored.
pub struct ResidueRing {
    modulus: Modulus,
    modulus_is_prime: bool,
    defining: IntPoly,
    /// The rank over Z/p of the residue ring of the base, if that is a field.
    ground_field: Option<usize>,
    depth: usize,
    extension: Option<Extension>,
}

struct Extension {
    below: Arc<ResidueRing>,
    psi: Vec<Residue>,
    /// `None` over Z/p, where t is the root of ψ itself.
    change: Option<flatten::ChangeOfBasis>,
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

    /// The ring `self[y]/(psi)` and the class of y, for a monic squarefree `psi`. A linear one
    /// gives this ring again.
    pub fn extend(self: &Arc<Self>, psi: &[Residue]) -> Attempt<(Arc<ResidueRing>, Residue)> {
        if let [constant, _] = psi {
            return Ok((self.clone(), self.modulus.reduce_owned(-constant)));
        }
        let (defining, change) = match self.dimension() {
            1 => (polynomials::from_constants(psi), None),
            _ => flatten::primitive_element(self, psi).map(|(defining, change)| (defining, Some(change)))?,
        };
        let ring = ResidueRing {
            modulus: self.modulus.clone(),
            modulus_is_prime: self.modulus_is_prime,
            defining,
            ground_field: self.ground_field,
            depth: self.depth + 1,
            extension: Some(Extension { below: self.clone(), psi: psi.to_vec(), change }),
        };
        let root = ring.join(&[Residue::zero(), Residue::one()]);
        Ok((Arc::new(ring), root))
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
            Some(Extension { below, change: Some(change), .. }) => change.to_flat(below, parts),
            _ => polynomials::from_constants(parts),
        }
    }

    /// The inverse of [`ResidueRing::join`]. Zeros at the end may be missing.
    pub fn split(&self, element: &Residue) -> Vec<Residue> {
        match &self.extension {
            Some(Extension { below, change: Some(change), .. }) => change.to_tower(below, element),
            _ => polynomials::to_constants(element),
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
    pub fn times_power(&self, mut factor: Residue, base: &Residue, mut exponent: u64) -> Residue {
        let mut square = base.clone();
        while exponent > 0 && !square.is_one() {
            if exponent & 1 == 1 {
                factor = self.mul(&factor, &square);
            }
            exponent >>= 1;
            if exponent > 0 {
                square = self.mul(&square, &square);
            }
        }
        factor
    }

    /// The inverse of an element other than zero. A unit can fail only where the base is a composite.
    pub fn inverse(&self, element: &Residue) -> Attempt<Residue> {
        if element.is_zero() {
            return Err(Obstacle::fault("the inverse of a zero residue"));
        }
        if element.degree() == 0 {
            return Ok(Residue::constant(self.modulus.inverse(element.coefficient(0))?));
        }
        let in_words = |p| WordPoly::new(element, p).inverse_mod(&WordPoly::new(&self.defining, p));
        if let Some(inverse) = self.word_prime().and_then(in_words) {
            return Ok(inverse.lift());
        }
        match polynomials::inverse_or_gcd(&self.modulus, element, &self.defining)? {
            Ok(inverse) => Ok(inverse),
            Err(zero_divisor) => {
                let factor = match &self.extension {
                    Some(Extension { below, psi, .. }) => {
                        below.gcd(psi.clone(), self.split(&zero_divisor))?
                    }
                    None => to_constants(&zero_divisor),
                };
                Err(Obstacle::Factor { depth: self.depth, factor })
            }
        }
    }

    fn word_prime(&self) -> Option<u64> {
        u64::try_from(self.modulus.value()).ok().filter(|_| self.modulus_is_prime)
    }
}

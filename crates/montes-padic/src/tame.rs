//! The first digit a of an Eisenstein polynomial, which is φ(0)/p modulo p.
//!
//! The uniformiser ω·π has the first digit ωᵉ·a, and Frobenius takes a to aᵖ. With d = gcd(e, q − 1), the *class*
//! of a is the i modulo d for which a/gⁱ is an e-th power. A field has the classes i·pʲ, and its canonical first
//! digit is gⁱ for the least of them. A tame field has no other digit.

use std::iter::successors;
use std::sync::Arc;

use montes_arith::{Integer, NumberTheory};
use montes_core::{Error, Result};
use montes_om::Residue;

use crate::unramified::{Unramified, any_root};

/// F_q^× modulo e-th powers.
pub(crate) struct Classes {
    pub(crate) unramified: Arc<Unramified>,
    pub(crate) e: usize,
    /// d.
    pub(crate) count: usize,
    /// g.
    generator: Residue,
}

impl Classes {
    pub(crate) fn new(p: &Integer, e: usize, f: usize) -> Result<Classes> {
        let unramified = Arc::new(Unramified::new(p, f)?);
        let count = class_count(p, e, f);
        let generator = if count == 1 { Residue::one() } else { unramified.generator(count)? };
        Ok(Classes { unramified, e, count, generator })
    }

    /// gⁱ.
    pub(crate) fn representative(&self, class: usize) -> Residue {
        self.unramified.pow(&self.generator, &class.into())
    }

    /// The power with the exponent (q − 1)/d, a root of unity that depends only on the class.
    fn character(&self, unit: &Residue) -> Residue {
        self.unramified.pow(unit, &self.unramified.units().div_exact(&self.count.into()))
    }

    /// A generator of the ω with ωᵉ = 1.
    pub(crate) fn root_of_unity(&self) -> Residue {
        self.character(&self.generator)
    }

    pub(crate) fn class(&self, unit: &Residue) -> Result<usize> {
        let (character, root) = (self.character(unit), self.root_of_unity());
        let powers = successors(Some(Residue::one()), |power| Some(self.unramified.mul(power, &root)));
        let class = powers.take(self.count).position(|power| power == character);
        class.ok_or_else(|| Error::internal("the first digit of an Eisenstein polynomial is no unit"))
    }

    /// The distinct classes i·pʲ, for j = 0, 1, ….
    pub(crate) fn orbit(&self, class: usize) -> impl Iterator<Item = usize> {
        orbit(self.unramified.p(), self.count, class)
    }

    /// The least class i·pʲ of the orbit, and then the least j that gives it.
    pub(crate) fn least(&self, class: usize) -> (usize, usize) {
        self.orbit(class).zip(0..).min().unwrap_or_default()
    }

    /// An ω with ωᵉ·unit^(pʲ) = gⁱ, where i is the `class` of unit^(pʲ).
    pub(crate) fn scale(&self, unit: &Residue, j: usize, class: usize) -> Result<Residue> {
        let field = &self.unramified;
        let quotient = field.mul(&self.representative(class), &field.pow(unit, &-field.p().pow(j as u64)));
        if quotient.is_one() {
            return Ok(quotient);
        }
        // If yᵈ = quotient and α·e ≡ d modulo q − 1, then ω = y^α.
        let mut binomial = vec![Residue::zero(); self.count + 1];
        (binomial[0], binomial[self.count]) = ((-&quotient).modulo(field.p()), Residue::one());
        let (_, alpha, _) = Integer::from(self.e).xgcd(&field.units());
        Ok(field.pow(&any_root(&field.residues, &binomial)?, &alpha))
    }

    /// The number of automorphisms of the tame field of this class.
    pub(crate) fn tame_automorphisms(&self, class: usize) -> usize {
        self.count * self.unramified.degree() / self.orbit(class).count()
    }
}

/// d = gcd(e, pᶠ − 1).
pub(crate) fn class_count(p: &Integer, e: usize, f: usize) -> usize {
    let residue = p.modulo_word(e as u64) as usize;
    gcd(e, (0..f).fold(1, |power, _| power * residue % e) + e - 1)
}

/// The distinct numbers `class`·pʲ modulo `count`, which is prime to p.
pub(crate) fn orbit(p: &Integer, count: usize, class: usize) -> impl Iterator<Item = usize> + use<> {
    let p = p.modulo_word(count as u64) as usize;
    successors(Some(class), move |last| Some(last * p % count).filter(|&next| next != class))
}

/// The classes modulo `count` that are least in their orbits, ascending.
pub(crate) fn canonical_classes(p: &Integer, count: usize) -> Vec<usize> {
    (0..count).filter(|&class| orbit(p, count, class).all(|other| other >= class)).collect()
}

pub(crate) fn gcd(a: usize, b: usize) -> usize {
    if b == 0 { a } else { gcd(b, a % b) }
}

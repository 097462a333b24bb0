//! The residue field of a prime ideal of an extension.

use std::fmt;
use std::sync::Arc;

use montes_arith::Integer;
use montes_om::{LocalBase, LocalElement, Polynomial as _, Precision, ResidueRing};

use super::element::RelativeElement;
use super::prime::RelativePrime;
use crate::error::ensure;
use crate::{Error, Polynomial, Prime, Result};

/// The residue field of a [`RelativePrime`], as F_p\[x\] modulo an irreducible polynomial.
///
/// A residue is a polynomial over the prime field F_p, with coefficients in `[0, p)`.
///
/// ```
/// use montes::{NumberField, Prime, RelativePolynomial};
/// let ground = NumberField::new("y^2 + 1".parse()?)?;
/// let extension = ground.extension(RelativePolynomial::parse(&ground, "x^2 - y - 1", "y")?)?;
/// let residues = extension.primes_above(&ground.primes_above(&Prime::new(3)?)?[0])?[0].residue_field()?;
/// assert!(residues.degree() == 4 && residues.order() == 81);
/// assert_eq!(residues.reduce(&extension.generator().pow(80)?)?.to_string(), "1");
/// let root = "x".parse()?;
/// assert_eq!(residues.reduce(&residues.lift(&root)?)?, root);
/// # Ok::<(), montes::Error>(())
/// ```
#[derive(Clone)]
pub struct RelativeResidueField {
    ideal: RelativePrime,
    ring: Arc<ResidueRing>,
}

impl RelativePrime {
    /// The ring of integers modulo this ideal.
    pub fn residue_field(&self) -> Result<RelativeResidueField> {
        let ring = self.local.compute_at(self.number, |place| Ok(place.type_()?.ring.clone()))?;
        Ok(RelativeResidueField { ideal: self.clone(), ring })
    }
}

impl RelativeResidueField {
    /// The prime p.
    pub fn characteristic(&self) -> &Prime {
        self.ideal.below().prime()
    }

    /// The degree over F_p: the product of the residue degrees of the ideal and of the one below it.
    pub fn degree(&self) -> usize {
        self.ring.dimension()
    }

    /// The number of its elements.
    pub fn order(&self) -> Integer {
        self.characteristic().value().pow(self.degree() as u64)
    }

    /// The monic irreducible polynomial that defines it over F_p, with coefficients in `[0, p)`.
    pub fn modulus(&self) -> Polynomial {
        self.ring.defining().modulo(self.characteristic().value()).into()
    }

    /// The class of `element`, which may have poles at other prime ideals.
    ///
    /// # Errors
    /// [`Error::InvalidArgument`] if its valuation here is negative.
    pub fn reduce(&self, element: &RelativeElement) -> Result<Polynomial> {
        let class = self.ideal.measure(element, |place, above, below| place.class(above, below))?;
        let pole =
            || Error::invalid("the element has no residue: its valuation at the prime ideal is negative");
        Ok(class.ok_or_else(pole)?.modulo(self.characteristic().value()).into())
    }

    /// An algebraic integer in the class `residue`, which need not be reduced.
    ///
    /// # Errors
    /// [`Error::InvalidArgument`] if p divides a denominator of `residue`.
    pub fn lift(&self, residue: &Polynomial) -> Result<RelativeElement> {
        let pole = || Error::invalid("the characteristic divides a denominator of the residue");
        let class = self.ring.reduce(residue.rat_poly()).ok_or_else(pole)?;
        let lift = self.ideal.globalize(|place| {
            let (tree, base) = (&place.tree, &place.tree.base);
            if class.is_zero() {
                return Ok((base.natural(0), 0));
            }
            // An element of that class, made 0 at the other prime ideals above P, so that it has no pole.
            let own = tree.element_with(place.leaf(), &class, 0)?;
            let LocalElement { numerator, exponent } =
                tree.project(place.leaf(), &own.numerator, own.exponent + 1)?;
            // 1/πᵏ is (p^digits/πᵏ)/p^digits.
            let (pole, digits) = (exponent + own.exponent, self.ideal.local.digits(exponent + own.exponent));
            let numerator = numerator.times(&base.shift(&base.power_of_p(digits), -(pole as i64)));
            Ok((base.precision(digits * base.ring.ramification() + 1).reduce(numerator), digits))
        })?;
        let lift = self.ideal.extension.element(&lift)?;
        let expected = Polynomial::from(class.modulo(self.characteristic().value()));
        ensure(self.reduce(&lift)? == expected, "a lift has the wrong residue")?;
        Ok(lift)
    }
}

impl fmt::Debug for RelativeResidueField {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        let mut fields = out.debug_struct("RelativeResidueField");
        fields.field("ideal", &self.ideal).field("modulus", &self.modulus()).finish()
    }
}

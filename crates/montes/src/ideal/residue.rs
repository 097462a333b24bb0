//! The residue field of a prime ideal.

use std::fmt;

use montes_arith::{IntPoly, Integer};

use super::chinese::{Congruence, solve};
use crate::error::ensure;
use crate::om::Place;
use crate::{Element, Error, Polynomial, Prime, PrimeIdeal, Result};

/// The residue field of a [`PrimeIdeal`], as F_p\[x\] modulo an irreducible polynomial.
///
/// A residue is a polynomial of degree below f with coefficients in `[0, p)`. If the field's
/// polynomial is monic over Z, p does not divide its index and f > 1, then x is the class of θ.
///
/// ```
/// use montes::{NumberField, Prime};
/// let field = NumberField::new("x^2 - 5".parse()?)?;
/// let residues = field.primes_above(&Prime::new(2)?)?[0].residue_field()?;
/// assert!(*residues.characteristic().value() == 2 && residues.degree() == 2 && residues.order() == 4);
/// assert_eq!(residues.modulus().to_string(), "x^2 + x + 1");
/// assert_eq!(residues.reduce(&field.generator())?.to_string(), "1");
/// let root = "x".parse()?;
/// assert_eq!(residues.reduce(&residues.lift(&root)?)?, root);
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone)]
pub struct ResidueField {
    ideal: PrimeIdeal,
    place: Place,
    modulus: IntPoly,
}

impl PrimeIdeal {
    /// The ring of integers modulo this ideal.
    pub fn residue_field(&self) -> Result<ResidueField> {
        let place = self.place()?;
        let modulus = place.type_()?.ring.defining().modulo(self.prime().value());
        Ok(ResidueField { ideal: self.clone(), place, modulus })
    }
}

impl ResidueField {
    /// The prime p.
    pub fn characteristic(&self) -> &Prime {
        self.ideal.prime()
    }

    /// The degree f over F_p.
    pub fn degree(&self) -> usize {
        self.ideal.residue_degree()
    }

    /// The number p^f of its elements.
    pub fn order(&self) -> Integer {
        self.ideal.norm()
    }

    /// The monic irreducible polynomial of degree f that defines it, with coefficients in `[0, p)`.
    pub fn modulus(&self) -> Polynomial {
        self.modulus.clone().into()
    }

    /// The class of `element`, which may have poles at other prime ideals.
    ///
    /// # Errors
    /// [`Error::InvalidArgument`] if its valuation here is negative.
    pub fn reduce(&self, element: &Element) -> Result<Polynomial> {
        self.ideal.field().check_same(element.field())?;
        let pole =
            || Error::invalid("the element has no residue: its valuation at the prime ideal is negative");
        Ok(self.place.residue(element.value())?.ok_or_else(pole)?.into())
    }

    /// An algebraic integer in the class `residue`, which need not be reduced.
    ///
    /// # Errors
    /// [`Error::InvalidArgument`] if p divides a denominator of `residue`.
    pub fn lift(&self, residue: &Polynomial) -> Result<Element> {
        let (field, p) = (self.ideal.field(), self.characteristic().value());
        let pole = || Error::invalid("the characteristic divides a denominator of the residue");
        let reduced = self.place.type_()?.ring.reduce(residue.rat_poly()).ok_or_else(pole)?.modulo(p);
        let is_lift = |element: &Element| {
            Ok::<_, Error>(self.place.residue(element.value())?.as_ref() == Some(&reduced))
        };
        let plain = field.wrap(reduced.clone().into());
        if reduced.degree() == 0 || is_lift(&plain)? {
            return Ok(plain);
        }
        let target = self.place.lift(&reduced, 0)?;
        let lift = solve(field, vec![Congruence { place: self.place.clone(), target, exponent: 1 }])?;
        ensure(is_lift(&lift)?, "a lift has the wrong residue")?;
        Ok(lift)
    }
}

impl fmt::Debug for ResidueField {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        out.debug_struct("ResidueField")
            .field("ideal", &self.ideal)
            .field("modulus", &self.modulus())
            .finish()
    }
}

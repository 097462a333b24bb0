//! The values of functions at places.

use std::fmt;
use std::hash::{Hash, Hasher};

use montes_arith::IntPoly;
use montes_arith::fq::{BiPoly, Fq, FqPoly, Names};
use montes_om::{FqLocal, Type};

use crate::ground::coordinates;
use crate::linear::first_relation;
use crate::{Error, Integer, Result};
use crate::{GroundPolynomial, RationalFunctionField};

/// An element of the residue field of a place, which is F_q\[w\] modulo an irreducible polynomial.
///
/// At a place of degree 1 it is an element of F_q, so the residues at all such places can be combined.
#[derive(Clone, PartialEq, Eq)]
pub struct Residue {
    pub(crate) value: FqPoly,
    modulus: FqPoly,
    ground: RationalFunctionField,
}

#[doc(hidden)]
impl Residue {
    /// The class of `coefficients` in F_q\[w\]/(`modulus`), each coefficient as its coordinates over F_p. For Python's pickles.
    pub fn restored(
        ground: &RationalFunctionField,
        modulus: &[Vec<Integer>],
        coefficients: &[Vec<Integer>],
    ) -> Result<Residue> {
        let modulus = from_coordinates(ground.constants(), modulus);
        if modulus.degree() == 0 || !modulus.is_irreducible() {
            return Err(Error::invalid("the modulus of a residue must be irreducible"));
        }
        let zero =
            Residue { value: ground.constants().zero(), modulus: modulus.monic(), ground: ground.clone() };
        Ok(zero.with_coefficients(coefficients))
    }
}

impl Residue {
    /// Converts `class`, an element of the residue field of a complete OM type, from a polynomial over F_p to one
    /// over F_q.
    pub(crate) fn new(
        ground: &RationalFunctionField,
        type_: &Type<FqLocal>,
        class: &IntPoly,
    ) -> Result<Residue> {
        let (constants, defining) = (ground.constants(), type_.ring.defining());
        let (value, modulus) = match (constants.degree(), defining.degree() / constants.degree()) {
            (_, 1) => (constants.element(class), constants.variable()),
            (1, _) => (constants.polynomial(class), constants.polynomial(defining)),
            (_, degree) => {
                let power = IntPoly::one().shift_up(degree);
                let lower = over_constants(constants, type_, &power)?;
                (over_constants(constants, type_, class)?, constants.polynomial(&power) - &lower)
            }
        };
        Ok(Residue { value, modulus, ground: ground.clone() })
    }

    /// Whether it is 0.
    pub fn is_zero(&self) -> bool {
        self.value.is_zero()
    }

    /// Its ascending coefficients in w, as many as the degree of the place, each by its coordinates in z.
    pub fn coefficients(&self) -> Vec<Vec<Integer>> {
        coordinates(&self.value, self.modulus.degree())
    }

    /// The polynomial of w over F_q. It prints in the variable of the ground field.
    pub fn modulus(&self) -> GroundPolynomial {
        self.ground.wrap(self.modulus.clone())
    }

    /// The element of the same field with these [coefficients](Residue::coefficients), which may be any.
    pub fn with_coefficients(&self, coefficients: &[Vec<Integer>]) -> Residue {
        self.with(from_coordinates(self.ground.constants(), coefficients))
    }

    fn with(&self, value: FqPoly) -> Residue {
        Residue {
            value: value.modulo(&self.modulus),
            modulus: self.modulus.clone(),
            ground: self.ground.clone(),
        }
    }

    fn combine(
        &self,
        other: &Residue,
        operation: impl FnOnce(&FqPoly, &FqPoly) -> FqPoly,
    ) -> Result<Residue> {
        if self.modulus != other.modulus {
            return Err(Error::DifferentFields);
        }
        Ok(self.with(operation(&self.value, &other.value)))
    }

    /// The sum.
    pub fn checked_add(&self, other: &Residue) -> Result<Residue> {
        self.combine(other, |a, b| a + b)
    }

    /// The difference.
    pub fn checked_sub(&self, other: &Residue) -> Result<Residue> {
        self.combine(other, |a, b| a - b)
    }

    /// The product.
    pub fn checked_mul(&self, other: &Residue) -> Result<Residue> {
        self.combine(other, |a, b| a * b)
    }

    /// The power.
    ///
    /// # Errors
    /// [`Error::NotInvertible`] for a negative power of zero.
    pub fn pow(&self, exponent: &Integer) -> Result<Residue> {
        let base = if exponent.is_negative() {
            self.value.inverse_mod(&self.modulus)
        } else {
            Some(self.value.clone())
        };
        let base = base.ok_or(Error::not_invertible(true))?;
        Ok(self.with(if exponent.is_zero() {
            base.pow(0)
        } else {
            base.pow_mod(&exponent.abs(), &self.modulus)
        }))
    }
}

/// The polynomial in w over F_q that equals `class` in the residue field of `type_`, which the OM algorithm keeps
/// as F_p\[w\] modulo one polynomial. It comes from a linear relation between `class` and the `zᵃ·wᵇ`.
fn over_constants(constants: &Fq, type_: &Type<FqLocal>, class: &IntPoly) -> Result<FqPoly> {
    let (ring, k, prime_field) = (&type_.ring, constants.degree(), Fq::prime(constants.characteristic()));
    let fault = || Error::internal("a residue field does not hold the constants");
    let z = type_
        .residue(&type_.initial_form(&BiPoly::constant(constants.element(&IntPoly::x()))).ok_or_else(fault)?);
    let monomial = |i: usize| ring.times_power(IntPoly::one().shift_up(i / k), &z, (i % k) as u64);
    let vectors =
        (0..ring.dimension()).map(monomial).chain([-class]).map(|vector| prime_field.polynomial(&vector));
    let relation = first_relation(&vectors.collect::<Vec<_>>())?
        .filter(|relation| relation.degree() == ring.dimension());
    let weights = relation.ok_or_else(fault)?.lift();
    Ok(from_coordinates(constants, weights.coefficients().chunks_exact(k)))
}

/// The polynomial over F_q whose ascending coefficients have these coordinates in z.
fn from_coordinates(constants: &Fq, coefficients: impl IntoIterator<Item: AsRef<[Integer]>>) -> FqPoly {
    constants
        .with_coefficients(coefficients.into_iter().map(|c| constants.element(&c.as_ref().to_vec().into())))
}

impl Hash for Residue {
    fn hash<H: Hasher>(&self, state: &mut H) {
        self.value.hash(state);
    }
}

impl fmt::Display for Residue {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        let names = self.ground.names("");
        out.pad(&self.value.text(Names { t: if names.z == "w" { "v" } else { "w" }, ..names }))
    }
}

impl fmt::Debug for Residue {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Display::fmt(self, out)
    }
}

//! The ring of integers O_P of a completion, to a fixed number of p-adic digits.
//!
//! The completion is Q_p\[y\]/(Φ), for the local factor Φ at a leaf of the ground field's tree. One power pˢ
//! clears the denominators of all of O_P, so an element a(y)/pˢ is kept as its *numerator* a, of degree below
//! that of Φ. The leaf's type gives values, residues and lifts, so O_P needs no basis and no generator.

use std::collections::BTreeMap;
use std::sync::Arc;

use montes_arith::sync::Cache;
use montes_arith::{IntPoly, Integer, Modulus, NumberTheory, RatPoly, power};

use crate::{Attempt, LocalBase, Place, Residue, ResidueRing, Type, Zp};

/// [`LocalRings`] keeps a ring whose prime is below this, and that has at most this many digits.
const SMALL: u64 = 1 << 10;

/// O_P, or the product of these over a bundle of prime ideals above a composite.
pub struct LocalRing {
    /// The arithmetic is that of O_P modulo `p^digits`.
    pub digits: u64,
    /// The residue field O_P/P.
    pub residues: Arc<ResidueRing>,
    /// The exponent s of p in the common denominator of all elements.
    pub exponent: u64,
    /// pˢ, which is the numerator of 1.
    pub scale: Integer,
    type_: Arc<Type<Zp>>,
    factor: IntPoly,
    /// The type's residue of pˢ, and its inverse.
    scale_residue: Residue,
    inverse_scale_residue: Residue,
    /// The residues of the powers of y, where P is ramified and these are a basis. Otherwise it is empty.
    basis_residues: Vec<Residue>,
    /// `None` where p is the uniformiser.
    ramified: Option<Uniformiser>,
    quotients: Cache<BTreeMap<u64, Arc<Quotient>>>,
    shifts: Cache<BTreeMap<i64, Arc<IntPoly>>>,
}

/// The rings at the places of one number field, each built once. Clones share them.
#[derive(Clone, Default)]
pub struct LocalRings(Arc<Cache<BTreeMap<RingName, Arc<LocalRing>>>>);

#[derive(PartialEq, Eq, PartialOrd, Ord)]
struct RingName {
    p: Integer,
    digits: u64,
    /// The first approximation of the local factor, which tells its leaf from the others.
    key: IntPoly,
}

impl LocalRings {
    /// O_P modulo `p^digits`, for a `place` P of the field.
    pub fn get(&self, place: &Place<Zp>, digits: u64) -> Attempt<Arc<LocalRing>> {
        let key = place.tree.approximation(place.leaf())?.key().clone();
        let name = RingName { p: place.tree.base.p().clone(), digits, key };
        if let Some(known) = self.0.lock().get(&name) {
            return Ok(known.clone());
        }
        let ring = Arc::new(LocalRing::new(place, digits)?);
        if name.p < SMALL as i64 && digits <= SMALL {
            self.0.lock().insert(name, ring.clone());
        }
        Ok(ring)
    }
}

struct Uniformiser {
    pi: IntPoly,
    /// πᵉ/p.
    unit: IntPoly,
    inverse_unit: IntPoly,
}

/// Arithmetic on numerators modulo pᵏ·O_P.
pub(super) struct Quotient {
    /// p^(k + s).
    pub(super) modulus: Modulus,
    /// p^(k + 2s), for products of two numerators.
    wide: Modulus,
    scale: Integer,
    factor: IntPoly,
}

impl Quotient {
    /// The numerator of a sum of products of two numerators.
    pub(super) fn rescale(&self, products: IntPoly) -> IntPoly {
        let reduced = match products.degree() < self.factor.degree() {
            true => self.wide.reduce_owned(products),
            false => self.wide.div_rem(&products, &self.factor).1,
        };
        if self.scale.is_one() { reduced } else { reduced.div_exact(&self.scale) }
    }

    pub(super) fn mul(&self, a: &IntPoly, b: &IntPoly) -> IntPoly {
        self.rescale(a * b)
    }

    fn times_power(&self, factor: IntPoly, base: &IntPoly, exponent: u64) -> IntPoly {
        if exponent == 0 { factor } else { self.mul(&factor, &power(base, exponent, |a, b| self.mul(a, b))) }
    }
}

impl LocalRing {
    /// O_P modulo `p^digits`, for the `place` P.
    pub fn new(place: &Place<Zp>, digits: u64) -> Attempt<LocalRing> {
        let (tree, leaf) = (&place.tree, place.leaf());
        let mut factor = tree.approximation(leaf)?;
        let type_ = factor.type_().clone();
        // A primitive polynomial of lower degree than Φ has a value below that of the key.
        let exponent = ((type_.key_value - 1).max(0) / type_.ramification) as u64;
        factor.lift_to((digits + 1 + 2 * exponent) as i64 * type_.ramification + type_.key_value)?;
        let scale_residue = type_.residue_of_power(exponent);
        let mut ring = LocalRing {
            digits,
            residues: ResidueRing::finite(tree.base.p(), type_.ring.defining().clone(), leaf.is_prime_ideal),
            exponent,
            scale: tree.base.power(exponent),
            factor: factor.key().clone(),
            inverse_scale_residue: type_.ring.inverse(&scale_residue)?,
            scale_residue,
            type_,
            basis_residues: Vec::new(),
            ramified: None,
            quotients: Cache::default(),
            shifts: Cache::default(),
        };
        if leaf.e > 1 && exponent == 0 {
            let residue = |i| ring.residue(&IntPoly::one().shift_up(i));
            ring.basis_residues = (0..leaf.degree()).map(residue).collect();
        }
        if leaf.e > 1 {
            let pi = ring.type_.lift(&Residue::one(), ring.value_of_scale() + 1)?;
            let power = ring.quotient(digits + 1).times_power(ring.natural(1), &pi, leaf.e as u64);
            let unit = power.div_exact(ring.p());
            ring.ramified = Some(Uniformiser { inverse_unit: ring.inverse(&unit)?, pi, unit });
        }
        Ok(ring)
    }

    /// The prime below P, or the composite that stands for it.
    pub fn p(&self) -> &Integer {
        self.type_.base.p()
    }

    /// The value e of p.
    pub fn ramification(&self) -> u64 {
        self.type_.ramification as u64
    }

    /// The degree over Q_p.
    pub fn degree(&self) -> usize {
        self.factor.degree()
    }

    fn value_of_scale(&self) -> i64 {
        self.exponent as i64 * self.type_.ramification
    }

    /// The arithmetic modulo `p^digits`.
    pub(super) fn quotient(&self, digits: u64) -> Arc<Quotient> {
        let mut known = self.quotients.lock();
        let new = || {
            let modulus = |exponent: u64| Modulus::new(self.p().pow(digits + exponent));
            let wide = modulus(2 * self.exponent);
            let (scale, factor) = (self.scale.clone(), wide.reduce(&self.factor));
            Arc::new(Quotient { modulus: modulus(self.exponent), wide, scale, factor })
        };
        known.entry(digits).or_insert_with(new).clone()
    }

    /// The numerator of a natural number.
    pub fn natural(&self, number: usize) -> IntPoly {
        IntPoly::constant(&self.scale * &Integer::from(number))
    }

    /// The image of an `element` of the ground field that has no pole at `place`, which is this ring's.
    pub fn embed(&self, place: &Place<Zp>, element: &RatPoly) -> Attempt<IntPoly> {
        let (tree, leaf) = (&place.tree, place.leaf());
        let (numerator, whole) = (element.numerator() * &self.scale, self.quotient(self.digits));
        if element.denominator().is_one() {
            return Ok(whole.modulus.div_rem(&numerator, &whole.factor).1);
        }
        let (pole, unit) = element.denominator().remove(self.p());
        let digits = self.digits + self.exponent + pole;
        let factor =
            tree.approximation_to(leaf, digits as i64 * self.type_.ramification + self.type_.key_value)?;
        let remainder = tree.base.precision(digits).div_rem(&numerator, factor.key()).1;
        let inverse = whole.modulus.inverse(&unit)?;
        Ok(whole.modulus.reduce_owned(&remainder.div_exact(&self.p().pow(pole)) * &inverse))
    }

    /// The valuation at P of the element with the numerator `a`, or `None` for zero.
    pub fn valuation(&self, a: &IntPoly) -> Option<u64> {
        match self.type_.level {
            None => a.valuation(self.p()),
            Some(_) if !self.basis_residues.is_empty() && !self.residue(a).is_zero() => Some(0),
            Some(_) => self.type_.value(a).map(|value| (value - self.value_of_scale()) as u64),
        }
    }

    /// The class modulo P.
    pub fn residue(&self, a: &IntPoly) -> Residue {
        if self.type_.level.is_none() {
            return self.residues.modulus().reduce(a);
        }
        if !self.basis_residues.is_empty() {
            let terms = self.basis_residues.iter().zip(a.coefficients());
            return self
                .residues
                .modulus()
                .reduce_owned(terms.fold(Residue::zero(), |sum, (y, c)| sum + &(y * c)));
        }
        let form = self.type_.initial_form(a).filter(|form| form.value == self.value_of_scale());
        form.map_or_else(Residue::zero, |form| {
            self.type_.ring.mul(&self.type_.residue(&form), &self.inverse_scale_residue)
        })
    }

    /// An element of this class.
    pub fn lift(&self, residue: &Residue) -> IntPoly {
        if residue.degree() == 0 || self.type_.level.is_none() {
            return residue * &self.scale;
        }
        let scaled = self.type_.ring.mul(residue, &self.scale_residue);
        self.type_.lift(&scaled, self.value_of_scale()).expect("pˢ clears the denominators of an integer")
    }

    /// The inverse of a unit, by Newton's iteration.
    fn inverse(&self, unit: &IntPoly) -> Attempt<IntPoly> {
        let mut inverse = self.lift(&self.type_.ring.inverse(&self.residue(unit))?);
        let mut accuracy = 1;
        while accuracy < self.digits * self.ramification() {
            accuracy *= 2;
            let quotient = self.quotient(accuracy.div_ceil(self.ramification()).min(self.digits));
            inverse = quotient.mul(&inverse, &(self.natural(2) - &quotient.mul(unit, &inverse)));
        }
        Ok(inverse)
    }

    /// The products of `elements` with `π^power`, which must have no poles.
    ///
    /// For `power = q·e + r`, that is `p^q` times the short element `π^r·(πᵉ/p)^q`.
    pub fn shift(&self, elements: &[IntPoly], power: i64) -> Vec<IntPoly> {
        if power == 0 {
            return elements.to_vec();
        }
        let (q, r) = (power.div_euclid(self.type_.ramification), power.rem_euclid(self.type_.ramification));
        let p_power = self.p().pow(q.unsigned_abs());
        let scaled = |a: &IntPoly| if q < 0 { a.div_exact(&p_power) } else { a * &p_power };
        let Some(Uniformiser { pi, unit, inverse_unit }) = &self.ramified else {
            return elements.iter().map(scaled).collect();
        };
        let known = self.shifts.lock().get(&power).cloned();
        let factor = known.unwrap_or_else(|| {
            let (whole, unit) = (self.quotient(self.digits), if q < 0 { inverse_unit } else { unit });
            let factor = whole.times_power(self.natural(1), pi, r as u64);
            let factor = Arc::new(whole.times_power(factor, unit, q.unsigned_abs()));
            self.shifts.lock().insert(power, factor.clone());
            factor
        });
        let quotient = self.quotient(self.digits + (-q).max(0) as u64);
        elements.iter().map(|a| scaled(&quotient.mul(a, &factor))).collect()
    }
}

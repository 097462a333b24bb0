//! Types: the valuation and the residue that a chain of key polynomials defines.
//!
//! Level i has a key φ, a slope -h/e and a factor ψ. With `l·h + l'·e = 1`, the monomial
//! `πᵢ = φ^l · πᵢ₋₁^l'`, from `π₀ = p`, has value one unit, and `z = φ^e / πᵢ₋₁^h` has value zero and
//! is a root of ψ. The *residue* of a polynomial of value α is the class of its quotient by `πᵢ^α`.
//! So residues are multiplicative, and a residual polynomial needs no correcting factors.

use std::sync::Arc;

use montes_arith::{IntPoly, Integer, Modulus, NumberTheory};

use super::polygon::Side;
use super::residue::{Residue, ResidueRing};
use super::{Attempt, Base, Value};
use crate::error::ensure;

/// A type of any order. It measures the polynomials of degree below that of its representatives.
pub(crate) struct Type {
    pub(crate) base: Arc<Base>,
    /// Where residues lie. Its dimension is the product of the residue degrees.
    pub(crate) ring: Arc<ResidueRing>,
    /// The product E of the ramification indices. Values count units of 1/E.
    pub(crate) ramification: i64,
    /// The value of a representative, which exceeds that of any primitive polynomial below it.
    pub(crate) key_value: i64,
    /// `None` in order zero.
    pub(crate) level: Option<Level>,
}

/// What a type of positive order adds to the one below.
pub(crate) struct Level {
    pub(crate) below: Arc<Type>,
    pub(crate) key: Arc<IntPoly>,
    pub(crate) h: i64,
    pub(crate) e: usize,
    /// The degree of ψ.
    pub(crate) f: usize,
    /// The inverse l of h modulo e.
    pub(crate) bezout: i64,
    root: Residue,
    /// The inverse of `root`; not needed, and zero, when e = 1.
    root_inverse: Residue,
    /// Enough digits to measure a primitive polynomial.
    precision: Modulus,
}

/// The terms of least value in the expansion of a polynomial by all the keys of a type.
pub(crate) struct InitialForm {
    pub(crate) value: i64,
    terms: Terms,
}

enum Terms {
    Residue(Residue),
    /// Exponents of the key, ascending, with the initial forms of their coefficients.
    Powers(Vec<(usize, InitialForm)>),
}

impl Type {
    /// The type of order zero for a factor `psi` modulo p.
    pub(crate) fn order_zero(base: &Arc<Base>, psi: &[Residue]) -> Attempt<Arc<Type>> {
        let (ring, _) = base.residues().extend(psi)?;
        Ok(Arc::new(Type { base: base.clone(), ring, ramification: 1, key_value: 0, level: None }))
    }

    /// The type that goes on from this one with `key`, the slope of `side` and `psi`. When e and f
    /// are both 1 that is this type again, and only the key is refined.
    pub(crate) fn extend(
        self: &Arc<Self>,
        key: &Arc<IntPoly>,
        side: &Side,
        psi: &[Residue],
    ) -> Attempt<Arc<Type>> {
        let (h, e, f) = (side.h, side.e, psi.len() - 1);
        if e * f == 1 {
            return Ok(self.clone());
        }
        let (ring, root) = self.ring.extend(psi)?;
        let root_inverse = if e == 1 { Residue::zero() } else { ring.inverse(&root)? };
        let bezout = Integer::from(h).inverse_mod(&e.into()).map_or(0, |l| l.modulo_word(e as u64) as i64);
        let (ramification, key_value) = (self.ramification * e as i64, (e * f) as i64 * h);
        let precision = self.base.precision((key_value / ramification) as u64 + 1);
        let level =
            Level { below: self.clone(), key: key.clone(), h, e, f, bezout, root, root_inverse, precision };
        Ok(Arc::new(Type { base: self.base.clone(), ring, ramification, key_value, level: Some(level) }))
    }

    /// The levels, from the top down, each with the value of its key.
    pub(crate) fn levels(&self) -> impl Iterator<Item = (&Level, Value)> {
        let types = std::iter::successors(Some(self), |type_| Some(&type_.level.as_ref()?.below));
        types.filter_map(|type_| type_.level.as_ref().map(|level| (level, type_.fraction(level.h))))
    }

    /// The value that is this many units.
    pub(crate) fn fraction(&self, units: i64) -> Value {
        Value { numerator: units, denominator: self.ramification }
    }

    /// The least number of p-adic digits that reaches this many units.
    pub(crate) fn digits(&self, units: i64) -> u64 {
        (units.max(0) as u64).div_ceil(self.ramification as u64)
    }

    /// The value of `poly` in units, or `None` for zero.
    pub(crate) fn value(&self, poly: &IntPoly) -> Option<i64> {
        self.initial_form(poly).map(|form| form.value)
    }

    /// The initial form of `poly`, or `None` for zero.
    pub(crate) fn initial_form(&self, poly: &IntPoly) -> Option<InitialForm> {
        self.initial_form_times(poly, 0)
    }

    /// The initial form of `poly · p^shift`.
    fn initial_form_times(&self, poly: &IntPoly, shift: u64) -> Option<InitialForm> {
        let Some(level) = &self.level else {
            let (content, primitive) = self.base.split_content(poly)?;
            let terms = Terms::Residue(self.ring.modulus().reduce_owned(primitive));
            return Some(InitialForm { value: (shift + content) as i64, terms });
        };
        let (mut least, mut terms) = (i64::MAX, Vec::new());
        let mut consider = |exponent: usize, digit: &IntPoly, shift: u64| {
            let Some(form) = level.below.initial_form_times(digit, shift) else { return };
            let value = form.value * level.e as i64 + exponent as i64 * level.h;
            if value < least {
                least = value;
                terms.clear();
            }
            if value == least {
                terms.push((exponent, form));
            }
        };
        match poly.degree() / level.key.degree() {
            0 => consider(0, poly, shift),
            top => {
                let (content, primitive) = self.base.split_content(poly)?;
                for (exponent, digit) in
                    level.precision.expand(&primitive, &level.key, top + 1).iter().enumerate()
                {
                    consider(exponent, digit, shift + content);
                }
            }
        }
        (!terms.is_empty()).then_some(InitialForm { value: least, terms: Terms::Powers(terms) })
    }

    /// The residue of the polynomial with this initial form.
    pub(crate) fn residue(&self, form: &InitialForm) -> Residue {
        let (level, terms) = match (&self.level, &form.terms) {
            (_, Terms::Residue(residue)) => return residue.clone(),
            (Some(level), Terms::Powers(terms)) => (level, terms),
            (None, Terms::Powers(_)) => unreachable!("a type of order zero has no key"),
        };
        let mut parts = vec![Residue::zero(); level.f];
        for (exponent, coefficient) in terms {
            parts[exponent / level.e] = level.below.residue(coefficient);
        }
        let sum = if level.f == 1 { parts.swap_remove(0) } else { self.ring.join(&parts) };
        self.twist(level, sum, -(level.bezout * form.value).div_euclid(level.e as i64))
    }

    /// A polynomial of this value and residue. The value must be at least [`Type::key_value`].
    pub(crate) fn lift(&self, residue: &Residue, value: i64) -> Attempt<IntPoly> {
        if residue.is_zero() {
            return Ok(IntPoly::zero());
        }
        let Some(level) = &self.level else {
            ensure(value >= 0, "a lift is not integral")?;
            return Ok(residue * &self.base.power(value as u64));
        };
        let (scaled, e) = (level.bezout * value, level.e as i64);
        let untwisted = self.twist(level, residue.clone(), scaled.div_euclid(e));
        let parts = if level.f == 1 { vec![untwisted] } else { self.ring.split(&untwisted) };
        let first = scaled.rem_euclid(e);
        let rest = level.below.lift_polynomial(
            &parts,
            &level.key,
            level.e,
            level.h,
            (value - first * level.h) / e,
        )?;
        Ok(if first == 0 { rest } else { &rest * &level.key.pow(first as u64) })
    }

    /// The representative of the type that goes on from this one with `key`, `side` and `psi`: the
    /// monic polynomial whose polygon is one side of that slope, with residual polynomial `psi`.
    pub(crate) fn representative(&self, key: &IntPoly, side: &Side, psi: &[Residue]) -> Attempt<IntPoly> {
        let (f, lower) = (psi.len() - 1, &psi[..psi.len() - 1]);
        let rest = self.lift_polynomial(lower, key, side.e, side.h, f as i64 * side.h)?;
        Ok(if side.e * f == 1 { rest + key } else { rest + &key.pow((side.e * f) as u64) })
    }

    /// The sum of `aⱼ·key^(j·e)`, where aⱼ has residue `residues[j]` and value `value - j·h`.
    fn lift_polynomial(
        &self,
        residues: &[Residue],
        key: &IntPoly,
        e: usize,
        h: i64,
        value: i64,
    ) -> Attempt<IntPoly> {
        let step = if residues.len() > 1 { key.pow(e as u64) } else { IntPoly::zero() };
        let mut terms = residues.iter().enumerate().rev();
        terms.try_fold(IntPoly::zero(), |sum, (j, residue)| {
            Ok(&sum * &step + &self.lift(residue, value - j as i64 * h)?)
        })
    }

    fn twist(&self, level: &Level, residue: Residue, exponent: i64) -> Residue {
        let base = if exponent < 0 { &level.root_inverse } else { &level.root };
        self.ring.times_power(residue, base, exponent.unsigned_abs())
    }
}

//! Euclid's operations in F_q\[t\].

use super::storage::Storage::Packed;
use super::{FqPoly, binary};
use crate::Integer;

/// Above this length FLINT's half-gcd beats Euclid's algorithm on packed words.
const PACKED_GCD: usize = 1 << 18;

/// Over a field of logarithms, Newton's division wins where divisor and quotient are both longer than this.
const SCHOOLBOOK_DIVISION: usize = 128;

/// From this length of divisor and quotient on, a stored reciprocal pays.
const RECIPROCAL: usize = 32;

impl FqPoly {
    /// The quotient and the remainder. Panics if `divisor` is zero.
    pub fn div_rem(&self, divisor: &FqPoly) -> (FqPoly, FqPoly) {
        assert!(!divisor.is_zero(), "division by zero");
        let field = self.field();
        if self.length() < divisor.length() {
            return (field.zero(), self.clone());
        }
        if let (Packed(bits), Packed(divisor)) = (&self.storage, &divisor.storage) {
            let mut rest = binary::Bits::from_slice(bits);
            return (field.packed(binary::divide(&mut rest, divisor)), field.packed(rest));
        }
        if let Some(zech) = field.zech() {
            let reach = self.degree() - divisor.degree();
            if divisor.degree().min(reach) <= SCHOOLBOOK_DIVISION {
                return zech.div_rem(self, divisor);
            }
            let quotient =
                (&self.shift_down(divisor.degree()) * &divisor.reciprocal(reach)).shift_down(reach);
            let remainder = self.truncated(divisor.degree()) - &quotient.mul_low(divisor, divisor.degree());
            return (quotient, remainder);
        }
        let mut remainder = None;
        let quotient = self.combine(divisor, |quotient, a, b, raw_field| {
            // SAFETY: four distinct live polynomials over one field, and the divisor is not zero.
            let divide = |rest, _| unsafe { flint::fq_default_poly_divrem(quotient, rest, a, b, raw_field) };
            remainder = Some(field.build(divide));
        });
        (quotient, remainder.expect("it was just made"))
    }

    /// The quotient of `t^(degree + reach)` by it. Each of Newton's steps doubles the terms that are right.
    fn reciprocal(&self, reach: usize) -> FqPoly {
        let top = self.shift_down(self.degree().saturating_sub(reach));
        let power = |exponent: usize| self.field().one().shift_up(top.degree() + exponent);
        if reach <= SCHOOLBOOK_DIVISION || self.field().zech().is_none() {
            return power(reach).div_rem(&top).0;
        }
        let half = reach.div_ceil(2);
        let rough = top.reciprocal(half);
        let error = power(half) - &(&rough * &top);
        rough.shift_up(reach - half) + &(&rough * &error).shift_down(top.degree() + 2 * half - reach)
    }

    /// The remainder.
    pub fn modulo(&self, divisor: &FqPoly) -> FqPoly {
        self.div_rem(divisor).1
    }

    /// The quotient by one of its divisors.
    pub fn div_exact(&self, divisor: &FqPoly) -> FqPoly {
        match divisor.order() {
            _ if divisor.is_one() => self.clone(),
            Some(order @ 1..) => self.shift_down(order).div_exact(&divisor.shift_down(order)),
            _ => self.div_rem(divisor).0,
        }
    }

    /// The monic multiple, or zero.
    pub fn monic(&self) -> FqPoly {
        if self.is_zero() { self.clone() } else { self.div_exact(&self.leading()) }
    }

    /// The monic gcd, or zero.
    pub fn gcd(&self, other: &FqPoly) -> FqPoly {
        match (&self.storage, &other.storage) {
            _ if self.length() == 1 || other.length() == 1 => self.field().one(),
            (Packed(a), Packed(b)) if self.length().min(other.length()) < PACKED_GCD => {
                let (mut a, mut b) = (a.clone(), b.clone());
                while !b.is_empty() {
                    binary::divide(&mut a, &b);
                    std::mem::swap(&mut a, &mut b);
                }
                self.field().packed(a)
            }
            // SAFETY: live polynomials over one field.
            _ => self
                .combine(other, |out, a, b, field| unsafe { flint::fq_default_poly_gcd(out, a, b, field) }),
        }
    }

    /// The inverse modulo a polynomial that is not constant, if there is one.
    pub fn inverse_mod(&self, modulus: &FqPoly) -> Option<FqPoly> {
        assert!(modulus.degree() > 0, "not a modulus");
        let (reduced, field, mut gcd) = (self.modulo(modulus), self.field(), None);
        if reduced.length() < 2 {
            return (!reduced.is_zero()).then(|| field.one().div_exact(&reduced));
        }
        let inverse = reduced.combine(modulus, |inverse, a, b, raw_field| {
            field.build(|cofactor, _| {
                // SAFETY: five distinct live polynomials over one field.
                gcd = Some(field.build(|gcd, _| unsafe {
                    flint::fq_default_poly_xgcd(gcd, inverse, cofactor, a, b, raw_field)
                }));
            });
        });
        gcd?.is_one().then_some(inverse)
    }

    /// The power modulo a polynomial that is not constant. The exponent is positive.
    pub fn pow_mod(&self, exponent: &Integer, modulus: &FqPoly) -> FqPoly {
        assert!(modulus.degree() > 0 && *exponent > 0, "not a modulus, or not an exponent");
        // SAFETY: live polynomials over one field, a reduced base and a live positive integer.
        self.modulo(modulus).combine(modulus, |out, base, modulus, field| unsafe {
            flint::fq_default_poly_powmod_fmpz_binexp(out, base, exponent.raw(), modulus, field)
        })
    }

    /// The exponent of `base` in it, and the cofactor. It is not zero, and `base` is monic and not 1.
    pub fn remove(&self, base: &FqPoly) -> (u64, FqPoly) {
        assert!(!self.is_zero() && base.degree() > 0, "no valuation");
        if let (1, Some(1), Some(order)) = (base.degree(), base.order(), self.order()) {
            return (order as u64, self.shift_down(order));
        }
        let (quotient, remainder) = self.div_rem(base);
        if !remainder.is_zero() {
            return (0, self.clone());
        }
        let (pairs, rest) = quotient.remove(&(base * base));
        match rest.div_rem(base) {
            (quotient, remainder) if remainder.is_zero() => (2 * pairs + 2, quotient),
            _ => (2 * pairs + 1, rest),
        }
    }

    /// The exponent of `base` in it, or `None` for zero.
    pub fn valuation(&self, base: &FqPoly) -> Option<u64> {
        match (base.degree(), base.order()) {
            (1, Some(1)) => self.order().map(|order| order as u64),
            _ => (!self.is_zero()).then(|| self.remove(base).0),
        }
    }

    /// Its largest divisor that is prime to `other`. It is not zero.
    pub fn coprime_part(&self, other: &FqPoly) -> FqPoly {
        let (mut part, mut common) = (self.clone(), self.gcd(other));
        while !common.is_one() {
            part = part.div_exact(&common);
            common = part.gcd(&(&common * &common));
        }
        part
    }
}

/// A divisor for many dividends. A long one keeps a reciprocal, as in Barrett's reduction.
#[derive(Clone)]
pub(super) struct Divisor {
    pub(super) value: FqPoly,
    /// The degree of the longest quotient.
    reach: usize,
    reciprocal: Option<FqPoly>,
}

impl Divisor {
    pub(super) fn new(value: FqPoly, reach: usize) -> Divisor {
        let pays = !value.field().is_binary() && value.length().min(reach) >= RECIPROCAL;
        let reciprocal = pays.then(|| value.reciprocal(reach));
        Divisor { value, reach, reciprocal }
    }

    fn quick_quotient(&self, dividend: &FqPoly) -> Option<FqPoly> {
        let degree =
            dividend.degree().checked_sub(self.value.degree()).filter(|&degree| degree <= self.reach)?;
        let reciprocal = self.reciprocal.as_ref()?.shift_down(self.reach - degree);
        Some((&dividend.shift_down(self.value.degree()) * &reciprocal).shift_down(degree))
    }

    pub(super) fn exact_quotient(&self, dividend: &FqPoly) -> FqPoly {
        self.quick_quotient(dividend).unwrap_or_else(|| dividend.div_exact(&self.value))
    }

    pub(super) fn remainder(&self, dividend: &FqPoly) -> FqPoly {
        let degree = self.value.degree();
        match self.quick_quotient(dividend) {
            Some(quotient) => dividend.truncated(degree) - &quotient.mul_low(&self.value, degree),
            None => dividend.modulo(&self.value),
        }
    }
}

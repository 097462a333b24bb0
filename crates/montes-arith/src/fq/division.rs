//! Euclid's operations in F_q\[t\].

use super::storage::Storage::Packed;
use super::{FqPoly, binary};
use crate::Integer;

/// Above this length FLINT's half-gcd beats Euclid's algorithm on packed words.
const PACKED_GCD: usize = 1 << 18;

/// Over a field of logarithms, Newton's division wins where divisor and quotient are both longer than this.
const SCHOOLBOOK_DIVISION: usize = 128;

/// A power of t is taken out before a division or a gcd if its exponent is at least this.
const LONG_SHIFT: usize = 16;

impl FqPoly {
    /// The quotient and the remainder. Panics if `divisor` is zero.
    pub fn div_rem(&self, divisor: &FqPoly) -> (FqPoly, FqPoly) {
        assert!(!divisor.is_zero(), "division by zero");
        let field = self.field();
        assert!(field == divisor.field(), "different fields");
        if self.length() < divisor.length() {
            return (field.zero(), self.clone());
        }
        if let Some(order @ LONG_SHIFT..) = divisor.order() {
            let (quotient, remainder) = self.shift_down(order).div_rem(&divisor.shift_down(order));
            return (quotient, remainder.shift_up(order) + &self.truncated(order));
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
            return self.divide_with(divisor, &divisor.reciprocal(reach));
        }
        let mut remainder = None;
        let quotient = self.combine(divisor, |quotient, a, b, raw_field| {
            // SAFETY: four distinct live polynomials over one field, and the divisor is not zero.
            let divide = |rest, _| unsafe { flint::fq_default_poly_divrem(quotient, rest, a, b, raw_field) };
            remainder = Some(field.build(divide));
        });
        (quotient, remainder.expect("it was just made"))
    }

    /// Barrett's division, with a `reciprocal` of the degree of the quotient.
    pub(super) fn divide_with(&self, divisor: &FqPoly, reciprocal: &FqPoly) -> (FqPoly, FqPoly) {
        let degree = divisor.degree();
        let quotient = (&self.shift_down(degree) * reciprocal).shift_down(reciprocal.degree());
        let remainder = self.truncated(degree) - &quotient.mul_low(divisor, degree);
        (quotient, remainder)
    }

    /// The inverse modulo `t^length` of a polynomial with a constant term. The length is positive.
    pub fn inverse_series(&self, length: usize) -> FqPoly {
        self.truncated(length).reverse(length - 1).reciprocal(length - 1).reverse(length - 1)
    }

    /// The quotient of `t^(degree + reach)` by it. Each of Newton's steps doubles the terms that are right.
    pub(super) fn reciprocal(&self, reach: usize) -> FqPoly {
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
        if self.is_zero() || self.field().is_binary() {
            self.clone()
        } else {
            self.div_exact(&self.leading())
        }
    }

    /// The monic gcd, or zero.
    pub fn gcd(&self, other: &FqPoly) -> FqPoly {
        if let (Some(i), Some(j)) = (self.order(), other.order())
            && i.max(j) >= LONG_SHIFT
        {
            return self.shift_down(i).gcd(&other.shift_down(j)).shift_up(i.min(j));
        }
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

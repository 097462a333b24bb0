//! The ring operations of F_q\[t\].

use std::cmp::Ordering;
use std::hash::{Hash, Hasher};
use std::ops::{AddAssign, Mul, Neg, SubAssign};

use super::binary::{self, Bits};
use super::field::Kind;
use super::logarithms::Zech;
use super::storage::Storage::{Flint, Packed};
use super::{FqPoly, kronecker};
use crate::integer::has_room_for;
use crate::operators::{power, sums_from_assignments};

/// From this length on, a factor is worth a pass to shorten or to repack it.
const LONG: usize = 24;

impl FqPoly {
    /// The degree, and 0 for zero.
    pub fn degree(&self) -> usize {
        self.length().saturating_sub(1)
    }

    /// Whether it is 0.
    #[inline]
    pub fn is_zero(&self) -> bool {
        self.length() == 0
    }

    /// Whether it is 1.
    pub fn is_one(&self) -> bool {
        match &self.storage {
            Packed(bits) => bits[..] == [1],
            Flint(raw) => {
                // SAFETY: a live polynomial.
                self.length() == 1 && unsafe { flint::fq_default_poly_is_one(raw, self.field().raw()) != 0 }
            }
        }
    }

    /// The leading coefficient.
    pub fn leading(&self) -> FqPoly {
        self.coefficient(self.degree())
    }

    /// The exponent of the lowest term, or `None` for zero.
    pub fn order(&self) -> Option<usize> {
        match (&self.storage, self.field().zero_word()) {
            (Packed(bits), _) => {
                bits.iter().position(|&word| word != 0).map(|i| 64 * i + bits[i].trailing_zeros() as usize)
            }
            (_, Some(zero)) => self.words().iter().position(|&word| word != zero),
            (_, None) => (0..self.length()).find(|&i| {
                // SAFETY: a live element.
                unsafe {
                    flint::fq_default_is_zero(&self.scalar_over(self.field(), i).0, self.field().raw()) == 0
                }
            }),
        }
    }

    /// The product with `t^shift`. Panics if that cannot be allocated.
    pub fn shift_up(&self, shift: usize) -> FqPoly {
        self.check_room(shift as u64);
        match &self.storage {
            Packed(bits) => {
                let mut shifted = Bits::new();
                binary::add_shifted(&mut shifted, bits, shift);
                self.field().packed(shifted)
            }
            // SAFETY: live polynomials, and there is room for the shift.
            _ => self.map(|out, a, field| unsafe {
                flint::fq_default_poly_shift_left(out, a, shift as i64, field)
            }),
        }
    }

    /// Panics where FLINT would abort for want of memory for so many coefficients.
    fn check_room(&self, count: u64) {
        let bits = if self.field().is_binary() { 1 } else { 64 * self.field().degree() as u64 };
        assert!(has_room_for(count.saturating_mul(bits)), "the degree is too large");
    }

    /// The quotient by `t^shift`.
    pub fn shift_down(&self, shift: usize) -> FqPoly {
        match &self.storage {
            Packed(bits) => self.field().packed(binary::shift_down(bits, shift)),
            // SAFETY: live polynomials, and a shift that is not negative.
            _ => self.map(|out, a, field| unsafe {
                flint::fq_default_poly_shift_right(out, a, shift.min(self.length()) as i64, field)
            }),
        }
    }

    /// The remainder by `t^length`.
    pub fn truncated(&self, length: usize) -> FqPoly {
        let length = length.min(self.length());
        match &self.storage {
            Packed(bits) => {
                let mut low = Bits::from_slice(&bits[..length.div_ceil(64)]);
                binary::truncate(&mut low, length);
                self.field().packed(low)
            }
            // SAFETY: live polynomials. FLINT only reads the second, though it does not say so.
            _ => self.map(|out, a, field| unsafe {
                flint::fq_default_poly_set_trunc(out, a.cast_mut(), length as i64, field)
            }),
        }
    }

    /// The polynomial `t^degree · self(1/t)`, for a `degree` that is at least its own.
    pub fn reverse(&self, degree: usize) -> FqPoly {
        assert!(degree >= self.degree(), "the reverse is no polynomial");
        if self.field().zero_word().is_some() {
            let words: Vec<u64> = self.words().iter().rev().copied().collect();
            return self.field().with_words(&words).shift_up(degree - self.degree());
        }
        let length = self.length() as i64;
        // SAFETY: live polynomials, and a length that is not negative.
        let reversed =
            self.map(|out, a, field| unsafe { flint::fq_default_poly_reverse(out, a, length, field) });
        reversed.shift_up(degree - self.degree())
    }

    /// The polynomial at `t + constant`.
    pub fn translate(&self, constant: &FqPoly) -> FqPoly {
        assert!(self.field() == constant.field() && constant.degree() == 0, "not a constant of this field");
        match (&self.storage, self.field().zech()) {
            _ if constant.is_zero() || self.length() < 2 => self.clone(),
            (Packed(bits), _) => self.field().packed(binary::translate(bits)),
            (_, Some(zech)) => zech.translate(self, constant.words()[0]),
            // SAFETY: live polynomials over one field.
            _ => self.combine(&(self.field().variable() + constant), |out, outer, inner, field| unsafe {
                flint::fq_default_poly_compose(out, outer, inner, field)
            }),
        }
    }

    /// The derivative.
    pub fn derivative(&self) -> FqPoly {
        match &self.storage {
            Packed(bits) => self.field().packed(bits.iter().map(|word| word >> 1 & (u64::MAX / 3)).collect()),
            // SAFETY: live polynomials.
            _ => self.map(|out, a, field| unsafe { flint::fq_default_poly_derivative(out, a, field) }),
        }
    }

    /// The product modulo `t^length`.
    pub fn mul_low(&self, other: &FqPoly, length: usize) -> FqPoly {
        assert!(self.field() == other.field(), "different fields");
        let whole = (self.length() + other.length()).saturating_sub(1);
        let length = length.min(whole);
        if let (Packed(a), Packed(b)) = (&self.storage, &other.storage) {
            if let ([a], [b], ..=64) = (&a[..], &b[..], whole) {
                return self.field().packed(Bits::from_slice(&[binary::short_product(*a, *b, length)]));
            }
            let mut product = binary::mul(a, b, length.div_ceil(64));
            binary::truncate(&mut product, length);
            return self.field().packed(product);
        }
        let shortest = self.length().min(other.length()).min(length);
        if shortest == 0 {
            return self.field().zero();
        }
        if shortest >= LONG {
            let (i, j) = (self.order().unwrap_or(0), other.order().unwrap_or(0));
            if i + j >= LONG / 2 {
                let rest = length.saturating_sub(i + j);
                return self.shift_down(i).mul_low(&other.shift_down(j), rest).shift_up(i + j);
            }
        }
        match self.field().zech() {
            Some(zech) if shortest < LONG => return zech.mul_low(self, other, length),
            Some(zech) => {
                return kronecker::mul_low(zech, self, other, length);
            }
            None => {}
        }
        // SAFETY: live polynomials over one field, and a positive length.
        self.combine(other, |out, a, b, field| unsafe {
            if length == whole {
                flint::fq_default_poly_mul(out, a, b, field);
            } else {
                flint::fq_default_poly_mullow(out, a, b, length as i64, field);
            }
        })
    }

    /// The power. Panics if that cannot be allocated.
    pub fn pow(&self, exponent: u64) -> FqPoly {
        self.check_room(exponent.saturating_mul(self.degree() as u64));
        match (self.order(), exponent) {
            (_, 0) => self.field().one(),
            (None, _) | (_, 1) => self.clone(),
            (Some(order @ 1..), _) => {
                self.shift_down(order).pow(exponent).shift_up(order * exponent as usize)
            }
            _ if self.is_one() => self.clone(),
            _ => power(self, exponent, |a, b| a * b),
        }
    }

    /// Subtracts the product of `a` and `b`.
    pub fn sub_mul(&mut self, a: &FqPoly, b: &FqPoly) {
        if a.is_zero() || b.is_zero() {
            return;
        }
        assert!(self.field() == a.field() && a.field() == b.field(), "different fields");
        if let (Packed(sum), Packed(a), Packed(b)) = (&mut self.storage, &a.storage, &b.storage) {
            return binary::add_mul(sum, a, b);
        }
        let (Flint(_), Kind::Word, 1..=2) = (&b.storage, a.field().kind(), a.length()) else {
            return *self -= &(a * b);
        };
        for (shift, &weight) in a.words().iter().enumerate().filter(|(_, weight)| **weight != 0) {
            self.sub_word_multiple(weight, b, shift);
        }
    }

    /// Subtracts `weight`·t^shift·`other` in place, over an odd prime field of one word. The weight is a unit.
    pub(super) fn sub_word_multiple(&mut self, weight: u64, other: &FqPoly, shift: usize) {
        let (Flint(raw), Kind::Word) = (&other.storage, other.field().kind()) else {
            unreachable!("not a word prime")
        };
        self.edit_words(shift + other.length(), |sum| {
            // SAFETY: `other` is over a word prime, there is room for it from place `shift` on, and all is reduced.
            unsafe {
                let flint::nmod_poly_struct { coeffs, length, mod_, .. } = &raw.nmod[0];
                let (target, modulus) = (sum[shift..].as_mut_ptr(), std::ptr::read(mod_));
                flint::_nmod_vec_scalar_addmul_nmod(target, *coeffs, *length, mod_.n - weight, modulus);
            }
        });
    }
}

macro_rules! additive {
    ($OpAssign:ident $op_assign:ident $call:ident, $sign:expr) => {
        impl $OpAssign<&FqPoly> for FqPoly {
            fn $op_assign(&mut self, other: &FqPoly) {
                assert!(self.field() == other.field(), "different fields");
                if let Some(zech) = other.field().zech() {
                    let sign: fn(Zech<'_>) -> u64 = $sign;
                    return self.edit_words(other.length(), |sum| {
                        zech.add_multiple(sum, &other.words(), sign(zech))
                    });
                }
                match (&mut self.storage, &other.storage) {
                    (Packed(sum), Packed(term)) => binary::add_shifted(sum, term, 0),
                    (Flint(sum), Flint(term)) => {
                        crate::caches::free_at_thread_exit();
                        let sum = &raw mut *sum;
                        // SAFETY: live polynomials over one field; the result may alias an operand.
                        unsafe { flint::$call(sum, sum, term, other.field().raw()) }
                    }
                    _ => unreachable!("a field has one kind of storage"),
                }
            }
        }
    };
}

additive!(AddAssign add_assign fq_default_poly_add, |_| 0);
additive!(SubAssign sub_assign fq_default_poly_sub, |zech| zech.minus_one);
sums_from_assignments!(FqPoly);

impl Neg for &FqPoly {
    type Output = FqPoly;
    fn neg(self) -> FqPoly {
        self.field().zero() - self
    }
}

impl Neg for FqPoly {
    type Output = FqPoly;
    fn neg(self) -> FqPoly {
        -&self
    }
}

impl Mul for &FqPoly {
    type Output = FqPoly;
    fn mul(self, other: &FqPoly) -> FqPoly {
        self.mul_low(other, usize::MAX)
    }
}

impl PartialEq for FqPoly {
    fn eq(&self, other: &FqPoly) -> bool {
        self.field() == other.field()
            && match (&self.storage, &other.storage) {
                (Packed(a), Packed(b)) => a == b,
                // SAFETY: live polynomials over one field.
                (Flint(a), Flint(b)) => unsafe {
                    flint::fq_default_poly_equal(a, b, self.field().raw()) != 0
                },
                _ => false,
            }
    }
}

impl Eq for FqPoly {}

/// By degree, and then by the coordinates of the highest coefficient that differs, from the top.
impl Ord for FqPoly {
    fn cmp(&self, other: &FqPoly) -> Ordering {
        self.length().cmp(&other.length()).then_with(|| {
            if self.field().kind() == Kind::Word && self.field() == other.field() {
                return self.words().iter().rev().cmp(other.words().iter().rev());
            }
            let differs = (self - other).degree();
            let (a, b) = (self.coordinates(differs), other.coordinates(differs));
            let (a, b) = (a.coefficients(), b.coefficients());
            a.len().cmp(&b.len()).then_with(|| a.iter().rev().cmp(b.iter().rev()))
        })
    }
}

impl PartialOrd for FqPoly {
    fn partial_cmp(&self, other: &FqPoly) -> Option<Ordering> {
        Some(self.cmp(other))
    }
}

impl Hash for FqPoly {
    fn hash<H: Hasher>(&self, state: &mut H) {
        self.length().hash(state);
        match self.field().zero_word() {
            Some(_) => self.words().hash(state),
            None => (0..self.length()).for_each(|i| self.coordinates(i).coefficients().hash(state)),
        }
    }
}

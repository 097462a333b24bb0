//! Division, valuations, roots and primality.

use super::{Integer, convert};
use crate::caches;

/// The operations on [`Integer`] that are for montes' own crates and no part of its public API.
///
/// A function that divides panics if the divisor is zero.
pub trait NumberTheory {
    /// Appends the decimal digits, with a sign if negative.
    fn push_decimal(&self, out: &mut Vec<u8>);
    /// The quotient rounded down.
    fn div_floor(&self, divisor: &Integer) -> Integer;
    /// The quotient rounded down, and the remainder, which has the sign of the divisor.
    fn div_mod(&self, divisor: &Integer) -> (Integer, Integer);
    /// [`NumberTheory::div_mod`] in place: this becomes the remainder, and the quotient is returned.
    fn take_quotient(&mut self, divisor: &Integer) -> Integer;
    /// [`NumberTheory::div_exact`] in place.
    fn div_exact_assign(&mut self, divisor: &Integer);
    /// The residue in `[0, |modulus|)`.
    fn modulo(&self, modulus: &Integer) -> Integer;
    /// The residue in `(−modulus/2, modulus/2]`. Needs `modulus > 0`.
    fn balanced(&self, modulus: &Integer) -> Integer;
    /// The residue in `[0, modulus)`.
    fn modulo_word(&self, modulus: u64) -> u64;
    /// The quotient by a known divisor. It is meaningless for any other.
    fn div_exact(&self, divisor: &Integer) -> Integer;
    /// Whether `divisor` divides this. Zero divides only zero.
    fn is_multiple_of(&self, divisor: &Integer) -> bool;
    /// Adds `a·b` in place.
    fn add_mul(&mut self, a: &Integer, b: &Integer);
    /// Subtracts `a·b` in place.
    fn sub_mul(&mut self, a: &Integer, b: &Integer);
    /// The largest k with `base^k` dividing this, or `None` for zero. Needs `base > 1`.
    fn valuation(&self, base: &Integer) -> Option<u64>;
    /// `(k, self / base^k)` with k largest. Needs `self ≠ 0` and `base > 1`.
    fn remove(&self, base: &Integer) -> (u64, Integer);
    /// The largest positive divisor whose primes all divide `primes`. Needs `self ≠ 0`.
    fn part_made_of(&self, primes: &Integer) -> Integer;
    /// The least common multiple, never negative.
    fn lcm(&self, other: &Integer) -> Integer;
    /// `(g, s, t)` with `g = gcd = s·self + t·other`.
    fn xgcd(&self, other: &Integer) -> (Integer, Integer, Integer);
    /// The inverse in `[0, |modulus|)`, if there is one.
    fn inverse_mod(&self, modulus: &Integer) -> Option<Integer>;
    /// A square root modulo a prime, if there is one.
    fn sqrt_mod(&self, prime: &Integer) -> Option<Integer>;
    /// The n-th root rounded down. Needs `self ≥ 0` and `n > 0`.
    fn root(&self, n: u32) -> Integer;
    /// `(r, k)` with `r^k = self` and k largest. Needs `self > 1`.
    fn perfect_power(&self) -> (Integer, u64);
    /// The Baillie–PSW test. It is a proof below 2⁶⁴, and no composite is known to pass it.
    fn is_probable_prime(&self) -> bool;
    /// Whether this is a positive prime, by a proof: the n ± 1 tests, then APR-CL. It cannot be
    /// interrupted, and takes seconds at 300 digits. Needs at most 8192 binary digits, well below
    /// where FLINT runs out of parameters for APR-CL and aborts.
    fn is_proved_prime(&self) -> bool;
    /// The base-2 logarithm, approximately. Needs `self > 0`.
    fn log2(&self) -> f64;
}

/// The sum of the products `a[i]·b[i]`, for lists of equal length.
pub fn dot(a: &[Integer], b: &[Integer]) -> Integer {
    assert_eq!(a.len(), b.len(), "the lengths differ");
    let (length, a, b) = (a.len() as i64, a.as_ptr().cast(), b.as_ptr().cast());
    // SAFETY: both arrays hold `length` live integers, and a null start stands for zero.
    Integer::build(|out| unsafe { flint::_fmpz_vec_dot_general(out, std::ptr::null(), 0, a, b, 0, length) })
}

fn check_divisor(divisor: &Integer) {
    assert!(!divisor.is_zero(), "division by zero");
}

#[doc(hidden)]
impl NumberTheory for Integer {
    #[inline]
    fn push_decimal(&self, out: &mut Vec<u8>) {
        convert::push_decimal(self, out);
    }

    #[inline]
    fn div_floor(&self, divisor: &Integer) -> Integer {
        if let (Some(a), Some(b @ 1..)) = (self.small(), divisor.small()) {
            return Integer(a.div_euclid(b));
        }
        check_divisor(divisor);
        // SAFETY: live integers, and the divisor is not zero.
        Integer::build(|out| unsafe { flint::fmpz_fdiv_q(out, self.raw(), divisor.raw()) })
    }

    #[inline]
    fn div_mod(&self, divisor: &Integer) -> (Integer, Integer) {
        if let (Some(a), Some(b @ 1..)) = (self.small(), divisor.small()) {
            return (Integer(a.div_euclid(b)), Integer(a.rem_euclid(b)));
        }
        check_divisor(divisor);
        let (mut quotient, mut remainder) = (Integer::ZERO, Integer::ZERO);
        // SAFETY: live integers, the results are distinct, and the divisor is not zero.
        unsafe { flint::fmpz_fdiv_qr(quotient.raw_mut(), remainder.raw_mut(), self.raw(), divisor.raw()) };
        (quotient, remainder)
    }

    fn take_quotient(&mut self, divisor: &Integer) -> Integer {
        check_divisor(divisor);
        let this = self.raw_mut();
        // SAFETY: live integers, the results are distinct, the remainder may alias the dividend, and
        // the divisor is not zero.
        Integer::build(|quotient| unsafe { flint::fmpz_fdiv_qr(quotient, this, this, divisor.raw()) })
    }

    fn div_exact_assign(&mut self, divisor: &Integer) {
        check_divisor(divisor);
        let this = self.raw_mut();
        // SAFETY: live integers, the result may alias the dividend, and the divisor is not zero.
        unsafe { flint::fmpz_divexact(this, this, divisor.raw()) }
    }

    #[inline]
    fn modulo(&self, modulus: &Integer) -> Integer {
        if let (Some(a), Some(m @ 1..)) = (self.small(), modulus.small()) {
            return Integer(if (0..m).contains(&a) { a } else { a.rem_euclid(m) });
        }
        check_divisor(modulus);
        // SAFETY: live integers, and the modulus is not zero.
        Integer::build(|out| unsafe { flint::fmpz_mod(out, self.raw(), modulus.raw()) })
    }

    fn balanced(&self, modulus: &Integer) -> Integer {
        let residue = self.modulo(modulus);
        if &residue * 2 > *modulus { residue - modulus } else { residue }
    }

    #[inline]
    fn modulo_word(&self, modulus: u64) -> u64 {
        assert!(modulus != 0, "division by zero");
        match self.small() {
            Some(a @ 0..) if (a as u64) < modulus => a as u64,
            Some(a @ 0..) => a as u64 % modulus,
            Some(a) => modulus - 1 - (!a as u64) % modulus,
            // SAFETY: a live integer, and the modulus is not zero.
            None => unsafe { flint::fmpz_fdiv_ui(self.raw(), modulus) },
        }
    }

    #[inline]
    fn div_exact(&self, divisor: &Integer) -> Integer {
        check_divisor(divisor);
        if let (Some(a), Some(b)) = (self.small(), divisor.small()) {
            return Integer(a / b);
        }
        // SAFETY: live integers, and the divisor is not zero.
        Integer::build(|out| unsafe { flint::fmpz_divexact(out, self.raw(), divisor.raw()) })
    }

    #[inline]
    fn is_multiple_of(&self, divisor: &Integer) -> bool {
        match (self.small(), divisor.small()) {
            (_, Some(0)) => self.is_zero(),
            (Some(a), Some(b)) => a % b == 0,
            // SAFETY: live integers, and the divisor is not zero.
            _ => unsafe { flint::fmpz_divisible(self.raw(), divisor.raw()) != 0 },
        }
    }

    #[inline]
    fn add_mul(&mut self, a: &Integer, b: &Integer) {
        match (self.small(), a.small(), b.small()) {
            (Some(c), Some(a), Some(b)) => *self = (i128::from(c) + i128::from(a) * i128::from(b)).into(),
            // SAFETY: all three are live integers.
            _ => unsafe { flint::fmpz_addmul(self.raw_mut(), a.raw(), b.raw()) },
        }
    }

    #[inline]
    fn sub_mul(&mut self, a: &Integer, b: &Integer) {
        match (self.small(), a.small(), b.small()) {
            (Some(c), Some(a), Some(b)) => *self = (i128::from(c) - i128::from(a) * i128::from(b)).into(),
            // SAFETY: all three are live integers.
            _ => unsafe { flint::fmpz_submul(self.raw_mut(), a.raw(), b.raw()) },
        }
    }

    #[inline]
    fn valuation(&self, base: &Integer) -> Option<u64> {
        if self.is_zero() {
            return None;
        }
        Some(match (self.small(), base.small()) {
            (Some(a), Some(2)) => a.trailing_zeros().into(),
            // SAFETY: a live integer other than zero.
            (None, Some(2)) => unsafe { flint::fmpz_val2(self.raw()) },
            _ => super::valuation::by_halving(self, base),
        })
    }

    fn remove(&self, base: &Integer) -> (u64, Integer) {
        assert!(!self.is_zero() && *base > 1, "cannot remove that factor");
        if let (Some(mut rest), Some(base)) = (self.small(), base.small()) {
            let mut count = 0;
            while rest % base == 0 {
                (count, rest) = (count + 1, rest / base);
            }
            return (count, Integer(rest));
        }
        let mut rest = Integer::ZERO;
        // SAFETY: live integers, and the base is above 1.
        let count = unsafe { flint::fmpz_remove(rest.raw_mut(), self.raw(), base.raw()) };
        (count as u64, rest)
    }

    fn part_made_of(&self, primes: &Integer) -> Integer {
        let mut part = self.gcd(primes);
        loop {
            let larger = self.gcd(&part.pow(2));
            if larger == part {
                return part;
            }
            part = larger;
        }
    }

    fn lcm(&self, other: &Integer) -> Integer {
        // SAFETY: all three are live integers.
        Integer::build(|out| unsafe { flint::fmpz_lcm(out, self.raw(), other.raw()) })
    }

    fn xgcd(&self, other: &Integer) -> (Integer, Integer, Integer) {
        let (mut g, mut s, mut t) = Default::default();
        let [g_raw, s_raw, t_raw] = [&mut g, &mut s, &mut t].map(Integer::raw_mut);
        // SAFETY: live integers, and the three results are distinct.
        unsafe { flint::fmpz_xgcd_canonical_bezout(g_raw, s_raw, t_raw, self.raw(), other.raw()) };
        (g, s, t)
    }

    fn inverse_mod(&self, modulus: &Integer) -> Option<Integer> {
        check_divisor(modulus);
        let mut inverse = Integer::ZERO;
        // SAFETY: live integers, and the modulus is not zero.
        let exists = unsafe { flint::fmpz_invmod(inverse.raw_mut(), self.raw(), modulus.raw()) };
        (exists != 0).then_some(inverse)
    }

    fn sqrt_mod(&self, prime: &Integer) -> Option<Integer> {
        assert!(*prime > 1, "not a prime");
        let mut root = Integer::ZERO;
        // SAFETY: live integers and a modulus above 1. For a composite FLINT returns, with any result.
        let exists = unsafe { flint::fmpz_sqrtmod(root.raw_mut(), self.raw(), prime.raw()) };
        (exists != 0).then_some(root)
    }

    fn root(&self, n: u32) -> Integer {
        assert!(*self >= 0 && n > 0, "no such root");
        Integer::build(|out| {
            // SAFETY: live integers, with the signs that FLINT asks for.
            unsafe { flint::fmpz_root(out, self.raw(), n.into()) };
        })
    }

    fn perfect_power(&self) -> (Integer, u64) {
        assert!(*self > 1, "no largest exponent");
        let (mut base, mut exponent) = (self.clone(), 1);
        loop {
            let mut root = Integer::ZERO;
            // SAFETY: two distinct live integers.
            match unsafe { flint::fmpz_is_perfect_power(root.raw_mut(), base.raw()) } {
                k @ 2.. => (base, exponent) = (root, exponent * k as u64),
                _ => return (base, exponent),
            }
        }
    }

    fn is_probable_prime(&self) -> bool {
        caches::free_at_thread_exit();
        // SAFETY: a live integer above 1.
        *self > 1 && unsafe { flint::fmpz_is_probabprime(self.raw()) != 0 }
    }

    fn is_proved_prime(&self) -> bool {
        assert!(self.bits() <= 8192, "too large for a proof of primality");
        caches::free_at_thread_exit();
        // SAFETY: a live integer above 1.
        *self > 1 && unsafe { flint::fmpz_is_prime(self.raw()) == 1 }
    }

    fn log2(&self) -> f64 {
        assert!(*self > 0, "no logarithm");
        // SAFETY: a live positive integer.
        unsafe { flint::fmpz_dlog(self.raw()) / std::f64::consts::LN_2 }
    }
}

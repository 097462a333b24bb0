//! Complex numbers with the precision of doubles and an exponent that does not overflow.

use std::ops::{Add, Div, Mul, Sub};

use super::real::power_of_two;

/// The exponent of 0, which is below that of any other number.
const LOWEST: i64 = -1 << 40;

/// The number (re + im·i)·2^exponent. Unless it is 0, the larger of |re| and |im| is below 2, and at least 1 as a rule.
#[derive(Clone, Copy)]
pub(super) struct Extended {
    pub(super) re: f64,
    pub(super) im: f64,
    pub(super) exponent: i64,
}

impl Extended {
    pub(super) const ZERO: Extended = Extended { re: 0.0, im: 0.0, exponent: LOWEST };
    pub(super) const ONE: Extended = Extended { re: 1.0, im: 0.0, exponent: 0 };

    /// The number (re + im·i)·2^exponent, or 0 if a part is not finite.
    #[inline]
    pub(super) fn new(re: f64, im: f64, exponent: i64) -> Extended {
        let larger = (re.abs().to_bits()).max(im.abs().to_bits());
        let shift = (larger >> 52) as i64 - 1023;
        if larger == 0 || shift >= 1023 {
            return Extended::ZERO;
        }
        let scale = power_of_two(-shift);
        Extended { re: re * scale, im: im * scale, exponent: (exponent + shift).max(LOWEST) }
    }

    /// The number with this binary logarithm of its modulus, and this argument.
    pub(super) fn polar(log_modulus: f64, angle: f64) -> Extended {
        let mantissa = (log_modulus - log_modulus.floor()).exp2();
        Extended::new(mantissa * angle.cos(), mantissa * angle.sin(), log_modulus.floor() as i64)
    }

    #[inline]
    pub(super) fn modulus(self) -> Extended {
        Extended::new((self.re * self.re + self.im * self.im).sqrt(), 0.0, self.exponent)
    }

    /// The binary logarithm of the modulus. That of 0 is finite, and below any other.
    pub(super) fn log_modulus(self) -> f64 {
        self.exponent as f64 + (self.re * self.re + self.im * self.im).max(f64::MIN_POSITIVE).log2() / 2.0
    }
}

impl Add for Extended {
    type Output = Extended;
    #[inline]
    fn add(self, other: Extended) -> Extended {
        let exponent = self.exponent.max(other.exponent);
        let [own, others] = [self, other].map(|z| power_of_two((z.exponent - exponent).max(-200)));
        Extended::new(self.re * own + other.re * others, self.im * own + other.im * others, exponent)
    }
}

impl Sub for Extended {
    type Output = Extended;
    #[inline]
    fn sub(self, other: Extended) -> Extended {
        self + Extended { re: -other.re, im: -other.im, ..other }
    }
}

impl Mul for Extended {
    type Output = Extended;
    #[inline]
    fn mul(self, other: Extended) -> Extended {
        let (re, im) = (self.re * other.re - self.im * other.im, self.re * other.im + self.im * other.re);
        Extended::new(re, im, self.exponent + other.exponent)
    }
}

/// A quotient by 0 is 0.
impl Div for Extended {
    type Output = Extended;
    #[inline]
    fn div(self, other: Extended) -> Extended {
        let inverse_norm = (other.re * other.re + other.im * other.im).recip();
        self * Extended {
            re: other.re * inverse_norm,
            im: -other.im * inverse_norm,
            exponent: -other.exponent,
        }
    }
}

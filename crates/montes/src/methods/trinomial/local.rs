//! The trinomial x⁴ + ax + b seen from one prime, in the notation that the three papers share.

use montes_arith::{IntPoly, NumberTheory};

use crate::error::{ensure, invert};
use crate::methods::derivation::Derivation;
use crate::{Error, Integer, Method, Result};

/// The coefficients `(a, b)` of a model x⁴ + ax + b.
pub(in crate::methods) fn coefficients(method: Method, model: &IntPoly) -> Result<(&Integer, &Integer)> {
    let found = match model.coefficients() {
        [b, a, square, cube, _] => match (cube.is_zero(), square.is_zero()) {
            (true, true) => return Ok((a, b)),
            (true, false) => "a term in x^2".into(),
            (false, true) => "a term in x^3".into(),
            (false, false) => "terms in x^3 and x^2".into(),
        },
        _ => format!("degree {}", model.degree()),
    };
    let reason = format!("it needs a multiple of x^4 + a*x + b, and this polynomial has {found}");
    Err(Error::out_of_range(method, reason))
}

/// Δ = 2⁸b³ − 3³a⁴.
pub(in crate::methods) fn discriminant(a: &Integer, b: &Integer) -> Integer {
    b.pow(3) * 256 - a.pow(4) * 27
}

/// v_p, with `u64::MAX` at zero, so that a pattern such as `3..` takes in a missing term.
fn valuation(n: &Integer, p: &Integer) -> u64 {
    n.valuation(p).unwrap_or(u64::MAX)
}

/// The tables treat 2 and 3 apart from the other primes.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(in crate::methods) enum Characteristic {
    Two,
    Three,
    Large,
}

/// f = x⁴ + ax + b with v(a) ≤ 2 or v(b) ≤ 3. Its root is α = y / `scale`, for the model's root y.
#[derive(Debug, Clone)]
pub(in crate::methods) struct Trinomial {
    pub(crate) p: Integer,
    pub(crate) a: Integer,
    pub(crate) b: Integer,
    pub(crate) va: u64,
    pub(crate) vb: u64,
    /// v(Δ).
    pub(crate) vd: u64,
    /// Δ_p = Δ / p^v(Δ).
    pub(crate) discriminant_unit: Integer,
    /// The power of p taken out of the root.
    pub(crate) scale: Integer,
}

/// The development f(x + s) = x⁴ + 4s·x³ + 6s²·x² + A·x + B.
#[derive(Debug, Clone)]
pub(in crate::methods) struct Shift {
    pub(crate) s: Integer,
    /// A = f'(s).
    pub(crate) a: Integer,
    /// B = f(s).
    pub(crate) b: Integer,
    pub(crate) va: u64,
    pub(crate) vb: u64,
}

impl Trinomial {
    /// Takes from the root of x⁴ + ax + b the largest power of p that leaves it integral.
    pub(crate) fn new(a: &Integer, b: &Integer, p: &Integer) -> Result<Trinomial> {
        ensure(!(a.is_zero() && b.is_zero()), "a trinomial has a repeated root")?;
        let scale = p.pow((valuation(a, p) / 3).min(valuation(b, p) / 4));
        let (a, b) = (a.div_exact(&scale.pow(3)), b.div_exact(&scale.pow(4)));
        let discriminant = discriminant(&a, &b);
        ensure(!discriminant.is_zero(), "a trinomial has a repeated root")?;
        let (vd, discriminant_unit) = discriminant.remove(p);
        let (va, vb) = (valuation(&a, p), valuation(&b, p));
        Ok(Trinomial { p: p.clone(), a, b, va, vb, vd, discriminant_unit, scale })
    }

    /// The trinomial of a monic model, or the refusal of `method`.
    pub(crate) fn of_model(method: Method, model: &IntPoly, p: &Integer) -> Result<Trinomial> {
        let (a, b) = coefficients(method, model)?;
        Trinomial::new(a, b, p)
    }

    pub(crate) fn characteristic(&self) -> Characteristic {
        match u64::try_from(&self.p) {
            Ok(2) => Characteristic::Two,
            Ok(3) => Characteristic::Three,
            _ => Characteristic::Large,
        }
    }

    pub(crate) fn polynomial(&self) -> IntPoly {
        IntPoly::new([self.b.clone(), self.a.clone(), Integer::ZERO, Integer::ZERO, Integer::ONE])
    }

    /// An empty derivation in the root of this trinomial, which names the trinomial if it is scaled.
    pub(crate) fn derivation(&self, name: &'static str) -> Derivation {
        let mut derivation = Derivation::new(name);
        if !self.scale.is_one() {
            derivation.change_root(name, &Integer::ONE, &Integer::ZERO, &self.scale);
            derivation.number("a", self.a.clone());
            derivation.number("b", self.b.clone());
        }
        derivation
    }

    pub(crate) fn shift(&self, s: Integer) -> Shift {
        let cube = s.pow(3);
        let (a, b) = (&cube * 4 + &self.a, (cube + &self.a) * &s + &self.b);
        Shift { va: valuation(&a, &self.p), vb: valuation(&b, &self.p), s, a, b }
    }

    /// The root of 3ax + 4b = 4f − x·f' modulo p^`precision`. Where two roots of f lie close
    /// together it is closer still to their midpoint. It must be a p-adic unit.
    pub(crate) fn double_root(&self, precision: u64) -> Result<Integer> {
        let (slope, constant) = (&self.a * 3, &self.b * 4);
        let modulus = self.p.pow(precision);
        let common = valuation(&slope, &self.p);
        ensure(common == valuation(&constant, &self.p), "the double root of a trinomial is no unit")?;
        let common = self.p.pow(common);
        let inverse = invert(&slope.div_exact(&common), &modulus, "3a has no inverse")?;
        Ok((-constant.div_exact(&common) * inverse).modulo(&modulus))
    }

    /// For p = 2, a ≡ 4 and b ≡ 3 (mod 8): the least s > 0 for which f(x + s) is 2-regular.
    ///
    /// El Fadil reaches it from 1 a binary digit at a time. At the double root v(B) = v(Δ) − 8 and
    /// v(A) is larger, so f is regular there if v(Δ) is even, and one digit further if it is odd.
    pub(crate) fn regular_shift(&self) -> Result<Shift> {
        ensure(self.vd >= 11, "the discriminant is too small for Table B*")?;
        let digits = (self.vd - 7) / 2;
        let last_digit = if self.vd % 2 == 1 { self.p.pow(digits - 1) } else { Integer::ZERO };
        Ok(self.shift((self.double_root(digits)? + last_digit).modulo(&self.p.pow(digits))))
    }

    /// The fault of a table that has no row for this trinomial.
    pub(crate) fn no_row(&self, table: &str) -> Error {
        Error::internal(format!("no row of {table} applies with v(a) = {} and v(b) = {}", self.va, self.vb))
    }
}

impl Shift {
    /// x² + 4s·x + 6s², the quotient of f(x + s) by x².
    pub(crate) fn second_quotient(&self) -> IntPoly {
        IntPoly::new([self.s.pow(2) * 6, &self.s * 4, Integer::ONE])
    }
}

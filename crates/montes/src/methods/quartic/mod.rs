//! The closed forms for any quartic: sections 3 to 5 of El Fadil, Montes and Nart.
//!
//! The rows of a table are numbered from the top. Tables 3b and 5b are the lower parts of Tables 3
//! and 5, and Tables 6a and 6b the two parts of Table 6. docs/errata.md lists the departures.

mod double;
mod iteration;
mod quadruple;
mod rescaled;
mod second_order;
mod triple;

use montes_arith::{IntPoly, NumberTheory};

use super::derivation::{Derivation, Fraction};
use crate::error::invert;
use crate::{Error, Integer, Method, Result};

/// The valuation of zero: above that of any integer in memory, and safe to add and to triple.
const INFINITY: u64 = 1 << 56;

pub(super) fn check_range(model: &IntPoly) -> Result<()> {
    match model.degree() {
        4 => Ok(()),
        n => Err(Error::out_of_range(Method::Quartic, format!("it needs degree 4, not {n}"))),
    }
}

pub(super) fn derive(model: &IntPoly, p: &Integer) -> Result<Derivation> {
    check_range(model)?;
    // The least multiple of y that an integer shift rids of its trace.
    let common = model.coefficient(3).gcd(&4.into());
    let (scale, shift) = (Integer::from(4) / &common, model.coefficient(3) / &common);
    let f = model.scale_roots(&scale).translate(&-&shift);
    let mut quartic = Quartic { p, f, derivation: Derivation::new("θ") };
    quartic.derivation.change_root("θ", &scale, &shift, &Integer::ONE);
    quartic.normalise();
    quartic.derivation.basis = quartic.by_case()?.into();
    Ok(quartic.derivation)
}

/// The discriminant of a monic quartic, from its invariants I and J. For large coefficients this is
/// many times faster than a resultant.
pub(super) fn discriminant(f: &IntPoly) -> Integer {
    let [e, d, c, b] = [0, 1, 2, 3].map(|i| f.coefficient(i));
    let (bd, cc) = (b * d, c * c);
    let i = e * 12 - &bd * 3 + &cc;
    let j = c * (e * 72 + bd * 9 - cc * 2) - (d * d + b * b * e) * 27;
    (i.pow(3) * 4 - j.pow(2)) / 27
}

type Basis = [Fraction; 4];

/// A monic quartic at one prime, with what has been derived so far.
struct Quartic<'a> {
    p: &'a Integer,
    /// The polynomial of `derivation.root`.
    f: IntPoly,
    derivation: Derivation,
}

impl Quartic<'_> {
    /// Section 4.5.1: divides the root by p for as long as it stays integral.
    fn normalise(&mut self) {
        let [va, vb, vc] = self.valuations();
        let k = (va / 2).min(vb / 3).min(vc / 4);
        if k > 0 {
            self.divide_root("θ", &self.p.pow(k));
        }
        self.name_coefficients(["a", "b", "c"]);
    }

    /// Lemma 3.1: the shape of f modulo p.
    fn by_case(&mut self) -> Result<Basis> {
        let p = self.p;
        let [a, b, c] = self.coefficients().map(|coefficient| coefficient.modulo(p));
        let divides = |integer: &Integer| integer.is_multiple_of(p);
        if !divides(&discriminant(&self.f.modulo(p))) {
            return Ok(self.row("separable modulo p").powers([0, 0, 0]));
        }
        // The first subresultant of f and f′ is a multiple of this times x − s, at a double root s.
        let subresultant = &a * 2 * (&a * &a - &c * 4) + &b * &b * 9;
        match (*p == 2, a.is_zero(), b.is_zero(), c.is_zero()) {
            (_, true, true, true) => self.row("case E1").table_2(),
            (true, true, _, false) => self.row("case E2").table_4(),
            (true, false, _, false) => Ok(self.row("case A2").square_of_quadratic_at_two()),
            (true, ..) => self.row("case C2").two_double_roots_at_two(),
            (_, zero_a, zero_b, zero_c) if !divides(&subresultant) => {
                let root = self.divide(&(-&b * (&a * &a + &c * 12)), &subresultant, 1)?;
                self.row(match (zero_a, zero_b, zero_c) {
                    (_, true, _) => "case B1",
                    (_, _, true) => "case B2",
                    (true, ..) => "case B3",
                    _ => "case B4",
                })
                .one_double_root(root)
            }
            (_, _, true, _) => match self.divide(&-&a, &2.into(), 1)?.modulo(p).sqrt_mod(p) {
                None => self.row("case A1").square_of_quadratic(),
                Some(root) => self.row("case C1").two_double_roots(root.balanced(p)),
            },
            _ if *p == 3 => self.row("case D2").triple_root_at_three(),
            _ => {
                let root = self.divide(&(&b * -3), &(&a * 4), 1)?;
                self.row("case D1").triple_root(root)
            }
        }
    }

    fn row(&mut self, label: &'static str) -> &mut Self {
        self.derivation.row(label);
        self
    }

    /// The coefficients of x², x and 1.
    fn coefficients(&self) -> [Integer; 3] {
        [2, 1, 0].map(|i| self.f.coefficient(i).clone())
    }

    /// Records them as parameters.
    fn name_coefficients(&mut self, names: [&'static str; 3]) {
        for (name, value) in names.into_iter().zip(self.coefficients()) {
            self.derivation.number(name, value);
        }
    }

    /// The valuations of the coefficients of x², x and 1.
    fn valuations(&self) -> [u64; 3] {
        [2, 1, 0].map(|i| self.v(self.f.coefficient(i)))
    }

    fn v(&self, integer: &Integer) -> u64 {
        integer.valuation(self.p).unwrap_or(INFINITY)
    }

    /// Δ = v_p(disc f) for the current quartic f. It is recorded in the derivation.
    fn delta(&mut self) -> u64 {
        let delta = self.v(&discriminant(&self.f));
        self.derivation.number("Δ", delta);
        delta
    }

    /// `numerator / unit` modulo `p^precision`.
    fn divide(&self, numerator: &Integer, unit: &Integer, precision: u64) -> Result<Integer> {
        let modulus = self.p.pow(precision);
        Ok((numerator.modulo(&modulus) * invert(unit, &modulus, "a divisor is no unit")?).balanced(&modulus))
    }

    /// x² + a/2 for an odd p, modulo `p^precision` if a is odd.
    fn completed_square(&self, precision: u64) -> Result<IntPoly> {
        let a = self.f.coefficient(2);
        let half = if a.modulo_word(2) == 0 { a / 2 } else { self.divide(a, &2.into(), precision)? };
        Ok(quadratic(0, half))
    }

    /// Goes over to the root divided by `divisor`, which must be integral.
    fn divide_root(&mut self, name: &'static str, divisor: &Integer) {
        self.f = self.f.scale_variable(divisor).div_exact(&divisor.pow(4));
        self.derivation.change_root(name, &Integer::ONE, &0.into(), divisor);
    }

    /// The j-th quotient of the development of f in x − s, as in (4.3).
    fn quotient(&self, s: &Integer, j: u64) -> IntPoly {
        self.f.div_rem(&IntPoly::new([-s, Integer::ONE]).pow(j)).0
    }

    /// The powers of the root, over these powers of p.
    fn powers(&self, [i, j, k]: [u64; 3]) -> Basis {
        [power(0, 0), power(1, i), power(2, j), power(3, k)]
    }

    /// The basis that ends in `α/p^ν`, where α is the first quotient at s.
    fn with_quotient(&mut self, first: u64, second: Fraction, s: &Integer, nu: u64) -> Basis {
        self.derivation.number("s", s.clone());
        self.derivation.number("ν", nu);
        [power(0, 0), power(1, first), second, (self.quotient(s, 1), nu)]
    }
}

/// `x^degree / p^exponent`.
fn power(degree: usize, exponent: u64) -> Fraction {
    (IntPoly::one().shift_up(degree), exponent)
}

/// The basis 1, x, `q/p^j`, `x·q/p^k`.
fn with_quadratic(q: IntPoly, j: u64, k: u64) -> Basis {
    let last = q.shift_up(1);
    [power(0, 0), power(1, 0), (q, j), (last, k)]
}

/// x² + `linear`·x + `constant`.
fn quadratic(linear: impl Into<Integer>, constant: impl Into<Integer>) -> IntPoly {
    IntPoly::new([constant.into(), linear.into(), Integer::ONE])
}

/// The 2-adic valuation, and the odd part modulo 4, which for zero is 0.
fn two_adic(integer: &Integer) -> (u64, u64) {
    if integer.is_zero() {
        return (INFINITY, 0);
    }
    let (valuation, odd) = integer.remove(&2.into());
    (valuation, odd.modulo_word(4))
}

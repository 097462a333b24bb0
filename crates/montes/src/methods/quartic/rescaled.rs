//! Tables 6 and 7, for h(x) = g(2x)/16 = x⁴ + 2x³ + A′x² + B′x + C′ and its root τ = ω/2.

use montes_arith::NumberTheory;

use super::{Basis, Quartic, power, quadratic, two_adic, with_quadratic};
use crate::{Integer, Result};

impl Quartic<'_> {
    fn halve_root(&mut self) -> [Integer; 3] {
        self.divide_root("τ", &2.into());
        self.name_coefficients(["A'", "B'", "C'"]);
        self.coefficients()
    }

    /// Table 6: h is the square of x² + x + 1 modulo 2.
    pub(super) fn table_6(&mut self) -> Result<Basis> {
        let [a, b, c] = self.halve_root();
        let half = (&a - 1) / 2;
        let ((u, e), (v, d)) = (two_adic(&(&b + 1 - &a)), two_adic(&(&c - &half * &half)));
        let w = u.min(v) / 2;
        let step = self.p.pow(w);
        let plain = quadratic(1, half.clone());
        let (label, q, nu) = if a.modulo_word(4) == 1 {
            match c.modulo_word(4) == 1 || self.v(&b) == 1 {
                true => ("Table 6a, row 1", quadratic(0, 0), 0),
                false => ("Table 6a, row 2", quadratic(1, 1), 1),
            }
        } else if u.min(v) % 2 == 1 {
            ("Table 6b, row 1", plain, w)
        } else if u > v {
            match u == v + 1 || d == 1 {
                true => ("Table 6b, row 2", plain, w),
                false => ("Table 6b, row 3", quadratic(1, half + step), w + 1),
            }
        } else if u == v {
            match d == (-&half).modulo_word(4) || e == if w == 1 { 1 } else { 3 } {
                true => ("Table 6b, row 4", plain, w),
                false => ("Table 6b, row 5", quadratic(step + 1, half), w + 1),
            }
        } else {
            let k = (a + &step * &step).modulo_word(8);
            match e == (&step + 1).modulo_word(4) || k == if v == u + 1 { 3 } else { 7 } {
                true => ("Table 6b, row 6", plain, w),
                false => ("Table 6b, row 7", quadratic(&step + 1, half + step), w + 1),
            }
        };
        self.row(label).derivation.polynomial("Q", &q);
        self.derivation.number("ν", nu);
        Ok(with_quadratic(q, nu, nu))
    }

    /// Table 7: h is x²(x + 1)² modulo 2.
    pub(super) fn table_7(&mut self) -> Result<Basis> {
        let [a, b, c] = self.halve_root();
        let (label, start, second) = match (self.v(&c), self.v(&(&a + b + &c + 3)), a.modulo_word(4)) {
            (1, 1, _) => return Ok(self.row("Table 7, row 1").powers([0, 0, 0])),
            (1, ..) => ("Table 7, row 2", 1, power(2, 0)),
            (_, 1, _) => ("Table 7, row 3", 0, power(2, 0)),
            (.., 3) => ("Table 7, row 4", 1, (quadratic(1, 0), 1)),
            _ => return self.row("Table 7, row 5").two_iterations(&a),
        };
        self.row(label).by_iteration(start, 0, second)
    }

    /// The basis 1, τ, `β/2^ν_t`, `α/2^ν_s` from regular lifts t and s of both double roots.
    fn two_iterations(&mut self, a: &Integer) -> Result<Basis> {
        let lifts = [self.regular(0.into())?, self.regular(1.into())?];
        let mut lifts = lifts.map(|(lift, polygon)| (polygon.floor_at(1), lift));
        lifts.sort();
        let [(nu_t, t), (nu_s, s)] = lifts;
        let sum = &s + &t;
        let beta = quadratic(&sum + 2, &sum * (&sum + 2) - &s * &t + a);
        self.derivation.number("t", t);
        self.derivation.number("ν_t", nu_t);
        Ok(self.with_quotient(0, (beta, nu_t), &s, nu_s))
    }
}

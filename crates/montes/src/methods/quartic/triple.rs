//! Section 4.4: a triple root modulo p.

use montes_arith::{IntPoly, NumberTheory};

use super::{Basis, Quartic, power};
use crate::{Integer, Result};

impl Quartic<'_> {
    /// Lemma 4.2, for p > 3.
    pub(super) fn triple_root(&mut self, root: Integer) -> Result<Basis> {
        let delta = self.delta();
        let (s0, u0, u1) = self.inflection(root, delta)?;
        let (label, nu1, nu2) = match 2 * u0 < 3 * u1 {
            true => ("Lemma 4.2, row 1", 2 * u0 / 3, u0 / 3),
            false => ("Lemma 4.2, row 2", (delta - u1) / 2, u1 / 2),
        };
        let (s, _) = self.row(label).regular(s0)?;
        Ok(self.with_two_quotients(&s, nu1, nu2))
    }

    pub(super) fn triple_root_at_three(&mut self) -> Result<Basis> {
        let delta = self.delta();
        match self.f.coefficient(2).modulo_word(9) {
            3 => self.lemma_4_3(delta),
            _ => self.lemma_4_4(delta),
        }
    }

    fn lemma_4_3(&mut self, delta: u64) -> Result<Basis> {
        let b = self.f.coefficient(1).balanced(self.p);
        let (mut s, u0, u1) = self.inflection(-&b, delta)?;
        let third = u0 / 3;
        let (label, nu1, nu2) = if 2 * u0 >= 3 * u1 {
            ("Lemma 4.3, row 1", u1, u1 / 2)
        } else if u0 % 3 != 0 {
            ("Lemma 4.3, row 2", 2 * u0 / 3, third)
        } else {
            let sigma = self.f.evaluate(&s).remove(self.p).1;
            s += self.p.pow(third) * if sigma.balanced(self.p) == b { 1 } else { -1 };
            let (value, slope) = self.values_at(&s);
            match (value - u0, slope - 2 * third) {
                (1, _) => ("Lemma 4.3, row 3", 2 * third, third),
                (_, 1) => ("Lemma 4.3, row 4", 2 * third + 1, third),
                (2, _) => ("Lemma 4.3, row 5", 2 * third + 1, third),
                _ => ("Lemma 4.3, row 6", delta / 2 - third - 1, third + 1),
            }
        };
        let (s, _) = self.row(label).regular(s)?;
        Ok(self.with_two_quotients(&s, nu1, nu2))
    }

    fn lemma_4_4(&mut self, delta: u64) -> Result<Basis> {
        let mut s = -self.f.coefficient(1);
        let (label, nu1, nu2) = match self.values_at(&s) {
            (1, _) => ("Lemma 4.4, row 1", 0, 0),
            (2, _) => ("Lemma 4.4, row 2", 1, 0),
            (_, 1) => ("Lemma 4.4, row 3", 1, 0),
            _ => {
                s = self.approach_root(&self.f.derivative(), s, delta / 2)?;
                ("Lemma 4.4, row 4", delta / 2 - 1, 1)
            }
        };
        Ok(self.row(label).with_two_quotients(&s, nu1, nu2))
    }

    /// An s₀ above `root` with v(a + 6s₀²) > Δ/6, and u₀ and u₁ there.
    fn inflection(&mut self, root: Integer, delta: u64) -> Result<(Integer, u64, u64)> {
        let half_second_derivative = IntPoly::new([self.f.coefficient(2).clone(), 0.into(), 6.into()]);
        let s0 = self.approach_root(&half_second_derivative, root, delta / 6)?;
        self.derivation.number("s0", s0.clone());
        let (u0, u1) = self.values_at(&s0);
        Ok((s0, u0, u1))
    }

    /// The basis (4.7), and (4.11).
    pub(super) fn with_two_quotients(&mut self, s: &Integer, nu1: u64, nu2: u64) -> Basis {
        self.derivation.number("s", s.clone());
        self.derivation.number("ν1", nu1);
        self.derivation.number("ν2", nu2);
        [power(0, 0), power(1, 0), (self.quotient(s, 2), nu2), (self.quotient(s, 1), nu1)]
    }
}

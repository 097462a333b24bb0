//! Sections 4.1 to 4.3: no root of multiplicity above two modulo p.

use montes_arith::{IntPoly, NumberTheory};

use super::{Basis, Quartic, power, quadratic, with_quadratic};
use crate::{Integer, Result};

impl Quartic<'_> {
    /// min{v(b), v(a² − 4c)}: how near f is to the square of x² + a/2.
    pub(super) fn nearness_to_square(&self) -> u64 {
        let [a, b, c] = self.coefficients();
        self.v(&b).min(self.v(&(&a * &a - c * 4)))
    }

    pub(super) fn square_of_quadratic(&mut self) -> Result<Basis> {
        let nu = self.row("(4.1)").nearness_to_square() / 2;
        self.derivation.number("ν", nu);
        Ok(with_quadratic(self.completed_square(nu + 1)?, nu, nu))
    }

    pub(super) fn square_of_quadratic_at_two(&mut self) -> Basis {
        let [a, b, c] = self.coefficients();
        match self.v(&(b + 1 - &a)).min(self.v(&(c - &a))) {
            1 => self.row("(4.2), row 1").powers([0, 0, 0]),
            _ => {
                self.row("(4.2), row 2");
                with_quadratic(quadratic(1, 1), 1, 1)
            }
        }
    }

    pub(super) fn one_double_root(&mut self, root: Integer) -> Result<Basis> {
        let nu = self.row("(4.4)").delta() / 2;
        let s = self.approach_root(&self.f.derivative(), root, nu)?;
        Ok(self.with_quotient(0, power(2, 0), &s, nu))
    }

    /// Lemma 4.1. The double roots are ±`root`.
    pub(super) fn two_double_roots(&mut self, root: Integer) -> Result<Basis> {
        let (delta, r) = (self.row("(4.5)").delta(), self.nearness_to_square());
        self.derivation.number("r", r);
        let a = self.f.coefficient(2).clone();
        let s = self.approach_root(&IntPoly::new([a.clone(), 0.into(), 2.into()]), root, r)?;
        let deeper = if self.values_at(&s).0 >= self.values_at(&-&s).0 { s } else { -s };
        let (s, _) = self.regular(deeper)?;
        Ok(self.with_quotient(0, (quadratic(0, &s * &s + a), r / 2), &s, (delta - r) / 2))
    }

    pub(super) fn two_double_roots_at_two(&mut self) -> Result<Basis> {
        let [a, b, c] = self.coefficients();
        let (label, start, second) = match (self.v(&c), self.v(&(&a + b + &c + 1))) {
            (1, 1) => return Ok(self.row("(4.6), row 1").powers([0, 0, 0])),
            (1, _) => ("(4.6), row 2", 1, power(2, 0)),
            (_, 1) => ("(4.6), row 3", 0, power(2, 0)),
            _ => ("(4.6), row 4", i32::from(a.modulo_word(4) == 1), (quadratic(1, 0), 1)),
        };
        self.row(label).by_iteration(start, 0, second)
    }
}

//! Section 4.5: a fourfold root modulo p.

use super::{Basis, Quartic, power, quadratic};
use crate::{Error, Integer, Result};

impl Quartic<'_> {
    /// Table 2: p divides a, b and c.
    pub(super) fn table_2(&mut self) -> Result<Basis> {
        let [va, vb, vc] = self.valuations();
        Ok(match (vc, vb, va, *self.p == 2) {
            (1, ..) => self.row("Table 2, row 1").powers([0, 0, 0]),
            (_, 1, ..) => self.row("Table 2, row 2").powers([0, 0, 1]),
            (2, _, 1, false) => {
                let twice_nu = self.row("Table 2, row 3").nearness_to_square();
                self.second_order_basis(self.completed_square(twice_nu / 2 + 1)?, 2 * twice_nu)
            }
            (2, _, 1, true) => self.row("Table 2, row 4").powers([0, 1, 1]),
            (2, _, _, false) => self.row("Table 2, row 5").powers([0, 1, 1]),
            (2, _, _, true) => self.row("Table 2, row 6").table_3()?,
            (_, _, 1, false) => {
                // Erratum: ν is printed as ⌊Δ/2⌋ − 1.
                let nu = (self.row("Table 2, row 7").delta() - 3) / 2;
                let (s, _) = self.regular(0.into())?;
                self.with_quotient(0, power(2, 1), &s, nu)
            }
            (_, _, 1, true) => self.row("Table 2, row 8").by_iteration(0, 0, power(2, 1))?,
            (_, 2, ..) => self.row("Table 2, row 9").powers([0, 1, 2]),
            (3, ..) => self.row("Table 2, row 10").powers([0, 1, 2]),
            _ => return Err(Error::internal("Table 2 needs a normalised quartic")),
        })
    }

    /// Table 4: p = 2, a and b are even and c is odd. From here on f is g(x) = f(x + m).
    pub(super) fn table_4(&mut self) -> Result<Basis> {
        self.shift_to_odd_root();
        let [va, vb, vc] = self.valuations();
        Ok(match (vc, vb, va) {
            (1, ..) => self.row("Table 4, row 1").powers([0, 0, 0]),
            (_, 1, _) => self.row("Table 4, row 2").powers([0, 0, 1]),
            (2, _, 1) => self.row("Table 4, row 3").powers([0, 1, 1]),
            (2, ..) => self.row("Table 4, row 4").table_5()?,
            (_, _, 1) => self.row("Table 4, row 5").by_iteration(0, 0, power(2, 1))?,
            (_, 2, _) => self.row("Table 4, row 6").powers([0, 1, 2]),
            (3, ..) => self.row("Table 4, row 7").powers([0, 1, 2]),
            (4, 3, 2) => self.row("Table 4, row 8").powers([1, 2, 3]),
            (4, 3, _) => self.row("Table 4, row 9").powers([1, 2, 3]),
            (4, _, 2) => self.row("Table 4, row 10").table_6()?,
            (5.., 4.., 2) => self.row("Table 4, row 11").table_7()?,
            (5.., 3, _) => self.row("Table 4, row 12").powers([1, 2, 3]),
            (5, ..) => self.row("Table 4, row 13").powers([1, 2, 3]),
            (6.., 4, _) => self.row("Table 4, row 14").powers([1, 2, 4]),
            (6, _, 3) => self.row("Table 4, row 15").powers([1, 3, 4]),
            (6, 5, _) => {
                self.row("Table 4, row 16").row("Theorem 5.1");
                [power(0, 0), power(1, 1), (quadratic(0, 8), 3), (quadratic(0, 8).shift_up(1), 5)]
            }
            (6, ..) => self.row("Table 4, row 17").row("Theorem 5.1").powers([1, 3, 4]),
            (7.., _, 3) => self.row("Table 4, row 18").by_iteration(0, 1, power(2, 3))?,
            (7.., 5, _) => self.row("Table 4, row 19").powers([1, 3, 5]),
            (7, ..) => self.row("Table 4, row 20").powers([1, 3, 5]),
            (8, 6, 4) => self.row("Table 4, row 21").powers([2, 4, 6]),
            (8, 7.., _) => self.row("Table 4, row 22").powers([2, 4, 6]),
            (9.., 6, 5..) => self.row("Table 4, row 23").powers([2, 4, 6]),
            (9.., 7.., 4) => self.row("Table 4, row 24").by_iteration(0, 2, power(2, 4))?,
            (9.., 7.., 5..) => {
                self.row("Table 4, row 25").row("(4.11)").divide_root("τ", &4.into());
                let (s, polygon) = self.regular(0.into())?;
                self.with_two_quotients(&s, polygon.floor_at(1), polygon.floor_at(2))
            }
            _ => return Err(Error::internal("Lemma 4.5 left a case outside Table 4")),
        })
    }

    /// Goes over to ω = θ − m, with the odd m that Lemma 4.5 picks.
    fn shift_to_odd_root(&mut self) {
        let (mut m, mut step) = (0, 1);
        loop {
            m += step;
            self.f = self.f.translate(&step.into());
            let (label, next) = match self.valuations().into() {
                (3.., 4.., 4) => ("Lemma 4.5, case 1", 2),
                (5.., 6, 8) => ("Lemma 4.5, case 2", 4),
                (4, 6, 9..) => ("Lemma 4.5, case 3", 4),
                _ => break,
            };
            self.row(label);
            step = next;
        }
        self.derivation.change_root("ω", &Integer::ONE, &(-m).into(), &Integer::ONE);
        self.derivation.number("m", m);
        self.name_coefficients(["A", "B", "C"]);
    }
}

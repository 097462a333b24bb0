//! Section 5: one side of slope −1/2 whose residual polynomial is a square.
//!
//! Tables 3 and 5 give Q and ν. Tables 8 and 9 give a key φ that is regular in the second order,
//! and Theorem 5.1 reads ν off its polygon. The two must agree. Here ν is counted in quarters.

use montes_arith::{IntPoly, NumberTheory};

use super::{Basis, Quartic, quadratic, two_adic, with_quadratic};
use crate::error::ensure;
use crate::{Integer, Rational, Result};

/// The label of a row of Table 3 or 5, its Q, and 4ν.
type TableEntry = (&'static str, IntPoly, u64);

/// The label of a row of Table 8 or 9, and its φ.
type Key = (&'static str, IntPoly);

/// The parameters of the lower parts of Tables 3 and 5, where f = S² + 2ᵘe·x + 2ᵛd.
struct NearSquare {
    /// S, which is x² + a/2 or x² + 2x − 2 + A/2.
    base: IntPoly,
    u: u64,
    v: u64,
    /// Modulo 4.
    d: u64,
    /// Modulo 4.
    e: u64,
    w: u64,
}

impl NearSquare {
    fn new(f: &IntPoly, base: IntPoly) -> NearSquare {
        let rest = f - &(&base * &base);
        let ((u, e), (v, d)) = (two_adic(rest.coefficient(1)), two_adic(rest.coefficient(0)));
        NearSquare { base, u, v, d, e, w: v / 2 }
    }

    /// S + 2ʷ(`linear`·x + `constant`).
    fn plus(&self, linear: i64, constant: i64) -> IntPoly {
        &self.base + &(&IntPoly::new([constant, linear]) * &Integer::from(2).pow(self.w))
    }

    /// Table 3b. `quarter` is a/4 modulo 4.
    fn table_3b(&self, quarter: u64) -> TableEntry {
        let &NearSquare { u, v, d, w, .. } = self;
        if u <= v {
            return ("Table 3b, row 1", self.base.clone(), 2 * u + 1);
        }
        let (label, q, above) = match (v % 2, u == v + 1, if v % 2 == 0 { d == 3 } else { d == quarter }) {
            (0, true, true) => ("Table 3b, row 2", self.plus(0, 1), 3),
            (0, false, true) => ("Table 3b, row 3", self.plus(0, 1), 4),
            (0, true, false) => ("Table 3b, row 4", self.plus(1, 1), 4),
            (0, false, false) => ("Table 3b, row 5", self.plus(0, 1), 3),
            // Errata: the last four rows hold as printed only for w > 2.
            (_, true, true) => ("Table 3b, row 6", self.plus(1, 0), if w == 2 { 6 } else { 5 }),
            (_, false, true) => ("Table 3b, row 7", self.plus(1, 0), if w == 2 { 5 } else { 6 }),
            (_, true, false) => ("Table 3b, row 8", self.plus(1, 2), if w == 2 { 5 } else { 6 }),
            (_, false, false) if w == 2 => ("Table 3b, row 9", self.plus(1, 2), 6),
            (_, false, false) => ("Table 3b, row 9", self.plus(1, 0), 5),
        };
        (label, q, 4 * w + above)
    }

    /// Rows 5 to 11 of Table 8.
    fn table_8(&self, quarter: u64) -> Key {
        let &NearSquare { u, v, d, .. } = self;
        match (v % 2, u == v) {
            _ if u < v => ("Table 8, row 5", self.base.clone()),
            (0, true) => ("Table 8, row 6", self.plus(0, 1)),
            (_, true) => ("Table 8, row 7", self.plus(1, 0)),
            (0, _) if d == 3 => ("Table 8, row 8", self.plus(0, 1)),
            (0, _) => ("Table 8, row 9", self.plus(1, 1)),
            _ if d == quarter => ("Table 8, row 10", self.plus(1, 0)),
            _ => ("Table 8, row 11", self.plus(1, 2)),
        }
    }

    /// Table 5b. `quarter` is 1 + A/4 modulo 4.
    fn table_5b(&self, quarter: u64) -> TableEntry {
        let &NearSquare { u, v, d, e, w, .. } = self;
        let (label, q, above) = match (u.checked_sub(v), v % 2) {
            (None, _) | (Some(0), 0) => return ("Table 5b, row 1", self.base.clone(), 2 * u + 1),
            // Errata: these four rows hold as printed only for w > 2.
            (Some(0), _) => match (d == quarter, e) {
                (true, 1) if w == 2 => ("Table 5b, row 2", self.plus(1, 2), 6),
                (true, 1) => ("Table 5b, row 2", self.plus(1, 0), 5),
                (true, _) => ("Table 5b, row 3", self.plus(1, 2), if w == 2 { 5 } else { 6 }),
                (false, 3) => ("Table 5b, row 4", self.plus(1, 0), if w == 2 { 6 } else { 5 }),
                (false, _) => ("Table 5b, row 5", self.plus(1, 0), if w == 2 { 5 } else { 6 }),
            },
            (Some(1), 0) => ("Table 5b, row 6", self.plus(0, 1), 3),
            (_, 0) if d == 3 => ("Table 5b, row 7", self.plus(0, 1), 4),
            (_, 0) => ("Table 5b, row 8", self.plus(1, 1), 4),
            _ => ("Table 5b, row 9", self.base.clone(), 3),
        };
        (label, q, 4 * w + above)
    }

    /// Rows 7 to 13 of Table 9.
    fn table_9(&self, quarter: u64) -> Key {
        let &NearSquare { u, v, d, .. } = self;
        match (v % 2, u == v) {
            _ if u < v => ("Table 9, row 7", self.base.clone()),
            (0, true) => ("Table 9, row 8", self.plus(0, 1)),
            (_, true) if d == quarter => ("Table 9, row 9", self.plus(1, 2)),
            (_, true) => ("Table 9, row 10", self.plus(1, 0)),
            (0, _) if d == 3 => ("Table 9, row 11", self.plus(0, 1)),
            (0, _) => ("Table 9, row 12", self.plus(1, 1)),
            _ => ("Table 9, row 13", self.plus(1, 0)),
        }
    }
}

impl Quartic<'_> {
    /// Tables 3 and 8, for x⁴ + ax² + bx + c at 2.
    pub(super) fn table_3(&mut self) -> Result<Basis> {
        let ([a, b, c], [va, vb, _]) = (self.coefficients(), self.valuations());
        let (vc, vs) = (self.v(&(&a * 2 + c - 4)), self.v(&(&a * 2 + b)));
        let row = match (va, vb, vc, vs) {
            (_, 2, ..) => ("Table 3, row 1", quadratic(0, 0), 5),
            (_, 3, 3, _) => ("Table 3, row 2", quadratic(0, 2), 7),
            (2, 3, ..) => ("Table 3, row 3", quadratic(2, 2), 8),
            (_, 3, ..) => ("Table 3, row 4", quadratic(0, 2), 7),
            (2, _, 4.., _) => ("Table 3, row 5", quadratic(0, 2), 7),
            (2, ..) => {
                let (near, quarter) =
                    (NearSquare::new(&self.f, quadratic(0, &a / 2)), (a / 4).modulo_word(4));
                return self.row("Table 3, row 6").confirm(near.table_3b(quarter), near.table_8(quarter));
            }
            (_, _, 3, _) => ("Table 3, row 7", quadratic(0, 2), 8),
            (_, _, 4, 5..) => ("Table 3, row 8", quadratic(2, 2), 9),
            // Erratum: Q is printed as x² + 2x + 2.
            (_, _, 4, _) => ("Table 3, row 9", quadratic(2, -2), 10),
            (.., 4) => ("Table 3, row 10", quadratic(2, 2), 9),
            _ => ("Table 3, row 11", quadratic(2, 2), 10),
        };
        let key = match (va, vb, vc) {
            (_, 2, _) => ("Table 8, row 1", quadratic(0, -2)),
            (_, 3, 3) => ("Table 8, row 2", quadratic(0, -2)),
            (_, 3, _) => ("Table 8, row 3", quadratic(-2, -2)),
            (2, ..) => ("Table 8, row 4", quadratic(-2, -2)),
            (.., 3) => ("Table 8, row 12", quadratic(0, -2)),
            (.., 4) => ("Table 8, row 13", quadratic(-2, -2)),
            _ => ("Table 8, row 14", quadratic(-2, 2)),
        };
        self.confirm(row, key)
    }

    /// Tables 5 and 9, for x⁴ + 4x³ + Ax² + Bx + C at 2.
    pub(super) fn table_5(&mut self) -> Result<Basis> {
        let [a, b, c] = self.coefficients();
        let values = (self.v(&a), self.v(&(b + 8)), self.v(&(&a * 2 + c + 4)));
        let row = match values {
            (_, 2, _) => ("Table 5, row 1", quadratic(0, 0), 5),
            (_, 3, 4..) => ("Table 5, row 2", quadratic(0, 2), 7),
            (2, 3, _) => ("Table 5, row 3", quadratic(2, 2), 8),
            (2, _, 3) => ("Table 5, row 4", quadratic(0, 2), 7),
            // Errata: ν is printed as 9/4 in all of row 5, and as 5/2 in row 7.
            (2, 4, vc) => ("Table 5, row 5", quadratic(0, 2), if vc == 4 { 10 } else { 9 }),
            (2, _, 5..) => ("Table 5, row 6", quadratic(0, -2), 10),
            (2, ..) => ("Table 5, row 7", quadratic(0, 2), 9),
            (_, 3, _) => ("Table 5, row 8", quadratic(0, 2), 7),
            (.., 3) => {
                let near = NearSquare::new(&self.f, quadratic(2, &a / 2 - 2));
                let quarter = (a / 4 + 1).modulo_word(4);
                return self.row("Table 5, row 9").confirm(near.table_5b(quarter), near.table_9(quarter));
            }
            _ => ("Table 5, row 10", quadratic(0, 2), 8),
        };
        let key = match values {
            (_, 2, _) => ("Table 9, row 1", quadratic(0, -2)),
            (_, 3, 4..) => ("Table 9, row 2", quadratic(0, -2)),
            (2, _, 3) => ("Table 9, row 3", quadratic(2, -2)),
            (2, _, 5..) => ("Table 9, row 4", quadratic(0, -2)),
            (2, ..) => ("Table 9, row 5", quadratic(0, 2)),
            (_, 3, _) => ("Table 9, row 6", quadratic(2, -2)),
            _ => ("Table 9, row 14", quadratic(0, -2)),
        };
        self.confirm(row, key)
    }

    /// The basis of a row, once the polygon of the second order has confirmed its ν.
    fn confirm(&mut self, (label, q, quarters): TableEntry, (key_label, key): Key) -> Result<Basis> {
        self.row(label).row(key_label).derivation.polynomial("φ", &key);
        let (quotient, a0) = self.f.div_rem(&key);
        let value = |a: &IntPoly| (2 * self.v(a.coefficient(0))).min(2 * self.v(a.coefficient(1)) + 1);
        // The polygon is the hull of (0, y0), (1, y1) and (2, 4).
        let (y0, y1) = (value(&a0), value(&(quotient - &key)) + 2);
        ensure(y0 % 2 == 1 || 2 * y1 <= y0 + 4, &format!("{key_label} is irregular in the second order"))?;
        let twice_y = (2 * y1).min(y0 + 4);
        ensure((twice_y - 4) / 2 == quarters / 2, &format!("{label} contradicts Theorem 5.1"))?;
        self.derivation.number("Y", &Rational::from(twice_y) / &2.into());
        Ok(self.second_order_basis(q, quarters))
    }

    /// The basis (5.1): 1, θ, Q(θ)/p^⌊ν⌋, θQ(θ)/p^⌊ν + 1/2⌋.
    pub(super) fn second_order_basis(&mut self, q: IntPoly, quarters: u64) -> Basis {
        self.row("Theorem 5.1").derivation.polynomial("Q", &q);
        self.derivation.number("ν", &Rational::from(quarters) / &4.into());
        with_quadratic(q, quarters / 4, (quarters + 2) / 4)
    }
}

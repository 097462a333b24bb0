//! Tables A, B, B* and C of El Fadil, "Computation of an integral basis of quartic number fields":
//! a triangular p-integral basis and v(d_K). `docs/errata.md` lists the rows that are corrected.

use montes_arith::{IntPoly, NumberTheory};

use super::local::{Characteristic, Shift, Trinomial};
use crate::error::ensure;
use crate::methods::derivation::{Derivation, Fraction};
use crate::{Integer, Result};

/// A row of a table. Its basis is 1, α and two more elements.
pub(super) struct TableRow {
    label: &'static str,
    /// The elements of degree 2 and 3, in α, or in ξ = α − s if there is a `shift`.
    elements: [Fraction; 2],
    /// v(d_K).
    discriminant: u64,
    shift: Option<Integer>,
    parameters: Vec<(&'static str, Integer)>,
}

fn row(label: &'static str, quadratic: Fraction, cubic: Fraction, discriminant: u64) -> TableRow {
    TableRow { label, elements: [quadratic, cubic], discriminant, shift: None, parameters: Vec::new() }
}

/// A row whose basis is 1, α, α²/pʲ, α³/pᵏ.
fn powers(label: &'static str, j: u64, k: u64, discriminant: u64) -> TableRow {
    row(label, over([0, 0, 1], j), over([0, 0, 0, 1], k), discriminant)
}

/// The polynomial with these ascending coefficients, over p^`exponent`.
fn over<const N: usize>(coefficients: [i64; N], exponent: u64) -> Fraction {
    (IntPoly::new(coefficients), exponent)
}

/// A row whose basis is 1, ξ, `quadratic`/p and (ξ³ + 4sξ² + 6s²ξ)/pʳ.
fn shifted(label: &'static str, shift: &Shift, quadratic: IntPoly, r: u64, discriminant: u64) -> TableRow {
    let cubic = shift.second_quotient().shift_up(1);
    TableRow { shift: Some(shift.s.clone()), ..row(label, (quadratic, 1), (cubic, r), discriminant) }
}

/// The row of `f`, checked against Δ = index²·d_K.
pub(super) fn lookup(f: &Trinomial) -> Result<TableRow> {
    let row = match f.characteristic() {
        Characteristic::Large => table_a(f)?,
        Characteristic::Two if f.vb > 0 || f.va == 0 => table_b(f)?,
        Characteristic::Two => table_b_at_one(f)?,
        Characteristic::Three => table_c(f)?,
    };
    let index = row.elements[0].1 + row.elements[1].1;
    ensure(2 * index + row.discriminant == f.vd, "a row's basis contradicts its discriminant")?;
    Ok(row)
}

fn table_a(f: &Trinomial) -> Result<TableRow> {
    Ok(match (f.vb, f.va) {
        (3, 3..) => powers("A1", 1, 2, 3),
        (3.., 2) => powers("A2", 1, 2, 2),
        (1.., 0) => powers("A3", 0, 0, 0),
        (2, 2..) => powers("A4", 1, 1, 2),
        (1, 1..) => powers("A5", 0, 0, 3),
        (2.., 1) => powers("A6", 0, 1, 2),
        (0, 1..) => powers("A7", 0, 0, 0),
        (0, 0) if f.vd < 2 => powers("A8", 0, 0, f.vd),
        (0, 0) => {
            let m = f.vd / 2;
            let t = f.double_root(m + 1)?;
            let cubic = IntPoly::new([t.pow(3) * -3, t.pow(2), t.clone(), Integer::ONE]);
            TableRow { parameters: vec![("t", t)], ..row("A8", over([0, 0, 1], 0), (cubic, m), f.vd % 2) }
        }
        _ => return Err(f.no_row("Table A")),
    })
}

/// Rows B1 to B14.
fn table_b(f: &Trinomial) -> Result<TableRow> {
    // The paper's A and B in a = 16A and b = 4 + 16B, of which only the parity matters.
    let (a16, b16) = (f.a.modulo_word(32) as i64 / 16, f.b.modulo_word(32) as i64 / 16);
    Ok(match (f.vb, f.va) {
        (3.., 2) => powers("B1", 1, 2, 2),
        (3, 5..) => powers("B2", 1, 2, 11),
        (3, 4) => powers("B3", 1, 2, 10),
        (3, 3) => powers("B4", 1, 2, 6),
        (2, 4..) => match (f.b.modulo_word(16), a16 == b16) {
            (4, true) => row("B5", over([2, 2, 1], 2), over([0, 2 + 4 * b16, 2, 1], 3), 4),
            (4, false) => row("B6", over([2, 2, 1], 2), over([0, 2, 2, 1], 2), 6),
            _ => row("B7", over([2, 0, 1], 2), over([0, 2, 0, 1], 2), 6),
        },
        (2, 3) => row("B8", over([0, 0, 1], 1), over([0, 2, 0, 1], 2), 6),
        (2, 2) => powers("B9", 1, 1, 4),
        (2.., 1) => powers("B10", 0, 1, 2),
        (1, 3..) => powers("B11", 0, 0, 11),
        (1, 2) => powers("B12", 0, 0, 8),
        (1, 1) => powers("B13", 0, 0, 4),
        (_, 0) => powers("B14", 0, 0, 0),
        _ => return Err(f.no_row("Table B")),
    })
}

/// The rest of Table B, where f ≡ (x − 1)⁴ modulo 2.
fn table_b_at_one(f: &Trinomial) -> Result<TableRow> {
    Ok(match (f.va, f.b.modulo_word(8)) {
        (3.., 1 | 5) => powers("B15", 0, 0, 8),
        (3.., 3) => row("B16", over([1, 0, 1], 1), over([-1, 1, -1, 1], 1), 4),
        // Corrected: the printed cubic is not integral.
        (3.., 7) => row("B17", over([1, 0, 1], 1), over([1, 1, 1, 1], 2), 2),
        (2, 1 | 5) => powers("B18", 0, 0, 9),
        (2, 7) => row("B19", over([1, 0, 1], 1), over([0, 1, 0, 1], 1), 6),
        (1, 3 | 7) => powers("B20", 0, 0, 4),
        (1, 1 | 5) => row("B21", over([0, 0, 1], 0), over([-1, 1, -1, 1], 1), 2),
        (2, 3) => table_b_star(f)?,
        _ => return Err(f.no_row("Table B")),
    })
}

/// The paper's own summary of Tables B2*, B3* and B4*.
fn table_b_star(f: &Trinomial) -> Result<TableRow> {
    let shift = f.regular_shift()?;
    let square = IntPoly::new([0, 0, 1]);
    let r = shift.vb / 2;
    Ok(match (shift.va, shift.vb % 2) {
        (va, _) if va <= shift.vb.div_ceil(2) => shifted("B*.1", &shift, square, va, 3),
        (va, 0) if va == r + 1 => shifted("B*.2", &shift, square, r, 5),
        (_, 0) => shifted("B*.3", &shift, square, r, 6),
        _ => return Err(f.no_row("Table B*")),
    })
}

fn table_c(f: &Trinomial) -> Result<TableRow> {
    let (a, b) = (f.a.modulo_word(27), f.b.modulo_word(27));
    let with_cubic = |label, discriminant| {
        let cubic = IntPoly::new([Integer::ZERO, Integer::ONE, -&f.a, Integer::ONE]);
        row(label, over([0, 0, 1], 0), (cubic, 1), discriminant)
    };
    Ok(match (f.vb, f.va, b % 9, a * a % 9) {
        (4.., 2, ..) => powers("C1", 1, 2, 5),
        (4.., 1, ..) => powers("C2", 0, 1, 5),
        (4.., 0, _, 4 | 7) => powers("C3", 0, 0, 3),
        (4.., 0, _, 1) => with_cubic("C4", 1),
        (3, 2.., ..) => powers("C5", 1, 2, 3),
        (3, 1, ..) => powers("C6", 0, 1, 5),
        (3, 0, _, 1) => with_cubic("C7", 1),
        (3, 0, _, 4 | 7) => powers("C8", 0, 0, 3),
        (2, 2.., ..) => powers("C9", 1, 1, 2),
        (2, 1, ..) => powers("C10", 0, 1, 4),
        (2, 0, _, 1) => with_cubic("C11", 1),
        (2, 0, _, 4 | 7) => powers("C12", 0, 0, 3),
        (1, 1.., ..) => powers("C13", 0, 0, 3),
        (1, 0, 6, 1 | 7) => powers("C14", 0, 0, 3),
        (1, 0, 6, 4) => with_cubic("C15", 1),
        (1, 0, 3, 1 | 4) => powers("C16", 0, 0, 4),
        // Corrected: the quadratic needs the term 4sξ, and the printed exponent is 1 too large.
        (1, 0, 3, 7) if (a.pow(4) - a * a + b).is_multiple_of(27) => {
            let shift = f.shift(f.double_root(f.vd + 1)?);
            let quadratic = IntPoly::new([Integer::ZERO, &shift.s * 4, Integer::ONE]);
            shifted("C17", &shift, quadratic, f.vd / 2 - 1, f.vd % 2)
        }
        (1, 0, 3, 7) => with_cubic("C18", 3),
        (0, ..) => powers("C19", 0, 0, 0),
        _ => return Err(f.no_row("Table C")),
    })
}

impl TableRow {
    /// The elements of degree 2 and 3, written in α.
    pub(super) fn into_elements(self) -> [Fraction; 2] {
        match self.shift {
            Some(s) => self.elements.map(|(numerator, exponent)| (numerator.translate(&-&s), exponent)),
            None => self.elements,
        }
    }

    pub(super) fn into_derivation(self, f: &Trinomial) -> Derivation {
        let mut derivation = f.derivation("α");
        derivation.row(self.label);
        if let Some(s) = self.shift {
            derivation.change_root("θ", &Integer::ONE, &-&s, &Integer::ONE);
            derivation.number("s", s);
        }
        for (name, value) in self.parameters {
            derivation.number(name, value);
        }
        derivation.basis = [over([1], 0), over([0, 1], 0)].into_iter().chain(self.elements).collect();
        derivation
    }
}

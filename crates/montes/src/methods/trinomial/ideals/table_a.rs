//! Tables A and A8: p divides a and b.

use montes_arith::{NumberTheory, RatPoly};

use super::row::{Splitting, element, plus, row, through};
use crate::methods::trinomial::local::Trinomial;
use crate::{Integer, Result};

pub(super) fn lookup(f: &Trinomial) -> Result<Splitting> {
    let alpha = element([0, 1]);
    let square = f.over(&element([0, 0, 1]), 1);
    let cube = |k| f.over(&element([0, 0, 0, 1]), k);
    // a_p + α³/p^v(a) = −b/(p^v(a)·α), which vanishes at the ramified prime only.
    let cofactor = || f.unit(&f.a).map(|unit| plus(&cube(f.va), unit));
    Ok(match (f.vb, f.va) {
        (3, 3..) => row("A1", [(4, 1, cube(2))]),
        (3, 2) => row("A2", [(1, 1, cube(2)), (3, 1, cofactor()?)]),
        // Corrected, as is A3: the cofactor alone lies in the square of the ramified prime.
        (4.., 2) => row("A2", [(1, 1, cube(2)), (3, 1, &cofactor()? + &square)]),
        (2.., 1) => row("A3", [(1, 1, cube(1)), (3, 1, &cofactor()? + &alpha)]),
        (2, 2..) if f.p == 2 => through("A8", table_a8(f)?),
        (2, 2..) => {
            let pair =
                |label, phi, t: Integer| row(label, [(2, 1, plus(&phi, t.clone())), (2, 1, plus(&phi, -t))]);
            match (f.sqrt(&-f.unit(&f.b)?), f.va) {
                (None, _) => row("A4", [(2, 2, cube(1))]),
                (Some(t), 2) => pair("A5", square, t),
                (Some(t), _) => pair("A6", &cube(1) + &square, t),
            }
        }
        (1, 1..) => row("A7", [(4, 1, alpha)]),
        _ => return Err(f.no_row("Table A")),
    })
}

/// p = 2, v(b) = 2 and v(a) ≥ 2, where the polygon of second order decides.
fn table_a8(f: &Trinomial) -> Result<Splitting> {
    let phi = |coefficients: [i64; 4], k| f.over(&element(coefficients), k);
    let pair = |label, phi: RatPoly| row(label, [(2, 1, phi.clone()), (2, 1, plus(&phi, 1))]);
    Ok(match (f.b.modulo_word(64), f.va) {
        (_, 2) => row("A8.1", [(4, 1, phi([2, 0, 1, 0], 1))]),
        (12 | 28 | 44 | 60, 3) => row("A8.2", [(4, 1, phi([0, 2, 0, 1], 2))]),
        (4 | 20 | 36 | 52, 3) => row("A8.3", [(4, 1, phi([0, 2, 2, 1], 2))]),
        (4 | 36, 4) => row("A8.4", [(4, 1, phi([2, 2, 1, 0], 2))]),
        (20, 4) => row("A8.5", [(2, 2, phi([-2, 2, 1, 0], 2))]),
        (52, 4) if f.a.modulo_word(64) == 16 => pair("A8.6", phi([0, -2, -2, 1], 3)),
        (52, 4) => pair("A8.7", phi([0, 6, -2, 1], 3)),
        (12 | 44, 4..) => row("A8.8", [(2, 2, phi([0, 2, 0, 1], 2))]),
        (28 | 60, 4) => pair("A8.9", phi([2, 0, 1, 0], 2)),
        (28 | 60, 5..) => pair("A8.10", phi([2, 12, 1, 0], 2)),
        (20 | 52, 5..) => row("A8.11", [(4, 1, phi([-2, 2, 1, 0], 2))]),
        (36, 5..) => row("A8.12", [(2, 2, phi([2, 2, 1, 0], 2))]),
        (4, 5) => pair("A8.13", phi([-4, -2, 0, 1], 3)),
        (4, 6..) => pair("A8.14", phi([4, -2, 4, 1], 3)),
        _ => return Err(f.no_row("Table A8")),
    })
}

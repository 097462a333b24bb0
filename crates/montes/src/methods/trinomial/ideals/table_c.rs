//! Tables C and C14: p divides a and not b, so f ≡ x⁴ + b.

use montes_arith::NumberTheory;

use super::row::{Splitting, alpha_plus, element, plus, quotient, row, through, xi};
use crate::methods::trinomial::local::{Characteristic, Shift, Trinomial};
use crate::{Integer, Result};

pub(super) fn lookup(f: &Trinomial) -> Result<Splitting> {
    match (f.characteristic(), f.b.modulo_word(3)) {
        (Characteristic::Large, _) => by_fourth_roots(f),
        (Characteristic::Three, 1) => {
            Ok(row("C7", [(1, 2, element([-1, 1, 1])), (1, 2, element([-1, -1, 1]))]))
        }
        // Corrected: 3 is unramified.
        (Characteristic::Three, _) => {
            Ok(row("C8", [(1, 2, element([1, 0, 1])), (1, 1, element([-1, 1])), (1, 1, element([1, 1]))]))
        }
        (Characteristic::Two, _) => at_two(f),
    }
}

/// Rows C1 to C6.
fn by_fourth_roots(f: &Trinomial) -> Result<Splitting> {
    // Of the square roots ±t of n, one for which `factor`·t is a square, with a root of that.
    let twice = |n: &Integer, factor: i64| {
        let t = f.sqrt(n)?;
        [t.clone(), -t].into_iter().find_map(|t| Some((f.sqrt(&(&t * factor))?, t)))
    };
    let linear = |c: Integer| (1, 1, alpha_plus(c));
    let quadratic = |u: Integer, t: Integer| (1, 2, element([t, u, Integer::ONE]));
    let minus_b = -&f.b;
    Ok(match (f.sqrt(&Integer::from(-1)), f.sqrt(&minus_b), twice(&minus_b, 1)) {
        (Some(u), _, Some((t, _))) => {
            let ut = (u * &t).modulo(&f.p);
            row("C2", [linear(t.clone()), linear(-t), linear(ut.clone()), linear(-ut)])
        }
        (None, _, Some((t, square))) => {
            row("C3", [linear(t.clone()), linear(-t), quadratic(Integer::ZERO, square)])
        }
        (_, Some(t), None) => row("C4", [quadratic(Integer::ZERO, t.clone()), quadratic(Integer::ZERO, -t)]),
        (Some(_), None, None) => f.inert("C6"),
        // p ≡ 3 (mod 4) and b is a square. Corrected: C1 excludes p ≡ 1 (mod 8), C5 needs 2t ≡ u².
        (None, None, None) => {
            let (u, t) = twice(&f.b, 2).ok_or_else(|| f.no_row("Table C"))?;
            let label = if f.p.modulo_word(8) == 7 { "C1" } else { "C5" };
            row(label, [quadratic(u.clone(), t.clone()), quadratic(-u, t)])
        }
    })
}

/// Rows C9 to C15, and C16 for the class that the paper leaves out.
fn at_two(f: &Trinomial) -> Result<Splitting> {
    let shift = f.shift(Integer::ONE);
    let xi = xi(&shift);
    Ok(match (f.b.modulo_word(8), f.a.modulo_word(8)) {
        (1 | 5, 0 | 4) => row("C9", [(4, 1, xi)]),
        (3 | 7, 2 | 6) => row("C10", [(4, 1, xi)]),
        (1 | 5, 2 | 6) => through("C11", table_c14(f, &shift)?),
        (7, 4) => row("C12", [(2, 2, xi)]),
        (7, 0) if shift.vb == 3 => {
            let phi = f.over(&(&xi * &quotient(&shift)), 2);
            row("C13", [(2, 1, plus(&phi, 1)), (1, 2, plus(&(&(&phi * &phi) + &phi), 1))])
        }
        (7, 0) => through("C14", table_c14(f, &shift)?),
        (3, 4) => through("C15", table_c14(f, &f.regular_shift()?)?),
        (3, 0) => row("C16", [(2, 2, xi)]),
        _ => return Err(f.no_row("Table C")),
    })
}

/// f(x + s) is 2-regular, with v(A) ≥ 1 and v(B) ≥ 2.
fn table_c14(f: &Trinomial, shift: &Shift) -> Result<Splitting> {
    let (xi, q) = (xi(shift), quotient(shift));
    let (square, cubic) = (&xi * &xi, &xi * &q);
    // Corrected: if v(A) = 2 then (ξ² + 6)/2 has the value 1 at P₁ already, and adding ξ spoils it.
    let half = f.over(&plus(&square, 6), 1);
    let first = (2, 1, if shift.va == 2 { half } else { &half + &xi });
    let split = |label, residue: u64, constant: i64| -> Result<Splitting> {
        let (r, t) = (shift.va, f.unit(&shift.a)?.modulo_word(4) * residue % 4);
        let second = f.over(&(&q * &plus(&xi, f.p.pow(r - 1) * Integer::from(t))), r);
        Ok(row(label, [first.clone(), (1, 1, plus(&second, constant)), (1, 1, f.over(&cubic, r))]))
    };
    Ok(match (shift.va, shift.vb) {
        // Corrected: the printed β₁ has a further term ξ, which puts it in P₁².
        (1, 2..) => {
            let cube = &square * &xi;
            row(
                "C14.1",
                [(3, 1, f.over(&plus(&cube, shift.a.clone()), 1)), (1, 1, plus(&f.over(&cube, 1), 2))],
            )
        }
        (r, vb) if vb % 2 == 1 && vb.div_ceil(2) == r => {
            row("C14.2", [first, (1, 2, plus(&f.over(&square, 1), 2))])
        }
        (r, vb) if vb > r.saturating_mul(2) => split("C14.3", 1, 2)?,
        (r, vb) if vb == r.saturating_mul(2) => split("C14.4", 3, 0)?,
        (_, vb) if vb % 2 == 0 => {
            let second = &f.over(&square, 1) + &f.over(&plus(&cubic, shift.a.clone()), vb / 2);
            row("C14.5", [first, (2, 1, second)])
        }
        _ => return Err(f.no_row("Table C14")),
    })
}

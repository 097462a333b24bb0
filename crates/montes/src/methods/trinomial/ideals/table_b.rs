//! Tables B, B6, B11 and B11.4: p divides b and not a, so f ≡ x·(x³ + a).

use montes_arith::{IntPoly, Modulus, NumberTheory};

use super::row::{Splitting, alpha_plus, element, plus, quotient, row, through, xi};
use crate::methods::trinomial::local::{Characteristic, Shift, Trinomial};
use crate::{Integer, Result};

pub(super) fn lookup(f: &Trinomial) -> Result<Splitting> {
    match f.characteristic() {
        Characteristic::Two => {
            Ok(row("B1", [(1, 1, element([0, 1])), (1, 1, element([1, 1])), (1, 2, element([1, 1, 1]))]))
        }
        Characteristic::Three => at_three(f),
        Characteristic::Large => by_cube_roots(f),
    }
}

/// Rows B2 to B4.
fn by_cube_roots(f: &Trinomial) -> Result<Splitting> {
    let cubic = IntPoly::new([f.a.modulo(&f.p), Integer::ZERO, Integer::ZERO, Integer::ONE]);
    let factors = Modulus::new(f.p.clone()).factor(&cubic);
    let cube_root = factors.iter().find(|(factor, _)| factor.degree() == 1).map(|(x, _)| -x.coefficient(0));
    let first = (1, 1, element([0, 1]));
    Ok(match (cube_root, f.sqrt(&Integer::from(-3))) {
        (None, _) => row("B2", [first, (1, 3, cubic.into())]),
        (Some(u), None) => {
            let quadratic = element([u.pow(2).modulo(&f.p), u.modulo(&f.p), Integer::ONE]);
            row("B3", [first, (1, 1, alpha_plus(-u)), (1, 2, quadratic)])
        }
        // Corrected: the last two generators have the wrong signs in print.
        (Some(u), Some(v)) => {
            let v1 = f.divide(&(-&u * (v + 1)), &Integer::from(2))?;
            let last = alpha_plus(&u + &v1);
            row("B4", [first, (1, 1, alpha_plus(-u)), (1, 1, alpha_plus(-v1)), (1, 1, last)])
        }
    })
}

/// Rows B5 to B11. Corrected throughout: the triple root modulo 3 is −a, so ξ = α + a.
fn at_three(f: &Trinomial) -> Result<Splitting> {
    let shift = f.shift(-&f.a);
    let (alpha, xi) = (element([0, 1]), xi(&shift));
    Ok(match (f.b.modulo_word(9), f.a.modulo_word(9).pow(2) % 9) {
        (0, 4 | 7) => row("B5", [(1, 1, alpha), (3, 1, xi)]),
        (0, 1) => through("B6", table_b6(f, &shift)),
        (6, 1 | 7) => row("B7", [(3, 1, xi), (1, 1, alpha)]),
        (6, 4) => through("B8", table_b6(f, &shift)),
        (3, 1 | 4) => row("B9", [(3, 1, xi), (1, 1, alpha)]),
        (3, 7) if shift.vb == 2 => {
            let first = plus(&xi, &f.a * -4);
            let second = f.over(&(&(&xi * &xi) * &first), 1);
            row("B10", [(1, 1, first), (3, 1, second)])
        }
        (3, 7) => through("B11", table_b11(f)?),
        _ => return Err(f.no_row("Table B")),
    })
}

/// v(A) = 1 and v(B) ≥ 2.
fn table_b6(f: &Trinomial, shift: &Shift) -> Splitting {
    let xi = xi(shift);
    let square = &xi * &xi;
    // Corrected: β₁ must have the value 1 at P₁ to give β₃. From B8, α has and ξ − 4a has not.
    let first = if f.vb == 1 { element([0, 1]) } else { plus(&xi, &f.a * -4) };
    let second = f.over(&plus(&(&xi * &quotient(shift)), shift.a.clone()), 1);
    let third = f.over(&(&square * &first), 1);
    match shift.vb {
        2 => row("B6.1", [(1, 1, first), (2, 1, &second + &square), (1, 1, third)]),
        _ => row("B6.2", [(1, 1, first), (2, 1, &second + &xi), (1, 1, plus(&third, 3))]),
    }
}

/// v(Δ) ≥ 6. At the double root, v(A) = v(B) = v(Δ) − 3.
fn table_b11(f: &Trinomial) -> Result<Splitting> {
    let shift = f.shift(f.double_root(f.vd + 1)?);
    let unit = f.unit(&shift.b)?.modulo_word(3);
    if f.vd > 6 {
        return Ok(through("B11.4", table_b11_4(f, &shift, unit)?));
    }
    let phi = f.over(&plus(&(&xi(&shift) * &quotient(&shift)), shift.a.clone()), 2);
    let (first, square) = ((1, 1, phi.clone()), &phi * &phi);
    Ok(match (unit, shift.s.modulo_word(3)) {
        (1, _) => row("B11.1", [first, (1, 3, plus(&(&(&square * &phi) - &phi), -&shift.s))]),
        (2, 1) => row("B11.2", [first, (1, 2, plus(&(&square - &phi), -1)), (1, 1, plus(&phi, 1))]),
        (2, 2) => row("B11.3", [first, (1, 2, plus(&(&square + &phi), -1)), (1, 1, plus(&phi, -1))]),
        _ => return Err(f.no_row("Table B11")),
    })
}

/// v(Δ) ≥ 7, with B₃ ≡ `unit` modulo 3. The first three printed rows cannot be reached from B11.
fn table_b11_4(f: &Trinomial, shift: &Shift, unit: u64) -> Result<Splitting> {
    let (xi, q, r) = (xi(shift), quotient(shift), f.vd / 2);
    let linear = plus(&xi, &shift.s * 4);
    // (ξ² + 4sξ)/3 is a unit at P₁ and P₂, and has the value v(ξ) − 1 at the other primes.
    let apart = f.over(&(&xi * &linear), 1);
    // Corrected in rows 4 and 5, which take the β₂ of rows 6 and 7.
    let (first, second) = ((1, 1, linear), (1, 1, &f.over(&q, 1) + &xi));
    let cubic = &xi * &q;
    let uniformiser = || f.over(&plus(&cubic, shift.a.clone()), r - 1);
    Ok(match (f.vd % 2, r, unit) {
        (1, 4.., _) => row("B11.4.4", [first, second, (2, 1, &uniformiser() + &apart)]),
        // Corrected: without the square, the two terms of β₃ can cancel.
        (1, 3, _) => row("B11.4.5", [first, second, (2, 1, &uniformiser() + &(&apart * &apart))]),
        // Corrected, and extended to r = 4.
        (0, 4.., 2) => row("B11.4.6", [first, second, (1, 2, plus(&(&apart * &apart), 3))]),
        (0, 4.., 1) => {
            // 6s²·3^(r−2)·t / 3^(r−1) = 2s²t, and t = 1 solves 2s²t² + B₃ ≡ 0 modulo 3.
            let (common, offset) = (f.over(&cubic, r - 1), shift.s.pow(2) * 2);
            row("B11.4.7", [first, second, (1, 1, plus(&common, -&offset)), (1, 1, plus(&common, offset))])
        }
        _ => return Err(f.no_row("Table B11.4")),
    })
}

//! Tables D and D8: p divides neither a nor b.

use montes_arith::{Modulus, NumberTheory, RatPoly};

use super::row::{Splitting, alpha_plus, element, plus, quotient, row, through, xi};
use crate::methods::trinomial::local::Characteristic::{Large, Three, Two};
use crate::methods::trinomial::local::{Shift, Trinomial};
use crate::{Integer, Result};

pub(super) fn lookup(f: &Trinomial) -> Result<Splitting> {
    Ok(match (f.characteristic(), f.vd) {
        (Two, _) => f.inert("D1"),
        (Three, _) => match (f.a.modulo_word(3), f.b.modulo_word(3)) {
            (_, 2) => f.inert("D2"),
            (1, _) => row("D3", [(1, 1, element([-1, 1])), (1, 3, element([-1, 1, 1, 1]))]),
            // Corrected: the row is for a ≡ −1, and repeats the condition of D3 in print.
            _ => row("D4", [(1, 1, element([1, 1])), (1, 3, element([1, 1, -1, 1]))]),
        },
        // Dedekind's theorem.
        (Large, 0) => match Modulus::new(f.p.clone()).factor(&f.polynomial().modulo(&f.p)) {
            factors if factors.len() == 1 => f.inert("D5"),
            factors => row("D5", factors.into_iter().map(|(factor, e)| (e, factor.degree(), factor.into()))),
        },
        (Large, 1) => {
            let shift = f.shift(f.double_root(1)?);
            let ramified = (2, 1, xi(&shift));
            match simple_roots(f, &shift) {
                Some([first, second]) => row("D6", [(1, 1, first), (1, 1, second), ramified]),
                None => row("D7", [(1, 2, quotient(&shift)), ramified]),
            }
        }
        (Large, 2..) => through("D8", table_d8(f)?),
    })
}

/// ξ − v₁ and ξ − v₂, for the roots v = −s(2 ± √−2) of q modulo p, if it has any.
fn simple_roots(f: &Trinomial, shift: &Shift) -> Option<[RatPoly; 2]> {
    let u = f.sqrt(&Integer::from(-2))?;
    Some([u.clone(), -u].map(|u| alpha_plus((&shift.s * (u + 1)).modulo(&f.p))))
}

/// v(Δ) ≥ 2. At the double root, v(A) = v(B) = v(Δ).
fn table_d8(f: &Trinomial) -> Result<Splitting> {
    let shift = f.shift(f.double_root(f.vd + 1)?);
    let (xi, q, r) = (xi(&shift), quotient(&shift), f.vd / 2);
    let square = &xi * &xi;
    // Corrected: ξq/pᵏ alone lies in every prime above p, and ξ² is a unit at those of q.
    let near = |k| &f.over(&(&xi * &q), k) + &square;
    let split = |t: &Integer, term: &RatPoly| {
        [-t, t.clone()].map(|t| (1, 1, &f.over(&(&q * &plus(&xi, f.p.pow(r) * t)), r) + term))
    };
    // 6s²t² + B_p ≡ 0 has a root if and only if −6B_p is a square.
    let t = f.sqrt(&f.divide(&-f.unit(&shift.b)?, &(shift.s.pow(2) * 6))?);
    let roots = simple_roots(f, &shift).map(|roots| roots.map(|root| (1, 1, root)));
    let inert = (1, 2, plus(&q, f.p.clone()));
    Ok(match (f.vd % 2, roots, t) {
        (1, Some([first, second]), _) => row("D8.1", [second, first, (2, 1, near(r))]),
        (1, None, _) => row("D8.2", [inert, (2, 1, near(r))]),
        (_, Some([first, second]), None) => row("D8.3", [second, first, (1, 2, near(r - 1))]),
        (_, Some([first, second]), Some(t)) if r == 1 => {
            row("D8.4", [second, first].into_iter().chain(split(&t, &square)))
        }
        (_, Some([first, second]), Some(t)) => row("D8.5", [second, first].into_iter().chain(split(&t, &xi))),
        (_, None, None) => row("D8.6", [inert, (1, 2, near(r - 1))]),
        (_, None, Some(t)) if r == 1 => row("D8.7", [inert].into_iter().chain(split(&t, &square))),
        (_, None, Some(t)) => row("D8.8", [inert].into_iter().chain(split(&t, &xi))),
    })
}

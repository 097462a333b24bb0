//! Theorem 1.3: the field discriminant, one prime at a time.
//!
//! A label names the exponent (α at 2, β at 3, and γ here for the other primes) and numbers the
//! clauses that give it. `docs/errata.md` lists those that are corrected or added.

use montes_arith::NumberTheory;

use crate::Result;
use crate::methods::trinomial::local::{Characteristic, Trinomial};

/// The label of the clause that applies, and v(d_K).
pub(super) fn clause(f: &Trinomial) -> Result<(&'static str, u64)> {
    let clause = match f.characteristic() {
        Characteristic::Two => alpha(f),
        Characteristic::Three => beta(f),
        Characteristic::Large => gamma(f),
    };
    clause.ok_or_else(|| f.no_row("Theorem 1.3"))
}

fn alpha(f: &Trinomial) -> Option<(&'static str, u64)> {
    // With a = 16A and b = 4 + 16B, a + b − 4 is 16(A + B).
    let sum_is_even = (f.a.modulo_word(32) + f.b.modulo_word(32)) % 32 == 4;
    let (odd, unit) = (f.vd % 2 == 1, f.discriminant_unit.modulo_word(4));
    Some(match (f.va, f.vb, f.b.modulo_word(16)) {
        (0, ..) => ("α=0", 0),
        (1, 0, 1 | 5 | 9 | 13) => ("α=2(1)", 2),
        (1, 2.., _) => ("α=2(2)", 2),
        (2, 3.., _) => ("α=2(3)", 2),
        (3.., 0, 7 | 15) => ("α=2(4)", 2),
        (2, 0, 3) if odd && unit == 3 => ("α=3(1)", 3),
        (2, 0, 11) if unit == 1 => ("α=3(2)", 3),
        (1, 1, _) => ("α=4(1)", 4),
        (2, 2, _) => ("α=4(2)", 4),
        (3.., 0, 3 | 11) => ("α=4(3)", 4),
        (4.., 2, 4) if sum_is_even => ("α=4(4)", 4),
        (1, 0, 3 | 7 | 11 | 15) => ("α=4(5)", 4),
        (2, 0, 3) if odd => ("α=5(1)", 5),
        (2, 0, 11) => ("α=5(2)", 5),
        (3, 2 | 3, _) => ("α=6(1)", 6),
        (4.., 2, 12) => ("α=6(2)", 6),
        (2, 0, 7 | 15) => ("α=6(3)", 6),
        (2, 0, 3) => ("α=6(4)", 6),
        (4.., 2, 4) => ("α=6(5)", 6),
        (2, 1, _) => ("α=8(1)", 8),
        (3.., 0, 1 | 5 | 9 | 13) => ("α=8(2)", 8),
        (2, 0, 1 | 5 | 9 | 13) => ("α=9", 9),
        (4, 3, _) => ("α=10", 10),
        (3.., 1, _) => ("α=11(1)", 11),
        (5.., 3, _) => ("α=11(2)", 11),
        _ => return None,
    })
}

fn beta(f: &Trinomial) -> Option<(&'static str, u64)> {
    let (a, b) = (f.a.modulo_word(27), f.b.modulo_word(27));
    let congruent = |modulus| a.pow(4) % modulus == (4 * b + 1) % modulus;
    Some(match (f.va, f.vb, b % 9) {
        (_, 0, _) => ("β=0(1)", 0),
        (0, 1, 3) if congruent(27) && f.vd.is_multiple_of(2) => ("β=0(2)", 0),
        (0, 2.., _) if a * a % 9 == 1 => ("β=1(1)", 1),
        (0, 1, 6) if congruent(9) => ("β=1(2)", 1),
        (0, 1, 3) if congruent(27) => ("β=1(3)", 1),
        (2.., 2, _) => ("β=2", 2),
        (1.., 1, _) => ("β=3(1)", 3),
        (0, 2.., _) => ("β=3(2)", 3),
        (2.., 3, _) => ("β=3(3)", 3),
        (0, 1, 6) => ("β=3(4)", 3),
        (0, 1, 3) if congruent(9) => ("β=3(5)", 3),
        (1, 2, _) => ("β=4(1)", 4),
        (0, 1, 3) => ("β=4(2)", 4),
        (1, 3, _) => ("β=5(1)", 5),
        (1 | 2, 4.., _) => ("β=5(2)", 5),
        _ => return None,
    })
}

fn gamma(f: &Trinomial) -> Option<(&'static str, u64)> {
    Some(match (f.va, f.vb) {
        (0, 0) if f.vd % 2 == 1 => ("γ=1", 1),
        (0, _) | (_, 0) => ("γ=0", 0),
        (1, 2..) => ("γ=2(1)", 2),
        (2.., 2) => ("γ=2(2)", 2),
        (2, 3..) => ("γ=2(3)", 2),
        (1.., 1) => ("γ=3(1)", 3),
        (3.., 3) => ("γ=3(2)", 3),
        _ => return None,
    })
}

//! Theorem 2.1: a p-integral basis from one solution t of the congruences (2.1) and (2.3).

use montes_arith::{IntPoly, NumberTheory};

use super::discriminant;
use crate::error::ensure;
use crate::methods::derivation::{Derivation, Fraction};
use crate::methods::trinomial::local::{Characteristic, Trinomial};
use crate::{Integer, Result};

/// The basis at one prime. Its last two elements have the denominators pʲ and p^(j+k).
pub(super) struct Solution {
    pub(super) j: u64,
    pub(super) k: u64,
    pub(super) shape: Shape,
    /// The clause of Theorem 1.3.
    clause: &'static str,
}

pub(super) enum Shape {
    /// Part (a): t solves the congruences if and only if it is congruent to this one modulo `period`.
    Congruences { t: Integer, period: Integer },
    /// Part (b), where no t will do: the label of the case and the two numerators.
    Exceptional(&'static str, [IntPoly; 2]),
}

/// The numerators of (2.4): 3t² + 2tx + x² and (t³ + a) + t²x + tx² + x³.
pub(super) fn numerators(a: &Integer, t: &Integer) -> [IntPoly; 2] {
    [
        IntPoly::new([t.pow(2) * 3, t * 2, Integer::ONE]),
        IntPoly::new([t.pow(3) + a, t.pow(2), t.clone(), Integer::ONE]),
    ]
}

/// Theorem 2.1, checked against Theorem 1.3: the congruences make the basis integral, and the
/// discriminant then proves that no other t gives a larger j or k.
pub(super) fn solve(f: &Trinomial) -> Result<Solution> {
    let (j, k, shape) = if f.p == 2 && f.va >= 3 && f.vb == 2 { part_b(f) } else { part_a(f)? };
    let (clause, exponent) = discriminant::clause(f)?;
    ensure(2 * (2 * j + k) + exponent == f.vd, "Theorems 1.3 and 2.1 disagree on a discriminant")?;
    Ok(Solution { j, k, shape, clause })
}

fn part_a(f: &Trinomial) -> Result<(u64, u64, Shape)> {
    let shift = f.shift(lift(f)?);
    let (value, derivative) = (shift.vb, shift.va);
    // (2.2). Its second clause is for the prime 2 only.
    let lambda = u64::from(!(f.va >= 2 && (f.vb == 2 || (f.p == 2 && f.vb == 0))));
    // By Lemma 2.1, j is 0 or 1.
    let j = u64::from(
        f.vd >= 4 && value >= 2 + lambda && derivative >= 2 && (shift.s.pow(2) * 6).is_multiple_of(&f.p),
    );
    let k = ((f.vd - 4 * j) / 2).min((value - j) / 2).min(derivative - j);
    let period = f.p.pow(k.max(j));
    Ok((j, k, Shape::Congruences { t: shift.s.modulo(&period), period }))
}

/// A t that solves the congruences as far as any does.
///
/// Modulo p it is the multiple root of f, of which there is at most one. Where more digits matter
/// they come from the linear congruence 3at + 4b ≡ 0, as in cases (ii), (iii) and (vi) of the proof.
fn lift(f: &Trinomial) -> Result<Integer> {
    Ok(match (f.characteristic(), f.va, f.vb) {
        (Characteristic::Two, 2, 0) if f.b.modulo_word(8) == 3 => f.regular_shift()?.s,
        (Characteristic::Two, 1.., 0) => Integer::ONE,
        (Characteristic::Three, 0, 1) if f.vd >= 6 => f.double_root(f.vd / 2)?,
        (Characteristic::Three, 0, 1..) => -&f.a,
        (Characteristic::Large, 0, 0) if f.vd >= 2 => f.double_root(f.vd / 2)?,
        _ => Integer::ZERO,
    })
}

fn part_b(f: &Trinomial) -> (u64, u64, Shape) {
    let case = |label, j, k, quadratic: [i64; 3], cubic: [i64; 4]| {
        (j, k, Shape::Exceptional(label, [IntPoly::new(quadratic), IntPoly::new(cubic)]))
    };
    // The paper's A and B in a = 16A and b = 4 + 16B, of which only the parity matters.
    let (a16, b16) = (f.a.modulo_word(32) as i64 / 16, f.b.modulo_word(32) as i64 / 16);
    match (f.va, f.b.modulo_word(16), (a16 + b16) % 2) {
        (3, ..) => case("2.1(b).1", 1, 1, [0, 0, 1], [0, 2, 0, 1]),
        (_, 4, 1) => case("2.1(b).2", 2, 0, [2, 2, 1], [0, 2, 0, 1]),
        (_, 4, _) => case("2.1(b).3", 2, 1, [2, 2, 1], [0, 2 + 4 * b16, 2, 1]),
        _ => case("2.1(b).4", 2, 0, [2, 0, 1], [0, 2, 0, 1]),
    }
}

impl Solution {
    pub(super) fn into_derivation(self, f: &Trinomial) -> Derivation {
        let mut derivation = f.derivation("θ");
        derivation.number("j", self.j);
        derivation.number("k", self.k);
        let [quadratic, cubic] = match self.shape {
            Shape::Congruences { t, .. } => {
                derivation.row("2.1(a)");
                derivation.number("t", t.clone());
                numerators(&f.a, &t)
            }
            Shape::Exceptional(label, numerators) => {
                derivation.row(label);
                numerators
            }
        };
        derivation.row(self.clause);
        let basis: [Fraction; 4] =
            [(IntPoly::one(), 0), (IntPoly::x(), 0), (quadratic, self.j), (cubic, self.j + self.k)];
        derivation.basis = basis.into();
        derivation
    }
}

//! The number of extensions of Q_p up to isomorphism, by Monge's formula.
//!
//! By Burnside's lemma, n times that number is Σ |Aut L| over the fields L of degree n in an algebraic closure. An
//! automorphism with the fixed field F is, by class field theory, a character of F^× of order [L : F].

use montes_arith::{Integer, NumberTheory};

use crate::polygon::Index;
use crate::tame::class_count;
use crate::unramified::prime_divisors;

pub(crate) fn divisors(number: usize) -> impl Iterator<Item = usize> {
    (1..=number).filter(move |&divisor| number.is_multiple_of(divisor))
}

fn totient(number: usize) -> usize {
    prime_divisors(number as u64).fold(number, |product, l| product / l as usize * (l as usize - 1))
}

/// The number of fields with this e and f, up to isomorphism.
pub(crate) fn classes(p: &Integer, e: usize, f: usize) -> Integer {
    let mut sum = Integer::ZERO;
    for (upper_e, upper_f) in
        divisors(e).flat_map(|upper_e| divisors(f).map(move |upper_f| (upper_e, upper_f)))
    {
        let (lower_e, lower_f, upper) = (e / upper_e, f / upper_f, Index::new(p, upper_e));
        if class_count(p, upper.tame(), lower_f) < upper.tame() {
            continue;
        }
        // A character has the order e(L/F) on the units of F, and e(L/F)·φ(f(L/F)) possible values at a uniformiser.
        let characters = |s| wild_characters(p, lower_e, lower_f, s);
        let wild = characters(upper.w) - upper.w.checked_sub(1).map_or(Integer::ZERO, characters);
        sum += wild * Integer::from(totient(upper.tame()) * upper_e * totient(upper_f));
    }
    sum.div_exact(&(e * f).into())
}

/// The number of pairs of a field F with this e and f, and a character of its units whose order divides pˢ. The
/// principal units are Z_pⁿ times roots of unity, so F has p^(s·n)·Σ φ(pⁱ) of them, over the i ≤ s with ζ_(pⁱ) ∈ F.
fn wild_characters(p: &Integer, e: usize, f: usize, s: u32) -> Integer {
    let degrees = (0..=s).filter_map(|i| usize::try_from(&p.pow(i.into())).ok()).map(totient);
    let with_roots = degrees.filter(|&degree| e.is_multiple_of(degree));
    let sum: Integer = with_roots.map(|degree| krasner(p, e / degree, e * f) * Integer::from(degree)).sum();
    sum * p.pow(u64::from(s) * (e * f) as u64)
}

/// Krasner's number of the totally ramified extensions of degree e of a field, where these have degree n over Q_p.
fn krasner(p: &Integer, e: usize, n: usize) -> Integer {
    let (index, mut exponent, mut sum) = (Index::new(p, e), 0, Integer::ONE);
    for s in 1..=index.w {
        let next = exponent + (n / index.p.pow(s)) as u64;
        sum += (p.pow(next) - p.pow(exponent)) * p.pow(s.into());
        exponent = next;
    }
    sum * Integer::from(e)
}

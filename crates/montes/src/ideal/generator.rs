//! The second generator of a prime ideal.

use montes_arith::{IntPoly, Integer};

use crate::Result;
use crate::om::{Approximation, Divider, Leaf, Tree};

/// The numerator and denominator of an α that generates the prime ideal P at `leaf` together with p.
///
/// It is a unit at the other primes above p, and at P a uniformiser, or for e = 1 any element of P.
/// The numerator is reduced modulo p times the denominator.
pub(super) fn two_element(tree: &Tree, leaf: &Leaf) -> Result<(IntPoly, Integer)> {
    let (base, alone) = (&tree.base, tree.leaves.len() == 1);
    if alone && leaf.e == 1 {
        return Ok((IntPoly::constant(base.p().clone()), Integer::ONE));
    }
    if let Some(generator) = &leaf.kummer_generator {
        return Ok((generator.modulo(base.p()), Integer::ONE));
    }
    let mut factor = Approximation::new(tree, leaf)?;
    let type_ = factor.type_().clone();
    let shift = type_.digits(leaf.cofactor_value + type_.key_value);
    let (units, denominator) = (shift as i64 * type_.ramification, base.power(shift));
    let one = IntPoly::constant(denominator.clone());
    let uniformiser = if leaf.e == 1 { IntPoly::zero() } else { type_.lift(&IntPoly::one(), units + 1)? };
    let precision = base.precision(shift + 1);
    if alone {
        return Ok((uniformiser.modulo(precision.value()), denominator));
    }
    // With f = C·Φ + r, take α = 1 + C·z for z ≈ (uniformiser - 1)/C modulo Φ. At another prime C is
    // -r/Φ. If Φ has the value u ≤ `cut` there, r and z each lose at most `key_value - u` against
    // their values at P. So C·z has a positive value there once Φ is lifted this far.
    factor.lift_to((2 * type_.key_value).max(leaf.cut) + 2)?;
    let key = factor.key();
    let cofactor = base.precision(shift + 2).div_rem(&tree.polynomial, key).0;
    let at_prime = base.precision(shift + 2).div_rem(&cofactor, key).1;
    let least = units - leaf.cofactor_value;
    let z =
        Divider::new(&type_, &at_prime)?.quotient(&(uniformiser - &one), &at_prime, key, least, least + 2)?;
    Ok(((precision.mul(&cofactor, &z) + &one).modulo(precision.value()), denominator))
}

//! The second generator of a prime ideal.

use montes_arith::{IntPoly, Integer};

use crate::Result;
use crate::om::{Leaf, LocalElement, Tree};

/// The numerator and denominator of an α that generates the prime ideal P at `leaf` together with p.
///
/// It is a unit at the other primes above p, and at P a uniformiser, or for e = 1 any element of P.
/// The numerator is reduced modulo p times the denominator.
pub(super) fn two_element(tree: &Tree, leaf: &Leaf) -> Result<(IntPoly, Integer)> {
    let LocalElement { numerator, exponent } = tree.second_generator(leaf)?;
    let is_p = tree.leaves.len() == 1 && leaf.e == 1;
    let reduced = if is_p { numerator } else { numerator.modulo(&tree.base.power(exponent + 1)) };
    Ok((reduced, tree.base.power(exponent)))
}

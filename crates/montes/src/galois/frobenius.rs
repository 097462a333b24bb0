//! The Frobenius automorphism of a prime p, if it is the same at all prime ideals above p, as in an abelian field.
//!
//! The image of θ is then the root of F that is θᵖ modulo p, and Newton's method lifts that with no search
//! (Acciaro and Klüners).

use montes_arith::monitor::checkpoint;
use montes_arith::{IntPoly, Integer, Modulus, NumberTheory, WordPoly, power};

use super::split;
use crate::factoring::integral::root_size;
use crate::{Error, Result};

/// The numerator aₙ·σ(θ)·F′(θ) of that automorphism σ, or `None` if there is none. It still has to be verified.
///
/// F is squarefree of its full degree modulo `p`.
pub(super) fn numerator(f: &IntPoly, p: u64) -> Result<Option<IntPoly>> {
    let (ladder, derivative) = (split::ladder(f, p, root_size(f) + f.leading().log2()), f.derivative());
    let rings = ladder.rungs.iter().map(|modulus| Some(Ring { modulus, monic: modulus.monic(f).ok()? }));
    let rings: Vec<Ring> =
        rings.collect::<Option<_>>().ok_or_else(|| Error::internal("a prime divides aₙ"))?;
    let mut root = power(&IntPoly::x(), p, |a, b| rings[0].mul(a, b));
    let mut inverse = None;
    for pair in rings.windows(2) {
        let (known, next) = (&pair[0], &pair[1]);
        let powers = next.powers(&root, f.degree().isqrt())?;
        let lower: Vec<IntPoly> = powers.iter().map(|power| known.modulus.reduce(power)).collect();
        let slope = known.evaluate(&derivative, &lower)?;
        let over_slope = match inverse {
            None => WordPoly::new(&slope, p)
                .inverse_mod(&WordPoly::new(f, p))
                .map_or(IntPoly::zero(), |found| found.lift()),
            Some(rough) => known.mul(&rough, &(IntPoly::constant(2.into()) - &known.mul(&rough, &slope))),
        };
        let step = known.mul(&next.evaluate(f, &powers)?.div_exact(known.modulus.value()), &over_slope);
        (root, inverse) =
            (next.modulus.reduce_owned(root - &(&step * known.modulus.value())), Some(over_slope));
    }
    let numerator = rings[rings.len() - 1].mul(&root, &(&derivative * f.leading()));
    Ok(split::over_z(numerator.coefficients(), &ladder).ok())
}

/// The ring (Z/pᵏ)\[x\]/(F).
struct Ring<'a> {
    modulus: &'a Modulus,
    monic: IntPoly,
}

impl Ring<'_> {
    fn mul(&self, a: &IntPoly, b: &IntPoly) -> IntPoly {
        self.modulus.mul_rem(a, b, &self.monic)
    }

    /// The powers 0 to `highest`.
    fn powers(&self, base: &IntPoly, highest: usize) -> Result<Vec<IntPoly>> {
        let mut powers = vec![IntPoly::one(), base.clone()];
        for k in 2..=highest {
            checkpoint()?;
            powers.push(self.mul(&powers[k / 2], &powers[k - k / 2]));
        }
        Ok(powers)
    }

    /// The value of `poly` at the element with these `powers` (Paterson and Stockmeyer).
    fn evaluate(&self, poly: &IntPoly, powers: &[IntPoly]) -> Result<IntPoly> {
        let (step, mut value) = (powers.len() - 1, IntPoly::zero());
        for chunk in poly.coefficients().chunks(step).rev() {
            checkpoint()?;
            let mut sum = self.mul(&value, &powers[step]).into_coefficients();
            sum.resize(self.monic.degree(), Integer::ZERO);
            for (c, power) in chunk.iter().zip(powers).filter(|(c, _)| !c.is_zero()) {
                sum.iter_mut().zip(power.coefficients()).for_each(|(total, entry)| total.add_mul(c, entry));
            }
            value = self.modulus.reduce_owned(sum.into());
        }
        Ok(value)
    }
}

//! Riemann–Roch spaces.

use std::sync::Arc;

use montes_arith::fq::{BiPoly, FqPoly};
use montes_arith::monitor::checkpoint;

use crate::closure::Poles;
use crate::error::{check_size, ensure};
use crate::fraction::Fraction;
use crate::prime::Site;
use crate::reduction::ReducedBasis;
use crate::{Divisor, Function};
use crate::{Error, Result};

/// The most degree that a divisor may have beyond multiples of whole primes.
const MOST_POLES: i64 = 100_000;

/// L(D) is spanned by the `tʲ·wᵢ`, with `j + degree(wᵢ) ≤ bound`, over the product of the `powers`.
struct Space {
    reduced: Arc<ReducedBasis>,
    bound: i64,
    /// Primes with their exponents.
    powers: Vec<(FqPoly, i64)>,
    dimension: u64,
}

impl Divisor {
    /// The dimension of L(D) over the given F_q.
    pub fn dimension(&self) -> Result<u64> {
        match self.dimension_by_degree()? {
            Some(dimension) => Ok(dimension),
            None => Ok(self.space()?.dimension),
        }
    }

    /// A basis over the given F_q of L(D), the functions whose poles D bounds. Those with lower poles at
    /// infinity come first.
    ///
    /// # Errors
    /// [`Error::TooLarge`] if it would take over 256 MB, or if D has a degree above 100,000 once the largest
    /// possible multiple of each prime is taken away.
    pub fn riemann_roch_basis(&self) -> Result<Vec<Function>> {
        if self.degree() < 0 {
            return Ok(Vec::new());
        }
        let (Space { reduced, bound, powers, dimension }, field) = (self.space()?, self.field());
        let constants = field.0.constants();
        let height: f64 =
            powers.iter().map(|(prime, exponent)| prime.degree() as f64 * exponent.abs() as f64).sum();
        let coefficients = dimension as f64 * (dimension as f64 / 2.0 + field.degree() as f64 * height);
        check_size(
            coefficients * (constants.degree() as u64 * constants.characteristic().bits().max(64)) as f64,
            "the basis",
        )?;
        let mut factor = [constants.one(), constants.one()];
        for (prime, exponent) in powers.iter().filter(|_| dimension > 0) {
            let side = &mut factor[usize::from(*exponent > 0)];
            *side = &*side * &prime.pow(exponent.unsigned_abs());
        }
        let [above, below] = factor;
        let factor = Fraction { numerator: BiPoly::constant(above), denominator: below };
        let mut basis = Vec::new();
        for (i, &degree) in reduced.degrees.iter().enumerate().filter(|(_, degree)| **degree <= bound) {
            let Fraction { numerator, denominator } = reduced.element(i)?.times(&factor)?;
            for power in 0..=bound - degree {
                checkpoint()?;
                let multiple =
                    Fraction::new(numerator.map(|c| c.shift_up(power as usize)), denominator.clone());
                basis.push((degree + power, field.wrap(multiple)));
            }
        }
        basis.sort_by_key(|(degree, _)| *degree);
        Ok(basis.into_iter().map(|(_, element)| element).collect())
    }

    /// What the theorem of Riemann and Roch says outside the degrees of special divisors.
    fn dimension_by_degree(&self) -> Result<Option<u64>> {
        let degree = self.degree();
        if degree < 0 {
            return Ok(Some(0));
        }
        let characteristic = self.field().0.euler_characteristic()?;
        Ok((degree > -2 * characteristic).then_some((degree + characteristic) as u64))
    }

    fn space(&self) -> Result<Space> {
        let (mut finite, mut infinite, mut powers) = (Vec::new(), None, Vec::new());
        let (mut bound, curve) = (0, &self.field().0);
        for terms in self.terms().chunk_by(|a, b| a.0.fibre.site == b.0.fibre.site) {
            // A multiple of the whole prime only moves the space.
            let mut poles = Poles::none(terms[0].0.fibre.clone());
            terms.iter().for_each(|(place, multiplicity)| poles.depths[place.number] = *multiplicity);
            let indices = || terms[0].0.fibre.tree.leaves.iter().map(|leaf| leaf.e as i64);
            let whole = indices().zip(&poles.depths).map(|(e, depth)| depth.div_euclid(e)).min().unwrap_or(0);
            indices().zip(&mut poles.depths).for_each(|(e, depth)| *depth -= whole * e);
            let (site, poles) =
                (&terms[0].0.fibre.site, poles.depths.iter().any(|&depth| depth > 0).then_some(poles));
            bound += whole * site.degree() as i64;
            if let Site::Finite(prime) = site {
                powers.push((prime.clone(), whole));
                finite.extend(poles);
            } else {
                infinite = poles;
            }
        }
        if self.degree() - bound * self.field().degree() as i64 > MOST_POLES {
            let reason = format!(
                "the divisor is too large: beyond multiples of whole primes, its degree is over {MOST_POLES}"
            );
            return Err(Error::too_large(reason));
        }
        let reduced = curve.reduced_basis(finite, infinite)?;
        let counts = || reduced.degrees.iter().map(|degree| bound - degree + 1);
        let dimension = counts().map(|count| count.max(0) as u64).sum();
        let obeys = counts().sum::<i64>() == self.degree() + curve.euler_characteristic()?
            && self.dimension_by_degree()?.is_none_or(|known| known == dimension);
        ensure(obeys, "a space contradicts the theorem of Riemann and Roch")?;
        Ok(Space { reduced, bound, powers, dimension })
    }
}

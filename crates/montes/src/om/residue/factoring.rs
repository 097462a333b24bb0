//! Splitting a residual polynomial into the factors at which the tree branches.

use montes_arith::{IntPoly, WordPoly};

use super::polynomials::{from_constants, to_constants};
use super::{Residue, ResidueRing};
use crate::om::{Attempt, Detail};

/// A monic squarefree factor ψ of a residual polynomial.
#[derive(Clone)]
pub(crate) struct Factor {
    pub(crate) psi: Vec<Residue>,
    pub(crate) multiplicity: usize,
    /// Whether it is known to be irreducible at each prime of a ring of prime characteristic.
    pub(crate) irreducible: bool,
}

impl ResidueRing {
    /// The coprime factors of a monic polynomial, for a field of this `degree`.
    ///
    /// A factor is left reducible only for [`Detail::Order`], and only where the work above it is
    /// sure to succeed: a squarefree decomposition needs p above the degree, and a product of fields has a
    /// primitive element that is easy to find once p exceeds the square of the degree.
    pub(crate) fn factor(&self, poly: &[Residue], detail: Detail, degree: usize) -> Attempt<Vec<Factor>> {
        let mut factors = self.factor_unsorted(poly, detail, degree)?;
        // The order of the prime ideals must not depend on which detail was asked for first.
        factors
            .iter_mut()
            .flat_map(|factor| &mut factor.psi)
            .for_each(|c| *c = c.modulo(self.modulus.value()));
        factors.sort_by(|a, b| (a.psi.len(), &a.psi).cmp(&(b.psi.len(), &b.psi)));
        Ok(factors)
    }

    fn factor_unsorted(&self, poly: &[Residue], detail: Detail, degree: usize) -> Attempt<Vec<Factor>> {
        let in_fields = self.modulus_is_prime
            && (detail == Detail::Primes || *self.modulus.value() <= (degree as i64).pow(2));
        let factor = |psi: Vec<Residue>, multiplicity, proved| {
            let irreducible = proved || psi.len() == 2 && self.modulus_is_prime;
            Factor { psi, multiplicity, irreducible }
        };
        if poly.len() == 2 {
            return Ok(vec![factor(poly.to_vec(), 1, false)]);
        }
        let over_prime_field = |poly: &IntPoly, times: usize| {
            let factors = self.modulus.factor(poly).into_iter();
            factors.map(move |(psi, multiplicity)| factor(to_constants(&psi), multiplicity * times, true))
        };
        Ok(match (self.dimension(), self.word_prime()) {
            (1, Some(p)) if detail == Detail::Order => {
                let mut factors = Vec::new();
                for (part, multiplicity) in WordPoly::new(&from_constants(poly), p).squarefree_factors() {
                    if in_fields && multiplicity > 1 && part.degree() > 1 {
                        factors.extend(over_prime_field(&part, multiplicity));
                    } else {
                        factors.push(factor(to_constants(&part), multiplicity, false));
                    }
                }
                factors
            }
            (1, _) if in_fields => over_prime_field(&from_constants(poly), 1).collect(),
            _ if in_fields => {
                let factors = self.modulus.factor_over(&self.defining, poly).into_iter();
                factors.map(|(psi, multiplicity)| factor(psi, multiplicity, true)).collect()
            }
            _ => self
                .squarefree_factors(poly)?
                .into_iter()
                .map(|(psi, times)| factor(psi, times, false))
                .collect(),
        })
    }

    /// The squarefree decomposition, in characteristic above the degree.
    fn squarefree_factors(&self, poly: &[Residue]) -> Attempt<Vec<(Vec<Residue>, usize)>> {
        let mut repeated = self.gcd(poly.to_vec(), self.derivative(poly))?;
        let mut radical = self.div_rem(poly.to_vec(), &repeated).0;
        let (mut factors, mut multiplicity) = (Vec::new(), 1);
        // `radical` is the product of the factors of at least this multiplicity.
        while radical.len() > 1 {
            let higher = self.gcd(radical.clone(), repeated.clone())?;
            let exact = self.div_rem(radical, &higher).0;
            if exact.len() > 1 {
                factors.push((exact, multiplicity));
            }
            repeated = self.div_rem(repeated, &higher).0;
            (radical, multiplicity) = (higher, multiplicity + 1);
        }
        Ok(factors)
    }
}

//! Splitting a residual polynomial into the factors at which the tree branches.

use std::sync::Arc;

use montes_arith::{IntPoly, WordPoly};

use super::ring::{Residue, ResidueRing, from_constants, to_constants};
use crate::obstacle::{Attempt, Obstacle, ensure};

/// The most elements of a field in which roots are found by trial.
const TINY_FIELD: u64 = 32;

/// How finely the tree must branch.
#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub enum Detail {
    /// Enough for the index and a basis: a leaf may be a bundle of prime ideals.
    Order,
    /// One prime ideal at each leaf. The base must be a prime.
    Primes,
}

/// A monic squarefree factor ψ of a residual polynomial.
#[derive(Clone)]
pub struct Factor {
    /// Its ascending coefficients.
    pub psi: Vec<Residue>,
    /// Its exponent in the residual polynomial.
    pub multiplicity: usize,
    /// Whether the base is a prime, and ψ is known to be irreducible over each field in the ring.
    pub irreducible: bool,
}

impl Factor {
    /// The degree f of ψ.
    pub fn degree(&self) -> usize {
        self.psi.len() - 1
    }
}

/// A proper factor of some ψ that a tree has left whole, found by later work at one of its bundles.
pub struct Splitting {
    /// The ring that ψ defines.
    ring: Arc<ResidueRing>,
    part: Vec<Residue>,
}

impl Splitting {
    /// The splitting that a zero divisor in the residue ring of a bundle shows.
    pub fn new(mut ring: &Arc<ResidueRing>, zero_divisor: &Residue) -> Attempt<Splitting> {
        let (depth, part) = match ring.inverse(zero_divisor) {
            Err(Obstacle::Factor { depth, factor }) => (depth, factor),
            Err(obstacle) => return Err(obstacle),
            Ok(_) => return Err(Obstacle::fault("a zero divisor has an inverse")),
        };
        while let Some(extension) = ring.extension.as_ref().filter(|_| ring.depth > depth) {
            ring = &extension.below;
        }
        Ok(Splitting { ring: ring.clone(), part })
    }

    /// The proper factor of `whole`, if that is this ψ and `below` its ring of coefficients.
    pub(crate) fn part_of(&self, below: &ResidueRing, whole: &Factor) -> Option<Vec<Residue>> {
        let extension = self.ring.extension.as_ref()?;
        (extension.psi == whole.psi && extension.below.defining == below.defining).then(|| self.part.clone())
    }
}

impl ResidueRing {
    /// The coprime factors of a monic polynomial.
    ///
    /// A factor is left reducible only for [`Detail::Order`], and only where the work above it is
    /// sure to succeed. Let d be the degree of this ring over the base's field F_q, times that of the
    /// polynomial; it can only fall along a branch. A squarefree decomposition needs p > d, and a product
    /// of fields has a primitive element that is easy to find once q > d².
    pub fn factor(&self, poly: &[Residue], detail: Detail) -> Attempt<Vec<Factor>> {
        let mut factors = self.factor_unsorted(poly, detail)?;
        // The order of the prime ideals must not depend on which detail was asked for first.
        factors
            .iter_mut()
            .flat_map(|factor| &mut factor.psi)
            .for_each(|c| *c = c.modulo(self.modulus.value()));
        factors.sort_by(|a, b| (a.psi.len(), &a.psi).cmp(&(b.psi.len(), &b.psi)));
        Ok(factors)
    }

    /// The two factors of `whole`, of which `part` is one.
    pub(crate) fn split_factor(&self, whole: Factor, part: Vec<Residue>) -> Attempt<Vec<Factor>> {
        let rest = self.div_rem(whole.psi, &part).0;
        ensure(part.len() > 1 && rest.len() > 1, "a zero divisor gave no proper factor")?;
        Ok([part, rest].map(|psi| Factor { psi, ..whole }).into())
    }

    /// Whether the base's field is too small to leave a polynomial of this degree unfactored.
    fn is_small_for(&self, degree: usize) -> bool {
        let (Some(ground), Some(p)) = (self.ground_field, self.word_prime()) else { return false };
        let d = (self.dimension() / ground * degree) as u64;
        p <= d || p.saturating_pow(ground as u32) <= d * d
    }

    fn factor_unsorted(&self, poly: &[Residue], detail: Detail) -> Attempt<Vec<Factor>> {
        let over_prime = self.ground_field.is_some();
        let in_fields = over_prime && (detail == Detail::Primes || self.is_small_for(poly.len() - 1));
        let factor = |psi: Vec<Residue>, multiplicity, proved| {
            let irreducible = proved || psi.len() == 2 && over_prime;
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
                    if multiplicity > 1
                        && part.degree() > 1
                        && self.is_small_for(multiplicity * part.degree())
                    {
                        factors.extend(over_prime_field(&part, multiplicity));
                    } else {
                        factors.push(factor(to_constants(&part), multiplicity, false));
                    }
                }
                factors
            }
            (1, _) if in_fields => over_prime_field(&from_constants(poly), 1).collect(),
            _ => {
                let factors =
                    if in_fields { self.factor_in_extension(poly) } else { self.squarefree_factors(poly)? };
                factors.into_iter().map(|(psi, multiplicity)| factor(psi, multiplicity, in_fields)).collect()
            }
        })
    }

    /// The irreducible factors over a proper extension of F_p. In a tiny field, trying every element
    /// for a root is quicker than setting up FLINT's algorithm, and usually leaves nothing for it.
    fn factor_in_extension(&self, poly: &[Residue]) -> Vec<(Vec<Residue>, usize)> {
        let size =
            |p: u64| Some((p, p.checked_pow(self.dimension() as u32).filter(|&size| size <= TINY_FIELD)?));
        let Some((p, size)) = self.word_prime().and_then(size) else {
            return self.modulus.factor_over(&self.defining, poly);
        };
        let (mut factors, mut rest) = (Vec::new(), poly.to_vec());
        for number in 0..size {
            let element = IntPoly::new((0..self.dimension() as u32).map(|digit| number / p.pow(digit) % p));
            let (linear, mut multiplicity) = ([element, Residue::one()], 0);
            while rest.len() > 2
                && let (quotient, remainder) = self.div_rem(rest.clone(), &linear)
                && remainder.is_empty()
            {
                (rest, multiplicity) = (quotient, multiplicity + 1);
            }
            if rest == linear {
                (rest, multiplicity) = (vec![Residue::one()], multiplicity + 1);
            }
            factors.extend((multiplicity > 0).then(|| (linear.into(), multiplicity)));
        }
        match rest.len() - 1 {
            0 => {}
            1..=3 => factors.push((rest, 1)),
            _ => factors.extend(self.modulus.factor_over(&self.defining, &rest)),
        }
        factors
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

//! Riemann–Roch spaces, of functions and of differentials.

use std::collections::BTreeMap;
use std::sync::Arc;

use montes_arith::fq::FqPoly;
use montes_om::Detail;

use crate::branch::Branch;
use crate::closure::Poles;
use crate::error::{check_size, ensure};
use crate::fraction::Fraction;
use crate::ideal::Ideal;
use crate::linear::relations;
use crate::model::prime_factors;
use crate::prime::Site;
use crate::reduction::{LARGE_DEGREE, ReducedBasis};
use crate::{Divisor, Error, Function, Place, Result};

/// The most degree that a divisor may have beyond multiples of whole primes.
const MOST_POLES: i64 = 100_000;

/// The most members of a basis.
const MOST_DIMENSION: u64 = 1 << 20;

/// What a space of a divisor D consists of.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Sections {
    /// The functions f with div f ≥ −D.
    Functions,
    /// The functions A with div(A·dt/g′(y)) ≥ −D, where g is the monic model.
    Differentials,
}

/// The members `tʲ·function` of a basis, for j < `count`.
pub(crate) struct Multiples {
    pub(crate) function: Function,
    pub(crate) count: usize,
}

impl Multiples {
    /// The pairs (position in `generators`, j) of all members, with the lower poles at infinity first.
    pub(crate) fn in_order(generators: &[Multiples]) -> impl Iterator<Item = (usize, usize)> {
        let most = generators.iter().map(|generator| generator.count).max().unwrap_or(0);
        (1..=most).rev().flat_map(move |left| {
            generators
                .iter()
                .enumerate()
                .filter_map(move |(i, generator)| Some((i, generator.count.checked_sub(left)?)))
        })
    }
}

/// The span of the `tʲ·wᵢ / Π pᵉ` with `j + degree(wᵢ) ≤ bound`, where the wᵢ are the `reduced` basis.
struct Space {
    reduced: Arc<ReducedBasis>,
    bound: i64,
    /// The pairs (p, e), for squarefree polynomials p.
    powers: Vec<(FqPoly, i64)>,
    dimension: u64,
}

impl Divisor {
    /// The dimension of L(D) over the given F_q.
    pub fn dimension(&self) -> Result<u64> {
        if let Some(dimension) = self.dimension_by_degree()? {
            Ok(dimension)
        } else if self.has_large_multiplicities()? {
            Ok(self.reduced()?.space(Sections::Functions)?.dimension)
        } else if let Some(basis) = self.basis_by_vanishing()? {
            Ok(basis.len() as u64)
        } else {
            Ok(self.space(Sections::Functions)?.dimension)
        }
    }

    /// A basis over the given F_q of L(D), the functions whose poles D bounds. Those with lower poles at
    /// infinity come first.
    ///
    /// # Errors
    /// [`Error::TooLarge`] if it has over 2²⁰ members, if they are too long, or if D has a degree above 100,000
    /// once the largest possible multiple of each prime is taken away.
    pub fn riemann_roch_basis(&self) -> Result<Vec<Function>> {
        if self.degree() < 0 || self.has_large_multiplicities()? && self.dimension()? == 0 {
            return Ok(Vec::new());
        }
        if let Some(basis) = self.basis_by_vanishing()? {
            return Ok(basis);
        }
        let generators = self.generators(Sections::Functions)?;
        Ok(Multiples::in_order(&generators)
            .map(|(i, power)| generators[i].function.times_power_of_t(power))
            .collect())
    }

    /// A basis of the space, as at most n functions and their multiples by powers of t.
    pub(crate) fn generators(&self, sections: Sections) -> Result<Vec<Multiples>> {
        let (Space { reduced, bound, powers, dimension }, field) = (self.space(sections)?, self.field());
        if dimension > MOST_DIMENSION {
            return Err(Error::too_large(format!(
                "the space has dimension {dimension}, and a basis has at most 2^20 members"
            )));
        }
        let constants = field.0.constants();
        let height: f64 =
            powers.iter().map(|(prime, exponent)| prime.degree() as f64 * exponent.abs() as f64).sum();
        let entries = field.degree() * field.degree().min(dimension as usize) * constants.words_per_element();
        check_size(64.0 * entries as f64 * height, "the basis")?;
        let mut factor = [constants.one(), constants.one()];
        for (prime, exponent) in powers.iter().filter(|_| dimension > 0) {
            let side = &mut factor[usize::from(*exponent > 0)];
            *side = &*side * &prime.pow(exponent.unsigned_abs());
        }
        let [above, below] = factor;
        let generator = |(i, degree): (usize, &i64)| {
            let Fraction { numerator, denominator } = reduced.element(i)?;
            let function = field.wrap(Fraction::new(&numerator * &above, &denominator * &below));
            Ok(Multiples { function, count: (bound - degree + 1) as usize })
        };
        reduced.degrees.iter().take_while(|&&degree| degree <= bound).enumerate().map(generator).collect()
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

    /// For a small D = A − B on a curve of large degree, with A and B effective: the functions of L(A) whose
    /// expansions vanish on B. The reduced basis for A is a small change to that of the maximal order, and
    /// the one for D is not.
    fn basis_by_vanishing(&self) -> Result<Option<Vec<Function>>> {
        let (field, (poles, zeros)) =
            (self.field(), self.terms().iter().cloned().partition::<Vec<_>, _>(|term| term.1 > 0));
        let poles = field.divisor_of(poles)?;
        if field.degree() < LARGE_DEGREE || zeros.is_empty() || poles.degree() > field.degree() as i64 {
            return Ok(None);
        }
        let (basis, constants) = (poles.riemann_roch_basis()?, field.0.constants());
        let mut conditions = vec![constants.zero(); basis.len()];
        for (place, multiplicity) in &zeros {
            let mut branch = Branch::new(place)?;
            for (function, condition) in basis.iter().zip(&mut conditions) {
                let series = branch.expand(&function.value(), multiplicity.unsigned_abs() as usize)?;
                for exponent in 0..-multiplicity {
                    *condition =
                        condition.shift_up(place.degree()) + &branch.coefficient(&series, exponent)?.value;
                }
            }
        }
        let combination = |weights: FqPoly| {
            let mut terms =
                basis.iter().enumerate().map(|(i, f)| f.checked_mul(&field.constant(weights.coefficient(i))));
            terms.try_fold(field.constant(constants.zero()), |sum, term| sum.checked_add(&term?))
        };
        relations(&conditions).map(|weights| combination(weights?)).collect::<Result<_>>().map(Some)
    }

    /// The orders of the poles that the space allows, at the primes where it differs from the maximal order,
    /// and for differentials from the conductor at the nodes.
    fn poles(&self, sections: Sections) -> Result<Vec<Poles>> {
        let curve = &self.field().0;
        let mut terms: BTreeMap<Site, &[(Place, i64)]> = BTreeMap::new();
        if sections == Sections::Differentials {
            let singular =
                [curve.singular_locus()?.others.clone(), prime_factors(&curve.model.scale)?].concat();
            terms.extend(
                singular.into_iter().map(Site::Finite).chain([Site::Infinity]).map(|site| (site, &[][..])),
            );
        }
        terms.extend(
            self.terms()
                .chunk_by(|a, b| a.0.fibre.site == b.0.fibre.site)
                .map(|terms| (terms[0].0.fibre.site.clone(), terms)),
        );
        let above = |(site, terms): (Site, &[(Place, i64)])| {
            let mut poles = Poles::none(match terms {
                [(place, _)] if sections == Sections::Functions => place.fibre.clone(),
                _ => curve.fibre(&site, Detail::Primes)?,
            });
            terms.iter().for_each(|(place, multiplicity)| {
                poles.depths[place.number_in(&poles.fibre)] = *multiplicity
            });
            if sections == Sections::Differentials {
                poles
                    .depths
                    .iter_mut()
                    .enumerate()
                    .for_each(|(i, depth)| *depth -= poles.fibre.conductor_exponent(i));
            }
            Ok(poles)
        };
        terms.into_iter().map(above).collect()
    }

    fn space(&self, sections: Sections) -> Result<Space> {
        let (curve, characteristic) = (&self.field().0, self.field().0.euler_characteristic()?);
        let mut ideal = Ideal {
            finite: Vec::new(),
            infinite: None,
            conductor_at_nodes: sections == Sections::Differentials,
        };
        let (mut bound, mut degree, mut powers) = (0, self.degree(), Vec::new());
        let all_poles = self.poles(sections)?;
        if sections == Sections::Differentials {
            let covered = all_poles
                .iter()
                .fold(curve.constants().one(), |product, poles| &product * &poles.fibre.prime());
            powers.extend(
                curve.singular_locus()?.nodes.iter().map(|nodes| (nodes.modulus.coprime_part(&covered), -1)),
            );
            bound = curve.model.adjoint_degree()
                - powers.iter().map(|(modulus, _)| modulus.degree() as i64).sum::<i64>();
            degree -= 2 * characteristic;
        }
        for mut poles in all_poles {
            // A multiple of the whole prime only multiplies the space by a power of that prime.
            let whole = poles.take_whole_primes();
            bound += whole * poles.fibre.site.degree() as i64;
            let is_needed = ideal.conductor_at_nodes || poles.degree() > 0;
            if let Site::Finite(prime) = &poles.fibre.site {
                powers.push((prime.clone(), whole));
                ideal.finite.extend(is_needed.then_some(poles));
            } else {
                ideal.infinite = is_needed.then_some(poles);
            }
        }
        let conductor =
            if ideal.conductor_at_nodes { 2 * curve.model.weight * self.field().degree().pow(2) } else { 0 };
        if ideal.degree() > MOST_POLES + conductor as i64 {
            let reason = format!(
                "the divisor is too large: beyond multiples of whole primes, its degree is over {MOST_POLES}"
            );
            return Err(Error::too_large(reason));
        }
        let reduced = curve.reduced_basis(ideal)?;
        let counts = || reduced.degrees.iter().map(|degree| bound - degree + 1);
        let dimension: i64 = counts().map(|count| count.max(0)).sum();
        let obeys = counts().sum::<i64>() == degree + characteristic
            && (degree >= 0 || dimension == 0)
            && (degree <= -2 * characteristic || dimension == (degree + characteristic).max(0));
        ensure(obeys, "a space contradicts the theorem of Riemann and Roch")?;
        Ok(Space { reduced, bound, powers, dimension: dimension as u64 })
    }
}

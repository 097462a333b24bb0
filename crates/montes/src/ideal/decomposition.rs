//! An ideal of a field whose ring of integers is known already, without the factors of its norm.
//!
//! Let D be the denominator of the ring of integers over Z\[y\], for the root y of the monic model. Away from D the two
//! rings agree, and Euclid's algorithm describes the ideal. Only the primes of D need prime ideals, and the field
//! keeps those.

use std::sync::Arc;

use montes_arith::factor::trial_divide;
use montes_arith::{IntPoly, Integer, NumberTheory, RatPoly};

use super::echelon::Echelon;
use super::fractional::by_prime;
use super::presentation::power;
use super::prime::Name;
use super::span::{Factors, Span};
use super::sublattice::Sublattice;
use super::tables::{Coordinate, TabulatedPrime};
use crate::error::ensure;
use crate::maximal::factoring::{Hints, factor};
use crate::order::HermiteBasis;
use crate::{Answer, Element, NumberField, Prime, PrimeIdeal, Rational, Result};

/// The binary digits of the longest modulus for Euclid's algorithm, and of the longest power of a prime for the
/// tables. Longer ones mostly come from high powers, for which the factors are the better description.
const EUCLID_BITS: u64 = 1 << 15;
const POWER_BITS: u64 = 1 << 11;

/// Up to this degree, a norm takes less time than the primes that it may rule out.
const CHEAP_NORM_DEGREE: usize = 5;

/// The fractional ideal `scale`·Π `powers`·`regular`, where the last two are integral and coprime.
pub(super) struct Decomposition<'a> {
    field: &'a NumberField,
    ring: &'a HermiteBasis,
    scale: Rational,
    /// By rising p.
    powers: Vec<Power>,
    /// An ideal of Z\[y\] that is prime to D.
    regular: Option<Echelon>,
}

/// A positive power of the prime ideal `above[position]`.
struct Power {
    above: Arc<[TabulatedPrime]>,
    position: usize,
    exponent: i64,
}

impl Power {
    fn prime(&self) -> &TabulatedPrime {
        &self.above[self.position]
    }
}

impl<'a> Decomposition<'a> {
    /// The whole ring, if it is known.
    fn of_ring(field: &'a NumberField) -> Result<Option<Decomposition<'a>>> {
        let ring = if field.may_tabulate() { field.known_ring()? } else { None };
        Ok(ring.map(|ring| Decomposition { field, ring, scale: 1.into(), powers: Vec::new(), regular: None }))
    }

    /// That of a product of prime ideals, unless the ring is unknown or an exponent is high.
    pub(super) fn of_factors(field: &'a NumberField, factors: &Factors) -> Result<Option<Decomposition<'a>>> {
        let is_low = |(prime, k): &(PrimeIdeal, i64)| {
            k.unsigned_abs() / prime.ramification_index() as u64 <= POWER_BITS / prime.prime().value().bits()
        };
        let Some(mut ideal) = Self::of_ring(field)?.filter(|_| factors.iter().all(is_low)) else {
            return Ok(None);
        };
        for factors in by_prime(factors) {
            let p = factors[0].0.prime();
            let above = field.keep_primes(p)?;
            let exponent = |prime: &TabulatedPrime| {
                factors.iter().find(|(own, _)| *own.name() == prime.name).map_or(0, |(_, exponent)| *exponent)
            };
            let content = above.iter().map(|prime| exponent(prime).div_euclid(prime.e())).min().unwrap_or(0);
            if content != 0 {
                ideal.scale = &ideal.scale * &power(p.value(), content);
            }
            ideal.multiply(&above, |prime| Ok(exponent(prime) - content * prime.e()))?;
        }
        Ok(Some(ideal))
    }

    /// That of an ideal with generators, unless the ring is unknown, their norms are 0 or very long, or those norms
    /// share with D a number that trial division does not factor.
    pub(super) fn of_generators(Span { field, generators }: Span<'a>) -> Result<Option<Decomposition<'a>>> {
        let Some(mut ideal) = Self::of_ring(field)?.filter(|_| !generators.is_empty()) else {
            return Ok(None);
        };
        ideal.scale = ideal.content(generators)?;
        let scaled: Vec<Element>;
        let generators = if ideal.scale == 1.into() {
            generators
        } else {
            let inverse = field.rational(&Rational::from(1) / &ideal.scale);
            scaled = generators.iter().map(|g| g.checked_mul(&inverse)).collect::<Result<_>>()?;
            &scaled
        };
        let multiple = integer_in(generators)?;
        if multiple.is_zero() || multiple.bits() > EUCLID_BITS {
            return Ok(None);
        }

        // The primes of D, by valuations.
        let (mut rest, shared) = (multiple.clone(), multiple.gcd(&ideal.ring.denominator));
        if !shared.is_one() {
            let (primes, unfactored) = trial_divide(&shared, 0);
            if !unfactored.is_one() {
                return Ok(None);
            }
            for p in primes.into_iter().map(|(p, _)| Prime::tested(p.into())) {
                let digits;
                (digits, rest) = rest.remove(p.value());
                if digits * p.value().bits() > POWER_BITS {
                    return Ok(None);
                }
                ideal.multiply(&field.keep_primes(&p)?, |prime| {
                    irrational(generators).try_fold(prime.e() * digits as i64, |least, generator| {
                        Ok(prime.valuation(generator)?.map_or(least, |own| own.min(least)))
                    })
                })?;
            }
        }

        // The other primes, at which the denominators of the generators are units.
        if !rest.is_one() {
            let mut regular = Echelon::new(field.model().monic(), rest);
            irrational(generators).try_for_each(|generator| regular.adjoin(generator.numerator()))?;
            ideal.regular = Some(regular).filter(|regular| !regular.pivot(0).is_one());
        }
        ensure(
            generators.len() > 1 || ideal.index() == multiple,
            "an ideal contradicts the norm of its generator",
        )?;
        Ok(Some(ideal))
    }

    /// A positive rational such that the `generators` over it are integral. As a rule it is the largest.
    fn content(&self, generators: &[Element]) -> Result<Rational> {
        let (mut gcd, mut lcm) = (Integer::ZERO, Integer::ONE);
        for generator in generators {
            let (value, coordinates);
            value = if generator.value().denominator().is_one() {
                generator.value()
            } else {
                coordinates = self.ring.coordinates(generator.value())?;
                &coordinates
            };
            gcd = value.numerator().content_with(&gcd);
            if !value.denominator().is_one() {
                lcm = lcm.lcm(value.denominator());
            }
        }
        Ok(if lcm.is_one() { gcd.into() } else { &Rational::from(gcd) / &Rational::from(lcm) })
    }

    /// Multiplies by the prime ideals `above` one prime, each to its `exponent`, which is not negative.
    fn multiply(
        &mut self,
        above: &Arc<[TabulatedPrime]>,
        exponent: impl Fn(&TabulatedPrime) -> Result<i64>,
    ) -> Result<()> {
        for (position, prime) in above.iter().enumerate() {
            if let exponent @ 1.. = exponent(prime)? {
                self.powers.push(Power { above: above.clone(), position, exponent });
            }
        }
        Ok(())
    }

    /// The norm of the ideal over its scale.
    fn index(&self) -> Integer {
        let norms =
            self.powers.iter().map(|own| own.prime().p().pow(own.exponent as u64 * own.prime().f() as u64));
        norms.chain(self.regular.iter().map(Echelon::index)).product()
    }

    /// The least positive integer in the ideal over its scale.
    fn least_integer(&self) -> Integer {
        let digits = |own: &Power| (own.exponent as u64).div_ceil(own.prime().e() as u64);
        let by_prime = self.powers.chunk_by(|a, b| a.prime().p() == b.prime().p());
        let parts =
            by_prime.map(|above| above[0].prime().p().pow(above.iter().map(digits).max().unwrap_or(0)));
        parts.chain(self.regular.iter().map(|regular| regular.pivot(0).clone())).product()
    }

    pub(super) fn norm(&self) -> Result<Rational> {
        if self.scale == 1.into() {
            return Ok(self.index().into());
        }
        Ok(&self.field.rational(self.scale.clone()).norm()? * &self.index().into())
    }

    /// The least positive rational in the ideal, and whether it generates the ideal.
    pub(super) fn minimum(&self) -> (Rational, bool) {
        let (least, index, n) = (self.least_integer(), self.index(), self.field.degree() as u64);
        let generates = (least.bits() - 1) * n < index.bits() && least.pow(n) == index;
        (&self.scale * &least.into(), generates)
    }

    /// The basis in Hermite form.
    pub(super) fn basis(&self) -> Result<Vec<RatPoly>> {
        let mut lattice = Sublattice::new(self.ring);
        if let Some(regular) = &self.regular {
            for (i, form) in regular.conditions().iter().enumerate() {
                lattice.impose(form, regular.pivot(i))?;
            }
        }
        for own in &self.powers {
            // An x lies in Pᵏ if e·v_p(cⱼ) + wⱼ ≥ k + v_P(D) for each coordinate cⱼ of D·x. For k = 0 that holds already.
            let (prime, e) = (own.prime(), own.prime().e());
            let shift = e * self.ring.denominator.valuation(prime.p()).unwrap_or(0) as i64;
            let digits = |value: i64| (value.max(0) as u64).div_ceil(e as u64);
            for Coordinate { form, value } in &prime.table(digits(own.exponent + shift))?.coordinates {
                let needed = digits(own.exponent + shift - value);
                if needed > digits(shift - value) {
                    lattice.impose(form, &prime.p().pow(needed))?;
                }
            }
        }
        ensure(lattice.index() == self.index(), "the basis of an ideal contradicts its norm")?;
        lattice.hermite_form(&self.scale)
    }

    /// The factors of the `ideal` that this was made from. If they are conditional, they are left out.
    pub(super) fn factors(&self, ideal: Span<'_>) -> Result<Answer<Factors>> {
        let (field, scale) = (self.field, self.scale.numerator() * self.scale.denominator());
        let least = self.regular.as_ref().map_or(Integer::ONE, |regular| regular.pivot(0).clone());
        let known: Vec<Integer> = field.options().known_primes.iter().map(|p| p.value().clone()).collect();
        let numerators = ideal.generators.iter().map(|g| g.value().numerator());
        let mut divisors = vec![self.scale.numerator().clone(), self.scale.denominator().clone()];
        if least.bits() > 64 {
            divisors.extend(numerators.map(|numerator| numerator.content_with(&least)));
        }
        let hints = Hints { primes: &known, divisors: &divisors, hopeless: &[] };
        let (primes, unfactored) = factor(&(&least * &scale), &hints, field.options().effort)?.into_parts();
        if !unfactored.is_empty() {
            return Ok(Answer::new(Vec::new(), unfactored));
        }
        let powers = self.powers.iter().filter(|own| !scale.is_multiple_of(own.prime().p()));
        let mut factors: Factors = powers.map(|own| (own.prime().to_ideal(field), own.exponent)).collect();
        let mut others = Vec::new();
        for (p, exponent) in primes {
            match self.simple_prime(&p).filter(|_| !scale.is_multiple_of(p.value())) {
                Some(prime) => factors.push((prime, exponent as i64)),
                None => others.push(p),
            }
        }
        if !others.is_empty() {
            factors.extend(ideal.factors_above(&others)?);
        }
        factors.sort_by(|a, b| a.0.compare(&b.0));
        Ok(Answer::Complete(factors))
    }

    /// For a `p` that divides the regular part: the prime ideal (p, y − r), if the part is a power of it at p and r is a
    /// simple root of the model modulo p.
    fn simple_prime(&self, p: &Prime) -> Option<PrimeIdeal> {
        let regular = self.regular.as_ref().filter(|regular| !regular.pivot(1).is_multiple_of(p.value()))?;
        let constant = regular.row(1).coefficient(0).div_exact(regular.pivot(1)).modulo(p.value());
        let terms = self.field.model().monic().coefficients().iter().enumerate().skip(1).rev();
        let derivative =
            terms.fold(Integer::ZERO, |sum, (i, c)| (c * i as i64 - sum * &constant).modulo(p.value()));
        let name = Name::Kummer(IntPoly::new([constant, Integer::ONE]));
        (!derivative.is_zero()).then(|| self.field.prime_ideal(p, 1, 1, name, None))
    }
}

fn irrational(generators: &[Element]) -> impl Iterator<Item = &RatPoly> {
    generators.iter().map(Element::value).filter(|value| value.numerator().degree() > 0)
}

/// An integer ≥ 0 in the ideal of these algebraic integers, which divides the rational ones among them.
/// For one generator that is not rational, it is the absolute norm.
fn integer_in(generators: &[Element]) -> Result<Integer> {
    let is_rational = |generator: &&Element| generator.value().numerator().degree() == 0;
    let rational = generators.iter().filter(is_rational).map(|g| g.value().numerator().leading());
    let mut gcd = rational.fold(Integer::ZERO, |gcd, number| gcd.gcd(number));
    for generator in generators.iter().filter(|generator| !is_rational(generator)) {
        if gcd.is_zero() || gcd.bits() > 62 || generator.field().degree() <= CHEAP_NORM_DEGREE {
            gcd = gcd.gcd(generator.norm()?.numerator());
        }
    }
    Ok(gcd)
}

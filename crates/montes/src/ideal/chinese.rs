//! The Chinese remainder theorem for powers of prime ideals.

use std::collections::HashSet;

use montes_arith::{IntPoly, Integer, NumberTheory, RatPoly};

use crate::error::{check_size, invert};
use crate::om::LocalElement;
use crate::om::Place;
use crate::{Element, Error, NumberField, PrimeIdeal, Result, parallel};

/// The condition `v(x - target) ≥ exponent` at a place.
pub(crate) struct Congruence {
    pub(crate) place: Place,
    pub(crate) target: RatPoly,
    pub(crate) exponent: i64,
}

impl NumberField {
    /// An element x with `v_P(x - a) ≥ k` for each `(a, P, k)`, and no pole at any other prime ideal.
    /// So it is an algebraic integer if no k is negative and no a has a pole at its P.
    ///
    /// ```
    /// use montes::{NumberField, Prime};
    /// let field = NumberField::new("x^3 - x^2 - 2*x - 8".parse()?)?;
    /// let ideals = field.primes_above(&Prime::new(2)?)?;
    /// let wanted: Vec<_> = (1..).zip(ideals).map(|(a, ideal)| (field.rational(a), ideal, 5)).collect();
    /// let x = field.chinese_remainder(&wanted)?;
    /// for (a, ideal, k) in wanted {
    ///     assert!(ideal.valuation(&(&x - &a))? >= Some(k));
    /// }
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    ///
    /// # Errors
    /// [`Error::InvalidArgument`] if a prime ideal comes twice, and [`Error::TooLarge`] if x would
    /// take over 256 MB.
    pub fn chinese_remainder(&self, congruences: &[(Element, PrimeIdeal, i64)]) -> Result<Element> {
        let (mut seen, mut conditions) = (HashSet::new(), Vec::new());
        for (target, ideal, exponent) in congruences {
            self.check_same(target.field())?;
            self.check_same(ideal.field())?;
            if !seen.insert((ideal.prime(), ideal.name())) {
                return Err(Error::invalid(format!(
                    "two congruences are at the same prime ideal above {}",
                    ideal.prime()
                )));
            }
            conditions.push(Congruence {
                place: ideal.place()?,
                target: target.value().clone(),
                exponent: *exponent,
            });
        }
        solve(self, conditions)
    }
}

/// A short solution of congruences at distinct places, with no pole elsewhere.
pub(crate) fn solve(field: &NumberField, mut congruences: Vec<Congruence>) -> Result<Element> {
    congruences.sort_by(|a, b| a.prime().cmp(b.prime()));
    let bits = congruences
        .chunk_by(|a, b| a.prime() == b.prime())
        .map(|above| digits(above) as f64 * above[0].prime().log2());
    check_size(bits.sum::<f64>() * field.degree() as f64, "the solution of the congruences")?;
    // The solution so far is numerator/denominator, and matters modulo `period`.
    let (mut numerator, mut denominator, mut period) = (IntPoly::zero(), Integer::ONE, Integer::ONE);
    for above in congruences.chunk_by(|a, b| a.prime() == b.prime()) {
        let LocalElement { numerator: local, exponent } = solve_above(above)?;
        let p = above[0].prime();
        let (own_denominator, own_period) = (p.pow(exponent), p.pow(digits(above)));
        let (modulus, own_modulus) = (&denominator * &period, &own_denominator * &own_period);
        let inverse = modulus.inverse_mod(&own_modulus).unwrap_or(Integer::ZERO);
        numerator = &numerator * &own_denominator;
        let correction = (&(&local * &denominator - &numerator) * &inverse).modulo(&own_modulus);
        numerator += &(&correction * &modulus);
        denominator *= own_denominator;
        period *= own_period;
    }
    field.wrap(RatPoly::new(numerator, denominator)).shortened(&period)
}

impl Congruence {
    fn prime(&self) -> &Integer {
        self.place.tree.base.p()
    }
}

/// The p-adic digits that decide all of these congruences.
fn digits(above: &[Congruence]) -> u64 {
    above.iter().map(|c| (c.exponent.max(0) as u64).div_ceil(c.place.leaf().e as u64)).max().unwrap_or(0)
}

/// A solution of congruences above one prime: the sum of the targets, each projected to its own place.
fn solve_above(above: &[Congruence]) -> Result<LocalElement<IntPoly>> {
    let (p, period) = (above[0].prime(), digits(above));
    let project = |Congruence { place, target, .. }: &Congruence| -> Result<_> {
        let (exponent, unit) = target.denominator().remove(p);
        if period + exponent == 0 || target.numerator().is_zero() {
            return Ok(LocalElement { numerator: IntPoly::zero(), exponent: 0 });
        }
        let inverse = invert(&unit, &p.pow(period + exponent), "a unit has no inverse")?;
        let part = place.tree.project(place.leaf(), &(target.numerator() * &inverse), period + exponent)?;
        Ok(LocalElement { exponent: part.exponent + exponent, ..part })
    };
    let large = parallel::is_large(&above[0].place.tree.polynomial);
    let parts = parallel::try_map(large, above.iter().collect(), project)?;
    let exponent = parts.iter().map(|part| part.exponent).max().unwrap_or(0);
    let terms = parts.iter().map(|part| &part.numerator * &p.pow(exponent - part.exponent));
    Ok(LocalElement { numerator: terms.fold(IntPoly::zero(), |sum, term| sum + &term), exponent })
}

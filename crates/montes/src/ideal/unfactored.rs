//! The part of an ideal above composites that were not factored, by linear algebra modulo them.

use montes_arith::{Integer, NumberTheory, RatPoly};

use super::echelon::Echelon;
use super::lattice::staircase_of;
use super::span::Span;
use crate::basis::Staircase;
use crate::error::{check_size, ensure};
use crate::{Element, Error, NumberField, Rational, Result};

/// A random combination of generators fails at a prime p with a chance of about degree/p.
const TRIES: u64 = 20;

/// An ideal at the primes of some composites.
pub(super) struct Unfactored {
    /// The product of the composites.
    pub(super) modulus: Integer,
    /// The part at those primes of the least positive rational in the ideal.
    pub(super) minimum: Rational,
    /// The ideal divided by `minimum`.
    pub(super) lattice: Staircase,
    /// The composites that must be squarefree for `order` to be maximal.
    pub(super) conditions: Vec<Integer>,
    order: Staircase,
    /// An integer that lies in the ideal at these primes.
    multiple: Integer,
}

impl Unfactored {
    /// `multiple` lies in the ideal that the numerators generate in the order of the model.
    pub(super) fn new(ideal: Span<'_>, composites: &[Integer], multiple: &Integer) -> Result<Unfactored> {
        let (field, modulus) = (ideal.field, composites.iter().cloned().product::<Integer>());
        let (mut order, mut conditions) = (Staircase::of_model(&Integer::ONE, field.degree()), Vec::new());
        if !modulus.gcd(&(field.polynomial_discriminant()? * field.model().scale())).is_one() {
            let maximal;
            (maximal, conditions) = field.maximal_order()?.into_parts();
            conditions.retain(|composite| !composite.gcd(&modulus).is_one());
            order = staircase_of(&maximal, |denominator| denominator.part_made_of(&modulus))?;
        }
        let multiple = multiple.part_made_of(&modulus);
        let (minimum, lattice) = span(field, &order, ideal.generators, &modulus, &multiple)?;
        Ok(Unfactored { modulus, minimum, lattice, conditions, order, multiple })
    }

    /// Whether the ideal may differ from the ring of integers at a prime of `composite`.
    pub(super) fn may_involve(&self, composite: &Integer) -> bool {
        let index = self.index();
        let numbers = [self.minimum.numerator(), self.minimum.denominator(), &index];
        numbers.into_iter().chain(&self.conditions).any(|number| !number.gcd(composite).is_one())
    }

    /// The index of the order in the ideal divided by its `minimum`.
    pub(super) fn index(&self) -> Integer {
        let pairs = self.lattice.denominators().iter().zip(self.order.denominators());
        pairs.map(|(own, order)| own.div_exact(order)).product()
    }

    /// An element that, together with 1, generates the ideal divided by its `minimum` at these primes.
    /// It has no pole at any other.
    pub(super) fn second_generator(&self, ideal: Span<'_>) -> Result<Element> {
        let field = ideal.field;
        let minimum = field.rational(self.minimum.clone());
        for attempt in 0..TRIES {
            let pair = [minimum.clone(), ideal.combination(attempt.pow(7))?];
            if ideal.principal().is_some()
                || span(field, &self.order, &pair, &self.modulus, &self.multiple)?.1.denominators()
                    == self.lattice.denominators()
            {
                let quotient = pair[1].checked_div(&minimum)?;
                let denominator = quotient.value().denominator().part_made_of(&self.modulus);
                return Ok(field.wrap(RatPoly::new(quotient.value().numerator().clone(), denominator)));
            }
        }
        Err(Error::unfactored(vec![self.modulus.clone()]))
    }
}

/// At the primes of `modulus`, the least positive rational in the ideal of `order` that
/// `generators` and `multiple` span, and that ideal divided by this rational.
fn span(
    field: &NumberField,
    order: &Staircase,
    generators: &[Element],
    modulus: &Integer,
    multiple: &Integer,
) -> Result<(Rational, Staircase)> {
    let (model, n) = (field.model().monic(), field.degree());
    let below = |generator: &Element| generator.value().denominator().part_made_of(modulus);
    let common =
        generators.iter().fold(Integer::ONE, |lcm, g| lcm.lcm(&below(g))) * &order.denominators()[n - 1];
    let period = &common * multiple;
    check_size((n as f64).powi(2) * period.bits() as f64 / 2.0, "an ideal with an unfactored norm")?;
    let mut lattice = Echelon::new(model, period);
    for generator in generators {
        for (numerator, denominator) in order.steps() {
            let scale = common.div_exact(&(below(generator) * denominator));
            lattice.adjoin(&(&generator.value().numerator().mul_mod(numerator, model) * &scale))?;
        }
    }
    let least = lattice.pivot(0).clone();
    let mut steps = Vec::with_capacity(n);
    for row in (0..n).map(|i| lattice.row(i)) {
        // In a lattice that y maps to itself, the leading coefficient of a row divides the row.
        ensure(row.content_with(row.leading()) == *row.leading(), "a lattice is no module")?;
        steps.push((least.div_exact(row.leading()), Some(row.div_exact(row.leading()))));
    }
    Ok((&Rational::from(least) / &Rational::from(common), Staircase::new(steps)?))
}

//! Which moduli an order must be enlarged at, with as little factoring of disc F as possible.
//!
//! After trial division each composite that is left is treated as if it were prime, and split where
//! its primes behave differently. A composite at which the field proves unramified is settled. Only
//! the others are tested for primality and factored, since the order found is maximal at them if
//! they are squarefree (Guàrdia and Nart, "Local-to-global computation of integral bases without a
//! previous factorization of the discriminant").

use montes_arith::factor::{rough_power, trial_divide};
use montes_arith::{Integer, NumberTheory};

use super::component::{Component, LocalOrder};
use super::double_roots::{DoubleRoots, Power};
use super::factoring::{Factorer, Outcome, coprime_base};
use crate::equation::{Discriminant, Equation};
use crate::error::{abridged, ensure};
use crate::om::{Attempt, Obstacle};
use crate::{Error, Method, Result, parallel};

/// What the search found at some of the primes of disc F.
#[derive(Default)]
pub(super) struct Findings {
    /// At coprime moduli. Elsewhere the order is the equation order.
    pub(super) components: Vec<Component>,
    /// The primes that came to light.
    pub(super) primes: Vec<Integer>,
    /// The composites that must be squarefree for the order to be maximal.
    pub(super) unfactored: Vec<Integer>,
}

/// The order that is maximal at every prime of disc F, but for those of the unfactored composites.
pub(super) fn everywhere(equation: &Equation, discriminant: &Discriminant) -> Result<Findings> {
    let (mut rest, mut primes) = (discriminant.value.abs(), Vec::new());
    for p in &equation.options().known_primes {
        let exponent;
        (exponent, rest) = rest.remove(p.value());
        primes.extend((exponent > 0).then(|| Power { modulus: p.value().clone(), exponent }));
    }
    // See `ResidueRing::factor` for why a composite must be free of the primes up to n².
    let (small, rest) = trial_divide(&rest, (equation.degree() as u64).pow(2).min(1 << 22));
    primes.extend(small.into_iter().map(|(p, exponent)| Power { modulus: p.into(), exponent }));

    // The two parts of disc F share nothing, so they can have a thread each.
    let parts = vec![(primes, Integer::ONE), (Vec::new(), rest)];
    let is_large = parallel::is_large(equation.model().monic());
    let is_default = equation.options().method == Method::Auto;
    let parts = parallel::try_map(is_large, parts, |(primes, composite)| {
        let double_roots = is_default.then(|| DoubleRoots::new(equation.model(), discriminant));
        let mut search =
            Search { equation, double_roots, primes, ramified: Vec::new(), found: Findings::default() };
        search.split(composite)?;
        search.finish()
    })?;
    Ok(parts.into_iter().fold(Findings::default(), |mut all, part| {
        all.components.extend(part.components);
        all.primes.extend(part.primes);
        all.unfactored.extend(part.unfactored);
        all
    }))
}

/// A modulus that may be composite, and may divide the discriminant of the field.
struct Ramified {
    power: Power,
    /// `None` under a method that works only at primes.
    order: Option<LocalOrder>,
}

struct Search<'a> {
    equation: &'a Equation,
    /// The default method's way round the tree.
    double_roots: Option<DoubleRoots<'a>>,
    /// Primes at which the order is still to be found.
    primes: Vec<Power>,
    ramified: Vec<Ramified>,
    found: Findings,
}

impl Search<'_> {
    /// Splits `rest`, which is what trial division left of disc F, as far as the order needs.
    fn split(&mut self, rest: Integer) -> Result<()> {
        // The engine finds the primes that divide coefficients by itself; a named method cannot.
        let is_named = !self.equation.options().method.uses_engine();
        let shared = self.equation.primitive().coefficients().iter().filter(|_| is_named);
        let divisors = shared.map(|c| c.gcd(&rest)).chain([rest.clone()]).collect();
        self.explore(&Power { modulus: rest, exponent: 1 }, divisors)?;
        self.factor_ramified()
    }

    /// Finds the order at the primes of `whole`, given `divisors` that have all of those primes.
    fn explore(&mut self, whole: &Power, divisors: Vec<Integer>) -> Result<()> {
        let mut pending = whole.split(divisors);
        while let Some(power) = pending.pop() {
            // Factoring a machine word is quicker than anything else.
            if power.modulus.bits() <= 64 {
                let primes = trial_divide(&power.modulus, 0).0.into_iter();
                self.primes
                    .extend(primes.map(|(p, k)| Power { modulus: p.into(), exponent: k * power.exponent }));
                continue;
            }
            match self.at_composite(&power) {
                Ok(Some(LocalOrder { component, ramification: 0 })) => {
                    self.found.components.extend(component)
                }
                Ok(order) => self.ramified.push(Ramified { power, order }),
                Err(Obstacle::Divisor(divisor)) => {
                    ensure(
                        divisor > 1 && divisor < power.modulus,
                        "a failed inverse gave no proper divisor",
                    )?;
                    pending.extend(power.split(vec![power.modulus.div_exact(&divisor), divisor]));
                }
                Err(obstacle) => return Err(obstacle.into()),
            }
        }
        Ok(())
    }

    /// The order at a modulus that may be composite, or `None` if the method needs a prime.
    fn at_composite(&mut self, power: &Power) -> Attempt<Option<LocalOrder>> {
        let (model, modulus) = (self.equation.model(), &power.modulus);
        // Its primes must stand in the same proportions in the leading coefficient as in itself.
        let uneven = model.scale().remove(modulus).1.gcd(modulus);
        if !uneven.is_one() {
            return Err(Obstacle::Divisor(uneven));
        }
        if let Some(roots) = &mut self.double_roots
            && let Some(order) = roots.at_composite(power)?
        {
            return Ok(Some(order));
        }
        if !self.equation.options().method.uses_engine() {
            return Ok(None);
        }
        let order = Component::at_composite(model, modulus)?;
        let in_index = order.component.as_ref().map_or(0, |component| component.exponent);
        ensure(
            2 * in_index + order.ramification == power.exponent,
            "the index contradicts the discriminant",
        )?;
        Ok(Some(order))
    }

    /// Factors the ramified moduli within the effort, smallest first.
    fn factor_ramified(&mut self) -> Result<()> {
        let options = self.equation.options();
        let mut factorer = Factorer::new(options.effort);
        loop {
            self.ramified.sort_by(|a, b| b.power.modulus.cmp(&a.power.modulus));
            let Some(Ramified { power, order }) = self.ramified.pop() else { return Ok(()) };
            match factorer.examine(&power.modulus)? {
                Outcome::Factors(factors) => {
                    self.explore(&power, factors)?;
                    continue;
                }
                Outcome::Prime if order.is_some() => self.found.primes.push(power.modulus),
                Outcome::Prime => self.primes.push(power),
                Outcome::Resists if order.is_some() || power.exponent == 1 => {
                    self.found.unfactored.push(power.modulus)
                }
                Outcome::Resists => {
                    let modulus = abridged(&power.modulus);
                    let reason = format!(
                        "it needs the prime factors of {modulus}, whose square divides the discriminant"
                    );
                    return Err(Error::out_of_range(options.method, reason));
                }
            }
            self.found.components.extend(order.and_then(|order| order.component));
        }
    }

    /// Finds the order at the primes that wait. Only one whose square divides disc F can divide the index.
    fn finish(mut self) -> Result<Findings> {
        let critical = self.primes.iter().filter(|power| power.exponent > 1).collect();
        let large = parallel::is_large(self.equation.model().monic());
        let components = parallel::try_map(large, critical, |power| {
            if let Some(roots) = &self.double_roots
                && let Some(order) = roots.at_word_prime(power)?
            {
                return Ok(order.component);
            }
            Component::at_prime(self.equation, &power.modulus).map(Some)
        })?;
        self.found.components.extend(components.into_iter().flatten());
        self.found.primes.extend(self.primes.into_iter().map(|power| power.modulus));
        Ok(self.found)
    }
}

impl Power {
    /// The same part of disc F, in coprime moduli that are no perfect powers. The modulus must be a
    /// product of powers of the `divisors`.
    fn split(&self, divisors: Vec<Integer>) -> Vec<Power> {
        let part = |base: Integer| {
            let times = if base == self.modulus { 1 } else { self.modulus.remove(&base).0 };
            let (modulus, power) = rough_power(&base);
            Power { modulus, exponent: self.exponent * times * power }
        };
        coprime_base(divisors).into_iter().map(part).collect()
    }
}

//! The maximal order at each of the coprime moduli of disc F.

use montes_arith::{Integer, NumberTheory};

use super::component::{Component, LocalOrder};
use super::composites::{self, Power};
use super::double_roots::DoubleRoots;
use crate::equation::{Discriminant, Equation};
use crate::error::abridged;
use crate::om::{Attempt, Obstacle};
use crate::shortcuts::Shortcut;
use crate::{Error, Result, parallel};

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
    let (small, rest) = composites::small_primes(&rest, equation.degree());
    primes.extend(small);

    // The two parts of disc F share nothing, so they can have a thread each.
    let parts = vec![(primes, Integer::ONE), (Vec::new(), rest)];
    let is_large = parallel::is_large(equation.model().monic());
    let parts = parallel::try_map(is_large, parts, |(primes, composite)| {
        let double_roots = DoubleRoots::new(equation.model(), discriminant);
        let mut search = Search { equation, double_roots, primes, found: Findings::default() };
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

struct Search<'a> {
    equation: &'a Equation,
    double_roots: DoubleRoots<'a>,
    /// Primes at which the order is still to be found.
    primes: Vec<Power>,
    found: Findings,
}

impl Search<'_> {
    /// Splits `rest`, which is what trial division left of disc F, as far as the order needs.
    fn split(&mut self, rest: Integer) -> Result<()> {
        // The engine finds the primes that divide coefficients by itself; a named method cannot.
        let is_named = !self.equation.options().method.uses_engine();
        let shared = self.equation.primitive().coefficients().iter().filter(|_| is_named);
        let divisors = shared.map(|c| c.gcd(&rest)).chain([rest.clone()]).collect();
        let options = self.equation.options();
        let moduli = composites::search(rest, divisors, options, |power| self.at_composite(power))?;
        self.found.components.extend(moduli.unramified.into_iter().flatten());
        for (power, order) in moduli.primes {
            match order {
                Some(component) => {
                    self.found.primes.push(power.modulus);
                    self.found.components.extend(component);
                }
                None => self.primes.push(power),
            }
        }
        for (Power { modulus, exponent }, order) in moduli.unfactored {
            if order.is_none() && exponent > 1 {
                let modulus = abridged(&modulus);
                let reason =
                    format!("it needs the prime factors of {modulus}, whose square divides the discriminant");
                return Err(Error::out_of_range(options.method, reason));
            }
            self.found.unfactored.push(modulus);
            self.found.components.extend(order.flatten());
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
        let (shortcuts, roots) = (self.equation.shortcuts(), &mut self.double_roots);
        match shortcuts.attempt(Shortcut::DoubleRootsAtComposites, || roots.at_composite(power))? {
            None if self.equation.options().method.uses_engine() => {
                Component::at_composite(self.equation, modulus).map(Some)
            }
            order => Ok(order),
        }
    }

    /// Finds the order at the primes that wait. Only one whose square divides disc F can divide the index.
    fn finish(mut self) -> Result<Findings> {
        let critical = self.primes.iter().filter(|power| power.exponent > 1).collect();
        let large = parallel::is_large(self.equation.model().monic());
        let components = parallel::try_map(large, critical, |power| {
            let by_roots = || self.double_roots.at_word_prime(power);
            if let Some(local) = self.equation.shortcuts().attempt(Shortcut::DoubleRootsAtPrimes, by_roots)? {
                return Ok(local.order);
            }
            let component = Component::at_prime(self.equation, &power.modulus)?;
            component.check_index(self.equation.model(), power.exponent).map(|()| Some(component))
        })?;
        self.found.components.extend(components.into_iter().flatten());
        self.found.primes.extend(self.primes.into_iter().map(|power| power.modulus));
        Ok(self.found)
    }
}

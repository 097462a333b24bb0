//! The maximal order, with as little factoring of disc F as possible.
//!
//! After trial division the engine runs modulo the composites that are left, and splits them where
//! their primes behave differently. A composite at which the field proves unramified is settled.
//! Only the others are tested for primality and factored, since the order found is maximal at them
//! if they are squarefree (Guàrdia and Nart, "Local-to-global computation of integral bases without
//! a previous factorization of the discriminant").

use montes_arith::factor::{Splitter, trial_divide};
use montes_arith::{Integer, NumberTheory};

use super::Component;
use super::factoring::{budget, coprime_base, is_found_prime};
use crate::error::{abridged, ensure};
use crate::om::Obstacle;
use crate::small::{self, Lattice};
use crate::{Error, Method, NumberField, Result, parallel};

/// The order that was found, and what was learnt about the factors of disc F on the way.
pub(crate) struct MaximalOrder {
    pub(crate) components: Vec<Component>,
    /// The basis of a small field, which then has no components.
    pub(crate) lattice: Option<Lattice>,
    pub(crate) index: Integer,
    pub(crate) discriminant: Integer,
    /// Primes that divide disc F; not necessarily all.
    pub(crate) primes: Vec<Integer>,
    /// The composites that the answer needs to be squarefree.
    pub(crate) unfactored: Vec<Integer>,
}

/// A modulus that may be composite and divides the discriminant of the order found so far.
struct Ramified {
    modulus: Integer,
    /// `None` under a method that works only at primes.
    component: Option<Component>,
}

struct Search<'a> {
    field: &'a NumberField,
    /// disc F without the known and the small primes.
    cofactor: Integer,
    /// Primes whose square divides disc F, still without a component.
    critical: Vec<Integer>,
    ramified: Vec<Ramified>,
    components: Vec<Component>,
    primes: Vec<Integer>,
}

impl MaximalOrder {
    #[inline]
    pub(super) fn from_small(
        small::Maximal { lattice, index, discriminant }: small::Maximal,
    ) -> MaximalOrder {
        let (components, primes, unfactored) = Default::default();
        MaximalOrder { components, lattice: Some(lattice), index, discriminant, primes, unfactored }
    }

    /// Z\[ζ\] for a root of unity of order m and degree n. It is maximal, and its discriminant is
    /// ±mⁿ over the product of p^(n/(p − 1)) for the primes of m.
    fn cyclotomic(m: u64, n: u64) -> MaximalOrder {
        let (mut discriminant, mut primes) = (Integer::from(if n % 4 == 2 { -1 } else { 1 }), Vec::new());
        for (p, k) in trial_divide(&m.into(), 0).0.into_iter().filter(|&power| power != (2, 1)) {
            discriminant *= Integer::from(p).pow(n * k - n / (p - 1));
            primes.push(p.into());
        }
        let (components, unfactored) = Default::default();
        MaximalOrder { components, lattice: None, index: Integer::ONE, discriminant, primes, unfactored }
    }

    pub(super) fn new(field: &NumberField) -> Result<MaximalOrder> {
        if field.options().method == Method::Auto
            && let Some(m) = field.cyclotomic_order()
        {
            return Ok(MaximalOrder::cyclotomic(m, field.degree() as u64));
        }
        let (whole, n) = (field.polynomial_discriminant()?, field.degree() as u64);
        let mut search = Search {
            field,
            cofactor: whole.abs(),
            critical: vec![],
            ramified: vec![],
            components: vec![],
            primes: vec![],
        };
        for p in &field.options().known_primes {
            let (exponent, rest) = search.cofactor.remove(p.value());
            search.cofactor = rest;
            search.add_prime(p.value().clone(), exponent);
        }
        // See `ResidueRing::factor` for why a composite must be free of the primes up to n².
        let (small, rest) = trial_divide(&search.cofactor, (n * n).min(1 << 22));
        small.into_iter().for_each(|(p, exponent)| search.add_prime(p.into(), exponent));
        search.cofactor = rest.clone();
        // The engine finds the primes that divide coefficients by itself; a named method cannot.
        let shared = field.primitive().coefficients().iter().filter(|_| !search.uses_engine());
        search.explore(shared.map(|c| c.gcd(&rest)).chain([rest.clone()]).collect())?;
        let unfactored = search.factor_ramified()?;

        let Search { mut components, critical, primes, .. } = search;
        let large = parallel::is_large(field.model().monic());
        components.extend(parallel::try_map(large, critical, |p| Component::at_prime(field, &p))?);
        let index: Integer = components.iter().map(Component::index).product();
        let (discriminant, remainder) = whole.div_mod(&index.pow(2));
        ensure(remainder.is_zero(), "the square of the index does not divide the discriminant")?;
        ensure(discriminant.modulo_word(4) < 2, "the discriminant contradicts Stickelberger's theorem")?;
        Ok(MaximalOrder { components, lattice: None, index, discriminant, primes, unfactored })
    }
}

impl Search<'_> {
    fn add_prime(&mut self, p: Integer, exponent: u64) {
        if exponent > 1 {
            self.critical.push(p.clone());
        }
        if exponent > 0 {
            self.primes.push(p);
        }
    }

    fn uses_engine(&self) -> bool {
        matches!(self.field.options().method, Method::Auto | Method::MaxMin)
    }

    fn exponent_of(&self, modulus: &Integer) -> u64 {
        self.cofactor.remove(modulus).0
    }

    /// Runs the engine modulo each of a coprime base for `factors`, splitting where it must.
    fn explore(&mut self, factors: Vec<Integer>) -> Result<()> {
        let (model, mut pending) = (self.field.model(), coprime_base(factors));
        while let Some(modulus) = pending.pop() {
            let modulus = modulus.perfect_power().0;
            // Factoring a machine word is quicker than anything else.
            if modulus.bits() <= 64 {
                for p in trial_divide(&modulus, 0).0.into_iter().map(|(p, _)| Integer::from(p)) {
                    let exponent = self.exponent_of(&p);
                    self.add_prime(p, exponent);
                }
                continue;
            }
            // Its primes must stand in the same proportions in disc F and in the leading coefficient.
            let mut uneven =
                [&self.cofactor, model.scale()].into_iter().map(|n| n.remove(&modulus).1.gcd(&modulus));
            let attempt = match uneven.find(|divisor| !divisor.is_one()) {
                Some(divisor) => Err(Obstacle::Divisor(divisor)),
                None if self.uses_engine() => Component::at_composite(model, &modulus).map(Some),
                None => Ok(None),
            };
            match attempt {
                Ok(None) => self.ramified.push(Ramified { modulus, component: None }),
                Ok(Some((component, ramification))) => {
                    let expected = 2 * component.exponent + ramification;
                    ensure(expected == self.exponent_of(&modulus), "the index contradicts the discriminant")?;
                    match ramification {
                        0 => self.components.push(component),
                        _ => self.ramified.push(Ramified { modulus, component: Some(component) }),
                    }
                }
                Err(Obstacle::Divisor(divisor)) => {
                    ensure(divisor > 1 && divisor < modulus, "a failed inverse gave no proper divisor")?;
                    pending.extend(coprime_base(vec![modulus.div_exact(&divisor), divisor]));
                }
                Err(obstacle) => return Err(obstacle.into()),
            }
        }
        Ok(())
    }

    /// Factors the ramified moduli, smallest first, and returns those that resist.
    fn factor_ramified(&mut self) -> Result<Vec<Integer>> {
        let (mut splitter, mut unfactored) = (Splitter::new(budget(self.field.options().effort)), Vec::new());
        loop {
            self.ramified.sort_by(|a, b| b.modulus.cmp(&a.modulus));
            let Some(Ramified { modulus, component }) = self.ramified.pop() else {
                return Ok(unfactored);
            };
            // The engine has dealt with the modulus, or else the method has yet to.
            let open_exponent = if component.is_some() { 1 } else { self.exponent_of(&modulus) };
            if is_found_prime(&modulus, self.field.options().effort) {
                self.add_prime(modulus, open_exponent);
            } else if let Some(factors) = splitter.split(&modulus)? {
                self.explore(factors)?;
                continue;
            } else if open_exponent == 1 {
                unfactored.push(modulus);
            } else {
                let reason = format!(
                    "it needs the prime factors of {}, whose square divides the discriminant",
                    abridged(&modulus)
                );
                return Err(Error::OutOfRange { method: self.field.options().method, reason });
            }
            self.components.extend(component);
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::{Effort, Options, Polynomial};

    #[test]
    fn a_named_method_finds_a_large_prime_in_the_coefficients() {
        // The discriminant is p³·(256 − 27p), which Quick cannot split. The polynomial is Eisenstein at p.
        let p = Integer::from(10).pow(69) + 9;
        let f = Polynomial::from_coefficients([p.clone(), p.clone(), 0.into(), 0.into(), 1.into()]);
        let options = Options::new().method(Method::Trinomial).effort(Effort::Quick);
        let field = NumberField::with_options(f, &options).unwrap();
        assert!(MaximalOrder::new(&field).unwrap().primes.contains(&p));
    }
}

//! The maximal order, put together from its components and checked.

use montes_arith::factor::trial_divide;
use montes_arith::{Integer, NumberTheory};

use super::component::Component;
use super::search::{self, Findings};
use crate::equation::Equation;
use crate::error::ensure;
use crate::shortcuts::Shortcut;
use crate::small::{self, Lattice};
use crate::{Result, methods};

/// The order that was found, and what was learnt about the factors of disc F on the way.
#[derive(Default)]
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

impl MaximalOrder {
    /// Z\[ζ\] for a root of unity of order m and degree n. It is maximal, and its discriminant is
    /// ±mⁿ over the product of p^(n/(p − 1)) for the primes of m.
    fn cyclotomic(m: u64, n: u64) -> MaximalOrder {
        let (mut discriminant, mut primes) = (Integer::from(if n % 4 == 2 { -1 } else { 1 }), Vec::new());
        for (p, k) in trial_divide(&m.into(), 0).0.into_iter().filter(|&power| power != (2, 1)) {
            discriminant *= Integer::from(p).pow(n * k - n / (p - 1));
            primes.push(p.into());
        }
        MaximalOrder { index: Integer::ONE, discriminant, primes, ..Default::default() }
    }

    /// The maximal order, by the equation's method and within its effort.
    pub(crate) fn new(equation: &Equation) -> Result<MaximalOrder> {
        methods::check_range(equation.options().method, equation.model().monic())?;
        let (shortcuts, scale) = (equation.shortcuts(), equation.model().scale());
        let in_words = || equation.small().map_or(Ok(None), |f| small::maximal_order(f, scale));
        let found = match equation.shrunk() {
            Some(shrunk) => shortcuts.attempt(Shortcut::ShrunkRoot, || shrunk.maximal_order())?,
            None => shortcuts.attempt(Shortcut::WordMaximalOrder, in_words)?,
        };
        if let Some(small::Maximal { lattice, index, discriminant }) = found {
            let primes = equation.shrunk().map_or_else(Vec::new, small::Shrunk::primes);
            return Ok(MaximalOrder {
                lattice: Some(lattice),
                index,
                discriminant,
                primes,
                ..Default::default()
            });
        }
        if let Some(m) = shortcuts.find(Shortcut::Cyclotomic, || equation.cyclotomic_order()) {
            return Ok(MaximalOrder::cyclotomic(m, equation.degree() as u64));
        }
        let whole = equation.discriminant_with_subresultants()?;
        let Findings { components, primes, unfactored } = search::everywhere(equation, &whole)?;
        let index = product(components.iter().map(Component::index).collect());
        let (discriminant, remainder) = whole.value.div_mod(&index.pow(2));
        ensure(remainder.is_zero(), "the square of the index does not divide the discriminant")?;
        ensure(discriminant.modulo_word(4) < 2, "the discriminant contradicts Stickelberger's theorem")?;
        Ok(MaximalOrder { components, lattice: None, index, discriminant, primes, unfactored })
    }
}

/// The product of many numbers, in a balanced tree.
fn product(mut numbers: Vec<Integer>) -> Integer {
    if numbers.len() <= 8 {
        return numbers.into_iter().product();
    }
    product(numbers.split_off(numbers.len() / 2)) * product(numbers)
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::{Effort, Method, NumberField, Options, Polynomial};

    #[test]
    fn a_named_method_finds_a_large_prime_in_the_coefficients() {
        // The discriminant is p³·(256 − 27p), which Quick cannot split. The polynomial is Eisenstein at p.
        let p = Integer::from(10).pow(69) + 9;
        let f = Polynomial::from_coefficients([p.clone(), p.clone(), 0.into(), 0.into(), 1.into()]);
        let options = Options::new().method(Method::Trinomial).effort(Effort::Quick);
        let field = NumberField::with_options(f, &options).unwrap();
        assert!(MaximalOrder::new(field.equation()).unwrap().primes.contains(&p));
    }
}

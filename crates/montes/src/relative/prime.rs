//! The prime ideals of an extension above a prime ideal of the ground field.

use std::fmt;
use std::sync::Arc;

use montes_arith::IntPoly;
use montes_om::{Leaf, Tree};

use super::element::RelativeElement;
use super::extension::Extension;
use super::local::base::{Completion, LocalPoly};
use super::local::localization::{Localization, divided};
use super::polynomial::RelativePolynomial;
use crate::error::ensure;
use crate::om::{Attempt, Detail, LocalBase, LocalElement};
use crate::{Error, PrimeIdeal, Result};

/// A prime ideal of an [`Extension`], above a prime ideal P of the ground field.
///
/// ```
/// use montes::{NumberField, Prime, RelativePolynomial};
/// let ground = NumberField::new("y^2 + 23".parse()?)?;
/// let extension = ground.extension(RelativePolynomial::parse(&ground, "x^3 - x - 1", "y")?)?;
/// // In the Hilbert class field, a prime ideal that is not principal stays prime.
/// let below = &ground.primes_above(&Prime::new(2)?)?[0];
/// let [above] = &extension.primes_above(below)?[..] else { panic!("it is inert") };
/// assert_eq!((above.ramification_index(), above.residue_degree(), above.below()), (1, 3, below));
/// assert_eq!(above.generator()?.polynomial().degree(), 0);
/// # Ok::<(), montes::Error>(())
/// ```
#[derive(Clone)]
pub struct RelativePrime {
    extension: Extension,
    below: PrimeIdeal,
    local: Arc<Localization>,
    number: usize,
}

impl Extension {
    /// The prime ideals above `below`, by ramification index, then residue degree, then in a fixed order.
    /// This factors nothing.
    pub fn primes_above(&self, below: &PrimeIdeal) -> Result<Vec<RelativePrime>> {
        let valuation = below.valuation(self.model_discriminant()?)?;
        let valuation = valuation.ok_or_else(|| Error::internal("a field has the discriminant 0"))? as u64;
        let local =
            Arc::new(Localization::new(&self.model().monic, &below.place()?, valuation, Detail::Primes)?);
        let prime = |number| RelativePrime {
            extension: self.clone(),
            below: below.clone(),
            local: local.clone(),
            number,
        };
        let mut primes: Vec<_> = (0..local.tree.leaves.len()).map(prime).collect();
        primes.sort_by_key(|prime| (prime.ramification_index(), prime.residue_degree()));
        let degree: usize = primes.iter().map(|prime| prime.leaf().degree()).sum();
        ensure(degree == self.degree() && local.tree.separates_primes(), "the sum of e·f is not the degree")?;
        Ok(primes)
    }
}

impl RelativePrime {
    /// The prime ideal P.
    pub fn below(&self) -> &PrimeIdeal {
        &self.below
    }

    /// Its exponent in P.
    pub fn ramification_index(&self) -> usize {
        self.leaf().e
    }

    /// The degree of its residue field over that of P.
    pub fn residue_degree(&self) -> usize {
        self.leaf().f
    }

    /// An integral element that generates this ideal together with the rational prime p, and so also with P.
    pub fn generator(&self) -> Result<RelativeElement> {
        let (ground, local, ring) = (self.extension.ground(), &self.local, self.local.ring());
        let (numerator, digits) = local.compute(|tree| {
            let LocalElement { numerator, exponent } = local_generator(tree, &tree.leaves[self.number])?;
            let digits = local.digits(exponent);
            Ok((tree.base.shift(&numerator, (digits * ring.ramification() - exponent) as i64), digits))
        })?;
        // It is numerator/p^digits above P, and 1 above the other prime ideals of p.
        let (denominator, section) = (ring.p().pow(digits), local.section(digits + 1)?);
        let mut less_one = numerator.coefficients;
        less_one.resize(less_one.len().max(1), IntPoly::zero());
        less_one[0] -= &(&ring.natural(1) * &denominator);
        let global =
            less_one.iter().map(|c| ground.wrap(divided(&section.lift(c, digits + 1), &denominator)));
        let one = RelativePolynomial::constant(ground.rational(1));
        let generator = RelativePolynomial::over(ground, global.collect()).add(&one);
        self.extension.element(&self.extension.model().in_theta(generator)?)
    }

    fn leaf(&self) -> &Leaf<Completion> {
        &self.local.tree.leaves[self.number]
    }
}

/// A unit at the other leaves, and at this one a uniformiser, unless p is one.
fn local_generator(tree: &Tree<Completion>, leaf: &Leaf<Completion>) -> Attempt<LocalElement<LocalPoly>> {
    let mut generator = tree.second_generator(leaf)?;
    let exponent = generator.exponent;
    if leaf.e == 1 && tree.base.ring.ramification() > 1 {
        let bound = exponent as i64 + 2;
        if tree.form_below(leaf, &generator.numerator, bound)?.is_none_or(|form| form.value >= bound) {
            generator.numerator += &tree.base.constant_power(exponent + 1);
        }
    }
    Ok(generator)
}

impl fmt::Debug for RelativePrime {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        out.debug_struct("RelativePrime")
            .field("below", &self.below)
            .field("e", &self.ramification_index())
            .field("f", &self.residue_degree())
            .finish_non_exhaustive()
    }
}

//! The prime ideals of an extension above a prime ideal of the ground field.

use std::fmt;
use std::sync::Arc;

use montes_arith::{IntPoly, RatPoly};
use montes_om::{Completion, Leaf, LocalPoly, Localization, Place, Polynomial as _};

use super::element::RelativeElement;
use super::extension::Extension;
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
    pub(super) extension: Extension,
    below: PrimeIdeal,
    pub(super) local: Arc<Localization>,
    pub(super) number: usize,
}

impl Extension {
    /// The prime ideals above `below`, by ramification index, then residue degree, then in a fixed order.
    /// This factors nothing.
    pub fn primes_above(&self, below: &PrimeIdeal) -> Result<Vec<RelativePrime>> {
        let valuation = below.valuation(self.model_discriminant()?)?;
        let valuation = valuation.ok_or_else(|| Error::internal("a field has the discriminant 0"))? as u64;
        let local = self.tree(below, valuation, Detail::Primes)?;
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
        // Above the other prime ideals of p the generator is 1, so it is built as 1 + (α − 1).
        let less_one = self.globalize(|place| {
            let (base, LocalElement { numerator, exponent }) = (&place.tree.base, local_generator(place)?);
            // Up to a unit, the denominator π^(e·digits) is p^digits.
            let digits = self.local.digits(exponent);
            let numerator = base.shift(&numerator, (digits * base.ring.ramification() - exponent) as i64);
            Ok((numerator - &base.power_of_p(digits), digits))
        })?;
        let one = RelativePolynomial::constant(self.extension.ground().rational(1));
        self.extension.element(&less_one.add(&one))
    }

    /// The exponent of this ideal in `element`, or `None` for zero.
    ///
    /// ```
    /// use montes::{NumberField, Prime, RelativePolynomial};
    /// let ground = NumberField::new("y^2 + 1".parse()?)?;
    /// let extension = ground.extension(RelativePolynomial::parse(&ground, "x^3 - y - 1", "y")?)?;
    /// let above = &extension.primes_above(&ground.primes_above(&Prime::new(2)?)?[0])?[0];
    /// let element = extension.element(&RelativePolynomial::parse(&ground, "x/2", "y")?)?;
    /// assert_eq!(above.valuation(&element)?, Some(1 - 6));
    /// # Ok::<(), montes::Error>(())
    /// ```
    pub fn valuation(&self, element: &RelativeElement) -> Result<Option<i64>> {
        self.measure(element, |place, above, below| {
            Ok(place.value(above)?.zip(place.value(below)?).map(|(above, below)| above - below))
        })
    }

    /// Applies `work` to a numerator and a denominator of `element`, over the completion at P.
    pub(super) fn measure<T>(
        &self,
        element: &RelativeElement,
        work: impl Fn(&Place<Completion>, &LocalPoly, &LocalPoly) -> Attempt<T>,
    ) -> Result<T> {
        self.extension.check_same(element.extension())?;
        let (numerator, denominator) = self.extension.model().as_fraction(element.polynomial());
        let denominator = [IntPoly::constant(denominator).into()];
        Ok(self.local.compute_at(self.number, |place| {
            let embed = |poly: &[RatPoly]| place.tree.base.embed(&self.local.place, poly);
            let (above, below) = (embed(&numerator)?, embed(&denominator)?);
            // A multiple of a high power of p vanishes in a short ring. That exhausts it.
            if (above.is_zero() && !element.is_zero()) || below.is_zero() {
                place.tree.base.has_digits(u64::MAX);
            }
            work(place, &above, &below)
        })?)
    }

    /// A polynomial in θ that is the integer `numerator / p^digits` above P, and 0 above the other prime ideals of
    /// p, both modulo p. `find` gives that numerator and those digits.
    pub(super) fn globalize(
        &self,
        find: impl Fn(&Place<Completion>) -> Attempt<(LocalPoly, u64)>,
    ) -> Result<RelativePolynomial> {
        let (numerator, digits) = self.local.compute_at(self.number, find)?;
        let (ground, section) = (self.extension.ground(), self.local.section(digits + 1)?);
        let global = numerator.coefficients.iter().map(|c| ground.wrap(section.lift(c, digits + 1, digits)));
        self.extension.model().in_theta(RelativePolynomial::over(ground, global.collect()))
    }

    fn leaf(&self) -> &Leaf<Completion> {
        &self.local.tree.leaves[self.number]
    }
}

/// A unit at the other leaves, and at this one a uniformiser, unless p is one.
fn local_generator(place: &Place<Completion>) -> Attempt<LocalElement<LocalPoly>> {
    let (tree, leaf, mut generator) = (&place.tree, place.leaf(), place.generator()?);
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

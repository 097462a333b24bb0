//! The ring of integers of an extension, and its discriminant.

use std::fmt;
use std::sync::Arc;

use montes_arith::{Integer, NumberTheory};
use montes_om::Localization;

use super::extension::Extension;
use super::pseudo_basis::{PseudoElement, glue};
use super::support::Support;
use crate::error::ensure;
use crate::om::Detail;
use crate::{Answer, Prime, PrimeIdeal, Result};

/// An order of an [`Extension`] L that contains the ring of integers O_K of the ground field.
///
/// ```
/// use montes::{NumberField, Prime, RelativePolynomial};
/// let ground = NumberField::new("y^2 + 5".parse()?)?;
/// let extension = ground.extension(RelativePolynomial::parse(&ground, "x^2 - 3", "y")?)?;
/// let order = extension.maximal_order()?.complete()?;
/// assert_eq!((order.discriminant().len(), order.discriminant_norm()), (2, 9.into()));
/// assert_eq!(order.critical_primes(), [Prime::new(2)?, Prime::new(3)?]);
///
/// let last = &order.pseudo_basis()?[1];
/// assert_eq!(last.element().to_string(), "x + y");
/// assert_eq!(last.ideal().norm()?.complete()?.to_string(), "1/4");
/// assert!(extension.order_maximal_at(&[Prime::new(2)?])?.discriminant().is_empty());
/// # Ok::<(), montes::Error>(())
/// ```
#[derive(Clone)]
pub struct RelativeOrder {
    extension: Extension,
    /// The places that divide the index of the model.
    locals: Vec<Arc<Localization>>,
    discriminant: Vec<(PrimeIdeal, i64)>,
    norm: Integer,
    primes: Vec<Prime>,
    absolute: Option<Integer>,
}

impl Extension {
    /// The ring of integers.
    ///
    /// This factors the norm of the discriminant of the polynomial, and that of K. A conditional answer is
    /// right if the composites that it names are squarefree, but does not list the prime ideals above them.
    pub fn maximal_order(&self) -> Result<Answer<RelativeOrder>> {
        let (n, whole) = (self.degree() as u64, self.model_discriminant()?.norm()?.numerator().clone());
        let Support { primes, bundles, mut unfactored } = Support::of(self, &whole)?;
        let mut order = RelativeOrder::of_model(self);
        for (p, exponent) in primes {
            order.maximize_above(p, Some(exponent))?;
        }
        for local in bundles {
            let ramification = local.tree.tame_discriminant();
            order.norm *= norm_of_power(&local, ramification);
            order.locals.extend((local.tree.index > 0).then(|| Arc::new(local)));
        }
        let (ground, conditions) = self.ground().maximal_order()?.into_parts();
        unfactored.extend(conditions);
        unfactored.sort();
        unfactored.dedup();

        // d_L is found from the index, and the relative discriminant from the different of each leaf.
        let index: Integer =
            order.locals.iter().map(|local| norm_of_power(local, local.tree.index)).product();
        let below = ground.discriminant()?.pow(n);
        let (absolute, remainder) = (&below * &whole).div_mod(&index.pow(2));
        let is_tower = remainder.is_zero() && absolute.abs() == below.abs() * &order.norm;
        ensure(is_tower, "the relative discriminant contradicts the absolute one")?;
        ensure(absolute.modulo_word(4) < 2, "the discriminant contradicts Stickelberger's theorem")?;
        order.absolute = Some(absolute);
        Ok(Answer::new(order, unfactored))
    }

    /// The order that is maximal above `primes`. This factors nothing.
    ///
    /// Elsewhere it is O_K\[θ\] if θ is integral, and otherwise O_K\[cθ\] for a positive integer c.
    pub fn order_maximal_at(&self, primes: &[Prime]) -> Result<RelativeOrder> {
        let (mut order, mut primes) = (RelativeOrder::of_model(self), primes.to_vec());
        primes.sort();
        primes.dedup();
        primes.into_iter().try_for_each(|p| order.maximize_above(p, None))?;
        Ok(order)
    }
}

fn norm_of_power(local: &Localization, exponent: u64) -> Integer {
    local.ring().p().pow(local.place.leaf().f as u64 * exponent)
}

impl RelativeOrder {
    fn of_model(extension: &Extension) -> RelativeOrder {
        let (locals, discriminant, primes, absolute) = Default::default();
        RelativeOrder {
            extension: extension.clone(),
            locals,
            discriminant,
            norm: Integer::ONE,
            primes,
            absolute,
        }
    }

    /// `in_norm` is the exponent of p in the norm of the model's discriminant, if that is known.
    fn maximize_above(&mut self, p: Prime, in_norm: Option<u64>) -> Result<()> {
        let divisors = self.extension.model_discriminant()?.prime_divisors(&p, in_norm)?;
        // A wild prime ideal needs a leaf of its own, for its different.
        let detail = if *p.value() > self.extension.degree() as i64 { Detail::Order } else { Detail::Primes };
        self.primes.extend((!divisors.is_empty()).then_some(p));
        for (ideal, valuation) in divisors {
            let mut exponent = valuation;
            if valuation > 1 {
                let local = self.extension.tree(&ideal, valuation, detail)?;
                exponent = local.tree.check_index(valuation as i64)?;
                // That check only bounds the exponent of a wild prime ideal, which is measured here.
                let measured = local.compute(|tree| tree.discriminant_valuation())?;
                ensure(measured == exponent, "the relative index contradicts the different")?;
                self.locals.extend((local.tree.index > 0).then_some(local));
            }
            if exponent > 0 {
                self.norm *= ideal.norm().pow(exponent);
                self.discriminant.push((ideal, exponent as i64));
            }
        }
        Ok(())
    }

    /// The extension.
    pub fn extension(&self) -> &Extension {
        &self.extension
    }

    /// The prime ideals of K in the relative discriminant of L, with their exponents, as
    /// [`Ideal::factors`](crate::Ideal::factors) lists them. An order from [`Extension::order_maximal_at`]
    /// has those above its primes.
    pub fn discriminant(&self) -> &[(PrimeIdeal, i64)] {
        &self.discriminant
    }

    /// The norm of that ideal, with the part above any unfactored composites.
    pub fn discriminant_norm(&self) -> Integer {
        self.norm.clone()
    }

    /// The discriminant d_L over Q; `None` for an order from [`Extension::order_maximal_at`].
    pub fn absolute_discriminant(&self) -> Option<Integer> {
        self.absolute.clone()
    }

    /// The rational primes that were found below the relative discriminant or the index, ascending.
    pub fn critical_primes(&self) -> &[Prime] {
        &self.primes
    }

    /// A pseudo-basis: the order is the direct sum of ideal · element. Element i is monic of degree i in θ.
    pub fn pseudo_basis(&self) -> Result<Vec<PseudoElement>> {
        glue(&self.extension, &self.locals)
    }
}

impl fmt::Debug for RelativeOrder {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        let mut fields = out.debug_struct("RelativeOrder");
        fields.field("extension", &self.extension).field("discriminant", &self.discriminant).finish()
    }
}

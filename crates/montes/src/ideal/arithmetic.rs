//! Products, sums and comparisons of fractional ideals.
//!
//! These work on exponents. Where a norm resists factoring they work on generators, if they can.

use std::cmp::Ordering;

use super::fractional::{by_prime, primes_below};
use super::span::Factors;
use crate::{Element, Error, Ideal, Result};

impl Ideal {
    /// The product.
    ///
    /// ```
    /// let field = montes::NumberField::new("x^2 + 5".parse()?)?;
    /// let (a, b) = (field.ideal(&[field.rational(2)])?, field.ideal(&[field.element(&"x + 1".parse()?)?])?);
    /// assert!(a.sum(&b)?.product(&a.intersection(&b)?)?.equals(&a.product(&b)?)?);
    /// assert_eq!(a.quotient(&b)?.norm()?.complete()?.to_string(), "2/3");
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    ///
    /// # Errors
    /// [`Error::TooLarge`] if an exponent reaches 2⁶² in absolute value.
    pub fn product(&self, other: &Ideal) -> Result<Ideal> {
        if let Some((own, others)) = self.both_factored(other)? {
            return self.merged(own, others, |a, b| a + b);
        }
        let (own, others) = (self.few_generators()?, other.few_generators()?);
        let products = own.iter().flat_map(|a| others.iter().map(|b| a.checked_mul(b)));
        self.field().ideal(&products.collect::<Result<Vec<_>>>()?)
    }

    /// The product with the [inverse](Ideal::inverse) of `other`.
    pub fn quotient(&self, other: &Ideal) -> Result<Ideal> {
        self.field().check_same(other.field())?;
        self.product(&other.inverse()?)
    }

    /// The inverse.
    ///
    /// ```
    /// let field = montes::NumberField::new("x^2 + 5".parse()?)?;
    /// let ideal = field.ideal(&[field.rational(2), field.element(&"x + 1".parse()?)?])?;
    /// assert!(ideal.is_integral()? && !ideal.inverse()?.is_integral()?);
    /// assert!(ideal.inverse()?.contains(&field.element(&"(x + 1)/2".parse()?)?)?);
    /// # Ok::<(), montes::Error>(())
    /// ```
    ///
    /// # Errors
    /// [`Error::Unfactored`] if it has several generators and [`Ideal::factors`] is conditional.
    pub fn inverse(&self) -> Result<Ideal> {
        self.pow(-1)
    }

    /// The power. A negative one fails where [`Ideal::inverse`] does.
    pub fn pow(&self, exponent: i64) -> Result<Ideal> {
        if exponent == 0 {
            return self.field().ideal_from_factors(&[]);
        }
        if let Some(factors) = self.all_factors()? {
            let scaled = factors.iter().map(|(p, own)| (p.clone(), i128::from(*own) * i128::from(exponent)));
            return Ideal::from_sorted(self.field(), scaled);
        }
        if exponent < 0 && self.principal().is_none() {
            return Err(Error::unfactored(self.factors()?.into_parts().1));
        }
        // In a Dedekind ring the powers of the generators generate the power.
        self.field().ideal(&self.generators().iter().map(|g| g.pow(exponent)).collect::<Result<Vec<_>>>()?)
    }

    /// The sum, which is the greatest common divisor. This factors nothing.
    pub fn sum(&self, other: &Ideal) -> Result<Ideal> {
        self.field().check_same(other.field())?;
        match (self.known_factors(), other.known_factors()) {
            (Some(own), Some(others)) => self.merged(own, others, i128::min),
            _ => self.field().ideal(&[self.any_generators()?, other.any_generators()?].concat()),
        }
    }

    /// The intersection, which is the least common multiple.
    ///
    /// # Errors
    /// [`Error::Unfactored`] if [`Ideal::factors`] is conditional for the sum of the two.
    pub fn intersection(&self, other: &Ideal) -> Result<Ideal> {
        match self.both_factored(other)? {
            Some((own, others)) => self.merged(own, others, i128::max),
            None => self.product(other)?.quotient(&self.sum(other)?),
        }
    }

    /// Whether the two are the same ideal.
    ///
    /// # Errors
    /// [`Error::Unfactored`] if that depends on a conditional [`Ideal::norm`].
    pub fn equals(&self, other: &Ideal) -> Result<bool> {
        self.field().check_same(other.field())?;
        if let (Some(own), Some(others)) = (self.known_factors(), other.known_factors()) {
            return Ok(own == others);
        }
        if self.generators() == other.generators() {
            return Ok(true);
        }
        if self.norm()?.complete()? != other.norm()?.complete()? {
            return Ok(false);
        }
        let (outer, inner) = if other.principal().is_some() { (other, self) } else { (self, other) };
        outer.contains_all(&inner.any_generators()?)
    }

    /// Whether `element` lies in it.
    ///
    /// ```
    /// let field = montes::NumberField::new("x^2 - 5".parse()?)?;
    /// let two = field.ideal(&[field.rational(2)])?;
    /// assert!(two.contains(&field.element(&"x + 1".parse()?)?)?);
    /// assert!(!two.contains(&field.generator())?);
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    ///
    /// # Errors
    /// [`Error::Unfactored`] if that depends on a conditional [`Ideal::norm`].
    pub fn contains(&self, element: &Element) -> Result<bool> {
        self.field().check_same(element.field())?;
        self.contains_all(std::slice::from_ref(element))
    }

    /// Whether it lies in the ring of integers. This factors nothing.
    pub fn is_integral(&self) -> Result<bool> {
        match self.known_factors() {
            Some(factors) => Ok(factors.iter().all(|(_, exponent)| *exponent > 0)),
            None => all(self.generators(), Element::is_integral),
        }
    }

    fn contains_all(&self, elements: &[Element]) -> Result<bool> {
        if let Some(generator) = self.principal().filter(|_| self.known_factors().is_none()) {
            let inverse = generator.inverse()?;
            return all(elements, |element| element.checked_mul(&inverse)?.is_integral());
        }
        let Some(factors) = self.all_factors()? else {
            let larger = self.field().ideal(&[self.generators(), elements].concat())?;
            return Ok(larger.norm()?.complete()? == self.norm()?.complete()?);
        };
        let excepted = primes_below(factors);
        all(elements, |element| {
            for above in by_prime(factors) {
                let p = above[0].0.prime();
                let mut primes: Vec<_> = above.iter().map(|(prime, _)| prime.clone()).collect();
                if element.value().denominator().gcd(p.value()) > 1 {
                    primes = self.field().primes_above(p)?;
                }
                for prime in primes {
                    let needed = self.valuation(&prime)?;
                    if prime.valuation(element)?.is_some_and(|valuation| valuation < needed) {
                        return Ok(false);
                    }
                }
            }
            element.is_integral_outside(&excepted)
        })
    }

    fn both_factored<'a>(&'a self, other: &'a Ideal) -> Result<Option<(&'a Factors, &'a Factors)>> {
        self.field().check_same(other.field())?;
        let Some(own) = self.all_factors()? else { return Ok(None) };
        Ok(other.all_factors()?.map(|others| (own, others)))
    }

    /// The ideal whose exponent at each prime ideal is `combine` of its exponents in `own` and in `others`.
    fn merged(&self, own: &Factors, others: &Factors, combine: fn(i128, i128) -> i128) -> Result<Ideal> {
        let (mut own, mut others, mut merged) = (own.iter().peekable(), others.iter().peekable(), Vec::new());
        loop {
            let order = match (own.peek(), others.peek()) {
                (Some(a), Some(b)) => a.0.compare(&b.0),
                (Some(_), None) => Ordering::Less,
                _ => Ordering::Greater,
            };
            let (a, b) = (own.next_if(|_| order.is_le()), others.next_if(|_| order.is_ge()));
            let Some((prime, _)) = a.or(b) else { return Ideal::from_sorted(self.field(), merged) };
            merged.push((prime.clone(), combine(a.map_or(0, |a| a.1.into()), b.map_or(0, |b| b.1.into()))));
        }
    }

    /// The generators that the ideal was given by, or else [`Ideal::two_generators`].
    fn any_generators(&self) -> Result<Vec<Element>> {
        match self.generators() {
            [] => Ok(self.two_generators()?.complete()?.into()),
            given => Ok(given.to_vec()),
        }
    }

    /// At most two generators if those can be found, so that their number stays small in repeated products.
    fn few_generators(&self) -> Result<Vec<Element>> {
        if self.generators().len() > 2
            && let Ok(two) = self.two_generators()?.complete()
        {
            return Ok(two.into());
        }
        self.any_generators()
    }
}

fn all(elements: &[Element], holds: impl Fn(&Element) -> Result<bool>) -> Result<bool> {
    elements.iter().map(holds).find(|outcome| *outcome != Ok(true)).unwrap_or(Ok(true))
}

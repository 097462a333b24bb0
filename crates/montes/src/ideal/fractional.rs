//! Fractional ideals: making them, and factoring them.

use std::fmt;
use std::sync::Arc;

use montes_arith::sync::Once;
use montes_arith::{IntPoly, Integer};

use super::decomposition::Decomposition;
use super::primality;
use super::span::{Factors, Span};
use super::support::Factorization;
use crate::order::HermiteBasis;
use crate::{Answer, Element, Error, NumberField, Prime, PrimeIdeal, Result};

/// A fractional ideal of the ring of integers of a [`NumberField`], other than zero.
///
/// It is held as its generators or its prime factors, so only [`Ideal::basis`] needs a basis of the
/// ring. Its norm is factored when that is first needed, under the field's [`Effort`](crate::Effort).
/// Clones are cheap and share what was computed. Compare two with [`Ideal::equals`].
///
/// ```
/// let field = montes::NumberField::new("x^2 + 5".parse()?)?;
/// let ideal = field.ideal(&[field.rational(2), field.element(&"x + 1".parse()?)?])?;
/// assert_eq!(ideal.norm()?.complete()?, 2.into());
/// assert!(ideal.pow(2)?.equals(&field.ideal(&[field.rational(2)])?)?);
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone)]
pub struct Ideal(Arc<Shared>);

struct Shared {
    field: NumberField,
    /// None of them is zero. Empty if the ideal was given by its factors.
    generators: Vec<Element>,
    factorization: Once<Factorization>,
    /// The basis with the composites that it is conditional on, once an element was reduced modulo the ideal.
    basis: Once<(HermiteBasis, Vec<Integer>)>,
}

impl NumberField {
    /// The fractional ideal that these elements generate. This factors nothing.
    ///
    /// # Errors
    /// [`Error::InvalidArgument`] if they are all zero, or in an étale algebra all vanish in one of
    /// its fields.
    pub fn ideal(&self, generators: &[Element]) -> Result<Ideal> {
        generators.iter().try_for_each(|generator| self.check_same(generator.field()))?;
        let own = |generator: &Element| self.wrap(generator.value().clone());
        let generators: Vec<Element> = generators.iter().filter(|g| !g.is_zero()).map(own).collect();
        if generators.is_empty() {
            return Err(Error::invalid("zero is not a fractional ideal: give a generator other than 0"));
        }
        let shared = |common: IntPoly, generator: &Element| common.gcd(generator.value().numerator());
        if self.options().allow_reducible
            && generators.iter().fold((**self.model().monic()).clone(), shared).degree() > 0
        {
            return Err(Error::invalid(
                "the generators span no fractional ideal: they are zero divisors that share a factor with the polynomial",
            ));
        }
        Ok(Ideal(Arc::new(Shared {
            field: self.clone(),
            generators,
            factorization: Once::new(),
            basis: Once::new(),
        })))
    }

    /// The product of these powers of prime ideals; for none, the ring of integers.
    ///
    /// ```
    /// use montes::{NumberField, Prime};
    /// let field = NumberField::new("x^2 + 1".parse()?)?;
    /// let [p, q] = field.primes_above(&Prime::new(5)?)?.try_into().unwrap();
    /// let ideal = field.ideal_from_factors(&[(p, 1), (q, -2)])?;
    /// assert_eq!(ideal.norm()?.complete()?.to_string(), "1/5");
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    ///
    /// # Errors
    /// [`Error::TooLarge`] if an exponent reaches 2⁶² in absolute value.
    pub fn ideal_from_factors(&self, factors: &[(PrimeIdeal, i64)]) -> Result<Ideal> {
        factors.iter().try_for_each(|(ideal, _)| self.check_same(ideal.field()))?;
        let mut sorted: Vec<_> = factors.iter().collect();
        sorted.sort_by(|a, b| a.0.compare(&b.0));
        let total =
            |same: &[&(PrimeIdeal, i64)]| (same[0].0.clone(), same.iter().map(|f| i128::from(f.1)).sum());
        Ideal::from_sorted(self, sorted.chunk_by(|a, b| a.0 == b.0).map(total))
    }

    /// The different. Its norm is the absolute value of the field discriminant.
    ///
    /// A conditional answer leaves out the prime ideals above the composites that it names.
    ///
    /// ```
    /// let field = montes::NumberField::new("x^2 + 5".parse()?)?;
    /// let twice_root = field.ideal(&[field.element(&"2*x".parse()?)?])?;
    /// assert!(field.different()?.complete()?.equals(&twice_root)?);
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    pub fn different(&self) -> Result<Answer<Ideal>> {
        let (ramified, unfactored) = self.discriminant_factors()?.into_parts();
        let mut factors = Vec::new();
        for (p, expected) in ramified {
            let mut total = 0;
            for ideal in self.primes_above(&p)? {
                let exponent = ideal.different_exponent()?;
                total += exponent * ideal.residue_degree() as u64;
                factors.push((ideal, exponent.into()));
            }
            crate::error::ensure(total == expected, "the different contradicts the discriminant")?;
        }
        Ok(Answer::new(Ideal::from_sorted(self, factors)?, unfactored))
    }
}

// For montes' own crates.
#[doc(hidden)]
impl Ideal {
    /// The generators that it is held as; none if it is held as its factors.
    pub fn generators(&self) -> &[Element] {
        &self.0.generators
    }
}

impl From<PrimeIdeal> for Ideal {
    fn from(prime: PrimeIdeal) -> Ideal {
        Ideal::factored(&prime.field().clone(), vec![(prime, 1)])
    }
}

impl Ideal {
    /// The product of `factors`, which come in their order.
    pub(super) fn factored(field: &NumberField, factors: Factors) -> Ideal {
        let factorization = Factorization::complete(factors).into();
        Ideal(Arc::new(Shared {
            field: field.clone(),
            generators: Vec::new(),
            factorization,
            basis: Once::new(),
        }))
    }

    /// The product of powers of distinct prime ideals, which come in their order.
    pub(super) fn from_sorted(
        field: &NumberField,
        factors: impl IntoIterator<Item = (PrimeIdeal, i128)>,
    ) -> Result<Ideal> {
        let bounded = |(ideal, exponent): (PrimeIdeal, i128)| match exponent.unsigned_abs() >> 62 {
            0 => Ok((ideal, exponent as i64)),
            _ => Err(Error::too_large("the exponent of a prime ideal must be below 2^62")),
        };
        let factors = factors.into_iter().filter(|(_, exponent)| *exponent != 0).map(bounded);
        Ok(Ideal::factored(field, factors.collect::<Result<_>>()?))
    }

    /// The field.
    pub fn field(&self) -> &NumberField {
        &self.0.field
    }

    /// The prime ideals in it with their exponents, in the order of p and then of
    /// [`NumberField::primes_above`].
    ///
    /// A conditional answer leaves out the prime ideals above the composites that it names. Those
    /// that it lists are right.
    ///
    /// ```
    /// let field = montes::NumberField::new("x^3 + x + 1".parse()?)?;
    /// let factors = field.ideal(&[field.element(&"27*x - 9".parse()?)?])?.factors()?.complete()?;
    /// let norms: Vec<_> = factors.iter().map(|(p, exponent)| format!("{}^{exponent}", p.norm())).collect();
    /// assert_eq!(norms, ["3^2", "9^2", "37^1"]);
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    pub fn factors(&self) -> Result<Answer<Vec<(PrimeIdeal, i64)>>> {
        let factorization = self.factorization()?;
        Ok(Answer::new(factorization.factors.clone(), factorization.unfactored.clone()))
    }

    /// Those of its factors that lie above `primes`. This computes no norm and no discriminant.
    ///
    /// ```
    /// use montes::{NumberField, Prime};
    /// let field = NumberField::new("x^1000 + 2*x + 2".parse()?)?;
    /// let ideal = field.ideal(&[field.element(&"x^7 + 3*x^500 + 4".parse()?)?])?;
    /// assert_eq!(ideal.factors_above(&[Prime::new(2)?])?[0].1, 7);
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    pub fn factors_above(&self, primes: &[Prime]) -> Result<Vec<(PrimeIdeal, i64)>> {
        if let Some(factors) = self.known_factors() {
            return Ok(factors.iter().filter(|(ideal, _)| primes.contains(ideal.prime())).cloned().collect());
        }
        self.span().factors_above(primes)
    }

    /// The product of [`Ideal::factors_above`].
    ///
    /// ```
    /// use montes::{NumberField, Prime};
    /// let (field, two) = (NumberField::new("x^2 + 5".parse()?)?, Prime::new(2)?);
    /// let part = field.ideal(&[field.rational(12)])?.part_above(&[two.clone()])?;
    /// assert!(part.equals(&field.ideal(&[field.rational(4)])?)?);
    /// assert_eq!(part.valuation(&field.primes_above(&two)?[0])?, 4);
    /// # Ok::<(), montes::Error>(())
    /// ```
    pub fn part_above(&self, primes: &[Prime]) -> Result<Ideal> {
        Ok(Ideal::factored(self.field(), self.factors_above(primes)?))
    }

    /// The exponent of `prime` in it.
    pub fn valuation(&self, prime: &PrimeIdeal) -> Result<i64> {
        self.field().check_same(prime.field())?;
        if let Some(factors) = self.known_factors() {
            return Ok(factors.binary_search_by(|(own, _)| own.compare(prime)).map_or(0, |at| factors[at].1));
        }
        self.span().valuation(prime)
    }

    /// Whether it is a prime ideal. This factors no norm, and the answer is never conditional.
    ///
    /// ```
    /// let field = montes::NumberField::new("x^2 + 1".parse()?)?;
    /// let ideal = |text: &str| field.ideal(&[field.element(&text.parse().unwrap())?]);
    /// assert!(ideal("x + 2")?.is_prime()? && ideal("3")?.is_prime()? && !ideal("5")?.is_prime()?);
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    pub fn is_prime(&self) -> Result<bool> {
        match self.known_factors() {
            Some(factors) => Ok(matches!(factors[..], [(_, 1)])),
            None => primality::is_prime(self.span()),
        }
    }

    /// This ideal in terms of the ring of integers, if that is known already and the ideal is not too large.
    pub(super) fn decomposition(&self) -> Result<Option<Decomposition<'_>>> {
        match (Decomposition::of_generators(self.span())?, self.known_factors()) {
            (None, Some(factors)) => Decomposition::of_factors(self.field(), factors),
            (found, _) => Ok(found),
        }
    }

    /// The basis of this integral ideal, with the composites that it is conditional on.
    pub(super) fn kept_basis(&self) -> Result<&(HermiteBasis, Vec<Integer>)> {
        self.0.basis.get_or_try_init(|| {
            if !self.is_integral()? {
                return Err(Error::invalid("elements have classes only modulo an integral ideal"));
            }
            let (basis, conditions) = self.basis()?.into_parts();
            Ok((HermiteBasis::new(basis.into_iter().map(Element::into_value).collect()), conditions))
        })
    }

    /// The generators of this ideal. There are none if the ideal is held as its factors.
    pub(super) fn span(&self) -> Span<'_> {
        Span { field: self.field(), generators: self.generators() }
    }

    /// The generator, if only one was given.
    pub(super) fn principal(&self) -> Option<&Element> {
        self.span().principal()
    }

    /// The whole factorisation of this ideal, if that was found already.
    pub(super) fn known_factors(&self) -> Option<&Factors> {
        self.0.factorization.get().filter(|known| known.unfactored.is_empty()).map(|known| &known.factors)
    }

    /// The whole factorisation of this ideal, unless a composite resists the field's effort.
    pub(super) fn all_factors(&self) -> Result<Option<&Factors>> {
        self.factorization().map(|_| self.known_factors())
    }

    pub(super) fn factorization(&self) -> Result<&Factorization> {
        self.0.factorization.get_or_try_init(|| Factorization::of(self.span()))
    }
}

/// The product of the distinct rational primes below `factors`.
pub(super) fn primes_below(factors: &Factors) -> Integer {
    by_prime(factors).map(|above| above[0].0.prime().value().clone()).product()
}

/// The factors above each rational prime in turn.
pub(super) fn by_prime(factors: &Factors) -> impl Iterator<Item = &[(PrimeIdeal, i64)]> {
    factors.chunk_by(|a, b| a.0.prime() == b.0.prime())
}

impl fmt::Debug for Ideal {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self.known_factors().filter(|_| self.generators().is_empty()) {
            Some(factors) => out.debug_struct("Ideal").field("factors", factors).finish(),
            None => out.debug_struct("Ideal").field("generators", &self.generators()).finish(),
        }
    }
}

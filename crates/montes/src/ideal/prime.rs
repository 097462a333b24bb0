//! The prime ideals above a rational prime.

use std::cmp::Ordering;
use std::fmt;
use std::hash::{Hash, Hasher};
use std::sync::Arc;

use montes_arith::{IntPoly, Integer, NumberTheory, RatPoly};

pub(super) use montes_om::IdealName as Name;

use super::kummer;
use crate::error::{ensure, invert};
use crate::om::{Detail, Place, Tree};
use crate::shortcuts::Shortcut;
use crate::{Element, Error, LocalField, Method, NumberField, Polynomial, Prime, Result};

/// A prime ideal of the ring of integers of a [`NumberField`]. It needs no basis of that ring.
///
/// ```
/// use montes::{NumberField, Prime};
/// let field = NumberField::new("x^2 + 5".parse()?)?;
/// let ideal = &field.primes_above(&Prime::new(2)?)?[0];
/// assert_eq!((ideal.ramification_index(), ideal.residue_degree()), (2, 1));
/// assert!(*ideal.prime().value() == 2 && ideal.norm() == 2 && *ideal.field() == field);
/// assert_eq!(ideal.generator()?.to_string(), "x + 1");
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone)]
pub struct PrimeIdeal {
    field: NumberField,
    prime: Prime,
    e: usize,
    f: usize,
    name: Name,
    /// `None` where the ideal was found without the tree.
    place: Option<Place>,
    /// The generator that a named method gives.
    tabulated: Option<Arc<RatPoly>>,
}

impl NumberField {
    /// The prime ideals above `p`, by ramification index, then residue degree, then in a fixed order.
    /// That is not the order of [`Polynomial::padic_factors`]: each factor has the
    /// [position](crate::PadicFactor::ideal_position) of its ideal in this list.
    ///
    /// # Errors
    /// [`Error::OutOfRange`] if the method is [`Method::Trinomial`] and does not apply. The other
    /// methods are for bases only, and do not matter here.
    pub fn primes_above(&self, p: &Prime) -> Result<Vec<PrimeIdeal>> {
        let mut ideals = Vec::new();
        let mut found =
            |psi: IntPoly, e| ideals.push(self.prime_ideal(p, e, psi.degree(), Name::Kummer(psi), None));
        let by_kummer = || {
            let (model, p) = (self.model().monic(), p.value());
            kummer::split_small(model, p, &mut found) || kummer::split_unramified(model, p, found)
        };
        if !self.equation().shortcuts().takes(Shortcut::Kummer, by_kummer) {
            ideals = self.primes_at_leaves(p, &self.tree(p.value(), Detail::Primes)?);
        }
        ideals.sort_by(PrimeIdeal::compare);
        if self.options().method == Method::Trinomial {
            let places = ideals.iter().map(PrimeIdeal::place).collect::<Result<Vec<_>>>()?;
            for (ideal, generator) in
                ideals.iter_mut().zip(super::tabulated::generators(self, p.value(), &places)?)
            {
                ideal.tabulated = generator.map(Arc::new);
            }
        }
        Ok(ideals)
    }

    /// The prime ideals among the leaves of `tree`, in their order.
    pub(super) fn primes_at_leaves(&self, p: &Prime, tree: &Arc<Tree>) -> Vec<PrimeIdeal> {
        let leaves = tree.leaves.iter().enumerate().filter(|(_, leaf)| leaf.is_prime_ideal);
        let ideals = leaves.map(|(number, leaf)| {
            let place = Place { tree: tree.clone(), number };
            self.prime_ideal(p, leaf.e, leaf.f, Name::new(tree, number), Some(place))
        });
        ideals.collect()
    }

    #[inline]
    pub(super) fn prime_ideal(
        &self,
        p: &Prime,
        e: usize,
        f: usize,
        name: Name,
        place: Option<Place>,
    ) -> PrimeIdeal {
        PrimeIdeal { field: self.clone(), prime: p.clone(), e, f, name, place, tabulated: None }
    }
}

impl PrimeIdeal {
    /// The field.
    pub fn field(&self) -> &NumberField {
        &self.field
    }

    /// The rational prime p below it.
    pub fn prime(&self) -> &Prime {
        &self.prime
    }

    /// Its exponent e in p.
    pub fn ramification_index(&self) -> usize {
        self.e
    }

    /// The degree f of its residue field over F_p.
    pub fn residue_degree(&self) -> usize {
        self.f
    }

    /// The norm p^f.
    pub fn norm(&self) -> Integer {
        self.prime.value().pow(self.f as u64)
    }

    /// An integral element α, as a polynomial in θ, such that the ideal is (p, α). It is reduced modulo
    /// p times the equation order.
    pub fn generator(&self) -> Result<Polynomial> {
        let generator = match &self.tabulated {
            Some(generator) => RatPoly::clone(generator),
            None => self.own_generator()?,
        };
        if self.field.model().scale().is_one() {
            return Ok(Polynomial::from(generator));
        }
        Ok(self.small_generator(generator)?.polynomial())
    }

    /// A generator as good as `generator`, which is in the root aθ of the model, and so has powers of
    /// a in its coefficients. It is reduced modulo p times the equation order, after a unit modulo p has
    /// made its leading coefficient a times a power of p.
    fn small_generator(&self, generator: RatPoly) -> Result<Element> {
        let (field, p) = (&self.field, self.prime.value());
        // A named method keeps the generator of its table.
        if field.model().scale().is_one() || self.f == field.degree() || self.tabulated.is_some() {
            return Ok(field.wrap(generator));
        }
        let short = field.wrap(generator).shortened(p)?;
        let written = short.polynomial();
        let in_theta = written.rat_poly();
        let top =
            &in_theta.coefficient(in_theta.numerator().degree()) / &field.model().scale().clone().into();
        let inverse = invert(
            &top.numerator().remove(p).1,
            &(top.denominator() * p),
            "a generator has a pole away from p",
        )?;
        short.checked_mul(&field.rational(inverse))?.shortened(p)
    }

    /// A generator, in the root of the model.
    fn own_generator(&self) -> Result<RatPoly> {
        match &self.name {
            _ if self.f == self.field.degree() => Ok(IntPoly::constant(self.prime.value().clone()).into()),
            Name::Kummer(psi) => Ok(psi.clone().into()),
            Name::Leaf(_) => Ok(self.place()?.second_generator()?),
        }
    }

    /// The exponent of this ideal in `element`, so e for p. `None` stands for infinity: the element
    /// is zero, or a zero divisor that vanishes in this ideal's component of an étale algebra.
    ///
    /// ```
    /// use montes::{NumberField, Prime};
    /// let field = NumberField::new("x^2 + 5".parse()?)?;
    /// let ideal = &field.primes_above(&Prime::new(2)?)?[0];
    /// assert_eq!(ideal.valuation(&field.element(&"(x + 1)/4".parse()?)?)?, Some(-3));
    /// assert_eq!(ideal.valuation(&field.rational(0))?, None);
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    pub fn valuation(&self, element: &Element) -> Result<Option<i64>> {
        self.field.check_same(element.field())?;
        self.valuation_by(self.field.recurring_primes(&self.prime)?.as_deref(), element.value())
    }

    /// An algebraic integer of valuation 1 here, and 0 at the other prime ideals above p.
    ///
    /// ```
    /// use montes::{NumberField, Prime};
    /// let field = NumberField::new("x^3 - x^2 - 2*x - 8".parse()?)?;
    /// for ideal in field.primes_above(&Prime::new(2)?)? {
    ///     assert_eq!(ideal.valuation(&ideal.uniformizer()?)?, Some(1));
    /// }
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    pub fn uniformizer(&self) -> Result<Element> {
        let generator = self.small_generator(self.own_generator()?)?;
        if self.valuation(&generator)? == Some(1) {
            return Ok(generator);
        }
        let moved = &generator + &self.field.rational(self.prime.value().clone());
        ensure(self.valuation(&moved)? == Some(1), "a uniformizer has the wrong valuation")?;
        Ok(moved)
    }

    /// Its exponent in the different: e - 1, or more where p divides e.
    ///
    /// ```
    /// use montes::{NumberField, Prime};
    /// let field = NumberField::new("x^2 - 2".parse()?)?;
    /// assert_eq!(field.primes_above(&Prime::new(2)?)?[0].different_exponent()?, 3);
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    pub fn different_exponent(&self) -> Result<u64> {
        Ok(self.place()?.different_exponent()?)
    }

    /// The completion of the field at this ideal.
    ///
    /// ```
    /// use montes::{NumberField, Prime};
    /// let field = NumberField::new("x^4 - 17".parse()?)?;
    /// let completion = field.primes_above(&Prime::new(2)?)?[2].completion()?;
    /// assert_eq!(completion.canonical_polynomial().to_string(), "x^2 + 2*x + 2");
    /// # Ok::<(), montes::Error>(())
    /// ```
    pub fn completion(&self) -> Result<LocalField> {
        LocalField::at_place(&self.place()?, self.field.model().scale(), &self.prime)
    }

    pub(crate) fn place(&self) -> Result<Place> {
        if let Some(place) = &self.place {
            return Ok(place.clone());
        }
        let tree = self.field.tree(self.prime.value(), Detail::Primes)?;
        let twin = self.field.primes_at_leaves(&self.prime, &tree).into_iter().find(|twin| twin == self);
        twin.and_then(|twin| twin.place)
            .ok_or_else(|| Error::internal("the tree contradicts Dedekind's criterion"))
    }

    pub(super) fn name(&self) -> &Name {
        &self.name
    }

    /// The fixed order of the prime ideals of one field.
    pub(super) fn compare(&self, other: &PrimeIdeal) -> Ordering {
        self.key().cmp(&other.key())
    }

    fn key(&self) -> (&Prime, usize, usize, &Name) {
        (&self.prime, self.e, self.f, &self.name)
    }
}

impl PartialEq for PrimeIdeal {
    fn eq(&self, other: &PrimeIdeal) -> bool {
        self.key() == other.key() && self.field == other.field
    }
}

impl Eq for PrimeIdeal {}

impl Hash for PrimeIdeal {
    fn hash<H: Hasher>(&self, state: &mut H) {
        self.key().hash(state);
    }
}

impl fmt::Debug for PrimeIdeal {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        out.debug_struct("PrimeIdeal")
            .field("p", self.prime.value())
            .field("e", &self.e)
            .field("f", &self.f)
            .finish_non_exhaustive()
    }
}

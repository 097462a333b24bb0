//! Valuations by linear forms, at the primes that a field meets again and again.
//!
//! Let φ₁, …, φᵣ be the keys of the type of a prime ideal P, and Φ the factor of the model over Z_p. The monomials
//! yⁱ·φ₁^j₁⋯φᵣ^jᵣ of degree below that of Φ are a reduced basis of the completion: if a polynomial modulo Φ has the
//! coordinates cⱼ on them, its value is the least e·v_p(cⱼ) + wⱼ, where wⱼ is the value of monomial j. Each cⱼ is a
//! linear form in the coefficients of the polynomial, which is tabulated modulo a power of p.

use std::collections::BTreeMap;
use std::sync::Arc;

use montes_arith::sync::{Cache, Once};
use montes_arith::{IntPoly, Integer, NumberTheory, RatPoly};
use montes_om::Type;

use super::linear_form::{LinearForm, remainder_forms};
use super::prime::Name;
use crate::element::TABULATED_DEGREE;
use crate::om::{Base, Place};
use crate::{Element, Error, Method, NumberField, Prime, PrimeIdeal, Result};

/// A field that has met more primes than this forgets them all.
const MOST_PRIMES: usize = 4096;

/// Table k of a prime ideal has 2ᵏ words of precision. A valuation that needs more is left to the tree.
const TABLES_FOR_VALUATIONS: usize = 7;
const TABLES: usize = 24;

/// The prime ideals above each prime, or `None` for a prime that was met only once.
pub(crate) type PrimeTables = Cache<BTreeMap<Integer, Option<Arc<[TabulatedPrime]>>>>;

/// A prime ideal with its tables. It does not hold the field, which holds it.
pub(crate) struct TabulatedPrime {
    pub(super) name: Name,
    place: Place,
    /// The p-adic digits of table 0.
    word_digits: u64,
    tables: [Once<Table>; TABLES],
}

/// The coordinates at one prime ideal modulo `modulus`, a power of p. They decide the values below `bound`.
pub(super) struct Table {
    /// By rising value of their monomials.
    pub(super) coordinates: Vec<Coordinate>,
    modulus: Integer,
    bound: i64,
}

pub(super) struct Coordinate {
    pub(super) form: LinearForm,
    /// The value wⱼ of the monomial.
    pub(super) value: i64,
}

/// The values of the first `count` monomials in the keys of `type_`, in the order of [`expand`].
fn monomial_values(type_: &Type<Base>, count: usize) -> Vec<i64> {
    let Some(level) = &type_.level else { return vec![0; count] };
    let below = monomial_values(&level.below, level.key.degree());
    (0..count).map(|i| below[i % below.len()] * level.e as i64 + (i / below.len()) as i64 * level.h).collect()
}

/// Replaces the coefficients of a polynomial by those of its expansion in the last key of `type_`, and each
/// of these in turn by its expansion in the keys below.
fn expand(type_: &Type<Base>, terms: &mut [Integer], modulus: &Integer) {
    let Some(level) = &type_.level else { return };
    let (degree, key) = (level.key.degree(), level.key.coefficients());
    for start in (0..terms.len()).step_by(degree) {
        for top in (start + degree..terms.len()).rev() {
            terms[top] = terms[top].modulo(modulus);
            let (lower, quotient) = terms.split_at_mut(top);
            if !quotient[0].is_zero() {
                lower[top - degree..]
                    .iter_mut()
                    .zip(key)
                    .for_each(|(c, entry)| c.sub_mul(&quotient[0], entry));
            }
        }
        expand(&level.below, &mut terms[start..start + degree], modulus);
    }
}

impl Table {
    fn new(Place { tree, number }: &Place, digits: u64) -> Result<Table> {
        let (leaf, modulus) = (&tree.leaves[*number], tree.base.p().pow(digits));
        let bound = digits as i64 * leaf.e as i64;
        let factor = tree.approximation_to(leaf, bound)?;
        let (type_, key) = (factor.type_(), factor.key().modulo(&modulus));
        let (lower, n) = (&key.coefficients()[..key.degree()], tree.polynomial.degree());
        let forms = remainder_forms(lower, &modulus, n, |terms| expand(type_, terms, &modulus));
        let pairs = forms.into_iter().zip(monomial_values(type_, lower.len()));
        let mut coordinates: Vec<_> = pairs.map(|(form, value)| Coordinate { form, value }).collect();
        coordinates.sort_by_key(|coordinate| coordinate.value);
        Ok(Table { coordinates, modulus, bound })
    }

    /// The value of `poly` at a prime ideal above `p` of ramification index `e`, if it is below the bound.
    fn value(&self, poly: &IntPoly, p: &Integer, e: i64) -> Option<i64> {
        let (mut reduced, mut least) = (None, self.bound);
        for (done, Coordinate { form, value }) in self.coordinates.iter().enumerate() {
            if *value >= least {
                break;
            }
            // Reducing long coefficients costs about as much as four forms, and the first often decides.
            if done == 2 && self.coordinates.len() > 6 {
                reduced = Some(poly.modulo(&self.modulus));
            }
            let coefficients = reduced.as_ref().unwrap_or(poly).coefficients();
            if let Some(digits) = form.at(coefficients).modulo(&self.modulus).valuation(p) {
                least = least.min(e * digits as i64 + value);
            }
        }
        (least < self.bound).then_some(least)
    }
}

impl TabulatedPrime {
    pub(super) fn p(&self) -> &Integer {
        self.place.tree.base.p()
    }

    pub(super) fn e(&self) -> i64 {
        self.place.leaf().e as i64
    }

    pub(super) fn f(&self) -> usize {
        self.place.leaf().f
    }

    pub(super) fn to_ideal(&self, field: &NumberField) -> PrimeIdeal {
        let (p, place) = (Prime::tested(self.p().clone()), Some(self.place.clone()));
        field.prime_ideal(&p, self.e() as usize, self.f(), self.name.clone(), place)
    }

    /// The number of the first table that has `digits` p-adic digits.
    fn table_number(&self, digits: u64) -> usize {
        digits.div_ceil(self.word_digits).next_power_of_two().ilog2() as usize
    }

    /// A table with at least this many p-adic digits.
    pub(super) fn table(&self, digits: u64) -> Result<&Table> {
        let number = self.table_number(digits);
        let table = self
            .tables
            .get(number)
            .ok_or_else(|| Error::too_large("an exponent of the ideal is too large"))?;
        table.get_or_try_init(|| Table::new(&self.place, self.word_digits << number))
    }

    /// The valuation of `element`, if one of the tables that `table` finds by number decides it.
    fn by_tables<'a>(&self, element: &RatPoly, table: impl Fn(usize) -> Option<&'a Table>) -> Option<i64> {
        let denominator = element.denominator();
        let shift = if denominator.is_multiple_of(self.p()) { denominator.valuation(self.p())? } else { 0 };
        let mut tables = (self.table_number(shift + 1)..TABLES_FOR_VALUATIONS).map_while(table);
        let value = tables.find_map(|table| table.value(element.numerator(), self.p(), self.e()))?;
        Some(value - self.e() * shift as i64)
    }

    /// The valuation of `element`, or `None` for infinity.
    pub(super) fn valuation(&self, element: &RatPoly) -> Result<Option<i64>> {
        if element.numerator().is_zero() {
            return Ok(None);
        }
        // A table fails only when it is interrupted, and then so does the tree.
        match self.by_tables(element, |number| self.table(self.word_digits << number).ok()) {
            Some(valuation) => Ok(Some(valuation)),
            None => Ok(self.place.valuation(element)?),
        }
    }
}

impl NumberField {
    /// Whether it may keep tables. The prime ideals of El Fadil's method have generators of their own.
    pub(super) fn may_tabulate(&self) -> bool {
        (2..=TABULATED_DEGREE).contains(&self.degree()) && self.options().method != Method::Trinomial
    }

    /// The prime ideals above `p`, in their order, if they are kept already.
    pub(super) fn kept_primes(&self, p: &Integer) -> Option<Arc<[TabulatedPrime]>> {
        self.arithmetic().primes.lock().get(p)?.clone()
    }

    /// The prime ideals above `p`, in their order. They are kept from now on.
    pub(super) fn keep_primes(&self, p: &Prime) -> Result<Arc<[TabulatedPrime]>> {
        if let Some(kept) = self.kept_primes(p.value()) {
            return Ok(kept);
        }
        let word_digits = ((61.0 / p.value().log2()) as u64).max(1);
        let tabulated = |ideal: &PrimeIdeal| {
            Ok(TabulatedPrime {
                name: ideal.name().clone(),
                place: ideal.place()?,
                word_digits,
                tables: Default::default(),
            })
        };
        let kept: Arc<[_]> = self.primes_above(p)?.iter().map(tabulated).collect::<Result<_>>()?;
        self.note_prime(p, Some(kept.clone()));
        Ok(kept)
    }

    /// The same, unless `p` is met for the first time: tables do not pay for one valuation.
    pub(super) fn recurring_primes(&self, p: &Prime) -> Result<Option<Arc<[TabulatedPrime]>>> {
        if !self.may_tabulate() {
            return Ok(None);
        }
        let known = self.arithmetic().primes.lock().get(p.value()).cloned();
        match known {
            Some(None) => self.keep_primes(p).map(Some),
            Some(kept) => Ok(kept),
            None => {
                self.note_prime(p, None);
                Ok(None)
            }
        }
    }

    fn note_prime(&self, p: &Prime, ideals: Option<Arc<[TabulatedPrime]>>) {
        let mut primes = self.arithmetic().primes.lock();
        if primes.len() >= MOST_PRIMES {
            primes.clear();
        }
        primes.insert(p.value().clone(), ideals);
    }
}

impl PrimeIdeal {
    /// The valuation of `element`, by the tables if the prime ideals above p are `kept`.
    pub(super) fn valuation_by(
        &self,
        kept: Option<&[TabulatedPrime]>,
        element: &RatPoly,
    ) -> Result<Option<i64>> {
        match kept.and_then(|kept| kept.iter().find(|own| own.name == *self.name())) {
            Some(own) => own.valuation(element),
            None => Ok(self.place()?.valuation(element)?),
        }
    }

    /// The valuation, if tables that are there already decide it. For montes' own crates.
    #[doc(hidden)]
    pub fn tabulated_valuation(&self, element: &Element) -> Option<i64> {
        let kept =
            self.field().kept_primes(self.prime().value()).filter(|_| self.field() == element.field())?;
        let own = kept.iter().find(|own| own.name == *self.name())?;
        own.by_tables(element.value(), |number| own.tables[number].get())
    }
}

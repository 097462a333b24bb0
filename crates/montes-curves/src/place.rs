//! The places of a function field.

use std::fmt;
use std::hash::{Hash, Hasher};
use std::sync::Arc;

use montes_arith::fq::BiPoly;
use montes_arith::{NumberTheory, monitor};
use montes_om::{Detail, FqLocal, Leaf};

use crate::fibre::Fibre;
use crate::prime::Site;
use crate::{Error, Result};
use crate::{Function, FunctionField, GroundPrime, Residue};

/// The most monic polynomials that a list of places may go through, as a power of 2.
const MOST_PRIMES: f64 = 18.0;

/// The most that n times the binary digits of the residue field of a prime may be, as a power of 2.
const MOST_SPLITTING: f64 = 22.0;

/// A place of a [`FunctionField`]. It prints as `(p, g)`, with its prime and its generator.
///
/// ```
/// let field = montes::FunctionField::new(&"GF(4)(t)".parse()?, "x^2 + x = t^3")?;
/// let places = field.places(1)?;
/// assert_eq!((places.len(), places[2].to_string().as_str()), (9, "(t + 1, x + z)"));
/// assert_eq!(places[2].residue(&field.element("x^2/t")?)?.to_string(), "z + 1");
/// assert_eq!(places[8].valuation(&field.generator())?, Some(-3));
/// assert_eq!((places[8].ramification_index(), places[8].different_exponent()?), (2, 4));
/// # Ok::<(), montes::Error>(())
/// ```
#[derive(Clone)]
pub struct Place {
    field: FunctionField,
    pub(crate) fibre: Arc<Fibre>,
    /// The position of its leaf.
    pub(crate) number: usize,
}

impl FunctionField {
    /// The places above `prime`, ascending by ramification index and then by residue degree.
    pub fn places_above(&self, prime: &GroundPrime) -> Result<Vec<Place>> {
        let bits = prime.degree() as f64 * self.ground().order().log2();
        if self.degree() as f64 * bits > MOST_SPLITTING.exp2() {
            return Err(Error::too_large(format!(
                "a prime of degree d is split only if n*d*log2(q) is at most 2^{MOST_SPLITTING}, and here d = {}",
                prime.degree()
            )));
        }
        let fibre = self.fibre(prime, Detail::Primes)?;
        let place = |number| Place { field: self.clone(), fibre: fibre.clone(), number };
        let mut places: Vec<Place> = (0..fibre.tree.leaves.len()).map(place).collect();
        places.sort_by(|a, b| a.key().cmp(&b.key()));
        Ok(places)
    }

    /// The ramified places above `prime`. If there is one, the others need not be told apart, which would mean
    /// factoring over the residue field.
    pub(crate) fn ramified_places(&self, prime: &GroundPrime) -> Result<Vec<Place>> {
        let fibre = self.fibre(prime, Detail::Order)?;
        match fibre.only_ramified() {
            Some(number) => Ok(vec![Place { field: self.clone(), fibre, number }]),
            None => Ok(self.places_above(prime)?.into_iter().filter(|place| place.leaf().e > 1).collect()),
        }
    }

    /// The places of this degree over the given F_q, in the order of their primes.
    ///
    /// # Errors
    /// [`Error::TooLarge`] if q^degree is above 2¹⁸.
    pub fn places(&self, degree: usize) -> Result<Vec<Place>> {
        let constants = self.0.constants();
        if degree as f64 * constants.order().log2() > MOST_PRIMES {
            let reason =
                format!("places of degree d over GF(q) are listed only if q^d is at most 2^{MOST_PRIMES}");
            return Err(Error::too_large(reason));
        }
        let monic =
            (1..=degree).filter(|d| degree.is_multiple_of(*d)).flat_map(|d| constants.monic_polynomials(d));
        let sites = monic.filter(|poly| poly.is_irreducible()).map(Site::Finite).chain([Site::Infinity]);
        let mut places = Vec::new();
        for (site, done) in sites.zip(0..) {
            monitor::report("places", done, None)?;
            let above = self.places_above(&self.ground().prime_at(site))?;
            places.extend(above.into_iter().filter(|place| place.degree() == degree));
        }
        Ok(places)
    }
}

impl Place {
    /// Its field.
    pub fn field(&self) -> &FunctionField {
        &self.field
    }

    /// The prime of F_q(t) below it.
    pub fn prime(&self) -> GroundPrime {
        self.field.ground().prime_at(self.fibre.site.clone())
    }

    /// The ramification index e over its prime.
    pub fn ramification_index(&self) -> usize {
        self.leaf().e
    }

    /// The residue degree f over its prime.
    pub fn residue_degree(&self) -> usize {
        self.leaf().f
    }

    /// The degree of its residue field over the given F_q.
    pub fn degree(&self) -> usize {
        self.leaf().f * self.fibre.site.degree()
    }

    /// Its exponent in the different over F_q(t).
    pub fn different_exponent(&self) -> Result<u64> {
        Ok(self.local().different_exponent()?)
    }

    /// An element that generates it together with its prime. It is a unit at the other places above that
    /// prime, and a uniformiser here unless the prime is one.
    pub fn generator(&self) -> Result<Function> {
        Ok(self.field.wrap(self.fibre.generator(self.leaf())?))
    }

    /// The valuation of `element`, or `None` for zero.
    pub fn valuation(&self, element: &Function) -> Result<Option<i64>> {
        let ([above, below], place) = (self.in_chart(element)?, self.local());
        Ok(place.value(&above)?.zip(place.value(&below)?).map(|(above, below)| above - below))
    }

    /// The value of `element` here.
    ///
    /// # Errors
    /// [`Error::InvalidArgument`] if it has a pole here.
    pub fn residue(&self, element: &Function) -> Result<Residue> {
        let ([above, below], place) = (self.in_chart(element)?, self.local());
        let pole = || Error::invalid("the element has no residue: it has a pole at the place");
        Residue::new(self.field.ground(), &*place.type_()?, &place.class(&above, &below)?.ok_or_else(pole)?)
    }

    /// A numerator and a denominator of `element`, in the local coordinates.
    fn in_chart(&self, element: &Function) -> Result<[BiPoly; 2]> {
        self.field.check_same(element.field())?;
        let value = element.value();
        let (above, below) = self.fibre.chart.to_local(&value.numerator, &value.denominator);
        Ok([above, BiPoly::constant(below)])
    }

    /// The place as the engine has it, in the local coordinates.
    pub(crate) fn local(&self) -> montes_om::Place<FqLocal> {
        montes_om::Place { tree: self.fibre.tree.clone(), number: self.number }
    }

    fn leaf(&self) -> &Leaf<FqLocal> {
        &self.fibre.tree.leaves[self.number]
    }

    /// The position of its leaf in `fibre`, which is its own or one of the same prime that separates all places.
    pub(crate) fn number_in(&self, fibre: &Fibre) -> usize {
        fibre.only_ramified().filter(|_| self.leaf().e > 1).unwrap_or(self.number)
    }

    /// The prime, e, f and a number, which order the places of one field and tell them apart. The only ramified
    /// place above a prime has the number 0, since it may belong to a tree that bundles the others.
    pub(crate) fn key(&self) -> (&Site, usize, usize, usize) {
        let is_only = self.leaf().e > 1 && self.fibre.only_ramified().is_some();
        (&self.fibre.site, self.leaf().e, self.leaf().f, if is_only { 0 } else { self.number })
    }
}

impl PartialEq for Place {
    fn eq(&self, other: &Place) -> bool {
        self.field == other.field && self.key() == other.key()
    }
}

impl Eq for Place {}

impl Hash for Place {
    fn hash<H: Hasher>(&self, state: &mut H) {
        self.key().hash(state);
    }
}

impl fmt::Display for Place {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        // Printing has no way to report an interruption.
        match monitor::under(None, || self.generator()) {
            Ok(generator) => write!(out, "({}, {generator})", self.prime()),
            Err(error) => write!(out, "({}, {error})", self.prime()),
        }
    }
}

impl fmt::Debug for Place {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Display::fmt(self, out)
    }
}

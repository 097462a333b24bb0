//! Divisors.

use std::cmp::Ordering;
use std::collections::HashMap;
use std::fmt;
use std::hash::{Hash, Hasher};
use std::ops::{Add, Mul, Neg, Sub};

use montes_arith::fq::FqPoly;

use crate::error::ensure;
use crate::model::prime_factors;
use crate::prime::Site;
use crate::{Error, Result};
use crate::{Function, FunctionField, GroundPrime, Place};

/// The largest multiplicity of a place.
const MOST_MULTIPLICITY: u64 = 1 << 31;

/// A sum of places with integer multiplicities. It prints as [`FunctionField::divisor`] reads it.
///
/// An operator panics where its `checked_` method gives an error: for two fields, or a multiplicity above 2³¹.
///
/// ```
/// let field = montes::FunctionField::new(&"GF(7)(t)".parse()?, "x^2 = t^3 + 1")?;
/// let divisor = field.element("x - 1")?.divisor()?;
/// assert_eq!(divisor, &(&field.divisor("(t, x - 1)")? - &field.divisor("(infinity, t/x)")?) * 3);
/// assert_eq!((divisor.degree(), divisor.dimension()?), (0, 1));
/// # Ok::<(), montes::Error>(())
/// ```
#[derive(Clone, PartialEq, Eq)]
pub struct Divisor {
    field: FunctionField,
    /// Ascending, and none with multiplicity 0.
    terms: Vec<(Place, i64)>,
}

fn bounded(multiplicity: Option<i64>) -> Result<i64> {
    let too_large = || Error::too_large("a place has a multiplicity of at most 2^31 in a divisor");
    multiplicity.filter(|multiplicity| multiplicity.unsigned_abs() <= MOST_MULTIPLICITY).ok_or_else(too_large)
}

impl FunctionField {
    /// The sum of these places with their multiplicities.
    pub fn divisor_of(&self, terms: impl IntoIterator<Item = (Place, i64)>) -> Result<Divisor> {
        let mut terms: Vec<_> = terms.into_iter().collect();
        terms.iter().try_for_each(|(place, _)| self.check_same(place.field()))?;
        terms.sort_by(|a, b| a.0.key().cmp(&b.0.key()));
        let mut merged = Vec::new();
        for equal in terms.chunk_by(|a, b| a.0 == b.0) {
            let sum = bounded(equal.iter().try_fold(0i64, |sum, term| sum.checked_add(term.1)))?;
            merged.extend((sum != 0).then(|| (equal[0].0.clone(), sum)));
        }
        Ok(Divisor { field: self.clone(), terms: merged })
    }

    /// The sum of the places above `prime`, each e times.
    pub fn conorm(&self, prime: &GroundPrime) -> Result<Divisor> {
        self.weighted(std::slice::from_ref(prime), |place| Ok(place.ramification_index() as i64))
    }

    /// The divisor of dt: the different, less twice the poles of t.
    pub fn canonical_divisor(&self) -> Result<Divisor> {
        let mut terms = Vec::new();
        for site in
            prime_factors(&self.discriminant()?.value)?.into_iter().map(Site::Finite).chain([Site::Infinity])
        {
            for place in self.ramified_places(&self.ground().prime_at(site))? {
                terms.push((place.clone(), place.different_exponent()? as i64));
            }
        }
        let different = self.divisor_of(terms)?;
        let divisor = different.checked_sub(&self.conorm(&self.ground().infinity())?.checked_mul(2)?)?;
        ensure(
            divisor.degree() == -2 * self.0.euler_characteristic()?,
            "the different contradicts the genus",
        )?;
        Ok(divisor)
    }

    /// The places above `primes`, each with its `multiplicity`.
    pub(crate) fn weighted(
        &self,
        primes: &[GroundPrime],
        multiplicity: impl Fn(&Place) -> Result<i64>,
    ) -> Result<Divisor> {
        let mut terms = Vec::new();
        for prime in primes {
            for place in self.places_above(prime)? {
                terms.push((place.clone(), multiplicity(&place)?));
            }
        }
        self.divisor_of(terms)
    }
}

impl Function {
    /// Its zeros less its poles.
    ///
    /// # Errors
    /// [`Error::InvalidArgument`] for zero.
    pub fn divisor(&self) -> Result<Divisor> {
        let primes = self.primes_below_divisor(&self.field().0.constants().one())?;
        let divisor = self.field().weighted(&primes, |place| Ok(place.valuation(self)?.unwrap_or(0)))?;
        ensure(divisor.degree() == 0, "a principal divisor has a degree")?;
        Ok(divisor)
    }

    /// Infinity, the primes of `extra`, and some primes that include those below its zeros and poles.
    pub(crate) fn primes_below_divisor(&self, extra: &FqPoly) -> Result<Vec<GroundPrime>> {
        if self.is_zero() {
            return Err(Error::invalid("zero has no divisor"));
        }
        let finite = prime_factors(&(&(&self.norm_of_numerator()? * &self.value().denominator) * extra))?;
        let sites = finite.into_iter().map(Site::Finite).chain([Site::Infinity]);
        Ok(sites.map(|site| self.field().ground().prime_at(site)).collect())
    }
}

impl From<Place> for Divisor {
    fn from(place: Place) -> Divisor {
        Divisor { field: place.field().clone(), terms: vec![(place, 1)] }
    }
}

impl Divisor {
    /// Its field.
    pub fn field(&self) -> &FunctionField {
        &self.field
    }

    /// Its places with their multiplicities, in the order of their primes. No multiplicity is 0.
    pub fn terms(&self) -> &[(Place, i64)] {
        &self.terms
    }

    /// The places whose multiplicity is not 0, in the order of their primes.
    pub fn support(&self) -> Vec<Place> {
        self.terms.iter().map(|(place, _)| place.clone()).collect()
    }

    /// The multiplicity of `place`, which is 0 outside the support.
    pub fn multiplicity(&self, place: &Place) -> i64 {
        self.terms.iter().find(|term| term.0 == *place).map_or(0, |term| term.1)
    }

    /// Whether no multiplicity is negative.
    pub fn is_effective(&self) -> bool {
        self.terms.iter().all(|term| term.1 > 0)
    }

    /// The degree over the given F_q.
    pub fn degree(&self) -> i64 {
        self.terms.iter().map(|(place, multiplicity)| place.degree() as i64 * multiplicity).sum()
    }

    /// The sum.
    pub fn checked_add(&self, other: &Divisor) -> Result<Divisor> {
        self.field.check_same(&other.field)?;
        self.field.divisor_of(self.terms.iter().chain(&other.terms).cloned())
    }

    /// The difference.
    pub fn checked_sub(&self, other: &Divisor) -> Result<Divisor> {
        self.checked_add(&-other)
    }

    /// The multiple.
    pub fn checked_mul(&self, factor: i64) -> Result<Divisor> {
        self.field.divisor_of(self.terms.iter().map(|(place, n)| (place.clone(), n.saturating_mul(factor))))
    }
}

impl Add for &Divisor {
    type Output = Divisor;
    fn add(self, other: &Divisor) -> Divisor {
        self.checked_add(other).unwrap_or_else(|error| panic!("{error}"))
    }
}

impl Sub for &Divisor {
    type Output = Divisor;
    fn sub(self, other: &Divisor) -> Divisor {
        self + &-other
    }
}

impl Mul<i64> for &Divisor {
    type Output = Divisor;
    fn mul(self, factor: i64) -> Divisor {
        self.checked_mul(factor).unwrap_or_else(|error| panic!("{error}"))
    }
}

impl Neg for &Divisor {
    type Output = Divisor;
    fn neg(self) -> Divisor {
        let terms = self.terms.iter().map(|(place, multiplicity)| (place.clone(), -multiplicity)).collect();
        Divisor { field: self.field.clone(), terms }
    }
}

/// D ≥ E if D − E is effective. Divisors of different fields are not comparable.
impl PartialOrd for Divisor {
    fn partial_cmp(&self, other: &Divisor) -> Option<Ordering> {
        self.field.check_same(&other.field).ok()?;
        let mut differences: HashMap<&Place, i64> = self.terms.iter().map(|(place, m)| (place, *m)).collect();
        other.terms.iter().for_each(|(place, m)| *differences.entry(place).or_default() -= m);
        match [1, -1].map(|sign| differences.values().any(|difference| difference.signum() == sign)) {
            [true, true] => None,
            [above, below] => Some(above.cmp(&below)),
        }
    }
}

impl Hash for Divisor {
    fn hash<H: Hasher>(&self, state: &mut H) {
        self.terms.hash(state);
    }
}

impl fmt::Display for Divisor {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        for (position, (place, multiplicity)) in self.terms.iter().enumerate() {
            let signs = if position == 0 { ["", "-"] } else { [" + ", " - "] };
            let sign = signs[usize::from(*multiplicity < 0)];
            match multiplicity.abs() {
                1 => write!(out, "{sign}{place}")?,
                times => write!(out, "{sign}{times}*{place}")?,
            }
        }
        if self.terms.is_empty() { out.write_str("0") } else { Ok(()) }
    }
}

impl fmt::Debug for Divisor {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Display::fmt(self, out)
    }
}

//! An extension of a number field.

use std::fmt;
use std::hash::{Hash, Hasher};
use std::sync::Arc;

use montes_arith::sync::Once;
use montes_expr::MAX_DEGREE;
use montes_om::{Completion, Localization, Trees};

use super::model::Model;
use super::polynomial::RelativePolynomial;
use crate::error::{abridged, check_size};
use crate::om::{Attempt, Detail, Place};
use crate::{Element, Error, NumberField, PrimeIdeal, Result};

/// The field L = K(θ), for a root θ of an irreducible polynomial over a *ground field* K.
///
/// The polynomial need be neither monic nor integral. The [`Effort`](crate::Effort) and the known primes are
/// those of K. Clones are cheap, and extensions of one [`NumberField`] share the work on its primes.
///
/// ```
/// use montes::{NumberField, RelativePolynomial};
/// // The Hilbert class field of Q(√−23) is unramified.
/// let ground = NumberField::new("y^2 + 23".parse()?)?;
/// let extension = ground.extension(RelativePolynomial::parse(&ground, "x^3 - x - 1", "y")?)?;
/// let order = extension.maximal_order()?.complete()?;
/// assert!(order.discriminant().is_empty());
/// assert_eq!(order.absolute_discriminant(), Some((-23 * 23 * 23).into()));
/// # Ok::<(), montes::Error>(())
/// ```
#[derive(Clone)]
pub struct Extension(Arc<Shared>);

struct Shared {
    polynomial: RelativePolynomial,
    minimal: RelativePolynomial,
    model: Model,
    discriminant: Once<Element>,
    trees: Trees<PrimeIdeal, Localization>,
}

impl NumberField {
    /// The extension by a root of `polynomial`.
    ///
    /// # Errors
    /// [`Error::Constant`], [`Error::ReducibleOverGround`] with a factor, [`Error::TooLarge`] above degree
    /// 10,000, and [`Error::Reducible`] if this is an étale algebra and no field.
    pub fn extension(&self, polynomial: RelativePolynomial) -> Result<Extension> {
        self.extension_with_names(polynomial, "x", "y")
    }

    /// [`NumberField::extension`] for montes' own crates. An error writes a factor in `variable`, with `letter` for the root of K.
    #[doc(hidden)]
    pub fn extension_with_names(
        &self,
        polynomial: RelativePolynomial,
        variable: &str,
        letter: &str,
    ) -> Result<Extension> {
        self.check_same(polynomial.ground())?;
        let polynomial = match std::ptr::eq(self.options(), polynomial.ground().options()) {
            true => polynomial,
            // An equal field may have other options.
            false => {
                let own = polynomial.coefficients().iter().map(|c| self.wrap(c.value().clone()));
                RelativePolynomial::over(self, own.collect())
            }
        };
        check_defines_fields(&polynomial)?;
        match polynomial.proper_factor()? {
            None => Extension::of_irreducible(polynomial),
            Some((factor, multiplicity)) => Err(Error::reducible_over_ground(
                factor.coefficients().iter().map(Element::polynomial).collect(),
                abridged(&factor.formula(variable, letter)),
                multiplicity > 1,
            )),
        }
    }
}

/// Refuses a polynomial of a degree out of range, and a ground ring that is no field.
pub(super) fn check_defines_fields(polynomial: &RelativePolynomial) -> Result<()> {
    if polynomial.degree() == 0 {
        return Err(Error::constant(polynomial.is_zero()));
    }
    if polynomial.degree() > MAX_DEGREE {
        return Err(Error::too_large(format!("the degree is over the limit of {MAX_DEGREE}")));
    }
    polynomial.ground().check_is_field()
}

impl Extension {
    pub(super) fn of_irreducible(polynomial: RelativePolynomial) -> Result<Extension> {
        let minimal = polynomial.monic()?;
        let model = Model::new(&minimal)?;
        Ok(Extension(Arc::new(Shared {
            polynomial,
            minimal,
            model,
            discriminant: Once::new(),
            trees: Trees::default(),
        })))
    }

    /// The ground field K.
    pub fn ground(&self) -> &NumberField {
        self.0.polynomial.ground()
    }

    /// The polynomial, as it was given.
    pub fn polynomial(&self) -> &RelativePolynomial {
        &self.0.polynomial
    }

    /// The degree over K.
    pub fn degree(&self) -> usize {
        self.0.polynomial.degree()
    }

    /// The monic polynomial of θ.
    pub(super) fn minimal(&self) -> &RelativePolynomial {
        &self.0.minimal
    }

    pub(super) fn model(&self) -> &Model {
        &self.0.model
    }

    /// The discriminant of the model.
    pub(super) fn model_discriminant(&self) -> Result<&Element> {
        self.0.discriminant.get_or_try_init(|| {
            let (given, Model { monic, scale, .. }, n) =
                (self.polynomial(), self.model(), self.degree() as u64);
            // A model within a word of the given height is quicker, since it needs no inverse.
            if n <= 3 || monic.height() <= given.height() + 64.0 {
                return monic.discriminant();
            }
            // The model has powers of its scale c in its coefficients, which would swell every subresultant. With
            // the leading coefficient a of the given F, its discriminant is ±Res(F, F′)·c^(n(n − 1))/a^(2n − 1).
            let power = given.leading().inverse()?.pow(2 * n as i64 - 1)?;
            let sign = if n % 4 < 2 { 1 } else { -1 };
            check_size((n * (n - 1)) as f64 * scale.bits() as f64, "the discriminant of the polynomial")?;
            let factor = self.ground().rational(scale.pow(n * (n - 1)) * sign);
            given.resultant(&given.derivative())?.checked_mul(&power)?.checked_mul(&factor)
        })
    }

    /// The tree of the model at a prime `ideal`, computed once. Its discriminant has the value `bound` there.
    pub(super) fn tree(&self, ideal: &PrimeIdeal, bound: u64, detail: Detail) -> Result<Arc<Localization>> {
        let grow = || Ok(self.localize(&ideal.place()?, bound, detail)?);
        self.0.trees.get_or_grow::<Completion, _>(ideal, detail, grow)
    }

    /// Grows the tree of the model at `place`, where its discriminant has at most the value `bound`.
    pub(super) fn localize(&self, place: &Place, bound: u64, detail: Detail) -> Attempt<Localization> {
        let coefficients = self.model().monic.coefficients().iter().map(|c| c.value().clone()).collect();
        Localization::new(coefficients, place, bound, detail, &self.ground().ground_cache().rings)
    }

    /// Refuses what belongs to another extension.
    pub(super) fn check_same(&self, other: &Extension) -> Result<()> {
        if self == other { Ok(()) } else { Err(Error::DifferentFields) }
    }
}

/// Two extensions are the same if their polynomials differ by a factor in the same ground field.
impl PartialEq for Extension {
    fn eq(&self, other: &Extension) -> bool {
        Arc::ptr_eq(&self.0, &other.0) || self.minimal() == other.minimal()
    }
}

impl Eq for Extension {}

impl Hash for Extension {
    fn hash<H: Hasher>(&self, state: &mut H) {
        self.minimal().hash(state);
    }
}

impl fmt::Debug for Extension {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        out.debug_tuple("Extension").field(self.polynomial()).field(self.ground()).finish()
    }
}

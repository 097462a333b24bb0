//! Number fields.

use std::fmt;
use std::hash::{Hash, Hasher};
use std::sync::Arc;

use montes_arith::sync::Once;
use montes_arith::{IntPoly, Integer};

use crate::basis::Model;
use crate::element::ArithmeticCache;
use crate::equation::{Equation, irreducible};
use crate::maximal::MaximalOrder;
use crate::om::{Detail, Tree};
use crate::relative::GroundCache;
use crate::{Options, Polynomial, Result};

/// The field Q(θ), for a root θ of an irreducible polynomial over Q.
///
/// Every element is written in θ, also when the polynomial is not monic or has fractions. Let F be
/// its primitive integer multiple with a positive leading coefficient aₙ. The *equation order* has
/// the basis 1, aₙθ, aₙθ² + aₙ₋₁θ, … and the discriminant disc F; for a monic F it is Z\[θ\].
/// An *index* is the index of that order.
///
/// A field keeps what it has computed. Clones are cheap and share it, also between threads.
///
/// ```
/// use montes::NumberField;
/// let field = NumberField::new("x^4 + 72*x + 27".parse()?)?;
/// let order = field.maximal_order()?.complete()?;
/// assert_eq!(order.discriminant()?, -61776);
/// assert_eq!(order.index(), 108);
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone)]
pub struct NumberField(Arc<Shared>);

struct Shared {
    polynomial: Polynomial,
    equation: Equation,
    maximal: Once<Arc<MaximalOrder>>,
    as_ground: Once<GroundCache>,
    arithmetic: Once<ArithmeticCache>,
}

impl NumberField {
    /// The field of a root of `polynomial`, with the default [`Options`].
    ///
    /// # Errors
    /// [`Error::Constant`], [`Error::Reducible`] with a factor, or [`Error::TooLarge`] above degree 10,000.
    pub fn new(polynomial: Polynomial) -> Result<NumberField> {
        NumberField::with_options(polynomial, &Options::new())
    }

    /// Like [`NumberField::new`], with these options.
    ///
    /// ```
    /// use montes::{NumberField, Options};
    /// let algebra = NumberField::with_options("x^2 - 9".parse()?, &Options::new().allow_reducible(true))?;
    /// assert_eq!(algebra.maximal_order()?.complete()?.index(), 6);
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    pub fn with_options(polynomial: Polynomial, options: &Options) -> Result<NumberField> {
        montes_core::model::check_degree(&polynomial)?;
        let equation = Equation::new(polynomial.rat_poly().numerator(), options)?;
        let field = NumberField(Arc::new(Shared {
            polynomial,
            equation,
            maximal: Once::new(),
            as_ground: Once::new(),
            arithmetic: Once::new(),
        }));
        irreducible::check(field.equation())?;
        Ok(field)
    }

    /// The polynomial, as it was given.
    pub fn polynomial(&self) -> &Polynomial {
        &self.0.polynomial
    }

    /// The degree over Q.
    pub fn degree(&self) -> usize {
        self.0.polynomial.degree()
    }

    /// The discriminant disc F of the equation order. In high degree it can cost more than
    /// everything at a given prime.
    ///
    /// ```
    /// let field = montes::NumberField::new("x^2/2 + x/3 + 1".parse()?)?;
    /// assert_eq!(field.polynomial_discriminant()?, 2 * 2 - 4 * 3 * 6);
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    ///
    /// # Errors
    /// [`Error::TooLarge`] if it may take over 256 MB.
    pub fn polynomial_discriminant(&self) -> Result<Integer> {
        self.equation().discriminant()
    }

    pub(crate) fn equation(&self) -> &Equation {
        &self.0.equation
    }

    /// The polynomial F.
    pub(crate) fn primitive(&self) -> &IntPoly {
        self.equation().primitive()
    }

    pub(crate) fn model(&self) -> &Model {
        self.equation().model()
    }

    pub(crate) fn options(&self) -> &Options {
        self.equation().options()
    }

    pub(crate) fn ground_cache(&self) -> &GroundCache {
        self.0.as_ground.get_or_init(GroundCache::default)
    }

    pub(crate) fn arithmetic(&self) -> &ArithmeticCache {
        self.0.arithmetic.get_or_init(ArithmeticCache::default)
    }

    /// Whether the maximal order was computed already.
    pub(crate) fn has_maximal(&self) -> bool {
        self.0.maximal.get().is_some()
    }

    /// The OM tree of the monic model at the prime `p`, computed once.
    pub(crate) fn tree(&self, p: &Integer, detail: Detail) -> Result<Arc<Tree>> {
        self.equation().tree(p, detail)
    }

    /// The maximal order, computed once.
    pub(crate) fn maximal(&self) -> Result<&Arc<MaximalOrder>> {
        self.0.maximal.get_or_try_init(|| MaximalOrder::new(self.equation()).map(Arc::new))
    }
}

/// Two fields are the same if their polynomials differ by a rational factor. Options do not count.
impl PartialEq for NumberField {
    fn eq(&self, other: &NumberField) -> bool {
        Arc::ptr_eq(self.model().monic(), other.model().monic()) || self.primitive() == other.primitive()
    }
}

impl Eq for NumberField {}

impl Hash for NumberField {
    fn hash<H: Hasher>(&self, state: &mut H) {
        (self.degree(), self.primitive().coefficient(0)).hash(state);
    }
}

impl fmt::Debug for NumberField {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        out.debug_tuple("NumberField").field(self.polynomial()).finish()
    }
}

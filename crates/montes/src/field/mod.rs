//! Number fields.

mod irreducible;

use std::collections::BTreeMap;
use std::fmt;
use std::hash::{Hash, Hasher};
use std::sync::Arc;

use montes_arith::sync::{Cache, Once};
use montes_arith::word::SmallPoly;
use montes_arith::{IntPoly, Integer};
use montes_expr::MAX_DEGREE;

pub(crate) use crate::basis::Model;
use crate::om::{Base, Detail, Tree};
use crate::order::MaximalOrder;
use crate::{Error, Options, Polynomial, Result};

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
    /// `None` where it is the numerator of the polynomial.
    primitive: Option<IntPoly>,
    small: Option<SmallPoly>,
    model: Model,
    options: Options,
    discriminant: Once<Integer>,
    cyclotomic: Once<Option<u64>>,
    maximal: Once<Arc<MaximalOrder>>,
    trees: Cache<BTreeMap<(Integer, Detail), Arc<Tree>>>,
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
        if polynomial.degree() == 0 {
            return Err(Error::Constant { zero: polynomial.numerator().is_empty() });
        }
        if polynomial.degree() > MAX_DEGREE {
            return Err(Error::TooLarge { reason: format!("the degree is over the limit of {MAX_DEGREE}") });
        }
        let numerator = polynomial.0.numerator();
        let primitive = (!numerator.is_monic()).then(|| numerator.primitive_part());
        let model = Model::new(primitive.as_ref().unwrap_or(numerator).clone())?;
        let field = NumberField(Arc::new(Shared {
            small: SmallPoly::new(model.monic()),
            model,
            polynomial,
            primitive,
            options: options.clone(),
            discriminant: Once::new(),
            cyclotomic: Once::new(),
            maximal: Once::new(),
            trees: Cache::default(),
        }));
        irreducible::check(&field)?;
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
        if let Some(small) = self.small().filter(|_| self.model().scale().is_one()) {
            return Ok(small.discriminant().into());
        }
        // Half of Hadamard's bound, which is up to twice the true length.
        let (n, bits) = (self.degree() as f64, self.primitive().max_bits() as f64);
        crate::error::check_size((n - 1.0) * (bits + n.log2()), "the discriminant of the polynomial")?;
        Ok(self.0.discriminant.get_or_init(|| self.primitive().discriminant()).clone())
    }

    /// The polynomial F.
    pub(crate) fn primitive(&self) -> &IntPoly {
        self.0.primitive.as_ref().unwrap_or(self.0.polynomial.0.numerator())
    }

    /// The order of θ, if F is a cyclotomic polynomial.
    pub(crate) fn cyclotomic_order(&self) -> Option<u64> {
        *self.0.cyclotomic.get_or_init(|| self.primitive().cyclotomic_order())
    }

    /// The monic model in machine words, if it fits.
    pub(crate) fn small(&self) -> Option<&SmallPoly> {
        self.0.small.as_ref()
    }

    /// The same, unless a method is named: that must do all of the work itself.
    pub(crate) fn small_by_default(&self) -> Option<&SmallPoly> {
        self.small().filter(|_| self.options().method == crate::Method::Auto)
    }

    pub(crate) fn model(&self) -> &Model {
        &self.0.model
    }

    pub(crate) fn options(&self) -> &Options {
        &self.0.options
    }

    pub(crate) fn maximal_cache(&self) -> &Once<Arc<MaximalOrder>> {
        &self.0.maximal
    }

    /// The OM tree of the monic model at the prime `p`, computed once.
    pub(crate) fn tree(&self, p: &Integer, detail: Detail) -> Result<Arc<Tree>> {
        let trees = || self.0.trees.lock();
        let known = |detail| trees().get(&(p.clone(), detail)).cloned();
        let coarse = || known(Detail::Order).filter(|tree| tree.separates_primes());
        if let Some(tree) = known(detail).or_else(coarse) {
            return Ok(tree);
        }
        let tree = Arc::new(Tree::new(Base::prime(p), self.model().monic().clone(), detail)?);
        Ok(trees().entry((p.clone(), detail)).or_insert(tree).clone())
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

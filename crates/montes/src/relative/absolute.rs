//! An extension as a field over Q.

use montes_arith::IntPoly;

use super::element::RelativeElement;
use super::extension::{Extension, check_defines_fields};
use super::irreducible::radical;
use super::model::Model;
use super::polynomial::RelativePolynomial;
use super::trager::PrimitiveElement;
use crate::{Element, Method, NumberField, Options, Result};

/// An [`Extension`] L of K as a [`NumberField`], with the maps both ways.
///
/// ```
/// use montes::{NumberField, RelativePolynomial};
/// // The compositum of Q(√2) and Q(√3).
/// let ground = NumberField::new("y^2 - 2".parse()?)?;
/// let extension = ground.extension(RelativePolynomial::parse(&ground, "x^2 - 3", "y")?)?;
/// let absolute = extension.absolute_field()?;
/// assert_eq!(absolute.field().polynomial().to_string(), "x^4 - 10*x^2 + 1");
/// assert_eq!(absolute.base_root().to_string(), "1/2*x^3 - 9/2*x");
/// assert_eq!(absolute.to_relative(&absolute.field().generator())?.to_string(), "x + y");
/// assert_eq!(absolute.to_absolute(&extension.generator())?, *absolute.root());
/// # Ok::<(), montes::Error>(())
/// ```
#[derive(Debug, Clone)]
pub struct AbsoluteField {
    extension: Extension,
    base_root: Element,
    root: Element,
    /// The root of the absolute polynomial, as a polynomial in θ.
    primitive: RelativePolynomial,
}

impl Extension {
    /// The same field over Q. Its polynomial is monic over Z, and is not reduced.
    ///
    /// # Errors
    /// [`Error::TooLarge`](crate::Error::TooLarge) if its degree is above 10,000.
    pub fn absolute_field(&self) -> Result<AbsoluteField> {
        let primitive = PrimitiveElement::new(self.model())?;
        AbsoluteField::new(self.clone(), &primitive, primitive.norm.clone())
    }
}

impl RelativePolynomial {
    /// One field for each distinct irreducible factor, by degree. For a polynomial over Q, these are the
    /// composita of its field with the ground field.
    ///
    /// ```
    /// use montes::{NumberField, RelativePolynomial};
    /// let ground = NumberField::new("y^3 - 2".parse()?)?;
    /// let fields = RelativePolynomial::parse(&ground, "x^3 - 2", "y")?.absolute_fields()?;
    /// let factors: Vec<_> = fields.iter().map(|field| field.extension().polynomial().to_string()).collect();
    /// assert_eq!(factors, ["x - y", "x^2 + y*x + y^2"]);
    /// # Ok::<(), montes::Error>(())
    /// ```
    ///
    /// # Errors
    /// Those of [`NumberField::extension`] and [`Extension::absolute_field`], except that it may be reducible.
    pub fn absolute_fields(&self) -> Result<Vec<AbsoluteField>> {
        check_defines_fields(self)?;
        let squarefree = radical(&self.monic()?)?;
        let primitive = PrimitiveElement::new(&Model::new(&squarefree)?)?;
        let norms = primitive.norms_of_factors()?;
        let is_irreducible = norms.len() == 1;
        let field = |norm| {
            let factor = if is_irreducible { squarefree.clone() } else { primitive.factor(&norm)? };
            AbsoluteField::new(Extension::of_irreducible(factor)?, &primitive, norm)
        };
        norms.into_iter().map(field).collect()
    }
}

impl AbsoluteField {
    /// `norm` is the minimal polynomial over Q of the image of `primitive` in `extension`.
    fn new(extension: Extension, primitive: &PrimitiveElement, norm: IntPoly) -> Result<AbsoluteField> {
        let ground = extension.ground();
        let options = Options { method: Method::Auto, allow_reducible: false, ..ground.options().clone() };
        let field = NumberField::with_options(norm.into(), &options)?;
        let derivative = field.element(&primitive.norm.derivative().into())?;
        let y = field.element(&primitive.y_times_derivative()?.into())?.checked_div(&derivative)?;
        let base_root = y.checked_div(&field.rational(ground.model().scale().clone()))?;
        let [shift, scale] = [0, 1].map(|i| evaluate(&primitive.in_theta.coefficients()[i], &base_root));
        let root = (&field.generator() - &shift?).checked_div(&scale?)?;
        Ok(AbsoluteField { extension, base_root, root, primitive: primitive.in_theta.clone() })
    }

    /// L over Q.
    pub fn field(&self) -> &NumberField {
        self.root.field()
    }

    /// L over K.
    pub fn extension(&self) -> &Extension {
        &self.extension
    }

    /// The image of the root that defines K.
    pub fn base_root(&self) -> &Element {
        &self.base_root
    }

    /// The image of θ.
    pub fn root(&self) -> &Element {
        &self.root
    }

    /// The image of an element of the extension.
    pub fn to_absolute(&self, element: &RelativeElement) -> Result<Element> {
        self.extension.check_same(element.extension())?;
        let mut coefficients = element.polynomial().coefficients().iter().rev();
        coefficients.try_fold(self.field().rational(0), |sum, c| {
            Ok(&sum.checked_mul(&self.root)? + &evaluate(c, &self.base_root)?)
        })
    }

    /// The inverse of [`AbsoluteField::to_absolute`].
    pub fn to_relative(&self, element: &Element) -> Result<RelativeElement> {
        self.field().check_same(element.field())?;
        let outer = RelativePolynomial::rational(self.extension.ground(), &element.polynomial());
        Ok(self.extension.wrap(outer.compose(&self.primitive, Some(self.extension.minimal()))?))
    }
}

/// The image of an element of the ground field, whose root goes to `base_root`.
fn evaluate(element: &Element, base_root: &Element) -> Result<Element> {
    let (field, mut coefficients) =
        (base_root.field(), element.polynomial().coefficients().into_iter().rev());
    coefficients.try_fold(field.rational(0), |sum, c| {
        montes_arith::monitor::checkpoint()?;
        Ok(&sum.checked_mul(base_root)? + &field.rational(c))
    })
}

//! An extension as a field over Q.

use montes_arith::Integer;

use super::element::RelativeElement;
use super::extension::Extension;
use super::polynomial::RelativePolynomial;
use super::primitive::PrimitiveElement;
use crate::factoring::completion::elements;
use crate::{Element, NumberField, Result};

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
        let (ground, model) = (self.ground(), self.model());
        let PrimitiveElement { k, norm, y_times_derivative } = PrimitiveElement::new(model)?;
        let field = NumberField::of_irreducible(norm, ground.options())?;
        let y = match ground.degree() {
            1 => field.rational(-ground.model().monic().coefficient(0)),
            _ => elements(&[y_times_derivative], &field.rational(1))?.swap_remove(0),
        };
        let (scale, base_scale) = (&model.scale, ground.model().scale());
        let over =
            |element: &Element, divisor: &Integer| element.checked_div(&field.rational(divisor.clone()));
        let root = over(&(&field.generator() - &(&y * &field.rational(k))), scale)?;
        let shift = &ground.generator() * &ground.rational(base_scale * k);
        let primitive = RelativePolynomial::linear(ground.rational(scale.clone()), shift);
        Ok(AbsoluteField { extension: self.clone(), base_root: over(&y, base_scale)?, root, primitive })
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
        let factors = self.factor()?;
        let is_alone = factors.len() == 1;
        let field = |(factor, _): (RelativePolynomial, usize)| match Extension::of_irreducible(factor)? {
            linear if linear.degree() == 1 && !is_alone => AbsoluteField::of_linear(linear),
            extension => extension.absolute_field(),
        };
        factors.into_iter().map(field).collect()
    }
}

impl AbsoluteField {
    /// An extension of degree 1, with the polynomial of the ground field's model.
    fn of_linear(extension: Extension) -> Result<AbsoluteField> {
        let (ground, model) = (extension.ground(), extension.ground().model());
        let field = NumberField::of_irreducible((**model.monic()).clone(), ground.options())?;
        let base_root = field.generator().checked_div(&field.rational(model.scale().clone()))?;
        let root = field.wrap(-extension.minimal().coefficients()[0].value());
        let primitive =
            RelativePolynomial::constant(&ground.generator() * &ground.rational(model.scale().clone()));
        Ok(AbsoluteField { extension, base_root, root, primitive })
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

//! Embeddings of one field in another, as the [roots](crate::factoring::roots) of its polynomial.

use crate::factoring::order_of_roots;
use crate::factoring::roots::roots;
use crate::{Element, NumberField, Result};

impl NumberField {
    /// Every root of the polynomial of `other` in this field, each verified exactly.
    ///
    /// These are the embeddings of `other` in this field, given by the images of its generator. So there are none
    /// unless it is isomorphic to a subfield, and the field's own are its automorphisms, θ first. Nothing is factored.
    ///
    /// ```
    /// use montes::NumberField;
    /// let field = NumberField::new("x^4 - 10*x^2 + 1".parse()?)?;
    /// let roots = field.embeddings_of(&NumberField::new("x^2 - 2".parse()?)?)?;
    /// assert_eq!(roots[0].to_string(), "1/2*x^3 - 9/2*x");
    /// assert_eq!((roots.len(), field.embeddings_of(&field)?.len()), (2, 4));
    /// # Ok::<(), montes::Error>(())
    /// ```
    ///
    /// # Errors
    /// [`Error::Reducible`](crate::Error::Reducible) if either is an étale algebra that is no field.
    pub fn embeddings_of(&self, other: &NumberField) -> Result<Vec<Element>> {
        self.check_is_field()?;
        other.check_is_field()?;
        if other.degree() == 1 {
            return Ok(vec![self.element(&other.generator().polynomial())?]);
        }
        if self == other {
            return self.automorphisms();
        }
        let mut found = roots(self, other.primitive(), false)?;
        found.sort_by_cached_key(order_of_roots);
        Ok(found)
    }

    /// Whether the two fields are isomorphic, by [`NumberField::embeddings_of`].
    ///
    /// ```
    /// let field = |text: &str| montes::NumberField::new(text.parse()?);
    /// assert!(field("x^3 - 2")?.is_isomorphic(&field("x^3 + 4")?)?);
    /// assert!(!field("x^8 - 3")?.is_isomorphic(&field("x^8 - 48")?)?);
    /// # Ok::<(), montes::Error>(())
    /// ```
    pub fn is_isomorphic(&self, other: &NumberField) -> Result<bool> {
        self.check_is_field()?;
        other.check_is_field()?;
        Ok(self.degree() == other.degree()
            && (self.degree() == 1 || self == other || !roots(self, other.primitive(), true)?.is_empty()))
    }
}

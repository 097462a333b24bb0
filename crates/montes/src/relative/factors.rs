//! The factors and the roots of a polynomial over a number field, as [`crate::factoring`] finds them.

use super::extension::check_defines_fields;
use super::polynomial::RelativePolynomial;
use crate::factoring::{self, Factor};
use crate::{Element, NumberField, Result};

impl RelativePolynomial {
    /// The monic irreducible factors with their multiplicities, by degree. Their product is verified exactly, and
    /// no integer is factored.
    ///
    /// ```
    /// use montes::{NumberField, RelativePolynomial};
    /// let ground = NumberField::new("y^3 - 2".parse()?)?;
    /// let factors = RelativePolynomial::parse(&ground, "(x^3 - 2)*(2*x - 2*y)", "y")?.factor()?;
    /// let written: Vec<_> = factors.iter().map(|(factor, times)| format!("({factor})^{times}")).collect();
    /// assert_eq!(written, ["(x - y)^2", "(x^2 + y*x + y^2)^1"]);
    /// # Ok::<(), montes::Error>(())
    /// ```
    ///
    /// # Errors
    /// Those of [`NumberField::extension`], except that it may be reducible.
    pub fn factor(&self) -> Result<Vec<(RelativePolynomial, usize)>> {
        check_defines_fields(self)?;
        let wrap = |Factor { coefficients, multiplicity }| {
            (RelativePolynomial::over(self.ground(), coefficients), multiplicity)
        };
        Ok(factoring::factor(self.ground(), self.coefficients())?.into_iter().map(wrap).collect())
    }

    /// A factor of a reducible polynomial with its multiplicity; a repeated one if there is one.
    pub(super) fn proper_factor(&self) -> Result<Option<(RelativePolynomial, usize)>> {
        if factoring::is_irreducible_at_sight(self.ground(), self.coefficients())? {
            return Ok(None);
        }
        let proper = self.factor()?.into_iter().filter(|(factor, _)| factor.degree() < self.degree());
        Ok(proper.min_by_key(|&(_, multiplicity)| multiplicity == 1))
    }
}

impl NumberField {
    /// The distinct roots of `polynomial` in this field.
    ///
    /// ```
    /// use montes::{NumberField, RelativePolynomial};
    /// let field = NumberField::new("y^4 + 1".parse()?)?;
    /// let roots = field.roots(&RelativePolynomial::parse(&field, "x^2 - 2*y^2", "y")?)?;
    /// assert_eq!(roots.iter().map(ToString::to_string).collect::<Vec<_>>(), ["x^2 + 1", "-x^2 - 1"]);
    /// # Ok::<(), montes::Error>(())
    /// ```
    ///
    /// # Errors
    /// Those of [`RelativePolynomial::factor`].
    pub fn roots(&self, polynomial: &RelativePolynomial) -> Result<Vec<Element>> {
        self.check_same(polynomial.ground())?;
        let linear = polynomial.factor()?.into_iter().filter(|(factor, _)| factor.degree() == 1);
        Ok(linear.map(|(factor, _)| -&factor.coefficients()[0]).collect())
    }
}

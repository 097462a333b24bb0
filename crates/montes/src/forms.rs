//! The basis of an order in each form. It stands above `reduction`, which starts from a triangular one.

use crate::reduction::lll_basis;
use crate::{Basis, Form, Order, Result};

impl Order {
    /// A basis over Z in the given form.
    ///
    /// ```
    /// use montes::{Form, NumberField, Prime};
    /// let field = NumberField::new("x^12 + 4*x^6 + 16*x^3 + 64".parse()?)?;
    /// let stem = field.order_maximal_at(&[Prime::new(2)?])?.basis(Form::Stem)?;
    /// let degrees: Result<Vec<_>, _> = stem.map(|element| element.map(|e| e.degree())).collect();
    /// assert_eq!(degrees?, [0, 3, 5, 6, 8, 11]);
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    ///
    /// # Errors
    /// [`Error::InvalidArgument`](crate::Error::InvalidArgument) for [`Form::Stem`], unless the order was asked for at one prime.
    #[inline]
    pub fn basis(&self, form: Form) -> Result<Basis> {
        match form {
            Form::Lll => lll_basis(self).map(Basis::listed),
            _ => self.triangular_basis(form),
        }
    }
}

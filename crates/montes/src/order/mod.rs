//! Orders, as callers ask for them and read them.

mod certificate;
mod generated;
mod hermite;
mod queries;

use std::fmt;
use std::sync::Arc;

use montes_arith::{Integer, NumberTheory};

pub use generated::GeneratedOrder;
pub(crate) use hermite::HermiteBasis;

use crate::maximal::{Component, MaximalOrder, component};
use crate::{Basis, Error, Form, NumberField, Prime, Result};

/// An order of a [`NumberField`] that contains its equation order.
///
/// It comes from [`NumberField::maximal_order`] or [`NumberField::order_maximal_at`].
///
/// ```
/// use montes::{NumberField, Prime};
/// let (field, three) = (NumberField::new("x^2 - 45".parse()?)?, Prime::new(3)?);
/// let order = field.order_maximal_at(&[three.clone()])?;
/// assert_eq!((order.index(), order.discriminant()?), (3.into(), 20.into()));
/// assert_eq!((order.index_valuation(&three), order.field()), (1, &field));
/// # Ok::<(), montes::Error>(())
/// ```
#[derive(Clone)]
pub struct Order {
    field: NumberField,
    scope: Scope,
}

#[derive(Clone)]
pub(crate) enum Scope {
    /// Maximal everywhere, if what was left unfactored is squarefree.
    Global(Arc<MaximalOrder>),
    /// Maximal at the primes of these components, and elsewhere the equation order.
    Local(Arc<[Component]>),
}

impl Order {
    /// The field.
    pub fn field(&self) -> &NumberField {
        &self.field
    }

    /// The index of the equation order in this one.
    pub fn index(&self) -> Integer {
        match &self.scope {
            Scope::Global(maximal) => maximal.index.clone(),
            Scope::Local(components) => components.iter().map(Component::index).product(),
        }
    }

    /// The exponent of `p` in the index.
    pub fn index_valuation(&self, p: &Prime) -> u64 {
        match self.components().iter().find(|component| component.modulus == *p.value()) {
            Some(component) => component.exponent,
            None => self.index().valuation(p.value()).unwrap_or(0),
        }
    }

    /// The discriminant: disc F over the square of the index.
    ///
    /// # Errors
    /// An order from [`NumberField::order_maximal_at`] has yet to compute disc F, which may be
    /// [`Error::TooLarge`].
    pub fn discriminant(&self) -> Result<Integer> {
        Ok(match &self.scope {
            Scope::Global(maximal) => maximal.discriminant.clone(),
            Scope::Local(_) => self.field.polynomial_discriminant()?.div_exact(&self.index().pow(2)),
        })
    }

    /// A basis whose degrees rise: in any form but [`Form::Lll`].
    pub(crate) fn triangular_basis(&self, form: Form) -> Result<Basis> {
        if form == Form::Stem && !matches!(&self.scope, Scope::Local(components) if components.len() == 1) {
            return Err(Error::invalid("a stem needs exactly one prime"));
        }
        let lattice = match &self.scope {
            Scope::Global(maximal) => maximal.lattice.as_ref(),
            Scope::Local(components) => match &components[..] {
                [only] if form != Form::Stem && self.field.model().scale().is_one() => only.lattice(),
                _ => None,
            },
        };
        if let Some(lattice) = lattice {
            return Ok(Basis::small(lattice.clone()));
        }
        let model = self.field.model();
        Ok(Basis::new(
            model,
            component::bases(model, self.components())?,
            form,
            self.field.equation().shortcuts(),
        ))
    }

    fn components(&self) -> &[Component] {
        match &self.scope {
            Scope::Global(maximal) => &maximal.components,
            Scope::Local(components) => components,
        }
    }
}

impl fmt::Debug for Order {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        out.debug_struct("Order").field("field", &self.field).field("index", &self.index()).finish()
    }
}
